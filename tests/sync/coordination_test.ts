import assert from "node:assert/strict";
import {
  BrokenBarrierError,
  CountDownLatch,
  CyclicBarrier,
  Exchanger,
  Semaphore,
  TimeoutError,
} from "../../mod.ts";
import { failure } from "../support/helpers.ts";
import { isPending, times } from "./support.ts";

Deno.test("a latch releases every waiter at zero, and stays open", async () => {
  const latch = new CountDownLatch(2);
  const waiting = times(3, () => latch.await());
  latch.countDown();
  assert(await isPending(Promise.race(waiting)));
  latch.countDown();
  latch.countDown();
  await Promise.all([...waiting, latch.await({ timeout: 0 })]);
  assert.equal(latch.count, 0);
});

Deno.test("counts that are not whole or not in range are refused", () => {
  for (const Class of [CountDownLatch, CyclicBarrier, Semaphore]) {
    for (const bad of [2.5, NaN, Infinity, 2 ** 31]) {
      assert.throws(() => new Class(bad), RangeError);
    }
    assert.throws(() => new Class("4"), TypeError);
    assert.throws(() => new Class(), TypeError);
  }
  assert.throws(() => new CountDownLatch(-1), RangeError);
  assert.throws(() => new CyclicBarrier(0), RangeError);
  assert.throws(() => new CyclicBarrier(1, () => {}), /takes no action/);
  assert.throws(() => new Semaphore(1, true), /no fair mode/);
});

Deno.test("a semaphore gives several permits all at once or not at all", async () => {
  const semaphore = new Semaphore(2);
  assert.equal(semaphore.tryAcquire(3), false);
  assert.equal(await semaphore.tryAcquire(3, { timeout: 1 }), false);
  const waiting = semaphore.acquire(3);
  assert(await isPending(waiting));
  assert.equal(semaphore.availablePermits(), 2);
  semaphore.release();
  const permits = await waiting;
  assert.equal(semaphore.tryAcquire(), false);
  permits[Symbol.dispose]();
  permits[Symbol.dispose]();
  assert.equal(semaphore.drainPermits(), 3);
  assert.equal(semaphore.availablePermits(), 0);
});

Deno.test("a released permit goes to a waiter before a newcomer", async () => {
  const semaphore = new Semaphore(0);
  const waiter = semaphore.acquire();
  semaphore.release();
  const newcomer = semaphore.acquire();
  await waiter;
  assert(await isPending(newcomer));
  semaphore.release();
  await newcomer;
});

Deno.test("a large request holds up no newcomer, and no waiter once it has given up", async () => {
  const semaphore = new Semaphore(1);
  const controller = new AbortController();
  const large = failure(semaphore.acquire(5, { signal: controller.signal }));
  await semaphore.acquire();
  const small = semaphore.acquire();
  semaphore.release();
  controller.abort();
  await Promise.all([large, small]);
  assert.equal(semaphore.availablePermits(), 0);
});

Deno.test("a semaphore that starts below zero needs releases first", () => {
  const semaphore = new Semaphore(-1);
  semaphore.release();
  assert.equal(semaphore.tryAcquire(), false);
  semaphore.release();
  assert.equal(semaphore.tryAcquire(), true);
});

Deno.test("a semaphore refuses negative permits and an overflow", async () => {
  const semaphore = new Semaphore(2 ** 31 - 1);
  assert.throws(() => semaphore.release(), /total must be at most/);
  assert.throws(() => semaphore.release(-1), RangeError);
  assert.throws(() => semaphore.tryAcquire(-1), RangeError);
  await assert.rejects(semaphore.acquire(0.5), RangeError);
  assert.equal(semaphore.availablePermits(), 2 ** 31 - 1);
});

Deno.test("a barrier trips with its last party, round after round", async () => {
  const barrier = new CyclicBarrier(3);
  for (let round = 0; round < 2; round++) {
    const early = [barrier.await(), barrier.await()];
    assert(await isPending(Promise.race(early)));
    assert.equal(barrier.numberWaiting, 2);
    assert.deepEqual(await Promise.all([...early, barrier.await()]), [2, 1, 0]);
  }
});

Deno.test("a party that times out breaks the barrier for all, until a reset", async () => {
  const barrier = new CyclicBarrier(3);
  const other = failure(barrier.await());
  assert(await failure(barrier.await({ timeout: 1 })) instanceof TimeoutError);
  assert(await other instanceof BrokenBarrierError);
  await assert.rejects(barrier.await(), BrokenBarrierError);
  assert.deepEqual([barrier.isBroken(), barrier.numberWaiting], [true, 0]);
  barrier.reset();
  assert.deepEqual(await Promise.all(times(3, () => barrier.await())), [
    2,
    1,
    0,
  ]);
});

Deno.test("a party that comes already aborted breaks the barrier", async () => {
  const barrier = new CyclicBarrier(2);
  const other = failure(barrier.await());
  const signal = AbortSignal.abort("late");
  assert.equal(await failure(barrier.await({ signal })), "late");
  assert(await other instanceof BrokenBarrierError);
});

Deno.test("a party learns how its own round ended, whatever came after", async () => {
  const barrier = new CyclicBarrier(2);
  const controller = new AbortController();
  const rounds = [barrier.await()];
  barrier.reset();
  rounds.push(barrier.await({ signal: controller.signal }), barrier.await());
  rounds.push(barrier.await());
  barrier.reset();
  controller.abort();
  const outcomes = await Promise.allSettled(rounds);
  assert.deepEqual(
    outcomes.map(({ value, reason }) => value ?? reason.name),
    ["BrokenBarrierError", 1, 0, "BrokenBarrierError"],
  );
  assert.equal(barrier.isBroken(), false);
});

Deno.test("an exchanger pairs its callers off in order", async () => {
  const exchanger = new Exchanger();
  const items = [{ a: 1 }, undefined, "c", 4n];
  assert.deepEqual(
    await Promise.all(items.map((item) => exchanger.exchange(item))),
    [undefined, { a: 1 }, 4n, "c"],
  );
});

Deno.test("an offer that timed out is given to no one", async () => {
  const exchanger = new Exchanger({ maxItemBytes: 16 });
  await assert.rejects(
    exchanger.exchange("stale", { timeout: 1 }),
    TimeoutError,
  );
  await assert.rejects(
    exchanger.exchange("x".repeat(20)),
    /Raise maxItemBytes/,
  );
  const pair = [exchanger.exchange("a"), exchanger.exchange("b")];
  assert.deepEqual(await Promise.all(pair), ["b", "a"]);
});

Deno.test("an offer that was answered completes although it is then aborted", async () => {
  const exchanger = new Exchanger();
  const controller = new AbortController();
  const first = exchanger.exchange("a", { signal: controller.signal });
  const second = exchanger.exchange("b");
  controller.abort();
  assert.deepEqual(await Promise.all([first, second]), ["b", "a"]);
});
