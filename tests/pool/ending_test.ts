// Every pool terminates and every awaited future settles, in any order of calls.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, Gate, runProgram, until } from "../support/helpers.ts";
import { ALL, REMOTE, testOn } from "../support/kinds.ts";

const { Executors, FutureTask, SerialExecutor, task } = lib;

testOn(
  ["subprocess"],
  "shutdownNow ends a pool that has yet to hear of its thread's death",
  async ({ newPool }) => {
    const pool = newPool();
    Deno.kill(await pool.submit(() => Deno.pid), "SIGKILL");
    const next = pool.submit(() => 1);
    pool.shutdownNow();
    await until(() => pool.isTerminated());
    assert(next.isCancelled());
  },
);

Deno.test("nested serial executors go on once a cancelled task has ended", async () => {
  await using pool = Executors.newVirtualThreadPerTaskExecutor();
  const serial = new SerialExecutor(
    new SerialExecutor(new SerialExecutor(pool)),
  );
  const gate = new Gate();
  const futures = [gate.task, () => gate.isRunning].map((t) =>
    new FutureTask(t)
  );
  for (const future of futures) serial.execute(future);
  await gate.started();
  futures[0].cancel(false);
  gate.open();
  await until(() => futures[1].isDone());
  assert.equal(await futures[1], false);
});

const AWAITING = {
  "then comes before execute": `future.then(console.log); pool.execute(future)`,
  "get comes before execute":
    `future.get().then(console.log); pool.execute(future)`,
  "it waits in a serial executor": `const serial = new lib.SerialExecutor(pool);
    serial.execute(nap); serial.execute(future); future.then(console.log)`,
  "a handler passes it on": `future.then(console.log);
    const closed = new lib.ThreadPoolExecutor({ rejectionPolicy: (f) => pool.execute(f) });
    closed.shutdown(); closed.execute(future)`,
  "its pool gets daemons later":
    `const other = lib.Executors.newFixedThreadPool(1);
    other.pause(); other.execute(future); future.then(console.log);
    other.threadFactory = threadFactory; other.resume()`,
};

for (const [when, source] of Object.entries(AWAITING)) {
  Deno.test(`an awaited future keeps a daemon pool's program alive when ${when}`, async () => {
    const result = await runProgram(`
      const threadFactory = lib.Executors.defaultThreadFactory({ daemon: true });
      const pool = lib.Executors.newFixedThreadPool(1, { threadFactory });
      const nap = ({ sleep }) => sleep(20).then(() => "done");
      const future = new lib.FutureTask(nap);
      ${source}`);
    assert.deepEqual(result, { code: 0, stdout: "done", stderr: "" });
  });
}

const ODD = [
  () => Object.assign(new TypeError(), { message: { field: "age" } }),
  () =>
    Object.assign(new TypeError(), {
      message: Symbol(),
      name: Object.create(null),
    }),
  () =>
    Object.assign(new ReferenceError("x is not defined"), { stack: Symbol() }),
  () =>
    Object.defineProperty(new ReferenceError(), "message", {
      get() {
        throw new Error("no message");
      },
    }),
  () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    return proxy;
  },
];

testOn(
  ALL,
  "whatever is thrown, every way of reading the future settles, and the thread goes on",
  async ({ newPool }) => {
    const pool = newPool();
    for (const make of ODD) {
      const fail = task((make) => {
        throw eval(make)();
      }, `${make}`);
      const future = pool.submit(fail);
      assert(await failure(future.get()) instanceof lib.ExecutionError);
      assert.match(`${future}`, /EXCEPTIONAL/);
      assert(
        await failure(pool.invokeAny([fail])) instanceof lib.ExecutionError,
      );
    }
    assert.equal(await pool.submit(() => 1), 1);
    assert.equal(
      pool.stats().threads[0].completedTaskCount,
      2 * ODD.length + 1,
    );
  },
);

testOn(["virtual"], "a task's name need not be text", async ({ newPool }) => {
  const odd = Object.defineProperty(() => {}, "name", { value: Symbol() });
  const future = newPool().submit(odd);
  future.cancel();
  assert.match((await failure(future)).message, /anonymous was cancelled/);
});

testOn(
  REMOTE,
  "onError names the running task whose callback threw, and never another",
  async ({ newPool, errors, futures }) => {
    const pool = newPool();
    await pool.submit(() => {
      const timer = setInterval(() => {
        if (!globalThis.nextIsRunning) return;
        clearInterval(timer);
        Promise.reject(new Error("earlier promise"));
        throw new Error("earlier timer");
      });
    });
    const running = pool.submit(({ sleep }) => {
      globalThis.nextIsRunning = true;
      setTimeout(() => {
        throw new Error("own timer");
      });
      Promise.reject(new Error("own promise"));
      return sleep(Infinity);
    });
    await until(() => errors.length === 4);
    running.cancel();
    errors.forEach(({ message }, i) => {
      assert(
        futures[i] === (message.startsWith("own") ? running : undefined),
        message,
      );
    });
  },
);
