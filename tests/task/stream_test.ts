import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, range, runProgram, until } from "../support/helpers.ts";
import { FileGate, testOn } from "../support/kinds.ts";
import { EVERY_KIND } from "../support/talking.ts";

const { task } = lib;

const counting = (count) =>
  task(function* (count) {
    for (let i = 0; i < count; i++) yield i;
  }, count);

testOn(
  EVERY_KIND,
  "a stream gives every value once, in order, whatever its size and its highWaterMark",
  async ({ newPool }) => {
    const pool = newPool();
    for (const highWaterMark of [1, 16, Infinity]) {
      const values = pool.stream(counting(300), { highWaterMark });
      assert.deepEqual(await Array.fromAsync(values), range(300));
    }
    const mixed = pool.stream(async function* () {
      yield new Uint8Array(300_000).fill(7);
      yield undefined;
      yield await "text";
    });
    assert.deepEqual(await Array.fromAsync(mixed), [
      new Uint8Array(300_000).fill(7),
      undefined,
      "text",
    ]);
  },
);

testOn(
  EVERY_KIND,
  "the producer stays within highWaterMark of the loop",
  async ({ newPool }) => {
    let produced = 0;
    const stream = newPool().stream(function* ({ report }) {
      for (let i = 1;; i++) {
        report(i);
        yield i;
      }
    }, { highWaterMark: 3, onProgress: (count) => produced = count });
    for (let taken = 0; taken < 20; taken++) {
      await until(() => produced >= taken + 3);
      assert.equal(produced, taken + 3);
      await stream.next();
    }
    await stream.return();
  },
);

testOn(
  EVERY_KIND,
  "leaving the loop runs the generator's finally, and frees the thread",
  async ({ newPool, errors }) => {
    const pool = newPool();
    for (const waits of [false, true]) {
      const gate = new FileGate();
      const endless = task(
        async function* (path, waits, { sleep }) {
          try {
            for (;;) {
              yield 1;
              if (waits) await sleep(Infinity);
            }
          } finally {
            Deno.writeTextFileSync(`${path}.interrupted`, "");
          }
        },
        gate.path,
        waits,
      );
      for await (const _ of pool.stream(endless)) break;
      assert.equal(await pool.submit(() => "free"), "free");
      assert(gate.wasInterrupted);
    }
    assert.deepEqual(errors, []);
  },
);

testOn(
  EVERY_KIND,
  "cancelling a ReadableStream ends a read that is waiting",
  async ({ newPool }) => {
    const pool = newPool();
    const reader = ReadableStream.from(pool.stream(async function* ({ sleep }) {
      yield "first";
      await sleep(Infinity);
    })).getReader();
    assert.equal((await reader.read()).value, "first");
    const waiting = reader.read();
    await reader.cancel();
    assert((await waiting).done);
    assert.equal(await pool.submit(() => "free"), "free");
  },
);

testOn(
  EVERY_KIND,
  "a signal, a timeout and shutdownNow each end a stream with their own error",
  async ({ newPool }) => {
    const pool = newPool();
    const drain = (stream) => failure(Array.fromAsync(stream));
    const stalling = async function* ({ sleep }) {
      yield 1;
      await sleep(Infinity);
    };
    const controller = new AbortController();
    const aborted = pool.stream(stalling, { signal: controller.signal });
    await aborted.next();
    controller.abort(new RangeError("enough"));
    assert.equal((await drain(aborted)).cause, controller.signal.reason);

    const late = pool.stream(stalling, { timeout: 5 });
    assert(await drain(late) instanceof lib.TimeoutError);

    const stopped = pool.stream(stalling);
    await stopped.next();
    const unstarted = pool.stream(stalling);
    pool.shutdownNow();
    assert(await drain(stopped) instanceof lib.InterruptedError);
    assert(await drain(unstarted) instanceof lib.CancellationError);
  },
);

testOn(
  ["Web Worker", "subprocess", "carriers"],
  "a value that cannot travel, or a thread's death, comes after the values before it",
  async ({ newPool }) => {
    const pool = newPool();
    const endings = [
      [function* () {
        yield 1;
        yield () => {};
      }, /value/],
      [function* () {
        yield 1;
        Deno.exit();
      }, /died/],
    ];
    for (const [generator, message] of endings) {
      const stream = pool.stream(generator);
      assert.equal((await stream.next()).value, 1);
      assert.match((await failure(stream.next())).message, message);
      assert((await stream.next()).done);
    }
  },
);

testOn(
  ["Web Worker"],
  "a stream moves what the task names, and takes any iterable",
  async ({ newPool }) => {
    const pool = newPool();
    const lengths = await Array.fromAsync(pool.stream(function* ({ transfer }) {
      const bytes = new Uint8Array(8);
      transfer(bytes.buffer);
      yield bytes;
      yield bytes.length;
    }));
    assert.deepEqual(lengths, [new Uint8Array(8), 0]);
    const set = pool.stream(() => Promise.resolve(new Set([1, 2])));
    assert.deepEqual(await Array.fromAsync(set), [1, 2]);
    const { message } = await failure(pool.stream(() => "text").next());
    assert.match(message, /must be a generator.*"text"/);
    assert.throws(
      () => pool.stream(counting(1), { highWaterMark: 0 }),
      /highWaterMark/,
    );
  },
);

Deno.test("a stream that the caller has to run itself still keeps to its highWaterMark", async () => {
  await using pool = new lib.ThreadPoolExecutor({
    corePoolSize: 1,
    workQueue: new lib.SynchronousQueue(),
    rejectionPolicy: "caller-runs",
    threadFactory: lib.Executors.virtualThreadFactory(),
  });
  const streams = range(2).map(() =>
    pool.stream(counting(50), { highWaterMark: 2 })
  );
  for (const stream of streams) {
    assert.deepEqual(await Array.fromAsync(stream), range(50));
  }
});

Deno.test("a daemon pool's program lasts while its stream is read, and no longer", async () => {
  const result = await runProgram(`
    const threadFactory = lib.Executors.defaultThreadFactory({ daemon: true });
    const stream = lib.Executors.newFixedThreadPool(1, { threadFactory })
      .stream(async function* ({ sleep }) { for (;;) yield await sleep(5); });
    for (let i = 0; i < 3; i++) await stream.next();
    console.log("read");`);
  assert.deepEqual(result, { code: 0, stdout: "read", stderr: "" });
});

Deno.test("a stream that is dropped is cancelled, also if the stack of its submit was captured", async () => {
  await using pool = lib.Executors.newFixedThreadPool(1, {
    captureStacks: true,
  });
  (() =>
    void pool.stream(function* () {
      for (let n = 0;; n++) yield n;
    }))();
  await until(() => (gc(), pool.stats().cancelledCount === 1));
});
