// A shared buffer goes to each worker of a pool once, and entries of the ring
// name it by number. So a task with shared arguments needs no message.

import type { Packet } from "../../codec/packet.ts";
import { is } from "../../platform/mod.ts";
import { atomicsClock, startTimer } from "../../time/clock.ts";
import { TRANSFERRED } from "./protocol/references.ts";
import type { WorkerThread } from "./worker_thread.ts";

/** A buffer's weight is its size in these units, and at least 1. */
const UNIT_BYTES = 16 * 1024;
/** What no job needs stays for the next: up to this weight (8 MiB), or else until another buffer comes. */
const MAX_UNUSED_WEIGHT = 512;
const LINGER_MS = 1000;
/** A worker in a long loop reads no message, and so holds on to all that it is sent: up to 256 MiB. */
const MAX_UNREAD_WEIGHT = 16_384;
/** More would not be worth a message each. */
const MAX_BUFFERS_PER_JOB = 256;

const MAX_ID = 2 ** 31 - 1;

const { isArrayBuffer } = is;

interface Numbered {
  readonly id: number;
  readonly buffer: SharedArrayBuffer;
  readonly weight: number;
  /** How many jobs in the ring name it. */
  users: number;
}

/** The shared buffers that a pool's workers have been sent. */
export class SharedBuffers {
  /** Of all that has been sent. Wraps. */
  weight = 0;

  readonly #workers: readonly WorkerThread[];
  readonly #numbered = new Map<unknown, Numbered>();
  /** What has had no user at some time since the last `#dropUnused`. */
  readonly #maybeUnused = new Set<Numbered>();
  #maybeUnusedWeight = 0;
  #lastId = 0;
  #stopTimer: (() => void) | undefined;

  constructor(workers: readonly WorkerThread[]) {
    this.#workers = workers;
  }

  /** What a new worker has missed. */
  all(): [number, SharedArrayBuffer][] {
    return [...this.#numbered.values()].map(({ id, buffer }) => [id, buffer]);
  }

  /** The numbers of a packet's attachments, with TRANSFERRED for a buffer that transfers, if it has no others. Each call needs its `release`. */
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

  /** Has every worker let go of what no job needs. */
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
