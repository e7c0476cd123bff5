// What a stream that a task has returned does to its thread, and to the pool's end.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, turn, until } from "../support/helpers.ts";
import { testOn, WORKERS } from "../support/kinds.ts";

const { callback, Executors, task } = lib;

/** Where a stream stays on another thread. A plain virtual thread is the caller's own. */
const REMOTE = [...WORKERS, "carriers"];

/** A task whose stream gives its thread's name so many times. */
const names = (count, cancelled) =>
  task(
    (count, cancelled, { threadName }) =>
      new ReadableStream({
        pull: (out) => count-- > 0 ? out.enqueue(threadName) : out.close(),
        cancel: () => cancelled?.countDown(),
      }, { highWaterMark: 0 }),
    count,
    cancelled,
  );

const openCount = (pool) =>
  pool.stats().threads.reduce(
    (sum, one) => sum + (one.openStreamCount ?? 0),
    0,
  );

testOn(
  WORKERS,
  "a thread that has run its last task is replaced at once, and cleans up after its stream",
  async ({ newPool }) => {
    const tornDown = new lib.AtomicInteger();
    const teardown = task((count) => count.incrementAndGet(), tornDown);
    const pool = newPool(1, { maxTasks: 1, teardown });
    const stream = await pool.submit(names(2));
    const next = await pool.submit(({ threadName }) => threadName);
    await until(() => tornDown.get() === 1);
    assert.equal(openCount(pool), 1);
    const [first, second] = await Array.fromAsync(stream);
    assert(first === second && first !== next);
    await until(() => tornDown.get() === 2 && openCount(pool) === 0);
  },
);

testOn(
  REMOTE,
  "recycle() and a per-task executor let a stream finish",
  async ({ newPool, factory }) => {
    const pool = newPool();
    await using perTask = Executors.newThreadPerTaskExecutor({
      threadFactory: factory(),
    });
    const streams = [
      await pool.submit(names(3)),
      await perTask.submit(names(3)),
    ];
    await pool.recycle();
    assert.equal(openCount(pool), 1);
    for (const stream of streams) {
      assert.equal((await Array.fromAsync(stream)).length, 3);
    }
  },
);

testOn(
  WORKERS,
  "a thread with an open stream does not time out, and takes other tasks",
  async ({ newPool }) => {
    const clock = new lib.ManualClock();
    const pool = newPool(1, {}, { clock });
    pool.keepAliveTime = 10;
    pool.allowCoreThreadTimeOut = true;
    const stream = await pool.submit(names(1));
    await clock.advance(1000);
    const name = await pool.submit(({ threadName }) => threadName);
    assert.deepEqual(await Array.fromAsync(stream), [name]);
    await until(() => clock.advance(10).then(() => pool.poolSize === 0));
  },
);

testOn(
  REMOTE,
  "a graceful close waits for a stream that is being read",
  async ({ newPool }) => {
    const [pool, rest] = [newPool(), Promise.withResolvers()];
    const stream = await pool.submit(task((next) =>
      new ReadableStream({
        pull: async (out) => (out.enqueue(await next()), out.close()),
      }), callback(() => rest.promise)));
    const [read, closed] = [Array.fromAsync(stream), pool.close()];
    await until(() => pool.poolSize === 0);
    await turn();
    assert(!pool.isTerminated());
    rest.resolve("rest");
    assert.deepEqual(await read, ["rest"]);
    await closed;
  },
);

testOn(
  REMOTE,
  "a graceful close cancels a stream that no one reads, and its timeout one that someone does",
  async ({ newPool }) => {
    for (const options of [undefined, { timeout: 0 }]) {
      const [pool, cancelled] = [newPool(), new lib.CountDownLatch(1)];
      const stream = await pool.submit(names(Infinity, cancelled));
      const read = () => failure(stream.pipeTo(new WritableStream()));
      const reading = options && read();
      await pool.close(options);
      assert.equal(cancelled.count, 0);
      const error = await (reading ?? read());
      assert(error instanceof lib.ThreadDeathError);
      assert.match(error.message, /pool of its thread has closed/);
    }
  },
);

testOn(
  REMOTE,
  "a source whose clean-up never ends does not hold up the end",
  async ({ newPool }) => {
    const pool = newPool();
    const stream = await pool.submit(() =>
      new ReadableStream({ cancel: () => new Promise(() => {}) })
    );
    const cancelled = stream.cancel();
    await pool.close({ timeout: 0 });
    await cancelled;
  },
);

testOn(
  REMOTE,
  "a stream fails when its thread dies",
  async ({ newPool }) => {
    const pool = newPool();
    const stream = await pool.submit(() =>
      new ReadableStream({ pull: () => Deno.exit() }, { highWaterMark: 0 })
    );
    assert(
      await failure(Array.fromAsync(stream)) instanceof lib.ThreadDeathError,
    );
    assert.equal(openCount(pool), 0);
  },
);

testOn(
  WORKERS,
  "a stream that a stolen fork has made outlasts the close of its pool",
  async ({ factory }) => {
    const pool = Executors.newWorkStealingPool(2, { threadFactory: factory() });
    await pool.broadcast(() => {});
    const word = new Int32Array(new SharedArrayBuffer(4));
    const stream = await pool.submit(task((word, { fork }) => {
      const stolen = fork((word) => {
        Atomics.store(word, 0, 1);
        Atomics.notify(word, 0);
        const pull = async (out) => {
          await Atomics.waitAsync(word, 0, 1).value;
          out.enqueue("last");
          out.close();
        };
        return new ReadableStream({ pull });
      }, word);
      Atomics.wait(word, 0, 0);
      return stolen;
    }, word));
    const [read, closed] = [Array.fromAsync(stream), pool.close()];
    await until(() => pool.poolSize === 0);
    Atomics.store(word, 0, 2);
    Atomics.notify(word, 0);
    assert.deepEqual(await read, ["last"]);
    await closed;
  },
);

/** A task that throws a streamed response so many times, and then succeeds. */
const throwsResponses = (count, cancelled) =>
  task(
    (left, cancelled) => {
      if (left.decrementAndGet() < 0) return "done";
      const body = new ReadableStream({
        pull: (out) => out.enqueue(new Uint8Array(100_000)),
        cancel: () => void cancelled.incrementAndGet(),
      }, { highWaterMark: 0 });
      throw new Response(body, { status: 503 });
    },
    new lib.AtomicInteger(count),
    cancelled,
  );

testOn(
  REMOTE,
  "the body of an attempt's error is cancelled once a later attempt has ended, unless retryIf reads it",
  async ({ newPool }) => {
    const [pool, cancelled] = [newPool(), new lib.AtomicInteger()];
    let reader;
    const retryIf = (error, attempt) => {
      if (attempt === 2) reader = error.body.getReader();
      return true;
    };
    const options = { attempts: 4, retryIf };
    assert.equal(
      await pool.submit(throwsResponses(3, cancelled), options),
      "done",
    );
    await until(() => cancelled.get() === 2 && openCount(pool) === 1);
    assert.equal((await reader.read()).done, false);
    await reader.cancel();
  },
);

testOn(
  REMOTE,
  "invokeAny cancels the bodies of the errors that a success makes up for",
  async ({ newPool }) => {
    const [pool, cancelled] = [newPool(1), new lib.AtomicInteger()];
    const serial = Executors.limitedExecutor(pool, { concurrency: 1 });
    assert.equal(
      await serial.invokeAny([throwsResponses(1, cancelled), () => 2]),
      2,
    );
    await until(() => cancelled.get() === 1 && openCount(pool) === 0);
  },
);

testOn(
  REMOTE,
  "a response that is dropped is cancelled, though its request's signal is still followed",
  async ({ newPool }) => {
    const [pool, cancelled] = [newPool(), new lib.AtomicInteger()];
    const handle = async (_request, cancelled, { sleep }) => {
      await sleep(5);
      return new Response(
        new ReadableStream({ cancel: () => void cancelled.incrementAndGet() }),
      );
    };
    await pool.submit(task(handle, new Request("http://127.0.0.1/"), cancelled))
      .then(() => {});
    await until(() => (gc(), cancelled.get() === 1));
  },
);
