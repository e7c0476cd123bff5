// Whatever happens to a module, a value or a thread, the future settles.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, range, until } from "../support/helpers.ts";
import { ALL, FileGate, REMOTE, testOn } from "../support/kinds.ts";
import { moduleOf, runOn, testProgramOn } from "../support/programs.ts";
import { kindsWith } from "../support/supported.ts";

const { task, taskModule } = lib;

testOn(
  ALL,
  "a module that is missing, malformed or throws fails its tasks with the cause, on one thread",
  async ({ newPool, errors }) => {
    const pool = newPool();
    const before = await pool.submit(({ threadName }) => threadName);
    const cases = [
      [import.meta.resolve("./missing.ts"), /missing\.ts/],
      [moduleOf("export function ("), /Syntax|Unexpected|Expected|require/],
      [moduleOf("throw new RangeError('at load')"), /RangeError: at load/],
    ];
    for (const [url, cause] of cases) {
      const futures = range(5).map(() => pool.submit(taskModule(url).run()));
      for (const future of futures) {
        assert.match(`${await failure(future)}`, cause);
      }
    }
    assert.equal(await pool.submit(({ threadName }) => threadName), before);
    await pool.close();
    assert.deepEqual(errors, []);
  },
);

let gateCount = 0;

/**
 * Deno fails a program that ends while one of its own imports is stalled. The gate
 * exists before the import, because a test may end before its module has begun to run.
 */
function neverLoading() {
  const name = `loadingGate${gateCount++}`;
  const { promise, resolve } = Promise.withResolvers();
  globalThis[name] = promise;
  const url = moduleOf(
    `await (globalThis.${name} ?? new Promise(() => {})); export function run() {}`,
  );
  return { module: taskModule(url), [Symbol.dispose]: resolve };
}

testOn(
  ALL,
  "a task whose module never loads ends at its timeout or a cancel, and frees its thread",
  async ({ newPool, errors }) => {
    const pool = newPool();
    using stalled = neverLoading();
    const { module } = stalled;
    const timed = pool.submit(module.run(), { timeout: 20 });
    assert(await failure(timed) instanceof lib.TimeoutError);
    assert.equal(await pool.submit(() => 1), 1);
    const cancelled = pool.submit(module.run());
    await until(() => pool.stats().threads[0].state === "RUNNING");
    assert(cancelled.cancel());
    assert.equal(await pool.submit(() => 2), 2);
    await pool.close();
    assert.deepEqual(errors, []);
  },
);

// Every kind loads modules through the same code, but only this one can be
// given a clock.
testOn(
  ["virtual"],
  "a module that never loads fails its tasks after 30 seconds, and close returns",
  async ({ newPool }) => {
    const clock = new lib.ManualClock();
    const pool = newPool(1, {}, { clock });
    using stalled = neverLoading();
    const { module } = stalled;
    const futures = range(3).map(() => pool.submit(module.run()));
    await clock.advance(29_999);
    assert(!futures[0].isDone());
    await clock.advance(1);
    for (const future of futures) {
      assert.match((await failure(future)).message, /top-level await/);
    }
    await pool.close();
  },
);

testOn(
  ALL,
  "tasks that are submitted while their module awaits at top level run once each",
  async ({ newPool }) => {
    const module = taskModule(moduleOf(
      `await new Promise((resolve) => setTimeout(resolve, 5));
      let runs = 0;
      export const count = () => runs++;`,
    ));
    const pool = newPool();
    const futures = range(4).map(() => pool.submit(module.count()));
    assert.deepEqual(await Promise.all(futures), range(4));
  },
);

const EXITS = {
  "close()": () => globalThis.close(),
  "Deno.exit()": () => Deno.exit(3),
  "process.exit()": async () => (await import("node:process")).exit(3),
  "Deno.exit() in a timer": () =>
    new Promise(() => setTimeout(() => Deno.exit())),
  "Deno.exit(), and catches what that throws": () => {
    try {
      Deno.exit();
    } catch {
      return "survived";
    }
  },
};

testOn(
  REMOTE,
  "a task that ends its thread fails alone, and the queue goes on on a new one",
  async ({ newPool, errors }) => {
    const pool = newPool();
    const name = ({ threadName }) => threadName;
    for (const [how, exit] of Object.entries(EXITS)) {
      const [before, dying, ...after] = [name, exit, name, name]
        .map((fn) => pool.submit(fn));
      const error = await failure(dying);
      assert(error instanceof lib.ThreadDeathError, `${how}: ${error}`);
      assert.notEqual(await after[0], await before);
      assert.equal(await after[1], await after[0]);
    }
    assert.deepEqual(errors, []);
  },
);

testOn(
  REMOTE,
  "a thread that a leftover timer ends while it is idle is reported and replaced",
  async ({ newPool, errors }) => {
    const pool = newPool();
    const gate = new FileGate();
    await pool.submit(task((path) => {
      setInterval(() => Deno.stat(path).then(() => Deno.exit(), () => {}), 1);
    }, `${gate.path}.open`));
    gate.open();
    await until(() => errors.length > 0);
    assert(errors[0] instanceof lib.ThreadDeathError);
    assert.equal(await pool.submit(() => 1), 1);
    assert.equal(errors.length, 1);
  },
);

testOn(
  ALL,
  "a transfer list that cannot be moved is refused, and nothing in it is lost",
  async ({ newPool }) => {
    const pool = newPool();
    const buffer = new ArrayBuffer(8);
    const size = task((buffer) => buffer.byteLength, buffer);
    const lists = [
      [
        [buffer, { plain: true }],
        /transfer\[1\] must be an ArrayBuffer.*plain/,
      ],
      [[new Uint8Array(buffer)], /transfer\[0\] must be a view's \.buffer/],
      [[buffer, buffer], /transfer\[1\] must not be transferred twice/],
    ];
    for (const [transfer, message] of lists) {
      assert.throws(() => pool.submit(size, { transfer }), message);
    }
    assert.throws(
      () =>
        pool.submit(task(() => {}, buffer, Symbol()), { transfer: [buffer] }),
      /args\[1\]/,
    );
    assert.equal(await pool.submit(size, { transfer: [buffer] }), 8);
  },
);

testOn(
  REMOTE,
  "a result whose transfer list or getter is at fault fails only its task",
  async ({ newPool }) => {
    const pool = newPool();
    const [moved, getter, next] = [
      ({ transfer }) => (transfer({ plain: true }), 1),
      () => ({
        get field() {
          throw new Error("from the getter");
        },
      }),
      () => 3,
    ].map((fn) => pool.submit(fn));
    assert.match((await failure(moved)).message, /transfer.*plain/s);
    assert.match((await failure(getter)).message, /result.*from the getter/);
    assert.equal(await next, 3);
  },
);

testOn(
  ALL,
  "a task whose signal has aborted is cancelled at once, and takes no place in the queue",
  async ({ factory }) => {
    await using pool = new lib.ThreadPoolExecutor({
      corePoolSize: 1,
      workQueue: new lib.ArrayBlockingQueue(1),
      threadFactory: factory(),
    });
    const gate = new FileGate();
    pool.execute(gate.task);
    const signal = AbortSignal.abort();
    assert(pool.submit(() => 1, { signal }).isCancelled());
    assert.equal(pool.queue.size, 0);
    const queued = pool.submit(() => 2);
    // Nor is it rejected by a full queue.
    assert(pool.submit(() => 3, { signal }).isCancelled());
    gate.open();
    assert.equal(await queued, 2);
  },
);

for (const kind of REMOTE) {
  Deno.test(`a task module that imports a main module with a pool is explained (${kind})`, async () => {
    const { code, stderr } = await runOn(
      kind,
      `await using pool = Executors.newFixedThreadPool(1, { threadFactory: factory() });
      await pool.submit(lib.taskModule(import.meta.resolve("./tasks.js")).run());`,
      { files: { "tasks.js": `import "./main.js"; export function run() {}` } },
    );
    assert.equal(code, 1);
    assert.match(stderr, /threads without end.*import\.meta\.main/);
  });
}

testProgramOn(
  ALL,
  "after shutdownNow at a thread's start, no other starts and the program ends",
  `let made = 0;
  const inner = factory();
  const threadFactory = { newThread: () => (made++, inner.newThread()) };
  const pool = Executors.newFixedThreadPool(2, { threadFactory });
  const futures = [1, 2, 3, 4, 5].map(() => pool.submit(({ sleep }) => sleep(1e9)));
  // The first thread may be up by the time that the second is made.
  assert(pool.shutdownNow().length >= 3);
  await Promise.allSettled(futures);
  await pool.close();
  assert.equal(made, 2);`,
);

testProgramOn(
  kindsWith("Separate globals for each thread"),
  "after shutdownNow at a thread's replacement, no other starts and the program ends",
  `let made = 0;
  const inner = factory();
  const newThread = () => {
    if (++made === 2) queueMicrotask(() => pool.shutdownNow());
    return inner.newThread();
  };
  const pool = Executors.newFixedThreadPool(1, { threadFactory: { newThread } });
  const dying = pool.submit(() => Deno.exit());
  const queued = [1, 2].map(() => pool.submit(({ sleep }) => sleep(1e9)));
  assert(await failure(dying) instanceof lib.ThreadDeathError);
  await failure(queued[0]);
  assert(await failure(queued[1]) instanceof lib.CancellationError);
  await pool.close();
  assert.equal(made, 2);`,
);

Deno.test("without permission to read a task's module, the error names the flag", async () => {
  const { stdout } = await runOn(
    "Web Worker",
    `await using pool = Executors.newFixedThreadPool(1);
    const tasks = lib.taskModule(import.meta.resolve("./tasks.js"));
    console.log((await failure(pool.submit(tasks.run()))).message);`,
    { flags: [], files: { "tasks.js": "export function run() {}" } },
  );
  assert.match(stdout, /--allow-read/);
});
