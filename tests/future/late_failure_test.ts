// What a task throws after its future has an outcome.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, turn, until } from "../support/helpers.ts";
import {
  ALL,
  FileGate,
  submitAndStart,
  testOn,
  WORKERS,
} from "../support/kinds.ts";
import { kindsWith } from "../support/supported.ts";

const { Executors, task } = lib;
const messages = (errors) => errors.map(({ message }) => message);

const failsToRollBack = async ({ report, sleep }) => {
  report();
  await sleep({ hours: 1 }).catch(() => {});
  throw new Error("rollback");
};

/** Throws once the gate is open, and never looks at its signal. */
const failsAfter = (gate) =>
  task(async (path) => {
    Deno.writeTextFileSync(`${path}.started`, "");
    while (!await Deno.stat(`${path}.open`).catch(() => {})) {
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
    throw new Error("own");
  }, gate.path);

testOn(
  ALL,
  "onError hears of a clean-up that fails after a cancel or a timeout",
  async ({ newPool, errors, futures }) => {
    const clock = new lib.ManualClock();
    const pool = newPool(1, {}, { clock });
    const cancelled = await submitAndStart(pool, failsToRollBack);
    cancelled.future.cancel();
    await cancelled.future.whenStopped();
    assert.deepEqual(messages(errors), ["rollback"]);

    const late = await submitAndStart(pool, failsToRollBack, {
      timeout: 60_000,
    });
    await clock.advance(60_000);
    assert(await failure(late.future) instanceof lib.TimeoutError);
    await late.future.whenStopped();
    assert.deepEqual(messages(errors), ["rollback", "rollback"]);
    assert(futures[0] === cancelled.future && futures[1] === late.future);
  },
);

testOn(
  ALL,
  "the interrupt itself is no failure, in any of its forms",
  async ({ newPool, errors }) => {
    const pool = newPool();
    for (const name of ["InterruptedError", "AbortError"]) {
      const { future } = await submitAndStart(
        pool,
        task(async (name, { report, sleep }) => {
          report();
          await sleep({ hours: 1 }).catch((error) => {
            throw error.name === name ? error : new DOMException("", name);
          });
        }, name),
      );
      future.cancel();
      await future.whenStopped();
    }
    assert.deepEqual(errors, []);
  },
);

testOn(
  ALL,
  "onError hears of a task that fails after cancel(false)",
  async ({ newPool, errors }) => {
    const gate = new FileGate();
    const future = newPool().submit(failsAfter(gate));
    await gate.started();
    future.cancel(false);
    gate.open();
    await future.whenStopped();
    assert.deepEqual(messages(errors), ["own"]);
  },
);

testOn(
  ALL,
  "of the losers of invokeAny, only a failed clean-up is reported",
  async ({ newPool, errors }) => {
    const pool = newPool(3);
    const [winner, loser, cleaner] = [1, 2, 3].map(() => new FileGate());
    const cleansUp = task(async (path, { sleep }) => {
      Deno.writeTextFileSync(`${path}.started`, "");
      await sleep({ hours: 1 }).catch(() => {});
      throw new Error("rollback");
    }, cleaner.path);
    const result = pool.invokeAny([winner.task, failsAfter(loser), cleansUp]);
    await loser.started();
    await cleaner.started();
    winner.open();
    await result;
    loser.open();
    await pool.close();
    assert.deepEqual(messages(errors), ["rollback"]);
  },
);

testOn(
  kindsWith("Work-stealing pools"),
  "onError hears of a fork whose clean-up fails when its parent has failed",
  async ({ factory }) => {
    const errors = [];
    await using pool = Executors.newWorkStealingPool(2, {
      threadFactory: factory(),
      onError: (error) => errors.push(error),
    });
    const gate = new FileGate();
    const parent = task(async (path, { fork, sleep }) => {
      fork(async (path, { sleep }) => {
        Deno.writeTextFileSync(`${path}.started`, "");
        await sleep({ hours: 1 }).catch(() => {});
        throw new Error("rollback");
      }, path);
      while (!await Deno.stat(`${path}.started`).catch(() => {})) {
        await sleep(2);
      }
      throw new Error("parent");
    }, gate.path);
    assert.equal((await failure(pool.submit(parent))).message, "parent");
    await until(() => errors.length > 0);
    assert.deepEqual(messages(errors), ["rollback"]);
  },
);

testOn(
  ALL,
  "after shutdownNow, each failed clean-up of a map, an invokeAny or a broadcast is heard once",
  async ({ newPool, errors }) => {
    const calls = {
      map: (pool, work) => Array.fromAsync(pool.map([1, 2], () => work)),
      invokeAny: (pool, work) => pool.invokeAny([work, work]),
      broadcast: (pool, work) => pool.broadcast(work),
    };
    for (const [name, call] of Object.entries(calls)) {
      const [pool, gate] = [newPool(2), new FileGate()];
      const work = task(async (path, { sleep }) => {
        const { appendFileSync } = await import("node:fs");
        appendFileSync(path, "+");
        await sleep({ hours: 1 }).catch(() => {});
        throw new Error("rollback");
      }, gate.path);
      Deno.writeTextFileSync(gate.path, "");
      const thrown = failure(call(pool, work));
      await until(() => Deno.readTextFileSync(gate.path) === "++");
      await pool.close({ timeout: 0 });
      assert.match((await thrown).message, /rollback/);
      await turn();
      assert.deepEqual(messages(errors.splice(0)), ["rollback"], name);
    }
  },
);

testOn(
  WORKERS,
  "onError hears of a stage's task that had failed, unknown to the host, when the stage was cancelled",
  async ({ newPool, errors }) => {
    const pool = newPool();
    await pool.submit(() => {});
    const word = new Int32Array(new SharedArrayBuffer(4));
    const stage = lib.CompletableFuture.supplyAsync(() => {
      throw new Error("commit");
    }, pool);
    // The worker starts this only when it has ended the stage's task.
    pool.execute(task((word) => {
      Atomics.store(word, 0, 1);
      Atomics.notify(word, 0);
    }, word));
    Atomics.wait(word, 0, 0);
    assert(stage.cancel());
    await stage.whenStopped();
    assert.deepEqual(messages(errors), ["commit"]);
  },
);

testOn(
  ALL,
  "onError hears of a setup's clean-up after its timeout, but not of an interrupted teardown's AbortError",
  async ({ newPool, errors }) => {
    const throwsOnInterrupt = (gate, name) =>
      task(
        async (path, name, { sleep }) => {
          Deno.writeTextFileSync(`${path}.started`, "");
          await sleep({ hours: 1 }).catch(() => {});
          throw new DOMException("clean-up", name);
        },
        gate.path,
        name,
      );
    const [clock, setup, teardown] = [
      new lib.ManualClock(),
      new FileGate(),
      new FileGate(),
    ];

    const starting = newPool(1, {
      setup: throwsOnInterrupt(setup, "DataError"),
      setupTimeout: 100,
    }, { clock });
    const error = failure(starting.submit(() => {}));
    await setup.started();
    await clock.advance(100);
    assert.match((await error).message, /setupTimeout/);
    await starting.close();

    const ending = newPool(1, {
      teardown: throwsOnInterrupt(teardown, "AbortError"),
    });
    await ending.submit(() => {});
    ending.shutdown();
    await teardown.started();
    await ending.close({ timeout: 0 });
    assert.deepEqual(errors.map(({ name }) => name), ["DataError"]);
  },
);

testOn(
  kindsWith("Work-stealing pools"),
  "onError hears of a fork that had failed unread when its task was cancelled",
  async ({ factory }) => {
    const errors = [];
    await using pool = Executors.newWorkStealingPool(1, {
      threadFactory: factory(),
      onError: (error) => errors.push(error),
    });
    const { future } = await submitAndStart(
      pool,
      async ({ fork, report, sleep }) => {
        await fork(() => Promise.reject(new Error("unread"))).whenStopped();
        report();
        await sleep({ hours: 1 });
      },
    );
    future.cancel();
    await until(() => errors.length > 0);
    assert.deepEqual(messages(errors), ["unread"]);
  },
);

/** A pool of virtual threads, and a task that waits for its interrupt and then throws `error`. */
function interruptible(errors, error) {
  const pool = Executors.newFixedThreadPool(4, {
    threadFactory: Executors.virtualThreadFactory(),
    onError: (error) => errors.push(error),
  });
  const started = Promise.withResolvers();
  const work = async ({ sleep }) => {
    started.resolve();
    await sleep({ hours: 1 }).catch(() => {});
    throw error;
  };
  return { pool, work, started: started.promise };
}

Deno.test("a scope reports a failed clean-up even if a later fork succeeds, and no interrupt in any form", async () => {
  for (const name of ["DataError", "AbortError"]) {
    for (const joiner of ["any-successful", "all-successful"]) {
      const errors = [];
      const { pool, work, started } = interruptible(
        errors,
        new DOMException("", name),
      );
      await using scope = lib.StructuredTaskScope.open(pool, { joiner });
      const failing = scope.fork(work);
      scope.fork(() => failing.whenStopped());
      await started;
      pool.shutdownNow();
      await pool.close();
      await scope.close();
      const expected = name === "AbortError" ? [] : [name];
      assert.deepEqual(errors.map(({ name }) => name), expected, joiner);
    }
  }
});

Deno.test("invokeAny reports a failed clean-up that comes just after its signal has aborted", async () => {
  const errors = [];
  const { pool, work, started } = interruptible(errors, new Error("rollback"));
  const stopper = new AbortController();
  class Service extends lib.AbstractExecutorService {
    execute(future) {
      pool.execute(future);
      future.catch(() => stopper.abort());
    }
    isShutdown() {
      return false;
    }
  }
  const thrown = failure(
    new Service().invokeAny([work], { signal: stopper.signal }),
  );
  await started;
  await pool.close({ timeout: 0 });
  assert.equal((await thrown).name, "AbortError");
  await turn();
  assert.deepEqual(messages(errors), ["rollback"]);
});

for (const method of ["invokeAll", "invokeAny"]) {
  Deno.test(`an aborted ${method} reports the failures that it can no longer hand out`, async () => {
    const errors = [];
    const { pool, work, started } = interruptible(
      errors,
      new Error("rollback"),
    );
    const stopper = new AbortController();
    const fails = () => Promise.reject(new Error("early"));
    const thrown = failure(
      pool[method]([fails, work], { signal: stopper.signal }),
    );
    await started;
    await until(() => pool.completedTaskCount === 1);
    stopper.abort();
    await thrown;
    await pool.close();
    assert.deepEqual(messages(errors), ["early", "rollback"]);
  });
}

testOn(
  WORKERS,
  "a broadcast reports each failure that differs from the one that it throws",
  async ({ newPool, errors }) => {
    const texts = ["a", "b", "a", "b"];
    const fail = task(
      async (next) => Promise.reject(new Error(await next())),
      lib.callback(() => texts.pop()),
    );
    const thrown = await failure(newPool(4).broadcast(fail));
    assert.deepEqual(messages([thrown, ...errors]).sort(), ["a", "b"]);
  },
);
