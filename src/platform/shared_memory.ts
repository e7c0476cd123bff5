// V8 does not count a `SharedArrayBuffer` towards starting a collection, so a
// thread that allocates little would keep every one that it has ever been sent.

const { ArrayBuffer, Math, SharedArrayBuffer } = globalThis;

const STEP_BYTES = 16 * 2 ** 20;
const MAX_BYTES = 2 ** 30;

let uncounted = 0;

/** If `value` is a shared buffer that may soon be garbage, has V8 count as much ordinary memory. */
export function noteShared(value: unknown): void {
  if (!(value instanceof SharedArrayBuffer)) return;
  uncounted += value.byteLength;
  if (uncounted < STEP_BYTES) return;
  // Its pages are never touched, so it takes addresses and no memory.
  new ArrayBuffer(Math.min(uncounted, MAX_BYTES));
  uncounted = 0;
}
