import assert from "node:assert/strict";
import { getPriority } from "node:os";
import { Executors, Thread } from "../../mod.ts";
import { errorLog, runProgram } from "../support/helpers.ts";
import { REMOTE, testOn } from "../support/kinds.ts";

const niceness = () => process.getBuiltinModule("node:os").getPriority();

testOn(
  REMOTE,
  "a priority sets the niceness of its own threads alone",
  async ({ newPool }) => {
    const own = getPriority();
    const seen = await Promise.all(
      [1, 4, 5].map((priority) => newPool(1, { priority }).submit(niceness)),
    );
    assert.deepEqual(seen, [19, Math.min(19, own + 5), own]);
    assert.equal(getPriority(), own);
  },
);

Deno.test("a thread on its own takes a priority", async () => {
  const { errors, onError } = errorLog();
  const thread = new Thread(() => {
    throw process.getBuiltinModule("node:os").getPriority();
  }, { priority: 1, onError });
  thread.start();
  await thread.join();
  assert.deepEqual(errors, [19]);
});

Deno.test("a high priority is given, or refused at once if the system denies it", async () => {
  const own = getPriority();
  let threadFactory;
  try {
    threadFactory = Executors.defaultThreadFactory({ priority: 6 });
  } catch ({ message }) {
    return assert.match(message, /the system denies.*CAP_SYS_NICE.*received 6/);
  }
  await using pool = Executors.newFixedThreadPool(1, { threadFactory });
  assert.equal(await pool.submit(niceness), Math.max(-20, own - 4));
  assert.equal(getPriority(), own);
});

Deno.test("a priority that cannot be had is refused with the reason", async () => {
  for (const priority of [0, 11, 2.5, "1", null]) {
    assert.throws(
      () => Executors.defaultThreadFactory({ priority }),
      /priority must be (a number|an integer from 1 to 10)/,
    );
  }
  assert.throws(
    () => Executors.virtualThreadFactory({ priority: 1 }),
    /event loop, so it cannot have priority/,
  );
  assert.throws(
    () => Executors.privilegedThreadFactory("none", { priority: 1 }),
    /lack sys: \["setPriority"\]/,
  );
  const source = `
    lib.Executors.defaultThreadFactory({ priority: 5 });
    console.log("normal");
    const threadFactory = lib.Executors.defaultThreadFactory({ priority: 1 });
    await using pool = lib.Executors.newFixedThreadPool(1, { threadFactory });
    console.log(await pool.submit(() => "low"));`;
  const denied = await runProgram(source, { flags: [] });
  assert.equal(denied.stdout, "normal");
  assert.match(denied.stderr, /--allow-sys=getPriority,setPriority/);
  const flags = ["--allow-sys=setPriority"];
  assert.equal((await runProgram(source, { flags })).stdout, "normal\nlow");
});
