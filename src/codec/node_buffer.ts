// Node.js's `Buffer`. The first use of the global loads it, which takes about a
// millisecond and can run pending microtasks, so nothing here does that early.

const { Reflect, Uint8Array, queueMicrotask } = globalThis;

interface BufferClass {
  new (): Uint8Array;
  readonly prototype: { ucs2Slice?: Utf16Decoder };
}
type Utf16Decoder = (this: Uint8Array, start: number, end: number) => string;

let loaded: BufferClass | undefined;
let isLoading = false;

function load(): BufferClass {
  return loaded ??= Reflect.get(globalThis, "Buffer") as never as BufferClass;
}

export function isNodeBuffer(view: ArrayBufferView): boolean {
  return "utf8Slice" in view && view instanceof Uint8Array;
}

export function newNodeBuffer(
  buffer: ArrayBufferLike,
  offset: number,
  length: number | undefined,
): Uint8Array {
  // `Buffer.from` would fix the length of a view that follows the size of its buffer.
  return Reflect.construct(Uint8Array, [buffer, offset, length], load());
}

/**
 * `Buffer`'s decoder of UTF-16, which takes 0.1 ns a code unit where any other
 * takes 3. It is there from the microtask after the first call.
 */
export function utf16Decoder(): Utf16Decoder | undefined {
  if (!loaded && !isLoading) {
    isLoading = true;
    queueMicrotask(load);
  }
  return loaded?.prototype.ucs2Slice;
}
