import { wrongType } from "../../base/check.ts";
import { checkDeno } from "../../platform/deno_version.ts";
import { runtime } from "../../platform/mod.ts";
import { HAS_SHARED_MEMORY } from "../../platform/shared_memory.ts";
import {
  BuiltInFactory,
  refusedOption,
  type ThreadKind,
} from "../built_in_factory.ts";
import { ChannelThread } from "../channel/channel_thread.ts";
import { messageChannel } from "../message/message_channel.ts";
import type { PermissionOptions } from "../permissions.ts";
import type { ThreadFactory, ThreadFactoryOptions } from "../thread_factory.ts";
import { WorkerThread } from "./worker_thread.ts";

/** Before it, `Atomics.notify` does not wake a thread that is idle in `Atomics.waitAsync`. */
const OLDEST_DENO = "2.7.6";

/** Throws for an option that the package could honour only by making the worker itself. */
function checkBesideNewWorker(options: ThreadFactoryOptions): void {
  const remedies = {
    permissions: "Give them to the Worker as deno: { permissions }",
    memoryLimitMb: "Give a worker of node:worker_threads resourceLimits",
    workerUrl: "Leave it out",
    // A Web Worker on Deno has no `unref`.
    ...runtime.hasPermissions && { daemon: "Leave it out, and close the pool" },
  };
  for (const [name, remedy] of Object.entries(remedies)) {
    const value = options[name as keyof typeof remedies];
    if (value === undefined || value === false) continue;
    throw refusedOption(
      `${name} cannot be honoured together with newWorker, which makes the worker. ${remedy}`,
      value,
    );
  }
}

export const WORKER: ThreadKind = {
  takesClosures: false,
  sharesMemory: true,
  killsAfterCancel: false,
  check({ restricted, daemon, memoryLimitMb }, options) {
    checkDeno("workers", OLDEST_DENO);
    if (options.newWorker) checkBesideNewWorker(options);
    if (!runtime.canLimitHeap && memoryLimitMb !== undefined) {
      throw refusedOption(
        `memoryLimitMb needs Deno or Node.js, as ${runtime.name} cannot limit a worker's heap. Leave it out`,
        memoryLimitMb,
      );
    }
    if (!runtime.canMeasureHeap && options.recycleAboveMb !== undefined) {
      throw refusedOption(
        "recycleAboveMb cannot be honoured, as a browser does not tell a worker's memory. Use maxTasks",
        options.recycleAboveMb,
      );
    }
    if (!restricted || !daemon && memoryLimitMb === undefined) return;
    throw refusedOption(
      "a worker cannot have permissions together with daemon or memoryLimitMb (processThreadFactory can)",
      options,
    );
  },
  create: (name, { spec }) =>
    HAS_SHARED_MEMORY
      ? new WorkerThread(name, spec)
      : new ChannelThread(name, spec, messageChannel(name, spec)),
};

/**
 * Makes Web Workers. This is what an executor uses unless it is given another
 * factory.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const threadFactory = Executors.defaultThreadFactory({ name: "images" });
 * await using pool = Executors.newFixedThreadPool(1, { threadFactory });
 * assert.equal(await pool.submit(({ threadName }) => threadName), "images-1");
 * ```
 *
 * @param options The threads' name, setup, teardown and limits.
 * @returns A factory for a pool's `threadFactory` option.
 * @throws {TypeError} If an option is unknown, or this kind of thread cannot
 * honour it.
 * @throws {RangeError} If a number or a duration among the options is out of range.
 * @throws {Deno.errors.NotCapable} If the options need a permission that the program lacks.
 * @throws {Deno.errors.NotSupported} If this Deno is too old for workers.
 */
export function defaultThreadFactory(
  options?: ThreadFactoryOptions,
): ThreadFactory {
  return new BuiltInFactory(WORKER, options);
}

/**
 * Makes Web Workers that have just these permissions. Deno needs
 * `--unstable-worker-options` for that.
 *
 * @example
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const threadFactory = Executors.privilegedThreadFactory({ env: ["LANG"] });
 * await using pool = Executors.newFixedThreadPool(1, { threadFactory });
 * const query = () => Deno.permissions.querySync({ name: "write" }).state;
 * assert.notEqual(await pool.submit(query), "granted");
 * ```
 *
 * @param permissions What the workers may do. Whatever is not listed is denied.
 * @param options As for `defaultThreadFactory`, but without `daemon` and `memoryLimitMb`.
 * @returns A factory for a pool's `threadFactory` option.
 * @throws {TypeError} If `permissions` is missing, malformed or also among the options, if an option
 * is unknown or cannot be honoured, or if the runtime is not Deno.
 * @throws {RangeError} If a number or a duration among the options is out of range.
 * @throws {Deno.errors.NotCapable} If the options need a permission that the program lacks.
 * @throws {Deno.errors.NotSupported} If this Deno is too old for workers.
 */
export function privilegedThreadFactory(
  permissions: PermissionOptions,
  options?: Omit<ThreadFactoryOptions, "permissions">,
): ThreadFactory {
  if (permissions === undefined || "permissions" in Object(options)) {
    throw wrongType(
      "create thread factory",
      'permissions must be given once, as the first argument, such as { read: ["./data"] } or "none"',
      permissions,
    );
  }
  return new BuiltInFactory(WORKER, { ...options, permissions });
}
