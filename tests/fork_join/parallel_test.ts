import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { setImmediate } from "node:timers";
import * as lib from "../../mod.ts";
import { failure, Gate, runProgram, until } from "../support/helpers.ts";
import { ALL } from "../support/kinds.ts";
import { seededRandom } from "../support/random.ts";
import { testOn } from "./support.ts";

const { parallel, parallelPrefix, parallelSetAll, parallelSort } = lib;
const WEB = ["Web Worker"];
const LENGTH = 70_001;

// The common pool never closes, so it starts outside any test's sanitizer.
await lib.ForkJoinPool.commonPool().submit(() => {});

function shared(Class, length) {
  return new Class(new SharedArrayBuffer(length * Class.BYTES_PER_ELEMENT));
}

/** Unlike `deepEqual`, this tells -0 from 0, and says where. */
function assertSame(actual, expected) {
  assert.equal(actual.length, expected.length);
  const index = actual.findIndex((value, i) => !Object.is(value, expected[i]));
  assert.equal(
    index,
    -1,
    `[${index}]: ${actual[index]}, not ${expected[index]}`,
  );
}

function range(length) {
  return Array.from({ length }, (_, i) => i);
}

testOn(WEB, "parallelSort agrees with sort on awkward input", async (test) => {
  const executor = test.newPool();
  const random = seededRandom(1);
  const ODD = [NaN, -0, 0, Infinity, -Infinity, 5e-324];
  const shapes = [
    () => random(1e9) / 7 - 1e8,
    (i) => i,
    (i) => -i,
    (i) => Math.min(i, LENGTH - i),
    () => 1,
    () => NaN,
    () => random(3),
    () => ODD[random(ODD.length)],
    () => random(2) ? 0 : -0,
    () => random(10) ? NaN : random(100),
    () => random(50) ? random(2001) - 1000 : ODD[random(3)],
  ];
  for (const shape of shapes) {
    const array = Float64Array.from(range(LENGTH), shape);
    const expected = array.toSorted();
    assert.equal(await parallelSort(array, { executor }), array);
    assertSame(array, expected);
  }
});

testOn(WEB, "parallelSort sorts every kind of typed array", async (test) => {
  const executor = test.newPool();
  const random = seededRandom(2);
  const numbers = range(20_000).map(() => random(2 ** 32) - 2 ** 31);
  const arrays = [
    ...[Int8Array, Uint8ClampedArray, Uint16Array, Int32Array, Uint32Array]
      .map((Class) => Class.from(numbers)),
    // Node.js 22 lacks the first.
    ...[globalThis.Float16Array, Float32Array].filter(Boolean).map((Class) =>
      Class.from(numbers, (n) => n / 1e5)
    ),
    ...[BigInt64Array, BigUint64Array].map((Class) =>
      Class.from(numbers, BigInt)
    ),
    Buffer.from(numbers),
  ];
  for (const array of arrays) {
    const expected = array.toSorted();
    assertSame(await parallelSort(array, { executor }), expected);
  }
});

testOn(ALL, "the array functions change only their view", async (test) => {
  const options = { executor: test.newPool() };
  for (const whole of [shared(Int32Array, LENGTH), new Int32Array(LENGTH)]) {
    const view = whole.fill(-7).subarray(3, -2);
    const expected = view.map((_, i) => Math.imul(i, 0x9e3779b1));
    await parallelSetAll(view, (i) => Math.imul(i, 0x9e3779b1), options);
    assertSame(view, expected);
    assertSame(await parallelSort(view, options), expected.sort());
    for (let i = 1; i < expected.length; i++) expected[i] += expected[i - 1];
    assertSame(await parallelPrefix(view, (a, b) => a + b, options), expected);
    assert.deepEqual([whole[2], whole.at(-2)], [-7, -7]);
  }
});

testOn(WEB, "parallelPrefix keeps left and right apart", async (test) => {
  const options = { executor: test.newPool() };
  for (const length of [0, 1, 2, 3, 17, 1000]) {
    const array = BigInt64Array.from(
      range(length),
      (i) => BigInt(i % 7 ? 0 : i),
    );
    const expected = array.map((_, i) => BigInt(i - i % 7));
    assertSame(
      await parallelPrefix(array, (a, b) => b || a, options),
      expected,
    );
  }
});

testOn(ALL, "a pipeline keeps its order", async ({ newPool }) => {
  const options = { executor: newPool() };
  for (const length of [0, 1, 5, 1000]) {
    const stream = parallel(range(length), options)
      .map((n) => n * 3).filter((n) => n % 2).map((n) => [n]);
    const expected = range(length).map((n) => [n * 3]).filter(([n]) => n % 2);
    assert.deepEqual(await stream.toArray(), expected);
    const append = (a, b) => (a.push(...b), a);
    assert.deepEqual(await stream.reduce(append, []), expected.flat());
  }
});

Deno.test("a pipeline takes any iterable", async () => {
  const lists = [new Set([1, 2]), Uint8Array.of(1, 2), [1, 2].values(), "12"];
  for (const items of lists) {
    assert.deepEqual(await parallel(items).map((x) => +x).toArray(), [1, 2]);
  }
});

testOn(WEB, "forEach visits each item once, on the executor", async (test) => {
  const counts = shared(Int32Array, 100);
  const items = range(100).map((i) => ({ counts, i }));
  const stream = parallel(items, { executor: test.newPool() });
  const visit = ({ counts, i }) =>
    Atomics.add(counts, i, globalThis.name ? 1 : 9);
  assert.equal(await stream.forEach(visit), undefined);
  assert(counts.every((count) => count === 1));
});

Deno.test("a bounded queue is not flooded", async () => {
  await using executor = new lib.ThreadPoolExecutor({
    corePoolSize: 1,
    workQueue: new lib.SynchronousQueue(),
  });
  const stream = parallel(range(100), { executor });
  assert.equal(await stream.reduce((a, b) => a + b, 0), 4950);
});

testOn(
  WEB,
  "a function's error rejects the call",
  async ({ newPool, errors }) => {
    const outer = Math.random();
    for (const options of [undefined, { executor: newPool() }]) {
      const thrower = (n) => n % 10 === 9 ? JSON.parse("{") : n;
      const stream = parallel(range(100), options);
      await assert.rejects(stream.map(thrower).toArray(), SyntaxError);
      await assert.rejects(
        parallelSetAll(new Int8Array(100), thrower, options),
        SyntaxError,
      );
      await assert.rejects(
        stream.map((n) => n + outer).toArray(),
        /uses "outer" from outside its function.*put it in the items/,
      );
    }
    assert.deepEqual(errors, []);
  },
);

Deno.test("a function cannot see the variables of the loop", async () => {
  const i = Math.random();
  await assert.rejects(parallel([1]).map(() => i).toArray(), /uses "i"/);
});

testOn(WEB, "an abort rejects once no thread is writing", async (test) => {
  const executor = test.newPool();
  const array = shared(Int32Array, 1e6);
  const controller = new AbortController();
  const slow = () => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    return 1;
  };
  const options = { executor, signal: controller.signal };
  const call = failure(parallelSetAll(array, slow, options));
  await until(() => Atomics.load(array, 0) === 1);
  controller.abort("enough");
  assert.equal(await call, "enough");
  array.fill(0);
  await executor.close();
  assert(!array.includes(1));
  assert.deepEqual(test.errors, []);
});

testOn(WEB, "an abort does not wait for a busy executor", async (test) => {
  const executor = test.newPool(1);
  const gate = new Gate();
  executor.execute(gate.task);
  const controller = new AbortController();
  const options = { executor, signal: controller.signal };
  const array = Float64Array.from(range(LENGTH).reverse());
  const calls = [
    parallelSort(array, options),
    parallel([1], options).toArray(),
  ];
  controller.abort("enough");
  for (const call of calls.map(failure)) assert.equal(await call, "enough");
  assert.equal(array[0], LENGTH - 1);
  assert.equal(executor.stats().queueSize, 0);
  gate.open();
});

Deno.test("an aborted signal stops even a small input", async () => {
  const options = { signal: AbortSignal.abort("early") };
  const array = Int8Array.of(2, 1);
  assert.equal(await failure(parallelSort(array, options)), "early");
  assert.equal(await failure(parallel(array, options).toArray()), "early");
  assert.deepEqual([...array], [2, 1]);
});

Deno.test("bad input is refused", async () => {
  const array = new Int8Array(1);
  const detached = new Int8Array(1);
  detached.buffer.transfer();
  const cases = [
    [() => parallelSort("21"), /must be a typed array.*or an Array/],
    [() => parallelSort(new DataView(array.buffer)), /must be a typed array/],
    [() => parallelSort(detached), /must not have been transferred/],
    [() => parallelSort(array, (a, b) => a - b), /options must be an object/],
    [() => parallelSort(array, { executor: {} }), /an ExecutorService/],
    [() => parallelSetAll(array, 1), /fn must be a function/],
    [() => parallelSetAll(array, Math.sqrt), /wrap it/],
    [() => parallelPrefix(array, async () => {}), /executor\.map\(\)/],
    [() => parallel(null), /items must be iterable/],
    [() => parallel([], { signal: 1 }), /must be an AbortSignal/],
    [() => parallel([]).map((x, i) => x * i), /at most one parameter/],
    [() => parallelPrefix(array, (a, b, i) => a + b + i), /at most two/],
    [() => parallel([1]).reduce((a, b) => a + b), /identity must be given/],
    [() => parallel([]).filter(), /fn must be a function/],
  ];
  for (const [attempt, pattern] of cases) {
    const error = await failure(attempt);
    assert(error instanceof TypeError);
    assert.match(error.message, pattern);
  }
});

Deno.test("by default only what is slow goes to the common pool", async () => {
  const { stdout, stderr } = await runProgram(`
    const pool = lib.ForkJoinPool.commonPool();
    await lib.parallelSort(new Float64Array(1000));
    await lib.parallel([1]).map((n) => n).toArray();
    console.log(pool.poolSize);
    const slow = (n, m = 0) => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      return n + m;
    };
    const array = await lib.parallelSetAll(new Int32Array(20), slow);
    console.log(pool.poolSize > 0, array.join());
    console.log(await lib.parallel(array).map(slow).reduce(slow, 0));
    console.log((await lib.parallelPrefix(array, slow)).join());
  `);
  const totals = range(20).map((n) => n * (n + 1) / 2);
  assert.equal(stderr, "");
  assert.equal(stdout, `0\ntrue ${range(20)}\n190\n${totals}`);
});

Deno.test("a large array that is not shared gets the same results by default", async () => {
  const length = 3_000_001;
  const array = new Int32Array(length);
  const hash = (i) => Math.imul(i, 0x9e3779b1) >> 8;
  const expected = array.map((_, i) => hash(i));
  assertSame(await parallelSetAll(array, hash), expected);
  const odd = await parallel(array).filter((n) => n % 1001 === 1).toArray();
  assertSame(odd, expected.filter((n) => n % 1001 === 1));
  for (let i = 1; i < length; i++) expected[i] += expected[i - 1];
  assertSame(await parallelPrefix(array, (a, b) => a + b), expected);
  const part = expected.slice(0, 300_000).sort();
  assertSame(await parallelSort(array.subarray(0, 300_000)), part);
});

testOn(WEB, "parallelSetAll fills an array of many stages", async (test) => {
  const array = new Int32Array(1_000_003);
  await parallelSetAll(array, (i) => i + 1, { executor: test.newPool(1) });
  assertSame(array, array.map((_, i) => i + 1));
});

Deno.test("work that stays on the caller lets the event loop turn, and can be aborted", async () => {
  const controller = new AbortController();
  const array = new Uint8Array(50_000_000);
  const options = { signal: controller.signal };
  const call = failure(parallelPrefix(array, (_, b) => b + 1, options));
  setImmediate(() => controller.abort("enough"));
  assert.equal(await call, "enough");
  assert.equal(array.at(-1), 0);
});

Deno.test("a function that was quick last time does not keep slow items on the caller", async () => {
  const nap = (ms) => {
    if (ms) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    return globalThis.name;
  };
  await parallel(Array(10_000).fill(0)).map(nap).toArray();
  const names = await parallel(Array(16).fill(5)).map(nap).toArray();
  assert.match(names.at(-1), /^common-pool-thread/);
});
