// What the threads of every contender run. Each function takes one argument,
// because piscina and poolifier pass no more.

export interface Order {
  id: number;
  item: string;
  price: number;
  count: number;
  paid: boolean;
}

export function increment(n: number): number {
  return n + 1;
}

export function bill({ id, item, price, count }: Order) {
  return { id, item, total: price * count };
}

export function echo<T>(value: T): T {
  return value;
}

export function fail(n: number): never {
  throw new RangeError(`No item ${n}`);
}

export function addToCell(cells: Int32Array<SharedArrayBuffer>): void {
  Atomics.add(cells, 0, 1);
}

export function addToCounter(counter: { incrementAndGet(): number }): void {
  counter.incrementAndGet();
}

/** Takes time in proportion to `steps`, and touches no memory. */
export function spin(steps: number): number {
  let state = steps | 1;
  for (let step = 0; step < steps; step++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
  }
  return state >>> 8;
}

/** Leaves a mark at both ends, to show that the bytes made the whole trip. */
export function stamp(buffer: ArrayBuffer): ArrayBuffer {
  const bytes = new Uint8Array(buffer);
  bytes[0]!++;
  bytes[bytes.length - 1]!++;
  return buffer;
}

/** Counts itself in `gate[1]`, and keeps its thread until `gate[0]` is set. */
export function hold(gate: Int32Array<SharedArrayBuffer>): void {
  Atomics.add(gate, 1, 1);
  Atomics.wait(gate, 0, 0);
}

const never = new Int32Array(new SharedArrayBuffer(4));

/** Holds its thread for `ms` without using a core, and returns `value`. */
export function nap<T>({ ms, value }: { ms: number; value: T }): T {
  Atomics.wait(never, 0, 0, ms);
  return value;
}
