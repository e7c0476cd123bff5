// A run that the pool has stopped waiting for, and whose code goes on.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import * as lib from "../../mod.ts";
import { failure, turn, until } from "../support/helpers.ts";
import { ALL, FileGate, testOn, WORKERS } from "../support/kinds.ts";

const { Executors, task } = lib;

/** The kinds of thread that the pool cannot kill. */
const UNKILLABLE = ["virtual", "carriers"];
const TIMEOUT = 60_000;

/** Ignores its interrupt, and throws once the gate is open. */
const stubborn = (gate, ...more) =>
  task(
    async (path) => {
      Deno.writeTextFileSync(`${path}.started`, "+", { append: true });
      while (!await Deno.stat(`${path}.open`).catch(() => {})) {
        await new Promise((resolve) => setTimeout(resolve, 2));
      }
      throw new Error("stray");
    },
    gate.path,
    ...more,
  );

const startsOf = (gate) => Deno.readTextFileSync(`${gate.path}.started`).length;

/** Lets the task time out, and waits until the pool has given it up. */
async function giveUp(pool, clock, gate) {
  await gate.started();
  const before = pool.completedTaskCount;
  await until(async () => {
    await clock.advance(TIMEOUT);
    return pool.completedTaskCount > before;
  });
}

testOn(
  UNKILLABLE,
  "whenStopped waits for the code of a task that was given up",
  async ({ newPool, errors }) => {
    const [clock, gate] = [new lib.ManualClock(), new FileGate()];
    const pool = newPool(2, {}, { clock });
    const future = pool.submit(stubborn(gate), { timeout: TIMEOUT });
    let hasStopped = false;
    const stopped = future.whenStopped().then(() => hasStopped = true);
    await giveUp(pool, clock, gate);
    assert(await failure(future) instanceof lib.TimeoutError);
    await turn();
    assert.equal(hasStopped, false);
    gate.open();
    await stopped;
    assert.equal(errors.at(-1).message, "stray");
  },
);

testOn(
  ALL.filter((kind) => !UNKILLABLE.includes(kind)),
  "whenStopped resolves when the thread of a killed task has exited",
  async ({ newPool }) => {
    const [clock, gate] = [new lib.ManualClock(), new FileGate()];
    const pool = newPool(1, {}, { clock });
    const future = pool.submit(stubborn(gate), { timeout: TIMEOUT });
    await giveUp(pool, clock, gate);
    await failure(future);
    await future.whenStopped();
    assert(pool.stats().threads.every(({ name }) => !name.endsWith("-1")));
  },
);

for (const attempts of [1, 2]) {
  testOn(
    UNKILLABLE,
    `a periodic task with ${attempts} attempts waits for a run that was given up`,
    async ({ factory }) => {
      const [clock, gate] = [new lib.ManualClock(), new FileGate()];
      await using pool = Executors.newScheduledThreadPool(2, {
        clock,
        threadFactory: factory(),
        onError() {},
      });
      using _job = pool.scheduleWithFixedDelay(stubborn(gate), 0, 10, {
        timeout: TIMEOUT,
        continueOnError: true,
        attempts,
      });
      await giveUp(pool, clock, gate);
      await clock.advance(TIMEOUT);
      await pool.submit(() => {});
      assert.equal(startsOf(gate), 1);
      gate.open();
      await until(async () => {
        await clock.advance(10);
        return startsOf(gate) > 1;
      });
    },
  );
}

testOn(
  ["carriers"],
  "the next call on a kept object waits for one that was given up",
  async ({ newPool }) => {
    const [clock, gate] = [new lib.ManualClock(), new FileGate()];
    const pool = newPool(2, {}, { clock });
    using kept = pool.keep(() => ({}));
    const first = pool.submit(stubborn(gate, kept), { timeout: TIMEOUT });
    const second = pool.submit(task(() => "second", kept));
    await giveUp(pool, clock, gate);
    await failure(first);
    await pool.broadcast(() => {});
    assert.equal(second.isDone(), false);
    gate.open();
    assert.equal(await second, "second");
  },
);

testOn(
  ALL,
  "whenStopped of a CompletableFuture waits for its task",
  async ({ newPool }) => {
    const { CompletableFuture } = lib;
    const [pool, gate] = [newPool(), new FileGate()];
    await CompletableFuture.completedFuture(1).whenStopped();
    await CompletableFuture.supplyAsync(() => 1, pool).whenStopped();

    const future = CompletableFuture.supplyAsync(gate.task, pool);
    let hasStopped = false;
    const stopped = future.whenStopped().then(() => hasStopped = true);
    await gate.started();
    future.cancel(false);
    await turn();
    assert.equal(hasStopped, false);
    gate.open();
    await stopped;
  },
);

testOn(
  ALL,
  "a task that was given up counts against a limit until it has stopped, and not through its pause",
  async ({ kind, newPool }) => {
    const [clock, gate] = [new lib.ManualClock(), new FileGate()];
    const pool = newPool(2, {}, { clock });
    const tenant = Executors.limitedExecutor(pool, { concurrency: 1 });
    const backoff = { hours: 10_000 };
    tenant.submit(stubborn(gate), { timeout: TIMEOUT, attempts: 2, backoff });
    const next = tenant.submit(() => "next");
    await giveUp(pool, clock, gate);
    if (UNKILLABLE.includes(kind)) {
      await pool.submit(() => {});
      assert.equal(next.isDone(), false);
      gate.open();
    }
    assert.equal(await next, "next");
  },
);

testOn(
  UNKILLABLE,
  "a kept object is not disposed under a call that was given up, and on the caller's thread it is afterwards",
  async ({ kind, newPool }) => {
    const [clock, gate] = [new lib.ManualClock(), new FileGate()];
    const pool = newPool(2, {}, { clock });
    const path = `${gate.path}.disposed`;
    using kept = pool.keep(task((path) => ({
      [Symbol.dispose]: () => Deno.writeTextFileSync(path, ""),
    }), path));
    const call = pool.submit(stubborn(gate, kept), { timeout: TIMEOUT });
    await giveUp(pool, clock, gate);
    await failure(call);
    await pool.close();
    assert.equal(existsSync(path), false);
    gate.open();
    await call.whenStopped();
    assert.equal(existsSync(path), kind === "virtual");
  },
);

testOn(
  WORKERS,
  "a task whose thread has died has not stopped while a fork that was stolen from it runs",
  async ({ factory }) => {
    await using pool = Executors.newWorkStealingPool(2, {
      threadFactory: factory(),
      onError() {},
    });
    const gate = new FileGate();
    const word = new Int32Array(new SharedArrayBuffer(4));
    const future = pool.submit(task(
      (word, path, { fork }) => {
        fork(
          async (word, path) => {
            Atomics.store(word, 0, 1);
            while (!await Deno.stat(`${path}.open`).catch(() => {})) {
              await new Promise((resolve) => setTimeout(resolve, 2));
            }
            Atomics.store(word, 0, 2);
          },
          word,
          path,
        );
        while (Atomics.load(word, 0) === 0);
        Deno.exit(1);
      },
      word,
      gate.path,
    ));
    const atStop = future.whenStopped().then(() => Atomics.load(word, 0));
    assert(await failure(future) instanceof lib.ThreadDeathError);
    await turn();
    gate.open();
    assert.equal(await atStop, 2);
  },
);

Deno.test("a run on the caller's thread is given up too, so that its attempts and its pool go on", async () => {
  const [clock, gate, errors] = [new lib.ManualClock(), new FileGate(), []];
  const pool = new lib.ThreadPoolExecutor({
    corePoolSize: 1,
    workQueue: new lib.SynchronousQueue(),
    rejectionPolicy: "caller-runs",
    threadFactory: Executors.virtualThreadFactory(),
    onError: (error) => errors.push(error.message),
    clock,
  });
  pool.execute(() => {});
  const future = pool.submit(stubborn(gate), { timeout: TIMEOUT, attempts: 2 });
  const [error, closed] = [failure(future), pool.close()];
  await until(() => clock.advance(TIMEOUT).then(() => pool.isTerminated()));
  await closed;
  assert(await error instanceof lib.TimeoutError);
  assert.equal(startsOf(gate), 2);
  gate.open();
  await future.whenStopped();
  assert.equal(errors.filter((message) => message === "stray").length, 2);
});

Deno.test("a run that was given up does not time out the next attempt when it ends", async () => {
  const clock = new lib.ManualClock();
  const threadFactory = Executors.virtualThreadFactory();
  await using pool = Executors.newFixedThreadPool(1, {
    threadFactory,
    clock,
    onError() {},
  });
  const attempts = [];
  const future = pool.submit(
    () => new Promise((resolve) => attempts.push(resolve)),
    { timeout: TIMEOUT, attempts: 2 },
  );
  await until(() => attempts.length === 1);
  await clock.advance(TIMEOUT);
  await until(() => clock.advance(1000).then(() => attempts.length === 2));
  attempts[0]("first");
  await turn();
  attempts[1]("second");
  assert.equal(await future, "second");
});
