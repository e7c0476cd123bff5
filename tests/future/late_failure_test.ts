// What a task throws after its future has an outcome.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, until } from "../support/helpers.ts";
import { ALL, FileGate, submitAndStart, testOn } from "../support/kinds.ts";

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
  ALL.filter((kind) => kind !== "carriers"),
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
