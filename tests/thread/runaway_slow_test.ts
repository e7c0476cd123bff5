// Code that will not stop. Each case is a program of its own, as a worker that
// spins can only end with its process.

import { REMOTE, WORKERS } from "../support/kinds.ts";
import { testProgramOn } from "../support/programs.ts";
import { kindsWith } from "../support/supported.ts";

const POOL = `const errors = [];
  const newPool = (options) => Executors.newFixedThreadPool(1, {
    threadFactory: factory(options),
    onError: (error) => errors.push(error),
  });`;

testProgramOn(
  REMOTE,
  "a timeout stops an endless loop or regular expression, and the program ends",
  `${POOL}
  const pool = newPool({ killAfter: 20 });
  const module = lib.taskModule(import.meta.resolve("./tasks.js"));
  const runaways = [
    () => { for (;;); },
    () => /^(a+)+$/.test("a".repeat(99) + "!"),
    async () => { for (;;); },
    module.spin(),
  ];
  for (const runaway of runaways) {
    const future = pool.submit(runaway, { timeout: 20 });
    const next = pool.submit(() => 1);
    assert(await failure(future) instanceof lib.TimeoutError);
    assert.equal(await next, 1);
  }
  await pool.close();
  assert.deepEqual([errors, pool.stats().threads], [[], []]);`,
  { files: { "tasks.js": "export function spin() { for (;;); }" } },
);

testProgramOn(
  kindsWith("Separate globals for each thread"),
  "killAfter replaces a thread that is stuck in an await",
  `${POOL}
  const pool = newPool({ killAfter: 20 });
  const name = ({ threadName }) => threadName;
  const before = await pool.submit(name);
  const future = pool.submit(
    ({ report }) => new Promise(() => report()),
    { onProgress: () => future.cancel() },
  );
  assert.notEqual(await pool.submit(name), before);
  assert.equal(future.state, "INTERRUPTED");
  await pool.close();
  assert.deepEqual([errors, pool.stats().threads], [[], []]);`,
);

// It blocks in place of a spin, which Deno cannot end any better.
const UNSTOPPABLE = `task(
  (words, { report }) => { report(); Atomics.wait(words, 0, 0); },
  words,
)`;

testProgramOn(
  WORKERS,
  "workers that cannot be stopped are reported, and only four are replaced",
  `${POOL}
  const pool = newPool({ killAfter: 0 });
  const words = new Int32Array(new SharedArrayBuffer(4));
  const futures = Array.from({ length: 5 }, (_, i) =>
    pool.submit(${UNSTOPPABLE}, { onProgress: () => futures[i].cancel() }));
  await until(() => errors.length === 5);
  for (const error of errors) assert.match(error.message, /stuck.*processThreadFactory/);
  const states = () => pool.stats().threads.map(({ state }) => state);
  assert.deepEqual(states(), Array(5).fill("STUCK"));
  const waiting = pool.submit(() => 1);
  assert.equal(pool.poolSize, 0);

  // Once they come round, they end, and the pool has threads again.
  Atomics.store(words, 0, 1);
  Atomics.notify(words, 0);
  assert.equal(await waiting, 1);
  await until(() => !states().includes("STUCK"));
  await pool.close();`,
);

testProgramOn(
  WORKERS,
  "close returns although a worker spins after an await",
  `${POOL}
  const pool = newPool({ killAfter: 0 });
  const future = pool.submit(async ({ sleep, report }) => {
    await sleep(1);
    report();
    for (;;);
  }, { onProgress: () => future.cancel() });
  assert.equal(await pool.submit(() => 1), 1);
  await pool.close();
  assert.deepEqual(pool.stats().threads.map(({ state }) => state), ["STUCK"]);
  assert.match(errors.join(), /is stuck/);`,
  { last: "Deno.exit()" },
);

testProgramOn(
  ["node worker"],
  "with memoryLimitMb, running out of heap fails one task",
  `${POOL}
  const pool = newPool({ memoryLimitMb: 32 });
  const greedy = (when) => new Promise(() => {
    const hoard = () => {
      for (const kept = [];;) kept.push({ at: kept.length, list: [1, 2, 3] });
    };
    if (when === "at once") hoard();
    else if (when === "in a timer") setTimeout(hoard);
    else Deno.stat(".").then(hoard);
  });
  for (const when of ["at once", "at once", "in a timer", "after I/O"]) {
    const [before, dying, after] = [() => 1, task(greedy, when), () => 2]
      .map((task) => pool.submit(task));
    const error = await failure(dying);
    assert(error instanceof lib.ThreadDeathError);
    assert.match(error.message, /memoryLimitMb, which is 32/);
    assert.deepEqual([await before, await after], [1, 2]);
  }
  await pool.close();
  assert.deepEqual(errors, []);`,
);
