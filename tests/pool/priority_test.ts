import assert from "node:assert/strict";
import { getPriority } from "node:os";
import { Executors, Thread } from "../../mod.ts";
import { errorLog, runProgram } from "../support/helpers.ts";
import { REMOTE, testOn } from "../support/kinds.ts";
import { systemHas } from "../support/supported.ts";

const niceness = () => process.getBuiltinModule("node:os").getPriority();

const workersHaveOne = systemHas("`priority` for a worker");
const REFUSAL =
  /only Linux has one for each thread. Use Executors.processThreadFactory/;

/** The name of a factory whose threads can have a priority on this system. */
const FACTORY = workersHaveOne
  ? "defaultThreadFactory"
  : "processThreadFactory";

testOn(
  REMOTE,
  "a priority sets the niceness of its own threads alone, or is refused by the system's table",
  async ({ kind, newPool }) => {
    const feature = kind === "subprocess" ? "a subprocess" : "a worker";
    if (!systemHas(`\`priority\` for ${feature}`)) {
      return assert.throws(() => newPool(1, { priority: 1 }), REFUSAL);
    }
    const own = getPriority();
    const seen = await Promise.all(
      [1, 3, 5].map((priority) => newPool(1, { priority }).submit(niceness)),
    );
    assert.deepEqual(seen, [19, Math.min(19, own + 10), own]);
    assert.equal(getPriority(), own);
  },
);

Deno.test("a thread on its own takes a priority, where a worker can", async () => {
  const { errors, onError } = errorLog();
  const newThread = () =>
    new Thread(() => {
      throw process.getBuiltinModule("node:os").getPriority();
    }, { priority: 1, onError });
  if (!workersHaveOne) return assert.throws(newThread, REFUSAL);
  const thread = newThread();
  thread.start();
  await thread.join();
  assert.deepEqual(errors, [19]);
});

Deno.test("a high priority is given, or refused at once if the system denies it", async () => {
  const own = getPriority();
  let threadFactory;
  try {
    threadFactory = Executors[FACTORY]({ priority: 6 });
  } catch ({ message }) {
    return assert.match(message, /the system denies.*received 6/);
  }
  await using pool = Executors.newFixedThreadPool(1, { threadFactory });
  // Windows rounds it to a class.
  const step = own - await pool.submit(niceness);
  assert(step === 4 || step === 7, `It was raised by ${step}`);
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
    workersHaveOne ? /lack sys: \["setPriority"\]/ : REFUSAL,
  );
  const source = `
    lib.Executors.${FACTORY}({ priority: 5 });
    console.log("normal");
    const threadFactory = lib.Executors.${FACTORY}({ priority: 1 });
    await using pool = lib.Executors.newFixedThreadPool(1, { threadFactory });
    console.log(await pool.submit(() => "low"));`;
  const mayRun = `--allow-run=${Deno.execPath()}`;
  const denied = await runProgram(source, { flags: [mayRun] });
  assert.equal(denied.stdout, "normal");
  assert.match(denied.stderr, /--allow-sys=getPriority,setPriority/);
  const flags = [mayRun, "--allow-sys=setPriority"];
  assert.equal((await runProgram(source, { flags })).stdout, "normal\nlow");
});
