import { Heap } from "../../base/heap.ts";
import { advance, type Stepper } from "./cascade.ts";
import { byOrder, type Ordered } from "./order.ts";
import type { Truce } from "./truce.ts";

/** What holds a barrier closed. */
export interface Holder extends Ordered {
  /**
   * The barrier at which this holder waits for a reservation. If the holder is itself a
   * reservation, this is the barrier that the reservation's uses close while they wait for another.
   */
  readonly waitsFor?: Barrier | undefined;
  /** Set if the holder is a reservation that has been admitted. */
  readonly truce?: Truce | undefined;
  /** Fails the holder's task, to break a circle of waits. Absent if the holder is not a task. */
  readonly fail?: ((error: Error) => void) | undefined;
}

/** What waits at a barrier. */
export interface Waiter extends Ordered {
  /** Called when no holder that is older than this waiter is left. */
  wake(): void;
}

/**
 * Keeps a use waiting for as long as an older holder has the barrier closed. Waiters are woken
 * oldest first.
 */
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

  /**
   * Whether a use of this order has to wait. It also waits behind an older waiter that is about to
   * be woken, so that it cannot overtake that waiter.
   */
  blocks(order: number): boolean {
    return this.#isHeldAgainst(order) ||
      (this.#waiters.first()?.item?.order ?? Infinity) < order;
  }

  /** Stops every use that is newer than `holder`, until the returned function is called. */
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

  /** Opens the barrier for good, whatever holders it has. */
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
