// The values that stay on a thread, and the tasks that the host runs on them.

import { runningTask } from "../base/realm.ts";
import { decode, encode, type Encoded } from "../codec/encoded.ts";
import { is, nodeProcess } from "../platform/mod.ts";
import { realClock } from "../time/clock.ts";
import { wait } from "../time/wait.ts";
import type { Context } from "./context.ts";

const { Map, Math, Object, Set, WeakMap, WeakSet } = globalThis;

/** The URL by which a task names this module. */
export const REF_VALUES_URL = "executors:ref_values";

/**
 * How long all the remaining values together may take, once their disposal has been interrupted.
 */
const LATE_DISPOSAL_MS = 500;

/** A kept value, and the thread that made it. Virtual threads share this table. */
interface Kept {
  readonly value: unknown;
  readonly threadName: string;
}

/** A shared value. `arriving` is set until the value has reached this thread. */
interface Shared {
  value?: unknown;
  /** Some of the value's buffers. Freezing cannot stop a task from detaching a buffer. */
  buffers?: ArrayBuffer[];
  arriving?: Promise<void> | undefined;
}

export const keptValues: Map<number, Kept> = new Map();
/**
 * How many entries of `keptValues` hold each object, because a task may return an object that is
 * kept already.
 */
const holderCounts = new WeakMap<object, number>();
/** By the id of a value that is being made, the run whose result is to be kept. */
export const makers: Map<number, object> = new Map();
export const sharedValues: Map<number, Shared> = new Map();

/** Loads the classes of locks and the like. A thread's program sets `load`, and so does a host. */
export const shareableLoader: { load?: () => Promise<unknown> } = {};

/** Decodes a value, loading what that needs. The array keeps a thenable from being awaited. */
export async function decodeWhenReady(encoded: Encoded): Promise<[unknown]> {
  if (encoded.hasShareables) await shareableLoader.load?.();
  return [decode(encoded)];
}

/** The buffers of shared values. A task that lists one for transfer has it copied. */
export const sharedBuffers: WeakSet<object> = new WeakSet();

/** Freezes the plain objects and arrays in a value, because every task of the thread gets the same ones. Returns its buffers. */
export function protect(root: unknown): ArrayBuffer[] {
  const buffers: ArrayBuffer[] = [];
  const seen = new Set([root]);
  // A set's iterator reaches what is added meanwhile.
  for (const value of seen) {
    if (typeof value !== "object" || value === null) continue;
    if (ArrayBuffer.isView(value)) {
      seen.add(value.buffer);
      continue;
    }
    if (is.isArrayBuffer(value)) buffers.push(value);
    const prototype = Object.getPrototypeOf(value);
    if (prototype === Object.prototype || prototype === Array.prototype) {
      Object.freeze(value);
    }
    const isCollection = value instanceof Map || value instanceof Set;
    const parts = isCollection
      ? [...value.keys(), ...value.values()]
      : Object.values(value);
    for (const part of parts) if (typeof part === "object") seen.add(part);
  }
  for (const buffer of buffers) sharedBuffers.add(buffer);
  return buffers;
}

function countHolders(value: unknown, change: number): void {
  if (Object(value) !== value) return;
  const count = (holderCounts.get(value as object) ?? 0) + change;
  holderCounts.set(value as object, count);
}

export function keepValue(id: number, kept: Kept): void {
  keptValues.set(id, kept);
  countHolders(kept.value, 1);
}

/** Does nothing to an object that is still kept. */
export async function disposeValue(value: unknown): Promise<void> {
  if (holderCounts.get(value as object)) return;
  const disposable = value as Partial<Disposable & AsyncDisposable> | undefined;
  await (disposable?.[Symbol.asyncDispose] ?? disposable?.[Symbol.dispose])
    ?.call(value);
}

function until(deadline: number, disposing: Promise<void>): Promise<void> {
  const timeout = Math.max(1, deadline - realClock.now());
  return wait(
    "dispose kept value",
    realClock,
    { timeout },
    (resolve, reject) => {
      disposing.then(resolve, reject);
    },
  );
}

/** What the host can have any thread do. */
export interface RealmTasks {
  callMethod(object: unknown, name: string, ...args: unknown[]): unknown;
  encodeValue(value: unknown): Encoded;
  encodeKept(id: number): Encoded;
  forgetShared(...ids: number[]): void;
  disposeKept(ids: number[]): Promise<void>;
  memoryMb(): number;
  emptySetup(): void;
}

export const tasks: RealmTasks = {
  callMethod(object: unknown, name: string, ...args: unknown[]): unknown {
    const method = (object as Record<string, unknown> | undefined)?.[name];
    if (typeof method === "function") return method.apply(object, args);
    throw new TypeError(
      `Cannot call method: the kept value has no method named "${name}"`,
    );
  },

  encodeValue: (value: unknown): Encoded => encode(value, "copy kept value"),

  encodeKept: (id: number): Encoded =>
    tasks.encodeValue(keptValues.get(id)!.value),

  forgetShared(...ids: number[]): void {
    for (const id of ids) sharedValues.delete(id);
  },

  /** Disposes each of these values that is still here, the newest first, and then throws the first failure. */
  async disposeKept(ids: number[]): Promise<void> {
    const errors: unknown[] = [];
    const context = runningTask() as Context | undefined;
    // See `HomeJob.callerKey`.
    if (context) context.refsKey ??= ids[0];
    let deadline: number | undefined;
    for (const id of ids.toReversed()) {
      const kept = keptValues.get(id);
      keptValues.delete(id);
      countHolders(kept?.value, -1);
      makers.delete(id);
      try {
        // An interrupt ends one wait only, and a closing pool must not wait for the others.
        if (context?.signal.aborted) {
          deadline ??= realClock.now() + LATE_DISPOSAL_MS;
        }
        const disposing = disposeValue(kept?.value);
        await (deadline === undefined ? disposing : until(deadline, disposing));
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 1) {
      throw new AggregateError(errors, "Kept values failed to be disposed");
    }
    if (errors.length > 0) throw errors[0];
  },

  /** How much the thread's heap and buffers take, in megabytes. */
  memoryMb(): number {
    const { heapUsed, external } = nodeProcess().memoryUsage();
    return (heapUsed + external) / 2 ** 20;
  },

  /** Does nothing. The end of this task tells the host that the thread has started. */
  emptySetup(): void {},
};
