// The uses of a kept value keep their order, and none holds a place that what it waits for needs.

import assert from "node:assert/strict";
import * as lib from "../../../mod.ts";
import { failure, range, turn } from "../../support/helpers.ts";
import { ALL, testOn } from "../../support/kinds.ts";
import { Held } from "../../support/talking.ts";

const { callback, Executors, task } = lib;

const push = (list, item) => task((list, item) => list.push(item), list, item);
const waitFor = (held) => task((wait) => wait(), callback(held.fn));

/** A task that throws the first time, and then calls `fn` with `args`. */
function failsOnce(fn, ...args) {
  let runs = 0;
  const isFirst = callback(() => runs++ === 0);
  return task(
    async (isFirst, source, args) => {
      if (await isFirst()) throw new Error("once");
      return (0, eval)(source)(...args);
    },
    isFirst,
    `${fn}`,
    args,
  );
}

testOn(
  ALL,
  "a retried keep is not stuck behind a user of its value",
  async ({ newPool }) => {
    const pool = newPool(2);
    using rows = pool.keep(() => 1);
    using index = pool.keep(failsOnce((rows) => rows + 1, rows), {
      attempts: 2,
    });
    assert.equal(await pool.submit(task((a, b) => a + b, rows, index)), 3);
  },
);

testOn(
  ALL,
  "a retried use goes to the back, unless a reservation or a serial executor promises its order",
  async ({ newPool }) => {
    const pool = newPool(2);
    const limited = (executor) =>
      Executors.limitedExecutor(executor, { concurrency: 2 });
    const orderOf = async (executor, isReserved) => {
      using kept = executor.keep(() => []);
      using list = isReserved ? await lib.reserve(kept) : kept;
      await Promise.all([
        executor.submit(failsOnce((list) => list.push(0), list), {
          attempts: 2,
          backoff: 5,
        }),
        ...[1, 2, 3].map((n) => executor.submit(push(list, n))),
      ]);
      return (await list.get()).join("");
    };
    for (const executor of [pool, limited(pool)]) {
      assert.equal(await orderOf(executor, false), "1230");
      assert.equal(await orderOf(executor, true), "0123");
    }
    assert.equal(
      await orderOf(limited(new lib.SerialExecutor(pool)), false),
      "0123",
    );
  },
);

testOn(
  ALL,
  "get() follows the uses that wait in a limiter, and no later one",
  async ({ newPool }) => {
    const tenant = Executors.limitedExecutor(newPool(2), { concurrency: 1 });
    tenant.submit(() => {});
    using list = tenant.keep(() => []);
    const copies = range(4).map((
      n,
    ) => (tenant.submit(push(list, n)), list.get()));
    assert.deepEqual(await Promise.all(copies), [[0], [0, 1], [0, 1, 2], [
      0,
      1,
      2,
      3,
    ]]);
  },
);

testOn(
  ALL,
  "a use takes no place while the task that makes its value is on the way to that place",
  async ({ newPool }) => {
    const [pool, held] = [newPool(2), new Held()];
    const inner = Executors.limitedExecutor(pool, { concurrency: 1 });
    const outer = Executors.limitedExecutor(inner, {
      rate: { tasks: 1, per: 1 },
    });
    using list = pool.keep(() => []);
    outer.submit(waitFor(held));
    using late = outer.keep(() => "late");
    // The first of these is not in the limiter, but the second is behind it in the line of `list`.
    pool.submit(task((list, late) => list.push(late), list, late));
    inner.submit(push(list, "behind"));
    inner.submit(task((list, late) => list.push(`${late} again`), list, late));
    await held.called();
    held.answerAll();
    assert.deepEqual(await list.get(), ["late", "behind", "late again"]);
  },
);

Deno.test("a serial executor lets by only what its first task is waiting for", async () => {
  await using pool = Executors.newVirtualThreadPerTaskExecutor();
  const [serial, log, held] = [new lib.SerialExecutor(pool), [], new Held()];
  const outer = Executors.limitedExecutor(serial, { concurrency: 1 });
  outer.submit(() => held.fn());
  using kept = outer.keep(() => log.push("make"));
  serial.execute(task(() => log.push("use"), kept));
  const last = new lib.FutureTask(() => log.push("last"));
  serial.execute(last);
  await held.called();
  held.answerAll();
  await last;
  assert.deepEqual(log, ["make", "use", "last"]);
});

Deno.test("a use that has stepped aside lets other tasks by, and is cancelled by shutdownNow()", async () => {
  await using pool = Executors.newVirtualThreadPerTaskExecutor();
  const [busy, tenant] = range(2).map(() =>
    Executors.limitedExecutor(pool, { concurrency: 1 })
  );
  busy.submit(({ sleep }) => sleep({ hours: 1 })).catch(() => {});
  using kept = busy.keep(() => 1);
  const uses = range(2).map(() => tenant.submit(task((n) => n, kept)));
  assert.equal(await tenant.submit(() => "other"), "other");
  await turn();
  assert.deepEqual(tenant.shutdownNow(), uses);
  const direct = pool.submit(task((n) => n, kept));
  busy.shutdownNow();
  assert(await failure(direct) instanceof lib.CancellationError);
});

Deno.test("a long chain of values behind a limiter needs no deep stack", async () => {
  await using pool = Executors.newSingleThreadExecutor({
    threadFactory: Executors.virtualThreadFactory(),
  });
  const tenant = Executors.limitedExecutor(pool, { concurrency: 1 });
  tenant.submit(() => {});
  let total = tenant.keep(() => 0);
  for (const _ of range(10_000)) {
    using old = total;
    total = pool.keep(task((n) => n + 1, old));
  }
  assert.equal(await total.get(), 10_000);
});

testOn(
  ALL,
  "a keep that a rejection handler is holding gets past the uses that have filled the queue",
  async ({ factory }) => {
    const held = [];
    await using pool = new lib.ThreadPoolExecutor({
      corePoolSize: 1,
      threadFactory: factory(),
      workQueue: new lib.ArrayBlockingQueue(1),
      rejectionPolicy: (future, pool) =>
        held.push(pool.whenReady().then(() => pool.execute(future))),
    });
    pool.pause();
    const filler = pool.submit(() => {});
    using kept = pool.keep(() => 21);
    filler.cancel();
    const use = pool.submit(lib.task((n) => 2 * n, kept));
    pool.resume();
    assert.equal(await use, 42);
    await Promise.all(held);
  },
);
