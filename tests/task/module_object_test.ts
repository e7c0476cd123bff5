// A task module and a bound module are ordinary objects to the tools around them.

import assert from "node:assert/strict";
import { inspect } from "node:util";
import { Executors, taskModule } from "../../mod.ts";
import { failure } from "../support/helpers.ts";
import { ALL, testOn } from "../support/kinds.ts";
import { moduleOf } from "../support/programs.ts";

const ADD = "export const add = (a, b) => a + b;";

for (const hasNamespace of [false, true]) {
  const load = async (source) => {
    const url = moduleOf(source);
    return taskModule(url, hasNamespace ? await import(url) : undefined);
  };
  const how = hasNamespace ? "with a namespace" : "without a namespace";

  Deno.test(`printing a bound module runs no task (${how})`, async () => {
    await using pool = Executors.newFixedThreadPool(1);
    const api = pool.bind(await load(ADD));
    assert.match(`${api}`, /^\[tasks of data:/);
    assert.equal(inspect(api).includes("add"), hasNamespace);
    assert.equal(JSON.stringify(api), "{}");
    assert.equal(await api, api);
    assert.equal(pool.taskCount, 0);
  });

  Deno.test(`a bound function can be replaced and restored (${how})`, async () => {
    await using pool = Executors.newFixedThreadPool(1);
    const api = pool.bind(await load(ADD));
    assert("add" in api);
    const original = api.add;
    api.add = () => "spy";
    assert.equal(api.add(1, 2), "spy");
    Object.defineProperty(api, "add", { value: original });
    assert.equal(await api.add(1, 2), 3);
  });

  Deno.test(`a bound module works frozen, and behind a proxy (${how})`, async () => {
    await using pool = Executors.newFixedThreadPool(1);
    const tasks = await load(ADD);
    const doubling = new Proxy(pool.bind(tasks), {
      get: (api, name) => async (...args) => 2 * await api[name](...args),
    });
    assert.equal(await doubling.add(1, 2), 6);
    assert.equal(await doubling.add(2, 2), 8);
    assert.equal(await Object.freeze(pool.bind(tasks)).add(1, 2), 3);
  });
}

const ODD_NAMES = ["then", "toJSON", "toString", "constructor", "__proto__"];

testOn(ALL, "an export may have any name", async ({ newPool }) => {
  const url = moduleOf(
    ODD_NAMES.map((name) => `export const ${name} = () => "${name}";`).join(""),
  );
  const { namespace } = await import(
    moduleOf(`export * as namespace from ${JSON.stringify(url)};`)
  );
  const api = newPool(1).bind(taskModule(url, namespace));
  assert.deepEqual(Object.keys(api).sort(), ODD_NAMES.toSorted());
  for (const name of ODD_NAMES) assert.equal(await api[name](), name);
  assert.match((await failure(api.missing())).message, /no export named/);
});

testOn(ALL, "a compiled default export is a task", async ({ newPool }) => {
  const url = moduleOf(
    "export default { __esModule: true, default: (n) => n + 1, named: () => 0 };",
  );
  const api = newPool(1).bind(taskModule(url));
  assert.deepEqual([await api.default(1), await api.named()], [2, 0]);
});

testOn(
  ALL,
  "a task gets what its export is bound to now",
  async ({ newPool }) => {
    const { step } = taskModule(moduleOf(`
    export let step = () => {
      step = () => "second";
      return "first";
    };`));
    const pool = newPool();
    assert.equal(await pool.submit(step(), { affinity: 1 }), "first");
    assert.equal(await pool.submit(step(), { affinity: 1 }), "second");
  },
);
