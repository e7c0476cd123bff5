import { LinkedQueue } from "../base/linked_queue.ts";
import { afterTurn } from "../time/event_loop.ts";

interface Waiter {
  resolve(): void;
  reject(error: unknown): void;
}

/**
 * The callers of `whenReady()`, first come first served. Each one that is let
 * through has a place kept for it until someone submits or the event loop
 * turns, so that two of them are never sent to the same place.
 */
export class RoomWaiters {
  readonly #waiters = new LinkedQueue<Waiter>();
  readonly #room: () => number;
  #promised = 0;
  #stopExpiry: (() => void) | undefined;

  /** `room` tells how many submits the pool would accept now. */
  constructor(room: () => number) {
    this.#room = room;
  }

  get size(): number {
    return this.#waiters.size;
  }

  /** Whether a newcomer could submit without taking anyone's place. */
  get isOpen(): boolean {
    return this.#waiters.size === 0 && this.#room() > this.#promised;
  }

  /** Returns the function that leaves the line. */
  join(resolve: () => void, reject: (error: unknown) => void): () => void {
    const node = this.#waiters.push({ resolve, reject });
    this.advance();
    return () => this.#waiters.remove(node);
  }

  submitted(): void {
    if (this.#promised > 0) this.#promised--;
  }

  /** Lets through as many as there is room for. */
  advance(): void {
    while (this.#waiters.size > 0 && this.#room() > this.#promised) {
      this.#promised++;
      this.#stopExpiry ??= afterTurn(this.#expire);
      this.#waiters.shift()!.resolve();
    }
  }

  close(makeError: () => Error): void {
    this.#stopExpiry?.();
    for (const waiter of this.#waiters.toArray()) waiter.reject(makeError());
  }

  readonly #expire = (): void => {
    this.#stopExpiry = undefined;
    this.#promised = 0;
    this.advance();
  };
}
