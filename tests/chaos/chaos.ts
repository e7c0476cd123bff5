// Random submits, cancels, resizes, crashes and shutdowns. Each task counts its
// runs in shared memory, and a round ends by checking every count.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { errorLog, turn, until } from "../support/helpers.ts";
import { KINDS } from "../support/kinds.ts";

/** The counts reach a thread through its setup, so that tasks can use the ring. */
function setUp(runs) {
  globalThis.runs = runs;
}

function work(id, manner, _padding, { sleep, signal, report }) {
  Atomics.add(globalThis.runs, id, 1);
  if (manner === "throw") throw new RangeError(`${id}`);
  if (manner === "exit") Deno.exit();
  if (manner === "report") report(id);
  if (manner === "spin") { for (let i = 0; i < 2000 && !signal.aborted; i++); }
  if (manner === "await") return Promise.resolve(id);
  if (manner === "sleep") return sleep(1).then(() => id);
  return id;
}

/** Counts the runs of the tasks with refs, then the values made, then those disposed. */
function makeKept(counts) {
  Atomics.add(counts, 0, 1);
  Atomics.add(counts, 1, 1);
  return { counts, [Symbol.dispose]: () => Atomics.add(counts, 2, 1) };
}

function useKept({ counts }, shared) {
  Atomics.add(counts, 0, shared.one);
}

const MANNERS = ["throw", "report", "spin", "await"];
const TOO_LARGE_FOR_THE_RING = new Uint8Array(130_000);
const QUEUES = [
  () => new lib.LinkedBlockingQueue(),
  () => new lib.LinkedBlockingQueue(),
  () => new lib.ArrayBlockingQueue(500),
  () => new lib.PriorityBlockingQueue(),
];

/** One pool's life. Returns how many of its tasks ended in each way. */
export async function round(random, kind, size) {
  const runs = new Int32Array(new SharedArrayBuffer(4 * size));
  const { errors, onError } = errorLog();
  const pool = new lib.ThreadPoolExecutor({
    corePoolSize: 1 + random(3),
    maximumPoolSize: 3,
    keepAliveTime: 1 + random(50),
    workQueue: QUEUES[random(QUEUES.length)](),
    rejectionPolicy: random(2) ? "discard" : "discard-oldest",
    threadFactory: KINDS[kind]({ setup: lib.task(setUp, runs) }),
    onError,
  });
  const entries = [];
  let controller = new AbortController();
  /** True about `times` times in a round. */
  const rarely = (times) => random(size) < times;

  const submit = (id) => {
    const manner = kind !== "virtual" && rarely(2)
      ? "exit"
      : random(500) === 0
      ? "sleep"
      : MANNERS[random(40)];
    const padding = random(1000) === 0 ? TOO_LARGE_FOR_THE_RING : [id];
    const entry = { manner, settled: 0, progress: 0, mustNotRun: false };
    const options = manner === "report"
      ? { onProgress: () => entry.progress++ }
      : random(20) === 0
      ? { signal: controller.signal, priority: random(3) }
      : undefined;
    const task = lib.task(work, id, manner, random(4) ? 0 : padding);
    entry.future = pool.submit(task, options);
    const count = () => entry.settled++;
    entry.future.then(count, count);
    entries.push(entry);
  };
  const recent = () => entries.at(-1 - random(Math.min(entries.length, 300)));

  const refCounts = new Int32Array(new SharedArrayBuffer(12));
  const refUses = [];
  let kept;
  const useRefs = () => {
    if (!kept || random(4) === 0) {
      kept?.[Symbol.dispose]();
      kept = pool.keep(lib.task(makeKept, refCounts));
    }
    using shared = lib.share({ one: 1 });
    const future = pool.submit(lib.task(useKept, kept, shared));
    future.catch(() => {});
    refUses.push(future);
  };

  for (let id = 0; id < size; id++) {
    submit(id);
    if (random(200) === 0) useRefs();
    if (random(30) === 0) recent().future.cancel(random(2) === 0);
    if (random(100) === 0) {
      const entry = recent();
      entry.mustNotRun ||= pool.remove(entry.future);
    }
    if (random(1000) === 0) {
      controller.abort();
      controller = new AbortController();
    }
    if (rarely(4)) {
      pool.corePoolSize = 0;
      pool.maximumPoolSize = 1 + random(3);
      pool.corePoolSize = random(pool.maximumPoolSize + 1);
    }
    if (rarely(3)) pool.pause();
    if (random(200) === 0) await turn();
    if (random(400) === 0) {
      pool.resume();
      const { future } = recent();
      await until(() => future.isDone(), () => `${future} of ${pool}`);
    }
  }

  const abrupt = random(2) === 0;
  const neverStarted = new Set(abrupt ? pool.shutdownNow() : []);
  pool.shutdown();
  await until(() => pool.isTerminated(), () => `the end of ${pool}`);
  await turn();
  const tally = { returned: 0, threw: 0, died: 0, cancelled: 0 };
  entries.forEach((entry, id) => {
    entry.mustNotRun ||= neverStarted.has(entry.future);
    tally[check(entry, id, runs[id], abrupt)]++;
  });
  const total = runs.reduce((sum, count) => sum + count);
  const [refRuns, made, disposed] = refCounts;
  const mayHaveDied = entries.some(({ manner }, id) =>
    manner === "exit" && runs[id]
  );
  assert(refUses.every((future) => future.isDone()));
  assert(
    mayHaveDied ? disposed <= made : disposed === made,
    `${made} values were made, and ${disposed} disposed`,
  );
  checkReports(errors, entries, runs);
  // A task that is interrupted while its code is on the way is run all the same.
  // Only one that is interrupted while its shared value is on the way is not.
  const unrun = pool.completedTaskCount - total - refRuns;
  const interrupted = refUses.filter((future) =>
    future.state === "EXCEPTIONAL" &&
    future.exceptionNow() instanceof lib.InterruptedError
  );
  assert.equal(unrun, interrupted.length);
  return tally;
}

/** `onError` hears only of lost values, and of tasks that failed after a cancel, each at most once. */
function checkReports(errors, entries, runs) {
  const unheard = new Set(
    entries.keys().filter((id) => runs[id] && entries[id].future.isCancelled()),
  );
  for (const error of errors) {
    const isOfValues = /kept values? (is|are) lost/.test(error.message);
    if (
      isOfValues &&
      entries.some(({ manner }, id) => manner === "exit" && runs[id])
    ) continue;
    const id = error instanceof lib.ThreadDeathError
      ? unheard.values().find((id) => entries[id].manner === "exit")
      : Number(error.message);
    assert(unheard.delete(id), error);
  }
}

function check(entry, id, runs, abrupt) {
  const { future, manner } = entry;
  const expect = (holds) => {
    if (!holds) {
      assert.fail(`Task ${id} ran ${runs} times: ${Deno.inspect(entry)}`);
    }
  };
  expect(entry.settled === 1);
  if (future.isCancelled()) {
    expect(runs <= (entry.mustNotRun ? 0 : 1));
    return "cancelled";
  }
  expect(runs === 1 && !entry.mustNotRun);
  if (future.state === "NORMAL") {
    expect(
      future.resultNow() === id && manner !== "throw" && manner !== "exit",
    );
    expect(entry.progress === (manner === "report" ? 1 : 0));
    return "returned";
  }
  const error = future.exceptionNow();
  if (manner === "exit") {
    expect(error instanceof lib.ThreadDeathError);
    return "died";
  }
  expect(
    manner === "throw"
      ? error.message === `${id}`
      : abrupt && error instanceof lib.InterruptedError,
  );
  return "threw";
}
