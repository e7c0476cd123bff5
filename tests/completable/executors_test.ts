import assert from "node:assert/strict";
import {
  CancellationError,
  CompletableFuture,
  DirectExecutor,
  Executors,
  ForkJoinPool,
  ManualClock,
  RejectedExecutionError,
  SerialExecutor,
  task,
  TimeoutError,
} from "../../mod.ts";
import { failure, Gate, runProgram, until } from "../support/helpers.ts";
import { serviceOver } from "../support/services.ts";

const { allOf, anyOf, completedFuture, runAsync, supplyAsync } =
  CompletableFuture;

// The common pool never closes, so it starts outside any test's sanitizer.
await ForkJoinPool.commonPool().submit(() => {});

const virtualPool = (threads, options) =>
  Executors.newFixedThreadPool(threads, {
    threadFactory: Executors.virtualThreadFactory(),
    ...options,
  });

Deno.test("async stages run on their executor's threads, and plain ones here", async () => {
  const threadFactory = Executors.defaultThreadFactory({ name: "stage" });
  await using pool = Executors.newFixedThreadPool(1, { threadFactory });
  const here = "a closure";
  const names = await supplyAsync(({ threadName }) => [threadName], pool)
    .thenApply((names) => [...names, here])
    .thenApplyAsync((names, { threadName }) => [...names, threadName], pool);
  assert.match(names[0], /^stage/);
  assert.deepEqual(names, [names[0], here, names[0]]);
});

Deno.test("runAsync and thenAcceptAsync drop a result, even one that cannot be copied", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  const cell = new Int32Array(new SharedArrayBuffer(4));
  const bump = (cell) => (cell[0]++, () => {});
  assert.equal(await runAsync(task(bump, cell), pool), undefined);
  const accepted = completedFuture(cell).thenAcceptAsync(bump, pool);
  assert.equal(await accepted, undefined);
  assert.equal(cell[0], 2);
});

Deno.test("any Executor will do", async () => {
  await using pool = virtualPool(2);
  await using stealing = Executors.newWorkStealingPool(1);
  const custom = { execute: (future) => queueMicrotask(() => future.run()) };
  const serial = new SerialExecutor(pool);
  for (const executor of [new DirectExecutor(), serial, stealing, custom]) {
    const chain = supplyAsync(() => 6, executor)
      .thenApplyAsync((n) => n * 7, executor);
    assert.equal(await chain, 42);
  }
});

Deno.test("the common pool keeps a program alive for a chain only while it is awaited", async () => {
  const { code, stdout, stderr } = await runProgram(`
    const { allOf, supplyAsync } = lib.CompletableFuture;
    const slowly = (n, { sleep }) => sleep(20).then(() => n + 1);
    const first = supplyAsync(lib.task(slowly, 0));
    const chain = first.thenApplyAsync(slowly)
      .thenCompose((n) => lib.ForkJoinPool.commonPool().submit(lib.task(slowly, n)))
      .thenApplyAsync(slowly);
    console.log((await allOf(first, chain)).join());
    const endless = supplyAsync(({ sleep }) => sleep({ hours: 1 })).thenRun(() => {});
    await endless.get({ timeout: 1 }).catch((error) => console.log(error.name));
    new lib.CompletableFuture().then(() => {});
  `);
  assert.deepEqual([code, stdout, stderr], [0, "1,4\nTimeoutError", ""]);
});

Deno.test("the default executor is the common pool", async () => {
  const prefix = (name) => name.replace(/\d+$/, "");
  const name = ({ threadName }) => threadName;
  assert.equal(
    prefix(await supplyAsync(name)),
    prefix(await ForkJoinPool.commonPool().submit(name)),
  );
});

Deno.test("a refusal throws from supplyAsync, and fails a later stage", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  const uncopyable = completedFuture(() => {}).thenApplyAsync((f) => f, pool);
  assert.match((await failure(uncopyable)).message, /args\[0\]/);
  pool.shutdown();
  assert.throws(() => supplyAsync(() => 1, pool), RejectedExecutionError);
  const stage = completedFuture(1).thenApplyAsync((n) => n, pool);
  assert(await failure(stage) instanceof RejectedExecutionError);
});

Deno.test("an executor does not run a CompletableFuture that it is handed", async () => {
  await using pool = virtualPool(1);
  const future = new CompletableFuture();
  pool.execute(future);
  await future.run();
  await pool.close();
  assert.equal(future.state, "NEW");
});

Deno.test("supplyAsync takes submit's options, and a signal's reason reaches the last stage", async () => {
  await using pool = virtualPool(1);
  const controller = new AbortController();
  const first = supplyAsync(
    ({ report, sleep }) => (report(1), sleep(1e6)),
    pool,
    {
      signal: controller.signal,
      onProgress: () => controller.abort("enough"),
    },
  );
  const error = await failure(first.thenApply(assert.fail));
  assert(error instanceof CancellationError);
  assert.equal(error.cause, "enough");
  assert.equal(first.state, "INTERRUPTED");
});

const SHAPES = {
  "its own task": (work, pool) => supplyAsync(work, pool),
  "an earlier stage": (work, pool) =>
    supplyAsync(work, pool).thenApply(assert.fail).handle(assert.fail),
  "a composed chain": (work, pool) =>
    completedFuture().thenCompose(() => supplyAsync(work, pool)),
  "a composed future": (work, pool) =>
    completedFuture().thenCompose(() => pool.submit(work)),
  "an input of allOf": (work, pool) => allOf(pool.submit(work)),
  "an input of anyOf": (work, pool) => anyOf(supplyAsync(work, pool)),
  "the top of a diamond": (work, pool) => {
    const top = supplyAsync(work, pool);
    return top.thenRun(assert.fail).thenCombine(
      top.thenRun(assert.fail),
      assert.fail,
    );
  },
};

for (const [name, build] of Object.entries(SHAPES)) {
  Deno.test(`cancel interrupts ${name}`, async () => {
    await using pool = Executors.newFixedThreadPool(1);
    const gate = new Gate();
    const last = build(gate.task, pool);
    await gate.started();
    const outcome = failure(last);
    assert.equal(last.cancel(), true);
    assert.equal(last.state, "INTERRUPTED");
    assert(await outcome instanceof CancellationError);
    await until(() => !gate.isRunning);
  });
}

Deno.test("cancel interrupts a synchronous loop in thenApplyAsync", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  const cell = new Int32Array(new SharedArrayBuffer(4));
  const last = completedFuture(cell).thenApplyAsync((cell, { signal }) => {
    while (!signal.aborted) Atomics.store(cell, 0, 1);
  }, pool).thenRun(assert.fail);
  await until(() => Atomics.load(cell, 0) === 1);
  last.cancel();
  assert.equal(await pool.submit(() => "free"), "free");
});

Deno.test("cancel(false) and complete leave a running task alone, and withdraw a queued one", async () => {
  for (const end of [(f) => f.cancel(false), (f) => f.complete("mine")]) {
    await using pool = virtualPool(1);
    const { promise, resolve } = Promise.withResolvers();
    const signals = [];
    const work = ({ signal }) => (signals.push(signal), promise);
    const futures = [supplyAsync(work, pool), supplyAsync(work, pool)];
    await until(() => signals.length > 0);
    assert(futures.every(end));
    resolve();
    await pool.close();
    assert.deepEqual(signals.map(({ aborted }) => aborted), [false]);
  }
});

Deno.test("cancel spares an earlier stage that another stage or caller is waiting for", async () => {
  for (
    const need of [
      (f) => f.thenApply((x) => x),
      (f) => f.then(),
      (f) => f.get(),
    ]
  ) {
    await using pool = virtualPool(1);
    const gate = new Gate();
    const shared = supplyAsync(gate.task, pool);
    const other = need(shared);
    shared.thenRun(assert.fail).cancel();
    gate.open();
    assert.equal(await other, "opened");
  }
});

Deno.test("a future in two chains is cancelled with the second", async () => {
  await using pool = virtualPool(1);
  const shared = pool.submit(new Gate().task);
  const [first, second] = [allOf(shared), anyOf(shared)];
  first.cancel();
  assert.equal(shared.state, "NEW");
  second.cancel();
  assert.equal(shared.state, "INTERRUPTED");
});

Deno.test("cancel never reaches a future that waits for complete()", () => {
  const manual = new CompletableFuture();
  manual.thenRun(assert.fail).cancel();
  assert.equal(manual.complete(1), true);
});

Deno.test("a stage that cancels itself cancels the future that it then returns", async () => {
  await using pool = virtualPool(1);
  const source = new CompletableFuture();
  const inner = pool.submit(new Gate().task);
  const stage = source.thenCompose(() => (stage.cancel(), inner));
  source.complete();
  assert.equal(inner.state, "INTERRUPTED");
});

Deno.test("later stages fail with a cancelled one's error, and can handle it", async () => {
  const source = new CompletableFuture();
  const later = source.thenApply(assert.fail);
  const handled = later.exceptionally((error) => error.name);
  source.cancel();
  assert.equal(later.state, "EXCEPTIONAL");
  assert.equal(later.exceptionNow(), await failure(source));
  assert.equal(handled.resultNow(), "CancellationError");
});

Deno.test("whenComplete runs once when a cancellation passes through it", async () => {
  await using pool = virtualPool(1);
  const seen = [];
  supplyAsync(new Gate().task, pool)
    .whenComplete((_, error) => seen.push(error.name))
    .thenRun(assert.fail)
    .cancel();
  assert.deepEqual(seen, ["CancellationError"]);
});

Deno.test("shutdownNow settles the chains of queued tasks", async () => {
  await using pool = virtualPool(1);
  pool.pause();
  const futures = [1, 2].map((n) => supplyAsync(() => n, pool));
  const last = futures[1].thenRun(assert.fail);
  pool.shutdownNow();
  assert(await failure(last) instanceof CancellationError);
  assert(futures[1].isCancelled());
});

Deno.test("a timeout interrupts the future's own task, and no earlier stage", async () => {
  const clock = new ManualClock();
  await using pool = virtualPool(2, { clock });
  const signals = [];
  const { promise, resolve } = Promise.withResolvers();
  const work = ({ signal }) => (signals.push(signal), promise);
  const own = supplyAsync(work, pool).orTimeout(10);
  const earlier = supplyAsync(work, pool);
  const later = earlier.thenRun(assert.fail).completeOnTimeout("late", 10);
  await until(() => signals.length === 2);
  await clock.advance(10);
  resolve("done");
  assert(own.exceptionNow() instanceof TimeoutError);
  assert.equal(later.resultNow(), "late");
  assert.deepEqual(signals.map(({ aborted }) => aborted), [true, false]);
  assert.equal(await earlier, "done");
});

for (const kind of ["a service", "a plain executor"]) {
  Deno.test(`supplyAsync's options hold on ${kind} that does not pass them on`, async () => {
    await using pool = Executors.newFixedThreadPool(1);
    const executor = kind === "a service"
      ? serviceOver(pool)
      : { execute: (future) => pool.execute(future) };
    const supply = (task, options) =>
      CompletableFuture.supplyAsync(task, executor, options);

    const sleeping = supply(({ sleep }) => sleep({ hours: 1 }), { timeout: 1 });
    assert.equal((await failure(sleeping)).name, "TimeoutError");
    const aborted = supply(() => 1, { signal: AbortSignal.abort() });
    assert.equal((await failure(aborted)).name, "CancellationError");
    const progress = [];
    const failing = supply(({ report }) => {
      report("tried");
      throw new Error("no");
    }, { attempts: 3, backoff: 0, onProgress: (one) => progress.push(one) });
    assert.equal((await failure(failing)).message, "no");
    assert.equal(progress.length, 3);
    assert.throws(() => supply(() => 1, { timeout: -1 }), /timeout/);
    assert.equal(await supply(() => 1, { tenant: "the executor's own" }), 1);
  });
}

Deno.test("an option does not make supplyAsync copy the arguments for an executor that runs the task here", async () => {
  const executor = { execute: (future) => future.run() };
  const calling = task((fn) => fn(), () => 7);
  const options = { timeout: { minutes: 1 } };
  assert.equal(
    await CompletableFuture.supplyAsync(calling, executor, options),
    7,
  );
});
