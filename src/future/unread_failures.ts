// A failure that no one reads is reported once: when its future is collected,
// or when the program ends.

import type { Future } from "../task/types.ts";
import type { JobOwner } from "./job_owner.ts";

interface Failure {
  readonly error: unknown;
  readonly owner: JobOwner;
  readonly future: WeakRef<Future<unknown>>;
}

const unread = new Set<Failure>();
const failureOf = new WeakMap<Future<unknown>, Failure>();
let registry: FinalizationRegistry<Failure> | undefined;

/** Starts watching a future that has failed with no one waiting for it. */
export function trackUnread(
  future: Future<unknown>,
  error: unknown,
  owner: JobOwner,
): void {
  if (!registry) {
    registry = new FinalizationRegistry(report);
    addEventListener("unload", () => unread.forEach(report));
  }
  const failure = { error, owner, future: new WeakRef(future) };
  unread.add(failure);
  failureOf.set(future, failure);
  registry.register(future, failure, failure);
}

/** Stops watching a future, because its failure has reached someone. */
export function markRead(future: Future<unknown>): void {
  const failure = failureOf.get(future);
  if (failure && unread.delete(failure)) registry?.unregister(failure);
}

function report(failure: Failure): void {
  if (unread.delete(failure)) {
    failure.owner.report(failure.error, failure.future.deref());
  }
}
