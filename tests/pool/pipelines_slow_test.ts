// Random chains of a stream and some maps, which end in every way, within a request's context.

import * as fc from "fast-check";
import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import * as lib from "../../mod.ts";
import { range, until } from "../support/helpers.ts";
import { ALL, testOn } from "../support/kinds.ts";

const LENGTH = 12;

const pipeline = fc.record({
  mapCount: fc.integer({ min: 0, max: 3 }),
  ending: fc.constantFrom("whole", "break", "abort", "fail"),
  at: fc.integer({ min: 0, max: LENGTH - 1 }),
  /** The source waits for ever after this value, so only a cancel can end it. */
  stalls: fc.boolean(),
});

async function* numbers(length, stallsAfter, { sleep }) {
  for (let i = 0; i < length; i++) {
    yield i;
    if (i === stallsAfter) await sleep({ hours: 1 });
  }
}

function passOn(item, failsAt) {
  if (item === failsAt) throw new RangeError("bad item");
  return item;
}

async function consume(pool, { mapCount, ending, at, stalls }) {
  if (ending === "fail" && mapCount === 0) ending = "break";
  const controller = new AbortController();
  const { signal } = controller;
  const stallsAfter = stalls && ending !== "whole" ? at : -1;
  const source = lib.task(numbers, LENGTH, stallsAfter);
  let items = pool.stream(source, mapCount === 0 ? { signal } : {});
  for (const stage of range(mapCount)) {
    const isLast = stage === mapCount - 1;
    const failsAt = ending === "fail" && isLast ? at : -1;
    const toTask = (item) => lib.task(passOn, item, failsAt);
    items = pool.map(items, toTask, isLast ? { signal } : {});
  }
  const seen = [];
  try {
    for await (const item of items) {
      seen.push(item);
      if (item === at && ending === "break") break;
      if (item === at && ending === "abort") {
        controller.abort(new RangeError("left"));
      }
    }
  } catch (error) {
    assert(ending === "abort" || ending === "fail", error);
  }
  assert.deepEqual(seen, range(seen.length));
  if (ending === "whole") assert.equal(seen.length, LENGTH);
  if (ending === "break") assert.equal(seen.length, at + 1);
  if (ending === "fail") assert(seen.length <= at);
}

testOn(
  ALL,
  "however a chain ends, it gives its threads back, and no hook sees a request's context",
  async ({ factory }) => {
    const request = new AsyncLocalStorage();
    const contexts = new Set();
    const errors = [];
    class Watching extends lib.ThreadPoolExecutor {
      beforeExecute() {
        contexts.add(request.getStore());
      }
      afterExecute() {
        contexts.add(request.getStore());
      }
    }
    await using pool = new Watching({
      corePoolSize: 3,
      threadFactory: factory(),
      onError: (error) => errors.push(error),
    });
    const twoAtOnce = fc.asyncProperty(pipeline, pipeline, async (...both) => {
      await Promise.all(
        both.map((one, id) => request.run(id, () => consume(pool, one))),
      );
      await until(() => pool.activeCount === 0);
    });
    await fc.assert(twoAtOnce, { seed: 1, numRuns: 40, endOnFailure: true });
    assert.deepEqual([[...contexts], errors], [[undefined], []]);
  },
);
