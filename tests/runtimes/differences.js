// What Node.js and Bun do differently from Deno, or by other means.

import assert from "node:assert/strict";
import process from "node:process";
import { inspect } from "node:util";
import * as lib from "../../mod.ts";
import { failure, runProgram, until } from "../support/helpers.ts";
import { submitAndStart, testOn } from "../support/kinds.ts";

const { Executors, task } = lib;
const WORKER = ["Web Worker"];

Deno.test("what cannot work is refused by name", () => {
  assert.throws(
    () => Executors.processThreadFactory({ denoFlags: [] }),
    /denoFlags need Deno/,
  );
  assert.throws(
    () => Executors.privilegedThreadFactory("none"),
    /permissions need Deno/,
  );
});

Deno.test("a memory limit holds, or is refused by name", async () => {
  const create = () => Executors.defaultThreadFactory({ memoryLimitMb: 32 });
  if (process.versions.bun) return assert.throws(create, /memoryLimitMb needs/);
  await using pool = Executors.newFixedThreadPool(1, {
    threadFactory: create(),
  });
  const error = await failure(pool.submit(() => {
    for (const kept = [];;) kept.push({ at: [kept.length] });
  }));
  assert.match(error.message, /ran out of memory/);
  assert.equal(await pool.submit(() => 1), 1);
});

testOn(
  WORKER,
  "force stops a loop that follows an await",
  async ({ newPool }) => {
    const pool = newPool(1, { killAfter: 0 });
    const { future } = await submitAndStart(pool, async ({ report }) => {
      await null;
      report("spinning");
      while (true);
    });
    future.cancel(true);
    assert.equal(await pool.submit(() => 1), 1);
    await pool.close();
  },
);

testOn(WORKER, "a timeout stops a loop", async ({ newPool }) => {
  const future = newPool(1, { killAfter: 0 }).submit(() => {
    while (true);
  }, { timeout: 10 });
  assert(await failure(future) instanceof lib.TimeoutError);
});

testOn(
  WORKER,
  "stray errors go to onError, and an exit fails its task",
  async ({ newPool, errors }) => {
    const pool = newPool();
    await pool.submit(() => {
      Promise.reject("rejected");
      setTimeout(() => {
        throw new RangeError("thrown");
      });
    });
    await until(() => errors.length === 2);
    assert.deepEqual(errors.map(String), ["rejected", "RangeError: thrown"]);
    const error = await failure(pool.submit(() => process.exit(3)));
    assert.match(error.message, /a task called exit\(3\)/);
  },
);

testOn(
  WORKER,
  "mistakes in an inline task are explained",
  async ({ newPool }) => {
    const [pool, outside] = [newPool(), Math.random()];
    await assert.rejects(
      async () => await pool.submit(() => outside),
      /it uses "outside"/,
    );
    await assert.rejects(
      async () => await pool.submit(() => import("./a.js")),
      /a relative path/,
    );
    const found = async () =>
      typeof (await import("@concurrent/executors")).task;
    assert.equal(await pool.submit(found), "function");
  },
);

testOn(WORKER, "values of the runtime travel", async ({ newPool }) => {
  const pool = newPool();
  const echo = (value, options) =>
    pool.submit(task((value) => value, value), options);
  const values = [
    Buffer.from("abc"),
    new Uint8Array(1 << 20),
    "é€".repeat(999),
    new DOMException("no", "AbortError").name,
  ];
  assert.deepEqual(await echo(values), values);
  assert.equal(await (await echo(new Blob(["abc"]))).text(), "abc");
  const { port1, port2 } = new MessageChannel();
  await pool.submit(task((port) => port.postMessage("hello"), port2), {
    transfer: [port2],
  });
  assert.equal(
    await new Promise((resolve) => port1.onmessage = (e) => resolve(e.data)),
    "hello",
  );
  port1.close();
  assert.match(inspect(pool), /^ThreadPoolExecutor\[/);
});

testOn(
  WORKER,
  "a module's copy of the package knows the thread's",
  async ({ newPool }) => {
    const tasks = lib.taskModule(
      import.meta.resolve("../task/copies_tasks.ts"),
    );
    const [pool, lock] = [newPool(), new lib.ReentrantLock()];
    await pool.submit(task((lock) => void (globalThis.kept = lock), lock));
    assert.deepEqual(await pool.submit(tasks.classesOf(lock)), [
      "ReentrantLock",
    ]);
    assert.deepEqual(await pool.submit(tasks.relock(lock)), [true, 2]);
  },
);

Deno.test("a daemon pool lets the program end, with all output and unread failures shown", () => {
  const { code, stdout, stderr } = runProgram(`
    const { Executors } = lib;
    const threadFactory = Executors.defaultThreadFactory({ daemon: true });
    const pool = Executors.newFixedThreadPool(1, { threadFactory });
    pool.submit(() => { throw new Error("unread"); });
    await pool.submit(() => { for (let i = 0; i < 100; i++) console.log("line"); });`);
  assert.equal(code, 0, stderr);
  assert.equal(stdout.match(/line/g).length, 100);
  assert.match(stderr, /unread/);
});

Deno.test("a buffer that is marked against transfer stays where it is", async () => {
  const { markAsUntransferable } = await import("node:worker_threads");
  await using pool = Executors.newFixedThreadPool(1);
  const bytes = new Uint8Array(1 << 20).fill(7);
  markAsUntransferable(bytes.buffer);
  const last = task((bytes) => bytes.at(-1), bytes);
  assert.throws(
    () => pool.submit(last, { transfer: [bytes.buffer] }),
    /native add-on/,
  );
  assert.equal(await pool.submit(last), 7);
});

Deno.test("a closing worker runs each of its exit listeners", async () => {
  const result = await runProgram(`
    const onError = (error) => console.log(error.message);
    const pool = lib.Executors.newFixedThreadPool(1, { onError });
    await pool.submit(() => {
      process.on("exit", () => { throw new Error("broken"); });
      process.on("exit", (code) => console.log("flushed", String(code)));
    });
    await pool.close();`);
  assert.deepEqual(result.stdout.split("\n").sort(), ["broken", "flushed 0"]);
});

Deno.test("a stray rejection is reported once in strict mode", async () => {
  const result = await runProgram(
    `const errors = [];
    const pool = lib.Executors.newFixedThreadPool(1, { onError: (error) => errors.push(error.message) });
    for (const text of ["one", "two"]) {
      await pool.submit(lib.task((text) => void Promise.reject(new Error(text)), text));
      await pool.submit(() => new Promise((go) => setImmediate(go)));
    }
    await pool.close();
    console.log(errors.join());`,
    { flags: ["--unhandled-rejections=strict"] },
  );
  assert.equal(result.stdout, "one,two");
});

Deno.test("a task sees the terminal that its program has", async () => {
  const result = await runProgram(`
    Object.assign(process.stdout, { isTTY: true, columns: 99, rows: 9 });
    await using pool = lib.Executors.newFixedThreadPool(1);
    console.log(await pool.submit(() => {
      const { stdout, stderr } = process;
      return [stdout.isTTY, stdout.columns, typeof stdout.hasColors(), !!stderr.isTTY].join();
    }));`);
  assert.equal(result.stdout, "true,99,boolean,false");
});

Deno.test("under the test runner, a task's output goes through its host", async () => {
  const result = await runProgram(
    `const write = process.stdout.write.bind(process.stdout);
    process.stdout.write = (bytes) => write("host: " + Buffer.from(bytes));
    await using pool = lib.Executors.newFixedThreadPool(1);
    await pool.submit(() => void process.stdout.write("a line"));`,
    { env: { NODE_TEST_CONTEXT: "child-v8" } },
  );
  assert.equal(result.stdout, "host: a line");
});

const inSubprocess = (options) =>
  Executors.newFixedThreadPool(1, {
    threadFactory: Executors.processThreadFactory(options),
  });

Deno.test("a subprocess's runaway task is killed, and a crash fails only its own task", async () => {
  await using pool = inSubprocess({ killAfter: 20 });
  const spinning = pool.submit(() => {
    for (;;);
  }, { timeout: 20 });
  const crashing = pool.submit(() => process.kill(process.pid, "SIGKILL"));
  const next = pool.submit(() => "next");
  await assert.rejects(async () => await spinning, { name: "TimeoutError" });
  await assert.rejects(async () => await crashing, /killed by SIGKILL/);
  assert.equal(await next, "next");
});

Deno.test("no subprocess outlives its parent, even in a loop", async () => {
  const { stdout } = await runProgram(`
    const threadFactory = lib.Executors.processThreadFactory();
    lib.Executors.newFixedThreadPool(1, { threadFactory }).submit(({ report }) => { for (report(process.pid);;); }, {
      onProgress: (pid) => process.stdout.write(String(pid), () => process.kill(process.pid, "SIGKILL")),
    });`);
  // The child shares the parent's output, so `runProgram` has waited for its end.
  assert.match(stdout, /^\d+$/);
});

Deno.test("a subprocess has written its output by the time its task ends", async () => {
  const { stdout, stderr } = await runProgram(`
    const threadFactory = lib.Executors.processThreadFactory();
    const pool = lib.Executors.newFixedThreadPool(1, { threadFactory });
    const pending = await pool.submit(() =>
      [process.stdout, process.stderr].map((stream) => {
        stream.write("x".repeat(400_000));
        return stream.writableLength;
      })
    );
    await pool.close();
    console.log(pending.join());`);
  assert.equal(stdout.length, 400_003);
  assert.equal(stdout.slice(-3), "0,0");
  assert.equal(stderr.length, 400_000);
});

Deno.test("a loader on the command line reaches a subprocess", async () => {
  const fs = process.getBuiltinModule("node:fs");
  fs.writeFileSync("loader.mjs", "globalThis.isLoaded = true;");
  const { stdout } = await runProgram(
    `const threadFactory = lib.Executors.processThreadFactory();
    const pool = lib.Executors.newFixedThreadPool(1, { threadFactory });
    console.log(String(await pool.submit(() => globalThis.isLoaded)));
    await pool.close();`,
    {
      flags: [process.versions.bun ? "--preload" : "--import", "./loader.mjs"],
    },
  );
  assert.equal(stdout, "true");
});
