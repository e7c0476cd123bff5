import assert from "node:assert/strict";
import * as lib from "../../../mod.ts";
import { failure, range, turn, until } from "../../support/helpers.ts";
import { ALL, REMOTE, testOn } from "../../support/kinds.ts";
import { Held } from "../../support/talking.ts";

const { callback, Executors, reserve, task } = lib;
const { Account } = lib.taskModule(import.meta.resolve("./fixtures.ts"));

const push = (list, item) => task((list, item) => list.push(item), list, item);
const pushToBoth = (a, b, item) =>
  task((a, b, item) => (a.push(item), b.push(item)), a, b, item);
/** All values are on one realm, so that a task changes each and not a copy. */
const ONE_REALM = { affinity: 1 };
const virtual = (options) => ({
  threadFactory: Executors.virtualThreadFactory(),
  ...options,
});

testOn(
  ALL,
  "concurrent reservations and plain calls never interleave, also behind a limiter",
  async ({ newPool }) => {
    const pool = newPool(2);
    for (
      const executor of [
        pool,
        Executors.limitedExecutor(pool, { concurrency: 1 }),
      ]
    ) {
      using kept = executor.keep(() => []);
      await Promise.all(
        range(20).flatMap((n) => [
          executor.submit(push(kept, `plain ${n}`)),
          reserve(kept).then(async (reserved) => {
            using mine = reserved;
            await executor.submit(push(mine, `begin ${n}`));
            await executor.submit(() => "some other work");
            executor.submit(push(mine, `commit ${n}`));
          }),
        ]),
      );
      const expected = range(20).flatMap((
        n,
      ) => [`plain ${n}`, `begin ${n}`, `commit ${n}`]);
      assert.deepEqual(await kept.get(), expected);
    }
  },
);

testOn(
  ALL,
  "a reservation waits for earlier uses, holds no thread, and leaves the value undisposed",
  async ({ newPool }) => {
    const [pool, held, disposed] = [newPool(1), new Held(), []];
    const kept = pool.keep(
      Account(1, callback((balance) => disposed.push(balance))),
    );
    const earlier = pool.submit(
      task((_, wait) => wait(), kept, callback(held.fn)),
    );
    const reserving = reserve(kept).then((
      mine,
    ) => (assert(earlier.isDone()), mine));
    await held.called();
    held.answerAll();
    (await reserving)[Symbol.dispose]();
    const mine = await reserve(kept);
    kept[Symbol.dispose]();
    assert.equal(await pool.submit(() => "free"), "free");
    assert.equal(await pool.bind(mine).add(1), 2);
    assert.deepEqual(disposed, []);
    mine[Symbol.dispose]();
    assert.throws(() => pool.bind(mine).add(1), /has been disposed/);
    await until(() => disposed.length > 0);
    assert.deepEqual(disposed, [2]);
  },
);

testOn(
  ALL,
  "a reservation that is collected lets the others go on",
  async ({ newPool }) => {
    const pool = newPool();
    using kept = pool.keep(() => []);
    await reserve(kept).then(() => {});
    const next = pool.submit(push(kept, 1));
    await until(() => (gc(), next.isDone()));
    assert.equal(await next, 1);
  },
);

Deno.test("a reservation that times out or is aborted leaves the line", async () => {
  const [clock, stop] = [new lib.ManualClock(), new AbortController()];
  await using pool = Executors.newFixedThreadPool(1, virtual({ clock }));
  using kept = pool.keep(() => []);
  const mine = await reserve(kept);
  const late = failure(reserve(kept, { timeout: 10 }));
  const aborted = failure(reserve(kept, { signal: stop.signal }));
  pool.submit(push(kept, "other"));
  await clock.advance(10);
  stop.abort("left");
  assert.deepEqual([(await late).name, await aborted], [
    "TimeoutError",
    "left",
  ]);
  await pool.submit(push(mine, "mine"));
  assert.deepEqual(await mine.get(), ["mine"]);
  mine[Symbol.dispose]();
  assert.deepEqual(await kept.get(), ["mine", "other"]);
});

testOn(
  REMOTE,
  "when the value is lost, no use or reservation goes on waiting",
  async ({ newPool }) => {
    const pool = newPool();
    using kept = pool.keep(Account(0));
    using mine = await reserve(kept);
    const waits = [
      reserve(kept),
      pool.bind(kept).add(1),
      kept.get(),
      pool.bind(mine).crash(),
      reserve(mine),
    ];
    for (const error of await Promise.all(waits.map(failure))) {
      assert(
        error instanceof lib.ThreadDeathError,
      );
    }
    assert(await failure(reserve(kept)) instanceof lib.ThreadDeathError);
  },
);

Deno.test("reserve() rejects for what is no kept value, and with the error of a value that failed", async () => {
  await using pool = Executors.newFixedThreadPool(1, virtual());
  using shared = lib.share(1);
  const failed = pool.keep(() => assert.fail("not made"));
  await assert.rejects(reserve(failed), /not made/);
  await assert.rejects(
    reserve(shared),
    /must come from keep\(\).*shared value/,
  );
  await assert.rejects(reserve({}), /must be a Ref from keep\(\), received/);
  await assert.rejects(reserve(failed, { timeout: "soon" }), TypeError);
  failed[Symbol.dispose]();
  await assert.rejects(reserve(failed), /has been disposed/);
});

Deno.test("a reservation can be reserved, and a task may have both it and its value", async () => {
  await using pool = Executors.newFixedThreadPool(1, virtual());
  using kept = pool.keep(() => []);
  using outer = await reserve(kept);
  const inner = await reserve(outer);
  pool.submit(push(outer, "outer"));
  await pool.submit(pushToBoth(kept, inner, "inner"));
  inner[Symbol.dispose]();
  assert.deepEqual(await outer.get(), ["inner", "inner", "outer"]);
});

Deno.test("a task that waits for a reservation keeps no other value from its holder", async () => {
  await using pool = Executors.newFixedThreadPool(2, virtual());
  using a = pool.keep(() => [], ONE_REALM), b = pool.keep(() => [], ONE_REALM);
  const mine = await reserve(a);
  using length = pool.keep(task((a) => a.length, a));
  pool.submit(pushToBoth(a, b, "other"));
  pool.submit(task((b, length) => b.push(length), b, length));
  await pool.submit(push(b, "plain"));
  await pool.submit(pushToBoth(mine, b, "mine"));
  mine[Symbol.dispose]();
  assert.deepEqual(await b.get().then(() => length.get()).then(() => b.get()), [
    "plain",
    "mine",
    "other",
    1,
  ]);
});

Deno.test("the uses of a reservation keep their order while one waits for another reservation", async () => {
  await using pool = Executors.newFixedThreadPool(2, virtual());
  using a = pool.keep(() => [], ONE_REALM), b = pool.keep(() => [], ONE_REALM);
  const [mine, theirs] = [await reserve(a), await reserve(b)];
  pool.submit(pushToBoth(mine, b, "first"));
  pool.submit(push(mine, "second"));
  pool.submit(push(a, "other"));
  mine[Symbol.dispose]();
  await turn();
  theirs[Symbol.dispose]();
  assert.deepEqual(await a.get(), ["first", "second", "other"]);
});

Deno.test("of two reservations whose tasks wait for each other, the newer task fails", async () => {
  await using pool = Executors.newFixedThreadPool(2, virtual());
  using a = pool.keep(() => [], ONE_REALM), b = pool.keep(() => [], ONE_REALM);
  const [mine, theirs] = [await reserve(a), await reserve(b)];
  const first = pool.submit(pushToBoth(mine, b, 1));
  const error = await failure(pool.submit(pushToBoth(theirs, a, 2)));
  assert.match(error.message, /waiting for that reservation to end/);
  theirs[Symbol.dispose]();
  assert.equal(await first, 1);
  using later = pool.keep(task((a) => a.length, a));
  await assert.rejects(
    pool.submit(task(() => {}, mine, later)),
    /waiting for that reservation/,
  );
  mine[Symbol.dispose]();
  assert.equal(await later.get(), 1);
});

for (
  const [name, wrap] of Object.entries({
    pool: (pool) => pool,
    limiter: (pool) =>
      Executors.limitedExecutor(pool, { concurrency: 1, capacity: 2 }),
  })
) {
  Deno.test(`neither a full ${name} nor its shutdown refuses the calls that the queued ones are waiting for`, async () => {
    const workQueue = new lib.ArrayBlockingQueue(2);
    await using pool = new lib.ThreadPoolExecutor(
      virtual({ corePoolSize: 1, workQueue }),
    );
    const executor = wrap(pool);
    using kept = pool.keep(() => []);
    const mine = await reserve(kept);
    const others = range(2).map((n) => executor.submit(push(kept, n)));
    await turn();
    const bytes = new ArrayBuffer(8);
    assert.throws(
      () => executor.submit(push(kept, bytes), { transfer: [bytes] }),
      lib.RejectedExecutionError,
    );
    await executor.submit(push(mine, bytes), { transfer: [bytes] });
    const closing = executor.close();
    assert.equal(await executor.submit(push(mine, "commit")), 2);
    mine[Symbol.dispose]();
    assert.deepEqual(await Promise.all(others), [3, 4]);
    await closing;
  });
}

Deno.test("a serial executor keeps its order, apart from the uses of the reservation that it waits for", async () => {
  await using pool = Executors.newVirtualThreadPerTaskExecutor();
  const serial = Executors.limitedExecutor(new lib.SerialExecutor(pool), {
    concurrency: 2,
  });
  const log = [];
  using kept = pool.keep(() => log);
  const mine = await reserve(kept);
  serial.submit(push(kept, "other"));
  const last = serial.submit(() => log.push("plain"));
  await serial.submit(push(mine, "mine"));
  mine[Symbol.dispose]();
  await last;
  assert.deepEqual(log, ["mine", "other", "plain"]);
});

Deno.test("a reservation that no task waits for does not hold up close()", async () => {
  const pool = Executors.newFixedThreadPool(1);
  using kept = pool.keep(() => []);
  using mine = await reserve(kept);
  await pool.close();
  assert.throws(() => pool.submit(push(mine, 1)), lib.RejectedExecutionError);
});

Deno.test("a second reservation does not wait for a use that a serial executor holds behind the first", async () => {
  await using pool = Executors.newVirtualThreadPerTaskExecutor();
  const serial = Executors.limitedExecutor(new lib.SerialExecutor(pool));
  const log = [];
  using a = pool.keep(() => log), b = pool.keep(() => log);
  const first = await reserve(a);
  serial.submit(push(a, "a"));
  using length = serial.keep(task((b) => b.push("made"), b));
  const last = serial.submit(push(b, "b"));
  const waiting = pool.submit(task(() => {}, b, length));
  const second = await reserve(b);
  await serial.submit(push(second, "mine"));
  for (const mine of [first, second]) mine[Symbol.dispose]();
  await Promise.all([last, waiting]);
  assert.deepEqual(log, ["mine", "a", "made", "b"]);
});

Deno.test("a task with two values gets its turn among reservations that keep each of them busy", async () => {
  await using pool = Executors.newVirtualThreadPerTaskExecutor();
  const log = [];
  using a = pool.keep(() => log), b = pool.keep(() => log);
  const first = await reserve(a);
  const both = pool.submit(task((log) => log.push("both"), a, b));
  const second = await reserve(b);
  const later = reserve(a).then((reserved) => {
    using _ = reserved;
    log.push("later");
  });
  first[Symbol.dispose]();
  second[Symbol.dispose]();
  await Promise.all([both, later]);
  assert.deepEqual(log, ["both", "later"]);
});

Deno.test("a task that holds its values for a moment lets go for a reservation that needs one", async () => {
  await using pool = Executors.newVirtualThreadPerTaskExecutor();
  const log = [];
  using a = pool.keep(() => log), b = pool.keep(() => log);
  const first = await reserve(a);
  const both = pool.submit(task((log) => log.push("both"), a, b));
  const second = await reserve(b);
  first[Symbol.dispose]();
  await pool.submit(push(a, "needed"));
  second[Symbol.dispose]();
  await both;
  assert.deepEqual(log, ["needed", "both"]);
});

testOn(
  ALL,
  "a graceful close lets the open transaction, and those that wait, finish with all their values",
  async ({ newPool }) => {
    const pool = newPool(2);
    using a = pool.keep(() => []), b = pool.keep(() => []);
    const [first, second] = [await reserve(a), await reserve(b)];
    const [waiting, copy] = [reserve(a), a.get()];
    const closing = pool.close();
    await assert.rejects(reserve(b), lib.RejectedExecutionError);
    for (const mine of [first, second]) {
      await pool.submit(push(mine, "first"));
      mine[Symbol.dispose]();
    }
    {
      using mine = await waiting;
      await turn();
      await pool.submit(push(mine, "second"));
    }
    assert.deepEqual(await copy, ["first", "second"]);
    await closing;
  },
);

testOn(
  ALL,
  "a map goes on while only the calls that wait for a reservation fill the queue",
  async ({ factory }) => {
    for (const isLimited of [false, true]) {
      const workQueue = new lib.ArrayBlockingQueue(isLimited ? 100 : 2);
      await using pool = new lib.ThreadPoolExecutor({
        corePoolSize: 2,
        workQueue,
        threadFactory: factory(),
      });
      const executor = isLimited
        ? Executors.limitedExecutor(pool, { concurrency: 1, capacity: 2 })
        : pool;
      using kept = pool.keep(() => []);
      const mine = await reserve(kept);
      const others = ["a", "b"].map((x) => executor.submit(push(kept, x)));
      await Array.fromAsync(executor.map(range(20), (n) => push(mine, n)));
      await turn();
      assert.throws(
        () => executor.submit(push(kept, "c")),
        lib.RejectedExecutionError,
      );
      mine[Symbol.dispose]();
      await Promise.all(others);
      assert.deepEqual(await kept.get(), [...range(20), "a", "b"]);
    }
  },
);

testOn(
  ALL,
  "a limiter's map gets past a full queue that waits for it through a reservation",
  async ({ factory }) => {
    await using pool = new lib.ThreadPoolExecutor({
      corePoolSize: 2,
      workQueue: new lib.ArrayBlockingQueue(2),
      threadFactory: factory(),
    });
    const limited = Executors.limitedExecutor(pool, { concurrency: 1 });
    using kept = pool.keep(() => []);
    await kept.whenReady();
    const mapped = Array.fromAsync(
      limited.map([1, 2, 3], (n) => push(kept, n), { concurrency: 3 }),
    );
    const transaction = reserve(kept).then((mine) => mine[Symbol.dispose]());
    const others = [];
    while (pool.queue.remainingCapacity > 0) {
      others.push(pool.submit(push(kept, "other")));
    }
    await Promise.all([mapped, transaction, ...others]);
    assert.deepEqual((await kept.get()).slice(0, 3), [1, 2, 3]);
  },
);

testOn(
  ALL,
  "discard-oldest leaves the calls of a reservation",
  async ({ factory }) => {
    await using pool = new lib.ThreadPoolExecutor({
      corePoolSize: 1,
      threadFactory: factory(),
      workQueue: new lib.ArrayBlockingQueue(2),
      rejectionPolicy: "discard-oldest",
    });
    using kept = pool.keep(() => []);
    const mine = await reserve(kept);
    pool.pause();
    const own = pool.submit(push(mine, "own"));
    const others = range(3).map((n) => pool.submit(push(kept, n)));
    pool.resume();
    mine[Symbol.dispose]();
    await Promise.allSettled([own, ...others]);
    assert.deepEqual(await kept.get(), ["own", 2]);
  },
);

Deno.test("a periodic task is refused a reservation", async () => {
  await using pool = Executors.newScheduledThreadPool(1, virtual());
  using kept = pool.keep(() => []);
  using mine = await reserve(kept);
  assert.throws(
    () => pool.scheduleAtFixedRate(push(mine, 1), 0, 1000),
    /would never let go of a reservation/,
  );
});
