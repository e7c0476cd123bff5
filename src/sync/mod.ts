// A worker imports this file before it decodes an argument that holds one of
// these, so nothing here may import a pool, a thread or a future.

export { AtomicBoolean } from "./atomic/atomic_boolean.ts";
export { AtomicInteger } from "./atomic/atomic_integer.ts";
export { AtomicLong } from "./atomic/atomic_long.ts";
export type { AtomicNumber } from "./atomic/atomic_number.ts";
export { LongAdder } from "./atomic/long_adder.ts";
export { CountDownLatch } from "./count_down_latch.ts";
