// Rule 2: a cancel is final, and a task runs no more often than it may.

import { repeats } from "../player/history.ts";

const startsAfter = (task, mark) =>
  task.runs.filter(({ start }) => start.at > mark.at).length;

export const always = {
  *"No further attempt starts after a cancel or an abort"({ tasks }) {
    for (const task of tasks.values()) {
      if (!task.cancelled || task.how === "broadcast") continue;
      // A thread may have taken one already, and have yet to write that down.
      if (startsAfter(task, task.cancelled) > 1) yield `task ${task.id}`;
    }
  },

  *"A task that was taken back or refused does not start"({ tasks }) {
    for (const task of tasks.values()) {
      const isAbortedBefore = task.cancelled === task.submitted &&
        task.cancelled;
      const mark = task.refusal || isAbortedBefore
        ? task.submitted
        : task.withdrawn;
      if (mark && startsAfter(task, mark) > 0) yield `task ${task.id}`;
    }
  },

  *"A task runs at most `attempts` times"({ tasks }) {
    for (const task of tasks.values()) {
      if (repeats(task) || task.runs.length <= (task.options.attempts ?? 1)) {
        continue;
      }
      yield `task ${task.id} ran ${task.runs.length} times`;
    }
  },

  *"A task is not tried again if retryIf says no"({ runs, declined }) {
    for (const name of declined) {
      const run = runs.get(name);
      if (repeats(run.task) || run.task.runs.at(-1) === run) continue;
      // The error may be that of a kept value, which another task has been given.
      const isShared = run.task.how === "keep";
      if (!isShared) yield `${name} was followed by another`;
    }
  },
};
