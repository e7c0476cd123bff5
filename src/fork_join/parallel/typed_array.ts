import { wrongType } from "../../base/check.ts";
import { SharedBuffer } from "../../platform/shared_memory.ts";

/** A typed array whose elements are numbers. */
export type NumberArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | HalfFloatArray
  | Float32Array
  | Float64Array;

/** Any typed array. */
export type TypedArray = NumberArray | BigInt64Array | BigUint64Array;

/** The type of a typed array's elements. */
export type ElementOf<A extends TypedArray> = A extends NumberArray ? number
  : bigint;

/** Stands for every kind, in code that only moves and compares elements. */
export type View = Float64Array;

type ViewClass = Float64ArrayConstructor;

export function isTypedArray(value: unknown): value is View {
  return ArrayBuffer.isView(value) && !(value instanceof DataView);
}

export function checkTypedArray(
  action: string,
  array: unknown,
  orElse = "",
): asserts array is View {
  if (!isTypedArray(array)) {
    const requirement =
      `array must be a typed array, such as a Float64Array${orElse}`;
    throw wrongType(action, requirement, array);
  }
  if (array.length === 0 && (array.buffer as ArrayBuffer).detached) {
    throw wrongType(action, "array must not have been transferred", array);
  }
}

/** The built-in class, since a subclass such as `Buffer` may make `slice` a view. */
function classOf(view: View): ViewClass {
  return Reflect.get(globalThis, view[Symbol.toStringTag]);
}

/** A view of the elements from `from` up to `to`. */
export function partOf(view: View, from: number, to: number): View {
  const offset = view.byteOffset + from * view.BYTES_PER_ELEMENT;
  return new (classOf(view))(view.buffer, offset, to - from);
}

/** The elements in memory of their own. */
export function copyOf(view: View): View {
  return new (classOf(view))(view);
}

/** A view of the same kind, on new shared memory. */
export function sharedLike(view: View, length: number): View {
  const buffer = new SharedBuffer(length * view.BYTES_PER_ELEMENT);
  return new (classOf(view))(buffer);
}

export function isShared(view: View): boolean {
  return view.buffer instanceof SharedArrayBuffer;
}

export function sharedCopyOf(view: View): View {
  const shared = sharedLike(view, view.length);
  shared.set(view);
  return shared;
}

/** A copy of part of a typed or an ordinary array. */
export function sliceOf(
  items: ArrayLike<unknown>,
  from: number,
  to: number,
): View | unknown[] {
  if (isTypedArray(items)) return copyOf(partOf(items, from, to));
  // `slice` would call the constructor of a subclass.
  const list: unknown[] = [];
  for (let i = from; i < to; i++) list.push(items[i]);
  return list;
}

/**
 * `Float16Array`, which Node.js 22 and its types lack.
 * @internal
 */
export type HalfFloatArray = typeof globalThis extends
  { Float16Array: { prototype: infer Type } } ? Type : never;
