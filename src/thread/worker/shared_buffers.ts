// A shared buffer goes to each worker of a pool once, and entries of the ring
// name it by number. So a task with shared arguments needs no message.

import type { Packet } from "../../codec/packet.ts";
import { is } from "../../platform/mod.ts";
import { atomicsClock, startTimer } from "../../time/clock.ts";
import { TRANSFERRED } from "./protocol/references.ts";
import type { WorkerThread } from "./worker_thread.ts";

/** A buffer's weight is its size in these units, and at least 1. */
const UNIT_BYTES = 16 * 1024;
/**
 * A buffer that no job needs stays with the workers for `LINGER_MS`, in case the next job needs it.
 * If such buffers weigh more than this (8 MiB), they are dropped as soon as a new buffer is shared.
 */
const MAX_UNUSED_WEIGHT = 512;
const LINGER_MS = 1000;
/**
 * A worker in a long loop reads no message, so every buffer that it is sent stays in memory. No new
 * buffer is shared while a worker is behind by more than this weight (256 MiB).
 */
const MAX_UNREAD_WEIGHT = 16_384;
/** Each buffer takes a message to every worker, so a job with more buffers goes as one parcel. */
const MAX_BUFFERS_PER_JOB = 256;

const MAX_ID = 2 ** 31 - 1;

const { isArrayBuffer } = is;

interface Numbered {
  readonly id: number;
  readonly buffer: SharedArrayBuffer;
  readonly weight: number;
  /** How many jobs in the rings name this buffer. */
  users: number;
}

/** The shared buffers that a pool's workers have been sent. */
export class SharedBuffers {
  /** The total weight of all the buffers that have been sent. Wraps. */
  weight = 0;

  readonly #workers: readonly WorkerThread[];
  readonly #numbered = new Map<unknown, Numbered>();
  /** The buffers that have had no user at some time since the last `dropUnused`. */
  readonly #maybeUnused = new Set<Numbered>();
  #maybeUnusedWeight = 0;
  #lastId = 0;
  #stopTimer: (() => void) | undefined;

  constructor(workers: readonly WorkerThread[]) {
    this.#workers = workers;
  }

  /** Every numbered buffer with its id, for a new worker, which has missed the messages. */
  all(): [number, SharedArrayBuffer][] {
    return [...this.#numbered.values()].map(({ id, buffer }) => [id, buffer]);
  }

  /**
   * Returns the id of each of a packet's attachments, with TRANSFERRED for a buffer that is
   * transferred. Returns `undefined` if the packet has to go by message, as when an attachment is
   * not a buffer. Each call that returns ids needs its `release`.
   */
  acquire({ extras }: Packet): number[] | undefined {
    const { attachments } = extras!;
    if (attachments.length > MAX_BUFFERS_PER_JOB) return undefined;
    let hasNew = false;
    for (const attachment of attachments) {
      if (this.#numbered.has(attachment) || isArrayBuffer(attachment)) continue;
      if (!(attachment instanceof SharedArrayBuffer)) return undefined;
      hasNew = true;
    }
    if (hasNew && this.#isAnyBehind()) return undefined;
    const ids = attachments.map((buffer) => {
      if (isArrayBuffer(buffer)) return TRANSFERRED;
      const numbered = this.#numbered.get(buffer) ??
        this.#share(buffer as SharedArrayBuffer);
      numbered.users++;
      return numbered.id;
    });
    if (hasNew && this.#maybeUnusedWeight > MAX_UNUSED_WEIGHT) {
      this.dropUnused();
    }
    return ids;
  }

  release({ extras }: Packet): void {
    for (const buffer of extras!.attachments) {
      const numbered = this.#numbered.get(buffer);
      if (!numbered) continue;
      if (--numbered.users > 0 || this.#maybeUnused.has(numbered)) continue;
      this.#maybeUnused.add(numbered);
      this.#maybeUnusedWeight += numbered.weight;
      if (this.#workers.length === 0) this.dropUnused();
      else this.#linger();
    }
  }

  /** Has every worker forget the buffers that no job needs. */
  readonly dropUnused = (): void => {
    const unused = [...this.#maybeUnused].filter(({ users }) => users === 0);
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    this.#maybeUnused.clear();
    this.#maybeUnusedWeight = 0;
    if (unused.length === 0) return;
    for (const { buffer } of unused) this.#numbered.delete(buffer);
    const ids = unused.map(({ id }) => id);
    for (const worker of this.#workers) worker.post({ type: "unshare", ids });
  };

  #linger(): void {
    this.#stopTimer ??= startTimer(atomicsClock, LINGER_MS, this.dropUnused);
  }

  #isAnyBehind(): boolean {
    return this.#workers.some(({ sharedWeight }) =>
      (this.weight - sharedWeight | 0) > MAX_UNREAD_WEIGHT
    );
  }

  #share(buffer: SharedArrayBuffer): Numbered {
    const id = this.#lastId % MAX_ID + 1;
    this.#lastId = id;
    const weight = Math.ceil(buffer.byteLength / UNIT_BYTES) || 1;
    const numbered = { id, buffer, weight, users: 0 };
    this.#numbered.set(buffer, numbered);
    this.weight = this.weight + weight | 0;
    for (const worker of this.#workers) {
      worker.post({ type: "share", id, buffer, weight: this.weight });
    }
    return numbered;
  }
}
