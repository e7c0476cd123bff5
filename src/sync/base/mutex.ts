import { compareExchange, load } from "../../transport/atomics.ts";
import { hasExited, threadTag } from "./memory.ts";
import { LINE_WORDS, WaitLine } from "./wait_line.ts";

/** How many words a mutex takes: its holder's tag, then its line. */
export const MUTEX_WORDS = 1 + LINE_WORDS;

/** Guards a synchronous stretch inside a collection. A thread holds it, and never across an `await`. */
export class Mutex {
  /** Woken whenever the mutex is left. */
  readonly line: WaitLine;
  readonly #words: Int32Array;
  readonly #at: number;

  constructor(words: Int32Array, at: number) {
    this.#words = words;
    this.#at = at;
    this.line = new WaitLine(words, at + 1);
  }

  tryEnter(): boolean {
    return !hasExited() && load(this.#words, this.#at) === 0 &&
      compareExchange(this.#words, this.#at, 0, threadTag()) === 0;
  }

  leave(): void {
    compareExchange(this.#words, this.#at, threadTag(), 0);
    this.line.wake();
  }

  /** If the ended thread was inside, takes its place, calls `repair`, and leaves. */
  recover(tag: number, repair?: () => void): void {
    if (compareExchange(this.#words, this.#at, tag, threadTag()) === tag) {
      repair?.();
      this.leave();
    }
    this.line.recover(tag);
  }
}
