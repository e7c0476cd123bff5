import type { Waiter, WaiterIndex } from "./wait_queue.ts";

/**
 * A semaphore's waiters, each keyed by how many permits it asks for. Finds the oldest waiter whose
 * request can be met, in logarithmic time however many older requests are too large.
 */
export class PermitRequests implements WaiterIndex {
  readonly #available: () => number;
  /** Each waiter's leaf, oldest first. */
  readonly #leaves = new Map<Waiter, number>();
  /** The waiter of each leaf that has been used. */
  #waiters: (Waiter | undefined)[] = [];
  #leafCount = 0;
  /** A binary tree with its root at 1. Each node holds the smallest request among its leaves. */
  #least: number[] = [];

  constructor(available: () => number) {
    this.#available = available;
  }

  add(waiter: Waiter): void {
    if (this.#waiters.length === this.#leafCount) this.#rebuild();
    const leaf = this.#waiters.push(waiter) - 1;
    this.#leaves.set(waiter, leaf);
    this.#set(leaf, waiter.operation.key as number);
  }

  delete(waiter: Waiter): void {
    const leaf = this.#leaves.get(waiter)!;
    this.#leaves.delete(waiter);
    this.#waiters[leaf] = undefined;
    this.#set(leaf, Infinity);
  }

  *ready(): Iterable<Waiter> {
    for (
      let permits = this.#available();
      permits >= this.#least[1]!;
      permits = this.#available()
    ) {
      let node = 1;
      while (node < this.#leafCount) {
        node = 2 * node + (this.#least[2 * node]! <= permits ? 0 : 1);
      }
      yield this.#waiters[node - this.#leafCount]!;
    }
  }

  #set(leaf: number, permits: number): void {
    const least = this.#least;
    for (let node = this.#leafCount + leaf; node > 0; node >>= 1) {
      least[node] = permits;
      if (node > 1 && least[node ^ 1]! < permits) permits = least[node ^ 1]!;
    }
  }

  /** Closes the gaps, and leaves at least half of the leaves free. */
  #rebuild(): void {
    this.#leafCount = 16;
    while (this.#leafCount < 2 * this.#leaves.size) this.#leafCount *= 2;
    this.#least = new Array(2 * this.#leafCount).fill(Infinity);
    this.#waiters = [];
    for (const waiter of this.#leaves.keys()) this.add(waiter);
  }
}
