import assert from "node:assert/strict";
import {
  CancellationError,
  ExecutionError,
  FutureTask,
  task,
  TimeoutError,
} from "../../mod.ts";
import { failure, Gate, runProgram, turn, until } from "../support/helpers.ts";
import { SHARING, testOn } from "../support/kinds.ts";

class Spy extends FutureTask {
  calls = [];
  set(value) {
    this.calls.push("set");
    super.set(value);
  }
  setException(error) {
    this.calls.push("setException");
    super.setException(error);
  }
  done() {
    this.calls.push(`done ${this.state}`);
  }
}

/** Tries every mutator on a future that is done, and checks that nothing moves. */
async function assertFinal(future, state) {
  const text = `${future}`;
  assert.equal(future.cancel(true), false);
  assert.equal(future.cancel(false), false);
  await future.run();
  assert.equal(await future.runAndReset(), false);
  future.set("other");
  future.setException(new Error("other"));
  assert.deepEqual([future.state, future.isDone(), `${future}`], [
    state,
    true,
    text,
  ]);
  assert.deepEqual(future.calls.filter((call) => call.startsWith("done")), [
    `done ${state}`,
  ]);
}

Deno.test("a new future is not done, and has no outcome to give", () => {
  const future = new FutureTask(function answer() {});
  assert.deepEqual([future.state, future.isDone(), future.isCancelled()], [
    "NEW",
    false,
    false,
  ]);
  assert.equal(Deno.inspect(future), "FutureTask[NEW, task = answer]");
  assert.throws(() => future.resultNow(), /must be NORMAL.*Await it first/);
  assert.throws(() => future.exceptionNow(), /must be EXCEPTIONAL/);
  assert.throws(() => new FutureTask(null), /received null/);
  assert.throws(() => future.cancel("yes"), /must be a boolean/);
});

Deno.test("a task that returns makes its future NORMAL", async () => {
  const future = new Spy(task((n) => n * 2, 21));
  future.run();
  assert.deepEqual(future.calls, ["set", "done NORMAL"]);
  assert.deepEqual([await future, await future.get(), future.resultNow()], [
    42,
    42,
    42,
  ]);
  assert.equal(`${future}`, "Spy[NORMAL: 42]");
  assert.equal(await future.finally(() => 0), 42);
  await assertFinal(future, "NORMAL");
});

Deno.test("await gives a task's own error, and get() wraps it", async () => {
  const error = new RangeError("no");
  const future = new Spy(() => Promise.reject(error));
  await future.run();
  assert.equal(await failure(future), error);
  assert.equal(await future.catch((e) => e), error);
  const wrapped = await failure(future.get());
  assert(wrapped instanceof ExecutionError);
  assert.equal(wrapped.cause, error);
  assert.equal(future.exceptionNow(), error);
  assert.throws(() => future.resultNow(), { cause: error });
  assert.equal(`${future}`, "Spy[EXCEPTIONAL: RangeError: no]");
  await assertFinal(future, "EXCEPTIONAL");
});

for (
  const [interrupt, state] of [[false, "CANCELLED"], [true, "INTERRUPTED"]]
) {
  Deno.test(`cancel(${interrupt}) makes a future ${state}, and its task never runs`, async () => {
    let runs = 0;
    const future = new Spy(() => runs++);
    const waits = [failure(future), failure(future.get())];
    assert(future.cancel(interrupt));
    for (const error of await Promise.all([...waits, failure(future)])) {
      assert(error instanceof CancellationError);
    }
    assert(future.isCancelled());
    await assertFinal(future, state);
    assert.equal(runs, 0);
  });
}

Deno.test("a future that is running is not run again", async () => {
  const gate = new Gate();
  const future = new FutureTask(gate.task);
  const running = future.run();
  await future.run();
  gate.open();
  await running;
  assert.deepEqual([gate.starts, future.resultNow()], [1, "opened"]);
});

Deno.test("runAndReset runs again and again, until the task throws", async () => {
  let runs = 0;
  const future = new Spy(() => {
    if (++runs === 3) throw new Error("third");
  });
  assert.deepEqual([await future.runAndReset(), await future.runAndReset()], [
    true,
    true,
  ]);
  assert.deepEqual([future.state, future.calls], ["NEW", []]);
  assert.equal(await future.runAndReset(), false);
  assert.equal(future.exceptionNow().message, "third");
  await assertFinal(future, "EXCEPTIONAL");
});

Deno.test("get's timeout and signal end the wait, not the task", async () => {
  const future = new FutureTask(() => 1);
  assert(await failure(future.get({ timeout: 1 })) instanceof TimeoutError);
  const controller = new AbortController();
  const waiting = failure(future.get({ signal: controller.signal }));
  controller.abort("enough");
  assert.equal(await waiting, "enough");
  assert.throws(() => future.get(100), /options must be an object/);
  future.run();
  assert.equal(await future.get({ timeout: 0 }), 1);
});

testOn(
  SHARING,
  "an executor calls a future's hooks, and survives those that throw",
  async ({ newPool, errors }) => {
    const pool = newPool();
    const spy = new Spy(() => 1);
    pool.execute(spy);
    pool.execute(spy);
    await spy;
    assert.deepEqual([spy.calls, pool.taskCount], [["set", "done NORMAL"], 1]);

    class Broken extends FutureTask {
      set() {
        throw new Error("in set");
      }
      done() {
        throw new Error("in done");
      }
    }
    const broken = new Broken(() => 1);
    pool.execute(broken);
    assert.equal((await failure(broken)).message, "in set");
    assert.deepEqual(errors.map((error) => error.message), ["in done"]);
  },
);

testOn(
  SHARING,
  "a queued future that is run or set by hand leaves the queue",
  async ({ newPool }) => {
    const pool = newPool();
    const gate = new Gate();
    pool.execute(gate.task);
    const [ran, set] = [
      new Spy(({ threadName }) => threadName),
      new Spy(() => 1),
    ];
    pool.execute(ran);
    pool.execute(set);
    await ran.run();
    set.set("by hand");
    assert.deepEqual([await ran, await set, pool.queue.size], [
      "main",
      "by hand",
      0,
    ]);
    gate.open();
    await pool.close();
    assert.equal(pool.completedTaskCount, 1);
  },
);

testOn(
  SHARING,
  "a failure that no one reads is reported once, when its future is collected",
  async ({ newPool, errors }) => {
    const pool = newPool();
    const fail = (message) =>
      pool.submit(task((message) => {
        throw new Error(message);
      }, message));
    await (async () => {
      fail("unread");
      const readers = [
        (f) => f.catch(() => {}),
        (f) => f.exceptionNow(),
        (f) => failure(f.get()),
      ];
      const futures = readers.map(() => fail("read late"));
      await failure(fail("awaited"));
      await Promise.all(readers.map((read, i) => read(futures[i])));
    })();
    await until(() => (gc(), errors.length > 0));
    for (let i = 0; i < 3; i++) await turn().then(gc);
    assert.deepEqual(errors.map((error) => error.message), ["unread"]);
  },
);

Deno.test("a failure that no one reads is reported when the program ends", async () => {
  const { code, stdout, stderr } = await runProgram(`
    const onError = (error, future) => console.log(error.message, future.state);
    await using pool = lib.Executors.newFixedThreadPool(1, { onError });
    globalThis.kept = pool.submit(() => { throw new Error("unread"); });
    pool.submit(() => {}).cancel();
  `);
  assert.deepEqual([code, stdout, stderr], [0, "unread EXCEPTIONAL", ""]);
});
