// A timeout measures the task, and stays armed until its code has stopped.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import * as lib from "../../mod.ts";
import { failure, folder, range, turn, until } from "../support/helpers.ts";
import { ALL, REMOTE, submitAndStart, testOn } from "../support/kinds.ts";

const { ManualClock, task } = lib;

/** Keeps this thread from its event loop until `condition` holds. */
function blockUntil(condition) {
  const word = new Int32Array(new SharedArrayBuffer(4));
  while (!condition()) Atomics.wait(word, 0, 0, 2);
}

testOn(
  REMOTE,
  "a timeout's force outlasts a cancel and an abort",
  async ({ newPool }) => {
    const clock = new ManualClock();
    const pool = newPool(1, {}, { clock });
    const hang = ({ report }) => new Promise(() => report(0));
    const stop = new AbortController();
    for (
      const giveUp of [
        (f) => f.cancel(false),
        (f) => f.cancel(),
        () => stop.abort(),
      ]
    ) {
      const options = { timeout: 60_000, signal: stop.signal };
      giveUp((await submitAndStart(pool, hang, options)).future);
      const next = pool.submit(() => 1);
      await clock.advance(61_000);
      await until(() => next.isDone());
      assert.equal(await next, 1);
    }
  },
);

testOn(
  ALL,
  "a task that was cancelled without an interrupt gets one at its timeout",
  async ({ newPool }) => {
    const clock = new ManualClock();
    const pool = newPool(1, {}, { clock });
    const wait = ({ report, sleep }) => (report(0), sleep(Infinity));
    const { future } = await submitAndStart(pool, wait, { timeout: 60_000 });
    future.cancel(false);
    await clock.advance(60_000);
    await until(() => pool.activeCount === 0);
    assert.equal(future.state, "CANCELLED");
  },
);

testOn(
  REMOTE,
  "a busy caller does not time out a task that ended in time",
  async ({ newPool }) => {
    await using dir = await folder();
    const pool = newPool(2);
    const timeout = 1500;
    const work = async (path, size, { report, sleep }) => {
      report(0);
      while (!await Deno.stat(path).catch(() => {})) await sleep(1);
      Deno.writeTextFileSync(`${path}.${size}`, "");
      return new Uint8Array(size);
    };
    const path = `${dir.path}/go`;
    const sizes = [1, 2_000_000];
    await pool.invokeAll(sizes.map(() => () => {}));
    const started = await Promise.all(
      sizes.map((size) =>
        submitAndStart(pool, task(work, path, size), { timeout })
      ),
    );
    const deadline = performance.now() + timeout;
    await Deno.stat(dir.path);
    Deno.writeTextFileSync(path, "");
    blockUntil(() =>
      sizes.every((size) => existsSync(`${path}.${size}`)) &&
      performance.now() > deadline
    );
    for (const [i, { future }] of started.entries()) {
      assert.equal((await future).length, sizes[i]);
    }
  },
);

testOn(
  ["Web Worker"],
  "nor does it time out a wait for one",
  async ({ newPool }) => {
    let now = 0;
    let fire;
    const clock = {
      now: () => now,
      setTimer: (call) => (fire = call, () => {}),
    };
    const pool = newPool(1, {}, { clock });
    for (
      const start of [
        () => pool.submit(() => 1).get({ timeout: 5 }),
        () => pool.invokeAny([() => 1], { timeout: 5 }),
      ]
    ) {
      await pool.submit(() => 1);
      await turn();
      const newTaskFor = pool.newTaskFor;
      let future;
      pool.newTaskFor = (task) => future = newTaskFor(task);
      const waiting = start();
      blockUntil(() => future.state !== "NEW");
      now += 5;
      fire();
      assert.equal(await waiting, 1);
    }
  },
);

Deno.test("invokeAll and invokeAny keep their deadline and their signal while they submit", async () => {
  let now = 0;
  await using pool = new lib.ThreadPoolExecutor({
    corePoolSize: 0,
    workQueue: new lib.SynchronousQueue(),
    rejectionPolicy: "caller-runs",
    threadFactory: { newThread: () => null },
    clock: { now: () => now },
  });
  const slow = range(10).map(() => () => void (now += 20));
  const futures = await pool.invokeAll(slow, { timeout: 50 });
  assert.deepEqual(
    futures.map((future) => future.isCancelled()),
    range(10).map((i) => i >= 3),
  );

  now = 0;
  const failing = slow.map((step) => () => JSON.parse(step()));
  const error = await failure(pool.invokeAny(failing, { timeout: 50 }));
  assert.deepEqual([error.name, now], ["TimeoutError", 60]);

  now = 0;
  const stop = new AbortController();
  const aborting = pool.invokeAll([() => stop.abort(), ...slow], {
    signal: stop.signal,
  });
  assert.deepEqual([(await failure(aborting)).name, now], ["AbortError", 0]);
});
