import assert from "node:assert/strict";
import {
  CancellationError,
  ExecutionError,
  ExecutorCompletionService,
  Executors,
  FutureTask,
  RejectedExecutionError,
  SerialExecutor,
  task,
  taskModule,
  TimeoutError,
  TimeUnit,
} from "../../mod.ts";
import { failure, until } from "../support/helpers.ts";
import { tasks, test } from "./support/rig.ts";

test("values come back from a node's workers as structuredClone gives them", async (rig) => {
  rig.node({ executor: undefined, concurrency: 1 });
  const cluster = rig.client();
  const cycle = { name: "cycle" };
  cycle.self = cycle;
  const values = [
    ...[undefined, null, -0, NaN, 2n ** 70n, "\ud800", "", new Date(5), /a/gi],
    ...[new Map([[{}, new Set([1])]]), new Float64Array([1.5]), cycle],
    Object.assign(new Array(3), { 1: "between holes" }),
    JSON.parse('{"__proto__": 1}'),
  ];
  const echoes = values.map((value) => cluster.submit(tasks.echo(value)));
  assert.deepEqual(await Promise.all(echoes), structuredClone(values));
});

test("arguments are copied, or moved, before submit returns", async (rig) => {
  rig.node();
  const cluster = rig.client();
  const [list, bytes] = [[1], new Uint8Array([7])];
  const transfer = [bytes.buffer];
  const future = cluster.submit(tasks.echo({ list, bytes }), { transfer });
  list.push(2);
  assert(bytes.buffer.detached);
  assert.deepEqual(await future, { list: [1], bytes: new Uint8Array([7]) });
});

test("an error keeps its class, stack, cause and fields", async (rig) => {
  rig.node();
  const cause = new URIError("gone");
  const thrown = Object.assign(new RangeError("bad", { cause }), { code: 7 });
  const future = rig.client().submit(tasks.raise(thrown));
  const error = await failure(future);
  assert(error instanceof RangeError);
  assert(error.cause instanceof URIError);
  assert.deepEqual([error.stack, error.code], [thrown.stack, 7]);
  assert.equal(future.state, "EXCEPTIONAL");
  assert(await failure(future.get()) instanceof ExecutionError);
});

test("what a task throws means nothing to BullMQ", async (rig) => {
  rig.node();
  const cluster = rig.client();
  const named = Object.assign(new Error("mine"), { name: "DelayedError" });
  for (
    const thrown of [
      undefined,
      "text",
      named,
      new Error("bullmq:rateLimitExceeded"),
    ]
  ) {
    const error = await failure(cluster.submit(tasks.raise(thrown)));
    assert.equal(`${error}`, `${thrown}`);
  }
});

test("an error that cannot be read fails its task, and the node works on", async (rig) => {
  rig.node({ executor: undefined, concurrency: 1, queue: "workers" });
  rig.node();
  for (const cluster of [rig.client(), rig.client({ queue: "workers" })]) {
    for (const kind of ["symbol", "getter", "revoked"]) {
      const error = await failure(cluster.submit(tasks.raiseOdd(kind)));
      assert(
        error instanceof RangeError || /^The task threw/.test(error.message),
        Deno.inspect(error),
      );
    }
    assert.equal(await cluster.submit(tasks.echo(1)), 1);
  }
});

test("progress leaves Redis once it is read", async (rig) => {
  rig.node();
  const cluster = rig.client();
  let characters = 0;
  const onProgress = ({ length }) => characters += length;
  await cluster.submit(tasks.reportText(100_000, 20), { onProgress });
  await cluster.submit(tasks.reportText(1000, 2000), { onProgress });
  await cluster.close();
  assert.equal(characters, 4_000_000);
  assert(
    await rig.redis.call("MEMORY", "USAGE", "bull:work:events", "SAMPLES", 0) <
      20_000,
  );
});

test("a future's own code may call the executor while it settles", async (rig) => {
  rig.node();
  const cluster = rig.client();
  let returned;
  const first = new class extends FutureTask {
    done() {
      returned = cluster.shutdownNow();
    }
  }(tasks.echo(1));
  const later = cluster.schedule(tasks.echo(2), { days: 1 });
  cluster.execute(first);
  await cluster.awaitTermination();
  assert.equal(first.resultNow(), 1);
  assert(returned.length === 1 && returned[0] === later);
  assert.deepEqual(await rig.jobKeys(), []);
});

test("a task that is withdrawn or too large keeps its transferred buffers", async (rig) => {
  const cluster = rig.client();
  const submit = (bytes) =>
    cluster.submit(tasks.echo(bytes), { transfer: [bytes.buffer] });
  const huge = new Uint8Array(2 ** 28 + 1);
  assert.throws(() => submit(huge), /args must take at most/);
  assert(!huge.buffer.detached);
  const cancelled = submit(new Uint8Array([1]));
  cancelled.cancel();
  submit(new Uint8Array([2]));
  await rig.stored(1);
  submit(new Uint8Array([3]));
  const futures = [cancelled, ...cluster.shutdownNow()];
  await using local = Executors.newVirtualThreadPerTaskExecutor();
  const results = await Promise.all(
    futures.map(({ task }) => local.submit(task)),
  );
  assert.deepEqual(results.map((bytes) => bytes[0]), [1, 2, 3]);
  await cluster.close();
  assert.deepEqual(await rig.jobKeys(), []);
});

test("options that are inherited count", async (rig) => {
  const options = Object.create({ signal: AbortSignal.abort() });
  const future = rig.client().submit(tasks.echo(1), options);
  assert(
    await failure(future.get({ timeout: 0 })) instanceof CancellationError,
  );
});

test("shutdownNow interrupts each of 1,500 running tasks", async (rig) => {
  const executor = rig.pool(1500);
  rig.node({ executor });
  const cluster = rig.client();
  for (let i = 0; i < 1500; i++) cluster.submit(tasks.nap());
  await until(() => executor.activeCount === 1500);
  cluster.shutdownNow();
  await cluster.awaitTermination();
  assert.equal(executor.activeCount, 0);
});

test("large outcomes arrive, and leave nothing behind in Redis", async (rig) => {
  rig.node();
  const cluster = rig.client();
  const text = "large ".repeat(200_000);
  assert.equal(await cluster.submit(tasks.echo(text)), text);
  assert.equal(await failure(cluster.submit(tasks.raise(text))), text);
  await cluster.close();
  assert.deepEqual(await rig.jobKeys(), []);
  const events = await rig.redis.call("XRANGE", "bull:work:events", "-", "+");
  assert(JSON.stringify(events).length < 10_000);
});

test("a result or progress that cannot leave the node fails only its task", async (rig) => {
  rig.node();
  const cluster = rig.client();
  const result = await failure(cluster.submit(tasks.share()));
  assert.match(
    result.message,
    /send the result.*SharedArrayBuffer.*cannot leave/,
  );
  const records = cluster.submit(tasks.reportShared(), { onProgress() {} });
  assert.match((await failure(records)).message, /send the progress/);
  assert.equal(await cluster.submit(Executors.callable(tasks.share(), 1)), 1);
});

test("a task that cannot travel is refused at submit, with its buffers intact", async (rig) => {
  const cluster = rig.client();
  const bytes = new ArrayBuffer(1);
  const refuses = (work, options, message) =>
    assert.throws(
      () => cluster.submit(work, { transfer: [bytes], ...options }),
      message,
    );
  refuses(() => 1, {}, /TypeError.*no code is sent.*taskModule/);
  refuses(task((n) => n, bytes), {}, /no code is sent/);
  refuses(
    taskModule("node:path").join("a"),
    {},
    /has tasks, received "node:path"/,
  );
  refuses(tasks.echo([bytes, () => {}]), {}, /args\[0\]\[1\]/);
  refuses(
    tasks.echo(new SharedArrayBuffer(1)),
    {},
    /cannot leave this process/,
  );
  for (const priority of [0.5, 2 ** 20, -(2 ** 20), NaN, "1"]) {
    refuses(tasks.echo(bytes), { priority }, /priority must be/);
  }
  refuses(tasks.echo(bytes), { attempts: 0 }, /attempts must be/);
  refuses(tasks.echo(bytes), { backoff: -1 }, /backoff must not be negative/);
  refuses(tasks.echo(bytes), { atempts: 2 }, /one of .*attempts.*"atempts"/);
  cluster.shutdown();
  refuses(tasks.echo(bytes), {}, RejectedExecutionError);
  assert(!bytes.detached);
  await cluster.close();
  assert.deepEqual(await rig.jobKeys(), []);
});

test("progress arrives in order, before the result", async (rig) => {
  rig.node({ executor: undefined, concurrency: 1 });
  const seen = [];
  const onProgress = (progress) => seen.push(progress.get("step"));
  seen.push(await rig.client().submit(tasks.count(300), { onProgress }));
  assert.deepEqual(seen, [...new Array(300).keys(), "counted"]);
});

test("higher priorities start first, and equals in order of submission", async (rig) => {
  const cluster = rig.client();
  const { file } = rig.journal();
  const priorities = [-1, undefined, 2 ** 20 - 1, 0, 5, 1 - 2 ** 20, 5];
  const places = priorities.map((priority) =>
    cluster.submit(tasks.note(file, "ran"), { priority })
  );
  await rig.stored(places.length);
  rig.node();
  assert.deepEqual(await Promise.all(places), [6, 4, 1, 5, 2, 7, 3]);
});

test("a timeout interrupts the task on its node", async (rig) => {
  rig.node();
  const journal = rig.journal();
  const future = rig.client().submit(tasks.gate(journal.file), { timeout: 20 });
  assert(await failure(future) instanceof TimeoutError);
  await journal.has("interrupted");
});

test("a timeout is heard at once, though the task carries on", async (rig) => {
  rig.node();
  const cluster = rig.client();
  const journal = rig.journal();
  const future = cluster.submit(tasks.deafGate(journal.file), { timeout: 20 });
  assert(await failure(future) instanceof TimeoutError);
  cluster.shutdown();
  assert.equal(await cluster.awaitTermination(50), false);
  journal.open();
  await cluster.close();
  assert.deepEqual(await rig.jobKeys(), []);
});

test("time in the queue does not count towards a timeout", async (rig) => {
  const future = rig.client().submit(tasks.echo(1), { timeout: 500 });
  assert(await failure(future.get({ timeout: 600 })) instanceof TimeoutError);
  rig.node();
  assert.equal(await future, 1);
});

test("a scheduled task does not start before its delay or its date", async (rig) => {
  rig.node();
  const cluster = rig.client();
  await cluster.whenReady();
  const due = Date.now() + 150;
  const delays = [
    150,
    new Date(due),
    // Node.js 24 has no `Temporal`.
    globalThis.Temporal?.Instant.fromEpochMilliseconds(due) ?? new Date(due),
  ];
  const futures = delays.map((delay) => cluster.schedule(tasks.now(), delay));
  assert.deepEqual([futures[0].runCount, futures[0].isPeriodic()], [0, false]);
  cluster.shutdown();
  for (const future of futures) {
    assert(await future >= due);
    assert(future.getDelay() <= 0);
    assert.equal(future.runCount, 1);
  }
});

test("a scheduled task leaves Redis when it is disposed of", async (rig) => {
  const cluster = rig.client();
  {
    using future = cluster.schedule(tasks.now(), { days: 30 });
    assert(future.getDelay() > 29 * 86_400_000);
    await rig.stored(1);
  }
  await rig.stored(0);
  for (const delay of [Infinity, NaN, new Date(NaN), "soon"]) {
    assert.throws(
      () => cluster.schedule(tasks.now(), delay),
      /Cannot schedule task: .*(delay|date)/,
    );
  }
  assert.throws(
    () => cluster.schedule(tasks.now(), 5, TimeUnit.HOURS),
    /own unit, as in { hours: 5 }/,
  );
});

test("a task that throws runs once, or as often as attempts allows", async (rig) => {
  rig.node();
  const flaky = () => tasks.failUntil(rig.journal().file, 3);
  assert.equal(
    (await failure(rig.client().submit(flaky()))).message,
    "attempt 1",
  );
  const cluster = rig.client({ attempts: 2 });
  assert.equal((await failure(cluster.submit(flaky()))).message, "attempt 2");
  assert.equal(await cluster.submit(flaky(), { attempts: 5 }), 3);
});

test("backoff doubles the pause before each further attempt", async (rig) => {
  rig.node();
  const journal = rig.journal();
  await rig.client({ attempts: 3, backoff: 60 }).submit(
    tasks.failUntil(journal.file, 3),
  );
  const [first, second, third] = journal.lines;
  assert(second - first >= 60 && third - second >= 120, `${journal.lines}`);
});

test("cancel removes a waiting job", async (rig) => {
  const cluster = rig.client();
  const journal = rig.journal();
  const stop = new AbortController();
  const submit = (line, options) =>
    cluster.submit(tasks.note(journal.file, line), options);
  const unsent = submit("unsent");
  const stored = submit("stored");
  const signalled = submit("signalled", { signal: stop.signal });
  const kept = submit("kept");
  assert(unsent.cancel(false));
  await rig.stored(3);
  assert(stored.cancel());
  stop.abort("why");
  assert.deepEqual([unsent.state, stored.state], ["CANCELLED", "INTERRUPTED"]);
  assert.equal((await failure(signalled)).cause, "why");
  assert(submit("late", { signal: stop.signal }).isCancelled());
  await rig.stored(1);
  rig.node();
  await kept;
  assert.deepEqual(journal.lines, ["kept"]);
  assert.equal(kept.cancel(), false);
});

test("cancel interrupts a synchronous loop on a node, which then works on", async (rig) => {
  rig.node({ executor: undefined, concurrency: 1 });
  const cluster = rig.client({ attempts: 3 });
  const journal = rig.journal();
  const future = cluster.submit(tasks.spin(journal.file));
  await journal.has("started");
  assert(future.cancel());
  assert(await failure(future) instanceof CancellationError);
  assert.equal(await cluster.submit(tasks.echo(1)), 1);
  await cluster.close();
  assert.deepEqual(journal.lines, ["started", "interrupted"]);
  assert.deepEqual(await rig.jobKeys(), []);
});

test("cancel(false) leaves a running task alone, and prevents its next attempt", async (rig) => {
  rig.node();
  const cluster = rig.client({ attempts: 3 });
  const journal = rig.journal();
  const future = cluster.submit(tasks.gate(journal.file, new Error("fails")));
  await journal.has("started");
  future.cancel(false);
  const queue = rig.queue();
  await until(async () => (await queue.getActive())[0].data.cancelled);
  journal.open();
  await cluster.close();
  assert.deepEqual(journal.lines, ["started", "ended"]);
  assert.deepEqual(await rig.jobKeys(), []);
});

test("a cancel at any moment leaves no task running and no job behind", async (rig) => {
  rig.node({ executor: rig.pool(4) });
  const cluster = rig.client();
  const { file } = rig.journal();
  await cluster.whenReady();
  for (let i = 0; i < 150; i++) {
    const future = cluster.submit(tasks.gate(file));
    for (let turns = i % 15; turns > 0; turns--) {
      await new Promise(setImmediate);
    }
    assert(future.cancel());
  }
  await cluster.close();
  assert.deepEqual(await rig.jobKeys(), []);
});

test("invokeAll, invokeAny, map and the wrappers work as on a pool", async (rig) => {
  rig.node({ executor: rig.pool(2) });
  const cluster = rig.client();
  const all = await cluster.invokeAll([tasks.echo(1), tasks.raise("no")]);
  assert.deepEqual([all[0].resultNow(), all[1].exceptionNow()], [1, "no"]);
  const loser = tasks.gate(rig.journal().file);
  assert.equal(await cluster.invokeAny([loser, tasks.echo(2)]), 2);
  assert.deepEqual(await Array.fromAsync(cluster.map([3, 4], tasks.echo)), [
    3,
    4,
  ]);

  const completions = new ExecutorCompletionService(cluster);
  completions.submit(tasks.echo(5));
  assert.equal(await (await completions.take()).future, 5);
  const serial = new SerialExecutor(cluster);
  const futures = [[6], [7]].map((list) => new FutureTask(tasks.echo(list)));
  for (const future of futures) serial.execute(future);
  assert.deepEqual(await Promise.all(futures), [[6], [7]]);
  await cluster.close();
});

test("a failure under execute goes to onError", async (rig) => {
  rig.node();
  const cluster = rig.client();
  cluster.execute(tasks.raise("unwatched"));
  await cluster.close();
  assert.deepEqual(rig.log.errors.splice(0), ["unwatched"]);
});

test("close waits for the accepted tasks", async (rig) => {
  const cluster = rig.client();
  const future = cluster.submit(tasks.echo(1));
  const closed = cluster.close();
  assert.equal(await cluster.awaitTermination(50), false);
  assert.equal(
    `${cluster}`,
    "DistributedExecutor[SHUTDOWN, queue = work, jobs = 1]",
  );
  rig.node();
  await closed;
  assert.deepEqual([future.resultNow(), cluster.isTerminated()], [1, true]);
});

test("shutdownNow returns the waiting tasks, and interrupts every running one", async (rig) => {
  rig.node({ executor: rig.pool(2) });
  const cluster = rig.client();
  const journal = rig.journal();
  let starts = 0;
  const [running, leftToRun, waiting] = [1, 2, 3].map(() =>
    cluster.submit(tasks.gate(journal.file), { onProgress: () => starts++ })
  );
  await until(() => starts === 2);
  leftToRun.cancel(false);
  const returned = cluster.shutdownNow();
  assert(returned.length === 1 && returned[0] === waiting);
  assert.deepEqual([running.state, waiting.state], [
    "INTERRUPTED",
    "CANCELLED",
  ]);
  await cluster.awaitTermination();
  assert.deepEqual(journal.lines, [
    "started",
    "started",
    "interrupted",
    "interrupted",
  ]);
  assert.deepEqual(await rig.jobKeys(), []);
});

test("clients of one queue each get their own results, and prefixes keep queues apart", async (rig) => {
  rig.node();
  const apart = rig.client({ prefix: "apart" }).submit(tasks.echo("c"));
  const futures = ["a", "b"].map((name) =>
    rig.client().submit(tasks.echo(name))
  );
  assert.deepEqual(await Promise.all(futures), ["a", "b"]);
  assert(!apart.isDone());
  rig.node({ prefix: "apart" });
  assert.equal(await apart, "c");
});
