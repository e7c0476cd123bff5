// What must hold once a scenario's pool has terminated.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";

const LETHAL = ["exit", "exit-later", "hang"];

/** Returns how many tasks ended in each way. */
export async function check(run, work) {
  const starts = work.starts();
  const tally = {};
  for (const entry of run.entries) {
    const expect = (holds, rule) =>
      assert(holds, `${rule}: ${Deno.inspect(entry)}, starts ${starts}`);
    const runCount = starts.filter((id) => id === entry.id).length;
    expect(runCount <= 1, "A task runs at most once");
    const way = checkEntry(run, entry, runCount, expect);
    tally[way] = (tally[way] ?? 0) + 1;
  }
  checkOrder(run, starts);
  for (const { outcome } of run.broadcasts) checkBroadcast(run, outcome);
  for (const error of run.log.errors) {
    assert(
      error instanceof lib.ThreadDeathError && mayLoseThreads(run),
      `onError was told of ${Deno.inspect(error)}`,
    );
  }
  for (const entry of run.entries) if (entry.wasTakenBack) await rerun(entry);
  return tally;
}

/** With `killAfter`, a slow machine can lose a thread to any interrupt. */
function mayLoseThreads({ spec, entries, wasStopped }) {
  return spec.kind !== "virtual" && (wasStopped ||
    entries.some(({ manner, mayBeCancelled }) =>
      LETHAL.includes(manner) || manner === "wait" || mayBeCancelled
    ));
}

function checkEntry(run, entry, runCount, expect) {
  const { id, future, manner, refusal } = entry;
  if (!future) {
    expect(isRejection(refusal), "Only a policy refuses");
    expect(runCount === 0 && entry.isUntouched, "A refusal changes nothing");
    return "refused";
  }
  expect(entry.settled === 1, "A future settles once");
  expect(entry.progress.every((value) => value === id), "Progress is its own");
  if (future.isCancelled()) {
    const discards = run.spec.type !== "work-stealing" &&
      !["abort", "function"].includes(run.spec.policy);
    expect(
      entry.mayBeCancelled || run.wasStopped || discards,
      "Nothing is cancelled without cause",
    );
    expect(
      !entry.wasTakenBack || runCount === 0,
      "What is taken back never ran",
    );
    return entry.wasTakenBack ? "taken back" : "cancelled";
  }
  expect(!entry.wasTakenBack, "What is taken back is cancelled");
  if (future.state === "NORMAL") {
    expect(runCount === 1, "A result comes from a run");
    expect(`${future.resultNow()}` === `${id},${id}`, "Arguments are its own");
    expect(entry.progress.length === +(manner === "report"), "Progress comes");
    return "returned";
  }
  const error = future.exceptionNow();
  if (isRejection(error)) {
    expect(entry.via === "serial" && runCount === 0, "Only a late turn fails");
    return "refused";
  }
  if (error instanceof lib.ThreadDeathError) {
    expect(mayLoseThreads(run), "No thread dies without cause");
    return "died";
  }
  if (error instanceof lib.TimeoutError) {
    expect(
      manner === "wait" || manner === "hang",
      "Only a long task times out",
    );
    return "timed out";
  }
  const wasStopped = error instanceof lib.InterruptedError ||
    manner === "fork" && error instanceof lib.CancellationError;
  const isOwn = manner === "throw"
    ? error.message === `${id}`
    : manner === "throw-odd" && error.message.id === id;
  expect(isOwn || wasStopped && run.wasStopped, "A failure is its own");
  return "threw";
}

function checkBroadcast(run, outcome) {
  const holds = Array.isArray(outcome)
    ? new Set(outcome).size === outcome.length
    : outcome instanceof lib.ThreadDeathError
    ? mayLoseThreads(run)
    : outcome instanceof lib.CancellationError
    ? run.wasStopped
    : isRejection(outcome);
  assert(holds, `A broadcast gave ${Deno.inspect(outcome)}`);
}

function isRejection(error) {
  return error instanceof lib.RejectedExecutionError ||
    error?.constructor.name === "Refusal";
}

/** Tasks start in the order of their calls: through a serial executor, with one key, and on a pool of one thread. */
function checkOrder({ spec, entries, wasParallel, log }, starts) {
  const hasQueue = spec.type === "plain";
  const byPriority = hasQueue && spec.queue === "priority";
  const mayRunOnCaller = hasQueue && spec.policy === "caller-runs";
  // The pool gives up on an interrupted task whose carrier stalls, and goes on.
  const gaveUp = spec.kind === "carriers" &&
    log.errors.some((error) => /runs on after its interrupt/.test(error));
  const started = starts.map((id) => entries[id])
    .filter(({ future }) => !gaveUp || future.state === "NORMAL");
  started.forEach((first, i) => {
    for (const second of started.slice(i + 1)) {
      if (second.returnedAt > first.calledAt) continue;
      const both = (test) => test(first) && test(second);
      const isDirect = both(({ via }) =>
        via !== "serial" && via !== "schedule"
      );
      const hasOneKey = first.affinity !== undefined &&
        first.affinity === second.affinity;
      // An urgent task waits behind its key, like any other.
      const isByPriority = byPriority &&
        (first.priority > second.priority || second.affinity !== undefined);
      const isOrdered = both(({ via }) => via === "serial") || isDirect &&
          (hasOneKey || !wasParallel && !mayRunOnCaller && !isByPriority);
      const about = ({ id, via, payload, priority, affinity, from }) =>
        JSON.stringify({ id, via, payload, priority, affinity, from });
      assert(
        !isOrdered,
        `${about(first)} overtook ${about(second)}: ${starts}`,
      );
    }
  });
}

/** A task that was taken back can run elsewhere, with all its arguments. */
async function rerun({ id, future, manner }) {
  if (!["return", "sleep", "exit", "exit-later"].includes(manner)) return;
  const again = new lib.FutureTask(future.task);
  new lib.DirectExecutor().execute(again);
  assert.deepEqual(await again, [id, id]);
}
