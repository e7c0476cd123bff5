import assert from "node:assert/strict";
import {
  ArrayBlockingQueue,
  AtomicInteger,
  CompletableFuture,
  DirectExecutor,
  Executors,
  FutureTask,
  ManualClock,
  SerialExecutor,
  task,
  ThreadPoolExecutor,
} from "../../mod.ts";
import { errorLog, failure, Gate, until } from "../support/helpers.ts";
import { ALL, testOn } from "../support/kinds.ts";
import {
  headerOf,
  idOf,
  outcomeOf,
  parentOf,
  startSdk,
  telemetry,
} from "./sdk.ts";

const threadFactory = Executors.virtualThreadFactory({ name: "slot" });
const header = ({ traceparent }) => traceparent;

testOn(
  ALL,
  "a task gets a span under its submitter's, and knows its header",
  async ({ newPool }) => {
    using sdk = startSdk();
    const pool = newPool(1, { name: "images" }, { telemetry });
    const resize = (_argument, { traceparent, threadName }) => [
      traceparent,
      threadName,
    ];
    // In the ring, by message, and by number.
    const values = [1, new Uint8Array(1 << 20)];
    if (pool.threadFactory.spec.sharesMemory) values.push(new AtomicInteger());
    for (const value of values) {
      await sdk.under(async (parent) => {
        const [traceparent, thread] = await pool.submit(task(resize, value));
        const [span] = sdk.spans.splice(0);
        assert.equal(traceparent, headerOf(span));
        assert.deepEqual([span.name, parentOf(span)], ["resize", idOf(parent)]);
        const { "executor.task.wait.duration": wait, ...rest } =
          span.attributes;
        assert(
          wait >= 0 && wait <= span.duration[0] + span.duration[1] / 1e9 + 1e-6,
        );
        assert.deepEqual(rest, {
          "code.function.name": "resize",
          "executor.name": "images",
          "executor.task.outcome": "completed",
          "thread.name": thread,
        });
      });
    }
    assert.equal(await newPool().submit(header), undefined);
  },
);

Deno.test("every way of ending ends the span once, with its outcome", async () => {
  using sdk = startSdk();
  const { onError } = errorLog();
  const workQueue = new ArrayBlockingQueue(1);
  const options = { corePoolSize: 1, workQueue, telemetry, onError };
  await using pool = new ThreadPoolExecutor(options);
  await failure(pool.submit(() => JSON.parse("{")));
  await failure(pool.submit(() => Promise.reject(null)));
  await failure(pool.submit(() => Deno.exit(1)));
  await failure(pool.submit(new Gate().task, { timeout: 1 }));
  await until(() => pool.activeCount === 0);
  const gate = new Gate();
  const [running, queued] = [pool.submit(gate.task), pool.submit(() => 1)];
  assert.throws(() => pool.submit(() => 1), /full/);
  queued.cancel();
  await gate.started();
  running.cancel();
  await pool.close();
  assert.deepEqual(
    sdk.spans.map((span) => [
      outcomeOf(span),
      span.attributes["error.type"],
      span.status.code,
      "thread.name" in span.attributes,
    ]),
    [
      ["failed", "SyntaxError", 2, true],
      ["failed", "_OTHER", 2, true],
      ["failed", "ThreadDeathError", 2, true],
      ["timeout", "TimeoutError", 2, true],
      ["rejected", "RejectedExecutionError", 2, false],
      ["cancelled", undefined, 0, false],
      ["cancelled", undefined, 0, true],
    ],
  );
  const { attributes } = sdk.spans[0].events.at(-1);
  assert.match(
    attributes["exception.stacktrace"],
    /^SyntaxError.*JSON\.parse/s,
  );
});

Deno.test("a task that is submitted later, on another's behalf, is under that one's span", async () => {
  using sdk = startSdk();
  const clock = new ManualClock();
  await using pool = Executors.newScheduledThreadPool(1, {
    threadFactory,
    telemetry,
    clock,
  });
  const [source, serial] = [new CompletableFuture(), new SerialExecutor(pool)];
  const [first, second] = [new FutureTask(() => {}), new FutureTask(() => {})];
  serial.execute(first);
  const [parent, mapped, stage] = sdk.under((parent) => {
    serial.execute(second);
    pool.schedule(function delayed() {}, 1000);
    pool.scheduleAtFixedRate(function periodic() {}, 1000, 1000);
    return [
      parent,
      pool.map([1, 2, 3], () => function item() {}),
      source.thenApplyAsync(function stage() {}, pool),
    ];
  });
  source.complete();
  await Promise.all([second, stage, Array.fromAsync(mapped)]);
  await clock.advance(2000);
  const children = sdk.spans.filter((span) => parentOf(span) === idOf(parent));
  assert.deepEqual(
    children.map(({ name }) => name).sort().join(),
    "anonymous,delayed,item,item,item,periodic,periodic,stage",
  );
  assert.equal(sdk.spans.length, children.length + 1);
});

Deno.test("a task on this thread has its own span active, so its spans and tasks are children", async () => {
  using sdk = startSdk();
  await using pool = Executors.newVirtualThreadPerTaskExecutor({ telemetry });
  await pool.submit(async function outer({ sleep }) {
    await sleep(1);
    telemetry.trace.getActiveSpan().setAttribute("own", 1);
    await pool.submit(function inner() {});
    new DirectExecutor({ telemetry }).execute(function direct() {});
  });
  const [inner, direct, outer] = sdk.spans;
  assert.deepEqual([inner, direct].map(parentOf), [idOf(outer), idOf(outer)]);
  assert.deepEqual([outer.attributes.own, direct.attributes["thread.name"]], [
    1,
    outer.attributes["thread.name"],
  ]);
});

testOn(
  ["Web Worker", "subprocess", "virtual"],
  "every fork is in its root's trace",
  async ({ kind, factory }) => {
    using sdk = startSdk();
    await using pool = Executors.newWorkStealingPool(2, {
      threadFactory: factory(),
      telemetry,
    });
    function root(waitsForThief, { fork }) {
      const started = new Int32Array(new SharedArrayBuffer(4));
      const child = fork(async (started, { fork, traceparent }) => {
        Atomics.store(started, 0, 1);
        return [traceparent, await fork(({ traceparent }) => traceparent)];
      }, started);
      while (waitsForThief && Atomics.load(started, 0) === 0);
      return child;
    }
    const steals = kind === "Web Worker";
    await pool.broadcast(() => {});
    for (let i = 0; i < 2; i++) {
      const headers = await pool.submit(task(root, steals));
      const expected = headerOf(sdk.named("root")[i]);
      assert.deepEqual(headers, [expected, expected]);
    }
    assert.equal(pool.stealCount >= 2, steals);
  },
);

Deno.test("metrics give the levels of each pool, and the times of its tasks", async () => {
  using sdk = startSdk();
  const options = { threadFactory, telemetry };
  const pools = [1, 2].map((n) => Executors.newFixedThreadPool(n, options));
  const gate = new Gate();
  const futures = [0, 0, 0, 1].map((i) => pools[i].submit(gate.task));
  const read = async (name) => {
    const { descriptor, dataPoints } = (await sdk.metrics())[name];
    const [{ attributes, value }] = dataPoints;
    assert.equal(attributes["executor.name"], "slot");
    return [value.count ?? value, descriptor.unit];
  };
  assert.deepEqual(await read("executor.queue.size"), [2, "{task}"]);
  assert.deepEqual(await read("executor.thread.active"), [2, "{thread}"]);
  gate.open();
  await Promise.all(futures);
  assert.deepEqual(await read("executor.thread.active"), [0, "{thread}"]);
  await pools[0].close();
  assert.deepEqual(await read("executor.thread.count"), [1, "{thread}"]);
  assert.deepEqual(await read("executor.task.wait.duration"), [4, "s"]);
  assert.deepEqual(await read("executor.task.run.duration"), [4, "s"]);
  assert.deepEqual(await read("executor.task.ended"), [4, "{task}"]);
  await pools[1].close();
});

Deno.test("a closed pool reports zero for its levels", async () => {
  using sdk = startSdk();
  const levels = async () => {
    const metrics = await sdk.metrics();
    return ["queue.size", "thread.active", "thread.count"]
      .map((name) => metrics[`executor.${name}`].dataPoints[0].value);
  };
  const pool = Executors.newFixedThreadPool(1, { threadFactory, telemetry });
  const gate = new Gate();
  for (let i = 0; i < 3; i++) pool.execute(gate.task);
  assert.deepEqual(await levels(), [2, 1, 1]);
  gate.open();
  await pool.close();
  assert.deepEqual(await levels(), [0, 0, 0]);
});

Deno.test("unnamed executors share one series of each metric", async () => {
  using sdk = startSdk();
  for (let i = 0; i < 3; i++) {
    await using pool = Executors.newVirtualThreadPerTaskExecutor({ telemetry });
    await pool.submit(() => {});
    await sdk.metrics();
  }
  const metrics = await sdk.metrics();
  assert.equal(metrics["executor.task.ended"].dataPoints[0].value, 3);
  for (const { dataPoints } of Object.values(metrics)) {
    const names = dataPoints.map((point) => point.attributes["executor.name"]);
    assert.deepEqual(names, ["pool"]);
  }
});

Deno.test("an SDK that is missing, late, failing or meddling loses no task", async () => {
  const { errors, onError } = errorLog();
  await using pool = Executors.newFixedThreadPool(1, { telemetry, onError });
  assert.equal(await pool.submit(header), undefined);
  let onStart = () => {};
  using sdk = startSdk({ onStart: () => onStart() });
  assert.equal(await pool.submit(header), headerOf(sdk.spans[0]));
  assert("executor.queue.size" in await sdk.metrics());

  onStart = () => assert.fail("broken");
  assert.equal(await pool.submit(() => 1), 1);
  assert.deepEqual(errors.map(({ message }) => message), ["broken"]);

  const future = new FutureTask(() => 1);
  onStart = () => future.cancel();
  pool.execute(future);
  assert.equal(outcomeOf(sdk.spans.at(-1)), "cancelled");
  onStart = () => pool.shutdown();
  assert.throws(() => pool.submit(() => 1), /shut down/);
});

Deno.test("what is not the API module is refused", () => {
  assert.throws(
    () => Executors.newFixedThreadPool(1, { telemetry: telemetry.trace }),
    /telemetry must be the API module, as import/,
  );
  assert.throws(
    () => Executors.newWorkStealingPool(1, { captureStacks: 1 }),
    /captureStacks must be a boolean, received 1/,
  );
});

testOn(
  ALL,
  "a broadcast has a span for each thread",
  async ({ newPool }) => {
    using sdk = startSdk();
    const pool = newPool(2, {}, { telemetry });
    await sdk.under(async (parent) => {
      const headers = await pool.broadcast(header);
      assert.deepEqual(headers.sort(), sdk.spans.map(headerOf).sort());
      assert.deepEqual(sdk.spans.map(parentOf), [idOf(parent), idOf(parent)]);
    });
  },
);
