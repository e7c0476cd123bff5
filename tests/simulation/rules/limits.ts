// Rule 4, first half: no limit is exceeded, and runs that must not overlap do not.

import { isLifecycle, poolOf } from "../player/history.ts";

export const always = {
  *"A limited executor keeps to its concurrency"(history) {
    for (const executor of ofKind(history, "limited")) {
      const { concurrency = Infinity } = executor.options;
      yield* overlaps(runsThrough(history, executor), concurrency, taskOf);
    }
  },

  *"A limited executor keeps to its rate"(history) {
    for (const executor of ofKind(history, "limited")) {
      const { tasks: count, per } = executor.options.rate ?? {};
      if (!count) continue;
      const runs = runsThrough(history, executor);
      const first = Math.min(...runs.map(({ task }) => task.submitted.time));
      for (const [i, { start, name }] of runs.entries()) {
        const isEarly = start.time < first + Math.floor(i / count) * per - 1;
        const isClose = i >= count &&
          start.time - runs[i - count].start.time < per - history.slack;
        if (isEarly || isClose) yield `${name} exceeds ${executor.label}`;
      }
    }
  },

  *"A pool runs no more tasks than it has threads"(history) {
    for (const executor of ofKind(history, "pool")) {
      const runs = runsThrough(history, executor).filter((run) =>
        holdsAThread(run) && run.task.how !== "broadcast" &&
        !mayBeDetached(history, run, executor)
      );
      // A thread that keeps a value outlasts a smaller size, but not the largest.
      yield* overlaps(runs, executor.size);
    }
  },

  *"The tasks of a serial executor do not overlap"(history) {
    for (const executor of ofKind(history, "serial")) {
      yield* overlaps(runsThrough(history, executor), 1, taskOf);
    }
  },

  *"Tasks with one affinity do not overlap"({ runs }) {
    const keyed = [...runs.values()].filter((run) =>
      run.task.options.affinity !== undefined && holdsAThread(run)
    );
    const keyOf = ({ task }) =>
      `${poolOf(task).label} ${task.options.affinity}`;
    for (const group of Map.groupBy(keyed, keyOf).values()) {
      yield* overlaps(group, 1);
    }
  },

  *"The runs of a periodic task do not overlap"({ tasks }) {
    for (const { how, runs } of tasks.values()) {
      if (how === "periodic") yield* overlaps(runs, 1);
    }
  },

  *"The uses of a kept value do not overlap"({ runs, resources }) {
    for (const name of resources.keys()) {
      const uses = runs.values().filter((run) => run.touched.includes(name));
      yield* overlaps([...uses], 1);
    }
  },

  *"A task does not start before its delay has passed"({ tasks }) {
    for (
      const { id, runs: [run], path, delay = 0, submitted } of tasks.values()
    ) {
      if (!run || !submitted) continue;
      const total = path.reduce((sum, { delay }) => sum + delay, delay);
      if (run.start.time < submitted.time + total - 1) yield `task ${id}`;
    }
  },

  *"A thread runs no more tasks than it may"({ runs, threads, resources }) {
    if (threads.kind === "carriers") return;
    const counted = [...runs.values()].filter(({ task, thread }) =>
      !isLifecycle(task) && thread !== "main"
    );
    for (const [thread, own] of Map.groupBy(counted, (run) => run.thread)) {
      const keeps = resources.values().some((one) => one.thread === thread) ||
        own.some(({ task }) => task.how === "keep");
      // A thread that keeps a value stays for that value's uses.
      const isPerTask = poolOf(own[0].task).maker.includes("PerTask");
      const others = own.filter(({ task }) =>
        task.how !== "broadcast" &&
        !task.uses.some(({ kind }) => kind === "kept")
      );
      const isExceeded = isPerTask
        ? others.length > 1
        : !keeps && threads.maxTasks > 0 && own.length > threads.maxTasks;
      if (isExceeded) yield `${thread} has run ${own.map(({ id }) => id)}`;
    }
  },
};

export function ofKind({ executors }, kind) {
  return executors.filter((executor) => executor.kind === kind);
}

/** In the order of their starts. */
export function runsThrough({ runs }, executor) {
  return [...runs.values()].filter(({ task }) => task.path.includes(executor));
}

/** A pool replaces the thread of a run that it gives up, and only an interrupted run can be given up. */
export function holdsAThread({ thread, end, isInterrupted }) {
  return thread !== "main" && !!end && !isInterrupted;
}

/** A thread that is to run no new task leaves its pool, and stays only for the uses of its values. */
function mayBeDetached({ threads }, { task, start }, { recycled, maker }) {
  return task.uses.some(({ kind }) => kind === "kept") &&
    (recycled?.at < start.at || maker.includes("PerTask") ||
      !!threads.recycleAboveMb);
}

/** A wrapper counts tasks. A task's next attempt does not wait for one that the pool has given up. */
function taskOf({ task }) {
  return task;
}

/** Only a run that has written down its end is known to have been running until then. */
function* overlaps(runs, limit, unitOf = (run) => run) {
  const ended = runs.filter(({ end }) => end);
  for (const { start } of ended) {
    const running = ended.filter((run) =>
      run.start.at <= start.at && start.at < run.end.at
    );
    if (new Set(running.map(unitOf)).size > limit) {
      yield running.map(({ name }) => name).join(", ");
    }
  }
}
