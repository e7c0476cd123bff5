// Rule 6: a task behaves the same behind a wrapper as it does directly.
//
// The first law compares twins. The others say what a task does on any executor, so
// they hold for every task, whatever it has gone through.

import { runsIn } from "../player/errors.ts";
import { mayBeStopped, repeats } from "../player/history.ts";
import { SOURCE_CHUNKS } from "../player/inputs.ts";

export const always = {
  *"A task gets the values that it was given"({ runs }) {
    for (const { task, name, received, read } of runs.values()) {
      const expected = task.uses.map(({ id }) => id);
      if (`${received}` !== `${expected}`) yield `${name} got ${received}`;
      if (read !== undefined && read !== "x".repeat(SOURCE_CHUNKS)) {
        yield `${name} read "${read}"`;
      }
    }
  },

  *"A request keeps its fields"({ runs }) {
    for (const { task, request } of runs.values()) {
      if (request !== task.request) yield `${task.request} became ${request}`;
    }
  },

  *"A timeout interrupts its task"({ runs, slack }) {
    for (const { task, name, start, end, isInterrupted } of runs.values()) {
      const isLate = end?.time - start.time > task.options.timeout + slack;
      if (isLate && !isInterrupted) yield name;
    }
  },

  *"A loop that ends in good order has had every value"({ readings }) {
    for (const { how, tasks, values, isComplete } of readings) {
      const [task] = tasks;
      if (!isComplete) continue;
      if (how === "stream" && `${values}` !== "0,1,2") yield `got ${values}`;
      if (how === "map" && values.length !== tasks.length) {
        yield `got ${values}`;
      }
      if (how !== "body") continue;
      const action = task.runs.at(-1).script.findLast((action) =>
        action.startsWith("respond")
      );
      const expected = Number(action.split(" ")[1]) || "body".length;
      const length = values.reduce((sum, length) => sum + length, 0);
      if (length !== expected) yield `got ${length} bytes of task ${task.id}`;
    }
  },

  *"A map keeps the order of its items"({ readings }) {
    for (const { how, tasks, values } of readings) {
      if (how !== "map" || tasks[0].options.ordered === false) continue;
      const isWrong = (value, i) =>
        typeof value === "number" && value !== tasks[i].id;
      if (values.some(isWrong)) yield `got ${values}`;
    }
  },

  *"A map waits for room"({ readings }) {
    for (const { how, error, tasks } of readings) {
      if (how !== "map") continue;
      // A serial or delayed executor, or a user's own, cannot be asked for room.
      const canAsk = tasks[0].path.every(({ kind }) =>
        /^(pool|limited|unconfigurable)$/.test(kind)
      );
      // A task that was to make a value passes its own refusal on to that value's uses.
      const isOwn = !/submit task make:/.test(error);
      if (canAsk && isOwn && /is full|its capacity/.test(error)) yield error;
    }
  },
};

export const atEnd = {
  *"Twins end alike"({ twins }) {
    for (const [direct, wrapped] of twins) {
      const [expected, actual] = [direct, wrapped].map(endingOf);
      // A task that cannot be sent to a pool that is shut down may be refused for either reason.
      const isRefusal = (ending) =>
        /^((RejectedExecution|Type)Error: Cannot|CANCELLED after 0)/.test(
          ending,
        );
      if (
        direct.path.at(-1).shutDown?.at < direct.submitted.at &&
        [expected, actual].every(isRefusal)
      ) continue;
      if (expected !== actual) yield `"${expected}" became "${actual}"`;
    }
  },

  *"A result comes from a run that has returned it"({ futures }) {
    for (const { task, outcome } of futures) {
      if (!task || repeats(task) || outcome.state !== "NORMAL") continue;
      const run = task.runs.at(-1);
      if (!run || run.threw) yield `task ${task.id} has no such run`;
      const [, number] = /NORMAL: (\d+)\]/.exec(outcome.text) ?? [];
      if (number && Number(number) !== task.id) yield outcome.text;
    }
  },

  *"Progress arrives before the result"({ futures }) {
    for (const { task, outcome } of futures) {
      if (!task?.options.onProgress || outcome.state !== "NORMAL") continue;
      if (repeats(task)) continue;
      const reports = task.runs.at(-1)?.script.filter((one) =>
        one === "report"
      );
      if (task.progress.length < reports?.length) yield `task ${task.id}`;
    }
  },

  *"A task has all its attempts"(history) {
    for (const { task, outcome } of history.futures) {
      if (!task || repeats(task) || outcome.state !== "EXCEPTIONAL") continue;
      const run = task.runs.at(-1);
      if (!run || mayBeStopped(task)) continue;
      if (/RejectedExecutionError/.test(outcome.text) && !task.uses.length) {
        yield `task ${task.id} was refused after it had run`;
      }
      // An attempt that fails before the task's code is reached writes nothing down.
      const isExact = !task.options.timeout && history.exited.size === 0 &&
        !history.loadFailure && !history.mayHaveDied(run.thread) &&
        !history.tasks.values().some(({ how }) => how === "setup");
      const isOwn = runsIn(outcome.text).includes(run.name);
      const isShort = task.runs.length < (task.options.attempts ?? 1);
      if (isExact && isOwn && isShort && !history.declined.has(run.name)) {
        yield `task ${task.id} ran ${task.runs.length} times`;
      }
    }
  },

  *"A module that has failed to load is loaded again"(history) {
    const { futures, loadFailure, slack } = history;
    for (const { task, outcome } of futures) {
      const isLater = task?.submitted?.time > loadFailure?.time + slack;
      if (isLater && /could not connect/.test(outcome.text)) {
        yield `task ${task.id} failed with the old error`;
      }
    }
  },
};

/** A wrapper that holds a task back can only refuse it through its future. */
function endingOf({ refusal, future, runs, options }) {
  const text = refusal ?? future.outcome.text.replace(/^\w+\[/, "");
  const error = /(\w*Error): (\w+)/.exec(text)?.[0];
  const ending = error ?? /^\w+/.exec(text)[0];
  // A run can time out before it has written anything down.
  return options.timeout ? ending : `${ending} after ${runs.length} runs`;
}
