// A worker that has no fork of its own to run is a thief: it takes the oldest fork from the deque
// of another worker, which is that fork's owner. A root is a task that was submitted to the pool,
// and a tree is a root with all the forks below it. PROTOCOL.md describes the races between a
// thief, an owner and the host.

import type { Entry } from "./deque.ts";
import { StolenFork, type ThiefParts } from "./stolen_fork.ts";
import { UnfinishedForks } from "./unfinished_forks.ts";

/** Finds forks to steal, starts them, and interrupts them when it is told to. */
export class Thief {
  readonly #parts: ThiefParts;
  readonly #unfinished: UnfinishedForks;
  /**
   * The position of the peer whose deque was tried last. A search goes on from there, so that every
   * peer gets its turn.
   */
  #lastVictim: number;

  constructor(parts: ThiefParts) {
    this.#parts = parts;
    this.#unfinished = new UnfinishedForks(parts.network.own.words);
    // Thieves begin at different peers, so that they do not all compete for one deque.
    this.#lastVictim = parts.network.id;
  }

  /**
   * Steals one fork and starts it. Returns false if no peer has a fork that this thread may take.
   */
  steal(): boolean {
    const { network } = this.#parts;
    const { peers } = network;
    for (let tries = peers.length; tries > 0; tries--) {
      this.#lastVictim = (this.#lastVictim + 1) % peers.length;
      const victim = peers[this.#lastVictim]!;
      const entry = victim.deque.steal(network.id, this.#mayTake);
      if (!entry) continue;
      network.own.wakeSignal.setAwake();
      // For each fork, an owner wakes only one idle thief. This thread may have been woken for a
      // different fork from the one that it took, so it wakes another thief for what is left.
      if (peers.some(({ deque }) => deque.hasEntries)) network.wakeIdleThief();
      this.#start(victim.id, entry);
      return true;
    }
    return false;
  }

  /** Interrupts the fork that had this stamp in its owner's deque, unless the fork has ended. */
  interrupt(owner: number, stamp: number): void {
    this.#unfinished.find(owner, stamp)?.run.interrupt();
  }

  /**
   * Interrupts the forks of each source that `isChosen` picks. See `UnfinishedForks` for what a
   * source is.
   */
  interruptAll(isChosen: (source: number) => boolean): void {
    this.#unfinished.interruptAll(isChosen);
  }

  /** Resolves once every stolen fork has ended. */
  whenEmpty(): Promise<void> {
    return this.#unfinished.whenEmpty();
  }

  /**
   * The deque calls this function before the theft, because a stolen entry cannot be given back.
   */
  readonly #mayTake = (entry: Entry): boolean => {
    const { network, replicas } = this.#parts;
    return this.#unfinished.hasRoom && network.own.maySteal(entry.tree) &&
      replicas.hasAll(entry);
  };

  #start(owner: number, entry: Entry): void {
    const { network, scheduler } = this.#parts;
    const fork = new StolenFork(this.#parts, owner, entry, () => {
      this.#unfinished.delete(fork);
      scheduler.schedule();
    });
    // The thief lists the fork and then looks for a cancel, while the host cancels and then reads
    // the list. So either the fork never starts, or the host knows which thread is running it.
    this.#unfinished.add(fork);
    if (network.pool.isCancelled(entry.tree)) return fork.decline();
    network.own.stealCounter[0]!++;
    fork.run.start();
  }
}
