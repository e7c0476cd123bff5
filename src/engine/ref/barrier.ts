import { Heap } from "../../base/heap.ts";
import { advance, type Stepper } from "./cascade.ts";
import { byOrder, type Ordered } from "./order.ts";
import type { Truce } from "./truce.ts";

/** What holds a barrier closed. */
export interface Holder extends Ordered {
  /** Where it waits for a reservation, or where one of its uses may. */
  readonly waitsFor?: Barrier | undefined;
  /** A reservation has one once it is admitted. */
  readonly truce?: Truce | undefined;
  /** Fails it, if it is a task. */
  readonly fail?: ((error: Error) => void) | undefined;
}

/** What waits at a barrier. */
export interface Waiter extends Ordered {
  /** No older holder is left. */
  wake(): void;
}

/** Keeps a use waiting for as long as something older holds it closed. Waiters are woken oldest first. */
export class Barrier implements Stepper {
  readonly #holders = new Heap<Holder>(byOrder);
  readonly #waiters = new Heap<Waiter>(byOrder);
  #isLifted = false;

  get isEmpty(): boolean {
    return this.#holders.size + this.#waiters.size === 0;
  }

  get oldestHolder(): Holder | undefined {
    return this.#isLifted ? undefined : this.#holders.first()?.item;
  }

  /** Whether a newcomer has to wait. It does not overtake a waiter that is about to be woken. */
  blocks(order: number): boolean {
    return this.#isHeldAgainst(order) ||
      (this.#waiters.first()?.item?.order ?? Infinity) < order;
  }

  /** Closes it to all that are newer than `holder`, until the returned function is called. */
  close(holder: Holder): () => void {
    const node = this.#holders.add(holder);
    return () => {
      this.#holders.delete(node);
      if (this.#waiters.size > 0) advance(this);
    };
  }

  /** Returns the function that ends the wait early. */
  wait(waiter: Waiter): () => void {
    const node = this.#waiters.add(waiter);
    return () => this.#waiters.delete(node);
  }

  /** Opens it for good. */
  lift(): void {
    this.#isLifted = true;
    advance(this);
  }

  step(): boolean {
    const node = this.#waiters.first();
    const waiter = node?.item;
    if (!waiter || this.#isHeldAgainst(waiter.order)) return false;
    this.#waiters.delete(node);
    waiter.wake();
    return true;
  }

  #isHeldAgainst(order: number): boolean {
    return (this.oldestHolder?.order ?? Infinity) < order;
  }
}
