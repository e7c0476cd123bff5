import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  CompletableFuture,
  DirectExecutor,
  ExecutorCompletionService,
  Executors,
  SerialExecutor,
  task,
} from "../../mod.ts";
import { packThrown } from "../../src/codec/pack.ts";
import { REMOTE, testOn } from "../support/kinds.ts";
import { copy } from "./codec_values.ts";

const times = (length, make) => Array.from({ length }, (_, i) => make(i));

Deno.test("a Buffer arrives as a Buffer with its own bytes only", () => {
  const size = fc.constantFrom(0, 1, 100, 5000, 100_000);
  const options = fc.constantFrom({}, { portable: true }, { stored: true });
  fc.assert(
    fc.property(
      size,
      fc.nat(2),
      fc.nat(2),
      options,
      (size, before, after, options) => {
        const bytes = Buffer.alloc(before + size + after, "abc").subarray(
          before,
          before + size,
        );
        const later = {};
        const [first, again, ...rest] = copy(
          [bytes, bytes, later, later],
          options,
        );
        assert.deepEqual(first, bytes);
        assert.equal(first.buffer.byteLength, size);
        assert(first === again && rest[0] === rest[1]);
      },
    ),
    { seed: 1, numRuns: 100 },
  );
  assert(!Buffer.isBuffer(copy(new Uint8Array(Buffer.from("hi")))));
});

testOn(REMOTE, "a Buffer goes to a thread and back", async ({ newPool }) => {
  const both = task(
    (bytes) => [bytes.toString("hex"), bytes],
    Buffer.from("hi"),
  );
  assert.deepEqual(await newPool().submit(both), ["6869", Buffer.from("hi")]);
});

Deno.test("a Buffer that is shared or moved stays so", () => {
  const shared = Buffer.from(new SharedArrayBuffer(8), 2, 4);
  copy(shared).writeUInt8(7);
  assert.equal(shared[0], 7);

  const owned = Buffer.alloc(8, "abcdefgh").subarray(2, 4);
  const moved = copy(owned, { transfer: [owned.buffer] });
  assert.deepEqual([`${moved}`, moved.byteOffset, owned.length], ["cd", 2, 0]);
});

Deno.test("an error keeps an inherited code", () => {
  class QuotaError extends Error {
    get code() {
      return "E_QUOTA";
    }
  }
  assert.equal(copy(new QuotaError()).code, "E_QUOTA");
  assert(!("code" in copy(new Error())));
});

Deno.test("an AggregateError's list keeps its places, and all that can be copied", () => {
  const list = [new RangeError("first"), new WeakMap(), () => {}, 4];
  const { errors } = packThrown(new AggregateError(list), true).open();
  assert.deepEqual([errors[0], errors[3]], [list[0], 4]);
  assert.match(errors[1].message, /was WeakMap.*cannot be copied/);
  assert.match(errors[2].message, /was \[Function/);
});

Deno.test("a future or an executor is refused with its path", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  await using single = Executors.newSingleThreadScheduledExecutor();
  const refused = {
    "a future": [pool.submit(() => 1), new CompletableFuture()],
    "an executor": [
      pool,
      single,
      new SerialExecutor(pool),
      new DirectExecutor(),
      new ExecutorCompletionService(pool),
    ],
  };
  for (const [kind, values] of Object.entries(refused)) {
    for (const value of values) {
      assert.throws(
        () => pool.submit(task(() => {}, { value })),
        new RegExp(`args\\[0\\]\\.value, which is .*, is ${kind}`),
      );
    }
  }
  class Query {
    text = "select";
    execute() {}
    then() {}
  }
  assert.deepEqual(copy(new Query()), { text: "select" });
});

Deno.test("nested instances with a tag are each read once", () => {
  for (const Base of [Object, class {}]) {
    let reads = 0;
    class Link extends Base {
      constructor(next) {
        super();
        Object.defineProperty(this, "next", {
          get: () => (reads++, next),
          enumerable: true,
        });
      }
    }
    Object.defineProperty(Link.prototype, Symbol.toStringTag, {
      value: "Link",
    });
    copy(times(100, String).reduce((next) => new Link(next), null));
    assert.equal(reads, 100);
  }
});

Deno.test("the runtime's objects are still told from records when they have fields", () => {
  const withField = (value) => Object.assign(value, { field: 1 });
  class Later extends Promise {}
  const values = [
    Later.resolve(),
    new WeakMap(),
    new Intl.Locale("en"),
    (function* () {})(),
    [].values(),
    new Map().keys(),
  ];
  for (const value of values) {
    assert.throws(() => copy(withField(value)), /cannot be copied/);
  }
  assert(copy(withField(new Blob())) instanceof Blob);
});

Deno.test("each error of a graph is read once, although lists that hold it are left out", () => {
  let reads = 0;
  const top = times(40, String).reduce((next) => {
    const fields = {
      a: [next, () => {}],
      b: new Set([next, new WeakMap()]),
      next,
    };
    const get = () => assert(++reads <= 40);
    return Object.defineProperty(Object.assign(new Error(), fields), "count", {
      get,
    });
  }, null);
  assert.deepEqual(Object.keys(copy(top)), ["next"]);
  assert.equal(reads, 40);
});

Deno.test("views of a resizable buffer behave as structuredClone's, and the buffer stays as it was", () => {
  const View = fc.constantFrom(Uint8Array, Uint32Array, DataView);
  const words = fc.nat(3);
  fc.assert(
    fc.property(
      View,
      words,
      words,
      fc.option(words, { nil: undefined }),
      fc.nat(5),
      (View, start, rest, length, room) => {
        const size = 4 * (start + rest);
        const buffer = new ArrayBuffer(size, { maxByteLength: size + room });
        new Uint8Array(buffer).fill(9);
        fc.pre((length ?? 0) * (View.BYTES_PER_ELEMENT ?? 1) <= 4 * rest);
        const view = new View(buffer, 4 * start, length);
        const lengths = (view) =>
          times(size + room + 1, (size) => {
            view.buffer.resize(size);
            try {
              return view.byteLength;
            } catch {
              return "out of bounds";
            }
          });
        assert.deepEqual(lengths(copy(view)), lengths(structuredClone(view)));
        assert.deepEqual(new Uint8Array(buffer), new Uint8Array(size).fill(9));
      },
    ),
    { seed: 1, numRuns: 500 },
  );
  const buffer = new ArrayBuffer(8, { maxByteLength: 8 });
  const view = new Uint8Array(buffer, 0, 8);
  buffer.resize(4);
  assert.throws(
    () => copy({ view }),
    /value\.view, .* lies outside its buffer/,
  );
});
