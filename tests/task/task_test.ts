import assert from "node:assert/strict";
import { currentTask, Executors, task, taskModule } from "../../mod.ts";
import * as tasksModule from "../fixtures/tasks.ts";
import { failure, Gate, runProgram } from "../support/helpers.ts";
import { ALL, FileGate, REMOTE, SHARING, testOn } from "../support/kinds.ts";

const TASKS_URL = import.meta.resolve("../fixtures/tasks.ts");
const tasks = taskModule(TASKS_URL);

testOn(ALL, "every form of function runs", async ({ newPool }) => {
  const pool = newPool();
  const methods = {
    plain(n) {
      return n;
    },
    async "with space"(n) {
      return await n;
    },
  };
  const forms = [
    (n) => n,
    async (n) => await n,
    function (n) {
      return n;
    },
    function countDown(n) {
      return n > 7 ? countDown(n - 1) : n;
    },
    new Function("n", "return n // a last comment"),
    methods.plain,
    methods["with space"],
  ];
  for (const fn of forms) assert.equal(await pool.submit(task(fn, 7)), 7);
});

testOn(
  ALL,
  "a module's export gets exactly its arguments, and finds its task",
  async ({ kind, newPool }) => {
    const pool = newPool(1, { name: 'odd "name" `${x}`\n' });
    assert.equal(await pool.submit(tasks.add(1, 2)), 3);
    assert.equal(await pool.submit(tasks.countArguments(undefined, 1)), 2);
    assert.equal(
      await pool.submit(tasks.nameAfterAwait()),
      'odd "name" `${x}`\n' + (kind === "carriers" ? "-carrier-1" : "-1"),
    );
    assert.equal(
      await pool.submit(taskModule(new URL(TASKS_URL), tasksModule).add(2, 2)),
      4,
    );
    assert.equal(
      await pool.submit(taskModule("node:path/posix").join("a", "b")),
      "a/b",
    );
  },
);

testOn(
  ALL,
  "a missing export fails that task, and lists what there is",
  async ({ newPool }) => {
    const pool = newPool();
    assert.match(
      (await failure(pool.submit(tasks.ad(1)))).message,
      /no export named "ad".*add, countArguments/,
    );
    assert.match(
      (await failure(pool.submit(tasks.notAFunction()))).message,
      /"notAFunction".* is 5, not a function/,
    );
    assert.equal(await pool.submit(tasks.add(1, 2)), 3);
  },
);

testOn(
  REMOTE,
  "a captured variable fails that task with its name and the remedy",
  async ({ newPool }) => {
    const pool = newPool();
    const [factor, name, location, close, self] = [2, 3, 4, 5, 6];
    const uses = {
      factor: () => factor,
      name: () => name,
      location: async () => await 0 + location,
      close: () => [1].map(() => close),
      self: () => self,
    };
    for (const [variable, fn] of Object.entries(uses)) {
      const error = await failure(pool.submit(fn));
      assert(error instanceof ReferenceError);
      assert.match(
        error.message,
        new RegExp(
          `uses "${variable}" from outside.*as an argument.*taskModule`,
        ),
      );
    }
    assert.equal(await pool.submit(() => typeof globalThis.close), "function");
    assert.equal(await pool.submit(task((name) => name, "mine")), "mine");
    assert.match(
      (await failure(pool.submit(() => import.meta.url))).message,
      /does not stand on its own.*taskModule/,
    );
  },
);

testOn(
  ["virtual"],
  "a virtual thread takes closures and bound functions, and returns anything",
  async ({ newPool }) => {
    const pool = newPool();
    const result = () => {};
    assert.equal(await pool.submit(() => result), result);
    assert.equal(await pool.submit(Math.abs.bind(null, -1)), 1);
  },
);

testOn(
  REMOTE,
  "a function without source is refused at the call",
  ({ newPool, factory }) => {
    const custom = { threadFactory: { newThread: factory().newThread } };
    for (const pool of [newPool(), newPool(1, {}, custom)]) {
      assert.throws(
        () => pool.submit(Math.random),
        /native or bound.*received \[Function: random\]/,
      );
      assert.throws(
        () => pool.submit(task((() => 1).bind(null))),
        /native or bound/,
      );
      assert.throws(
        () => pool.submit(class Job {}),
        /a class cannot be called/,
      );
      assert.equal(pool.taskCount, 0);
    }
  },
);

testOn(
  ALL,
  "a wrong task, option or argument is refused at the call, and named",
  ({ newPool }) => {
    const pool = newPool();
    const run = (options) => () => pool.submit(() => {}, options);
    const send = (...args) => () => pool.submit(task(() => {}, ...args));
    assert.throws(() => pool.submit(42), {
      name: "TypeError",
      message: /task must be a function.*received 42/,
    });
    assert.throws(
      () => pool.execute(Promise.resolve()),
      /not what calling it returns/,
    );
    assert.throws(run({ timeout: 0 }), {
      name: "RangeError",
      message: /timeout must be positive, received 0/,
    });
    assert.throws(
      run({ timeOut: 5 }),
      /one of signal, timeout.*received "timeOut"/,
    );
    assert.throws(run(500), /options must be an object/);
    assert.throws(run({ signal: {} }), /signal must be an AbortSignal/);
    assert.throws(run({ priority: NaN }), /priority must not be NaN/);
    assert.throws(run({ onProgress: 1 }), /onProgress must be a function/);
    assert.throws(
      run({ transfer: [new Uint8Array(1)] }),
      /transfer\[0\] must be a view's .buffer/,
    );
    assert.throws(run({ transfer: [{}] }), /transfer\[0\] must be an Array/);
    assert.throws(
      send(1, { deep: [{ onDone() {} }] }),
      /args\[1\].deep\[0\].onDone, which is \[Function: onDone\], cannot be copied/,
    );
    assert.throws(send(Symbol("s")), /args\[0\], which is Symbol\(s\)/);
    assert.equal(pool.taskCount, 0);
  },
);

Deno.test("task, taskModule and currentTask refuse wrong use", async () => {
  assert.throws(() => task("code"), /fn must be a function, received "code"/);
  assert.throws(
    () => taskModule("./tasks.ts"),
    /import.meta.resolve.*received "\.\/tasks\.ts"/,
  );
  assert.throws(
    () => taskModule(TASKS_URL, () => {}),
    /namespace must be the module/,
  );
  assert.throws(currentTask, /no task is running here/);
  assert.equal(await Promise.resolve(tasks), tasks);
});

testOn(
  ALL,
  "arguments are copied before submit returns",
  async ({ newPool }) => {
    const pool = newPool();
    const gate = new FileGate();
    pool.execute(gate.task);
    const values = [{ list: [1] }, { list: new Uint8Array(200_000).fill(1) }];
    const futures = values.map((value) =>
      pool.submit(task(({ list }) => list[0], value))
    );
    for (const value of values) value.list[0] = 2;
    gate.open();
    assert.deepEqual(await Promise.all(futures), [1, 1]);
  },
);

testOn(
  ALL,
  "transferred buffers leave the caller at once, and arrive whole",
  async ({ newPool }) => {
    const pool = newPool();
    const bytes = Uint8Array.of(1, 2, 3);
    const future = pool.submit(
      task(
        (bytes, { transfer }) => (transfer(bytes.buffer), bytes.reverse()),
        bytes,
      ),
      { transfer: [bytes.buffer] },
    );
    assert(bytes.buffer.detached);
    assert.deepEqual(await future, Uint8Array.of(3, 2, 1));
    assert.throws(
      () => pool.submit(task(() => {}, bytes)),
      /transferred already/,
    );

    const kept = new ArrayBuffer(8);
    assert.throws(() =>
      pool.submit(task(() => {}, kept, () => {}), { transfer: [kept] })
    );
    assert(!kept.detached);
  },
);

testOn(
  ["Web Worker"],
  "a buffer that a task transfers leaves its thread, and a port can be moved",
  async ({ newPool }) => {
    const pool = newPool();
    await pool.submit(({ transfer }) => {
      transfer(globalThis.kept = new ArrayBuffer(8));
      return globalThis.kept;
    });
    assert(await pool.submit(() => globalThis.kept.detached));

    const { port1, port2 } = new MessageChannel();
    const message = new Promise((resolve) => port1.onmessage = resolve);
    await pool.submit(task((port) => port.postMessage("hi"), port2), {
      transfer: [port2],
    });
    assert.equal((await message).data, "hi");
    port1.close();
  },
);

testOn(
  SHARING,
  "a task that never started keeps its transferred buffer, to be submitted elsewhere",
  async ({ newPool }) => {
    const [first, second] = [newPool(), newPool()];
    const gate = new Gate();
    first.execute(gate.task);
    await gate.started();
    const bytes = Uint8Array.of(7);
    first.submit(task((bytes) => bytes[0], bytes), {
      transfer: [bytes.buffer],
    });
    const [unstarted] = first.shutdownNow();
    assert.equal(await second.submit(unstarted.task), 7);

    const refused = new ArrayBuffer(8);
    assert.throws(
      () => first.submit(task(() => {}, refused), { transfer: [refused] }),
      /shut down/,
    );
    assert(!refused.detached);
  },
);

testOn(
  REMOTE,
  "a result that cannot be copied fails that task, unless no one wants it",
  async ({ newPool, errors }) => {
    const pool = newPool();
    const uncopyable = () => ({ items: [new WeakMap()] });
    assert.match(
      (await failure(pool.submit(uncopyable))).message,
      /result\.items\[0\], which is WeakMap.*plain data/,
    );
    pool.execute(uncopyable);
    assert.equal(
      await pool.submit(Executors.callable(uncopyable, errors)),
      errors,
    );
    assert.deepEqual(errors, []);
  },
);

testOn(
  ALL,
  "progress arrives in order, and before the result",
  async ({ newPool }) => {
    const seen = [];
    const future = newPool().submit(({ report }) => {
      // Every hundredth is too large for a ring.
      for (let i = 0; i < 1000; i++) {
        report({ i, pad: i % 100 ? "" : "x".repeat(200_000) });
      }
    }, {
      onProgress: ({ i }) => seen.push(i),
    });
    await future;
    assert.deepEqual(seen, [...Array(1000).keys()]);
  },
);

testOn(
  ALL,
  "an onProgress that throws is reported, and the task goes on",
  async ({ newPool, errors }) => {
    const onProgress = () => {
      throw new Error("bad listener");
    };
    assert.equal(
      await newPool().submit(({ report }) => (report(1), 2), { onProgress }),
      2,
    );
    assert.deepEqual(errors.map((error) => error.message), ["bad listener"]);
  },
);

testOn(
  ["Web Worker"],
  "a program may generate more functions than get a number",
  async ({ newPool }) => {
    const pool = newPool(2);
    const numbers = [...Array(4300).keys()];
    const futures = numbers.map((n) =>
      pool.submit(new Function(`return ${n}`))
    );
    assert.deepEqual(await Promise.all(futures), numbers);
  },
);

testOn(
  ALL,
  "fork outside a work-stealing pool explains the deadlock",
  async ({ newPool }) => {
    const error = await failure(newPool().submit(({ fork }) => fork(() => 1)));
    assert.match(error.message, /deadlock.*newWorkStealingPool/);
  },
);

testOn(
  ALL,
  "a signal, or a module's function uncalled, is refused with the remedy",
  ({ newPool }) => {
    const pool = newPool();
    const { signal } = new AbortController();
    assert.throws(
      () => pool.submit(task(() => {}, { signal })),
      /args\[0\]\.signal.*submit's signal option/,
    );
    assert.throws(
      () => pool.submit(taskModule("node:path").basename),
      /Call it, as in module\.basename\(/,
    );
  },
);

testOn(
  REMOTE,
  "a relative import in an inline function is explained",
  async ({ newPool }) => {
    const future = newPool().submit(() => import("./" + "beside.ts"));
    assert.match((await failure(future)).message, /import\.meta\.resolve/);
  },
);

testOn(
  ["Web Worker"],
  "a key that Deno cannot copy a second time is not lost in silence",
  async ({ newPool }) => {
    const algorithm = { name: "HMAC", hash: "SHA-256" };
    const key = await crypto.subtle.generateKey(algorithm, true, ["sign"]);
    const outcome = await newPool().submit(task((key) => key, key)).catch((e) =>
      e
    );
    assert(
      outcome instanceof CryptoKey ||
        /result, which is CryptoKey/.test(outcome.message),
    );
  },
);

Deno.test("an uncaught failure that has no frames is not blamed on the package", async () => {
  const { stderr } = await runProgram(`
    await using pool = lib.Executors.newFixedThreadPool(1);
    await pool.submit(lib.taskModule(import.meta.resolve("./missing.js")).run());`);
  assert.match(stderr, /missing\.js/);
  assert.doesNotMatch(stderr, /src\/codec/);
});
