import assert from "node:assert/strict";
import {
  AbandonedLockError,
  AtomicBoolean,
  CountDownLatch,
  IllegalMonitorStateError,
  ReentrantLock,
  task,
  TimeoutError,
} from "../../mod.ts";
import { failure, turn } from "../support/helpers.ts";
import { testOn } from "../support/kinds.ts";
import { isPending, PLACES, started, times } from "./support.ts";

testOn(
  PLACES,
  "a task re-enters across awaits, and frees the lock with its last unlock",
  async ({ newPool }) => {
    const seen = await newPool().submit(task(async (lock, { sleep }) => {
      await lock.lock();
      await sleep(1);
      const seen = [];
      {
        using _ = await lock.lock();
        seen.push(lock.tryLock(), lock.holdCount);
        lock.unlock();
      }
      seen.push(lock.holdCount, lock.isHeldByCurrentThread());
      lock.unlock();
      return [...seen, lock.isLocked()];
    }, new ReentrantLock()));
    assert.deepEqual(seen, [true, 3, 1, true, false]);
  },
);

testOn(
  PLACES,
  "neither another task nor the host can take or unlock a task's lock",
  async ({ newPool }) => {
    const [pool, lock, go] = [
      newPool(2),
      new ReentrantLock(),
      new CountDownLatch(1),
    ];
    const { future } = await started(
      pool,
      async (lock, go, { report }) => {
        using _ = await lock.lock();
        report();
        await go.await();
      },
      lock,
      go,
    );
    assert.equal(
      await pool.submit(task((lock) => lock.tryLock(), lock)),
      false,
    );
    const error = await failure(
      pool.submit(task((lock) => lock.unlock(), lock)),
    );
    assert.match(
      `${error}`,
      /^IllegalMonitorStateError.*someone else holds it/,
    );
    assert.throws(() => lock.unlock(), IllegalMonitorStateError);
    assert.deepEqual([lock.isLocked(), lock.holdCount], [true, 0]);
    assert.equal(await lock.tryLock({ timeout: 1 }), false);
    go.countDown();
    assert.equal(await lock.tryLock({ timeout: Infinity }), true);
    await future;
  },
);

testOn(
  PLACES,
  "a task cannot unlock what the host holds",
  async ({ newPool }) => {
    const lock = new ReentrantLock();
    using _ = await lock.lock();
    const error = await failure(
      newPool().submit(task((l) => l.unlock(), lock)),
    );
    assert(error instanceof IllegalMonitorStateError);
  },
);

Deno.test("async functions outside any task get in one at a time, in order", async () => {
  const lock = new ReentrantLock();
  const log = [];
  await Promise.all(times(3, async (i) => {
    using _ = await lock.lock();
    assert.equal(lock.tryLock(), false);
    log.push(`in ${i}`);
    await turn();
    log.push(`out ${i}`);
  }));
  assert.deepEqual(log, ["in 0", "out 0", "in 1", "out 1", "in 2", "out 2"]);
});

Deno.test("a hold gives up only itself, and only once", async () => {
  const lock = new ReentrantLock();
  const [first, second] = [await lock.lock(), lock.lock()];
  first[Symbol.dispose]();
  const hold = await second;
  first[Symbol.dispose]();
  assert(lock.isLocked());
  lock.unlock();
  assert(lock.tryLock());
  assert.throws(() => hold[Symbol.dispose](), /either `using` or unlock/);
  assert(lock.isLocked());
});

Deno.test("a waiter that gave up does not swallow the next one's turn", async () => {
  const lock = new ReentrantLock();
  lock.tryLock();
  const [early, patient] = [lock.lock({ timeout: 1 }), lock.lock()];
  assert(await failure(early) instanceof TimeoutError);
  assert(await isPending(patient));
  lock.unlock();
  await patient;
});

Deno.test("tryLock takes only its own timeout for a no", async () => {
  const reason = new TimeoutError("someone else's");
  const signal = AbortSignal.abort(reason);
  assert.equal(await failure(new ReentrantLock().tryLock({ signal })), reason);
});

Deno.test("a fair lock is refused rather than faked", () => {
  assert.throws(() => new ReentrantLock(true), /no fair mode/);
});

testOn(
  PLACES,
  "a task that locks again at once does not starve a waiter",
  async ({ newPool }) => {
    const [lock, stop] = [new ReentrantLock(), new AtomicBoolean()];
    const { future } = await started(
      newPool(),
      async (lock, stop, { report, sleep }) => {
        while (!stop.get()) {
          using _ = await lock.lock();
          report();
          await sleep(1);
        }
      },
      lock,
      stop,
    );
    for (let i = 0; i < 5; i++) {
      using _ = await lock.lock();
      assert.equal(future.isDone(), false);
    }
    stop.set(true);
    await future;
  },
);

testOn(
  PLACES,
  "a task that ends holding a lock fails its waiters and later callers, until a reset",
  async ({ newPool }) => {
    const [pool, lock, go] = [
      newPool(2),
      new ReentrantLock(),
      new CountDownLatch(1),
    ];
    await started(
      pool,
      async (lock, go, { report }) => {
        await lock.lock();
        report();
        await go.await();
      },
      lock,
      go,
    );
    const { future } = await started(pool, (lock, { report }) => {
      const waiting = lock.lock();
      report();
      return waiting;
    }, lock);
    const waiting = [
      failure(future),
      failure(lock.lock()),
      failure(lock.lock()),
    ];
    go.countDown();
    for (const error of await Promise.all(waiting)) {
      assert(error instanceof AbandonedLockError);
    }
    assert.deepEqual([lock.isAbandoned(), lock.isLocked()], [true, false]);
    assert.throws(() => lock.tryLock(), AbandonedLockError);
    lock.reset();
    assert(lock.tryLock());
    lock.reset();
    assert(lock.isLocked());
  },
);

testOn(
  PLACES,
  "a task abandons only the locks that it still holds",
  async ({ newPool }) => {
    const locks = times(3, () => new ReentrantLock());
    await newPool().submit(task((locks) => {
      for (const lock of locks) lock.tryLock();
      locks[1].unlock();
    }, locks));
    assert.deepEqual(locks.map((l) => l.isAbandoned()), [true, false, true]);
  },
);

testOn(
  PLACES,
  "a cancelled holder that uses `using` frees the lock",
  async ({ newPool }) => {
    const lock = new ReentrantLock();
    const { future } = await started(
      newPool(),
      async (lock, { report, sleep }) => {
        using _ = await lock.lock();
        report();
        await sleep(Infinity);
      },
      lock,
    );
    future.cancel();
    using _ = await lock.lock();
    assert.equal(lock.isAbandoned(), false);
  },
);

testOn(
  ["virtual"],
  "a lock() that its task did not wait for does not take the lock",
  async ({ newPool }) => {
    const lock = new ReentrantLock();
    lock.tryLock();
    let leftover;
    await newPool().submit(() => void (leftover = failure(lock.lock())));
    lock.unlock();
    assert.match(
      (await leftover).message,
      /task that asked for the lock has ended/,
    );
    assert(lock.tryLock());
  },
);
