// Rule 3: every error that a task throws reaches its future or `onError`, once.

import { isLifecycle, mayBeStopped, repeats } from "../player/history.ts";

/** These keep their futures to themselves, and say which of the errors in them they pass on. */
const COMBINING = /^(map|invokeAll|invokeAny|broadcast|stream|stage)$/;

export const always = {
  *"onError hears of an error once"({ reports, runs }) {
    const names = reports.flatMap(({ runs }) => runs);
    for (const name of names) {
      // These errors fail other futures too, each of which is reported if no one reads it.
      const { how, isStageInput } = runs.get(name).task;
      const isPassedOn = /^(keep|stage|setup)$/.test(how) || isStageInput;
      const count = names.filter((other) => other === name).length;
      if (count > 1 && !isPassedOn) yield `${name}, ${count} times`;
    }
  },

  *"An error goes to onError, and not to the console"(
    { reports, runs, caught },
  ) {
    for (const { isPrinted, runs: names } of reports) {
      const hasOnError = (name) => {
        const { path, isStageInput, hook } = runs.get(name).task;
        // A chain that starts from a future that has been read has used no executor.
        const isReported = reports.some((one) =>
          !one.isPrinted && one.runs.includes(name)
        );
        // Nor has one that was made before a hook gave its future to an executor.
        const isOfChain = isStageInput &&
          (caught.has(name) || isReported || hook);
        return path.at(-1)?.options.onError && !isOfChain;
      };
      if (isPrinted && names.some(hasOnError)) yield names.join();
    }
  },
};

export const atEnd = {
  *"The error of an interrupted task is heard"(history) {
    for (const run of unheard(history)) {
      if (run.threw.isInterrupted) yield run.name;
    }
  },

  *"The error of a scope's fork is heard"(history) {
    for (const run of unheard(history)) {
      if (!run.threw.isInterrupted && run.task.scope) yield run.name;
    }
  },

  *"The error of a periodic run is heard"(history) {
    for (const { threw, task, name } of unheard(history)) {
      if (!threw.isInterrupted && task.how === "periodic") yield name;
    }
  },

  *"Every other error is heard"(history) {
    for (const { threw, task, name } of unheard(history)) {
      const isOther = !task.scope && task.how !== "periodic";
      if (!threw.isInterrupted && isOther) yield name;
    }
  },
};

function* unheard(history) {
  const heard = new Set([
    ...history.caught,
    ...history.reports.flatMap(({ runs }) => runs),
  ]);
  for (const run of history.runs.values()) {
    if (!run.threw || heard.has(run.name)) continue;
    const isOnHost = history.threads.kind === "virtual" ||
      run.thread === "main";
    if (!isOnHost && history.mayHaveDied(run.thread)) continue;
    if (
      !isFollowed(history, run) && !hasReachedAFuture(run) &&
      !hasReachedAUse(history, run.task)
    ) yield run;
  }
}

/** Whether another attempt has followed. One that fails before the task's code is reached writes nothing down. */
function isFollowed(history, run) {
  const { task } = run;
  if (!(task.options.attempts > 1)) return false;
  if (task.runs.at(-1) !== run) return true;
  const mayFailEarly = task.options.timeout || task.uses.length > 0 ||
    history.exited.size > 0 || history.hasInterrupts && !task.cancelled;
  const outcome = task.future?.outcome;
  return mayFailEarly && (!outcome || outcome.state === "EXCEPTIONAL");
}

/** The error of a value that was not made becomes that of its uses, and some of those may drop it as they would their own. */
function hasReachedAUse(history, maker) {
  return history.tasks.values().some((task) =>
    task.uses.some(({ id }) => id === maker.id) &&
    (COMBINING.test(task.how) || task.isStageInput ||
      task.scope?.options.joiner === "any-successful" ||
      hasReachedAUse(history, task))
  );
}

function hasReachedAFuture({ task, threw }) {
  if (isLifecycle(task)) return task.how === "setup";
  // A success makes up for the failures of the other forks.
  if (task.scope?.options.joiner === "any-successful") {
    const hasSucceeded = task.scope.forks.some(({ future }) =>
      future?.outcome.state === "NORMAL"
    );
    return hasSucceeded &&
      (!threw.isInterrupted || task.future.outcome.state === "EXCEPTIONAL");
  }
  if (repeats(task) && task.how !== "broadcast" && !task.isStageInput) {
    return false;
  }
  // A cancelled stage has no outcome to carry the error.
  const state = task.future?.outcome.state;
  if (task.how === "stage" && /^(CANCELLED|INTERRUPTED)$/.test(state)) {
    return false;
  }
  if (!COMBINING.test(task.how) && !task.isStageInput) return false;
  // `shutdownNow` cancels no future, so these two still hand out the error of a clean-up.
  const handsOutAll = /^(invokeAll|stage)$/.test(task.how) || task.isStageInput;
  return !threw.isInterrupted || handsOutAll && mayBeStopped(task);
}
