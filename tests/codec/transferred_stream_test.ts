import assert from "node:assert/strict";
import { Readable } from "node:stream";
import * as lib from "../../mod.ts";
import { failure, range, runProgram, until } from "../support/helpers.ts";
import { SHARING, testOn, WORKERS } from "../support/kinds.ts";

const { task } = lib;

/** An endless stream of numbers, which tells how it was used. */
function source() {
  const cancelled = Promise.withResolvers();
  const state = { pulls: 0, cancelled: cancelled.promise };
  state.stream = new ReadableStream({
    pull: (controller) => controller.enqueue(state.pulls++),
    cancel: cancelled.resolve,
  }, { highWaterMark: 0 });
  return state;
}

testOn(
  SHARING,
  "transferred streams carry chunks and errors both ways",
  async ({ newPool }) => {
    const pool = newPool();
    const written = [];
    const streams = [
      ReadableStream.from(["a", "b"]),
      new TransformStream({
        transform: (text, out) => out.enqueue(text + text),
      }),
      new WritableStream({ write: (text) => void written.push(text) }),
    ];
    const pipe = (from, through, to) => from.pipeThrough(through).pipeTo(to);
    await pool.submit(task(pipe, ...streams), { transfer: streams });
    assert.deepEqual(written, ["aa", "bb"]);

    const failing = await pool.submit(({ transfer }) => {
      const stream = new ReadableStream({ pull: () => JSON.parse("{") });
      transfer(stream);
      return stream;
    });
    assert(await failure(Array.fromAsync(failing)) instanceof SyntaxError);
  },
);

testOn(
  WORKERS,
  "when a thread ends, a stream from it fails and a stream to it is cancelled",
  async ({ newPool }) => {
    const pool = newPool();
    const cancelled = Promise.withResolvers();
    const given = new ReadableStream({
      pull: (controller) => controller.enqueue(1),
      cancel: cancelled.resolve,
    });
    const swap = async (given, { transfer }) => {
      await given.getReader().read();
      const endless = new ReadableStream();
      transfer(endless);
      return endless;
    };
    const returned = await pool.submit(task(swap, given), {
      transfer: [given],
    });
    const reading = failure(returned.getReader().read());
    await pool.close({ timeout: 0 });
    for (const error of [await reading, await cancelled.promise]) {
      assert(error instanceof lib.ThreadDeathError);
      assert.match(error.message, /transferred stream/);
    }
  },
);

Deno.test("a stream that is half read, or whose task never ran, lets the program end", async () => {
  const result = await runProgram(`
    const threadFactory = lib.Executors.defaultThreadFactory({ daemon: true });
    const pool = lib.Executors.newFixedThreadPool(1, { threadFactory });
    const first = async (stream) => (await stream.getReader().read()).value;
    const submit = (stream = ReadableStream.from("abc".split(""))) =>
      pool.submit(lib.task(first, stream), { transfer: [stream] });
    submit().cancel();
    console.log(await submit());`);
  assert.deepEqual(result, { code: 0, stdout: "a", stderr: "" });
});

testOn(
  SHARING,
  "a stream needs no transfer list, anywhere in an argument or a result",
  async ({ newPool }) => {
    const written = [];
    const sink = new WritableStream({ write: (n) => void written.push(n) });
    const { doubled } = await newPool().submit(task(async ({ from, to }) => {
      await ReadableStream.from([1, 2]).pipeTo(to);
      const twice = { transform: (n, out) => out.enqueue(2 * n) };
      return { doubled: [from.pipeThrough(new TransformStream(twice))] };
    }, { from: ReadableStream.from([3, 4]), to: sink }));
    assert.deepEqual(written, [1, 2]);
    assert.deepEqual(await Array.fromAsync(doubled[0]), [6, 8]);
  },
);

testOn(
  SHARING,
  "a generator, a Node stream, a task's stream and a map arrive as iterables, with backpressure, and leaving closes them",
  async ({ newPool }) => {
    const [pool, other] = [newPool(), newPool()];
    const firstThree = async (items) => {
      const taken = [];
      for await (const item of items) if (taken.push(item) === 3) break;
      return taken;
    };
    const ways = [
      (numbers) => numbers,
      (numbers) => Readable.from(numbers),
      (numbers) =>
        other.stream(task(async function* (numbers) {
          yield* numbers;
        }, numbers)),
      (numbers) =>
        other.map(numbers, (n) => task((n) => n, n), { concurrency: 2 }),
    ];
    for (const way of ways) {
      let [count, isClosed] = [0, false];
      const numbers = async function* () {
        try {
          while (true) yield count++;
        } finally {
          isClosed = true;
        }
      };
      const taken = await pool.submit(task(firstThree, way(numbers())));
      assert.deepEqual(taken, [0, 1, 2]);
      await until(() => isClosed);
      assert(count < 40, `${way} ran ${count} ahead`);
    }
  },
);

testOn(
  SHARING,
  "a source's error keeps its fields, and any other iterable stays data",
  async ({ newPool }) => {
    const pool = newPool();
    const failing = Readable.from([]);
    failing.destroy(Object.assign(new RangeError("gone"), { code: "ENOENT" }));
    const read = task((items) => Array.fromAsync(items), failing);
    const error = await failure(pool.submit(read));
    assert(error instanceof RangeError && error.code === "ENOENT");

    class Page {
      size = 2;
      async *[Symbol.asyncIterator]() {}
    }
    const copy = await pool.submit(task((page) => page, new Page()));
    assert.deepEqual(copy, { size: 2 });
  },
);

testOn(
  SHARING,
  "a chunk brings only its own bytes, and a byte stream can be read into a buffer",
  async ({ newPool }) => {
    const pool = newPool();
    const chunks = ReadableStream.from([new Uint8Array(1e6).subarray(5, 9)]);
    const sizeOf = async (stream) =>
      (await Array.fromAsync(stream))[0].buffer.byteLength;
    assert.equal(await pool.submit(task(sizeOf, chunks)), 4);

    const bytes = new ReadableStream({
      type: "bytes",
      start: (out) => (out.enqueue(new Uint8Array(5)), out.close()),
    });
    const lengths = await pool.submit(task(async (stream) => {
      const [reader, lengths] = [stream.getReader({ mode: "byob" }), []];
      while (true) {
        const { done, value } = await reader.read(new Uint8Array(3));
        if (done) return lengths;
        lengths.push(value.length);
      }
    }, bytes));
    assert.deepEqual(lengths, [3, 2]);
  },
);

testOn(
  SHARING,
  "the stream of a task that fails, is cancelled or never runs is cancelled",
  async ({ newPool }) => {
    const ways = {
      fails: (pool, stream) => pool.submit(task(() => JSON.parse("{"), stream)),
      "is aborted already": (pool, stream) =>
        pool.submit(task(() => {}, stream), { signal: AbortSignal.abort() }),
      "is cancelled while it runs": (pool, stream) => {
        const waits = (_stream, { report, sleep }) => (report(), sleep(1e6));
        const future = pool.submit(task(waits, stream), {
          onProgress: () => future.cancel(),
        });
        return future;
      },
      "is discarded": (pool, stream) => {
        pool.rejectionPolicy = "discard";
        pool.shutdown();
        return pool.submit(task(() => {}, stream));
      },
      "waits in a limiter that is stopped": (pool, stream) => {
        const limited = lib.Executors.limitedExecutor(pool, { concurrency: 1 });
        pool.pause();
        limited.submit(() => {});
        const future = limited.submit(task(() => {}, stream));
        limited.shutdownNow();
        return future;
      },
    };
    for (const way of Object.values(ways)) {
      const { stream, cancelled } = source();
      await failure(way(newPool(), stream));
      assert.match((await cancelled).message, /without a result/);
    }
  },
);

testOn(
  SHARING,
  "a listed stream whose task never ran can be submitted again",
  async ({ newPool }) => {
    const [paused, stream] = [newPool(), ReadableStream.from([1, 2])];
    paused.pause();
    paused.submit(task((items) => Array.fromAsync(items), stream), {
      transfer: [stream],
    });
    const [future] = paused.shutdownNow();
    assert.deepEqual(await newPool().submit(future.task), [1, 2]);
  },
);

testOn(
  SHARING,
  "a stream in a result that no one gets is cancelled",
  async ({ newPool }) => {
    const pool = newPool();
    const cancelled = new lib.CountDownLatch(1);
    const late = async (cancelled, { report, sleep }) => {
      report();
      await sleep({ hours: 1 }).catch(() => {});
      const cancel = () => cancelled.countDown();
      return new Response(new ReadableStream({ cancel }));
    };
    const future = pool.submit(task(late, cancelled), {
      onProgress: () => future.cancel(),
    });
    await cancelled.await();
  },
);

testOn(
  WORKERS,
  "so is one that is not wanted or cannot be sent, but not one that a setup has stored",
  async ({ newPool }) => {
    const setup = () => globalThis.stored = ReadableStream.from([1]);
    const pool = newPool(1, { setup });
    const cancelled = new lib.CountDownLatch(2);
    const make = (cancelled, fn) => {
      const stream = new ReadableStream({
        cancel: () => cancelled.countDown(),
      });
      return fn ? { stream, fn() {} } : stream;
    };
    pool.execute(task(make, cancelled, false));
    await failure(pool.submit(task(make, cancelled, true)));
    await cancelled.await();
    const stored = await pool.submit(() => Array.fromAsync(globalThis.stored));
    assert.deepEqual(stored, [1]);
  },
);

testOn(
  WORKERS,
  "a stream whose reader is collected is cancelled, on either side",
  async ({ newPool }) => {
    const pool = newPool();
    const given = source();
    let isCancelled = false;
    given.cancelled.then(() => isCancelled = true);
    const returned = new lib.CountDownLatch(1);
    await pool.submit(task(
      (_given, returned) =>
        new ReadableStream({ cancel: () => returned.countDown() }),
      given.stream,
      returned,
    )).then(() => {});
    await until(async () => {
      await pool.submit(() => globalThis.Bun ? Bun.gc(true) : gc());
      gc();
      return isCancelled && returned.count === 0;
    });
  },
);

Deno.test("a stream is refused, and left as it is, where it cannot go or would be needed twice", async () => {
  const { Executors } = lib;
  await using pool = Executors.newFixedThreadPool(2);
  const threadFactory = Executors.processThreadFactory();
  await using processes = Executors.newFixedThreadPool(1, { threadFactory });
  const generator = (async function* () {
    yield* range(2);
  })();
  for (const stream of [ReadableStream.from(range(2)), generator]) {
    const read = task((items) => Array.fromAsync(items), stream);
    const elsewhere = /args\[0\].*cannot leave this process/;
    assert.throws(() => processes.submit(read), elsewhere);
    assert.throws(
      () => Executors.limitedExecutor(processes).submit(read),
      elsewhere,
    );
    const once = /args\[0\].*can be read only once/;
    assert.throws(() => pool.submit(read, { attempts: 2 }), once);
    assert.throws(
      () => Executors.defaultThreadFactory({ setup: read }),
      /args\[0\]/,
    );
    await assert.rejects(pool.broadcast(read), once);
    assert.deepEqual(await pool.submit(read), [0, 1]);
    assert.throws(() => pool.submit(read), /is locked/);
  }
});

Deno.test("a stream that a virtual thread has half read lets the program end", async () => {
  const result = await runProgram(`
    const pool = lib.Executors.newVirtualThreadPerTaskExecutor();
    const first = async (stream) => (await stream.getReader().read()).value;
    console.log(await pool.submit(lib.task(first, ReadableStream.from(["a", "b"]))));`);
  assert.deepEqual(result, { code: 0, stdout: "a", stderr: "" });
});

testOn(
  SHARING,
  "an interrupt ends a read that its source does not answer, and leaves a moving stream alone",
  async ({ newPool }) => {
    const pool = newPool();
    const read = async (silent, moving, { report }) => {
      const reading = silent.getReader().read();
      report();
      const { name } = await reading.catch((error) => error);
      return [name, await Array.fromAsync(moving)];
    };
    const streams = [new ReadableStream(), ReadableStream.from([1])];
    const outcome = await pool.submit(task(read, ...streams), {
      onProgress: () => pool.shutdownNow(),
    });
    assert.deepEqual(outcome, ["InterruptedError", [1]]);
  },
);

testOn(
  WORKERS,
  "the streams that the package drops unseen are cancelled without a collection",
  async ({ newPool }) => {
    const pool = newPool(2);
    const open = new lib.AtomicInteger();
    const make = (open, how, { report }) => {
      const one = () => {
        open.incrementAndGet();
        return new ReadableStream({
          cancel: () => void open.decrementAndGet(),
        });
      };
      if (how === "report") return report(one());
      return how === "return" ? one() : [one(), one(), one()];
    };
    const returns = task(make, open, "return");
    const leaveAfterFirst = async (streams, count) => {
      for await (const stream of streams) {
        await until(() => open.get() === count && pool.activeCount === 0);
        return stream.cancel();
      }
    };
    const ways = [
      () => pool.submit(task(make, open, "report")),
      () => leaveAfterFirst(pool.stream(task(make, open, "yield")), 3),
      () => leaveAfterFirst(pool.map(range(3), () => returns), 3),
      async () => (await pool.invokeAny([returns, returns, returns])).cancel(),
    ];
    for (const way of ways) {
      await way();
      await until(() => pool.activeCount === 0 && open.get() === 0, () => way);
    }
  },
);

testOn(
  WORKERS,
  "a periodic task's stream reaches onResult, and a fork can be given one",
  async ({ factory }) => {
    const { Executors } = lib;
    await using scheduler = Executors.newScheduledThreadPool(1, {
      threadFactory: factory(),
    });
    const read = Promise.withResolvers();
    scheduler.scheduleAtFixedRate(() => ReadableStream.from([1, 2]), 0, 1e6, {
      onResult: (stream) => read.resolve(Array.fromAsync(stream)),
    });
    assert.deepEqual(await read.promise, [1, 2]);

    await using stealing = Executors.newWorkStealingPool(2, {
      threadFactory: factory(),
    });
    await stealing.broadcast(() => {});
    const lists = await stealing.submit(({ fork }) => {
      const generator = (async function* () {
        yield 2;
      })();
      return Promise.all(
        [ReadableStream.from([1]), generator]
          .map((items) => fork((items) => Array.fromAsync(items), items)),
      );
    });
    assert.deepEqual(lists, [[1], [2]]);
  },
);

testOn(
  SHARING,
  "a callback's answer is cancelled if it comes after its task, or its thread, has ended",
  async ({ newPool }) => {
    const [pool, late] = [newPool(), Promise.withResolvers()];
    const open = lib.callback(() => (future.cancel(), late.promise));
    const future = pool.submit(task((open) => open(), open));
    await future.whenStopped();
    await pool.close();
    const { stream, cancelled } = source();
    late.resolve(stream);
    await cancelled;
  },
);

testOn(
  WORKERS,
  "a callback's answer is cancelled if its task fails",
  async ({ newPool }) => {
    const { stream, cancelled } = source();
    const fails = async (open) => {
      globalThis.stream = await open();
      throw new Error("failed");
    };
    await failure(newPool().submit(task(fails, lib.callback(() => stream))));
    assert.match((await cancelled).message, /without a result/);
  },
);

Deno.test("a built-in transform is refused by name on every runtime, and its two streams can cross", async () => {
  await using pool = lib.Executors.newFixedThreadPool(1);
  const transforms = [
    new CompressionStream("gzip"),
    new TextDecoderStream(),
    new TextEncoderStream(),
  ];
  for (const transform of transforms) {
    assert.throws(() => pool.submit(lib.task(() => {}, transform)), {
      message: new RegExp(
        `args\\[0\\], which is .*${transform.constructor.name}`,
      ),
    });
  }
  const { readable, writable } = transforms[2];
  const encode = async ({ readable, writable }) => {
    ReadableStream.from(["a"]).pipeTo(writable);
    return await new Response(readable).text();
  };
  assert.equal(
    await pool.submit(lib.task(encode, { readable, writable })),
    "a",
  );
});
