import assert from "node:assert/strict";
import * as lib from "../../../mod.ts";
import { failure, range, until } from "../../support/helpers.ts";
import { ALL, REMOTE, testOn } from "../../support/kinds.ts";
import { serviceOver } from "../../support/services.ts";
import { Held } from "../../support/talking.ts";

const { callback, Executors, task } = lib;
const { Account } = lib.taskModule(import.meta.resolve("./fixtures.ts"));
const keptCount = (pool) =>
  pool.stats().threads.reduce(
    (sum, thread) => sum + (thread.keptValueCount ?? 0),
    0,
  );

testOn(
  ALL,
  "a kept object's methods run one at a time, in order",
  async ({ newPool }) => {
    const pool = newPool(3);
    using kept = pool.keep(Account(0));
    const account = pool.bind(kept);
    const balances = await Promise.all(range(10).map(() => account.add(1)));
    assert.deepEqual(balances, range(10).map((i) => i + 1));
    const history = pool.stream(task((account) => account.history(), kept));
    assert.deepEqual(await Array.fromAsync(history), [0, 10]);
    assert.match(
      (await failure(account.missing())).message,
      /no method named "missing"/,
    );
    assert.equal(keptCount(pool), 1);
  },
);

testOn(
  ALL,
  "a chain of kept values needs no waiting, and get gives a copy in its turn",
  async ({ newPool }) => {
    const pool = newPool(2);
    using list = pool.keep(() => [1, 2, 3]);
    using doubled = pool.keep(task((list) => list.map((n) => 2 * n), list));
    const before = doubled.get();
    pool.submit(task((list) => list.push(8), doubled));
    assert.deepEqual([await before, await doubled.get()], [[2, 4, 6], [
      2,
      4,
      6,
      8,
    ]]);
  },
);

testOn(
  ALL,
  "a task runs where its first kept value is, and gets copies of those elsewhere",
  async ({ newPool }) => {
    const pool = newPool(2);
    const make = ({ threadName }) => ({ threadName, count: 0 });
    using a = pool.keep(make);
    using b = pool.keep(make);
    const touch = (
      x,
      y,
      { threadName },
    ) => (x.count++, y.count++, threadName === x.threadName);
    const crossed = range(5).flatMap(
      () => [task(touch, a, b), task(touch, b, a)],
    );
    assert(
      (await Promise.all(crossed.map((one) => pool.submit(one)))).every(
        Boolean,
      ),
    );
    const [first, second] = [await a.get(), await b.get()];
    assert.notEqual(first.threadName, second.threadName);
    assert.deepEqual([first.count, second.count], [5, 5]);
    assert.deepEqual(await pool.broadcast(task((a) => a.count, a)), [5, 5]);
  },
);

testOn(
  ALL,
  "a task that waits for its value holds no thread, and fails with that value's error",
  async ({ newPool }) => {
    const pool = newPool(2);
    const held = new Held();
    using kept = pool.keep(task(async (wait) => {
      throw new RangeError(await wait());
    }, callback(held.fn)));
    const use = failure(pool.submit(task(() => {}, kept)));
    await held.called();
    assert.equal(await pool.submit(() => "free"), "free");
    held.answerAll("bad");
    for (
      const error of [
        await use,
        await failure(kept.whenReady()),
        await failure(kept.get()),
      ]
    ) {
      assert.deepEqual([error.name, error.message], ["RangeError", "bad"]);
    }
    await until(() => keptCount(pool) === 0);
  },
);

testOn(
  REMOTE,
  "after its thread's death, no use of a kept value runs against fresh state",
  async ({ newPool }) => {
    const pool = newPool(1);
    using kept = pool.keep(Account(5));
    const account = pool.bind(kept);
    const [debit, ...lost] = [
      account.add(-1),
      account.crash(),
      account.add(1),
      account.add(1),
    ];
    assert.equal(await debit, 4);
    for (const future of lost) {
      assert(
        await failure(future) instanceof lib.ThreadDeathError,
      );
    }
    assert(await failure(account.add(1)) instanceof lib.ThreadDeathError);
    assert.equal(await pool.submit(() => "next"), "next");
  },
);

for (const ending of ["dispose", "close", "shutdownNow", "collection"]) {
  testOn(
    ALL,
    `a kept value is disposed once, after its tasks, by ${ending}`,
    async ({ newPool, errors }) => {
      const pool = newPool(2);
      const disposed = [];
      let kept = pool.keep(
        Account(0, callback((balance) => disposed.push(balance))),
      );
      const added = pool.bind(kept).add(7).then((balance) => balance);
      if (ending === "dispose") kept[Symbol.dispose]();
      if (ending === "close") pool.shutdown();
      assert.equal(await added, 7);
      if (ending === "shutdownNow") pool.shutdownNow();
      if (ending === "collection") kept = undefined;
      await until(() => (gc(), disposed.length > 0));
      await pool.close();
      kept?.[Symbol.dispose]();
      assert.deepEqual([disposed, errors], [[7], []]);
    },
  );
}

testOn(
  ALL,
  "a callback that a kept object holds can be called by later tasks",
  async ({ newPool }) => {
    const pool = newPool();
    using kept = pool.keep(Account(0));
    const account = pool.bind(kept);
    const heard = [];
    await account.subscribe(callback((balance) => heard.push(balance)));
    await Promise.all([account.add(1), account.add(2)]);
    assert.deepEqual(heard, [1, 3]);
  },
);

testOn(
  ALL,
  "a callback that a kept value holds can be called while no task runs",
  async ({ newPool }) => {
    const { promise, resolve } = Promise.withResolvers();
    using _ = newPool().keep(
      task((tell) => void setTimeout(() => tell("late"), 5), callback(resolve)),
    );
    assert.equal(await promise, "late");
  },
);

testOn(
  ALL,
  "neither maxTasks, keepAliveTime nor recycle retires a thread that keeps a value",
  async ({ newPool }) => {
    const clock = new lib.ManualClock();
    const pool = newPool(1, { maxTasks: 2 }, { clock });
    pool.keepAliveTime = 10;
    pool.allowCoreThreadTimeOut = true;
    const kept = pool.keep(Account(0));
    const account = pool.bind(kept);
    for (const _ of range(4)) await account.add(1);
    await clock.advance(1000);
    await pool.recycle();
    assert.equal(await account.add(1), 5);
    const where = task((_, { threadName }) => threadName, kept);
    const keeper = await pool.submit(where);
    kept[Symbol.dispose]();
    await until(() => keptCount(pool) === 0);
    assert.notEqual(await pool.submit(({ threadName }) => threadName), keeper);
  },
);

testOn(
  ALL,
  "cancelling a use, or timing it out, lets the next one run",
  async ({ newPool }) => {
    const pool = newPool(2, {});
    using kept = pool.keep(() => ({ runs: 0 }));
    const waiting = task(
      (state, { sleep }) => (state.runs++, sleep({ hours: 1 })),
      kept,
    );
    const late = failure(pool.submit(waiting, { timeout: 20 }));
    pool.submit(waiting).cancel();
    assert.equal(await pool.submit(task(({ runs }) => runs, kept)), 1);
    assert(await late instanceof lib.TimeoutError);
  },
);

Deno.test("a periodic task keeps its values after their Refs are disposed", async () => {
  const clock = new lib.ManualClock();
  await using pool = Executors.newScheduledThreadPool(2, { clock });
  const results = [];
  {
    using state = pool.keep(() => ({ sum: 0 }));
    using step = lib.share(2);
    await state.whenReady();
    const add = task((state, step) => state.sum += step, state, step);
    pool.scheduleAtFixedRate(add, 10, 10, {
      onResult: (sum) => results.push(sum),
    });
  }
  await clock.advance(30);
  assert.deepEqual(results, [2, 4, 6]);
});

Deno.test("a kept value is refused where it cannot be, with the remedy", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  await using other = Executors.newFixedThreadPool(1);
  using kept = pool.keep(() => 1);
  const use = task((n) => n, kept);
  assert.throws(() => other.submit(use), /another pool keeps.*ref\.get\(\)/);
  assert.throws(
    () => new lib.DirectExecutor().execute(use),
    /needs a pool's thread/,
  );
  assert.throws(
    () => pool.submit(use, { affinity: 1 }),
    /affinity must not be given/,
  );
  assert.throws(
    () => pool.submit(task(() => {}, { store: pool.bind(kept) })),
    /args\[0\]\.store, .* from bind\(\).* Ref itself.* callback\(\)/,
  );
  assert.throws(() => lib.share({ kept }), /ref\.get\(\)/);
  assert.equal(await pool.submit(use), 1);
});

Deno.test("the tasks that wait for a kept value count towards the queue's bound, and shutdownNow returns them", async () => {
  const workQueue = new lib.ArrayBlockingQueue(2);
  const pool = new lib.ThreadPoolExecutor({
    corePoolSize: 2,
    workQueue,
    rejectionPolicy: "caller-runs",
  });
  using kept = pool.keep(({ sleep }) => sleep({ hours: 1 }));
  const use = task(() => {}, kept);
  const futures = [pool.submit(use), pool.submit(use)];
  assert.throws(() => pool.submit(use), lib.RejectedExecutionError);
  assert.deepEqual(pool.shutdownNow().slice(-2), futures);
  await failure(kept.whenReady());
  await pool.close();
});

Deno.test("a kept object's method goes by its own name", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  using kept = pool.keep(Account(0));
  using recording = pool.record();
  const added = pool.bind(kept).add(1);
  assert.match(`${added}`, /task = add\]/);
  await added;
  assert.match(JSON.stringify(recording.toTrace()), /"add"/);
});

Deno.test("a full pool that refuses a task with a kept value leaves its buffers with the caller", async () => {
  const workQueue = new lib.ArrayBlockingQueue(1);
  const pool = new lib.ThreadPoolExecutor({
    corePoolSize: 1,
    workQueue,
    rejectionPolicy: "caller-runs",
  });
  using kept = pool.keep(({ sleep }) => sleep({ hours: 1 }));
  const gone = lib.share(1);
  gone[Symbol.dispose]();
  const bytes = new ArrayBuffer(8);
  const options = { transfer: [bytes] };
  assert.throws(
    () => pool.submit(task(() => {}, bytes, gone), options),
    /has been disposed/,
  );
  pool.submit(() => {});
  assert.throws(() => pool.keep(task(() => {}, bytes), options), /is full/);
  assert.throws(
    () => pool.submit(task(() => {}, bytes, kept), options),
    /is full/,
  );
  assert.equal(bytes.byteLength, 8);
  pool.shutdownNow();
  await failure(kept.whenReady());
  await pool.close();
});

Deno.test("a map over a kept value waits for room in a pool without a queue", async () => {
  const workQueue = new lib.SynchronousQueue();
  await using pool = new lib.ThreadPoolExecutor({ corePoolSize: 2, workQueue });
  using kept = pool.keep(() => 1);
  const sums = pool.map(range(5), (n) => task((one, n) => one + n, kept, n));
  assert.deepEqual(await Array.fromAsync(sums), [1, 2, 3, 4, 5]);
});

testOn(
  REMOTE,
  "a keep with an affinity that times out lets its pool close",
  async ({ newPool }) => {
    const pool = newPool();
    const options = { timeout: 5, affinity: "a", attempts: 3 };
    using kept = pool.keep(({ sleep }) => sleep({ hours: 1 }), options);
    assert(await failure(kept.whenReady()) instanceof lib.TimeoutError);
    await pool.close();
  },
);

testOn(
  ALL,
  "a kept value's task that a user's executor runs itself says where it belongs",
  async ({ newPool }) => {
    const pool = newPool(1);
    using kept = pool.keep(() => [1]);
    const runsHere = serviceOver(pool, (future) => future.run());
    const length = task((list) => list.length, kept);
    assert.match(
      (await failure(runsHere.submit(length))).message,
      /not running on the pool that keeps it\. Submit the task to that pool/,
    );
    assert.equal(await pool.submit(length), 1);
  },
);
