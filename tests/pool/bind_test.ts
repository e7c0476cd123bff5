import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure } from "../support/helpers.ts";

const tasks = lib.taskModule(import.meta.resolve("../fixtures/tasks.ts"));

Deno.test("bound functions get exactly their arguments, and each call the options", async () => {
  await using pool = lib.Executors.newFixedThreadPool(1);
  const { add, countArguments } = await pool.bind(tasks);
  assert.deepEqual([await add(1, 2), await countArguments()], [3, 0]);
  const timed = pool.bind(tasks, { timeout: 5 });
  assert(
    await failure(timed.spinUntilInterrupted()) instanceof lib.TimeoutError,
  );
  assert.match((await failure(pool.bind(tasks).missing())).message, /missing/);
});

Deno.test("bind refuses what is no task module, and an unknown option", async () => {
  await using pool = lib.Executors.newFixedThreadPool(1);
  assert.throws(() => pool.bind({ add() {} }), /made by taskModule/);
  assert.throws(() => pool.bind(tasks, { timout: 1 }), /timout/);
});
