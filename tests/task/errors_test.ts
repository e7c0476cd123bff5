// What a task throws, or leaves behind, reaches someone.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, until } from "../support/helpers.ts";
import { ALL, FileGate, REMOTE, testOn } from "../support/kinds.ts";
import { runOn } from "../support/programs.ts";

const { task } = lib;

testOn(ALL, "a subclass keeps all that can be carried", async (test) => {
  const error = await failure(
    test.newPool().submit(() => {
      class QuotaError extends RangeError {
        name = "QuotaError";
        code = "E_QUOTA";
        retry = () => {};
        detail = { used: 7n };
      }
      throw new QuotaError("over", { cause: new TypeError("below") });
    }),
  );
  assert(error instanceof RangeError && error.cause instanceof TypeError);
  assert.deepEqual(
    [error.name, error.message, error.code, error.detail, error.cause.message],
    ["QuotaError", "over", "E_QUOTA", { used: 7n }, "below"],
  );
});

testOn(ALL, "a task may throw what is no error", async ({ newPool }) => {
  const pool = newPool();
  for (const value of ["text", undefined, null, 0, { code: 1 }]) {
    const future = pool.submit(task((value) => Promise.reject(value), value));
    assert.deepEqual(await failure(future), value);
    assert.equal(future.state, "EXCEPTIONAL");
  }
});

testOn(ALL, "errors keep their built-in class", async ({ newPool }) => {
  const pool = newPool();
  const thrownBy = (fn, ...args) => failure(pool.submit(task(fn, ...args)));
  const classes = [Error, EvalError, RangeError, ReferenceError];
  for (const Class of [...classes, SyntaxError, TypeError, URIError]) {
    const error = await thrownBy((name) => {
      throw new globalThis[name]("message");
    }, Class.name);
    assert.deepEqual([error.constructor, error.message], [Class, "message"]);
  }
  const all = await thrownBy(() => Promise.any([Promise.reject(TypeError())]));
  assert(all instanceof AggregateError && all.errors[0] instanceof TypeError);
  const dom = await thrownBy(() => atob("*"));
  assert(dom instanceof DOMException);
  assert.deepEqual([dom.name, dom.code], ["InvalidCharacterError", 5]);
  const missing = await thrownBy(() => Deno.readFile("no such file"));
  assert(missing instanceof Deno.errors.NotFound);
  assert.equal(missing.code, "ENOENT");
});

testOn(
  ALL,
  "a task that overflows its stack fails alone",
  async ({ newPool }) => {
    const pool = newPool();
    const deep = pool.submit(function deep() {
      return deep() + 1;
    });
    assert(await failure(deep) instanceof RangeError);
    assert.equal(await pool.submit(() => 1), 1);
  },
);

for (const kind of ALL) {
  Deno.test(`a printed failure shows the task's own stack (${kind})`, async () => {
    const { code, stderr } = await runOn(
      kind,
      `await using pool = Executors.newFixedThreadPool(1, { threadFactory: factory() });
      const tasks = lib.taskModule(import.meta.resolve("./tasks.js"));
      pool.execute(tasks.logged());
      await pool.submit(tasks.uncaught());`,
      {
        files: {
          "tasks.js": `export function logged() { throw new Error("one"); }
            export function uncaught() { throw new Error("two"); }`,
        },
      },
    );
    assert.equal(code, 1);
    assert.match(stderr, /Error: one\s+at logged \(.*tasks\.js:1:/);
    assert.match(stderr, /Error: two[^]*at uncaught \(.*tasks\.js:2:/);
  });
}

testOn(
  REMOTE,
  "what a task leaves behind goes to onError, and the next task is not blamed",
  async ({ newPool, errors, futures }) => {
    const pool = newPool();
    const gate = new FileGate();
    const first = pool.submit(task((path) => {
      Promise.reject(new RangeError("rejected"));
      const timer = setInterval(() => {
        try {
          Deno.statSync(path);
        } catch {
          return;
        }
        clearInterval(timer);
        throw new TypeError("thrown");
      }, 1);
      return 1;
    }, `${gate.path}.started`));
    const next = pool.submit(gate.task);
    await until(() => errors.length === 2);
    gate.open();
    assert.deepEqual([await first, await next], [1, "opened"]);
    assert.deepEqual(errors.map(String).sort(), [
      "RangeError: rejected",
      "TypeError: thrown",
    ]);
    assert.deepEqual(futures, [undefined, undefined]);
  },
);

testOn(
  REMOTE,
  "a task that takes over its thread's messages and globals breaks no later task",
  async ({ newPool }) => {
    const pool = newPool();
    const name = await pool.submit(async ({ threadName }) => {
      const { parentPort } = await import("node:worker_threads");
      for (const stray of ["stray", null, { type: "exit" }]) {
        globalThis.postMessage?.(stray);
        parentPort?.postMessage(stray);
      }
      globalThis.onmessage = () => {};
      const broken = () => {
        throw "patched";
      };
      const names = `Array ArrayBuffer Atomics DataView Date Error Function
        Int32Array JSON Map Math Object Promise Reflect Set String Symbol
        Uint8Array AbortController TextDecoder TextEncoder postMessage
        queueMicrotask setTimeout clearTimeout structuredClone performance`;
      performance.now = Date.now = MessagePort.prototype.postMessage = broken;
      Atomics.load =
        Atomics.store =
        Atomics.notify =
        Atomics.wait =
          broken;
      for (const name of names.split(/\s+/)) globalThis[name] = broken;
      return threadName;
    });
    const value = [new Map([[1, "é"]]), new Date(0), new Uint8Array(200_000)];
    const echo = task(async (value, { sleep, report, threadName }) => {
      await sleep(1);
      report(1);
      return [value, threadName];
    }, value);
    const options = { onProgress() {}, timeout: 60_000 };
    assert.deepEqual(await pool.submit(echo, options), [value, name]);
    assert(await failure(pool.submit(() => null.field)) instanceof TypeError);
    const tasks = lib.taskModule("data:text/javascript,export let f = () => 1");
    assert.equal(await pool.submit(tasks.f()), 1);
  },
);
