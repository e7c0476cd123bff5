import { checkInteger, checkOptions } from "../../base/check.ts";
import {
  HAS_SHARED_MEMORY,
  noSharedMemory,
} from "../../platform/shared_memory.ts";
import {
  BuiltInFactory,
  refusedOption,
  type ThreadKind,
} from "../built_in_factory.ts";
import { NORMAL_PRIORITY } from "../priority.ts";
import type { ThreadFactory, ThreadFactoryOptions } from "../thread_factory.ts";
import { WORKER } from "../worker/factory.ts";
import { CarriedThread } from "./carried_thread.ts";
import { VirtualThread } from "./virtual_thread.ts";

const MAX_CARRIERS = 1024;

const VIRTUAL: ThreadKind = {
  takesClosures: true,
  sharesMemory: true,
  isVirtual: true,
  killsAfterCancel: false,
  check(spec, options) {
    const asked = {
      daemon: spec.daemon,
      permissions: spec.restricted,
      memoryLimitMb: spec.memoryLimitMb !== undefined,
      recycleAboveMb: spec.recycleAboveMb !== undefined,
      newWorker: spec.newWorker !== undefined,
      killAfter: options.killAfter !== undefined,
      priority: (options.priority ?? NORMAL_PRIORITY) !== NORMAL_PRIORITY,
    };
    for (const [name, isSet] of Object.entries(asked)) {
      if (!isSet) continue;
      throw refusedOption(
        `a virtual thread is the caller's own event loop, so it cannot have ${name} (defaultThreadFactory can)`,
        options[name as keyof typeof asked],
      );
    }
  },
  create: (name, { spec }) => new VirtualThread(name, spec),
};

/**
 * Makes threads that are slots on the caller's own event loop. They cost almost
 * nothing and take any closure, which suits tasks that mostly wait.
 *
 * Without `carriers`, a stream that a task returns reaches the caller as it is. The stream holds no
 * thread, and no `close` ends it. It does not hold the task's kept values either, so hold their
 * `Ref`s yourself. Your code may have other uses for the stream, so the package cancels it only if
 * it is the result itself, and the future was cancelled or has timed out.
 *
 * @example At most two at a time
 * ```ts
 * import { Executors } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const threadFactory = Executors.virtualThreadFactory();
 * await using pool = Executors.newFixedThreadPool(2, { threadFactory });
 * const greeting = "hello";
 * assert.equal(await pool.submit(() => greeting), "hello");
 * ```
 *
 * @param options The threads' name, setup, teardown and `maxTasks`. With `carriers`, from 1 to
 * 1,024, every option of a worker is allowed too.
 * @returns A factory for a pool's `threadFactory` option.
 * @throws {TypeError} If an option is unknown or of the wrong type, or this kind of thread cannot
 * honour it. Without `carriers`, that goes for `daemon`, `permissions`, `memoryLimitMb`,
 * `recycleAboveMb`, `newWorker`, `killAfter` and any `priority` but 5. Also if an argument of
 * `setup` or `teardown` cannot be copied, or `carriers` is given on a page without shared memory.
 * @throws {RangeError} If a number or a duration is out of its range.
 * @throws {Deno.errors.NotCapable} If the carriers' `priority` needs a permission that is missing.
 * @throws {Deno.errors.NotSupported} If `carriers` is given on a Deno that is too old for workers.
 */
export function virtualThreadFactory(
  options?: ThreadFactoryOptions & {
    /**
     * Runs the threads on the event loops of this many workers for each pool. Tasks are then
     * serialized, as for any worker. The other options, except `maxTasks`, apply to the carriers,
     * and a task's `threadName` is its carrier's.
     *
     * A carrier's death fails the tasks that it had started, so the pool kills a carrier only as a
     * last resort. If a task ignores its interrupt while it awaits, the pool stops waiting for that
     * task and reports it. If a task is overdue and its carrier's event loop has not turned for
     * four seconds, the carrier is killed and replaced. The pool cannot tell that task's loop from
     * a neighbour's long computation after an `await`, so give such work workers of its own.
     */
    carriers?: number | undefined;
  },
): ThreadFactory {
  const action = "create thread factory";
  // The common options are checked by name below.
  checkOptions(action, options, Object.keys(options ?? {}));
  if (!("carriers" in Object(options))) {
    return new BuiltInFactory(VIRTUAL, options);
  }
  const { carriers, ...common } = options!;
  if (carriers === undefined) return new BuiltInFactory(VIRTUAL, common);
  checkInteger(action, "carriers", carriers, 1, MAX_CARRIERS);
  if (!HAS_SHARED_MEMORY) throw noSharedMemory("create carriers");
  return new BuiltInFactory(onCarriers(carriers), common);
}

function onCarriers(count: number): ThreadKind {
  return {
    ...WORKER,
    isVirtual: true,
    carrierCount: count,
    create: (name, { carriers, spec }) =>
      new CarriedThread(name, carriers!, spec),
  };
}
