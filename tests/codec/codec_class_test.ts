import assert from "node:assert/strict";
import * as fc from "fast-check";
import { registerClass } from "../../mod.ts";
import { pack, packThrown } from "../../src/codec/pack.ts";
import { Packet } from "../../src/codec/packet.ts";
import { copy, graph, NAMES, PADDING, shape } from "./codec_values.ts";

class Box {
  constructor(content) {
    this.content = content;
  }
}
class Safe {
  #content;
  constructor(content) {
    this.#content = content;
  }
  get content() {
    return this.#content;
  }
  set content(content) {
    this.#content = content;
  }
}
class Rebuilt extends Box {}
registerClass(Box);
registerClass(Safe, {
  encode: (safe) => safe.content,
  decode: (content) => new Safe(content),
});
registerClass(Rebuilt, { decode: ({ content }) => new Rebuilt(content) });

/** Opens the value as a side would that knows the class by another name. */
function openRenamed(packet, from, to) {
  const bytes = Buffer.from(packet.bytes);
  bytes.write(to, bytes.indexOf(from));
  return Packet.fromBytes(bytes).open();
}

Deno.test("an instance keeps its class, its identity and whatever it holds", () => {
  const Class = fc.constantFrom(Box, Safe, Rebuilt);
  fc.assert(
    fc.property(
      Class,
      graph,
      fc.constantFrom("", PADDING),
      (Class, content, padding) => {
        const instance = new Class(content);
        const [, first, again, inner] = copy([
          padding,
          instance,
          instance,
          content,
        ]);
        assert(
          first.constructor === Class && first === again &&
            first.content === inner,
        );
        assert.deepEqual(shape(inner), shape(structuredClone(content)));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("no constructor or setter runs, and cycles hold", () => {
  class Guarded {
    set self(_) {
      assert.fail("the setter ran");
    }
  }
  registerClass(Guarded);
  const value = new Guarded();
  Object.defineProperty(value, "self", { value, enumerable: true });
  const copied = copy(value);
  assert(copied instanceof Guarded && copied.self === copied);
});

Deno.test("a subclass arrives as the nearest registered class", () => {
  class Unknown extends Box {}
  class Known extends Unknown {}
  registerClass(Known);
  const copies = copy([new Unknown(1), new Known(2)]);
  assert.deepEqual(copies, [new Box(1), new Known(2)]);
});

Deno.test("a subclass of a built-in keeps its contents and its fields", () => {
  const bases = [
    [Map, [[1, 2]]],
    [Set, [1]],
    [Array, 2],
    [Date, 5],
    [RegExp, "a"],
    [Float32Array, [1, 2]],
    [String, "ab"],
  ];
  for (const [Base, argument] of bases) {
    class Sub extends Base {
      field = this;
    }
    registerClass(Sub, { name: `Sub${Base.name}` });
    const copied = copy(new Sub(argument));
    assert.deepEqual(copied, new Sub(argument));
    assert.equal(copied.field, copied);
  }
});

Deno.test("an error keeps its class, stack, cause and fields", () => {
  class HttpError extends RangeError {
    status = 404;
    retry = () => {};
    get code() {
      return `E${this.status}`;
    }
  }
  registerClass(HttpError);
  const error = new HttpError("gone", { cause: new Box(1) });
  const packet = packThrown(error, true);
  const copied = packet.open();
  assert(copied instanceof HttpError && Error.isError(copied));
  delete error.retry;
  assert.deepEqual(copied, error);
  assert.deepEqual([copied.stack, copied.code, packet.version], [
    error.stack,
    "E404",
    2,
  ]);
  assert.throws(
    () => openRenamed(packet, "HttpError", "LostError"),
    ({ message, cause }) =>
      /"LostError": its class is not registered/.test(message) &&
      cause.message === "gone",
  );
});

Deno.test("a class of the runtime can be given an encode", () => {
  class Link extends URL {}
  registerClass(Link, { encode: String, decode: (text) => new Link(text) });
  assert.equal(copy(new Link("file:///a")).pathname, "/a");
});

Deno.test("instances nest as deep as other values", () => {
  for (const Class of [Box, Safe]) {
    const nest = (length) =>
      Array.from({ length }).reduce((inner) => new Class(inner), 0);
    assert(copy(nest(10_000)) instanceof Class);
    assert.throws(() => copy(nest(10_001)), /at most 10000 levels/);
  }
});

Deno.test("a cycle through decode is refused with its path, and one around it holds", () => {
  for (const Class of [Safe, Rebuilt]) {
    const value = new Class();
    value.content = [value];
    assert.throws(
      () => copy({ value }),
      /value\.value(\.content)?\[0\], .*decode/,
    );
  }
  const parent = {};
  parent.child = new Safe(parent);
  const copied = copy(parent);
  assert.equal(copied.child.content, copied);
});

Deno.test("a decode that fails, or that only one side has, gives an error that names the class", () => {
  class Odd {}
  const refused = (decode, expected) => {
    registerClass(Odd, { decode });
    assert.throws(() => copy(new Odd()), expected);
  };
  refused(() => JSON.parse(""), /"Odd": its decode failed with SyntaxError/);
  refused((data) => data, /"Odd": its decode must return one, received {}/);
  assert.throws(
    () => openRenamed(pack(new Box(), NAMES), "Box", "Odd"),
    /"Odd": only one side/,
  );
});

Deno.test("a bad registration is refused, and the same one again is not", () => {
  registerClass(Box);
  for (
    const [args, expected] of [
      [[class Box {}], /another registered class.*"Box"/],
      [[Box, { name: "Crate" }], /must be "Box"/],
      [[class {}], /anonymous class/],
      [[() => {}], /must be a class/],
      [[undefined], /must be a class/],
      [[Map], /copied as itself/],
      [[class A {}, { encode: String }], /must come with a decode/],
      [[class A {}, { decode: 1 }], /decode must be a function/],
      [[class A {}, { nme: "A" }], /one of name, encode, decode/],
    ]
  ) assert.throws(() => registerClass(...args), expected);
  assert(copy(new Box()) instanceof Box);
});

Deno.test("a class replaces another only if both were given their name", () => {
  const define = (options) => {
    class Reloaded {}
    registerClass(Reloaded, options);
    return Reloaded;
  };
  const [Old, New] = [1, 2].map(() => define({ name: "tests.Reloaded" }));
  assert(copy(new Old()) instanceof New);
  assert(copy(new New()) instanceof New);
  define();
  assert.throws(define, /another registered class/);
  assert.throws(() => define({ name: "Reloaded" }), /another registered class/);
});
