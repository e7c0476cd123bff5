// The lock and the queue beside the mutex and the channel of `multithreading`.
// Each run checks its own result.

import * as theirs from "multithreading";
import assert from "node:assert/strict";
import {
  ConcurrentHashMap,
  Executors,
  ReentrantLock,
  SharedBlockingQueue,
  task,
} from "../mod.ts";

const LOCKS = 100_000;
const ITEMS = 10_000;
const CAPACITY = 256;
const THREADS = 4;

// A pool of each size, so that every run finds its workers warm, as theirs are.
const pools = new Map(
  [1, 2, THREADS].map((size) => [size, Executors.newFixedThreadPool(size)]),
);
theirs.initRuntime({ maxWorkers: THREADS });
addEventListener("unload", () => {
  for (const pool of pools.values()) pool.shutdownNow();
  theirs.shutdown();
});

function compare(
  group: string,
  [ourName, ours]: [string, () => Promise<void>],
  ...rivals: [string, () => Promise<void>][]
): void {
  const runs = { group, n: 5, warmup: 2 };
  Deno.bench({ ...runs, name: ourName, baseline: true, fn: ours });
  for (const [name, fn] of rivals) Deno.bench({ ...runs, name, fn });
}

/** On a worker, they can also wait by blocking the thread. */
function bothWays(
  name: string,
  run: (blocking: boolean) => Promise<void>,
): [string, () => Promise<void>][] {
  // Deno.bench awaits only a function that is declared async.
  return [
    [name, async () => await run(false)],
    [`${name}, blocking`, async () => await run(true)],
  ];
}

const times = <T>(count: number, make: () => T) =>
  Array.from({ length: count }, make);
const newCounter = () => new Int32Array(new SharedArrayBuffer(4));

async function joined<T>(handle: theirs.JoinHandle<T>): Promise<T> {
  const result = await handle.join();
  if (!result.ok) throw result.error;
  return result.value;
}

compare(`${LOCKS} locks on the host, uncontended`, [
  "ReentrantLock",
  async () => {
    const [lock, counter] = [new ReentrantLock(), newCounter()];
    for (let i = 0; i < LOCKS; i++) {
      using _ = await lock.lock();
      counter[0]!++;
    }
    assert.equal(counter[0], LOCKS);
  },
], ["multithreading Mutex", async () => {
  const counter = newCounter();
  const mutex = new theirs.Mutex(counter);
  for (let i = 0; i < LOCKS; i++) {
    using guard = await mutex.lock();
    guard.value[0]!++;
  }
  assert.equal(counter[0], LOCKS);
}]);

for (const threads of [1, 2, THREADS]) {
  const pool = pools.get(threads)!;
  const where = threads === 1
    ? "one worker, uncontended"
    : `${threads} workers, contended`;
  compare(
    `${LOCKS} locks on ${where}`,
    ["ReentrantLock", async () => {
      const counter = newCounter();
      const count = task(
        async (lock, counter, rounds) => {
          for (let i = 0; i < rounds; i++) {
            using _ = await lock.lock();
            counter[0]!++;
          }
        },
        new ReentrantLock(),
        counter,
        LOCKS / threads,
      );
      await Promise.all(times(threads, () => pool.submit(count)));
      assert.equal(counter[0], LOCKS);
    }],
    ...bothWays("multithreading Mutex", async (blocking) => {
      const counter = newCounter();
      const mutex = new theirs.Mutex(counter);
      await Promise.all(times(threads, () =>
        joined(
          theirs.spawn(
            theirs.move(mutex, LOCKS / threads, blocking),
            async (mutex, rounds, blocking) => {
              for (let i = 0; i < rounds; i++) {
                using guard = blocking
                  ? mutex.blockingLock()
                  : await mutex.lock();
                guard.value[0]!++;
              }
            },
          ),
        )));
      assert.equal(counter[0], LOCKS);
    }),
  );
}

type Item = number | { id: number; name: string };
const sum = (counts: number[]) => counts.reduce((a, b) => a + b);

for (
  const [pairs, items] of [[1, "numbers"], [1, "objects"], [
    2,
    "numbers",
  ]] as const
) {
  const pool = pools.get(pairs * 2)!;
  const [each, objects] = [ITEMS / pairs, items === "objects"];
  compare(
    `${ITEMS} ${items}, ${pairs} to ${pairs} workers`,
    [
      "SharedBlockingQueue",
      async () => {
        const queue = new SharedBlockingQueue<Item>(CAPACITY);
        const consume = task(
          async (queue, each) => {
            let taken = 0;
            while (taken < each && await queue.take()) taken++;
            return taken;
          },
          queue,
          each,
        );
        const produce = task(
          async (queue, each, objects) => {
            for (let id = 1; id <= each; id++) {
              await queue.put(objects ? { id, name: "item" } : id);
            }
          },
          queue,
          each,
          objects,
        );
        const consumers = times(pairs, () => pool.submit(consume));
        await Promise.all(times(pairs, () => pool.submit(produce)));
        assert.equal(sum(await Promise.all(consumers)), ITEMS);
      },
    ],
    ...bothWays("multithreading channel", async (blocking) => {
      const [sender, receiver] = theirs.channel<Item>(CAPACITY, {
        size: CAPACITY * 1024,
      });
      const consumers = times(pairs, () =>
        joined(
          theirs.spawn(
            theirs.move(receiver.clone(), each, blocking),
            async (rx, each, blocking) => {
              let taken = 0;
              while (
                taken < each &&
                (blocking ? rx.blockingRecv() : await rx.recv()).ok
              ) taken++;
              return taken;
            },
          ),
        ));
      await Promise.all(times(pairs, () =>
        joined(
          theirs.spawn(
            theirs.move(sender.clone(), each, objects, blocking),
            async (tx, each, objects, blocking) => {
              for (let id = 1; id <= each; id++) {
                const item = objects ? { id, name: "item" } : id;
                if (blocking) tx.blockingSend(item);
                else await tx.send(item);
              }
            },
          ),
        )));
      assert.equal(sum(await Promise.all(consumers)), ITEMS);
    }),
  );
}

for (const threads of [1, 2]) {
  const pool = pools.get(threads)!;
  Deno.bench(`ConcurrentHashMap, ${threads} at once`, {
    group: `${LOCKS} merges over 1,000 keys`,
    n: 5,
    warmup: 2,
  }, async () => {
    const counts = new ConcurrentHashMap<string, number>(1000);
    const count = task(
      async (counts, rounds) => {
        for (let i = 0; i < rounds; i++) {
          await counts.merge(`key ${i % 1000}`, 1, (a, b) => a + b);
        }
      },
      counts,
      LOCKS / threads,
    );
    await Promise.all(times(threads, () => pool.submit(count)));
    assert.equal(sum([...counts.values()]), LOCKS);
  });
}
