// Follows the state of every future that the program has been given.

export class Futures {
  #history;
  /** By entry of the history, its future, until `drop`. */
  #live = new Map();

  constructor(history) {
    this.#history = history;
  }

  get areDone() {
    return this.#history.futures.every(({ outcome }) => outcome);
  }

  /** Returns the history's entry, which gets an `outcome` once the future has settled. */
  follow(future, label, task) {
    const known = this.entryOf(future);
    if (known) return known;
    const entry = { label, task, wasDone: false, outcome: undefined };
    this.#history.futures.push(entry);
    this.#live.set(entry, future);
    if (task) task.future = entry;
    return entry;
  }

  entryOf(future) {
    for (const [entry, other] of this.#live) if (other === future) return entry;
  }

  /** Looks at each future. Unlike reading a result, this leaves a failure unread. */
  look() {
    for (const [entry, future] of this.#live) {
      const { state } = future;
      const isChanged = entry.outcome
        ? state !== entry.outcome.state
        : entry.wasDone && state === "NEW";
      if (isChanged) {
        const law = "A future that is done stays done";
        this.#history.find(2, law, `${entry.label} is now ${state}`);
      }
      entry.wasDone = state !== "NEW";
      if (entry.wasDone && state !== "COMPLETING") {
        entry.outcome ??= { state, text: `${future}` };
      }
    }
  }

  isDone(entry) {
    return !!entry.outcome || this.#live.get(entry).isDone();
  }

  mustBeDone(entry, reason) {
    if (!this.isDone(entry)) {
      const law = "A cancel or an abort settles the future";
      this.#history.find(2, law, `${entry.label} is pending, though ${reason}`);
    }
    this.look();
  }

  /** Lets go of those that have settled. */
  drop() {
    for (const entry of this.#live.keys()) {
      if (entry.outcome) this.#live.delete(entry);
    }
  }
}
