// The names that a program can use.

import { caught, reported } from "./errors.ts";
import { userClasses } from "./hooks.ts";
import { consume, readBody } from "./readers.ts";

const WATCHED = [
  "CompletableFuture",
  "DirectExecutor",
  "ExecutorCompletionService",
  "Executors",
  "ForkJoinPool",
  "ScheduledThreadPoolExecutor",
  "SerialExecutor",
  "StructuredTaskScope",
  "ThreadPoolExecutor",
];
const QUEUES = [
  "ArrayBlockingQueue",
  "LinkedBlockingQueue",
  "PriorityBlockingQueue",
  "SynchronousQueue",
];

/** `check` is called after each step. */
export function vocabularyOf(player, check) {
  const { lib, world, history, hooks, inputs, watcher } = player;
  const classes = {
    ...Object.fromEntries(WATCHED.map((name) => [name, lib[name]])),
    ...userClasses(lib, hooks),
  };
  const watched = Object.entries(classes).map(([name, target]) => [
    name,
    watcher.watch({ family: "static", name, target }),
  ]);
  const tasks = lib.taskModule(world.tasksUrl);
  const flaky = lib.taskModule(world.flakyUrl);
  const maker = (module, name) => (...args) =>
    inputs.task(module, name, ...args);
  const onError = (error) => {
    reported(history, error);
    hooks.fire("onError");
  };
  const cluster = world.cluster?.start({ tasks, flaky }, onError);
  if (cluster) history.threads.kind = "worker";
  let nameCount = 0;

  return {
    ...Object.fromEntries(watched),
    ...Object.fromEntries(QUEUES.map((name) => [name, lib[name]])),
    share: (value) =>
      watcher.watch({
        family: "ref",
        target: lib.share(value),
        id: value.id,
        kind: "shared",
      }),
    reserve: (ref, options) => player.reservations.reserve(ref, options),

    // Tasks. Each takes an id, a script for each run, and perhaps more arguments.
    work: maker(tasks, "work"),
    make: maker(tasks, "make"),
    produce: maker(tasks, "produce"),
    flakyWork: maker(flaky, "work"),
    job: (...args) => inputs.job(...args),
    transferOf: (id) => inputs.transferOf(id),
    tasks,

    // Values for options.
    LONG: world.long,
    clock: world.clock,
    onError,
    redis: (options) => ({ ...cluster, ...options }),
    newName: () => `thread-${++nameCount}`,
    newWorker: () => world.newWorker(),
    newController: () => inputs.newController(),
    dateIn: (ms) => new Date(world.wallNow() + ms),
    triggerOf: (ms, count) => ({
      nextRun: (after) => count-- > 0 ? new Date(+after + ms) : null,
    }),
    /** A factory of the user's own. */
    custom: (factory) => ({
      newThread() {
        hooks.fire("newThread");
        return factory.newThread();
      },
    }),
    byPriority(a, b) {
      hooks.fire("comparator");
      return inputs.taskOf(a)?.id % 3 - inputs.taskOf(b)?.id % 3 || 0;
    },
    /** A rejection handler that keeps the future, and submits it once there is room. */
    resubmit(future, pool) {
      hooks.fire("rejection");
      if (pool.isShutdown()) return void future.cancel();
      pool.whenReady().then(() => pool.execute(future)).catch((error) => {
        caught(history, error);
        future.cancel();
      });
    },

    // Steps.
    when: (hook, step) => hooks.when(hook, step),
    consume: (...args) => consume(player, ...args),
    readBody: (...args) => readBody(player, ...args),
    expectSame: (...ids) =>
      history.twins.push(ids.map((id) => history.tasks.get(id))),
    /** Lets time pass. */
    async advance(ms) {
      check();
      await world.advance(ms);
    },
    /** Lets time pass for every thread but the host, which is computing. */
    async block(ms) {
      check();
      await world.block(ms);
    },
    check,
  };
}
