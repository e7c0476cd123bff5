// A task sees every broadcast that was submitted before it.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { range, until } from "../support/helpers.ts";
import { KINDS, REMOTE, testOn } from "../support/kinds.ts";
import { Held } from "../support/talking.ts";

const { callback, Executors, task } = lib;

const setVersion = async (version) => {
  await new Promise((resolve) => setTimeout(resolve, 0));
  globalThis.version = version;
};
const write = (version) => task(setVersion, version);
const read = () => globalThis.version;

async function assertSeesEach(pool, executor, toWrite) {
  const writes = [];
  const reads = range(30).flatMap((version) => {
    writes.push(pool.broadcast(toWrite(version)));
    return [{}, { priority: version + 1 }, { affinity: version }].map(
      async (options) => {
        const seen = await executor.submit(read, options);
        assert(
          seen >= version,
          `After broadcast ${version}, a task saw ${seen}`,
        );
      },
    );
  });
  await Promise.all([...reads, ...writes]);
}

for (const queue of ["LinkedBlockingQueue", "PriorityBlockingQueue"]) {
  for (const kind of REMOTE) {
    const newPool = () =>
      new lib.ThreadPoolExecutor({
        corePoolSize: 2,
        threadFactory: KINDS[kind](),
        workQueue: new lib[queue](),
      });

    Deno.test(`a task sees the earlier broadcasts, with a ${queue} (${kind})`, async () => {
      await using pool = newPool();
      await assertSeesEach(pool, pool, write);
    });

    Deno.test(`a task sees the earlier broadcasts of kept values, with a ${queue} (${kind})`, async () => {
      for (const isLimited of [false, true]) {
        await using pool = newPool();
        const executor = isLimited
          ? Executors.limitedExecutor(pool, { concurrency: 2 })
          : pool;
        await assertSeesEach(pool, executor, (version) => {
          const kept = executor.keep(task((version) => version, version));
          return task(setVersion, kept);
        });
      }
    });
  }
}

testOn(
  REMOTE,
  "a thread that is slow to run a broadcast holds up no other",
  async ({ newPool }) => {
    const [pool, held] = [newPool(2), new Held()];
    const busy = pool.submit(task((wait) => wait(), callback(held.fn)));
    await held.called();
    const written = pool.broadcast(write(1));
    assert.deepEqual(await Promise.all(range(3).map(() => pool.submit(read))), [
      1,
      1,
      1,
    ]);
    held.answerAll();
    await Promise.all([busy, written]);
  },
);

testOn(
  ["carriers"],
  "a broadcast's callback can await a task of the same pool",
  async ({ newPool }) => {
    const pool = newPool(4);
    const ask = callback(() => pool.submit(() => "answer"));
    assert.deepEqual(await pool.broadcast(task((ask) => ask(), ask)), [
      "answer",
      "answer",
    ]);
  },
);

testOn(
  REMOTE,
  "a broadcast that waits for a value holds up no task that the value waits for",
  async ({ newPool }) => {
    const pool = newPool(3);
    let runs = 0;
    const ask = callback(() =>
      runs++ === 0 ? assert.fail("once") : pool.submit(() => 7)
    );
    using kept = pool.keep(task((ask) => ask(), ask), { attempts: 2 });
    const written = pool.broadcast(task(setVersion, kept));
    assert.equal(await pool.submit(read), 7);
    await written;
    const mine = await lib.reserve(kept);
    const again = pool.broadcast(task(setVersion, kept));
    assert.equal(await pool.submit(() => "free"), "free");
    mine[Symbol.dispose]();
    await again;
  },
);

testOn(
  REMOTE,
  "a replica from setup and broadcast is the newest on every thread, old or new",
  async ({ newPool, factory }) => {
    const pool = newPool(2);
    const publish = (version) => {
      pool.threadFactory = factory({ setup: write(version) });
      return pool.broadcast(write(version));
    };
    const readAll = () => Promise.all(range(6).map(() => pool.submit(read)));
    await publish(1);
    using kept = pool.keep(() => {});
    await kept.whenReady();
    for (const version of [2, 3, 4]) {
      await publish(version);
      await pool.recycle();
      assert.deepEqual(new Set(await readAll()), new Set([version]));
      assert.equal(await pool.submit(task(read, kept)), version);
    }
    await publish(5);
    await publish(6);
    await until(() => pool.broadcast(read).then(({ length }) => length <= 3));
  },
);
