import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import {
  HashTable,
  TableLayout,
} from "../../src/sync/collection/hash_table.ts";
import { ItemRing, ringWords } from "../../src/sync/collection/item_ring.ts";
import { realm } from "../../src/base/realm.ts";
import { markEnded, newThreadId } from "../../src/base/thread_table.ts";
import { pack } from "../../src/codec/pack.ts";
import { failure, MOD_URL, until } from "../support/helpers.ts";
import { testOn } from "../support/kinds.ts";
import { sharedInts, started, times } from "./support.ts";

const { task } = lib;

/** Each way for a thread to die in synchronous code: its source, and the options that it needs. */
const DEATHS = {
  "calls Deno.exit": ["Deno.exit(1)"],
  "calls close": ["globalThis.close()"],
  "is stopped by its timeout": ["for (;;);", { killAfter: 1 }, {
    timeout: 150,
  }],
  "runs out of memory": [
    "for (const all = [];;) all.push(new Array(1e5).fill(0.5))",
    { memoryLimitMb: 32 },
  ],
};

for (const [how, [source, factoryOptions, options]] of Object.entries(DEATHS)) {
  testOn(
    ["Web Worker"],
    `a thread that ${how} abandons its lock, and leaves the map whole`,
    async ({ newPool }) => {
      const [lock, map] = [
        new lib.ReentrantLock(),
        new lib.ConcurrentHashMap(1),
      ];
      await map.put("k", "before");
      const inside = new lib.CountDownLatch(1);
      const dying = failure(
        newPool(1, factoryOptions).submit(
          task(
            (lock, map, inside, source) => {
              lock.tryLock();
              return map.compute("k", () => {
                inside.countDown();
                new Function(source)();
                return "after";
              });
            },
            lock,
            map,
            inside,
            source,
          ),
          options,
        ),
      );
      await inside.await();
      const [error, old] = await Promise.all([
        failure(lock.lock()),
        map.put("k", "ours"),
      ]);
      assert(error instanceof lib.AbandonedLockError);
      assert.deepEqual([old, [...map]], ["before", [["k", "ours"]]]);
      await dying;
    },
  );
}

/** Starts a wait on a worker, which dies once `die` is called. */
async function doomedWaiter(pool, object, method, ...args) {
  const go = sharedInts(1);
  const { future } = await started(
    pool,
    async ([object, method, args, go], { report }) => {
      if (object.lock) await object.lock.lock();
      (object.condition ?? object)[method](...args);
      report();
      Atomics.wait(go, 0, 0);
      Deno.exit();
    },
    [object, method, args, go],
  );
  return function die() {
    Atomics.store(go, 0, 1);
    Atomics.notify(go, 0);
    return failure(future);
  };
}

testOn(
  ["Web Worker"],
  "a signal that went to a thread that then dies is passed on",
  async ({ newPool }) => {
    const lock = new lib.ReentrantLock();
    const condition = lock.newCondition();
    const die = await doomedWaiter(newPool(), { lock, condition }, "await");
    await lock.lock();
    const waiting = condition.await();
    await lock.lock();
    condition.signal();
    lock.unlock();
    await die();
    await waiting;
    assert.equal(lock.holdCount, 1);
  },
);

testOn(
  ["Web Worker"],
  "an exchanger works on after a party died at it",
  async ({ newPool }) => {
    const pool = newPool();
    for (const isAnswered of [false, true]) {
      const exchanger = new lib.Exchanger();
      const die = await doomedWaiter(pool, exchanger, "exchange", "doomed");
      if (isAnswered) assert.equal(await exchanger.exchange("reply"), "doomed");
      await die();
      const pair = [exchanger.exchange("a"), exchanger.exchange("b")];
      assert.deepEqual(await Promise.all(pair), ["b", "a"]);
    }
  },
);

testOn(
  ["Web Worker"],
  "threads that are stopped at any step leave a queue and a map exact",
  async ({ newPool }) => {
    const pool = newPool(2, { killAfter: 1 });
    const queue = new lib.SharedBlockingQueue(4, { maxItemBytes: 40_000 });
    const map = new lib.ConcurrentHashMap(40, { maxEntryBytes: 40_000 });
    // A call that has to wait would pile up, so each thread has one part to itself.
    const churns = [
      task((queue) => {
        for (const item = new Uint8Array(30_000);; queue.poll()) {
          queue.offer(item);
        }
      }, queue),
      task((map) => {
        for (let n = 0, value = new Uint8Array(30_000);; n++) {
          if (n % 3) map.put(n % 40, value);
          else map.remove(n * 7 % 40);
        }
      }, map),
    ];
    for (let round = 0; round < 4; round++) {
      await Promise.all(
        churns.map((churn) => failure(pool.submit(churn, { timeout: 10 }))),
      );
      while (await queue.poll());
    }
    await pool.close();
    while (await queue.poll());
    await Promise.all(times(4, (n) => queue.put(n)));
    assert.deepEqual(await Promise.all(times(4, () => queue.take())), [
      0,
      1,
      2,
      3,
    ]);
    await map.clear();
    await Promise.all(times(40, (n) => map.put(`new ${n}`, n)));
    assert.deepEqual([map.size, [...map].length], [40, 40]);
    await assert.rejects(map.put("one more", 1), /full/);
  },
);

const packed = (value) =>
  pack(value, { action: "pack", name: "value" }).toOwned();

/** Enters `mutex` as another thread. Returns the function that ends that thread. */
function enterAsWorker(mutex) {
  const id = realm.threadId = newThreadId();
  mutex.tryEnter();
  realm.threadId = 0;
  return () => markEnded(id);
}

Deno.test("a ring whose producer died inside takes items again", () => {
  const ring = new ItemRing(new SharedArrayBuffer(ringWords(1, 16) * 4), 1, 16);
  const end = enterAsWorker(ring.putMutex);
  ring.recover();
  assert.equal(ring.add(packed(1)), "busy");
  end();
  ring.recover();
  assert.equal(ring.add(packed(1)), "added");
});

Deno.test("a node that a dead writer had taken and not linked is won back", () => {
  const layout = new TableLayout(1, 16);
  const table = new HashTable(
    new SharedArrayBuffer(layout.wordCount * 4),
    layout,
    true,
  );
  const key = table.locate(packed("k"));
  const end = enterAsWorker(table.mutexOf(key.bucket));
  // Fails in the middle of the write, after the node is taken.
  assert.throws(() => table.set(key, undefined), TypeError);
  assert.equal(table.set(key, packed(1)), false);
  end();
  table.recover();
  assert(table.mutexOf(key.bucket).tryEnter());
  assert(table.set(key, packed(1)) && table.set(key, packed(2)));
  assert.deepEqual([table.size, table.get(key).open()], [1, 2]);
});

testOn(
  ["Web Worker"],
  "the end of one worker frees nothing that a nested pool's worker holds",
  async ({ newPool }) => {
    const [lock, held, go] = [
      new lib.ReentrantLock(),
      ...times(2, () => new lib.CountDownLatch(1)),
    ];
    const others = newPool(2);
    const nested = newPool().submit(task(
      async (url, ...shared) => {
        const { Executors, task } = await import(url);
        await using pool = Executors.newFixedThreadPool(1);
        await pool.submit(task(async (lock, held, go) => {
          using _ = await lock.lock();
          held.countDown();
          await go.await();
        }, ...shared.slice(0, 3)));
      },
      MOD_URL,
      lock,
      held,
      go,
    ));
    await held.await();
    await others.invokeAll([() => {}, () => {}]);
    await others.close();
    assert(lock.isLocked());
    go.countDown();
    await nested;
    assert.deepEqual([lock.isLocked(), lock.isAbandoned()], [false, false]);
  },
);

testOn(
  ["Web Worker"],
  "a thread that runs on after its end takes no lock, permit or item",
  async ({ newPool }) => {
    const [lock, semaphore, queue, map] = [
      new lib.ReentrantLock(),
      new lib.Semaphore(1),
      new lib.SharedBlockingQueue(1),
      new lib.ConcurrentHashMap(1),
    ];
    await queue.put("item");
    const [go, done] = times(2, () => sharedInts(1));
    await failure(
      newPool().submit(task(
        ([lock, semaphore, queue, map], go, done) => {
          globalThis.close();
          while (Atomics.load(go, 0) === 0);
          lock.tryLock();
          semaphore.tryAcquire();
          queue.poll();
          map.put("k", 1);
          Atomics.store(done, 0, 1);
        },
        [lock, semaphore, queue, map],
        go,
        done,
      )),
    );
    Atomics.store(go, 0, 1);
    await until(() => Atomics.load(done, 0) === 1);
    assert.deepEqual(
      [lock.isLocked(), semaphore.availablePermits(), queue.size, map.size],
      [false, 1, 1, 0],
    );
  },
);

testOn(
  ["Web Worker"],
  "a signal is passed on if its waiter dies before it has the lock back",
  async ({ newPool }) => {
    const lock = new lib.ReentrantLock();
    const condition = lock.newCondition();
    const signalled = new lib.CountDownLatch(1);
    const { future } = await started(
      newPool(),
      async (lock, condition, signalled, { report }) => {
        await lock.lock();
        condition.await();
        report();
        await signalled.await();
        await new Promise((resolve) => setTimeout(resolve));
        Deno.exit();
      },
      lock,
      condition,
      signalled,
    );
    await lock.lock();
    const waiting = condition.await();
    await lock.lock();
    condition.signal();
    signalled.countDown();
    await failure(future);
    lock.unlock();
    await waiting;
    assert.equal(lock.holdCount, 1);
  },
);

for (const depth of [1, 2]) {
  testOn(
    ["Web Worker"],
    `a thread's death gives up what a worker ${depth} below it holds`,
    async ({ newPool }) => {
      const [lock, map] = [
        new lib.ReentrantLock(),
        new lib.ConcurrentHashMap(1),
      ];
      const [held, go] = [new lib.CountDownLatch(1), sharedInts(1)];
      async function nest(url, depth, shared) {
        const { lock, map, held, go } = shared;
        if (depth === 0) {
          lock.tryLock();
          return map.compute("k", () => {
            held.countDown();
            Atomics.wait(go, 0, 0);
            return "late";
          });
        }
        const { Executors, task } = await import(url);
        Executors.newFixedThreadPool(1).execute(
          task(nest, url, depth - 1, shared),
        );
        await held.await();
        if (shared.depth === depth) globalThis.close();
      }
      const shared = { lock, map, held, go, depth };
      await failure(newPool().submit(task(nest, MOD_URL, depth, shared)));
      try {
        assert(lock.isAbandoned());
        assert.equal(await map.put("k", "ours"), undefined);
      } finally {
        Atomics.store(go, 0, 1);
        Atomics.notify(go, 0);
      }
    },
  );
}

testOn(
  ["Web Worker"],
  "a lock is abandoned although its holder's starter has let go of it",
  async ({ newPool }) => {
    const [holders, waiters] = [newPool(1, { memoryLimitMb: 32 }), newPool()];
    const held = new lib.CountDownLatch(1);
    const ours = await (async () => {
      const lock = new lib.ReentrantLock();
      const keep = task((lock) => void (globalThis.kept = lock), lock);
      await Promise.all([holders.submit(keep), waiters.submit(keep)]);
      return new WeakRef(lock);
    })();
    await until(() => (gc(), !ours.deref()));
    const waiting = waiters.submit(task(async (held) => {
      await held.await();
      await globalThis.kept.lock();
    }, held));
    await failure(holders.submit(task((held) => {
      globalThis.kept.tryLock();
      held.countDown();
      for (const all = [];;) all.push(new Array(1e5).fill(0.5));
    }, held)));
    assert(await failure(waiting) instanceof lib.AbandonedLockError);
  },
);
