import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { errorLog, failure, until } from "../support/helpers.ts";
import { ALL, REMOTE, testOn, WORKERS } from "../support/kinds.ts";

const { callback, Executors, task } = lib;

/** A task that fails until its run number `good`, and the runs that it has begun. */
function flaky(good) {
  const runs = [];
  const work = task(
    async (count, good, list) => {
      const run = await count(list.push(0));
      if (run < good) throw new RangeError(`run ${run}`);
      return run;
    },
    callback((length) => runs.push(length)),
    good,
    [],
  );
  return { work, runs };
}

testOn(
  ALL,
  "each attempt has fresh arguments, the pause doubles, and it holds no thread",
  async ({ newPool }) => {
    const clock = new lib.ManualClock();
    const pool = newPool(1, {}, { clock });
    const { work, runs } = flaky(3);
    const future = pool.submit(work, { attempts: 5, backoff: 100 });
    for (const [count, pause] of [[1, 100], [2, 200]]) {
      await until(() => pool.completedTaskCount === 2 * count - 1);
      await clock.advance(pause - 1);
      await pool.submit(() => {});
      assert.equal(runs.length, count);
      await clock.advance(1);
    }
    assert.deepEqual([await future, runs, pool.stats().failedCount], [3, [
      1,
      1,
      1,
    ], 2]);
  },
);

testOn(
  ALL,
  "the future fails with the last error, and close waits for it",
  async ({ newPool }) => {
    const pool = newPool();
    const error = failure(
      pool.submit(flaky(9).work, { attempts: 3, backoff: 1 }),
    );
    await pool.close();
    assert.equal((await error).message, "run 3");
  },
);

testOn(ALL, "a timeout is for each attempt", async ({ newPool }) => {
  const names = [];
  const retryIf = (error, attempt) => names.push(`${error.name} ${attempt}`);
  const future = newPool().submit(({ sleep }) => sleep({ hours: 1 }), {
    attempts: 3,
    timeout: 5,
    retryIf,
  });
  assert(await failure(future) instanceof lib.TimeoutError);
  assert.deepEqual(names, ["TimeoutError 1", "TimeoutError 2"]);
});

testOn(REMOTE, "a thread's death is a failed attempt", async ({ newPool }) => {
  let runs = 0;
  const dying = task(
    async (count) => await count() < 2 ? process.exit() : "lived",
    callback(() => ++runs),
  );
  assert.equal(await newPool().submit(dying, { attempts: 2 }), "lived");
});

for (const how of ["cancel", "shutdownNow"]) {
  Deno.test(`${how} during a pause ends the attempts`, async () => {
    await using pool = Executors.newFixedThreadPool(1);
    const { work, runs } = flaky(2);
    const future = pool.submit(work, { attempts: 2, backoff: { hours: 1 } });
    await until(() => pool.completedTaskCount === 1);
    if (how === "cancel") future.cancel();
    else assert.deepEqual(pool.shutdownNow(), [future]);
    await future.whenStopped();
    assert.deepEqual([future.isCancelled(), runs.length], [true, 1]);
  });
}

Deno.test("a retryIf that says no or throws leaves the task's own error", async () => {
  const { errors, onError } = errorLog();
  await using pool = Executors.newVirtualThreadPerTaskExecutor({ onError });
  for (const retryIf of [() => false, () => assert.fail("in retryIf")]) {
    const error = await failure(
      pool.submit(flaky(2).work, { attempts: 2, retryIf }),
    );
    assert.equal(error.message, "run 1");
  }
  assert.deepEqual(errors.map(({ message }) => message), ["in retryIf"]);
});

Deno.test("map, bind, keep and schedule retry too", async () => {
  await using pool = Executors.newScheduledThreadPool(1);
  const options = { attempts: 2 };
  assert.deepEqual(
    await Array.fromAsync(pool.map([2], (good) => flaky(good).work, options)),
    [2],
  );
  assert.equal(await pool.schedule(flaky(2).work, 1, options), 2);
  using kept = pool.keep(flaky(2).work, options);
  assert.equal(await kept.get(), 2);
  using counter = pool.keep(() => ({
    runs: 0,
    next() {
      return ++this.runs < 2 ? Promise.reject(0) : this.runs;
    },
  }));
  assert.equal(await pool.bind(counter, options).next(), 2);
});

Deno.test("on a user's own executor, each attempt goes through execute", async () => {
  let count = 0;
  class Own extends lib.AbstractExecutorService {
    execute(future) {
      count++;
      queueMicrotask(() => future.run());
    }
  }
  assert.deepEqual([
    await new Own().submit(flaky(3).work, { attempts: 3 }),
    count,
  ], [3, 3]);
});

Deno.test("bad options of retrying are refused before anything is submitted", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  const buffer = new ArrayBuffer(8);
  const submit = (options) => () =>
    pool.submit(task(() => {}, buffer), options);
  assert.throws(submit({ attempts: 0 }), /attempts must be.*received 0/);
  assert.throws(submit({ backoff: -1 }), /backoff/);
  assert.throws(submit({ retryIf: 1 }), /retryIf/);
  assert.throws(
    submit({ attempts: 2, transfer: [buffer] }),
    /must not be given with transfer/,
  );
  assert.throws(() => pool.stream(() => [], { attempts: 2 }), /a stream/);
  assert.throws(() => pool.map([], () => {}, { attempts: 1.5 }), /attempts/);
  assert.deepEqual([buffer.byteLength, pool.taskCount], [8, 0]);
});

Deno.test("retryIf is still asked when an executor passes the future on with options of its own", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  class Urgent extends lib.AbstractExecutorService {
    execute(future) {
      pool.execute(future, { priority: 1 });
    }
  }
  const asked = [];
  const result = await new Urgent().submit(() => {
    if (!globalThis.hasFailed) throw globalThis.hasFailed = new Error("first");
    return "second";
  }, { attempts: 2, retryIf: (error) => asked.push(error.message) });
  assert.deepEqual([result, asked], ["second", ["first"]]);
});

testOn(
  WORKERS,
  "an attempt that has failed, unknown to the host, neither ends the future nor stops a cancel",
  async ({ newPool, errors }) => {
    const pool = newPool();
    await pool.submit(() => {});
    const words = new Int32Array(new SharedArrayBuffer(8));
    const future = pool.submit(
      task((words) => {
        Atomics.add(words, 0, 1);
        throw new Error("down");
      }, words),
      { attempts: 5 },
    );
    // The worker starts this only when it has ended the attempt.
    const marker = task((words) => {
      Atomics.store(words, 1, 1);
      Atomics.notify(words, 1);
    }, words);
    const isKnownToEnd = pool.submit(marker);
    Atomics.wait(words, 1, 0);
    assert.equal(future.isDone(), false);
    assert(future.cancel());
    await Promise.all([future.whenStopped(), isKnownToEnd]);
    assert.deepEqual([words[0], errors.map(String)], [1, ["Error: down"]]);
  },
);

Deno.test("attempts with no pause between them let timers run", async () => {
  let hasFired = false;
  setTimeout(() => hasFired = true);
  const future = new lib.FutureTask(() => assert(hasFired));
  new lib.DirectExecutor().execute(future, { attempts: Infinity });
  await future;
});

Deno.test("shutdownNow from retryIf leaves the task its own error", async () => {
  const pool = Executors.newVirtualThreadPerTaskExecutor();
  const future = pool.submit(flaky(9).work, {
    attempts: 2,
    retryIf: () => Boolean(pool.shutdownNow()),
  });
  assert.equal((await failure(future)).message, "run 1");
  await pool.close();
});

Deno.test("the failure of a periodic run that is between attempts is reported at shutdown", async () => {
  const { errors, onError } = errorLog();
  const pool = Executors.newScheduledThreadPool(1, {
    threadFactory: Executors.virtualThreadFactory(),
    onError,
  });
  pool.scheduleAtFixedRate(flaky(9).work, 0, { hours: 1 }, {
    attempts: 2,
    backoff: { hours: 1 },
  });
  await until(() => pool.completedTaskCount === 1);
  await pool.close();
  assert.deepEqual(errors.map(String), ["RangeError: run 1"]);
});

Deno.test("an async retryIf is awaited", async () => {
  const { errors, onError } = errorLog();
  await using pool = Executors.newVirtualThreadPerTaskExecutor({ onError });
  const lastRun = async (retryIf) => {
    const future = pool.submit(flaky(9).work, { attempts: 4, retryIf });
    return (await failure(future)).message;
  };
  assert.equal(await lastRun(() => Promise.resolve(false)), "run 1");
  assert.equal(
    await lastRun((_, attempt) => Promise.resolve(attempt < 3)),
    "run 3",
  );
  assert.equal(
    await lastRun(() => Promise.reject(new Error("unsure"))),
    "run 1",
  );
  assert.deepEqual(errors.splice(0).map(String), ["Error: unsure"]);

  const [asked, answer] = [Promise.withResolvers(), Promise.withResolvers()];
  const { work, runs } = flaky(9);
  const future = pool.submit(work, {
    attempts: 2,
    retryIf: () => (asked.resolve(), answer.promise),
  });
  await asked.promise;
  future.cancel();
  answer.resolve(true);
  await pool.close();
  assert.deepEqual([runs.length, errors.map(String)], [1, [
    "RangeError: run 1",
  ]]);
});

Deno.test("retryAfter gives the pause, or leaves it to backoff", async () => {
  const clock = new lib.ManualClock();
  await using pool = Executors.newVirtualThreadPerTaskExecutor({ clock });
  const [began, starts] = [clock.now(), []];
  const pauses = [{ seconds: 2 }, undefined, 0];
  const work = () => {
    const count = starts.push(clock.now() - began);
    if (count < 4) throw { pause: pauses[count - 1], count };
  };
  const retryAfter = ({ pause, count }, attempt) => {
    assert.equal(attempt, count);
    return pause;
  };
  const results = pool.map([1], () => work, {
    attempts: 4,
    backoff: 10,
    retryAfter,
  });
  const ended = Array.fromAsync(results);
  await clock.advance(5000);
  await ended;
  assert.deepEqual(starts, [0, 2000, 2020, 2020]);
});

Deno.test("if retryAfter throws or gives a bad duration, onError is told and the task's error stands", async () => {
  const { errors, onError } = errorLog();
  await using pool = Executors.newVirtualThreadPerTaskExecutor({ onError });
  const faults = [
    ...[-1, NaN, Infinity, "5", null].map((pause) => () => pause),
    () => Promise.reject(new Error("async")),
    () => assert.fail("retryAfter"),
  ];
  for (const retryAfter of faults) {
    const future = pool.submit(flaky(9).work, { attempts: 3, retryAfter });
    assert.equal((await failure(future)).message, "run 1");
    assert.equal(errors.length, 1);
    assert.match(errors.pop().message, /retryAfter/);
  }
  assert.throws(() => pool.submit(() => {}, { retryAfter: 5 }), /retryAfter/);
});

Deno.test("a future that retryIf gives to an executor, or runs, has no extra attempt", async () => {
  await using pool = Executors.newVirtualThreadPerTaskExecutor();
  const { work, runs } = flaky(9);
  const future = new lib.FutureTask(work);
  const retryIf = () => {
    pool.execute(future);
    future.run();
    return true;
  };
  pool.execute(future, { attempts: 3, retryIf });
  assert.equal((await failure(future)).message, "run 3");
  assert.equal(runs.length, 3);
});

Deno.test("an abort from within retryIf leaves the error to onError, whatever the answer", async () => {
  const { errors, onError } = errorLog();
  await using pool = Executors.newVirtualThreadPerTaskExecutor({ onError });
  for (
    const answer of [true, false, Promise.resolve(true), Promise.resolve(false)]
  ) {
    const stop = new AbortController();
    const future = pool.submit(flaky(9).work, {
      attempts: 3,
      signal: stop.signal,
      retryIf: () => (stop.abort(), answer),
    });
    await future.whenStopped();
    assert(future.isCancelled());
    assert.deepEqual(errors.splice(0).map(String), ["RangeError: run 1"]);
  }
});

Deno.test("an attempt's error that a stop leaves over goes to the onError of the pool that ran it", async () => {
  const [clock, errors] = [new lib.ManualClock(), []];
  await using pool = lib.Executors.newVirtualThreadPerTaskExecutor({
    clock,
    onError: (error) => errors.push(error.message),
  });
  const own = { execute: (future) => pool.execute(future) };
  const limited = lib.Executors.limitedExecutor(own, {
    rate: { tasks: 1, per: { hours: 1 } },
  });
  limited.submit(() => assert.fail("first"), { attempts: 2 });
  await until(() => limited.stats().queueSize === 1);
  limited.shutdownNow();
  assert.deepEqual(errors, ["first"]);
});
