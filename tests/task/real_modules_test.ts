// The modules that programs really have, and their values on every route.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as lib from "../../mod.ts";
import { failure, folder } from "../support/helpers.ts";
import { ALL, KINDS, testOn } from "../support/kinds.ts";
import { kindsWith } from "../support/supported.ts";
import * as moneyModule from "./money.ts";

const { taskModule } = lib;
const money = taskModule(import.meta.resolve("./money.ts"), moneyModule);

testOn(
  ALL,
  "the methods of a default or CommonJS export are tasks, with their this",
  async ({ newPool }) => {
    await using dir = await folder({
      "hidden.cjs":
        "module.exports = (() => ({ base: 40, add(n) { return this.base + n } }))();",
      "named.cjs":
        "exports.base = 40; exports.add = function (n) { return this.base + n };",
      "instance.js":
        `export default new class { #base = 40; add(n) { return this.#base + n } both() { return 1 } };
      export const both = () => 2;`,
    });
    const pool = newPool();
    const [hidden, named, instance] = ["hidden.cjs", "named.cjs", "instance.js"]
      .map((name) => taskModule(`file://${dir.path}/${name}`));
    for (const module of [hidden, named, instance]) {
      assert.equal(await pool.submit(module.add(2)), 42);
    }
    assert.equal(await pool.submit(instance.both()), 2);
    const error = await failure(pool.submit(hidden.valueOf()));
    assert.match(error.message, /no export named "valueOf".*one of: add$/);
  },
);

for (const kind of kindsWith("Work-stealing pools")) {
  Deno.test(`a Buffer and a registered class survive arguments, progress, forks, results and errors (${kind})`, async () => {
    const threadFactory = KINDS[kind]();
    await using pool = lib.Executors.newWorkStealingPool(1, { threadFactory });
    const value = () => [new moneyModule.Money(5), Buffer.from("hi")];
    const seen = [];
    const onProgress = (progress) => seen.push(progress);
    seen.push(await pool.submit(money.relay(value()), { onProgress }));
    assert.deepEqual(seen, [value(), value()]);
    const error = await failure(pool.submit(money.refuse()));
    assert(error instanceof moneyModule.Overdrawn);
  });
}

Deno.test("they survive a shared collection too", async () => {
  const queue = new lib.SharedBlockingQueue(1);
  const value = () => [new moneyModule.Money(5), Buffer.from("hi")];
  await queue.put(value());
  assert.deepEqual(await queue.take(), value());
});
