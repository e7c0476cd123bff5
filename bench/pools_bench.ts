// This package beside piscina and bare `postMessage`, for `deno bench`. The
// contenders are those of the report, which gives each a process of its own.

import assert from "node:assert/strict";
import { POOLS } from "./pools/contenders.ts";

const CONTENDERS = ["executors", "piscina", "postMessage"] as const;

const order = { id: 7, item: "tea", price: 2.5, count: 4, paid: true };
const records = Array.from(
  { length: 1000 },
  (_, id) => ({ id, name: `user ${id}`, score: id / 7, tags: ["a", "b"] }),
);
const manual = Deno.readTextFileSync(new URL("../README.md", import.meta.url));

type Call = (input: unknown) => PromiseLike<unknown>;

/** By group: the task, and what one iteration does with it. */
const GROUPS: Record<string, [string, (call: Call) => Promise<void>]> = {
  "1,000 tiny tasks": ["increment", async (call) => {
    const results = await Promise.all(records.map(({ id }) => call(id)));
    assert.equal(results.at(-1), 1000);
  }],
  "100 round trips": ["bill", async (call) => {
    for (let i = 0; i < 100; i++) {
      assert.equal((await call(order) as { total: number }).total, 10);
    }
  }],
  "1,000 records there and back": ["echo", async (call) => {
    assert.equal((await call(records) as unknown[]).length, records.length);
  }],
  "the README there and back": ["echo", async (call) => {
    assert(await call(manual) === manual);
  }],
};

for (const name of CONTENDERS) {
  const pool = (await POOLS[name]())();
  for (const [group, [taskName, iterate]] of Object.entries(GROUPS)) {
    const call = pool.caller(taskName);
    const baseline = name === "executors";
    // Deno awaits only a function that is declared `async`.
    Deno.bench(name, { group, baseline }, async () => await iterate(call));
  }
}
