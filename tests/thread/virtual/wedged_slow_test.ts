import assert from "node:assert/strict";
import { runOn } from "../../support/programs.ts";

Deno.test("a carrier that loops after an await is given up, its tasks fail, and another takes its place", async () => {
  const { stdout } = await runOn(
    "carriers",
    `const threadFactory = factory({ carriers: 1, killAfter: 10 });
    const pool = Executors.newFixedThreadPool(4, { threadFactory, onError() {} });
    const neighbour = failure(pool.submit(({ sleep }) => sleep({ hours: 1 })));
    const looping = async () => { for (await 0;;); };
    console.log((await failure(pool.submit(looping, { timeout: 20 }))).name);
    const later = pool.submit(() => "ran");
    console.log((await neighbour).name, await later);
    process.exit();`,
  );
  assert.equal(stdout, "TimeoutError\nThreadDeathError ran");
});

Deno.test("a task that times out is not blamed while a neighbour keeps its carrier busy", async () => {
  const { stdout, stderr } = await runOn(
    "carriers",
    `const threadFactory = factory({ carriers: 1, killAfter: 100 });
    await using pool = Executors.newFixedThreadPool(4, { threadFactory });
    await pool.submit(() => {});
    const gate = new Int32Array(new SharedArrayBuffer(4));
    const polite = failure(pool.submit(({ sleep }) => sleep({ hours: 1 }), { timeout: 300 }));
    const neighbour = pool.submit(task((gate) => Atomics.wait(gate, 0, 0, 1000), gate));
    console.log((await polite).name, await neighbour);`,
  );
  assert.deepEqual([stdout, stderr], ["TimeoutError timed-out", ""]);
});
