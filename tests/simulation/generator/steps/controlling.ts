// The steps that wait, cancel, look, reconfigure and shut down.

import { callText, oneOf, rarely, SHORT, weighted, which } from "../choices.ts";
import { factoryText, POLICIES, threads } from "../executors.ts";
import { waitOptions } from "../tasks.ts";

/** A step that makes one of these calls on a variable. */
const calling = (weight, needs, ...calls) => ({
  weight,
  needs,
  fields: () => ({ call: oneOf(...calls) }),
  write: (writer, { call }, { name }) =>
    writer.do(name + (call.startsWith("[") ? call : `.${call}`)),
});

/** A step that calls a method which takes the options of a wait. */
const waiting = (weight, needs, method) => ({
  weight,
  needs,
  fields: () => ({ options: waitOptions }),
  write: (writer, { options }, { name }) =>
    writer.do(callText(`${name}.${method}`, writer.options(options))),
});

export const STEPS = {
  advance: {
    weight: 22,
    fields: () => ({
      ms: weighted([8, oneOf(0, ...SHORT)], [3, 100], [1, "LONG / 5"]),
    }),
    write: (writer, { ms }) => writer.lines.push(`await advance(${ms});`),
  },

  block: {
    weight: 4,
    fields: () => ({ ms: oneOf(...SHORT) }),
    write: (writer, { ms }) => writer.lines.push(`await block(${ms});`),
  },

  cancel: calling(7, "future", "cancel()", "cancel(true)", "cancel(false)"),
  abort: calling(4, "controller", "abort()"),
  get: waiting(2, "future", "get"),
  read: calling(
    5,
    "future",
    "then()",
    "catch()",
    "finally()",
    "whenStopped()",
    "resultNow()",
    "exceptionNow()",
  ),
  lookAtFuture: calling(
    1,
    "future",
    "isDone()",
    "isCancelled()",
    "state",
    "task",
    "toString()",
  ),

  remove: {
    weight: 1,
    needs: "threadPool",
    fields: () => ({ future: which }),
    write(writer, { future }, { name }) {
      const target = writer.pick("future", future);
      if (target) writer.do(`${name}.remove(${target.name})`);
    },
  },

  pause: calling(3, "threadPool", "pause()", "resume()"),
  whenReady: waiting(1, "threadPool", "whenReady"),
  connect: calling(1, "cluster", "whenReady()"),
  recycle: calling(2, "recycles", "recycle()"),
  resize: calling(
    3,
    "threadPool",
    ...[0, 1, 2].map((size) => `corePoolSize = ${size}`),
    ...[1, 2, 3].map((size) => `maximumPoolSize = ${size}`),
    "keepAliveTime = 5",
    "allowCoreThreadTimeOut = true",
    "prestartCoreThread()",
    "prestartAllCoreThreads()",
  ),
  changePolicy: calling(
    1,
    "threadPool",
    ...POLICIES.map((policy) => `rejectionPolicy = ${policy}`),
  ),
  changeFactory: {
    weight: 1,
    needs: "threadPool",
    fields: () => ({ threads }),
    write(writer, { threads }, { name }) {
      // One run has one `killAfter`, so that the rules know when a thread may be killed.
      const { killAfter } = writer;
      const text = factoryText(writer, { ...threads, killAfter });
      writer.do(`${name}.threadFactory = ${text}`);
    },
  },

  lookAtPool: calling(
    1,
    "threadPool",
    "stats()",
    "toString()",
    "isTerminating()",
    "runState",
    "poolSize",
    "largestPoolSize",
    "activeCount",
    "taskCount",
    "completedTaskCount",
    "queue",
  ),
  lookAtStealing: calling(
    1,
    "stealing",
    "stats()",
    "parallelism",
    "stealCount",
  ),
  lookAtLimits: calling(1, "limited", "stats()"),
  lookAtService: calling(
    1,
    "service",
    "isShutdown()",
    "isTerminated()",
    "record()",
    "record({ maxEvents: 4 })",
  ),

  shutDown: {
    weight: 4,
    needs: "service",
    fields: () => ({
      call: oneOf(
        ".shutdown()",
        ".shutdownNow()",
        ".close()",
        "[Symbol.asyncDispose]()",
        ".awaitTermination()",
        ".awaitTermination(20)",
      ),
      timeout: weighted([2, undefined], [1, oneOf(0, ...SHORT)]),
      isInstance: rarely(5, true),
    }),
    write(writer, { call, timeout, isInstance }, { name }) {
      if (timeout === undefined) return writer.do(name + call);
      const options = isInstance
        ? `new (class { timeout = ${timeout}; })()`
        : `{ timeout: ${timeout} }`;
      writer.do(`${name}.close(${options})`);
    },
  },
};
