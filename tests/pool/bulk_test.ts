import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import * as lib from "../../mod.ts";
import { errorLog, failure, Gate, turn, until } from "../support/helpers.ts";
import { SHARING, testOn } from "../support/kinds.ts";

const { Executors, FutureTask, task } = lib;
const echo = (value) => task((value) => value, value);
const throwing = () => {
  throw new Error("no");
};

testOn(
  SHARING,
  "at invokeAll's timeout the unfinished are interrupted, and it still resolves",
  async ({ newPool }) => {
    const clock = new lib.ManualClock();
    const pool = newPool(1, {}, { clock });
    const gate = new Gate();
    const all = pool.invokeAll([echo(1), gate.task, echo(3)], { timeout: 50 });
    await gate.started();
    await clock.advance(50);
    assert.deepEqual((await all).map((future) => future.state), [
      "NORMAL",
      "INTERRUPTED",
      "INTERRUPTED",
    ]);
    await until(() => !gate.isRunning);
    assert.deepEqual(await pool.invokeAll([]), []);
  },
);

testOn(
  SHARING,
  "invokeAll settles at shutdownNow, and at its signal",
  async ({ newPool }) => {
    const pool = newPool();
    const controller = new AbortController();
    const gate = new Gate();
    const aborted = failure(
      pool.invokeAll([gate.task, gate.task], { signal: controller.signal }),
    );
    controller.abort("enough");
    assert.deepEqual([await aborted, pool.queue.size], ["enough", 0]);

    const other = new Gate();
    const all = pool.invokeAll([other.task, echo(2)]);
    await other.started();
    pool.shutdownNow();
    assert.deepEqual((await all).map((future) => future.state), [
      "EXCEPTIONAL",
      "CANCELLED",
    ]);
  },
);

testOn(
  SHARING,
  "if one task of a batch is refused, none is left behind",
  async ({ newPool }) => {
    const pool = newPool();
    const gate = new Gate();
    for (const method of ["invokeAll", "invokeAny"]) {
      assert.match(
        (await failure(pool[method]([gate.task, 5]))).message,
        /received 5/,
      );
      assert.match(
        (await failure(pool[method]([gate.task, echo(Symbol())]))).message,
        /cannot be copied/,
      );
      assert.match(
        (await failure(pool[method](gate.task))).message,
        /must be iterable/,
      );
    }
    await pool.close();
  },
);

testOn(
  SHARING,
  "invokeAny interrupts the losers, and fails only if all do",
  async ({ newPool, errors }) => {
    const pool = newPool(2);
    const [winner, loser] = [new Gate("won"), new Gate()];
    const any = pool.invokeAny([loser.task, throwing, winner.task]);
    await loser.started();
    winner.open();
    assert.equal(await any, "won");
    await until(() => !loser.isRunning);

    const error = await failure(pool.invokeAny([throwing, throwing]));
    assert.deepEqual([error.constructor, error.cause.message], [
      lib.ExecutionError,
      "no",
    ]);
    assert(
      await failure(pool.invokeAny([loser.task], { timeout: 1 })) instanceof
        lib.TimeoutError,
    );
    assert(await failure(pool.invokeAny([])) instanceof RangeError);
    await pool.close();
    assert.deepEqual(errors, []);
  },
);

testOn(
  SHARING,
  "map takes from an endless source only as fast as it is read, and closes it when left",
  async ({ newPool, errors }) => {
    const pool = newPool(2);
    let [taken, closed] = [0, false];
    function* endless() {
      try {
        for (;;) yield taken++;
      } finally {
        closed = true;
      }
    }
    for await (
      const n of pool.map(endless(), (n) => n > 20 ? throwing : echo(n), {
        concurrency: 3,
      })
    ) {
      await turn();
      assert(taken <= n + 4, `${taken} taken at ${n}`);
      if (n === 20) break;
    }
    assert(closed);
    await pool.close();
    await turn().then(gc).then(turn);
    assert.deepEqual(errors, []);
  },
);

testOn(
  SHARING,
  "an unordered map yields what is ready, even while its source is silent",
  async ({ newPool }) => {
    const gates = [new Gate("slow"), new Gate("fast")];
    async function* source() {
      yield* gates;
      await new Promise(() => {});
    }
    const results = newPool(2).map(source(), (gate) => gate.task, {
      ordered: false,
    });
    gates[1].open();
    assert.equal((await results.next()).value, "fast");
    await gates[0].started();
    await results.return();
    await until(() => !gates[0].isRunning);
  },
);

testOn(
  SHARING,
  "map ends with a task's failure, its source's, or its signal's reason",
  async ({ newPool }) => {
    const pool = newPool(2);
    const drain = async (...args) => {
      const seen = [];
      const error = await failure(async () => {
        for await (const n of pool.map(...args)) seen.push(n);
      });
      return [seen, error.message ?? error];
    };
    assert.deepEqual(
      await drain([1, 2, 3], (n) => n === 2 ? throwing : echo(n)),
      [[1], "no"],
    );
    assert.deepEqual(
      await drain(
        (function* () {
          yield 1;
          throw new Error("source");
        })(),
        echo,
      ),
      [[1], "source"],
    );
    const controller = new AbortController();
    const gate = new Gate();
    gate.started().then(() => controller.abort("enough"));
    assert.deepEqual(
      await drain([1], () => gate.task, { signal: controller.signal }),
      [[], "enough"],
    );
    assert.throws(() => pool.map(5, echo), /items must be iterable/);
    assert.throws(
      () => pool.map([], echo, { concurrency: 0 }),
      /concurrency must/,
    );
  },
);

testOn(
  SHARING,
  "maps wait for room in a bounded queue, rather than being rejected",
  async ({ factory }) => {
    const workQueue = new lib.ArrayBlockingQueue(1);
    await using pool = new lib.ThreadPoolExecutor({
      corePoolSize: 1,
      workQueue,
      threadFactory: factory(),
    });
    const items = [...Array(200).keys()];
    const run = () =>
      Array.fromAsync(pool.map(items, echo, { concurrency: 20 }));
    assert.deepEqual(await Promise.all([run(), run(), run()]), [
      items,
      items,
      items,
    ]);
  },
);

testOn(
  SHARING,
  "a completion service hands out futures in the order in which they finish",
  async ({ newPool }) => {
    const service = new lib.ExecutorCompletionService(newPool(3));
    const early = service.take();
    const gates = [new Gate(0), new Gate(1), new Gate(2)];
    const futures = gates.map((gate) => service.submit(gate.task));
    assert.deepEqual([service.poll(), await service.poll({ timeout: 1 })], [
      null,
      null,
    ]);
    gates[2].open();
    assert.equal((await early).future, futures[2]);
    futures[0].cancel();
    assert.equal(service.poll().future, futures[0]);
    gates[1].open();
    const rest = await Array.fromAsync(service);
    assert.deepEqual(rest.map(({ future }) => future.resultNow()), [1]);
  },
);

Deno.test("a direct executor runs a task at once, and reports its failure", async () => {
  const { errors, onError } = errorLog();
  const direct = new lib.DirectExecutor({ onError });
  direct.execute(throwing);
  assert.equal(errors[0].message, "no");
  const service = new lib.ExecutorCompletionService(direct);
  service.submit(() => 1);
  assert.equal(await service.poll().future, 1);
});

testOn(
  SHARING,
  "a serial executor starts a task only when the last has ended, even a cancelled one",
  async ({ newPool, errors }) => {
    const pool = newPool(2);
    const serial = new lib.SerialExecutor(pool);
    const gates = [new Gate(), new Gate(), new Gate()];
    const futures = gates.map((gate) => new FutureTask(gate.task));
    for (const future of futures) serial.execute(future);
    const args = { n: 1 };
    const copied = new FutureTask(task(({ n }) => n, args));
    serial.execute(throwing);
    serial.execute(copied);
    args.n = 2;

    await gates[0].started();
    futures[0].cancel(false);
    futures[1].cancel();
    await pool.submit(() => {});
    assert.equal(pool.taskCount, 2);
    for (const gate of gates) gate.open();
    assert.equal(await copied, 1);
    assert.deepEqual([
      gates.map((gate) => gate.starts),
      errors.map((e) => e.message),
    ], [[1, 0, 1], ["no"]]);
  },
);

testOn(
  SHARING,
  "a serial executor fails the tasks that its executor refuses",
  async ({ newPool }) => {
    const pool = newPool();
    const serial = new lib.SerialExecutor(pool);
    const futures = [1, 2, 3].map((n) => new FutureTask(echo(n)));
    for (const future of futures) serial.execute(future);
    pool.shutdown();
    const outcomes = await Promise.allSettled(futures);
    assert.deepEqual(outcomes.map((o) => o.value ?? o.reason.name), [
      1,
      "RejectedExecutionError",
      "RejectedExecutionError",
    ]);
    assert.throws(() => serial.execute(() => {}), lib.RejectedExecutionError);
  },
);

Deno.test("a virtual thread's task has its submitter's async context, and its own currentTask", async () => {
  const storage = new AsyncLocalStorage();
  await using pool = Executors.newFixedThreadPool(2, {
    threadFactory: Executors.virtualThreadFactory(),
  });
  const ids = ["a", "b", undefined, "d"];
  const futures = ids.map((id) =>
    storage.run(id, () =>
      pool.submit(async (context) => {
        await turn();
        return lib.currentTask() === context && storage.getStore();
      }))
  );
  assert.deepEqual(await Promise.all(futures), ids);
});
