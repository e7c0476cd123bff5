// A full outbox blocks its worker until the host reads, which is a worker's
// backpressure. On a carrier that would stop the task's neighbours too, so there
// a task's messages wait in memory, and the outbox keeps room for outcomes.

import type { Packet } from "../../../codec/packet.ts";
import { atomicsClock, startTimer } from "../../../time/clock.ts";
import { FROM_OWN_RING } from "../protocol/layout.ts";
import type { RecordWriter } from "./record_writer.ts";

const RETRY_MS = 1;
/**
 * A synchronous loop of reports never lets the queue drain. So above this size, `send` blocks the
 * carrier after all.
 */
const MAX_BYTES = 32 * 2 ** 20;
/** About what a message takes beside its value. */
const MESSAGE_BYTES = 128;

type Message = [kind: number, number: number, value: Packet | undefined];

/** The messages of one task on a carrier. */
export class SendQueue {
  readonly #records: RecordWriter;
  readonly #slot: number;
  #messages: Message[] = [];
  #next = 0;
  #byteLength = 0;
  #onEmpty: (() => void) | undefined;

  constructor(records: RecordWriter, slot: number) {
    this.#records = records;
    this.#slot = slot;
  }

  get #isEmpty(): boolean {
    return this.#next === this.#messages.length;
  }

  send(kind: number, number: number, value: Packet | undefined): void {
    if (this.#isEmpty && this.#records.hasSpareRoom(value)) {
      return this.#records.notice(kind, this.#slot, value, number);
    }
    if (this.#isEmpty) this.#drainLater();
    this.#messages.push([kind, number, value?.toOwned()]);
    this.#byteLength += bytesOf(value);
    while (this.#byteLength > MAX_BYTES) this.#sendNext();
  }

  /** Calls `callback` once every message is in the outbox. */
  whenEmpty(callback: () => void): void {
    if (this.#isEmpty) callback();
    else this.#onEmpty = callback;
  }

  #drainLater(): void {
    startTimer(atomicsClock, RETRY_MS, () => {
      while (
        !this.#isEmpty &&
        this.#records.hasSpareRoom(this.#messages[this.#next]![2])
      ) this.#sendNext();
      if (!this.#isEmpty) return this.#drainLater();
      const onEmpty = this.#onEmpty;
      this.#onEmpty = undefined;
      onEmpty?.();
    });
  }

  #sendNext(): void {
    const [kind, number, value] = this.#messages[this.#next++]!;
    if (2 * this.#next >= this.#messages.length) {
      this.#messages = this.#messages.slice(this.#next);
      this.#next = 0;
    }
    this.#byteLength -= bytesOf(value);
    try {
      this.#records.notice(kind, this.#slot, value, number);
    } catch (error) {
      this.#records.uncaught(error, kind & FROM_OWN_RING, this.#slot);
    }
  }
}

function bytesOf(value: Packet | undefined): number {
  return MESSAGE_BYTES + (value?.byteLength ?? 0);
}
