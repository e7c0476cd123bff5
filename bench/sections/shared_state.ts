import {
  ConcurrentHashMap,
  Executors,
  ReentrantLock,
  SharedBlockingQueue,
  task,
} from "@concurrent/executors";
import assert from "node:assert/strict";
import { duration, load, scaled, times } from "../harness/measure.ts";
import { row, type Section } from "../harness/section.ts";

const LOCKS = scaled(50_000);
const ITEMS = scaled(5000);
const CAPACITY = 256;

type Item = number | { id: number; name: string };

const newCounter = () => new Int32Array(new SharedArrayBuffer(4));
const sum = (counts: number[]) => counts.reduce((a, b) => a + b);

/** Times work that gives how much it has done. */
const counted = (expected: number, run: () => Promise<number>) =>
  duration({ run, check: (count) => assert.equal(count, expected) });

async function loadPeer(maxWorkers: number) {
  const peer = await load<typeof import("multithreading")>("multithreading");
  peer.initRuntime({ maxWorkers });
  return peer;
}

async function joined<T>(
  handle: import("multithreading").JoinHandle<T>,
): Promise<T> {
  const result = await handle.join();
  if (!result.ok) throw result.error;
  return result.value;
}

/** On a worker, the peer can also wait by blocking the thread. */
const bothWays = <T>(prepare: (blocking: boolean) => T) => ({
  multithreading: () => prepare(false),
  "multithreading, blocking": () => prepare(true),
});

const hostLocks = row("50,000 locks, main thread", "ms", {
  executors: () =>
    counted(LOCKS, async () => {
      const [lock, counter] = [new ReentrantLock(), newCounter()];
      for (let i = 0; i < LOCKS; i++) {
        using _ = await lock.lock();
        counter[0]!++;
      }
      return counter[0]!;
    }),
  async multithreading() {
    const { Mutex } = await loadPeer(1);
    return counted(LOCKS, async () => {
      const counter = newCounter();
      const mutex = new Mutex(counter);
      for (let i = 0; i < LOCKS; i++) {
        using guard = await mutex.lock();
        guard.value[0]!++;
      }
      return counter[0]!;
    });
  },
});

const workers = (threads: number) =>
  threads > 1 ? `${threads} workers` : "1 worker";

function workerLocks(threads: number) {
  return row(`50,000 locks, ${workers(threads)}`, "ms", {
    executors() {
      const pool = Executors.newFixedThreadPool(threads);
      return counted(LOCKS, async () => {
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
        return counter[0]!;
      });
    },
    ...bothWays(async (blocking) => {
      const { Mutex, move, spawn } = await loadPeer(threads);
      return counted(LOCKS, async () => {
        const counter = newCounter();
        const mutex = new Mutex(counter);
        const count = () =>
          spawn(
            move(mutex, LOCKS / threads, blocking),
            async (mutex, rounds, blocking) => {
              for (let i = 0; i < rounds; i++) {
                using guard = blocking
                  ? mutex.blockingLock()
                  : await mutex.lock();
                guard.value[0]!++;
              }
            },
          );
        await Promise.all(times(threads, count).map(joined));
        return counter[0]!;
      });
    }),
  });
}

function queued(pairs: number, items: "numbers" | "small objects") {
  const [each, objects] = [ITEMS / pairs, items !== "numbers"];
  return row(`5,000 ${items}, from ${workers(pairs)} to ${pairs}`, "ms", {
    executors() {
      const pool = Executors.newFixedThreadPool(pairs * 2);
      return counted(ITEMS, async () => {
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
        return sum(await Promise.all(consumers));
      });
    },
    ...bothWays(async (blocking) => {
      const { channel, move, spawn } = await loadPeer(pairs * 2);
      return counted(ITEMS, async () => {
        const [sender, receiver] = channel<Item>(CAPACITY, {
          size: CAPACITY * 1024,
        });
        const consume = () =>
          spawn(
            move(receiver.clone(), each, blocking),
            async (rx, each, blocking) => {
              let taken = 0;
              while (
                taken < each &&
                (blocking ? rx.blockingRecv() : await rx.recv()).ok
              ) taken++;
              return taken;
            },
          );
        const produce = () =>
          spawn(
            move(sender.clone(), each, objects, blocking),
            async (tx, each, objects, blocking) => {
              for (let id = 1; id <= each; id++) {
                const item = objects ? { id, name: "item" } : id;
                if (blocking) tx.blockingSend(item);
                else await tx.send(item);
              }
            },
          );
        const consumers = times(pairs, consume).map(joined);
        await Promise.all(times(pairs, produce).map(joined));
        return sum(await Promise.all(consumers));
      });
    }),
  });
}

function merges(threads: number) {
  return row(`50,000 merges over 1,000 keys, ${workers(threads)}`, "ms", {
    executors() {
      const pool = Executors.newFixedThreadPool(threads);
      return counted(LOCKS, async () => {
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
        return sum([...counts.values()]);
      });
    },
  });
}

export default {
  title: "Shared state",
  conclusion:
    `The lock and the queue are faster than those of \`multithreading\`, with or
    without contention.`,
  method:
    `\`ReentrantLock\`, \`SharedBlockingQueue\` and \`ConcurrentHashMap\`, beside
    the \`Mutex\` and the channel of \`multithreading\`, which on a worker can be awaited
    or block the thread. The workers share one lock. A queue has room for ${CAPACITY} items.`,
  trials: [
    hostLocks,
    ...[1, 2, 4].map(workerLocks),
    queued(1, "numbers"),
    queued(1, "small objects"),
    queued(2, "numbers"),
    ...[1, 2].map(merges),
  ],
} satisfies Section;
