import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, folder, ROOT, runProgram } from "../support/helpers.ts";
import { REMOTE } from "../support/kinds.ts";
import { fib, sharedWords, testOn } from "./support.ts";

const { Executors, ForkJoinPool, task } = lib;

/** A program's lines that print "true" once a fork has been stolen. */
const STEAL = `
  console.log(await pool.submit(async ({ fork, threadName }) => {
    const words = new Int32Array(new SharedArrayBuffer(4));
    const thief = fork((words, { threadName }) => {
      Atomics.store(words, 0, 1);
      Atomics.notify(words, 0);
      return threadName;
    }, words);
    Atomics.wait(words, 0, 0, 50_000);
    return await thief !== threadName;
  }));`;

Deno.test("a pool starts its threads at its first task", async () => {
  await using pool = new ForkJoinPool({ parallelism: 2 });
  assert.deepEqual([pool.parallelism, pool.poolSize], [2, 0]);
  await pool.submit(() => {});
  assert.match(
    `${pool}`,
    /^ForkJoinPool\[RUNNING, parallelism = 2, pool size = 2, .* steals = 0\]$/,
  );
});

Deno.test("bad options are refused", () => {
  for (const parallelism of [0, -1, 2.5, NaN, 257, Infinity]) {
    assert.throws(() => Executors.newWorkStealingPool(parallelism), RangeError);
  }
  assert.throws(() => Executors.newWorkStealingPool("4"), TypeError);
  assert.throws(() => new ForkJoinPool({ threads: 2 }), /one of parallelism/);
  assert.throws(
    () => Executors.newWorkStealingPool(1, { parallelism: 2 }),
    TypeError,
  );
});

testOn(REMOTE, "forks see their thread's setup", async ({ newPool }) => {
  const setup = task(async (value, { sleep }) => {
    await sleep(5);
    globalThis.prepared = value;
  }, { n: 1 });
  const values = await newPool(2, { setup }).submit(({ fork }) =>
    Promise.all([1, 2, 3].map(() => fork(() => globalThis.prepared.n)))
  );
  assert.deepEqual(values, [1, 1, 1]);
});

testOn(["Web Worker"], "each thread runs its teardown", async ({ newPool }) => {
  const words = sharedWords();
  const teardown = task((words) => Atomics.add(words, 0, 1), words);
  const pool = newPool(2, { teardown });
  await pool.submit(task(fib, 5));
  await pool.close();
  assert.equal(words[0], 2);
});

testOn(["Web Worker"], "a setup that fails fails the task", async (test) => {
  const outer = Math.random();
  const pool = test.newPool(1, { setup: () => outer });
  const error = await failure(pool.submit(() => {}));
  assert(error instanceof lib.ThreadDeathError);
  assert.match(error.message, /setup failed.*"outer" from outside/);
});

Deno.test("the common pool is one, outlives shutdown, and lets the program end", async () => {
  const { code, stdout, stderr } = await runProgram(`
    const pool = lib.ForkJoinPool.commonPool();
    console.log(pool === lib.ForkJoinPool.commonPool(), pool.poolSize);
    pool.shutdown();
    await pool.close();
    console.log(pool.shutdownNow(), pool.isShutdown(), await pool.awaitTermination());
    console.log(await pool.submit(({ fork }) => fork((n) => n, 7)));
  `);
  assert.deepEqual([code, stderr], [0, ""]);
  assert.equal(stdout, "true 0\n[] false false\n7");
});

Deno.test("threads with no permissions steal", async () => {
  const { stdout, stderr } = await runProgram(
    `const threadFactory = lib.Executors.privilegedThreadFactory("none");
    await using pool = lib.Executors.newWorkStealingPool(2, { threadFactory });
    ${STEAL}`,
    { flags: ["--allow-read", "--unstable-worker-options"] },
  );
  assert.deepEqual([stdout, stderr], ["true", ""]);
});

testOn(["subprocess"], "a thread with no permissions forks", async (test) => {
  const pool = test.newPool(1, { permissions: "none" });
  assert.equal(await pool.submit(task(fib, 5)), 5);
});

Deno.test("forks are stolen when the package comes from a server", async () => {
  const options = { hostname: "127.0.0.1", port: 0, onListen() {} };
  await using server = Deno.serve(options, async ({ url }) => {
    const body = await Deno.readFile(ROOT + new URL(url).pathname);
    const headers = { "content-type": "application/typescript" };
    return new Response(body, { headers });
  });
  const host = `127.0.0.1:${server.addr.port}`;
  await using files = await folder({
    "main.js": `import { Executors } from "http://${host}/mod.ts";
      await using pool = Executors.newWorkStealingPool(2); ${STEAL}`,
  });
  const dir = files.path;
  // A registry is allowed by default, as this flag allows the server.
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-q", "--no-prompt", `--allow-import=${host}`, "main.js"],
    cwd: dir,
    // The shim is a link to the running Deno, which Windows would not let the test remove.
    env: {
      NO_COLOR: "1",
      DENO_DIR: `${dir}/cache`,
      DENO_DISABLE_NODE_SHIM: "1",
    },
  }).output();
  const texts = [stdout, stderr].map((bytes) =>
    new TextDecoder().decode(bytes)
  );
  assert.deepEqual(texts, ["true\n", ""]);
});
