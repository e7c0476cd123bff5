import assert from "node:assert/strict";
import { AtomicInteger, Executors, task } from "../../mod.ts";
import { ALL, testOn } from "../support/kinds.ts";
import { COLUMNS, supportOf } from "../support/supported.ts";

/** Each returns whether the feature works, or throws if it is refused. */
const PROBES = {
  "Closures as tasks": ({ newPool }) => {
    const captured = true;
    return newPool().submit(() => captured).catch(() => false);
  },
  "Shared memory and locks": async ({ newPool }) => {
    const count = new AtomicInteger();
    await newPool().submit(task((count) => count.set(1), count));
    return count.get() === 1;
  },
  "Work-stealing pools": async ({ factory }) => {
    const threadFactory = factory();
    await using pool = Executors.newWorkStealingPool(1, { threadFactory });
    return await pool.submit(({ fork }) => fork(() => true));
  },
  "Setup and teardown for each thread": async ({ newPool }) => {
    const file = await Deno.makeTempFile();
    const setup = task(
      (file) => Deno.writeTextFile(file, "x", { append: true }),
      file,
    );
    await newPool(3, { setup }).broadcast(() => {});
    const marks = await Deno.readTextFile(file);
    await Deno.remove(file);
    return marks === "xxx";
  },
  "Separate globals for each thread": async ({ newPool }) => {
    const pool = newPool(1, { maxTasks: 1 });
    const count = () => globalThis.visits = (globalThis.visits ?? 0) + 1;
    await pool.submit(count);
    return await pool.submit(count) === 1;
  },
  "`memoryLimitMb`": ({ newPool }) =>
    newPool(1, { memoryLimitMb: 256 }).submit(() => true),
  "`Request` and `Response`": ({ newPool }) =>
    newPool().submit(task(({ ok }) => ok, new Response())),
  "`killAfter`": ({ newPool }) =>
    newPool(1, { killAfter: 5 }).submit(() => true),
};

for (const [feature, probe] of Object.entries(PROBES)) {
  testOn(
    ALL,
    `the manual's table is right about: ${feature}`,
    async (tools) => {
      let found;
      try {
        found = await probe(tools) ? "yes" : "no";
      } catch (error) {
        assert.match(error.message, /^Cannot /);
        found = "refused";
      }
      assert.equal(found, supportOf(feature, COLUMNS[tools.kind]));
    },
  );
}
