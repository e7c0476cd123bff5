// Draws a pool, its kind of thread, and the wrappers in front of it.

import * as fc from "fast-check";
import {
  callText,
  objectText,
  oneOf,
  rarely,
  SHORT,
  weighted,
} from "./choices.ts";
import { LIFECYCLE_SCRIPTS } from "./tasks.ts";

export const REAL_KINDS = ["virtual", "worker", "subprocess", "carriers"];
/** A page's workers are only simulated, because a browser has no file for the journal. */
export const THREAD_KINDS = [...REAL_KINDS, "page"];

export const threads = fc.record({
  name: rarely(8, "newName()"),
  daemon: rarely(8, true),
  priority: rarely(20, 5),
  maxTasks: rarely(6, 1, 3),
  killAfter: rarely(5, 10, 500),
  recycleAboveMb: rarely(15, 40),
  setup: rarely(8, "return", "sleep 5", "sleep LONG", "throw"),
  setupTimeout: rarely(10, "LONG / 2"),
  teardown: rarely(5, ...LIFECYCLE_SCRIPTS),
  isCustom: rarely(6, true),
  hasOwnWorkers: rarely(10, true),
  carriers: oneOf(1, 2),
});

/** The text of a thread factory of the writer's kind. */
export function factoryText(writer, drawn) {
  const { setup, teardown, isCustom, carriers, hasOwnWorkers, ...options } =
    drawn;
  // A setup that throws does so once, or no task would ever run.
  const lifecycle = (script) =>
    script && `work(${writer.next("task")}, ["${script}", "return"])`;
  Object.assign(options, {
    setup: lifecycle(setup),
    teardown: teardown && `work(${writer.next("task")}, ["${teardown}"])`,
  });
  const { daemon: _a, killAfter: _b, recycleAboveMb: _c, ...onHost } = options;
  const { priority: _d, recycleAboveMb: _e, ...inBrowser } = options;
  // Deno refuses the two together.
  const own = hasOwnWorkers && { newWorker: "newWorker", daemon: undefined };
  const [name, given] = {
    virtual: ["virtual", onHost],
    worker: ["default", { ...options, ...own }],
    subprocess: ["process", options],
    page: ["default", { ...inBrowser, ...own }],
    carriers: ["virtual", { ...options, ...own, carriers }],
  }[writer.threads];
  const text = callText(`Executors.${name}ThreadFactory`, objectText(given));
  return isCustom ? `custom(${text})` : text;
}

export const POLICIES = [
  '"abort"',
  '"caller-runs"',
  '"discard"',
  '"discard-oldest"',
  "resubmit",
];

const SERVICE = ["executor", "service"];
const CONFIGURABLE = [...SERVICE, "threadPool", "broadcasts", "recycles"];
const SCHEDULED = [...CONFIGURABLE, "schedules", "scheduledPool"];
const STEALING = [...SERVICE, "broadcasts", "recycles", "stealing"];

const sizing = (drawn) => ({
  corePoolSize: drawn.size - (drawn.hasFewerCore ? 1 : 0),
  keepAliveTime: drawn.keepAliveTime,
  allowCoreThreadTimeOut: drawn.allowCoreThreadTimeOut,
  rejectionPolicy: drawn.rejectionPolicy,
});

const constructed = (name) => (drawn, common) =>
  `new ${name}(${
    objectText({
      ...sizing(drawn),
      maximumPoolSize: drawn.size,
      growFirst: drawn.growFirst,
      workQueue: drawn.workQueue,
      ...common,
    })
  })`;
const sized = (name) => ({ size }, common) =>
  `Executors.${name}(${size}, ${objectText(common)})`;
const unsized = (name) => (_drawn, common) =>
  `Executors.${name}(${objectText(common)})`;
const growing = (name) => ({ size, growFirst }, common) =>
  `Executors.${name}(${
    objectText({ maxThreads: growFirst && size, ...common })
  })`;

/** Each pool: its weight, what it can do, and what writes it. */
const POOLS = {
  fixed: [6, CONFIGURABLE, sized("newFixedThreadPool")],
  plain: [6, CONFIGURABLE, constructed("ThreadPoolExecutor")],
  hooked: [3, CONFIGURABLE, constructed("HookedPool")],
  single: [1, SERVICE, unsized("newSingleThreadExecutor")],
  cached: [1, CONFIGURABLE, growing("newCachedThreadPool")],
  perTask: [2, SERVICE, growing("newThreadPerTaskExecutor")],
  scheduled: [2, SCHEDULED, sized("newScheduledThreadPool")],
  singleScheduled: [
    1,
    [...SERVICE, "schedules"],
    unsized("newSingleThreadScheduledExecutor"),
  ],
  scheduledPlain: [
    2,
    SCHEDULED,
    (drawn, common) =>
      `new ScheduledThreadPoolExecutor(${
        objectText({ ...sizing(drawn), ...drawn.afterShutdown, ...common })
      })`,
  ],
  stealing: [1, STEALING, sized("newWorkStealingPool")],
  stealingPlain: [
    1,
    STEALING,
    ({ size }, common) =>
      `new ForkJoinPool(${objectText({ parallelism: size, ...common })})`,
  ],
  // The next two make their threads themselves.
  virtualPerTask: [1, [...SERVICE, "broadcasts"], (drawn, common, kind) => {
    const carriers = kind === "carriers" ? drawn.threads.carriers : undefined;
    const options = { ...common, threadFactory: undefined, carriers };
    return growing("newVirtualThreadPerTaskExecutor")(drawn, options);
  }],
  direct: [
    1,
    ["executor"],
    (_drawn, common) =>
      `new DirectExecutor(${
        objectText({ ...common, threadFactory: undefined })
      })`,
  ],
};

export const pool = (theme) =>
  fc.record({
    type: weighted(
      ...Object.entries(POOLS).map(([type, [weight, is]]) => [
        theme === "schedules" && is.includes("schedules")
          ? 20 * weight
          : weight,
        type,
      ]),
    ),
    threads,
    size: weighted([4, 1], [4, 2], [1, 3]),
    hasFewerCore: rarely(4, true),
    keepAliveTime: rarely(3, ...SHORT),
    allowCoreThreadTimeOut: rarely(6, true),
    growFirst: rarely(4, true),
    workQueue: rarely(
      2,
      "new ArrayBlockingQueue(1)",
      "new LinkedBlockingQueue(2)",
      "new SynchronousQueue()",
      "new PriorityBlockingQueue()",
      "new PriorityBlockingQueue(byPriority)",
    ),
    rejectionPolicy: rarely(2, ...POLICIES),
    afterShutdown: fc.record({
      executeExistingDelayedTasksAfterShutdownPolicy: rarely(4, false),
      continueExistingPeriodicTasksAfterShutdownPolicy: rarely(4, true),
    }),
    clock: rarely(2, "clock"),
    captureStacks: rarely(10, true),
    storedAttempts: rarely(10, 1),
  });

/** Declares the pool, and returns its variable. */
export function writePool(writer, drawn, name) {
  const { clock, captureStacks } = drawn;
  const common = { onError: "onError", captureStacks };
  if (writer.threads === "redis") {
    const options = objectText({ ...common, attempts: drawn.storedAttempts });
    const text = `Executors.newDistributedExecutor(redis(${options}))`;
    return writer.declare("pool", [...SERVICE, "cluster"], text, name);
  }
  const type = fittingType(drawn.type, writer.threads);
  const [, is, write] = POOLS[type];
  const threadFactory = /virtualPerTask|direct/.test(type)
    ? undefined
    : factoryText(writer, drawn.threads);
  const options = { threadFactory, clock, ...common };
  return writer.declare(
    "pool",
    is,
    write(drawn, options, writer.threads),
    name,
  );
}

/** The package refuses to steal work on carriers or on a page, and two of the pools choose their own threads. */
function fittingType(type, kind) {
  const canSteal = kind !== "carriers" && kind !== "page";
  if (type.startsWith("stealing") && !canSteal) return "fixed";
  if (type === "direct" && kind !== "virtual") return "fixed";
  const isVirtual = kind === "virtual" || kind === "carriers";
  return type === "virtualPerTask" && !isVirtual ? "perTask" : type;
}

const PASSING = [
  "(executor, future) => executor.execute(future)",
  "(executor, future, options) => executor.execute(future, options)",
  "(executor, future, options) => executor.execute(future, { priority: 1, ...options })",
];

export const wrapper = fc.record({
  type: weighted(
    [4, "limited"],
    [2, "serial"],
    [2, "service"],
    [1, "delayed"],
    [1, "unconfigurable"],
  ),
  limits: fc.record({
    concurrency: weighted([1, undefined], [2, oneOf(1, 2)]),
    capacity: rarely(4, 0, 1, 3),
    rate: rarely(
      4,
      "{ tasks: 1, per: 20 }",
      "{ tasks: 2, per: LONG / 10 }",
      "{ tasks: 1, per: LONG / 2 }",
    ),
  }),
  delay: oneOf(0, ...SHORT),
  hasOwnOptions: rarely(4, true),
  passOn: oneOf(...PASSING),
});

/** Declares the wrappers in front of `pool`, and returns the variable of the outermost. */
export function writeWrappers(writer, wrappers, pool) {
  let inner = pool;
  /** The nearest that has a life cycle. */
  let service = pool.is.includes("service") ? pool : undefined;
  for (const drawn of wrappers) {
    const declare = (is, text) => writer.declare(drawn.type, is, text);
    const { name } = inner;
    if (drawn.type === "limited") {
      const limits = objectText(drawn.limits);
      const text = callText("Executors.limitedExecutor", name, limits);
      inner = declare([...SERVICE, "limited"], text);
    } else if (drawn.type === "serial") {
      inner = declare(["executor"], `new SerialExecutor(${name})`);
    } else if (drawn.type === "delayed") {
      const options = drawn.hasOwnOptions && "{ onError, clock }";
      const maker = "CompletableFuture.delayedExecutor";
      inner = declare(
        ["executor"],
        callText(maker, drawn.delay, name, options),
      );
    } else if (drawn.type === "service" && service) {
      const text = `new Service(${name}, ${service.name}, ${drawn.passOn})`;
      inner = declare(SERVICE, text);
    } else if (drawn.type === "unconfigurable" && inner === service) {
      const schedules = inner.is.includes("schedules");
      inner = declare(
        schedules ? [...SERVICE, "schedules"] : SERVICE,
        `Executors.unconfigurable${
          schedules ? "Scheduled" : ""
        }ExecutorService(${name})`,
      );
    }
    if (inner.is.includes("service")) service = inner;
  }
  return inner;
}
