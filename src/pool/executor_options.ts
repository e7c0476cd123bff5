import {
  checkInteger,
  checkOptional,
  checkOptions,
  checkType,
  wrongType,
  wrongValue,
} from "../base/check.ts";
import type { ExecutorOptions } from "../compose/executor_service.ts";
import type { Sizing } from "../engine/sizing.ts";
import {
  checkObserveOptions,
  OBSERVE_OPTIONS,
} from "../observe/executor_observer.ts";
import { BuiltInFactory } from "../thread/built_in_factory.ts";
import type { ThreadFactory } from "../thread/thread_factory.ts";
import { type Duration, toNonNegativeMillis } from "../time/duration.ts";

/** No pool starts more workers or subprocesses than this. Each takes at least 7 MB. */
export const MAX_THREADS = 1024;

/** Checks the options that every executor takes. `others` are the further keys allowed. */
export function checkExecutorOptions(
  action: string,
  options: ExecutorOptions | undefined,
  others: readonly string[] = [],
): void {
  checkOptions(action, options, [
    ...others,
    "threadFactory",
    "onError",
    "clock",
    ...OBSERVE_OPTIONS,
  ]);
  checkObserveOptions(action, options);
  const { threadFactory, onError, clock } = options ?? {};
  checkOptional(action, "onError", onError, "function");
  if (threadFactory !== undefined) checkThreadFactory(action, threadFactory);
  if (clock === undefined) return;
  if (typeof clock?.now !== "function") {
    throw wrongType(action, "clock must have a now() method", clock);
  }
  checkOptional(action, "clock.setTimer", clock.setTimer, "function");
  checkOptional(action, "clock.wallNow", clock.wallNow, "function");
}

export function checkThreadFactory(action: string, factory: unknown): void {
  if (typeof (factory as { newThread?: unknown })?.newThread === "function") {
    return;
  }
  throw wrongType(
    action,
    "threadFactory must have a newThread() method, as Executors.defaultThreadFactory() does",
    factory,
  );
}

/** The most threads that a pool may be given with this factory. */
export function threadLimit(factory: ThreadFactory | undefined): number {
  const isHeavy = !factory ||
    factory instanceof BuiltInFactory && !factory.spec.isVirtual;
  return isHeavy ? MAX_THREADS : Infinity;
}

/** Checks a pool's sizes, each and together. */
export function toSizing(
  action: string,
  given: Omit<Sizing, "keepAliveTime"> & { keepAliveTime: Duration },
  factory: ThreadFactory,
): Sizing {
  const { corePoolSize, maximumPoolSize, allowCoreThreadTimeOut, growFirst } =
    given;
  const limit = threadLimit(factory);
  const coreLimit = Math.min(limit, Number.MAX_SAFE_INTEGER);
  checkInteger(action, "corePoolSize", corePoolSize, 0, coreLimit);
  checkInteger(action, "maximumPoolSize", maximumPoolSize, 1, limit);
  if (maximumPoolSize < corePoolSize) {
    const requirement = "maximumPoolSize must be at least corePoolSize";
    throw wrongValue(action, requirement, { corePoolSize, maximumPoolSize });
  }
  checkType(
    action,
    "allowCoreThreadTimeOut",
    allowCoreThreadTimeOut,
    "boolean",
  );
  checkType(action, "growFirst", growFirst, "boolean");
  const keepAliveTime = toNonNegativeMillis(
    action,
    "keepAliveTime",
    given.keepAliveTime,
  );
  if (allowCoreThreadTimeOut && keepAliveTime === 0) {
    const requirement =
      "keepAliveTime must be positive if core threads may time out";
    throw wrongValue(action, requirement, given.keepAliveTime);
  }
  return {
    corePoolSize,
    maximumPoolSize,
    keepAliveTime,
    allowCoreThreadTimeOut,
    growFirst,
  };
}

/** Checks the arguments of a factory that takes a number of threads. */
export function checkThreadCount(
  threads: number,
  least: number,
  options: ExecutorOptions | undefined,
): number {
  checkExecutorOptions("create pool", options);
  const most = Math.min(
    threadLimit(options?.threadFactory),
    Number.MAX_SAFE_INTEGER,
  );
  return checkInteger("create pool", "threads", threads, least, most);
}
