import { realm } from "../../base/realm.ts";
import type { Job } from "../../future/job.ts";
import type { JobOwner } from "../../future/job_owner.ts";
import type { Context } from "../../task/context.ts";
import type { MessageKind } from "../../task/messages.ts";
import { monotonicNow } from "../../time/clock.ts";
import { afterTurn, soon, TIME_SLICE_MS } from "../../time/event_loop.ts";

/**
 * How many microtasks must pass with no fork made or ended before the next one
 * starts. A result takes about this many to reach the code that awaits it. If
 * forks did not wait for that code, a tree would unfold breadth first, and all
 * of it would be in memory at once.
 */
const QUIET_MICROTASKS = 6;

/** What a tree of forks has in common on one thread: its root, or a stolen fork. */
export interface Origin {
  readonly tree: number;
  readonly threadName: string;
  /** The header of the root's span. Forks have no spans of their own. */
  readonly traceparent: string | undefined;
  /** Passes a fork's message on towards the root. */
  relay(kind: MessageKind, value: unknown): void;
}

/** A fork, as its queue sees it. */
export interface QueuedFork extends Job {
  readonly origin: Origin;
  /** Only the queue uses `stamp` and `replicas`, and the job's `place`. */
  stamp: number;
  replicas: unknown;
  /** Runs it on this thread. */
  start(): void;
  /** Its run has noticed an interrupt, and is about to fail. */
  closing(): void;
  /** Ends it with what its thief sent. */
  settle(failed: boolean, outcome: unknown): void;
  /** The thread that had stolen it has ended. */
  lose(error: Error): void;
}

/** Where a thread's forks wait. */
export interface ForkQueue {
  push(fork: QueuedFork): void;
  /** Takes the newest fork. */
  pop(): QueuedFork | undefined;
  /** Takes a fork out, unless it is stolen. */
  withdraw(fork: QueuedFork): boolean;
  /** Interrupts a fork that could not be withdrawn. */
  interrupt?(fork: QueuedFork): void;
  /** Called once for each fork, however it ended. */
  ended?(fork: QueuedFork): void;
  /** Acts on what other threads have said. */
  poll?(): void;
  /** Called after each turn of the event loop. An `idle` thread has no fork to run. */
  turned?(idle: boolean): void;
}

/** Runs a thread's forks, newest first, whenever its tasks are all waiting. */
export class Scheduler {
  readonly queue: ForkQueue;
  /** Hears of failures that no one reads. */
  readonly owner: JobOwner;
  /** Whether forks are called as they are, and not from their source text. */
  readonly takesClosures: boolean;
  /** The context of the thread's root, once that has forked. */
  root: Context | undefined;

  #ticking = false;
  #awaitingTurn = false;
  #microtasksLeft = 0;
  /** Whether the last look found no fork, and nothing has happened since. */
  #idle = true;
  #sliceStart = monotonicNow();

  constructor(queue: ForkQueue, owner: JobOwner, takesClosures: boolean) {
    this.queue = queue;
    this.owner = owner;
    this.takesClosures = takesClosures;
  }

  /** Call when a fork is made or has ended. */
  schedule(): void {
    this.#microtasksLeft = QUIET_MICROTASKS;
    this.#idle = false;
    if (this.#ticking) return;
    this.#ticking = true;
    soon(this.#tick);
  }

  /** Brings every task's interrupt up to date. */
  poll(): void {
    this.root?.poll();
    this.queue.poll?.();
  }

  readonly #tick = (): void => {
    if (realm.exited) return;
    if (--this.#microtasksLeft > 0) return soon(this.#tick);
    if (monotonicNow() - this.#sliceStart < TIME_SLICE_MS) {
      this.poll();
      const fork = this.#microtasksLeft > 0 ? undefined : this.queue.pop();
      if (fork) {
        this.#microtasksLeft = QUIET_MICROTASKS;
        fork.start();
      }
      if (this.#microtasksLeft > 0) return soon(this.#tick);
      this.#idle = true;
    }
    this.#ticking = false;
    if (this.#awaitingTurn) return;
    this.#awaitingTurn = true;
    afterTurn(this.#turned);
  };

  readonly #turned = (): void => {
    if (realm.exited) return;
    this.#awaitingTurn = false;
    this.#sliceStart = monotonicNow();
    this.queue.turned?.(this.#idle);
    if (!this.#idle) this.schedule();
  };
}

/** The queue of a thread that shares no forks. */
export class LocalQueue implements ForkQueue {
  /** `undefined` where a fork was withdrawn. */
  readonly #forks: (QueuedFork | undefined)[] = [];
  /** The forks before this index were taken by `shiftInto`. */
  #first = 0;

  get isEmpty(): boolean {
    return this.#forks.length === 0;
  }

  push(fork: QueuedFork): void {
    fork.place = this.#forks.push(fork) - 1;
  }

  pop(): QueuedFork | undefined {
    let fork: QueuedFork | undefined;
    while (!fork && this.#forks.length > this.#first) fork = this.#forks.pop();
    this.#resetIfSpent();
    return fork;
  }

  withdraw(fork: QueuedFork): boolean {
    this.#forks[fork.place] = undefined;
    return true;
  }

  /** Hands forks to `take`, oldest first, until it refuses one. */
  shiftInto(take: (fork: QueuedFork) => boolean): void {
    const forks = this.#forks;
    for (; this.#first < forks.length; forks[this.#first++] = undefined) {
      const fork = forks[this.#first];
      if (fork && !take(fork)) return;
    }
    this.#resetIfSpent();
  }

  #resetIfSpent(): void {
    if (this.#first === 0 || this.#first < this.#forks.length) return;
    this.#forks.length = 0;
    this.#first = 0;
  }
}
