import assert from "node:assert/strict";
import { runProgram } from "../../support/helpers.ts";

Deno.test("memory stays flat over a million Refs", async () => {
  const { stdout, stderr } = await runProgram(
    `const { Executors, share, task } = lib;
    await using pool = Executors.newFixedThreadPool(2);
    const heapMb = () => (gc(), process.memoryUsage().heapUsed / 2 ** 20);
    async function measureAfter(rounds) {
      for (let round = 0; round < rounds; round++) {
        await Promise.all(Array.from({ length: 100 }, (_, i) => {
          // Ten at a time: nine shared ones, of which a thread gets one, and a kept one.
          const shared = Array.from({ length: 9 }, () => share(i));
          using kept = pool.keep(task((n) => [n], shared[0]));
          for (const ref of shared) ref[Symbol.dispose]();
          return kept.whenReady();
        }));
      }
      return (await pool.broadcast(heapMb)).reduce((sum, mb) => sum + mb, heapMb());
    }
    const before = await measureAfter(50);
    console.log(String(Math.round(await measureAfter(950) - before)));`,
    { flags: ["-A", "--v8-flags=--expose-gc"], ceilingMs: 240_000 },
  );
  assert(
    stdout !== "" && Number(stdout) < 8,
    `The heaps grew by ${stdout} MB. ${stderr}`,
  );
});

/** `deno task soak:kept` makes this a million. */
const COUNT = Number(Deno.env.get("CALL_COUNT") ?? 200_000);

/** Runs `step` that many times, a hundred at once, and checks the heaps of the host and the thread. */
async function assertFlat(prelude, step) {
  const { stdout, stderr } = await runProgram(
    `const { callback, Executors, task } = lib;
    await using pool = Executors.newFixedThreadPool(1);
    const heapMb = () => (gc(), process.memoryUsage().heapUsed / 2 ** 20);
    ${prelude}
    async function measureAfter(rounds) {
      for (let round = 0; round < rounds; round++) {
        await Promise.all(Array.from({ length: 100 }, ${step}));
      }
      // A thread tells of the callbacks that it has collected in a later turn.
      await pool.submit(heapMb);
      await pool.submit(({ sleep }) => sleep(100));
      return await pool.submit(heapMb) + heapMb();
    }
    const before = await measureAfter(${COUNT / 2000});
    console.log((await measureAfter(${COUNT / 100}) - before).toFixed(1));`,
    { flags: ["-A", "--v8-flags=--expose-gc"], ceilingMs: 400_000 },
  );
  assert(
    stdout !== "" && Number(stdout) < 8,
    `The heaps grew by ${stdout} MB. ${stderr}`,
  );
}

Deno.test("memory stays flat over many calls with callbacks", () =>
  assertFlat(
    "const object = pool.bind(pool.keep(() => ({ during: (action) => action() })));",
    "(_, i) => object.during(callback(() => i))",
  ));

Deno.test("memory stays flat over many chained keeps", () =>
  assertFlat(
    "let total = pool.keep(() => 0);",
    `(_, i) => {
      using old = total;
      total = pool.keep(task((total, batch) => total + batch.length, old, [i, i]));
      return total.whenReady();
    }`,
  ));
