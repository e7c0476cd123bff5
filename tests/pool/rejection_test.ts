import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, Gate, turn } from "../support/helpers.ts";
import { SHARING, testOn } from "../support/kinds.ts";
import { serviceOver } from "../support/services.ts";

const {
  ArrayBlockingQueue,
  Executors,
  RejectedExecutionError,
  task,
  ThreadPoolExecutor,
} = lib;

function boundedPool(factory, rejectionPolicy, capacity = 1) {
  const workQueue = new ArrayBlockingQueue(capacity);
  return new ThreadPoolExecutor({
    corePoolSize: 1,
    workQueue,
    rejectionPolicy,
    threadFactory: factory(),
  });
}

const RUNS = {
  abort: [0, 1],
  discard: [0, 1],
  "discard-oldest": [0, 9],
  "caller-runs": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9],
};

for (const [policy, expected] of Object.entries(RUNS)) {
  testOn(
    SHARING,
    `of ten slow tasks on one thread and a queue of one, ${policy} runs ${expected}`,
    async ({ factory }) => {
      for (const warm of [false, true]) {
        const pool = boundedPool(factory, policy);
        if (warm) await pool.submit(() => {});
        const gates = Array.from({ length: 10 }, () => new Gate());
        const futures = [];
        for (const [i, gate] of gates.entries()) {
          if (policy === "abort" && i >= 2) {
            assert.throws(() => pool.submit(gate.task), {
              name: "RejectedExecutionError",
              message: /full.*whenReady/,
            });
          } else futures.push(pool.submit(gate.task));
        }
        for (const gate of gates) gate.open();
        await Promise.allSettled(futures);
        await pool.close();
        assert.deepEqual(
          gates.flatMap((gate, i) => gate.starts ? [i] : []),
          expected,
        );
        assert(
          futures.every((future, i) =>
            future.state === (expected.includes(i) ? "NORMAL" : "CANCELLED")
          ),
        );
        assert.equal(pool.stats().rejectedCount, 8);
      }
    },
  );
}

testOn(
  SHARING,
  "after shutdown, the policies that do not throw cancel the task",
  async ({ factory }) => {
    for (const policy of ["discard", "discard-oldest", "caller-runs"]) {
      const pool = boundedPool(factory, policy);
      await pool.close();
      assert.equal(pool.submit(() => {}).state, "CANCELLED");
    }
  },
);

testOn(
  SHARING,
  "discard-oldest with nothing queued discards the newcomer",
  async ({ factory }) => {
    await using pool = new ThreadPoolExecutor({
      corePoolSize: 1,
      workQueue: new lib.SynchronousQueue(),
      rejectionPolicy: "discard-oldest",
      threadFactory: factory(),
    });
    const gate = new Gate();
    pool.execute(gate.task);
    assert.equal(pool.submit(() => {}).state, "CANCELLED");
    gate.open();
  },
);

testOn(
  SHARING,
  "a handler can pass a future on, keep it, or throw, and one that it drops is cancelled at the end",
  async ({ factory, newPool }) => {
    const pool = boundedPool(factory, "abort");
    const gate = new Gate();
    pool.execute(gate.task);
    pool.execute(gate.task);
    const overflow = newPool();
    const seen = [];
    const bytes = Uint8Array.of(5);
    pool.rejectionPolicy = (
      future,
      executor,
    ) => (seen.push(executor === pool), overflow.execute(future));
    const options = {
      transfer: [bytes.buffer],
      onProgress: (value) => seen.push(value),
    };
    await pool.submit(
      task((bytes, { report }) => report(bytes[0]), bytes),
      options,
    );
    assert.deepEqual(seen, [true, 5]);

    pool.rejectionPolicy = () => {
      throw new Error("busy");
    };
    assert.throws(() => pool.submit(() => {}), /busy/);
    pool.rejectionPolicy = () => {};
    const dropped = failure(pool.submit(() => {}));
    pool.rejectionPolicy = (future) =>
      pool.whenReady().then(() => pool.execute(future));
    const retried = pool.submit(() => "later");
    gate.open();
    assert.equal(await retried, "later");
    await pool.close();
    assert(await dropped instanceof lib.CancellationError);
  },
);

testOn(
  ["Web Worker"],
  "a host that is busy does not reject for tasks that have already ended",
  async ({ factory }) => {
    await using pool = boundedPool(factory, "abort");
    for (let i = 0; i < 50; i++) {
      const future = pool.submit(() => {});
      while (!future.isDone());
      future.resultNow();
    }
    assert.equal(pool.stats().rejectedCount, 0);
  },
);

testOn(
  SHARING,
  "three producers that wait in whenReady on a queue of one all finish",
  async ({ factory }) => {
    await using pool = boundedPool(factory, "abort");
    const produce = async () => {
      const futures = [];
      for (let i = 0; i < 100; i++) {
        await pool.whenReady();
        futures.push(pool.submit(task((n) => n, i)));
      }
      return (await Promise.all(futures)).length;
    };
    assert.deepEqual(await Promise.all([produce(), produce(), produce()]), [
      100,
      100,
      100,
    ]);
  },
);

testOn(
  SHARING,
  "whenReady passes on a place that is not used, and rejects at its timeout or at shutdown",
  async ({ factory }) => {
    await using pool = boundedPool(factory, "abort");
    const gate = new Gate();
    pool.execute(gate.task);
    const queued = pool.submit(() => {});
    assert(
      await failure(pool.whenReady({ timeout: 1 })) instanceof lib.TimeoutError,
    );
    const [idle, eager, late] = [
      pool.whenReady(),
      pool.whenReady().then(() => pool.execute(() => {})),
      failure(pool.whenReady()),
    ];
    queued.cancel();
    await Promise.all([idle, eager]);
    await turn();
    pool.shutdown();
    assert(await late instanceof RejectedExecutionError);
    assert(await failure(pool.whenReady()) instanceof RejectedExecutionError);
    gate.open();
  },
);

Deno.test("caller-runs is refused wherever it would bypass a thread's permissions", async () => {
  const restricted = Executors.privilegedThreadFactory("none");
  const refusal = /must not run tasks on the caller/;
  assert.throws(() => boundedPool(() => restricted, "caller-runs"), refusal);
  assert.throws(
    () =>
      boundedPool(() => restricted, "abort").rejectionPolicy = "caller-runs",
    refusal,
  );
  assert.throws(
    () =>
      boundedPool(Executors.defaultThreadFactory, "caller-runs").threadFactory =
        restricted,
    refusal,
  );

  const wrapped = new ThreadPoolExecutor({
    rejectionPolicy: "caller-runs",
    threadFactory: { newThread: restricted.newThread },
    onError() {},
  });
  for (let i = 0; i < 3; i++) {
    assert.throws(() => wrapped.submit(() => {}), refusal);
  }
  await wrapped.close();
});

Deno.test("a refusal blames await using only if that has closed the pool", async () => {
  const refusalAfter = async (end) => {
    const pool = Executors.newFixedThreadPool(1);
    await end(pool);
    // As the block of `await using` ends, after a close of one's own.
    await pool[Symbol.asyncDispose]();
    try {
      pool.submit(() => 1);
    } catch (error) {
      return error.message;
    }
  };
  for (const method of ["close", "shutdown", "shutdownNow"]) {
    const message = await refusalAfter((pool) => pool[method]());
    assert.match(message, /is shut down\. Submit every task before close/);
  }
  const wrapped = (pool) =>
    Executors.unconfigurableExecutorService(pool)[Symbol.asyncDispose]();
  for (const end of [() => {}, wrapped]) {
    assert.match(await refusalAfter(end), /`await using` does that/);
  }
});

for (const state of ["full", "shut down"]) {
  Deno.test(`a future that is run by hand after a ${state} pool has refused it keeps its signal and attempts`, async () => {
    const pool = new ThreadPoolExecutor({
      corePoolSize: 1,
      workQueue: new lib.SynchronousQueue(),
      threadFactory: Executors.virtualThreadFactory(),
    });
    const sleeping = ({ sleep }) => sleep({ hours: 1 });
    const busy = pool.submit(sleeping);
    if (state === "shut down") pool.shutdown();
    const service = serviceOver(pool, (future) => {
      assert.throws(() => pool.execute(future), RejectedExecutionError);
      future.run();
    });
    const limited = Executors.limitedExecutor(service, { concurrency: 1 });
    for (const executor of state === "full" ? [service, limited] : [service]) {
      const stop = new AbortController();
      const aborted = executor.submit(sleeping, { signal: stop.signal });
      stop.abort();
      assert(aborted.isCancelled());
      let runs = 0;
      const flaky = () => ++runs < 3 ? Promise.reject(new Error("no")) : runs;
      assert.equal(
        await executor.submit(flaky, { attempts: 3, backoff: 0 }),
        3,
      );
    }
    busy.cancel();
    await pool.close();
  });
}

Deno.test("a signal cancels a future that a user's executor holds after a refusal", async () => {
  const pool = Executors.newFixedThreadPool(1);
  await pool.close();
  const offer = (future) =>
    assert.throws(() => pool.execute(future), RejectedExecutionError);
  const held = [];
  const service = serviceOver(pool, (future) => {
    offer(future);
    held.push(future);
  });
  const stop = new AbortController();
  const future = service.submit(() => 1, { signal: stop.signal });
  offer(held[0]);
  stop.abort();
  assert(future.isCancelled());
});
