// Short jobs are sent to a subprocess ahead of their turns. That must cost no exactness.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import * as lib from "../../../mod.ts";
import { folder, range, until } from "../../support/helpers.ts";
import { testOn } from "../../support/kinds.ts";

const BEFORE = 400;
const AFTER = 40;

/** One function for short and long tasks, so that the pool cannot tell them apart. */
function step(path, n, how, { report }) {
  if (how === "quiet") return n;
  // On Windows, two processes that append to one file can overwrite each other.
  if (how === "apart") {
    return Deno.writeTextFileSync(`${path}/${Deno.pid}`, `${n}\n`, {
      append: true,
    });
  }
  Deno.writeTextFileSync(`${path}/runs`, `${n}\n`, { append: true });
  if (how === "noted") return n;
  if (how === "exit") Deno.exit(1);
  if (how === "talk") report("blocked");
  const word = new Int32Array(new SharedArrayBuffer(4));
  const isOpen = () =>
    [...Deno.readDirSync(path)].some(({ name }) => name === "open");
  while (!isOpen()) Atomics.wait(word, 0, 0, 2);
  return n;
}

/** Submits many short tasks, then one that does as `how` says, and then more short ones. */
async function flood(pool, how, options) {
  const { path, ...disposable } = await folder({ runs: "" });
  const submit = (n, how, options) =>
    pool.submit(lib.task(step, path, n, how), options);
  const before = range(BEFORE).map((n) => submit(n, "quiet"));
  const odd = submit(-1, how, options);
  const after = range(AFTER).map((n) => submit(n, "noted"));
  odd.catch(() => {});
  return {
    ...disposable,
    before,
    odd,
    after,
    runs: () =>
      Deno.readTextFileSync(join(path, "runs")).split("\n").slice(0, -1).map(
        Number,
      ),
    open: () =>
      existsSync(path) && Deno.writeTextFileSync(join(path, "open"), ""),
  };
}

const testOnSubprocess = (name, body) => testOn(["subprocess"], name, body);
const sorted = (numbers) => numbers.toSorted((a, b) => a - b);

testOnSubprocess(
  "a long task holds up no job behind it while another thread is idle",
  async ({ newPool }) => {
    await using tasks = await flood(newPool(2), "block");
    assert.deepEqual(await Promise.all(tasks.before), range(BEFORE));
    assert.deepEqual(await Promise.all(tasks.after), range(AFTER));
    tasks.open();
    await tasks.odd;
    assert.deepEqual(sorted(tasks.runs()), [-1, ...range(AFTER)]);
  },
);

testOnSubprocess(
  "the jobs behind a running task can be cancelled, and are returned by shutdownNow",
  async ({ newPool }) => {
    const pool = newPool(1);
    const blocked = Promise.withResolvers();
    await using tasks = await flood(pool, "talk", {
      onProgress: blocked.resolve,
    });
    await blocked.promise;
    const [first, ...others] = tasks.after;
    assert(first.cancel());
    assert.deepEqual(pool.shutdownNow(), others);
    tasks.open();
    await pool.close();
    assert.deepEqual(tasks.runs(), [-1]);
  },
);

testOnSubprocess(
  "a job that is cancelled behind a silent task does not run, and the others keep their order",
  async ({ newPool }) => {
    await using tasks = await flood(newPool(1), "block");
    await until(() => tasks.runs().length > 0);
    assert(tasks.after[0].cancel());
    await tasks.after[0].whenStopped();
    tasks.open();
    await Promise.all(tasks.after.slice(1));
    assert.deepEqual(tasks.runs(), [-1, ...range(AFTER).slice(1)]);
  },
);

testOnSubprocess(
  "the jobs behind a task that ends its thread run once, on another",
  async ({ newPool }) => {
    await using tasks = await flood(newPool(1), "exit");
    await assert.rejects(Promise.resolve(tasks.odd), lib.ThreadDeathError);
    assert.deepEqual(await Promise.all(tasks.after), range(AFTER));
    assert.deepEqual(tasks.runs(), [-1, ...range(AFTER)]);
  },
);

testOnSubprocess(
  "amid a flood, shutdownNow returns exactly the jobs that never run",
  async ({ newPool }) => {
    const pool = newPool(2);
    await using dir = await folder();
    const futures = range(5000).map((n) =>
      pool.submit(lib.task(step, dir.path, n, "apart"))
    );
    await futures[1000];
    const returned = new Set(pool.shutdownNow());
    await Promise.allSettled(futures);
    await pool.close();
    const runs = [...Deno.readDirSync(dir.path)].flatMap(({ name }) =>
      Deno.readTextFileSync(join(dir.path, name)).trim().split("\n").map(Number)
    );
    assert.deepEqual(
      sorted(runs),
      range(5000).filter((n) => !returned.has(futures[n])),
    );
  },
);
