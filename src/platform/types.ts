// Global types that a program for Node.js may lack. Each is the global one
// wherever that exists.

/** @internal */
export type MessagePort = InstanceType<typeof MessageChannel>["port1"];

/**
 * What the runtime can transfer to another thread.
 * @internal
 */
export type Transferable = ItemOf<Parameters<MessagePort["postMessage"]>[1]>;

/** @internal */
type ItemOf<List> = List extends readonly (infer Item)[] ? Item
  : List extends { transfer?: readonly (infer Item)[] | undefined } ? Item
  : never;

/**
 * `Temporal.Instant`.
 * @internal
 */
export type Instant = typeof globalThis extends
  { Temporal: { Instant: { prototype: infer Type } } } ? Type : never;

/**
 * `Temporal.DurationLike`.
 * @internal
 */
export type DurationLike = typeof globalThis extends {
  Temporal: { Duration: { from(item: infer Type, ...rest: never): unknown } };
} ? Type
  : Partial<
    Record<
      | "weeks"
      | "days"
      | "hours"
      | "minutes"
      | "seconds"
      | "milliseconds"
      | "microseconds"
      | "nanoseconds",
      number | undefined
    >
  >;
