import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { errorLog, failure, range, turn } from "../support/helpers.ts";
import { testOn } from "../support/kinds.ts";

const { Executors, exposeTasks, task, taskModule } = lib;

const startWorker = (url) => new Worker(url, { type: "module" });
const newWorker = () =>
  startWorker(new URL("../fixtures/exposing_worker.ts", import.meta.url));
const tools = taskModule({ exposed: "tools" });

const KINDS = ["Web Worker", "carriers"];

testOn(
  KINDS,
  "a worker of one's own runs exposed modules, inline tasks and modules by URL",
  async ({ newPool }) => {
    const pool = newPool(1, { newWorker, name: "own" });
    assert.match(
      await pool.submit(tools.name(), { timeout: 30_000 }),
      /^own-.*1$/,
    );
    assert.equal(await pool.submit(task((n) => n + 1, 1)), 2);
    assert.equal(
      await pool.submit(taskModule("node:path/posix").join("a", "b")),
      "a/b",
    );
    assert.deepEqual(await Array.fromAsync(pool.stream(tools.countTo(3))), [
      1,
      2,
      3,
    ]);
    using counter = pool.keep(tools.Counter());
    assert.equal(await pool.bind(counter).add(2), 2);
    const total = new lib.AtomicInteger();
    await pool.submit(task(
      async (total, ask) => total.set(await ask()),
      total,
      lib.callback(() => 7),
    ));
    assert.equal(total.get(), 7);
  },
);

testOn(
  KINDS,
  "a worker of one's own is replaced after its death",
  async ({ newPool }) => {
    const pool = newPool(1, { newWorker });
    const error = await failure(
      pool.submit(taskModule({ exposed: "more" }).exit()),
    );
    assert.match(`${error}`, /ThreadDeathError.*exit\(1\)/);
    assert.equal(await pool.submit(() => "next"), "next");
  },
);

Deno.test("workers of one's own steal forks", async () => {
  const threadFactory = Executors.defaultThreadFactory({ newWorker });
  await using pool = Executors.newWorkStealingPool(2, { threadFactory });
  const forking = ({ fork }) =>
    Promise.all([1, 2, 3].map((n) => fork((n) => 2 * n, n)));
  assert.deepEqual(await pool.submit(forking), [2, 4, 6]);
});

Deno.test("a pool that stops before its workers are listening leaves nothing behind", async () => {
  const threadFactory = Executors.defaultThreadFactory({ newWorker });
  const pool = Executors.newFixedThreadPool(2, { threadFactory });
  const futures = range(3).map(() => pool.submit(tools.name()));
  assert.deepEqual(pool.shutdownNow(), futures);
  await pool.close();
});

testOn(
  ["Web Worker"],
  "a name that was not exposed fails its task with the remedy",
  async ({ newPool }) => {
    const run = (options) =>
      failure(
        newPool(1, options).submit(taskModule({ exposed: "other" }).run()),
      );
    assert.match(
      (await run({ newWorker })).message,
      /exposed as "other".*Add it to exposeTasks.*tools, more$/,
    );
    assert.match(
      (await run({})).message,
      /exposed as "other".*Give the thread factory a newWorker/,
    );
  },
);

Deno.test("an exposed module runs on the caller's thread if it is given too", async () => {
  await using executor = Executors.newVirtualThreadPerTaskExecutor();
  assert.equal(
    await executor.submit(taskModule({ exposed: "a" }, { one: () => 1 }).one()),
    1,
  );
});

Deno.test("a newWorker that starts no proper worker fails the tasks", async () => {
  const moduleOf = (source) =>
    new URL(`data:text/javascript,${encodeURIComponent(source)}`);
  const { Worker: NodeWorker } = process.getBuiltinModule(
    "node:worker_threads",
  );
  const cases = [
    [() => {}, /must return a new Worker/],
    [() => JSON.parse("{"), /JSON/],
    [
      () => startWorker(moduleOf("throw new Error('broken entry')")),
      /broken entry/,
    ],
    [() => new NodeWorker(moduleOf("")), /ended by itself.*exposeTasks/],
  ];
  for (const [newWorker, expected] of cases) {
    const threadFactory = Executors.defaultThreadFactory({ newWorker });
    const { onError } = errorLog();
    await using pool = Executors.newFixedThreadPool(1, {
      threadFactory,
      onError,
    });
    assert.match((await failure(pool.submit(() => 1))).message, expected);
  }
});

Deno.test("what cannot go with newWorker or be exposed is refused", () => {
  const refusals = [
    [
      () => Executors.defaultThreadFactory({ newWorker: "a.js" }),
      /newWorker must be a function/,
    ],
    [
      () => Executors.defaultThreadFactory({ newWorker, workerUrl: "a.js" }),
      /workerUrl cannot be honoured/,
    ],
    [
      () => Executors.defaultThreadFactory({ newWorker, memoryLimitMb: 64 }),
      /resourceLimits/,
    ],
    [
      () => Executors.virtualThreadFactory({ newWorker }),
      /cannot have newWorker/,
    ],
    [
      () => Executors.processThreadFactory({ newWorker }),
      /cannot have newWorker/,
    ],
    [() => taskModule({ exposed: 1 }), /exposed must be a name.*received 1/],
    [() => exposeTasks(), /modules must be an object/],
    [() => exposeTasks({ resize() {} }), /"resize" must be a module/],
    [() => exposeTasks({ late: Promise.resolve() }), /"late" must be a module/],
  ];
  for (const [refused, expected] of refusals) assert.throws(refused, expected);
});

Deno.test("a pool closes at once although its worker never calls exposeTasks", async () => {
  const url = new URL("data:text/javascript,setInterval(() => {}, 1000)");
  const threadFactory = Executors.defaultThreadFactory({
    newWorker: () => startWorker(url),
  });
  const { errors, onError } = errorLog();
  const pool = Executors.newFixedThreadPool(1, { threadFactory, onError });
  pool.prestartAllCoreThreads();
  await turn();
  await pool.close();
  // The pool would otherwise have given up on the thread, and said so.
  assert.deepEqual(errors, []);
});

const MOD = new URL("../../mod.ts", import.meta.url);
const entryOf = (source) => () =>
  startWorker(`data:text/javascript,${encodeURIComponent(source)}`);

// A worker of Node.js or Bun has no `close`, and its parent hears of every exit.
const CLOSE = "(globalThis.close ?? process.exit)()";

for (const call of [CLOSE, "Deno.exit(3)", "process.exit(3)"]) {
  Deno.test(`an entry that calls ${call} right after exposeTasks fails its tasks`, async () => {
    const threadFactory = Executors.defaultThreadFactory({
      newWorker: entryOf(
        `import { exposeTasks } from "${MOD}"; exposeTasks({}); ${call};`,
      ),
    });
    const { onError } = errorLog();
    await using pool = Executors.newFixedThreadPool(1, {
      threadFactory,
      onError,
    });
    assert.match(
      (await failure(pool.submit(() => 1))).message,
      /could not start: (its entry has ended it|it exited with code)/,
    );
  });
}

testOn(
  KINDS,
  "setupTimeout limits the wait for an entry, without a setup too",
  async ({ newPool }) => {
    const never = entryOf("setInterval(() => {}, 1000)");
    const late = newPool(1, { newWorker: never, setupTimeout: 20 });
    const error = await failure(late.submit(() => 1));
    assert.match(error.message, /could not start.*setupTimeout of 20 ms/);
    assert(error.cause instanceof lib.TimeoutError);

    const prompt = newPool(1, { newWorker, setupTimeout: { minutes: 1 } });
    assert.equal(await prompt.submit(() => 1), 1);
  },
);

for (const kind of ["newFixedThreadPool", "newWorkStealingPool"]) {
  Deno.test(`${kind} does not wait for an entry once no task is left`, async () => {
    const threadFactory = Executors.defaultThreadFactory({
      newWorker: entryOf("setInterval(() => {}, 1000)"),
      setupTimeout: { seconds: 20 },
    });
    const { errors, onError } = errorLog();
    const pool = Executors[kind](2, { threadFactory, onError });
    const future = pool.submit(() => 1);
    await turn();
    future.cancel();
    const closing = pool.close();
    assert(await pool.awaitTermination({ seconds: 15 }));
    await closing;
    assert.deepEqual(errors, []);
  });
}
