// Rule 1: every future, wait and `close()` settles, and means what it says when it does.

import { isLifecycle, mayBeStopped, poolOf } from "../player/history.ts";

export const always = {
  *"No task runs once its executor has terminated"({ runs }) {
    for (const run of runs.values()) {
      // The pool does not wait for a future that a user runs, nor for a run that it has given up.
      if (!run.end || run.isInterrupted || isRunByUser(run)) continue;
      const closed = run.task.path.find(({ terminated }) =>
        terminated?.at < run.end.at
      );
      if (closed) yield `${run.name} outlives ${closed.label}`;
    }
  },

  *"No task runs once whenStopped() or its scope has said so"({ runs }) {
    for (const { task, name, end } of runs.values()) {
      const stopped = task.stopped ?? task.scope?.closed;
      if (end && stopped?.at < end.at) yield `${name} went on`;
    }
  },

  *"close({ timeout }) ends soon after its timeout"(history) {
    for (const { timeout, began, ended, executor } of history.waits) {
      if (timeout === undefined || !ended) continue;
      const limit = began.time + timeout + history.long / 2 + history.slack;
      if (ended.time <= limit || hasUnstoppableRun(history, limit)) continue;
      yield `${executor.label} took ${Math.round(ended.time - began.time)} ms`;
    }
  },
};

export const atEnd = {
  *"An accepted task runs, or someone hears why not"(history) {
    for (const task of history.tasks.values()) {
      const isLost = task.how === "execute" && task.accepted && !task.future &&
        task.runs.length === 0 && history.reports.length === 0;
      if (isLost && !mayBeCancelled(task)) yield `task ${task.id}`;
    }
  },

  *"Nothing is cancelled without cause"(history) {
    for (const { task, outcome } of history.futures) {
      if (!task || !/^(CANCELLED|INTERRUPTED)$/.test(outcome.state)) continue;
      if (!mayBeCancelled(task)) yield `task ${task.id}`;
    }
  },

  *"A graceful shutdown keeps the values that accepted tasks use"(history) {
    for (const { task, outcome } of history.futures) {
      if (!task || !outcome.text.includes("which has disposed it")) continue;
      const [{ shutDown } = {}, ...others] = task.path;
      const isInTime = others.length === 0 && task.accepted?.at < shutDown?.at;
      const isOnce = /^(submit|execute)$/.test(task.how);
      if (isInTime && isOnce && !mayBeStopped(task)) yield `task ${task.id}`;
    }
  },

  *"No thread dies without cause"(history) {
    const hasCause = history.exited.size > 0 || history.hasInterrupts ||
      history.runs.values().some((run) => isLifecycle(run.task) && run.threw);
    if (hasCause || history.loadFailure) return;
    const outcomes = history.futures.map(({ outcome }) => outcome);
    for (const { text } of [...outcomes, ...history.reports]) {
      if (text.includes("ThreadDeathError")) yield text;
    }
  },
};

function isRunByUser({ thread, task }) {
  const policies = poolOf(task)?.policies;
  const isCallerRuns = policies?.has("caller-runs") &&
    !policies.has("function");
  return thread === "main" && !isCallerRuns;
}

/** Whether a task ignored its interrupt at that time, where the manual says that nothing kills it. */
function hasUnstoppableRun({ runs, threads }, time) {
  const kills = threads.kind === "subprocess" || threads.killAfter >= 0;
  return runs.values().some((run) =>
    (!kills || run.thread === "main") &&
    run.script.some((action) => action.startsWith("ignore")) &&
    run.start.time < time && !(run.end?.time < time)
  );
}

function mayBeCancelled(task) {
  if (task.cancelled || mayBeStopped(task)) return true;
  // A future that was refused is cancelled as the program winds down.
  if (task.refusal) return true;
  // The cancel of a stage reaches the futures that it waits for.
  if (task.isStageInput) return true;
  if (task.how === "fork" || task.uses.length > 0) return true;
  const { policies, shutDown } = poolOf(task);
  if (policies.has("discard") || policies.has("discard-oldest")) return true;
  const isScheduled = task.how === "schedule" || task.how === "periodic";
  const dropsAfterShutdown = isScheduled || policies.has("caller-runs") ||
    policies.has("function");
  return shutDown && dropsAfterShutdown || task.options.key !== undefined;
}
