// What a kept value holds on to, and what is released.

import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import * as lib from "../../../mod.ts";
import { failure, range, turn, until } from "../../support/helpers.ts";
import { ALL, REMOTE, testOn } from "../../support/kinds.ts";
import { Held } from "../../support/talking.ts";

const { callback, Executors, task } = lib;

const isCollected = (weak) => (gc(), !weak.deref());
/** `deref` keeps its target for the rest of the turn, so each collection comes first. */
const collected = (weak) => until(() => isCollected(weak));

testOn(
  ALL,
  "a kept value does not hold the arguments of the task that made it",
  async ({ newPool }) => {
    const pool = newPool();
    const keep = (fn) => {
      const batch = [1, 2];
      return [pool.keep(task(fn, batch)), new WeakRef(batch)];
    };
    const [made, batch] = keep((batch) => batch.length);
    await made.whenReady();
    await collected(batch);
    assert.equal(await made.get(), 2);
    const [failed, itsBatch] = keep((batch) => batch.missing());
    await failure(failed.whenReady());
    failed[Symbol.dispose]();
    await collected(itsBatch);
  },
);

for (const threads of [1, 2]) {
  testOn(
    ALL,
    `the value of an attempt that timed out is disposed, and the next one is kept, on ${threads} threads`,
    async ({ newPool, errors }) => {
      const clock = new lib.ManualClock();
      const pool = newPool(threads, {}, { clock });
      const [held, disposed] = [new Held(), []];
      const open = task(
        async (ask, tell) => {
          const name = await ask().catch(() => "late");
          return { name, [Symbol.asyncDispose]: () => tell(name) };
        },
        callback(held.fn),
        callback((name) => disposed.push(name)),
      );
      const kept = pool.keep(open, { attempts: 2, timeout: 100 });
      await held.called();
      await until(() =>
        clock.advance(held.calls.length < 2 ? 10 : 0).then(() =>
          held.calls.length === 2
        )
      );
      held.answerAll("good");
      assert.equal(await pool.submit(task(({ name }) => name, kept)), "good");
      await until(() => disposed.length > 0);
      await pool.close();
      assert.deepEqual([disposed, errors], [["late", "good"], []]);
    },
  );
}

Deno.test("an attempt that was given up does not replace the value of a later one", async () => {
  const [clock, held, disposed] = [new lib.ManualClock(), new Held(), []];
  const threadFactory = Executors.virtualThreadFactory();
  await using pool = Executors.newFixedThreadPool(1, {
    threadFactory,
    clock,
    onError() {},
  });
  const kept = pool.keep(async () => {
    const name = await held.fn();
    return { name, [Symbol.dispose]: () => disposed.push(name) };
  }, { attempts: 2, timeout: 5000 });
  await held.called();
  await clock.advance(7000);
  await held.called(2);
  held.calls[1].resolve("good");
  await kept.whenReady();
  held.calls[0].resolve("late");
  await until(() => disposed.length > 0);
  assert.equal(await pool.submit(task(({ name }) => name, kept)), "good");
  await pool.close();
  assert.deepEqual(disposed, ["late", "good"]);
});

const { Emitter } = lib.taskModule(import.meta.resolve("./fixtures.ts"));

testOn(
  ALL,
  "a callback arrives as the same function each time, in the async context of the call that brought it",
  async ({ newPool }) => {
    const [pool, request] = [newPool(), new AsyncLocalStorage()];
    using kept = pool.keep(Emitter());
    const emitter = pool.bind(kept);
    const listener = callback(() => request.getStore());
    await request.run("first", () => emitter.on(listener));
    assert.equal(
      await request.run("second", () => emitter.during(listener)),
      "second",
    );
    assert.deepEqual(await request.run("third", () => emitter.emit()), [
      "first",
    ]);
    assert.equal(await emitter.off(callback(() => {})), false);
    assert.equal(await emitter.off(listener), true);
  },
);

Deno.test("a callback is freed once its thread has dropped it, and not before", async () => {
  const threadFactory = Executors.virtualThreadFactory();
  for (const options of [{}, { threadFactory }]) {
    await using pool = Executors.newFixedThreadPool(1, options);
    using kept = pool.keep(Emitter());
    const emitter = pool.bind(kept);
    const give = async (method, answer) => {
      const fn = () => answer;
      await emitter[method](callback(fn));
      return new WeakRef(fn);
    };
    const [stored, dropped] = [await give("on", 1), await give("during", 2)];
    await until(() => pool.submit(() => gc()).then(() => isCollected(dropped)));
    assert.deepEqual(await emitter.emit(), [1]);
    kept[Symbol.dispose]();
    await collected(stored);
  }
});

testOn(
  ALL,
  "a callback that two kept objects hold works until both are disposed",
  async ({ newPool }) => {
    const pool = newPool();
    const [first, second] = [pool.keep(Emitter()), pool.keep(Emitter())];
    const listener = callback(() => "heard");
    await Promise.all(
      [first, second].map((kept) => pool.bind(kept).on(listener)),
    );
    first[Symbol.dispose]();
    await until(() =>
      pool.stats().threads.reduce(
        (sum, one) => sum + (one.keptValueCount ?? 0),
        0,
      ) === 1
    );
    assert.deepEqual(await pool.bind(second).emit(), ["heard"]);
  },
);

Deno.test("a use gets the error of a value whose Ref was disposed before it failed", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  const kept = pool.keep(() => JSON.parse("{"));
  const use = pool.submit(task(() => {}, kept));
  kept[Symbol.dispose]();
  await assert.rejects(use, SyntaxError);
});

testOn(
  ALL,
  "a kept value has its callback although a limiter has copied the arguments first",
  async ({ newPool }) => {
    const limited = Executors.limitedExecutor(newPool(), { concurrency: 1 });
    const bytes = new Uint8Array(100_000);
    const make = task((ask, _bytes) => ask(), callback(() => "answer"), bytes);
    using kept = limited.keep(make, { transfer: [bytes.buffer] });
    assert.equal(await kept.get(), "answer");
  },
);

testOn(
  ALL,
  "a task that is refused keeps its buffer, although one of its values has just failed",
  async ({ newPool }) => {
    const pool = newPool();
    const limited = Executors.limitedExecutor(pool);
    await pool.close();
    using failed = limited.keep(() => 1, { signal: AbortSignal.abort() });
    const buffer = new ArrayBuffer(8);
    const use = task((_value, _buffer) => {}, failed, buffer);
    assert.throws(
      () => limited.submit(use, { transfer: [buffer] }),
      lib.RejectedExecutionError,
    );
    assert.equal(buffer.byteLength, 8);
  },
);

testOn(
  ALL,
  "a callback lasts for as long as any of its task's values holds it",
  async ({ newPool }) => {
    const pool = newPool();
    const disposed = Promise.withResolvers();
    const first = pool.keep(
      task((tell) => ({ [Symbol.dispose]: tell }), callback(disposed.resolve)),
      { affinity: 1 },
    );
    using list = pool.keep(() => [], { affinity: 1 });
    const store = (_first, list, listener) => void list.push(listener);
    await pool.submit(task(store, first, list, callback(() => "heard")));
    first[Symbol.dispose]();
    await disposed.promise;
    await pool.submit(task(() => {}, list));
    assert.equal(await pool.submit(task(([call]) => call(), list)), "heard");
  },
);

for (const isKept of [false, true]) {
  testOn(
    ALL,
    `onError hears of a callback that fails after its ${
      isKept ? "object's method" : "task"
    } was cancelled`,
    async ({ newPool, errors }) => {
      const pool = newPool();
      const [called, answer] = [
        Promise.withResolvers(),
        Promise.withResolvers(),
      ];
      const save = callback(() => (called.resolve(), answer.promise));
      using kept = pool.keep(task((save) => ({ emit: () => save() }), save));
      const future = isKept
        ? pool.bind(kept).emit()
        : pool.submit(task((save) => save(), save));
      await called.promise;
      future.cancel();
      await future.whenStopped();
      answer.reject(new Error("not saved"));
      await until(() => errors.length > 0);
      assert.deepEqual(errors.map(({ message }) => message), ["not saved"]);
    },
  );
}

testOn(
  REMOTE,
  "onError hears of a listener that fails after its thread has ended",
  async ({ newPool, errors }) => {
    const pool = newPool();
    const [called, answer] = [Promise.withResolvers(), Promise.withResolvers()];
    const save = callback(() => (called.resolve(), answer.promise));
    using kept = pool.keep(task((save) => ({ emit: () => void save() }), save));
    await Promise.all([pool.bind(kept).emit(), called.promise]);
    await pool.close();
    answer.reject(new Error("not saved"));
    await until(() => errors.length > 0);
    assert.deepEqual(errors.map(({ message }) => message), ["not saved"]);
  },
);

testOn(
  ALL,
  "a graceful close keeps both values of a task, although they are on two threads",
  async ({ newPool }) => {
    for (const _ of range(5)) {
      const pool = newPool(2);
      const [a, b] = [pool.keep(() => [1]), pool.keep(() => [2])];
      await Promise.all([a.whenReady(), b.whenReady()]);
      const sum = pool.submit(task((a, b) => a[0] + b[0], a, b));
      await pool.close();
      assert.equal(await sum, 3);
    }
  },
);

testOn(
  ALL,
  "an object that two Refs keep is disposed once, with the last",
  async ({ newPool }) => {
    const pool = newPool();
    let count = 0;
    const open = task(
      (tell) => ({ [Symbol.asyncDispose]: tell }),
      callback(() => count++),
    );
    const first = pool.keep(open);
    const second = pool.keep(task((object) => object, first));
    await second.whenReady();
    second[Symbol.dispose]();
    await turn();
    await pool.submit(task(() => {}, first));
    assert.equal(count, 0);
    await pool.close();
    assert.equal(count, 1);
  },
);

testOn(
  REMOTE.filter((kind) => kind !== "subprocess"),
  "a value is disposed only after the stream that its task has returned",
  async ({ newPool }) => {
    const pool = newPool();
    let isDisposed = false;
    const cursor = pool.keep(task(
      (tell) => ({
        rows: [1, 2, 3, 4, 5],
        [Symbol.asyncDispose]() {
          this.rows = [];
          return tell();
        },
      }),
      callback(() => isDisposed = true),
    ));
    const stream = await pool.submit(task((cursor) =>
      new ReadableStream({
        pull: (to) =>
          cursor.rows.length ? to.enqueue(cursor.rows.shift()) : to.close(),
      }, { highWaterMark: 0 }), cursor));
    cursor[Symbol.dispose]();
    await turn();
    await pool.submit(() => {});
    assert.deepEqual(await Array.fromAsync(stream), [1, 2, 3, 4, 5]);
    await until(() => isDisposed);
  },
);
