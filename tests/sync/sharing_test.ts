import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, runProgram, turn, until } from "../support/helpers.ts";
import { ALL, SHARING, testOn } from "../support/kinds.ts";
import { PLACES } from "./support.ts";

const { task } = lib;

function oneOfEach() {
  const lock = new lib.ReentrantLock();
  return {
    lock,
    condition: lock.newCondition(),
    semaphore: new lib.Semaphore(3),
    latch: new lib.CountDownLatch(2),
    barrier: new lib.CyclicBarrier(5),
    exchanger: new lib.Exchanger(),
    integer: new lib.AtomicInteger(6),
    long: new lib.AtomicLong(7n),
    flag: new lib.AtomicBoolean(true),
    adder: new lib.LongAdder(),
    queue: new lib.SharedBlockingQueue(8, { maxItemBytes: 16 }),
    map: new lib.ConcurrentHashMap(9, { maxEntryBytes: 24 }),
  };
}

testOn(
  SHARING,
  "each kind arrives as a working instance, however nested",
  async ({ newPool }) => {
    const all = oneOfEach();
    const seen = newPool().submit(task(async ([{ map }]) => {
      const all = map.get("all");
      using _ = await all.lock.lock();
      all.condition.signal();
      all.latch.countDown();
      all.adder.add(4);
      await all.queue.put("item");
      await all.map.put("key", 1);
      return [
        all.semaphore.drainPermits(),
        all.barrier.parties,
        all.integer.getAndIncrement(),
        all.long.getAndIncrement(),
        all.flag.getAndSet(false),
        all.queue.remainingCapacity,
        all.map.capacity,
        await all.exchanger.exchange("there"),
      ];
    }, [{ map: new Map([["all", all]]) }]));
    assert.equal(await all.exchanger.exchange("here"), "there");
    assert.deepEqual(await seen, [3, 5, 6, 7n, true, 7, 9, "here"]);
    assert.deepEqual(
      [all.latch.count, all.integer.get(), all.long.get(), all.adder.sum()],
      [1, 7, 8n, 4n],
    );
    assert.deepEqual([await all.queue.take(), all.map.get("key")], ["item", 1]);
  },
);

testOn(
  PLACES,
  "what comes back from a task is the very same object",
  async ({ newPool }) => {
    const all = oneOfEach();
    const back = await newPool().submit(task((all) => all, all));
    for (const name in all) assert.equal(back[name], all[name], name);
  },
);

testOn(
  PLACES,
  "one that a task makes works on the host",
  async ({ newPool }) => {
    const queue = await newPool().submit(task(async (like) => {
      const queue = new like.constructor(2);
      await queue.put("made there");
      return queue;
    }, new lib.SharedBlockingQueue(1)));
    assert(queue instanceof lib.SharedBlockingQueue);
    assert.equal(await queue.take(), "made there");
  },
);

testOn(
  ["Web Worker"],
  "an error keeps its class on the way back",
  async ({ newPool }) => {
    const unlock = task((lock) => lock.unlock(), new lib.ReentrantLock());
    const error = await failure(newPool().submit(unlock));
    assert(error instanceof lib.IllegalMonitorStateError);
  },
);

testOn(
  ALL.filter((kind) => !SHARING.includes(kind)),
  "each kind is refused by name",
  ({ newPool }) => {
    const pool = newPool();
    for (const [name, shared] of Object.entries(oneOfEach())) {
      assert.throws(
        () => pool.submit(task(() => {}, { [name]: shared })),
        new RegExp(
          `${name}, which is ${shared.constructor.name}.*this process`,
        ),
      );
    }
  },
);

Deno.test("one that was shared and waited on can be collected", async () => {
  await using pool = lib.Executors.newVirtualThreadPerTaskExecutor();
  let collected = false;
  const registry = new FinalizationRegistry(() => collected = true);
  await (async () => {
    const latch = new lib.CountDownLatch(1);
    registry.register(latch, undefined);
    await pool.submit(task((latch) => latch.count, latch));
    await failure(latch.await({ timeout: 0 }));
  })();
  await until(async () => {
    await turn();
    gc();
    return collected;
  });
});

Deno.test("a wait keeps the program alive, and one that has ended does not", async () => {
  const { code, stdout, stderr } = await runProgram(`
    const pool = lib.Executors.newFixedThreadPool(1, {
      threadFactory: lib.Executors.defaultThreadFactory({ daemon: true }),
    });
    const latch = new lib.CountDownLatch(1);
    pool.execute(lib.task((latch) => latch.countDown(), latch));
    await latch.await();
    await new lib.CountDownLatch(1).await({ timeout: 1 }).catch(() => {});
    console.log("done");
  `);
  assert.deepEqual({ code, stdout, stderr }, {
    code: 0,
    stdout: "done",
    stderr: "",
  });
});

Deno.test("the console shows each kind's state", async () => {
  const [lock, queue, map, adder] = [
    new lib.ReentrantLock(),
    new lib.SharedBlockingQueue(2),
    new lib.ConcurrentHashMap(3),
    new lib.LongAdder(),
  ];
  await Promise.all([lock.lock(), queue.put(1), map.put(1, 1), adder.add(4)]);
  for (
    const [object, shown] of [
      [lock, "ReentrantLock { locked: true, abandoned: false }"],
      [queue, "SharedBlockingQueue { size: 1, capacity: 2, closed: false }"],
      [map, "ConcurrentHashMap { size: 1, capacity: 3 }"],
      [adder, "LongAdder { sum: 4n }"],
      [new lib.AtomicInteger(5), "AtomicInteger { value: 5 }"],
      [new lib.AtomicLong(6), "AtomicLong { value: 6n }"],
      [new lib.AtomicBoolean(true), "AtomicBoolean { value: true }"],
      [new lib.Semaphore(7), "Semaphore { permits: 7 }"],
      [new lib.CountDownLatch(8), "CountDownLatch { count: 8 }"],
      [
        new lib.CyclicBarrier(9),
        "CyclicBarrier { parties: 9, numberWaiting: 0, broken: false }",
      ],
    ]
  ) assert.equal(Deno.inspect(object), shown);
});
