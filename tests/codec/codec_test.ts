import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Executors, task } from "../../mod.ts";
import { TimeoutError } from "../support/source.ts";
import { pack, packThrown } from "../../src/codec/pack.ts";
import { Packet } from "../../src/codec/packet.ts";
import { REMOTE, testOn } from "../support/kinds.ts";
import {
  copy,
  document,
  graph,
  NAMES,
  PADDING,
  shape,
} from "./codec_values.ts";

Deno.test("every value is copied as structuredClone copies it", () => {
  fc.assert(
    fc.property(graph, fc.boolean(), (value, portable) => {
      assert.deepEqual(
        shape(copy(value, { portable })),
        shape(structuredClone(value)),
      );
    }),
    { seed: 1, numRuns: 1500 },
  );
});

Deno.test("every large value is copied as structuredClone copies it", () => {
  const options = fc.constantFrom({}, { portable: true }, { stored: true });
  fc.assert(
    fc.property(document, options, (value, options) => {
      assert.deepEqual(
        shape(copy(value, options)),
        shape(structuredClone(value)),
      );
    }),
    { seed: 3, numRuns: 300 },
  );
});

testOn(
  REMOTE,
  "every value goes to a thread and back as structuredClone gives it",
  async ({ newPool }) => {
    const pool = newPool();
    await fc.assert(
      fc.asyncProperty(fc.oneof(graph, document), async (value) => {
        const echoed = await pool.submit(task((value) => value, value));
        assert.deepEqual(shape(echoed), shape(structuredClone(value)));
      }),
      { seed: 2, numRuns: 150 },
    );
  },
);

testOn(
  REMOTE,
  "strings and buffers of every size around a limit arrive whole",
  async ({ newPool }) => {
    const pool = newPool(2);
    const sizes = [0, 32, 2048, 4096, 96 << 10, 120 << 10, 127 << 10, 1 << 20]
      .flatMap((size) => [size - 16, size - 1, size, size + 1]).filter((size) =>
        size >= 0
      );
    const values = sizes.flatMap((size) => [
      "a".repeat(size),
      "é€".repeat(size >> 2),
      "\ud800".repeat(size >> 1),
      new Uint8Array(size).map((_, i) => i * 7),
    ]);
    const echoed = await Promise.all(
      values.map((value) => pool.submit(task((value) => value, value))),
    );
    assert.deepEqual(echoed, values);
  },
);

Deno.test("unusual objects are copied as structuredClone copies them", () => {
  class Point {
    x = 1;
    get y() {
      return 2;
    }
  }
  class Tagged {
    x = 1;
    get [Symbol.toStringTag]() {
      return "Tagged";
    }
  }
  const buffer = new ArrayBuffer(16);
  const large = new ArrayBuffer(200_000);
  const sparse = [];
  sparse[4_000_000_000] = 1;
  const many = Array.from({ length: 100 }, () => ({}));
  const values = [
    new Point(),
    new Tagged(),
    new (class extends Map {})([[1, 2]]),
    new (class extends Array {})(2),
    Object.create(Map.prototype),
    {
      get computed() {
        return 1;
      },
      [Symbol()]: 2,
    },
    JSON.parse('{"__proto__": {"polluted": true}}'),
    Object.assign(new Array(2), { 0: 1, named: 2 }),
    [undefined, ...many, ...many],
    sparse,
    [
      new Uint16Array(buffer, 2, 3),
      new DataView(buffer, 4),
      buffer,
      new BigInt64Array(1),
      new Float16Array(1),
    ],
    [new Uint8Array(large, 8), large],
    new ArrayBuffer(4, { maxByteLength: 8 }),
    new Date(NaN),
    Object.setPrototypeOf([1, 2], null),
    Object.assign(new Array(9).fill(1, 1), { named: 2 }),
    Object.create(Date.prototype),
    new Date(1),
    Object(-5n),
  ];
  for (const value of values) {
    for (const whole of [value, [PADDING, value]]) {
      assert.deepEqual(shape(copy(whole)), shape(structuredClone(whole)));
    }
  }
  assert.equal({}.polluted, undefined);
});

Deno.test("a view keeps following, or not following, its resizable buffer", () => {
  for (const maxByteLength of [8, 16]) {
    const buffer = new ArrayBuffer(8, { maxByteLength });
    const [following, fixed] = copy([
      new Uint16Array(buffer),
      new Uint16Array(buffer, 0, 4),
    ]);
    following.buffer.resize(4);
    assert.deepEqual([following.length, fixed.length], [2, 0]);
  }
});

Deno.test("what structuredClone refuses is refused", () => {
  const detached = new ArrayBuffer(1);
  detached.transfer();
  const values = [
    () => {},
    Symbol(),
    Object(Symbol()),
    new WeakSet(),
    Promise.resolve(),
    new Proxy({}, {}),
    Temporal.Now.instant(),
    (function* () {})(),
    detached,
  ];
  for (const value of values) {
    assert.throws(() => structuredClone(value));
    assert.throws(() => copy({ at: value }), {
      name: "TypeError",
      message: /^Cannot copy: value\.at, which is/,
    });
  }
});

Deno.test("shared memory is shared and a Blob is copied, but neither can leave the process", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  const shared = new Int32Array(new SharedArrayBuffer(4));
  const blob = new Blob(["text"]);
  const read = task(
    (shared, blob) => (shared[0] = 7, blob.text()),
    shared,
    blob,
  );
  assert.deepEqual([await pool.submit(read), shared[0]], ["text", 7]);
  for (const value of [shared, blob]) {
    assert.throws(
      () => copy(value, { portable: true }),
      /cannot leave this process/,
    );
  }
});

testOn(
  REMOTE,
  "values nest 10,000 deep, and deeper is refused at once",
  async ({ newPool }) => {
    const pool = newPool();
    for (
      const wrap of [(inner) => ({ inner }), (inner) => new Map([[1, inner]])]
    ) {
      const nest = (depth) => Array.from({ length: depth }).reduce(wrap, 0);
      assert(await pool.submit(task((value) => value, nest(10_000))));
      assert.throws(() => pool.submit(task(() => {}, nest(10_001))), {
        name: "RangeError",
        message: /at most 10000 levels/,
      });
    }
  },
);

Deno.test("a getter that throws, or that copies another value, does no harm", () => {
  assert.throws(() =>
    copy({
      get a() {
        throw new Error("getter");
      },
    }), /copying value failed with Error: getter/);
  assert.deepEqual(
    copy({
      a: "x",
      get b() {
        return copy(["inner"]);
      },
      c: "y",
    }),
    { a: "x", b: ["inner"], c: "y" },
  );
});

Deno.test("errors keep their class, text, cause and fields", () => {
  const errors = [
    new TypeError("m", { cause: new RangeError("why") }),
    new AggregateError([new SyntaxError("one"), 2], "m"),
    new SuppressedError(new Error("a"), new Error("b"), "m"),
    new DOMException("m", "AbortError"),
    Object.assign(new Deno.errors.NotFound("m"), { code: "ENOENT" }),
    new WebAssembly.RuntimeError("m"),
    new TimeoutError("m"),
  ];
  for (const error of errors) {
    const copied = packThrown(error, true).open();
    assert.equal(copied.constructor, error.constructor);
    assert.deepEqual(copied, error);
    assert.deepEqual([copied.stack, copied.code], [error.stack, error.code]);
  }
  const cyclic = new Error("m");
  cyclic.cause = cyclic;
  const copied = copy(cyclic);
  assert.equal(copied.cause, copied);
});

Deno.test("a field of an error that cannot be copied is left out, and the rest stays linked", () => {
  const shared = { n: 1 };
  const error = Object.assign(new Error("m"), {
    list: [shared, () => {}],
    a: shared,
    b: shared,
  });
  const copied = copy(error);
  assert.deepEqual(Object.keys(copied), ["a", "b"]);
  assert.equal(copied.a, copied.b);
  assert.match(
    packThrown(Symbol("s")).open().message,
    /threw Symbol\(s\), which cannot be copied/,
  );
});

Deno.test("bytes that are cut short are refused", () => {
  const bytes = pack([
    { a: new Map([[1n, "é".repeat(40)]]) },
    new Uint8Array(3),
  ], NAMES).bytes.slice();
  for (let length = 0; length < bytes.length; length++) {
    assert.throws(
      () => Packet.fromBytes(bytes.subarray(0, length)).open(),
      /Cannot decode value/,
    );
  }
});

Deno.test("any value is copied alike at any depth, also for storing", () => {
  const wraps = [
    [(inner) => ({ inner }), ({ inner }) => inner],
    [(inner) => [inner], ([inner]) => inner],
    [(inner) => new Set([inner]), ([inner]) => inner],
  ];
  const depths = fc.constantFrom(897, 899, 2000);
  const property = (value, depth, stored) => {
    const levels = Array.from({ length: depth }, (_, i) => wraps[i % 3]);
    const nest = levels.reduce((inner, [wrap]) => wrap(inner), value);
    const found = levels.reduceRight(
      (outer, [, unwrap]) => unwrap(outer),
      copy(nest, { stored }),
    );
    assert.deepEqual(shape(found), shape(copy(value)));
  };
  fc.assert(fc.property(graph, depths, fc.boolean(), property), {
    seed: 1,
    numRuns: 150,
  });
});

Deno.test("records that point to their neighbours, and a long chain of causes, are copied whole", () => {
  const records = Array.from({ length: 5000 }, (_, id) => ({ id }));
  records.forEach((record, i) =>
    Object.assign(record, { last: records[i - 1], next: records[i + 1] })
  );
  const copies = copy(records);
  assert(copies.every(({ next }, i) => next === copies[i + 1]));

  const chain = records.reduce(
    (cause) => Object.assign(new Error("", { cause }), { skipped() {} }),
    "first",
  );
  let [link, length] = [packThrown(chain).open(), 0];
  for (; link instanceof Error; link = link.cause) length++;
  assert.deepEqual([link, length], ["first", 5000]);

  records[4999].fn = () => {};
  assert.throws(() => copy(records), /value\[0\](\.next){19}…(\.next){19}\.fn/);
});
