import { store } from "../../base/atomics.ts";
import { ownerSource, SOURCE_COUNT, SOURCES, UNFINISHED } from "./layout.ts";
import type { StolenFork } from "./stolen_fork.ts";

/** How many free words one fork can need: it may be the first of its tree and of its owner. */
const MAX_NEW_SOURCES = 2;

/** The unfinished forks of one source. */
interface Group {
  /** The shared word that names the source. */
  readonly word: number;
  /**
   * An owner's forks are keyed by their stamps, by which the owner names them.
   * A tree's forks are their own keys, because two owners may use one stamp.
   */
  readonly forks: Map<number | StolenFork, StolenFork>;
  wasInterrupted: boolean;
}

/**
 * The forks that one thread has stolen and has yet to end.
 *
 * Forks are interrupted in groups: those of a tree when its root is cancelled, and those of an
 * owner when that thread dies. A tree or an owner is called a source, and each fork is listed under
 * both of its sources. The thread's shared words name the sources too, so that the host can tell
 * which threads to kill if their forks ignore the interrupt.
 */
export class UnfinishedForks {
  readonly #words: Int32Array;
  /** By source: a tree's id, or the `ownerSource` of a thread's id. */
  readonly #groups = new Map<number, Group>();
  readonly #freeWords = Array.from(
    { length: SOURCE_COUNT },
    (_, i) => SOURCES + i,
  );
  #count = 0;
  #onEmpty: (() => void) | undefined;

  /** `words` are those of the thread's `ThreadSignals`. */
  constructor(words: Int32Array) {
    this.#words = words;
  }

  /** Whether there are enough free words for another fork, whatever its sources are. */
  get hasRoom(): boolean {
    return this.#freeWords.length >= MAX_NEW_SOURCES;
  }

  add(fork: StolenFork): void {
    this.#groupOf(fork.tree).forks.set(fork, fork);
    this.#groupOf(ownerSource(fork.owner)).forks.set(fork.stamp, fork);
    this.#count++;
    store(this.#words, UNFINISHED, this.#count);
  }

  delete(fork: StolenFork): void {
    this.#leaveGroup(fork.tree, fork);
    this.#leaveGroup(ownerSource(fork.owner), fork.stamp);
    this.#count--;
    store(this.#words, UNFINISHED, this.#count);
    if (this.#count === 0) this.#onEmpty?.();
  }

  find(owner: number, stamp: number): StolenFork | undefined {
    return this.#groups.get(ownerSource(owner))?.forks.get(stamp);
  }

  /**
   * Interrupts the forks of each source that `isChosen` picks. The thread calls this method at
   * every alert, so a group that has been interrupted already is skipped.
   */
  interruptAll(isChosen: (source: number) => boolean): void {
    for (const [source, group] of this.#groups) {
      if (group.wasInterrupted || !isChosen(source)) continue;
      group.wasInterrupted = true;
      for (const fork of group.forks.values()) fork.run.interrupt();
    }
  }

  /** Resolves once no fork is left. Only one caller may wait at a time. */
  whenEmpty(): Promise<void> {
    return new Promise((resolve) => {
      if (this.#count === 0) resolve();
      else this.#onEmpty = resolve;
    });
  }

  #groupOf(source: number): Group {
    const known = this.#groups.get(source);
    if (known) return known;
    const word = this.#freeWords.pop()!;
    store(this.#words, word, source);
    const group = { word, forks: new Map(), wasInterrupted: false };
    this.#groups.set(source, group);
    return group;
  }

  #leaveGroup(source: number, key: number | StolenFork): void {
    const { word, forks } = this.#groups.get(source)!;
    forks.delete(key);
    if (forks.size > 0) return;
    this.#groups.delete(source);
    store(this.#words, word, 0);
    this.#freeWords.push(word);
  }
}
