import { LinkedQueue } from "../base/linked_queue.ts";
import { afterTurn } from "../time/event_loop.ts";

interface Waiter {
  resolve(): void;
  reject(error: unknown): void;
}

/** The queue whose room is awaited. */
export interface Room {
  /** How many submits its executor would accept now. */
  readonly room: number;
  /**
   * Whether the queue has tasks, and all of them wait for a kept value that another task has yet to
   * make, or to let go of.
   */
  readonly isStuck: boolean;
}

/**
 * The callers of `whenReady()`, first come first served. Each caller that is let through has a
 * place set aside for it until someone submits or the event loop turns, so that two of them are
 * never sent to the same place.
 *
 * A queue that is stuck may be waiting for the very task that waits for room. So the
 * tasks that exist already may then exceed the queue's bound: those of a `map`, and those
 * that a rejection handler is holding.
 */
export class RoomWaiters {
  readonly #waiters = new LinkedQueue<Waiter>();
  /** The waiters that are let through when the queue is stuck. */
  readonly #passing = new Set<() => void>();
  readonly #queue: Room;
  #promised = 0;
  #hasPass = false;
  #stopExpiry: (() => void) | undefined;

  constructor(queue: Room) {
    this.#queue = queue;
  }

  get size(): number {
    return this.#waiters.size;
  }

  /** Whether a newcomer could submit without taking anyone's place. */
  get isOpen(): boolean {
    return this.#waiters.size === 0 && this.#queue.room > this.#promised;
  }

  /** Whether the next submit may exceed the queue's bound. */
  get hasPass(): boolean {
    return this.#hasPass;
  }

  /**
   * Whether a task of a `map` may be submitted now. `waited` says that the map has just been let
   * through.
   */
  admitsMap(waited: boolean): boolean {
    if (waited ? this.#queue.room > 0 : this.isOpen) return true;
    return this.#givePassIfStuck();
  }

  /** Returns the function that leaves the line. */
  join(waiter: Waiter, mayPass: boolean): () => void {
    const node = this.#waiters.push(waiter);
    if (mayPass) this.#passing.add(waiter.resolve);
    this.advance();
    return () => {
      this.#waiters.remove(node);
      this.#passing.delete(waiter.resolve);
    };
  }

  submitted(): void {
    this.#hasPass = false;
    if (this.#promised > 0) this.#promised--;
  }

  /** Lets through as many waiters as there is room for. */
  advance(): void {
    while (this.#waiters.size > 0 && this.#queue.room > this.#promised) {
      this.#promised++;
      this.#stopExpiry ??= afterTurn(this.#expire);
      this.#waiters.shift()!.resolve();
    }
    if (this.#passing.size === 0 || !this.#givePassIfStuck()) return;
    for (const resolve of [...this.#passing]) resolve();
  }

  close(makeError: () => Error): void {
    this.#stopExpiry?.();
    for (const waiter of this.#waiters.toArray()) waiter.reject(makeError());
  }

  #givePassIfStuck(): boolean {
    this.#hasPass = this.#queue.isStuck;
    if (this.#hasPass) this.#stopExpiry ??= afterTurn(this.#expire);
    return this.#hasPass;
  }

  readonly #expire = (): void => {
    this.#stopExpiry = undefined;
    this.#promised = 0;
    this.#hasPass = false;
    this.advance();
  };
}
