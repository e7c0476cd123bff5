// Until a task starts, it keeps its arguments and its place.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, Gate } from "../support/helpers.ts";
import { ALL, testOn, WORKERS } from "../support/kinds.ts";

const { Executors, task } = lib;
const cell = () => new Int32Array(new SharedArrayBuffer(4));

function moving(bytes = new Uint8Array([1, 2, 3])) {
  const sum = (bytes) => bytes.reduce((a, b) => a + b);
  return { bytes, sum: task(sum, bytes), transfer: [bytes.buffer] };
}

/**
 * Has an idle worker block in a timer of its own, so that it claims nothing.
 * The returned function lets it go on, or end.
 */
async function blockIdle(pool) {
  const word = cell();
  await pool.submit(task((word) => {
    const timer = setInterval(() => {
      if (Atomics.compareExchange(word, 0, 1, 2) !== 1) return;
      clearInterval(timer);
      Atomics.notify(word, 0);
      Atomics.wait(word, 0, 2);
      if (Atomics.load(word, 0) === 4) globalThis.close();
    });
  }, word));
  Atomics.store(word, 0, 1);
  Atomics.wait(word, 0, 1);
  return (ends) => {
    Atomics.store(word, 0, ends ? 4 : 3);
    Atomics.notify(word, 0);
  };
}

testOn(
  ALL,
  "a task from shutdownNow has its transferred buffer, each time it is submitted",
  async ({ newPool }) => {
    const [first, second] = [newPool(), newPool()];
    const { sum, transfer } = moving();
    first.submit(sum, { transfer });
    const [unstarted] = first.shutdownNow();
    const twice = [0, 1].map(() => second.submit(unstarted.task));
    assert.deepEqual(await Promise.all(twice), [6, 6]);
  },
);

testOn(
  WORKERS,
  "a cancelled task gets back the port and the stream that a worker had been sent",
  async ({ newPool }) => {
    const [first, second] = [newPool(), newPool()];
    const goOn = await blockIdle(first);
    const { port1, port2 } = new MessageChannel();
    const stream = ReadableStream.from(["a", "b"]);
    const relay = async (stream, port) =>
      port.postMessage(await Array.fromAsync(stream));
    const future = first.submit(task(relay, stream, port2), {
      transfer: [stream, port2],
    });
    future.cancel();
    goOn(false);
    await first.close();
    const heard = new Promise((resolve) => port1.onmessage = resolve);
    await second.submit(future.task);
    assert.deepEqual((await heard).data, ["a", "b"]);
    port1.close();
    assert.match(
      (await failure(second.submit(future.task))).message,
      /are gone/,
    );
  },
);

testOn(
  WORKERS,
  "tasks keep their buffers and their order when an idle worker dies",
  async ({ newPool }) => {
    for (const isMoved of [true, false]) {
      const pool = newPool();
      const goOn = await blockIdle(pool);
      const next = (value, transfer) =>
        pool.submit(
          task(
            (value) => [globalThis.turn = ~~globalThis.turn + 1, value.length],
            value,
          ),
          { transfer },
        );
      const bytes = new Uint8Array(200_000);
      const futures = [
        next(bytes, isMoved ? [bytes.buffer] : []),
        next("ab"),
        next(cell()),
        next("abc"),
      ];
      goOn(true);
      assert.deepEqual(await Promise.all(futures), [[1, 200_000], [2, 2], [
        3,
        1,
      ], [4, 3]]);
    }
  },
);

testOn(
  ALL,
  "a task whose thread fails its setup keeps its transferred buffer",
  async ({ newPool }) => {
    const { sum, transfer } = moving();
    const setup = () => JSON.parse("{");
    const future = newPool(1, { setup }).submit(sum, { transfer });
    assert(await failure(future) instanceof lib.ThreadDeathError);
    assert.equal(await newPool().submit(future.task), 6);
  },
);

Deno.test("a call that is refused moves nothing, whoever refuses it", async () => {
  const builtIn = Executors.virtualThreadFactory();
  const gate = new Gate();
  const full = (options) =>
    new lib.ThreadPoolExecutor({
      corePoolSize: 1,
      workQueue: new lib.SynchronousQueue(),
      threadFactory: builtIn,
      ...options,
    });
  const refuse = () => {
    throw new lib.RejectedExecutionError();
  };
  await using plain = full();
  await using handled = full({ rejectionPolicy: refuse });
  await using declined = full({ threadFactory: { newThread: () => null } });
  const closed = new lib.ScheduledThreadPoolExecutor({
    rejectionPolicy: refuse,
  });
  closed.shutdown();
  for (const pool of [plain, handled]) pool.submit(gate.task);
  const serial = new lib.SerialExecutor(new lib.SerialExecutor(plain));

  const { bytes, sum, transfer } = moving();
  for (const executor of [plain, handled, declined, serial]) {
    assert.throws(
      () => executor.execute(sum, { transfer }),
      lib.RejectedExecutionError,
    );
  }
  assert.throws(
    () => closed.schedule(sum, 1, { transfer }),
    lib.RejectedExecutionError,
  );
  assert.equal(bytes.length, 3);
  gate.open();
});

Deno.test("a call moves nothing if the factory shuts the pool down during it", async () => {
  const builtIn = Executors.virtualThreadFactory();
  const newThread = () => {
    if (pool.poolSize === 1) pool.shutdown();
    return builtIn.newThread();
  };
  await using pool = Executors.newFixedThreadPool(2, {
    threadFactory: { newThread },
  });
  await pool.submit(() => {});
  const { bytes, sum, transfer } = moving();
  assert.throws(
    () => pool.submit(sum, { transfer }),
    lib.RejectedExecutionError,
  );
  assert.equal(bytes.length, 3);
});

Deno.test("a handler that keeps a task has its buffers moved for it", async () => {
  const kept = [];
  const pool = new lib.ThreadPoolExecutor({
    rejectionPolicy: (future) => kept.push(future),
  });
  pool.shutdown();
  const { bytes, sum, transfer } = moving();
  pool.submit(sum, { transfer });
  assert.equal(bytes.length, 0);
  await kept[0].run();
  assert.equal(await kept[0], 6);
});

testOn(
  WORKERS,
  "a cancelled task keeps large arguments and transferred buffers of any number",
  async ({ newPool }) => {
    const [first, second] = [newPool(), newPool()];
    const goOn = await blockIdle(first);
    const echo = ({ text, views }, { transfer }) => {
      transfer(...views.map((view) => view.buffer));
      return { text, views };
    };
    const make = (length, count) => ({
      text: "é€".repeat(length),
      views: Array.from({ length: count }, (_, i) => new Uint8Array(9).fill(i)),
    });
    const sizes = [1, 200_000].flatMap((length) =>
      [0, 1, 64, 65].map((count) => [length, count])
    );
    const futures = sizes.map((size) => {
      const value = make(...size);
      const transfer = value.views.map((view) => view.buffer);
      return first.submit(task(echo, value), { transfer });
    });
    for (const future of futures) assert(future.cancel());
    goOn(false);
    for (const [i, future] of futures.entries()) {
      assert.deepEqual(await second.submit(future.task), make(...sizes[i]));
    }
  },
);
