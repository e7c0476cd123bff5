// A cancel touches its own task, and no other.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, range, turn, until } from "../support/helpers.ts";
import { ALL, FileGate, REMOTE, testOn } from "../support/kinds.ts";
import { testProgramOn } from "../support/programs.ts";

testOn(
  ALL,
  "C completes after the running A and the waiting B are cancelled, in either order",
  async ({ newPool }) => {
    const pool = newPool();
    for (const order of [[1, 0], [0, 1]]) {
      const gates = [new FileGate(), new FileGate()];
      const futures = gates.map((gate) => pool.submit(gate.task));
      const c = pool.submit(({ signal }) => signal.aborted);
      await gates[0].started();
      for (const i of order) assert(futures[i].cancel());
      assert.equal(await c, false);
    }
  },
);

testOn(
  REMOTE,
  "the force that was meant for an interrupted task never hits the next",
  async ({ newPool, errors }) => {
    const clock = new lib.ManualClock();
    const pool = newPool(1, { killAfter: 50 }, { clock });
    const [a, b] = [new FileGate(), new FileGate()];
    const [first, second] = [a, b].map((gate) => pool.submit(gate.task));
    await a.started();
    first.cancel();
    await b.started();
    await clock.advance(1000);
    b.open();
    assert.equal(await second, "opened");
    assert(!b.wasInterrupted);
    assert.equal(pool.stats().threads[0].completedTaskCount, 2);
    assert.deepEqual(errors, []);
  },
);

testOn(
  ALL,
  "one signal cancels 50,000 queued tasks, and the pool works on",
  async ({ newPool }) => {
    const pool = newPool();
    const gate = new FileGate();
    const controller = new AbortController();
    const { signal } = controller;
    pool.execute(gate.task);
    const futures = range(50_000).map(() => pool.submit(() => 1, { signal }));
    controller.abort();
    assert(futures.every((future) => future.isCancelled()));
    assert.equal(pool.queue.size, 0);
    gate.open();
    assert.equal(await pool.submit(() => 2), 2);
    assert.equal(pool.completedTaskCount, 2);
  },
);

testOn(
  ALL,
  "tasks that share a long-lived signal leave no listener on it",
  async ({ kind, newPool }) => {
    const { signal } = new AbortController();
    const listeners = new Set();
    let most = 0;
    signal.addEventListener = (_, listener) => {
      most = Math.max(most, listeners.add(listener).size);
    };
    signal.removeEventListener = (_, listener) => listeners.delete(listener);
    const pool = newPool(2);
    const count = kind === "subprocess" ? 1000 : 10_000;
    const futures = range(count).map((i) =>
      pool.submit(lib.task((i) => i % 9 || Promise.reject(i), i), { signal })
    );
    futures.at(-1).cancel();
    await Promise.allSettled(futures);
    assert.deepEqual([most, listeners.size], [1, 0]);
  },
);

testOn(
  ALL,
  "the arguments of cancelled and of finished tasks can be collected",
  async ({ newPool }) => {
    const pool = newPool();
    const gate = new FileGate();
    const { signal } = new AbortController();
    const submit = (cancel) => {
      const argument = {};
      const future = pool.submit(lib.task(() => {}, argument), { signal });
      if (cancel) future.cancel();
      return new WeakRef(argument);
    };
    const isCollected = (ref) => async () => {
      await turn();
      gc();
      return ref.deref() === undefined;
    };
    pool.execute(gate.task);
    const [cancelled, finished] = [submit(true), submit(false)];
    await until(isCollected(cancelled));
    gate.open();
    await until(isCollected(finished));
    assert.equal(pool.completedTaskCount, 2);
  },
);

testOn(ALL, "a timeout does not count time in the queue", async (test) => {
  const clock = new lib.ManualClock();
  const pool = test.newPool(1, {}, { clock });
  const [first, second] = [new FileGate(), new FileGate()];
  pool.execute(first.task);
  const future = pool.submit(second.task, { timeout: 50_000 });
  await first.started();
  await clock.advance(200_000);
  first.open();
  await second.started();
  await clock.advance(5000);
  second.open();
  assert.equal(await future, "opened");
});

testOn(
  ALL,
  "a timer and a write that a task leaves behind finish on an idle pool",
  async ({ newPool }) => {
    const [timer, write] = [new FileGate(), new FileGate()];
    await newPool().submit(lib.task(
      (timer, write) => {
        setTimeout(() => Deno.writeTextFileSync(`${timer}.started`, ""), 20);
        Deno.writeTextFile(write, "x".repeat(1 << 20))
          .then(() => Deno.rename(write, `${write}.started`));
      },
      timer.path,
      write.path,
    ));
    await Promise.all([timer.started(), write.started()]);
    assert.equal(Deno.statSync(`${write.path}.started`).size, 1 << 20);
  },
);

testOn(ALL, "a cancelled future rejects each of its readers", async (test) => {
  const future = test.newPool().submit(new FileGate().task);
  const readers = [future.then(), future.get(), future.finally(() => {})];
  future.cancel();
  for (const error of await Promise.all(readers.map(failure))) {
    assert(error instanceof lib.CancellationError);
  }
});

testProgramOn(
  ALL,
  "late losers, a map that is left and an unread cancel cause no unhandled rejection",
  `const pool = Executors.newFixedThreadPool(2, {
    threadFactory: factory(),
    onError: (error) => assert.equal(error.message, "late"),
  });
  const loser = async ({ sleep }) => {
    await sleep({ hours: 1 }).catch(() => {});
    throw new Error("late");
  };
  assert.equal(await pool.invokeAny([loser, () => 1, loser]), 1);
  for await (const _ of pool.map([0, 1, 2, 3], (i) => i ? loser : () => 0)) break;
  pool.submit(loser).cancel();
  await pool.close();`,
);
