import { load } from "../../../base/atomics.ts";
import { Block } from "../../../codec/block.ts";
import { packThrown } from "../../../codec/pack.ts";
import type { Packet } from "../../../codec/packet.ts";
import { noteShared } from "../../../platform/shared_memory.ts";
import { monotonicNow } from "../../../time/clock.ts";
import {
  type Boot,
  HOST_WAKE,
  MAX_INLINE_BYTES,
  REFILL_SEQUENCE,
  UNCAUGHT,
  VALUE_HAS_SHAREABLES,
  VALUE_IN_PARCEL,
} from "../protocol/layout.ts";
import { OutboxWriter, RECORD_BYTES } from "../protocol/outbox.ts";
import {
  isLarge,
  MAX_REFERENCE_BYTES,
  needsHandles,
  takesHandles,
  toReferences,
  TRANSFERRED,
} from "../protocol/references.ts";
import { AWAKE, PARKED, WakeSignal } from "../protocol/wake_signal.ts";

/** Sends a worker's records to the host, and wakes the host when it should read them. */
export class RecordWriter {
  /** Set with the last record. From then on the worker touches no ring. */
  closed = false;

  readonly #outbox: OutboxWriter;
  readonly #signals: Int32Array;
  readonly #hostSignal: WakeSignal;
  readonly #post: MessagePort["postMessage"];
  readonly #clockOffset: number;

  constructor(boot: Boot) {
    this.#signals = new Int32Array(boot.poolSignals);
    this.#hostSignal = new WakeSignal(this.#signals, HOST_WAKE);
    this.#outbox = new OutboxWriter(
      new Block(boot.outbox),
      () => this.wakeHost(),
    );
    this.#post = boot.port.postMessage.bind(boot.port);
    this.#clockOffset = performance.timeOrigin - boot.hostOrigin;
  }

  /** The time on the host's monotonic clock. */
  now(): number {
    return monotonicNow() + this.#clockOffset;
  }

  /**
   * Posts a value that needs a message, and blocks until `write` can publish
   * its record without waiting. Throws, having sent nothing, if the runtime
   * refuses the value.
   */
  prepare(value: Packet | undefined): void {
    if (!value || fitsWhole(value)) {
      return this.#outbox.reserve(value?.byteLength ?? 0);
    }
    const isPosted = needsParcel(value);
    if (isPosted) {
      this.#post(...value.toParcel());
      value.extras?.attachments.forEach(noteShared);
    }
    const isInline = !isPosted && !isLarge(value);
    const referred = needsHandles(value) ? MAX_REFERENCE_BYTES : 0;
    this.#outbox.reserve(referred + (isInline ? value.byteLength : 0));
  }

  /** Blocks until any value fits, so that a busy host cannot hold up the end of a timed task. */
  makeRoom(): void {
    this.#outbox.reserve(MAX_INLINE_BYTES + MAX_REFERENCE_BYTES + RECORD_BYTES);
  }

  /** Publishes a record. The caller has prepared its value, and then wakes the host. */
  write(
    kind: number,
    slot: number,
    startedAt: number,
    endedAt: number,
    value: Packet | undefined,
  ): void {
    if (!value || fitsWhole(value)) {
      return this.#outbox.write(kind, slot, startedAt, endedAt, value);
    }
    if (needsParcel(value)) {
      kind |= VALUE_IN_PARCEL;
      if (value.extras?.shareables.length) kind |= VALUE_HAS_SHAREABLES;
      value = undefined;
    }
    let references: number[] | undefined;
    if (value && needsHandles(value)) {
      const ids = value.extras?.attachments.map(() => TRANSFERRED) ?? [];
      references = toReferences(value, ids);
      if (isLarge(value)) value = undefined;
    }
    this.#outbox.write(kind, slot, startedAt, endedAt, value, references);
  }

  /**
   * Sends a record that is not an outcome. A task can make any number of these, so this blocks
   * while the host is behind. A large value takes no room in the outbox and so would never fill it.
   * Such a value therefore waits until all earlier records have been read.
   */
  notice(kind: number, slot: number, value?: Packet, startedAt?: number): void {
    if (this.closed) return;
    if (value && !fitsWhole(value)) this.#outbox.flush();
    this.prepare(value);
    const now = this.now();
    this.write(kind, slot, startedAt ?? now, now, value);
    this.wakeHost();
  }

  /** Whether `notice` could send this value without blocking, and leave room for outcomes. */
  hasSpareRoom(value: Packet | undefined): boolean {
    const needsEmpty = value && !fitsWhole(value);
    return this.closed ||
      this.#outbox.usedBytes <= (needsEmpty ? 0 : MAX_INLINE_BYTES);
  }

  /** Reports an error that no task caught. */
  uncaught(error: unknown, origin: number, slot: number): void {
    try {
      this.notice(UNCAUGHT | origin, slot, packThrown(error));
    } catch {
      // The runtime refuses to post a part of the error, so only what can be encoded as bytes is
      // sent.
      this.notice(UNCAUGHT | origin, slot, packThrown(error, true));
    }
  }

  wakeHost(): void {
    if (this.#hostSignal.state !== AWAKE) this.#hostSignal.wake();
  }

  /**
   * As `wakeHost`, but lets a dozing host sleep on until the shared ring runs
   * low. Waking it for each small result would take a core from the workers.
   */
  wakeHostIfDue(sequence: number): void {
    const state = this.#hostSignal.state;
    if (state === AWAKE) return;
    const due = (sequence - load(this.#signals, REFILL_SEQUENCE) | 0) >= 0;
    if (state === PARKED || due) this.#hostSignal.wake();
  }
}

/** Whether all of the value goes into its record. */
function fitsWhole(value: Packet): boolean {
  return !value.extras && !isLarge(value);
}

function needsParcel(value: Packet): boolean {
  const { extras } = value;
  return extras?.attachments.length !== extras?.transferable.length ||
    !takesHandles(value);
}
