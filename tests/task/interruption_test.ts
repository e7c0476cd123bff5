import assert from "node:assert/strict";
import {
  callback,
  CancellationError,
  InterruptedError,
  task,
  taskModule,
  TimeoutError,
} from "../../mod.ts";
import { failure, Gate, until } from "../support/helpers.ts";
import {
  ALL,
  FileGate,
  REMOTE,
  SHARING,
  submitAndStart,
  testOn,
} from "../support/kinds.ts";

const tasks = taskModule(import.meta.resolve("../fixtures/tasks.ts"));
const whoAndWhether = ({ threadName, signal }) => [threadName, signal.aborted];

testOn(
  REMOTE,
  "an interrupt reaches a synchronous loop, and the thread lives on with a clear signal",
  async ({ newPool }) => {
    const pool = newPool(1, { killAfter: Infinity });
    const [name] = await pool.submit(whoAndWhether);
    const loops = [
      ({ signal, report }) => {
        for (report(); !signal.aborted;);
      },
      ({ signal, report }) => {
        for (report(); !signal.reason;);
      },
      ({ signal, report }) => {
        for (report();;) signal.throwIfAborted();
      },
      ({ throwIfInterrupted, report }) => {
        for (report();;) throwIfInterrupted();
      },
      tasks.spinUntilInterrupted(),
    ];
    for (const loop of loops) {
      const { future } = await submitAndStart(pool, loop);
      assert(future.cancel());
      assert.equal(future.state, "INTERRUPTED");
      assert.deepEqual(await pool.submit(whoAndWhether), [name, false]);
    }
  },
);

testOn(
  ALL,
  "an interrupt ends a pending fetch and a sleep, through a real signal",
  async ({ newPool }) => {
    const requested = Promise.withResolvers();
    const done = Promise.withResolvers();
    await using server = Deno.serve({
      hostname: "127.0.0.1",
      port: 0,
      onListen() {},
    }, async () => {
      requested.resolve();
      await done.promise;
      return new Response();
    });
    const pool = newPool(1, {});
    const future = pool.submit(task(async (url, { signal, sleep }) => {
      let events = 0;
      signal.addEventListener("abort", () => events++);
      const errors = await Promise.all(
        [fetch(url, { signal }), sleep({ hours: 1 })].map((wait) =>
          wait.catch((e) => e)
        ),
      );
      return [
        signal instanceof AbortSignal,
        events,
        errors.map((e) => e === signal.reason),
        signal.reason,
      ];
    }, `http://127.0.0.1:${server.addr.port}/`));
    await requested.promise;
    // Unlike cancel, this leaves the task its say.
    pool.shutdownNow();
    const [isReal, events, isReason, reason] = await future.finally(
      done.resolve,
    );
    assert.deepEqual([isReal, events, isReason], [true, 1, [true, true]]);
    assert(reason instanceof InterruptedError);
  },
);

testOn(
  ALL,
  "cancel(false) leaves a running task alone",
  async ({ newPool }) => {
    const pool = newPool();
    const gate = new FileGate();
    const future = pool.submit(gate.task);
    await gate.started();
    assert(future.cancel(false));
    assert.equal(future.state, "CANCELLED");
    assert.equal(pool.activeCount, 1);
    gate.open();
    await pool.close();
    assert(!gate.wasInterrupted);
    assert.equal(future.state, "CANCELLED");
  },
);

testOn(
  ALL,
  "a submitter's signal cancels the task, and its reason becomes the cause",
  async ({ newPool }) => {
    const gate = new FileGate();
    const controller = new AbortController();
    const future = newPool().submit(gate.task, { signal: controller.signal });
    await gate.started();
    controller.abort("left");
    const error = await failure(future);
    assert(error instanceof CancellationError);
    assert.equal(error.cause, "left");
    await gate.interrupted();
  },
);

testOn(
  ALL,
  "a timeout fails the task and interrupts it",
  async ({ newPool }) => {
    const pool = newPool();
    const gate = new FileGate();
    const start = performance.now();
    const future = pool.submit(gate.task, { timeout: 20 });
    assert(await failure(future) instanceof TimeoutError);
    assert(performance.now() - start >= 20);
    assert.equal(future.state, "EXCEPTIONAL");
    await gate.interrupted();
  },
);

testOn(
  ALL,
  "a timeout reaches a synchronous loop that watches its signal",
  async ({ newPool }) => {
    const future = newPool().submit(({ signal }) => {
      while (!signal.aborted);
    }, { timeout: 10 });
    assert(await failure(future) instanceof TimeoutError);
  },
);

testOn(
  ["Web Worker"],
  "a task that overran while the host was busy still times out",
  async ({ newPool }) => {
    const future = newPool().submit(({ sleep }) => sleep(20), { timeout: 5 });
    while (!future.isDone());
    assert(await failure(future) instanceof TimeoutError);
  },
);

testOn(
  SHARING,
  "an interrupted task's slow finally is waited for",
  async ({ newPool }) => {
    const pool = newPool();
    const words = new Int32Array(new SharedArrayBuffer(8));
    const { future } = await submitAndStart(
      pool,
      task(async (words, { sleep, report }) => {
        try {
          report();
          await sleep(Infinity);
        } finally {
          Atomics.store(words, 0, 1);
          while (!Atomics.load(words, 1)) {
            await new Promise((r) => setTimeout(r, 1));
          }
        }
      }, words),
    );
    pool.shutdownNow();
    await until(() => Atomics.load(words, 0));
    assert.equal(await pool.awaitTermination(20), false);
    Atomics.store(words, 1, 1);
    assert.equal(await pool.awaitTermination(), true);
    assert(await failure(future) instanceof InterruptedError);
  },
);

testOn(
  ["Web Worker"],
  "a future is COMPLETING once its task has ended, and can no longer be cancelled",
  async ({ newPool }) => {
    const pool = newPool();
    for (const result of ["small", new Uint8Array(200_000)]) {
      const gate = new Gate(result);
      const future = pool.submit(gate.task);
      await gate.started();
      gate.open();
      while (future.state === "NEW");
      assert.equal(future.state, "COMPLETING");
      assert.deepEqual(
        [future.cancel(), future.isDone(), future.isCancelled()],
        [false, true, false],
      );
      assert.deepEqual(future.resultNow(), result);
      assert.equal(future.state, "NORMAL");
    }
  },
);

testOn(
  SHARING,
  "when cancel races completion, a task runs at most once and its future settles once",
  async ({ newPool, kind }) => {
    const COUNT = 20_000;
    const runs = new Int32Array(new SharedArrayBuffer(COUNT * 4));
    const setup = task((runs) => void (globalThis.runs = runs), runs);
    const racing = newPool(2, { setup });
    const tally = { NORMAL: 0, CANCELLED: 0, INTERRUPTED: 0 };
    for (let first = 0; first < COUNT; first += 50) {
      const futures = Array.from({ length: 50 }, (_, i) =>
        racing.submit(
          task((id) => (Atomics.add(globalThis.runs, id, 1), id), first + i),
        ));
      // The wait varies, so that the cancels meet the tasks at every stage.
      if (first % 100) {
        await futures[first / 50 % 50];
      }
      const cancelled = futures.map((future, i) => future.cancel(i % 2 === 0));
      const outcomes = await Promise.allSettled(futures);
      futures.forEach((future, i) => {
        assert.equal(future.isCancelled(), cancelled[i]);
        assert.equal(
          outcomes[i].status,
          cancelled[i] ? "rejected" : "fulfilled",
        );
        if (!cancelled[i]) {
          assert.deepEqual([outcomes[i].value, runs[first + i]], [
            first + i,
            1,
          ]);
        }
        assert(!future.cancel());
        tally[future.state]++;
      });
    }
    await racing.close();
    assert(runs.every((count) => count <= 1));
    assert(
      Object.values(tally).every((count) => count > 0),
      `${kind}: ${Deno.inspect(tally)}`,
    );
    assert.equal(racing.stats().cancelledCount, COUNT - tally.NORMAL);
  },
);

testOn(
  ALL,
  "shutdownNow after a cancel ends the wait of the task's clean-up",
  async ({ newPool }) => {
    const pool = newPool(1, {});
    const stages = [];
    const note = callback((stage) => new Promise(() => stages.push(stage)));
    const future = pool.submit(task(async (note) => {
      try {
        await note("working");
      } finally {
        await note("cleaning up");
      }
    }, note));
    await until(() => stages.length === 1);
    future.cancel();
    await until(() => stages.length === 2);
    pool.shutdownNow();
    await future.whenStopped();
    assert.deepEqual(stages, ["working", "cleaning up"]);
  },
);
