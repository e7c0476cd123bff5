import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, Gate, runProgram, until } from "../support/helpers.ts";
import { ALL, KINDS, SHARING, testOn } from "../support/kinds.ts";
import { kindsWith } from "../support/supported.ts";

const { Executors, task } = lib;
const nameOf = ({ threadName }) => threadName;

Deno.test("threads are named pool-N-thread-M", async () => {
  await using pool = Executors.newFixedThreadPool(2);
  const names = await Promise.all([pool.submit(nameOf), pool.submit(nameOf)]);
  assert.match(names.join(), /^pool-(\d+)-thread-1,pool-\1-thread-2$/);
});

testOn(
  kindsWith("Setup and teardown for each thread"),
  "each thread runs setup, at most maxTasks tasks, then teardown",
  async ({ newPool }) => {
    const file = await Deno.makeTempFile();
    const note = (what) =>
      task(
        (file, what, { threadName }) =>
          Deno.writeTextFile(file, `${what} ${threadName}\n`, { append: true }),
        file,
        what,
      );
    const pool = newPool(1, {
      name: "t",
      maxTasks: 2,
      setup: note("setup"),
      teardown: note("teardown"),
    });
    for (const what of ["a", "b", "c"]) pool.execute(note(what));
    await pool.close();
    const lines = (await Deno.readTextFile(file)).split("\n");
    await Deno.remove(file);
    const of = (name) =>
      lines.filter((line) => line.endsWith(name)).map((line) =>
        line.split(" ")[0]
      );
    assert.deepEqual([of("t-1"), of("t-2")], [["setup", "a", "b", "teardown"], [
      "setup",
      "c",
      "teardown",
    ]]);
    assert.equal(pool.completedTaskCount, 3);
  },
);

testOn(
  ALL,
  "a setup that throws fails the tasks with the cause, after few restarts",
  async ({ kind, factory, newPool }) => {
    const threads = factory({
      setup: () => {
        throw new RangeError("no database");
      },
    });
    let made = 0;
    const pool = newPool(1, {}, {
      threadFactory: { newThread: () => (made++, threads.newThread()) },
    });
    pool.pause();
    const futures = Array.from(
      { length: 50 },
      () => failure(pool.submit(() => {})),
    );
    pool.resume();
    for (const error of await Promise.all(futures)) {
      assert(error instanceof lib.ThreadDeathError);
      assert.match(error.message, /could not start.*no database/);
      assert(error.cause instanceof RangeError);
    }
    await pool.close();
    // It is the carrier that fails and is replaced, and not its virtual thread.
    assert.equal(made, kind === "carriers" ? 1 : 3);
  },
);

testOn(
  ALL,
  "a teardown that throws is reported, and the pool terminates",
  async ({ newPool, errors }) => {
    const pool = newPool(1, {
      teardown: () => {
        throw new Error("in teardown");
      },
    });
    pool.prestartCoreThread();
    await pool.close();
    assert.deepEqual(errors.map((error) => error.message), ["in teardown"]);
  },
);

testOn(
  SHARING,
  "shutdownNow interrupts a setup, and its task never starts",
  async ({ newPool, errors }) => {
    const [setup, gate] = [new Gate(), new Gate()];
    const pool = newPool(1, { setup: setup.task });
    pool.submit(gate.task);
    await setup.started();
    assert.equal(pool.stats().threads[0].state, "STARTING");
    assert.equal(pool.shutdownNow().length, 1);
    await pool.close();
    assert.deepEqual([gate.starts, errors], [0, []]);
  },
);

testOn(
  SHARING,
  "a factory that declines or throws for a while loses no task",
  async ({ factory, newPool, errors }) => {
    const threads = factory();
    const answers = [
      () => null,
      () => {
        throw new Error("not now");
      },
      () => null,
      () => ({}),
      () => null,
    ];
    const pool = newPool(1, {}, {
      threadFactory: {
        newThread: () => (answers.shift() ?? threads.newThread)(),
      },
    });
    const future = pool.submit(() => "ran");
    await pool.close();
    assert.deepEqual([await future, errors.map((error) => error.message)], [
      "ran",
      ["not now"],
    ]);
  },
);

Deno.test("one pool can mix every kind of thread", async () => {
  const factories = Object.entries(KINDS).map(([name, factory]) =>
    factory({ name })
  );
  let made = 0;
  const threadFactory = { newThread: () => factories[made++].newThread() };
  await using pool = Executors.newFixedThreadPool(factories.length, {
    threadFactory,
  });
  const futures = Array.from(
    { length: 300 },
    (_, n) => pool.submit(task(({ n }, c) => [n, c.threadName], { n })),
  );
  const results = await Promise.all(futures);
  assert(results.every(([n], i) => n === i));
  assert.equal(new Set(results.map(([, name]) => name)).size, factories.length);
});

Deno.test("an option that is wrong, or that a kind of thread cannot honour, is refused", () => {
  const {
    defaultThreadFactory,
    privilegedThreadFactory,
    virtualThreadFactory,
  } = Executors;
  for (
    const options of [{ daemon: true }, { permissions: "none" }, {
      memoryLimitMb: 64,
    }, { killAfter: 5 }]
  ) {
    assert.throws(
      () => virtualThreadFactory(options),
      new RegExp(`cannot have ${Object.keys(options)}`),
    );
  }
  assert.throws(
    () => privilegedThreadFactory("none", { daemon: true }),
    /processThreadFactory can/,
  );
  assert.throws(() => privilegedThreadFactory(), /permissions must be given/);
  const wrong = [
    { name: 1 },
    { maxTasks: 0 },
    { memoryLimitMb: 1 },
    { killAfter: -1 },
    { setup: 1 },
    { teardown: Math.random },
    { permissions: { files: true } },
    { permissions: { read: "/" } },
    { size: 1 },
  ];
  for (const options of wrong) {
    assert.throws(
      () => defaultThreadFactory(options),
      /^\w+Error: Cannot .*received/,
    );
  }
});

Deno.test("a privileged thread has just its permissions", async () => {
  const threadFactory = Executors.privilegedThreadFactory({
    env: ["HOME"],
    read: [],
  });
  await using pool = Executors.newFixedThreadPool(1, { threadFactory });
  const granted = await pool.submit(() =>
    [{ name: "env", variable: "HOME" }, { name: "env" }, { name: "read" }, {
      name: "net",
    }, { name: "run" }]
      .map((descriptor) =>
        Deno.permissions.querySync(descriptor).state === "granted"
      )
  );
  assert.deepEqual(granted, [true, false, false, false, false]);
  assert.equal(await pool.submit(() => 1, { timeout: { minutes: 1 } }), 1);
});

for (
  const factory of [
    "defaultThreadFactory",
    "processThreadFactory",
  ]
) {
  Deno.test(`daemon threads keep the program alive only while a future is awaited (${factory})`, async () => {
    const { code, stdout, stderr } = await runProgram(`
      const threadFactory = lib.Executors.${factory}({ daemon: true });
      const pool = lib.Executors.newFixedThreadPool(2, { threadFactory });
      const slow = ({ sleep }) => sleep(30).then(() => "done");
      console.log(await pool.submit(slow), await pool.submit(slow).get());
      console.log(await pool.invokeAny([slow]), (await pool.invokeAll([slow])).length);
      for await (const result of pool.map([1], () => slow)) console.log(result);
      const endless = pool.submit(({ sleep }) => sleep({ days: 1 }), { timeout: { days: 1 } });
      await endless.get({ timeout: 50 }).catch((error) => console.log(error.name));
      pool.execute(async ({ sleep, report }) => { for (;;) report(await sleep(1)); }, { onProgress() {} });
    `);
    assert.deepEqual([code, stdout, stderr], [
      0,
      "done done\ndone 1\ndone\nTimeoutError",
      "",
    ]);
  });
}

testOn(
  kindsWith("Separate globals for each thread"),
  "a thread-per-task executor leaves nothing behind for the next task",
  async ({ factory }) => {
    await using executor = Executors.newThreadPerTaskExecutor({
      maxThreads: 1,
      threadFactory: factory(),
    });
    const visit = () => globalThis.visits = (globalThis.visits ?? 0) + 1;
    assert.deepEqual(
      await Promise.all([executor.submit(visit), executor.submit(visit)]),
      [1, 1],
    );
    await until(() => `${executor}`.includes("pool size = 0"));
  },
);
