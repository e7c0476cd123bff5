import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { testOn } from "../support/kinds.ts";
import { PLACES, runAll, sharedInts, times } from "./support.ts";

const THREADS = 4;
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
/** Holds tasks back until all have started, so that they do collide. */
const startLine = (parties = THREADS) => new lib.CyclicBarrier(parties);

testOn(
  ["Web Worker"],
  "no update of an atomic is lost",
  async ({ newPool }) => {
    const all = [
      new lib.AtomicInteger(),
      new lib.AtomicLong(),
      new lib.LongAdder(),
    ];
    const drained = await runAll(
      newPool(THREADS),
      THREADS,
      async ([integer, long, adder], start) => {
        await start.await();
        let drained = 0;
        for (let i = 0; i < 20_000; i++) {
          integer.updateAndGet((n) => n + 1);
          long.incrementAndGet();
          adder.increment();
          if (i % 100 === 0) drained += Number(adder.sumThenReset());
        }
        return drained;
      },
      all,
      startLine(),
    );
    assert.deepEqual(
      [all[0].get(), all[1].get(), sum(drained) + Number(all[2].sum())],
      [80_000, 80_000n, 80_000],
    );
  },
);

Deno.test("workers, virtual threads and the host exclude each other, also while some give up", async () => {
  await using workers = lib.Executors.newFixedThreadPool(3);
  await using virtual = lib.Executors.newVirtualThreadPerTaskExecutor();
  const count = async (lock, cells, start, id) => {
    await start.await();
    let entries = 0;
    for (let i = 0; i < 4000; i++) {
      if (i % 5 > 0) await lock.lock();
      else if (!await lock.tryLock({ timeout: id % 2 })) continue;
      const [count, inside] = [cells[0], ++cells[1]];
      if (i % 500 === 1) await new Promise((resolve) => setTimeout(resolve));
      else if (i % 3 === 0) await null;
      cells[0] = count + 1;
      cells[1]--;
      lock.unlock();
      if (inside !== 1) throw new Error(`${inside} were inside`);
      entries++;
    }
    return entries;
  };
  const args = [new lib.ReentrantLock(), sharedInts(2), startLine(8)];
  const entries = await Promise.all([
    runAll(workers, 3, count, ...args),
    runAll(virtual, 3, count, ...args),
    ...times(2, (id) => count(...args, id)),
  ]);
  assert.equal(args[1][0], sum(entries.flat()));
  assert(args[1][0] >= 8 * 3200);
});

Deno.test("5,000 virtual threads each get the lock once", async () => {
  await using pool = lib.Executors.newVirtualThreadPerTaskExecutor();
  const [lock, start] = [new lib.ReentrantLock(), startLine(5000)];
  let count = 0;
  await runAll(pool, 5000, async () => {
    await start.await();
    using _ = await lock.lock();
    const seen = count;
    await null;
    count = seen + 1;
  });
  assert.equal(count, 5000);
});

testOn(
  PLACES,
  "no signal is lost while other waiters keep timing out",
  async ({ newPool }) => {
    const lock = new lib.ReentrantLock();
    const shared = {
      lock,
      filled: lock.newCondition(),
      emptied: lock.newCondition(),
      cell: sharedInts(1),
    };
    const taken = await runAll(
      newPool(THREADS),
      THREADS,
      async ({ lock, filled, emptied, cell }, id) => {
        const [isProducer, options] = [
          id < 2,
          id % 2 ? { timeout: 0 } : undefined,
        ];
        const [ours, theirs] = isProducer
          ? [emptied, filled]
          : [filled, emptied];
        let total = 0;
        for (let n = 1; n <= 600; n++) {
          using _ = await lock.lock();
          while ((cell[0] === 0) !== isProducer) {
            await ours.await(options).catch((error) => {
              if (error.name !== "TimeoutError") throw error;
            });
          }
          total += cell[0];
          cell[0] = isProducer ? n : 0;
          theirs.signal();
        }
        return total;
      },
      shared,
    );
    assert.equal(sum(taken), 600 * 601);
  },
);

testOn(
  PLACES,
  "no wake-up is lost as one permit goes round a circle of semaphores",
  async ({ newPool }) => {
    const circle = times(THREADS, (i) => new lib.Semaphore(i === 0 ? 1 : 0));
    const inTurn = await runAll(
      newPool(THREADS),
      THREADS,
      async (circle, turn, id) => {
        let inTurn = 0;
        for (let lap = 0; lap < 500; lap++) {
          await circle[id].acquire();
          if (turn[0]++ % circle.length === id) inTurn++;
          circle[(id + 1) % circle.length].release();
        }
        return inTurn;
      },
      circle,
      sharedInts(1),
    );
    assert.deepEqual(inTurn, times(THREADS, () => 500));
  },
);

testOn(
  PLACES,
  "a semaphore never lets out more permits than it has",
  async ({ newPool }) => {
    const [semaphore, out] = [new lib.Semaphore(3), new lib.AtomicInteger()];
    const highest = await runAll(
      newPool(THREADS),
      THREADS,
      async (semaphore, out, start, id) => {
        await start.await();
        let highest = 0;
        for (let i = 0; i < 3000; i++) {
          const permits = 1 + (i + id) % 3;
          using _ = await semaphore.acquire(permits);
          highest = Math.max(highest, out.addAndGet(permits));
          await null;
          out.addAndGet(-permits);
        }
        return highest;
      },
      semaphore,
      out,
      startLine(),
    );
    assert.deepEqual([Math.max(...highest), semaphore.availablePermits()], [
      3,
      3,
    ]);
  },
);

testOn(
  PLACES,
  "no party passes a barrier early, and each round has every index",
  async ({ newPool }) => {
    const rounds = 400;
    const indexes = await runAll(
      newPool(THREADS),
      THREADS,
      async (barrier, arrivals) => {
        const indexes = [];
        for (let round = 0; round < arrivals.length; round++) {
          Atomics.add(arrivals, round, 1);
          indexes.push(await barrier.await());
          if (arrivals[round] !== barrier.parties) {
            throw new Error(
              "passed early",
            );
          }
        }
        return indexes;
      },
      startLine(),
      sharedInts(rounds),
    );
    for (let round = 0; round < rounds; round++) {
      assert.deepEqual(indexes.map((own) => own[round]).sort(), [0, 1, 2, 3]);
    }
  },
);

testOn(
  PLACES,
  "every exchange is mutual, also while some time out",
  async ({ newPool }) => {
    const swaps = await runAll(
      newPool(3),
      3,
      async (exchanger, done, id) => {
        const swaps = [];
        for (let i = 0; done.get() < 1000; i++) {
          const ours = `${id}.${i}`;
          try {
            swaps.push([ours, await exchanger.exchange(ours, { timeout: id })]);
            done.incrementAndGet();
          } catch (error) {
            if (error.name !== "TimeoutError") throw error;
          }
        }
        return swaps;
      },
      new lib.Exchanger(),
      new lib.AtomicInteger(),
    );
    const got = new Map(swaps.flat());
    assert(got.size >= 1000);
    for (const [ours, theirs] of got) assert.equal(got.get(theirs), ours);
  },
);

testOn(
  PLACES,
  "each item is taken exactly once, whole and in its producer's order",
  async ({ newPool }) => {
    const pool = newPool(6);
    for (const [capacity, each] of [[1, 400], [7, 1500], [256, 5000]]) {
      const queue = new lib.SharedBlockingQueue(capacity);
      const consumers = runAll(pool, 3, async (queue, id) => {
        if (id > 0) return await Array.fromAsync(queue);
        const items = [];
        while (!queue.isClosed()) items.push(await queue.poll({ timeout: 0 }));
        return items.filter(Boolean);
      }, queue);
      await runAll(
        pool,
        3,
        async (queue, each, id) => {
          for (let n = 0; n < each; n++) {
            const item = [id, n, `${n}`.repeat(n % 60)];
            if (id > 0) await queue.put(item);
            else {while (
                !await queue.offer(item, n % 2 ? { timeout: 0 } : undefined)
              );}
          }
        },
        queue,
        each,
      );
      queue.close();
      const takes = new Uint8Array(3 * each);
      for (const items of await consumers) {
        const last = [-1, -1, -1];
        for (const [id, n, text] of items) {
          assert(n > last[id] && text === `${n}`.repeat(n % 60));
          takes[id * each + (last[id] = n)]++;
        }
      }
      assert(takes.every((count) => count === 1));
    }
  },
);

testOn(
  ["Web Worker"],
  "a put that races with close is either taken or refused",
  async ({ newPool }) => {
    const pool = newPool(2);
    for (let round = 0; round < 40; round++) {
      const queue = new lib.SharedBlockingQueue(512);
      const puts = runAll(pool, 2, async (queue) => {
        let count = 0;
        while (await queue.put(1).then(() => true, () => false)) count++;
        return count;
      }, queue);
      let taken = 0;
      for await (const _ of queue) if (++taken === 100) queue.close();
      assert.equal(taken, sum(await puts));
    }
  },
);

testOn(
  ["Web Worker"],
  "no merge is lost, and one putIfAbsent wins each key of a map that just fits",
  async ({ newPool }) => {
    const [counts, firsts] = times(2, () => new lib.ConcurrentHashMap(500));
    const wins = await runAll(
      newPool(THREADS),
      THREADS,
      async (counts, firsts, start, id) => {
        await start.await();
        let wins = 0;
        for (let i = 0; i < 5000; i++) {
          await counts.merge(`key ${i % 500}`, 1, (a, b) => a + b);
          if (await firsts.putIfAbsent(i % 500, id) === undefined) wins++;
        }
        return wins;
      },
      counts,
      firsts,
      startLine(),
    );
    assert.deepEqual([...counts.values()], times(500, () => 40));
    assert.deepEqual([sum(wins), firsts.size], [500, 500]);
  },
);

testOn(
  ["Web Worker"],
  "a reader sees every lasting key, and whole values, while others churn",
  async ({ newPool }) => {
    const map = new lib.ConcurrentHashMap(32);
    for (let key = 0; key < 30; key++) await map.put(key, [key, 0, ""]);
    let writing = true;
    const writers = runAll(newPool(2), 2, async (map, id) => {
      for (let n = 0; n < 15_000; n++) {
        const [lasting, passing] = [n % 30, `${id}`.repeat(1 + n % 50)];
        await map.put(lasting, [lasting, n, `${n}`.repeat(n % 20)]);
        await map.put(passing, [passing, n, `${n}`.repeat(n % 20)]);
        await map.remove(passing);
      }
    }, map).finally(() => writing = false);
    while (writing) {
      const entries = [...map, ...times(30, (key) => [key, map.get(key)])];
      for (const [key, [owner, n, text]] of entries) {
        assert(owner === key && text === `${n}`.repeat(n % 20));
      }
      assert.equal(
        entries.filter(([key]) => typeof key === "number").length,
        60,
      );
      await new Promise((resolve) => setImmediate(resolve));
    }
    await writers;
    assert.equal(map.size, 30);
  },
);
