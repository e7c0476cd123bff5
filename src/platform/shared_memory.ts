const { ArrayBuffer, Math } = globalThis;

/** False on a page that is not cross-origin isolated. */
export const HAS_SHARED_MEMORY: boolean = "SharedArrayBuffer" in globalThis;

/**
 * The error for what needs shared memory, on a page that has none. `action` completes "Cannot …".
 */
export function noSharedMemory(action: string): TypeError {
  return new TypeError(
    `Cannot ${action}: this page has no shared memory, because it is not cross-origin isolated. ` +
      'Serve it with "Cross-Origin-Opener-Policy: same-origin" and "Cross-Origin-Embedder-Policy: require-corp"',
  );
}

/** The global class. Without shared memory, it has no instances and its constructor says why. */
export const SharedBuffer: SharedArrayBufferConstructor =
  globalThis.SharedArrayBuffer ??
    class {
      constructor() {
        throw noSharedMemory(
          "use locks, atomics, shared collections or work stealing",
        );
      }
    } as unknown as SharedArrayBufferConstructor;

const STEP_BYTES = 16 * 2 ** 20;
const MAX_BYTES = 2 ** 30;

let uncounted = 0;

// V8 does not count a `SharedArrayBuffer` towards starting a collection, so a
// thread that allocates little would keep every one that it has ever been sent.

/**
 * If `value` is a shared buffer that may soon be garbage, allocates as much ordinary memory, which
 * V8 does count.
 */
export function noteShared(value: unknown): void {
  if (!(value instanceof SharedBuffer)) return;
  uncounted += value.byteLength;
  if (uncounted < STEP_BYTES) return;
  // This buffer's pages are never touched, so it takes addresses and no memory.
  new ArrayBuffer(Math.min(uncounted, MAX_BYTES));
  uncounted = 0;
}
