import { checkOptions, wrongType } from "../../base/check.ts";
import { realm } from "../../base/realm.ts";
import { runtime } from "../../platform/mod.ts";
import { CAN_BLOCK_ON_PIPES } from "../../platform/own_process.ts";
import { BuiltInFactory } from "../built_in_factory.ts";
import { ChannelThread } from "../channel/channel_thread.ts";
import type { ThreadFactory, ThreadFactoryOptions } from "../thread_factory.ts";
import * as deno from "./deno_launch.ts";
import { checkFlags } from "./flags.ts";
import * as node from "./node_launch.ts";
import { processChannel } from "./process_channel.ts";

const ACTION = "create thread factory";

/**
 * Makes threads that are subprocesses. They cost more than workers and
 * share no memory, but a task that ignores its interrupt is killed, and one that
 * crashes takes nothing else with it. The program needs `--allow-run=deno`.
 *
 * @example A loop that nothing else could stop
 * ```ts
 * import { Executors, TimeoutError } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const threadFactory = Executors.processThreadFactory({ killAfter: 0 });
 * await using pool = Executors.newFixedThreadPool(1, { threadFactory });
 * const runaway = pool.submit(async () => {
 *   while (true) await null;
 * }, { timeout: 50 });
 * assert(await runaway.catch((error) => error) instanceof TimeoutError);
 * assert.equal(await pool.submit(() => 6 * 7), 42);
 * ```
 *
 * @param options The threads' name, setup, teardown and limits.
 * @returns A factory for a pool's `threadFactory` option.
 * @throws {TypeError} If an option is unknown, or this kind of thread cannot
 * honour it, or in a browser.
 * @throws {RangeError} If a number or a duration among the options is out of range.
 * @throws {Deno.errors.NotCapable} If the program may not run Deno, or lacks a permission that it is to pass on.
 * @throws {Deno.errors.NotSupported} If this Deno is too old for subprocesses, or the program is compiled.
 */
export function processThreadFactory(
  options?: ThreadFactoryOptions & {
    /**
     * Flags that decide how modules are found, such as `--config=app.json`, and
     * `--unstable-…` flags. The program's own are passed on without this where
     * Deno lets it see them: on Linux, with every permission.
     */
    denoFlags?: readonly string[];
  },
): ThreadFactory {
  if (!runtime.hasSubprocesses) {
    throw new TypeError(
      `Cannot ${ACTION}: a browser has no subprocesses. Use Executors.defaultThreadFactory() with killAfter, which there stops any loop`,
    );
  }
  // The common options are checked by name below.
  checkOptions(ACTION, options, Object.keys(options ?? {}));
  const { denoFlags, ...common } = options ?? {};
  if (!runtime.hasPermissions && denoFlags !== undefined) {
    const requirement =
      `denoFlags need Deno, and this is ${runtime.name}. Leave them out`;
    throw wrongType(ACTION, requirement, denoFlags);
  }
  const flags = checkFlags(ACTION, denoFlags);
  // Deno's subprocesses differ in that they have to be given permissions.
  const { checkLaunch, launch } = runtime.hasPermissions ? deno : node;
  return new BuiltInFactory({
    takesClosures: false,
    sharesMemory: false,
    killsAfterCancel: true,
    check(spec) {
      if (spec.newWorker) {
        const requirement =
          "a subprocess is no worker, so it cannot have newWorker (defaultThreadFactory can)";
        throw wrongType(ACTION, requirement, spec.newWorker);
      }
      checkLaunch(ACTION, spec);
    },
    create(name, { spec }) {
      const boot = {
        threadName: name,
        depth: realm.depth + 1,
        relaysReports: !CAN_BLOCK_ON_PIPES,
      };
      const open = processChannel(() => launch(boot, spec, flags), spec);
      return new ChannelThread(name, spec, open);
    },
  }, common);
}
