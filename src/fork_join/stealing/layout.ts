// What the threads of a work-stealing pool share. See PROTOCOL.md.

import { add, LINE, load, store } from "../../base/atomics.ts";
import type { Parcel } from "../../codec/packet.ts";
import type { MessageKind, RETURNED, THREW } from "../../task/messages.ts";
import type { Definition } from "../../task/code.ts";
import {
  TRACEPARENT_WORDS,
  traceparentFromWords,
  traceparentToWords,
} from "../../task/trace_context.ts";
import { WakeSignal } from "../../thread/worker/protocol/wake_signal.ts";

// The words of a pool.

/** Goes up whenever a thread may have become worth waking. */
export const PARK_COUNT = 0;
/** How many recordings the pool has. Written by the host. */
export const RECORDINGS = 1;
/** The last id that was given to a tree or a replica. */
const LAST_ID = LINE;
const CANCELLED_TREES = 2 * LINE;
const CANCELLED_TREE_COUNT = 1024;
export const POOL_WORDS = CANCELLED_TREES + CANCELLED_TREE_COUNT;

/** The word of the pool that holds `tree` once its root is interrupted or dead. */
function cancelWordOf(tree: number): number {
  return CANCELLED_TREES + tree % CANCELLED_TREE_COUNT;
}

// The words of one thread.

const WAKE = 0;
/** 1 if the thread has a message or a cancelled tree to look at. */
export const ALERT = 1;
/** 1 once the thread steals no more. */
const CLOSED = 2;
/** While this is above zero, the thread steals only for a root of its own. Written by the host. */
const EXCLUSIONS = 3;
/** NO_ROOT, PLAIN_ROOT, or the tree of the thread's root. */
export const TREE = LINE;
/** How many stolen forks the thread has not finished. */
export const UNFINISHED = LINE + 1;
/** A 64-bit float, so it takes two words. */
const STEAL_COUNT = LINE + 2;
/** The last tree of this thread that was traced, and then its `traceparent`. */
const TRACED_TREE = LINE + 4;
const TRACEPARENT = TRACED_TREE + 1;
/**
 * The trees and owners of the unfinished forks, one to a word and in any order. 0 is a free word.
 */
export const SOURCES = 2 * LINE;
export const SOURCE_COUNT = 1024;
export const THREAD_WORDS = SOURCES + SOURCE_COUNT;

/** The word that stands for an owner among the sources. A tree stands for itself. */
export function ownerSource(id: number): number {
  return -id;
}

export const NO_ROOT = 0;
/** A root that has not forked. */
export const PLAIN_ROOT = -1;

/** Keeps ids within V8's small integers. */
const MAX_ID = 2 ** 30 - 1;

/** A thread's words. The thread, the other threads and the host each hold one of these. */
export class ThreadSignals {
  readonly words: Int32Array;
  readonly wakeSignal: WakeSignal;
  readonly stealCounter: Float64Array;

  constructor(memory: SharedArrayBuffer) {
    this.words = new Int32Array(memory);
    this.wakeSignal = new WakeSignal(this.words, WAKE);
    this.stealCounter = new Float64Array(memory, STEAL_COUNT * 4, 1);
  }

  get tree(): number {
    return load(this.words, TREE);
  }

  get hasStolenWork(): boolean {
    return load(this.words, UNFINISHED) > 0;
  }

  /** Whether the thread has yet to end a fork that it stole from this tree or owner. */
  hasStolenFrom(source: number): boolean {
    if (!this.hasStolenWork) return false;
    for (let i = 0; i < SOURCE_COUNT; i++) {
      if (load(this.words, SOURCES + i) === source) return true;
    }
    return false;
  }

  /** Lets thieves find the header of the thread's root. Call before its first fork. */
  trace(tree: number, traceparent: string): void {
    store(this.words, TRACED_TREE, NO_ROOT);
    this.words.set(traceparentToWords(traceparent), TRACEPARENT);
    store(this.words, TRACED_TREE, tree);
  }

  /** The `traceparent` header of `tree`, if the tree is traced and this thread runs its root. */
  traceparentOf(tree: number): string | undefined {
    if (load(this.words, TRACED_TREE) !== tree) return undefined;
    const end = TRACEPARENT + TRACEPARENT_WORDS;
    const header = traceparentFromWords(this.words.subarray(TRACEPARENT, end));
    // During the read, the tree's root may have ended, and the next root may have overwritten the
    // header.
    return load(this.words, TRACED_TREE) === tree ? header : undefined;
  }

  get isAlerted(): boolean {
    return load(this.words, ALERT) !== 0;
  }

  /**
   * A thread with a root of its own steals only the forks of that root, because a fork of another
   * tree could hold the root up.
   */
  maySteal(tree: number): boolean {
    const own = this.tree;
    const isFree = own === NO_ROOT && load(this.words, EXCLUSIONS) === 0;
    return (isFree || own === tree) && load(this.words, CLOSED) === 0;
  }

  /**
   * Keeps the thread from stealing for other threads' roots, until the returned function is called.
   */
  exclude(): () => void {
    add(this.words, EXCLUSIONS, 1);
    return () => {
      add(this.words, EXCLUSIONS, -1);
      this.alert();
    };
  }

  close(): void {
    store(this.words, CLOSED, 1);
  }

  /** Call after posting the message, or cancelling the tree. */
  alert(): void {
    store(this.words, ALERT, 1);
    this.wakeSignal.wake();
  }
}

/** A pool's words. */
export class PoolSignals {
  readonly words: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.words = new Int32Array(memory);
  }

  /** A positive id for a tree or a replica. */
  newId(): number {
    return (add(this.words, LAST_ID, 1) >>> 0) % MAX_ID + 1;
  }

  get isRecorded(): boolean {
    return load(this.words, RECORDINGS) > 0;
  }

  cancel(tree: number): void {
    store(this.words, cancelWordOf(tree), tree);
  }

  isCancelled(tree: number): boolean {
    return load(this.words, cancelWordOf(tree)) === tree;
  }
}

/** The memory of one thread, as the others reach it. */
export interface ThreadMemory {
  /** Positive, and never used twice in a pool. */
  readonly id: number;
  readonly signals: SharedArrayBuffer;
  readonly deque: SharedArrayBuffer;
}

/** What a thread is given when it joins a pool. */
export interface StealingBoot {
  readonly memory: ThreadMemory;
  readonly poolSignals: SharedArrayBuffer;
  /** Brings {@linkcode HostMessage}s. */
  readonly port: MessagePort;
}

/** Something that an entry needs and shared memory cannot hold. */
export type Replica =
  | { kind: "code"; value: Definition }
  /** The contents of an `ArrayBuffer`, copied once for all threads. */
  | { kind: "bytes"; value: SharedArrayBuffer }
  | { kind: "value"; value: unknown };

/** From the host. `death` is absent if the thread ended in good order. */
export type HostMessage =
  | { type: "joined"; memory: ThreadMemory; port: MessagePort }
  | { type: "left"; id: number; death: string | undefined };

/** From one thread to another. A stamp names an entry of the owner's deque. */
export type PeerMessage =
  | { type: "replica"; id: number; replica: Replica }
  | { type: "forget"; ids: number[] }
  | { type: "interrupt"; stamp: number }
  | ThiefMessage;

/** From a thief, about a fork that it has stolen. */
export interface ThiefMessage {
  readonly type: "stolen";
  /** The fork's outcome, or a message that it has sent. */
  readonly kind: typeof RETURNED | typeof THREW | MessageKind;
  readonly stamp: number;
  readonly parcel: Parcel | undefined;
}
