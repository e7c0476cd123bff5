// What a subprocess costs, against a worker. One thread each.

import assert from "node:assert/strict";
import { Executors, task } from "../mod.ts";

const ROUND_TRIPS = 1000;
const MEGABYTE = new Uint8Array(2 ** 20);
const PASSES = { warmup: 1, n: 5 };

const FACTORIES = {
  worker: Executors.defaultThreadFactory,
  subprocess: Executors.processThreadFactory,
};

for (const [name, factory] of Object.entries(FACTORIES)) {
  const common = { name, baseline: name === "worker", ...PASSES };
  const newPool = () =>
    Executors.newFixedThreadPool(1, { threadFactory: factory() });

  Deno.bench({ ...common, group: "start, to the first result" }, async (b) => {
    b.start();
    await using pool = newPool();
    assert.equal(await pool.submit(() => 1), 1);
    b.end();
  });

  const trips = `${ROUND_TRIPS} round trips of a number`;
  Deno.bench({ ...common, group: trips }, async (b) => {
    await using pool = newPool();
    await pool.submit(() => {});
    b.start();
    for (let i = 0; i < ROUND_TRIPS; i++) {
      assert.equal(await pool.submit(task((n) => n, i)), i);
    }
    b.end();
  });

  Deno.bench({ ...common, group: "20 round trips of 1 MB" }, async (b) => {
    await using pool = newPool();
    await pool.submit(() => {});
    b.start();
    for (let i = 0; i < 20; i++) {
      const echo = await pool.submit(task((bytes) => bytes, MEGABYTE));
      assert.equal(echo.length, MEGABYTE.length);
    }
    b.end();
  });
}
