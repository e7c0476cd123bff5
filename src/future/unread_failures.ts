// A failure that no one reads is reported once: when its future is collected,
// or when the program ends.

import { runtime } from "../platform/mod.ts";
import type { Future } from "../task/types.ts";
import type { JobOwner } from "./job_owner.ts";

interface Failure {
  readonly error: unknown;
  readonly owner: JobOwner;
  readonly future: WeakRef<Future<unknown>>;
}

const unread = new Set<Failure>();
const failureOf = new WeakMap<Future<unknown>, Failure>();
/**
 * The unread failures since the last collection. Their frames are dropped only at the next
 * collection, because that is slow and most failures have been read by then.
 */
const recent = new Set<Failure>();
let awaitsCollection = false;
const afterCollection = new FinalizationRegistry<void>(() => {
  awaitsCollection = false;
  for (const { error } of recent) dropFrames(error);
  recent.clear();
});
let registry: FinalizationRegistry<Failure> | undefined;

/** Starts watching a future that has failed with no one waiting for it. */
export function trackUnread(
  future: Future<unknown>,
  error: unknown,
  owner: JobOwner,
): void {
  if (!registry) {
    registry = new FinalizationRegistry(report);
    runtime.onUnload(() => unread.forEach(report));
  }
  const failure = { error, owner, future: new WeakRef(future) };
  unread.add(failure);
  failureOf.set(future, failure);
  registry.register(future, failure, failure);
  recent.add(failure);
  if (!awaitsCollection) afterCollection.register({});
  awaitsCollection = true;
}

/** Stops watching a future, because its failure has reached someone. */
export function markRead(future: Future<unknown>): void {
  const failure = failureOf.get(future);
  if (!failure || !unread.delete(failure)) return;
  recent.delete(failure);
  registry?.unregister(failure);
}

/** Who would report the future's failure, if that is unread. */
export function ownerOfUnread(future: Future<unknown>): JobOwner | undefined {
  const failure = failureOf.get(future);
  return failure && unread.has(failure) ? failure.owner : undefined;
}

/** How many objects of one thrown value are searched for errors. */
const MAX_SEARCHED = 64;

/**
 * An error holds the function and `this` of each frame of its stack. Those objects can refer to the
 * error's future, which would then never be collected. This function keeps only the stack's text.
 */
function dropFrames(thrown: unknown): void {
  const found = new Set([thrown]);
  for (const value of found) {
    if (typeof value !== "object" || !value || ArrayBuffer.isView(value)) {
      continue;
    }
    try {
      if (
        value instanceof Error &&
        Object.getOwnPropertyDescriptor(value, "stack")?.set
      ) {
        const { stack } = value;
        // `trackUnread` is not on the stack, so this captures no frame. The empty stack is then
        // read, because Deno keeps the frames that it last formatted.
        Error.captureStackTrace(value, trackUnread);
        void value.stack;
        value.stack = stack!;
      }
      const parts = Array.isArray(value) ? value.slice(0, MAX_SEARCHED) : value;
      for (const key of Object.getOwnPropertyNames(parts)) {
        if (found.size === MAX_SEARCHED) break;
        const part = Object.getOwnPropertyDescriptor(parts, key)!.value;
        if (typeof part === "object") found.add(part);
      }
    } catch {
      // A getter or a proxy threw. The failure is still reported when the program ends.
    }
  }
}

function report(failure: Failure): void {
  if (unread.delete(failure)) {
    failure.owner.report(failure.error, failure.future.deref());
  }
}
