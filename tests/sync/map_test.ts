import assert from "node:assert/strict";
import {
  ConcurrentHashMap,
  currentTask,
  Executors,
  TimeoutError,
} from "../../mod.ts";
import { failure } from "../support/helpers.ts";
import { testOn } from "../support/kinds.ts";
import { seeded, sharedInts, started, times } from "./support.ts";

Deno.test("random calls give what they would on a Map", async () => {
  const random = seeded(7);
  const [map, model] = [new ConcurrentHashMap(60), new Map()];
  const settle = (key, value) => {
    if (value === undefined) model.delete(key);
    else model.set(key, value);
    return value;
  };
  for (let step = 0; step < 5000; step++) {
    const key = random(2) ? random(30) : `${random(30)}`;
    const value = ["v".repeat(random(40)), step];
    const next = random(4) ? value : undefined;
    const old = model.get(key);
    const [method, args, left, result] = [
      ["put", [value], value, old],
      ["putIfAbsent", [value], old ?? value, old],
      ["replace", [value], old && value, old],
      ["remove", [], undefined, old],
      ["compute", [() => next], next, next],
      ["computeIfAbsent", [() => next], old ?? next, old ?? next],
      ["computeIfPresent", [() => next], old && next, old && next],
      ["merge", [value, () => next], old ? next : value, old ? next : value],
    ][random(8)];
    assert.deepEqual(await map[method](key, ...args), result, method);
    assert.deepEqual(map.get(key), settle(key, left), method);
    assert.equal(map.containsKey(key), model.has(key));
    assert.equal(map.size, model.size);
  }
  assert.deepEqual(new Map(map), model);
  assert.deepEqual(new Set(map.keys()), new Set(model.keys()));
  assert.deepEqual(new Set(map.values()), new Set(model.values()));
  await map.clear();
  assert.deepEqual([map.isEmpty(), [...map]], [true, []]);
});

Deno.test("callbacks are given the key and the values", async () => {
  const map = new ConcurrentHashMap(1);
  await map.computeIfAbsent("k", (key) => `${key}1`);
  await map.compute("k", (key, value) => `${key}(${value})`);
  await map.merge("k", "new", (old, value) => `${old}+${value}`);
  assert.equal(map.get("k"), "k(k1)+new");
});

Deno.test("keys are the same when they would be in a Map", async () => {
  const keys = [
    0,
    -0,
    "0",
    NaN,
    -NaN,
    0.5,
    "",
    "\ud800",
    "\ud801",
    "é",
    2 ** 40,
  ];
  const map = new ConcurrentHashMap(keys.length);
  for (const [i, key] of keys.entries()) await map.put(key, i);
  assert.deepEqual(new Map(map), new Map(keys.map((key, i) => [key, i])));
});

Deno.test("null is a value, and a value is a copy", async () => {
  const map = new ConcurrentHashMap(2);
  const list = [1];
  await Promise.all([map.put("null", null), map.put("list", list)]);
  list.push(2);
  map.get("list").push(3);
  assert.deepEqual(map.get("list"), [1]);
  assert.deepEqual([map.getOrDefault("null", 1), map.getOrDefault("no", 1)], [
    null,
    1,
  ]);
});

Deno.test("a full map refuses a new key, takes updates, and reuses freed room", async () => {
  const map = new ConcurrentHashMap(100);
  await Promise.all(times(100, (i) => map.put(i, i)));
  for (let i = 0; i < 300; i++) {
    await assert.rejects(
      map.merge("extra", 1, Math.max),
      /RangeError: Cannot merge: the map is full, with 100 entries, and "extra"/,
    );
    await map.put(i, "updated");
    assert.equal(await map.remove(i), "updated");
    await map.put(i + 100, i);
  }
  assert.equal(map.size, 100);
});

Deno.test("a write that fails leaves its entry as it was, and the map usable", async () => {
  const map = new ConcurrentHashMap(1, { maxEntryBytes: 16 });
  await map.put("k", "x".repeat(11));
  const refusals = [
    [map.compute("k", () => JSON.parse("{")), SyntaxError],
    [map.merge("k", 1, () => JSON.parse("{")), SyntaxError],
    [map.compute("k", () => Promise.resolve(1)), /must be synchronous/],
    [map.compute("k", () => Symbol()), /cannot be copied/],
    [map.compute("k", "text"), /must be a function/],
    [map.put("k", "x".repeat(12)), /takes 17. Raise maxEntryBytes/],
    [map.put("k", undefined), /Use null or remove/],
    [map.put({}, 1), /key must be a string or a number/],
    [map.put("k", 1, { signal: AbortSignal.abort() }), /AbortError/],
  ].map(([call, expected]) => assert.rejects(call, expected));
  await Promise.all(refusals);
  assert.throws(() => map.get(null), TypeError);
  assert.equal(map.get("k".repeat(999)), undefined);
  assert.equal(await map.put("k", 2), "x".repeat(11));
});

Deno.test("a callback may read the map, and its writes follow its own", async () => {
  const map = new ConcurrentHashMap(1);
  await map.put("k", 1);
  let inner;
  await map.compute("k", () => {
    inner = map.merge("k", 10, (a, b) => a * b);
    return map.get("k") + 1;
  });
  assert.equal(await inner, 20);
});

testOn(
  ["virtual"],
  "a slow callback holds up writers of its key, and no reader",
  async ({ newPool }) => {
    await using workers = Executors.newFixedThreadPool(1);
    const [map, go] = [new ConcurrentHashMap(1), sharedInts(1)];
    await map.put("k", "old");
    await started(
      workers,
      (map, go, { report }) =>
        map.compute("k", () => {
          report();
          Atomics.wait(go, 0, 0);
          return "slow";
        }),
      map,
      go,
    );
    try {
      assert.deepEqual([map.get("k"), [...map]], ["old", [["k", "old"]]]);
      assert(
        await failure(map.put("k", "late", { timeout: 1 })) instanceof
          TimeoutError,
      );
      const first = map.merge("k", "host", (a, b) => `${a} ${b}`);
      const { future } = await started(newPool(), (context) => {
        context.report();
        return map.compute(
          "k",
          (_, value) => [value, currentTask() === context],
        );
      });
      Atomics.store(go, 0, 1);
      Atomics.notify(go, 0);
      assert.equal(await first, "slow host");
      assert.deepEqual(await future, ["slow host", true]);
    } finally {
      Atomics.store(go, 0, 1);
      Atomics.notify(go, 0);
    }
  },
);
