import assert from "node:assert/strict";
import {
  Executors,
  ManualClock,
  task,
  ThreadDeathError,
  TimeoutError,
} from "../../../mod.ts";
import {
  errorLog,
  failure,
  folder,
  MOD_URL,
  until,
} from "../../support/helpers.ts";
import { isAlive, KILLED, newPool } from "./support.ts";

const pidOf = (pool) => pool.submit(() => Deno.pid);

/** Submits a task, and waits for its first report. */
async function running(pool, body, options = {}) {
  const { promise, resolve } = Promise.withResolvers();
  const future = pool.submit(body, { onProgress: resolve, ...options });
  return { future, report: await Promise.race([promise, future]) };
}

Deno.test("setup, tasks and teardown share one other process, which maxTasks replaces", async () => {
  await using dir = await folder();
  const log = `${dir.path}/log`;
  const pool = newPool({
    name: "child",
    maxTasks: 2,
    setup: () => void (globalThis.mark = Deno.pid),
    teardown: task(
      (log) => Deno.writeTextFile(log, `${Deno.pid} `, { append: true }),
      log,
    ),
  });
  const look = ({ threadName }) => [threadName, globalThis.mark];
  const [a, b, c] = await Promise.all([1, 2, 3].map(() => pool.submit(look)));
  await pool.close();
  assert.deepEqual(a, b);
  assert.deepEqual([a[0], c[0]], ["child-1", "child-2"]);
  assert.equal(new Set([Deno.pid, a[1], c[1]]).size, 3);
  const ended = (await Deno.readTextFile(log)).trim().split(" ").map(Number);
  assert.deepEqual(ended.sort(), [a[1], c[1]].sort());
});

Deno.test("a synchronous loop sees its interrupt, and no later task does", async () => {
  await using pool = newPool({ killAfter: Infinity });
  const { future, report: pid } = await running(pool, ({ signal, report }) => {
    report(Deno.pid);
    while (!signal.aborted);
  });
  future.cancel();
  const later = await Promise.all(
    Array.from({ length: 300 }, () => pool.submit((c) => c.signal.aborted)),
  );
  assert(!later.includes(true));
  assert.equal(await pidOf(pool), pid);
});

Deno.test("a task that is cancelled while its process starts never runs", async () => {
  await using pool = newPool();
  pool.submit(() => globalThis.ran = true).cancel(false);
  assert.equal(await pool.submit(() => globalThis.ran), undefined);
});

Deno.test("a loop that ignores a cancel is killed after a second", async () => {
  const clock = new ManualClock();
  await using pool = newPool({}, { clock });
  const { future, report: pid } = await running(pool, ({ report }) => {
    for (report(Deno.pid);;);
  });
  future.cancel();
  const next = pidOf(pool);
  const advancing = clock.advance(1000);
  assert.notEqual(await next, pid);
  await advancing;
  await pool.close();
  assert(!isAlive(pid));
});

Deno.test("a timeout ends a loop that comes after an await", async () => {
  await using pool = newPool({ killAfter: 0 });
  const runaway = async () => {
    for (await null;;);
  };
  const error = await failure(pool.submit(runaway, { timeout: 5 }));
  assert(error instanceof TimeoutError);
  assert.equal(await pool.submit(() => 1), 1);
});

Deno.test("a kill from outside fails one task, and the queued one runs", async () => {
  await using pool = newPool();
  const { future, report: pid } = await running(pool, ({ report, sleep }) => {
    report(Deno.pid);
    return sleep({ hours: 1 });
  });
  const next = pool.submit(() => "ran");
  Deno.kill(pid, "SIGKILL");
  const error = await failure(future);
  assert(error instanceof ThreadDeathError);
  assert.match(error.message, KILLED);
  assert.equal(await next, "ran");
});

Deno.test("a kill of an idle process goes to onError", async () => {
  const { errors, onError } = errorLog();
  await using pool = newPool({}, { onError });
  Deno.kill(await pidOf(pool), "SIGKILL");
  await until(() => errors.length > 0);
  assert.match(errors[0].message, KILLED);
  assert.equal(await pool.submit(() => 1), 1);
});

Deno.test("a task that is sent to a process that is dead already runs on the next", async () => {
  const { errors, onError } = errorLog();
  await using pool = newPool({}, { onError });
  const pid = await pidOf(pool);
  Deno.kill(pid, "SIGKILL");
  assert.notEqual(await pidOf(pool), pid);
  assert.equal(errors.length, 1);
});

Deno.test("a task that exits fails, although a process that it started lives on", async () => {
  await using pool = newPool();
  const { future, report: pid } = await running(pool, ({ report }) => {
    const args = ["eval", "setTimeout(() => {}, 60_000)"];
    const options = { args, stdout: "null", stderr: "null", detached: true };
    const sleeper = new Deno.Command(Deno.execPath(), options).spawn();
    sleeper.unref();
    report(sleeper.pid);
    Deno.exit(3);
  });
  const error = await failure(future);
  Deno.kill(pid, "SIGKILL");
  assert.match(error.message, /a task called exit\(3\)/);
});

Deno.test("a process that will not exit is killed at close", async () => {
  const pool = newPool();
  const pid = await pool.submit(() => {
    addEventListener("unload", () => {
      for (;;);
    });
    return Deno.pid;
  });
  await pool.close();
  assert(!isAlive(pid));
});

Deno.test("progress arrives in order, and a task cannot run far ahead of its reader", async () => {
  await using dir = await folder();
  await using pool = newPool();
  const file = `${dir.path}/sent`;
  const seen = [];
  let lead = 0;
  const flood = (file, { report }) => {
    for (let i = 0; i < 200; i++) {
      Deno.writeTextFileSync(file, "x", { append: true });
      report([i, new Uint8Array(100_000)]);
    }
  };
  await pool.submit(task(flood, file), {
    onProgress([i]) {
      // Holds the host up, so that the task would get ahead if it could.
      const word = new Int32Array(new SharedArrayBuffer(4));
      if (seen.push(i) === 1) Atomics.wait(word, 0, 0, 200);
      lead = Math.max(lead, Deno.statSync(file).size - i);
    },
  });
  assert.deepEqual(seen, [...Array(200).keys()]);
  assert(lead < 50, `The task was ${lead} reports ahead`);
});

Deno.test("stray errors reach onError, and the process lives on", async () => {
  const { errors, onError } = errorLog();
  await using pool = newPool({}, { onError });
  const pid = await pool.submit(() => {
    Promise.reject(new RangeError("rejected"));
    setTimeout(() => JSON.parse("{"));
    return Deno.pid;
  });
  await until(() => errors.length === 2);
  const names = errors.map((error) => error.constructor.name);
  assert.deepEqual(names.sort(), ["RangeError", "SyntaxError"]);
  assert.equal(await pidOf(pool), pid);
});

Deno.test("a captured variable is explained", async () => {
  await using pool = newPool();
  const outer = 1;
  const error = await failure(pool.submit(() => outer));
  assert.match(error.message, /uses "outer" from outside its function/);
});

Deno.test("patched globals do not break the process", async () => {
  await using pool = newPool({ killAfter: Infinity });
  const pid = await pool.submit(() => {
    const names = "Promise Uint8Array Int32Array ArrayBuffer DataView Map " +
      "Atomics JSON setTimeout queueMicrotask structuredClone " +
      "performance console Worker TextEncoder TextDecoder process Buffer";
    for (const name of names.split(" ")) globalThis[name] = undefined;
    return Deno.pid;
  });
  const value = { text: "é".repeat(50), bytes: new Uint8Array(100_000) };
  assert.deepEqual(await pool.submit(task(async (v) => await v, value)), value);
  const { future } = await running(pool, ({ report, sleep }) => {
    report(0);
    return sleep(1e6);
  });
  future.cancel();
  assert.equal(await pidOf(pool), pid);
});

Deno.test("shared memory is refused in both directions", async () => {
  await using pool = newPool();
  const shared = new SharedArrayBuffer(4);
  const refusal = /cannot leave this process/;
  assert.throws(() => pool.submit(task(() => 1, shared)), refusal);
  const error = await failure(pool.submit(() => new SharedArrayBuffer(4)));
  assert.match(error.message, refusal);
});

Deno.test("arguments that were copied for a worker reach a subprocess, if they can", async () => {
  await using pool = Executors.newFixedThreadPool(1, {
    threadFactory: Executors.defaultThreadFactory({ maxTasks: 1 }),
  });
  pool.submit(() => {});
  const size = (buffer) => buffer.byteLength;
  const large = pool.submit(task(size, new ArrayBuffer(1e6)));
  const shared = pool.submit(task(size, new SharedArrayBuffer(4)));
  pool.threadFactory = Executors.processThreadFactory();
  assert.equal(await large, 1e6);
  assert.match((await failure(shared)).message, /cannot leave this process/);
});

Deno.test("a subprocess knows how deep it is, and can have subprocesses", async () => {
  await using pool = newPool();
  const nested = async (url) => {
    const { Executors, task } = await import(url);
    const threadFactory = Executors.processThreadFactory();
    const inner = Executors.newFixedThreadPool(1, { threadFactory });
    const depth = async (url) => (await import(url)).realm.depth;
    const running = new URL("src/base/realm.ts", url).href;
    return inner.submit(task(depth, running)).finally(() => inner.close());
  };
  assert.equal(await pool.submit(task(nested, MOD_URL)), 2);
});

Deno.test("a worker can have subprocesses", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  const nested = async (url) => {
    const { Executors } = await import(url);
    const threadFactory = Executors.processThreadFactory();
    const inner = Executors.newFixedThreadPool(1, { threadFactory });
    return inner.submit(() => Deno.ppid).finally(() => inner.close());
  };
  assert.equal(await pool.submit(task(nested, MOD_URL)), Deno.pid);
});
