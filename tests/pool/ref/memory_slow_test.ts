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
