import {
  checkInteger,
  checkOptional,
  checkOptions,
  wrongType,
} from "../base/check.ts";
import { pageUrl } from "../platform/worker/page_url.ts";
import type { Task } from "../task/types.ts";
import { toNonNegativeMillis, toPositiveMillis } from "../time/duration.ts";
import { LifecycleTask } from "./lifecycle_task.ts";
import { checkPermissions } from "./permissions.ts";
import { toNiceness } from "./priority.ts";
import type { ThreadHandle, ThreadSpec } from "./thread.ts";
import type { ThreadFactory, ThreadFactoryOptions } from "./thread_factory.ts";
import type { CarrierPlan } from "./virtual/carried_thread.ts";

const ACTION = "create thread factory";
const DEFAULT_KILL_AFTER_MS = 1000;
/** Below this a thread cannot even load its own code. */
const MIN_MEMORY_LIMIT_MB = 16;

export const FACTORY_OPTIONS: readonly string[] = [
  "name",
  "daemon",
  "permissions",
  "memoryLimitMb",
  "setup",
  "setupTimeout",
  "teardown",
  "recycleAboveMb",
  "maxTasks",
  "killAfter",
  "priority",
  "workerUrl",
  "newWorker",
];

/** What sets one kind of thread apart. */
export interface ThreadKind {
  readonly takesClosures: boolean;
  readonly sharesMemory: boolean;
  readonly isVirtual?: boolean;
  /** Whether the thread is killed by default after a cancel, as well as after a timeout. */
  readonly killsAfterCancel: boolean;
  /** Throws for what this kind of thread cannot honour. */
  check(spec: ThreadSpec, options: ThreadFactoryOptions): void;
  /** How many carriers the threads run on, if they are virtual threads on carriers. */
  readonly carrierCount?: number;
  create(name: string, factory: BuiltInFactory): ThreadHandle;
}

let factoryCount = 0;

/** The factory behind each of the `Executors.…ThreadFactory` functions. */
export class BuiltInFactory implements ThreadFactory {
  readonly spec: ThreadSpec;
  /** What the names of its threads begin with. */
  readonly name: string;
  readonly carriers: CarrierPlan | undefined;
  /** Bound, so that a custom factory can be `{ newThread: factory.newThread }`. */
  readonly newThread: () => ThreadHandle;

  constructor(
    kind: ThreadKind,
    options: ThreadFactoryOptions = {},
    action: string = ACTION,
  ) {
    checkOptions(action, options, FACTORY_OPTIONS);
    checkOptional(action, "name", options.name, "string");
    this.spec = toSpec(action, kind, options);
    kind.check(this.spec, options);
    this.name = options.name ?? `pool-${++factoryCount}-thread`;
    this.carriers = kind.carrierCount === undefined ? undefined : {
      count: kind.carrierCount,
      namePrefix: this.name,
      spec: { ...this.spec, maxTasks: Infinity },
    };
    let threadCount = 0;
    this.newThread = () => kind.create(`${this.name}-${++threadCount}`, this);
  }
}

/** The error for an option that a kind of thread cannot honour. */
export function refusedOption(reason: string, value: unknown): TypeError {
  return wrongType(ACTION, reason, value);
}

function toSpec(
  action: string,
  kind: ThreadKind,
  options: ThreadFactoryOptions,
): ThreadSpec {
  const { daemon, memoryLimitMb, recycleAboveMb, maxTasks = Infinity } =
    options;
  if (recycleAboveMb !== undefined) {
    checkInteger(action, "recycleAboveMb", recycleAboveMb, 1);
  }
  checkOptional(action, "daemon", daemon, "boolean");
  checkInteger(action, "maxTasks", maxTasks, 1, Infinity);
  if (memoryLimitMb !== undefined) {
    checkInteger(action, "memoryLimitMb", memoryLimitMb, MIN_MEMORY_LIMIT_MB);
  }
  const { workerUrl } = options;
  if (!(workerUrl instanceof URL)) {
    checkOptional(action, "workerUrl", workerUrl, "string");
  }
  checkOptional(action, "newWorker", options.newWorker, "function");
  const permissions = checkPermissions(action, options.permissions);
  const killAfter = options.killAfter === undefined
    ? undefined
    : toNonNegativeMillis(action, "killAfter", options.killAfter);
  const lifecycleTask = (name: string, task: Task<unknown> | undefined) =>
    task === undefined
      ? undefined
      : new LifecycleTask(`use ${name} task`, task, kind);
  const base = pageUrl();
  return {
    takesClosures: kind.takesClosures,
    sharesMemory: kind.sharesMemory,
    isVirtual: kind.isVirtual === true,
    daemon: daemon === true,
    restricted: permissions !== undefined,
    permissions,
    memoryLimitMb,
    niceness: kind.takesClosures
      ? undefined
      : toNiceness(action, options.priority, kind.sharesMemory, permissions),
    setup: lifecycleTask("setup", options.setup),
    teardown: lifecycleTask("teardown", options.teardown),
    setupTimeout: options.setupTimeout === undefined
      ? Infinity
      : toPositiveMillis(action, "setupTimeout", options.setupTimeout),
    pageUrl: base,
    workerUrl: workerUrl === undefined ? undefined : resolve(workerUrl, base),
    newWorker: options.newWorker,
    recycleAboveMb,
    maxTasks,
    killAfterTimeout: killAfter ?? DEFAULT_KILL_AFTER_MS,
    killAfterCancel: killAfter ??
      (kind.killsAfterCancel ? DEFAULT_KILL_AFTER_MS : Infinity),
  };
}

/** A later navigation must not change what the URL means. */
function resolve(url: string | URL, base: string | undefined): string {
  return URL.canParse(url, base) ? new URL(url, base).href : `${url}`;
}
