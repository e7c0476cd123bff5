// Notes how the program's executors and threads are made, changed and shut down.

import { mayBeStopped } from "./history.ts";
import { summaryOf } from "./submissions.ts";

/** The kind of each wrapper, by what makes it. Everything else is a pool. */
const WRAPPERS = {
  limitedExecutor: "limited",
  SerialExecutor: "serial",
  delayedExecutor: "delayed",
  unconfigurableExecutorService: "unconfigurable",
  unconfigurableScheduledExecutorService: "unconfigurable",
  Service: "service",
};

const THREAD_KINDS = {
  defaultThreadFactory: "worker",
  processThreadFactory: "subprocess",
  virtualThreadFactory: "virtual",
};

/** Returns the history's entry for the executor that a call has made. */
export function noteExecutor(history, { subject, name, args, others }) {
  const maker = name === "constructor" ? subject.name : name;
  const [inner, service] = others.flatMap((other) => other?.executor ?? []);
  const options = args.findLast((arg) => arg?.constructor === Object) ?? {};
  const number = args.find((arg) => typeof arg === "number");
  const kind = WRAPPERS[maker] ?? "pool";
  const executor = {
    label: `executor ${history.executors.length + 1} (${maker})`,
    maker,
    kind,
    options: { ...summaryOf(options), rate: options.rate },
    delay: kind === "delayed" ? number : 0,
    /** A user's service may ignore the options of a call of its own `execute`. */
    dropsOptions: kind === "service" && args.at(-1).length < 3 ||
      /^(service|unconfigurable)$/.test(kind) && inner.dropsOptions,
    /** The most threads that it has ever been allowed. */
    size: sizeOf(maker, number, options),
    /** Every rejection policy that it has had. */
    policies: new Set([policyName(options.rejectionPolicy)]),
    /** The marks of its first shutdown, of the first that may interrupt, and of its termination. */
    shutDown: undefined,
    stopped: undefined,
    terminated: undefined,
  };
  executor.path = [executor, ...inner?.path ?? []];
  /** The executor that its `shutdown` reaches. */
  executor.lifecycle = kind === "pool" || kind === "limited"
    ? executor
    : (service ?? inner).lifecycle;
  if (options.carriers) history.threads.kind = "carriers";
  history.executors.push(executor);
  return executor;
}

export function noteFactory(history, inputs, { name, args: [options = {}] }) {
  const { threads } = history;
  threads.kind = options.carriers ? "carriers" : THREAD_KINDS[name];
  threads.killAfter = options.killAfter ?? threads.killAfter;
  threads.recycleAboveMb ??= options.recycleAboveMb;
  threads.maxTasks = Math.max(threads.maxTasks, options.maxTasks ?? Infinity);
  for (const how of ["setup", "teardown"]) {
    if (options[how]) inputs.taskOf(options[how]).how = how;
  }
}

/** Notes a call of an executor that is about to be made. */
export function noteCall(history, executor, { name, args: [value] }) {
  const { lifecycle } = executor;
  if (/^(shutdown|close|\[Symbol.asyncDispose)/.test(name)) {
    lifecycle.shutDown ??= history.mark();
  }
  if (name === "shutdownNow" || name === "close" && value?.timeout >= 0) {
    lifecycle.stopped ??= history.mark();
  }
  if (name === "recycle") executor.path.at(-1).recycled ??= history.mark();
  if (value === undefined) return;
  if (/^(core|maximum)PoolSize$/.test(name)) {
    executor.size = Math.max(executor.size, value);
  }
  if (name === "rejectionPolicy") executor.policies.add(policyName(value));
  if (name.endsWith("AfterShutdownPolicy")) executor.options[name] = value;
}

/** An executor has said that it has terminated. */
export function noteTermination({ history, futures }, { lifecycle }) {
  lifecycle.terminated ??= history.mark();
  for (const task of history.tasks.values()) {
    const hasBegun = task.path.includes(lifecycle) &&
      task.runs.some(({ thread }) => thread !== "main");
    if (!hasBegun || !task.future || futures.isDone(task.future)) continue;
    const law = mayBeStopped(task)
      ? "A task is not tried again once its executor has stopped"
      : "An executor terminates only after the attempts of its tasks";
    history.find(1, law, `task ${task.id} outlives ${lifecycle.label}`);
  }
}

function policyName(policy = "abort") {
  return typeof policy === "function" ? "function" : policy;
}

function sizeOf(maker, number, options) {
  if (maker.startsWith("newSingleThread")) return 1;
  const { maximumPoolSize, maxThreads, corePoolSize, parallelism } = options;
  const size = maximumPoolSize ?? maxThreads ?? corePoolSize ?? parallelism ??
    number;
  return Math.max(1, size ?? Infinity);
}
