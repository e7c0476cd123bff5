// The real protocol code, loaded while `Atomics` is the model's. Nothing that a
// model test imports may have loaded `src/base/atomics.ts` before.

import { atomics } from "./machine.ts";

const real = globalThis.Atomics;
// Looked up at each call, so that a mutant can replace one.
globalThis.Atomics = new Proxy({}, {
  get: (_, name) => (...args) => atomics[name](...args),
});
await import("../../../../src/base/atomics.ts");
globalThis.Atomics = real;

export const { AWAKE, WakeSignal, DOZING, PARKED } = await import(
  "../../../../src/thread/worker/protocol/wake_signal.ts"
);
export const { pack } = await import("../../../../src/codec/pack.ts");
export const layout = await import(
  "../../../../src/thread/worker/protocol/layout.ts"
);
export const { OutboxReader, outboxWords, OutboxWriter } = await import(
  "../../../../src/thread/worker/protocol/outbox.ts"
);
export const ring = await import(
  "../../../../src/thread/worker/protocol/task_ring.ts"
);
export const { Waker } = await import("../../../../src/thread/worker/waker.ts");
export const { WorkSource } = await import(
  "../../../../src/thread/worker/inside/work_source.ts"
);
export const { Deque, Victim } = await import(
  "../../../../src/fork_join/stealing/deque.ts"
);
export const messages = await import("../../../../src/task/messages.ts");
