// What every wait has in common.

import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import * as lib from "../../mod.ts";
import { failure } from "../support/helpers.ts";
import { testOn } from "../support/kinds.ts";
import { isPending, PLACES, started } from "./support.ts";

/** For each wait, an object on which it cannot end, and the call. */
const STUCK = {
  lock() {
    const lock = new lib.ReentrantLock();
    lock.tryLock();
    return [lock, "lock"];
  },
  acquire: () => [new lib.Semaphore(0), "acquire"],
  latch: () => [new lib.CountDownLatch(1), "await"],
  barrier: () => [new lib.CyclicBarrier(2), "await"],
  exchange: () => [new lib.Exchanger(), "exchange", "item"],
  take: () => [new lib.SharedBlockingQueue(1), "take"],
  put() {
    const queue = new lib.SharedBlockingQueue(1);
    queue.put("first");
    return [queue, "put", "second"];
  },
};

for (const [name, stuck] of Object.entries(STUCK)) {
  const begin = (options) => {
    const [object, method, ...args] = stuck();
    return object[method](...args, options);
  };

  Deno.test(`${name} times out, not early, and leaves no listener on its signal`, async () => {
    const { signal } = new AbortController();
    const start = performance.now();
    const error = await failure(
      begin({ timeout: { milliseconds: 5 }, signal }),
    );
    assert(performance.now() - start >= 5);
    assert(error instanceof lib.TimeoutError);
    assert.match(error.message, /timed out after 5 ms/);
    assert.equal(getEventListeners(signal, "abort").length, 0);
  });

  Deno.test(`${name} ends with its signal's reason`, async () => {
    const controller = new AbortController();
    const waiting = begin({ signal: controller.signal });
    assert(await isPending(waiting));
    controller.abort("enough");
    assert.equal(await failure(waiting), "enough");
    assert.equal(await failure(begin({ signal: controller.signal })), "enough");
  });

  Deno.test(`${name} rejects malformed options`, async () => {
    for (const bad of [{ timeout: "1" }, { timeOut: 1 }, { signal: 1 }, "1"]) {
      await assert.rejects(begin(bad), TypeError);
    }
  });
}

testOn(
  PLACES,
  "every wait ends when its task is interrupted",
  async ({ newPool }) => {
    const pool = newPool();
    for (const [name, stuck] of Object.entries(STUCK)) {
      const outcome = new lib.SharedBlockingQueue(1);
      const { future } = await started(
        pool,
        async ([object, method, ...args], outcome, { report }) => {
          const waiting = object[method](...args);
          report();
          await outcome.offer(await waiting.catch((error) => error));
        },
        stuck(),
        outcome,
      );
      future.cancel();
      assert(await outcome.take() instanceof lib.InterruptedError, name);
    }
  },
);

testOn(
  PLACES,
  "a loop whose waits never have to wait is interrupted too",
  async ({ newPool }) => {
    const pool = newPool();
    const { future } = await started(pool, async (latch, { report }) => {
      report();
      while (true) await latch.await();
    }, new lib.CountDownLatch(0));
    future.cancel();
    assert.equal(await pool.submit(() => "free"), "free");
  },
);

Deno.test("waiters that pass items back and forth let timers run", async () => {
  const [there, back] = [1, 1].map((n) => new lib.SharedBlockingQueue(n));
  const echo = (async () => {
    for await (const item of there) await back.put(item);
  })();
  let fired = false;
  setTimeout(() => fired = true, 2);
  for (let i = 0; !fired; i++) {
    await there.put(i);
    assert.equal(await back.take(), i);
  }
  there.close();
  await echo;
});

Deno.test("a timeout in a virtual thread follows its executor's clock", async () => {
  let now = 0;
  const timers = new Set();
  const clock = {
    now: () => now,
    setTimer: (
      callback,
    ) => (timers.add(callback), () => timers.delete(callback)),
  };
  await using pool = lib.Executors.newVirtualThreadPerTaskExecutor({ clock });
  const { future } = await started(pool, ({ report }) => {
    const waiting = new lib.Semaphore(0).tryAcquire({ timeout: { hours: 1 } });
    report();
    return waiting;
  });
  now = 3_600_000;
  for (const callback of [...timers]) callback();
  assert.equal(await future, false);
});
