/** The callbacks behind the one listener that we keep on a signal. */
class Subscribers extends Set<() => void> {
  /**
   * Newest first: tasks that still wait then leave their queue before the
   * running ones are interrupted and free a thread for them.
   */
  handleEvent(): void {
    for (const callback of [...this].reverse()) {
      if (this.delete(callback)) callback();
    }
  }
}

const subscribersOf = new WeakMap<AbortSignal, Subscribers>();

/**
 * Calls `callback`, which must not throw, when `signal` aborts. Returns the
 * function that unsubscribes.
 *
 * All callbacks share one listener, because `addEventListener` scans those that
 * a signal already has: 50,000 tasks on one signal would take quadratic time.
 */
export function onAbort(signal: AbortSignal, callback: () => void): () => void {
  let subscribers = subscribersOf.get(signal);
  if (!subscribers) {
    subscribers = new Subscribers();
    subscribersOf.set(signal, subscribers);
  }
  if (subscribers.size === 0) {
    signal.addEventListener("abort", subscribers, { once: true });
  }
  subscribers.add(callback);
  return () => {
    if (subscribers.delete(callback) && subscribers.size === 0) {
      signal.removeEventListener("abort", subscribers);
    }
  };
}

/**
 * A signal's reason, for passing on. It bypasses the `reason` getter of a task's signal, which
 * would mark the task's interrupt as delivered.
 */
export function reasonOf(signal: AbortSignal): unknown {
  return Reflect.get(AbortSignal.prototype, "reason", signal);
}
