// Results that are as OpenJDK 25 gives them.

import assert from "node:assert/strict";
import {
  CompletableFuture,
  ConcurrentHashMap,
  CopyOnWriteArrayList,
  CountDownLatch,
  Executors,
  ForkJoinPool,
  SharedBlockingQueue,
  task,
  TimeUnit,
} from "../../mod.ts";
import { range } from "../support/helpers.ts";

// The common pool never closes, so it starts outside any test's sanitizer.
await ForkJoinPool.commonPool().broadcast(() => {});

Deno.test("cancel tells whether a CompletableFuture is now cancelled", () => {
  const future = new CompletableFuture();
  assert.deepEqual([future.cancel(), future.cancel()], [true, true]);
  assert.equal(CompletableFuture.completedFuture(1).cancel(), false);
});

Deno.test("the common pool's awaitTermination waits until it is idle", async () => {
  const latch = new CountDownLatch(1);
  const pool = ForkJoinPool.commonPool();
  const last = CompletableFuture.supplyAsync(
    task((latch) => latch.await(), latch),
  )
    .thenApplyAsync(() => "second");
  assert.equal(await pool.awaitTermination(1), false);
  assert(!last.isDone());
  const idle = pool.awaitTermination();
  latch.countDown();
  assert.equal(await idle, false);
  assert.equal(last.resultNow(), "second");
});

Deno.test("sleeping for no time leaves an interrupt alone", async () => {
  await using pool = Executors.newVirtualThreadPerTaskExecutor();
  const [started, interrupted, slept] = range(3).map(() =>
    Promise.withResolvers()
  );
  const future = pool.submit(async () => {
    started.resolve();
    await interrupted.promise;
    slept.resolve(TimeUnit.SECONDS.sleep(0));
  });
  await started.promise;
  future.cancel();
  interrupted.resolve();
  assert.equal(await slept.promise, undefined);
});

Deno.test("lastIndexOf finds nothing before the start", async () => {
  const list = new CopyOnWriteArrayList();
  await list.add("a");
  assert.equal(list.lastIndexOf("a", -2), -1);
});

Deno.test("an Async stage on its caller's thread gets the value itself", async () => {
  await using executor = Executors.newVirtualThreadPerTaskExecutor();
  const value = { cannotBeCopied() {} };
  const source = CompletableFuture.completedFuture(value);
  const seen = [];
  await source.thenApplyAsync((it) => seen.push(it), executor);
  await source.thenAcceptAsync((it) => seen.push(it), executor);
  await source.thenComposeAsync(
    (it) => Promise.resolve(seen.push(it)),
    executor,
  );
  assert.deepEqual(seen.map((it) => it === value), [true, true, true]);
});

Deno.test("a queue can be looked at, drained and cleared", async () => {
  const queue = new SharedBlockingQueue(3);
  assert.deepEqual([queue.isEmpty(), queue.peek()], [true, undefined]);
  for (const n of [1, 2, 3]) await queue.put({ n });
  const waiting = queue.put({ n: 4 });
  assert.deepEqual([queue.isEmpty(), queue.peek(), queue.size], [false, {
    n: 1,
  }, 3]);
  assert.throws(() => queue.drainTo(Object.freeze([])), /array that can grow/);
  const drained = [];
  assert.equal(queue.drainTo(drained, 2), 2);
  await waiting;
  assert.equal(queue.drainTo(drained), 2);
  assert.deepEqual(drained.map(({ n }) => n), [1, 2, 3, 4]);
  await queue.put(5);
  queue.clear();
  assert(queue.isEmpty());
});

Deno.test("a map's conditional writes compare by content, and lose no update", async () => {
  const map = new ConcurrentHashMap(4);
  await map.put("count", { n: 0 });
  await using pool = Executors.newFixedThreadPool(2);
  await Promise.all(
    range(2).map(() =>
      pool.submit(task(async (map) => {
        for (let added = 0; added < 500;) {
          const old = map.get("count");
          if (await map.replaceIfEqual("count", old, { n: old.n + 1 })) added++;
        }
      }, map))
    ),
  );
  assert.equal(await map.replaceIfEqual("absent", 1, 2), false);
  assert.equal(await map.removeIfEqual("count", { n: 999 }), false);
  assert.equal(await map.removeIfEqual("count", { n: 1000 }), true);
  assert(map.isEmpty());
});
