// What keeping a value means for its thread.

import assert from "node:assert/strict";
import * as lib from "../../../mod.ts";
import { range } from "../../support/helpers.ts";
import { ALL, testOn } from "../../support/kinds.ts";
import { Held } from "../../support/talking.ts";

const { callback, Executors, task } = lib;

const threadName = ({ threadName }) => threadName;
const homeOf = (kept) => task((_, { threadName }) => threadName, kept);

testOn(
  ALL,
  "ordinary tasks take the thread of a kept value only if no other is idle",
  async ({ newPool, factory }) => {
    await using cached = Executors.newCachedThreadPool({
      threadFactory: factory(),
      maxThreads: 2,
    });
    for (const pool of [newPool(2), cached]) {
      using kept = pool.keep(() => ({}));
      const home = await pool.submit(homeOf(kept));
      for (const _ of range(20)) {
        await pool.submit(homeOf(kept));
        assert.notEqual(await pool.submit(threadName), home);
      }
      const held = new Held();
      const busy = pool.submit(task((wait) => wait(), callback(held.fn)));
      await held.called();
      assert.equal(await pool.submit(threadName), home);
      held.answerAll();
      await busy;
    }
  },
);
