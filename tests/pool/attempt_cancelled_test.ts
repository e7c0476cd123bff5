import assert from "node:assert/strict";
import { callback, task } from "../../mod.ts";
import { until } from "../support/helpers.ts";
import { ALL, testOn } from "../support/kinds.ts";

testOn(
  ALL,
  "onError hears of an attempt's failure if the next attempt is cancelled as it runs",
  async ({ newPool, errors }) => {
    let count = 0;
    const next = callback(() => ++count);
    const future = newPool().submit(
      task(async (next, { sleep }) => {
        if (await next() === 1) throw new Error("first");
        await sleep(60_000);
      }, next),
      { attempts: 2 },
    );
    await until(() => count === 2);
    future.cancel();
    await until(() => errors.length > 0);
    assert.deepEqual(errors.map(({ message }) => message), ["first"]);
  },
);
