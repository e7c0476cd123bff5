// A host and its workers, as small as the protocol allows. They call the real
// classes in the order in which `WorkerGroup`, `Poller` and `serve` do.

import assert from "node:assert/strict";
import { atomics, nextEvent, sharedBlock, sharedWords } from "./machine.ts";
import * as real from "./protocol.ts";

const { layout, ring } = real;

/** Two slots, and an arena for two entries, so that both are soon reused. */
const SHAPE = { slots: 2, arenaWords: 16 };
/** Two records without a value fill it. */
const OUTBOX_CAPACITY = 16;

const ringMemory = (name) => sharedWords(name, ring.ringWords(SHAPE));
const poolSignals = () => sharedWords("pool", layout.POOL_WORDS);
const workerSignals = (id) => sharedWords(`worker${id}`, layout.WORKER_WORDS);
const outboxMemory = (id, capacity = OUTBOX_CAPACITY) =>
  sharedBlock(`outbox${id}`, real.outboxWords(capacity));
export const hostSignal = () =>
  new real.WakeSignal(poolSignals(), layout.HOST_WAKE);

/** Publishes task number `task`, whose arguments repeat that number. */
export function publish(writer, task, byteLength = 8) {
  const block = { words: new Int32Array(byteLength / 4).fill(task) };
  return writer.publish(task, 0, 0, { block, start: 0, byteLength });
}

/** The number of the task that a reader has claimed, which must be whole. */
export function taskOf({ entry: { words } }) {
  const task = words[ring.CODE_ID];
  const end = ring.ENTRY_HEADER + words[ring.BYTE_LENGTH] / 4;
  const args = words.subarray(ring.ENTRY_HEADER, end);
  assert(task > 0 && args.every((arg) => arg === task), "an entry is torn");
  return task;
}

export class Host {
  wakeSignal = hostSignal();
  #waker;
  #asleep = false;

  /** Its workers have the ids 1 to `workerCount`, and may claim. */
  constructor(workerCount, { origin = 0, outboxCapacity } = {}) {
    this.ring = new ring.RingWriter(ringMemory("ring"), SHAPE, origin);
    this.workers = Array.from({ length: workerCount }, (_, i) => ({
      id: i + 1,
      wakeSignal: new real.WakeSignal(workerSignals(i + 1), layout.WORKER_WAKE),
      ownRing: new ring.RingWriter(ringMemory(`ownRing${i + 1}`), SHAPE),
      outbox: new real.OutboxReader(
        outboxMemory(i + 1, outboxCapacity),
        origin,
      ),
    }));
    this.#waker = new real.Waker(poolSignals(), this.workers);
    for (const worker of this.workers) this.setClaiming(worker, true);
  }

  setClaiming(worker, allowed) {
    worker.available = allowed;
    atomics.store(workerSignals(worker.id), layout.MAY_CLAIM, Number(allowed));
    if (allowed) worker.wakeSignal.wake();
  }

  /** Calls a method of the `Waker`. */
  wake(method, needed) {
    this.#waker[method](needed);
  }

  /** Gives a task to one worker in particular. */
  give(worker, task) {
    worker.available = false;
    publish(worker.ownRing, task);
    worker.wakeSignal.wake();
  }

  /** Whether a worker is running a task of the shared ring. */
  isBusy({ id }) {
    const slot = atomics.load(workerSignals(id), layout.LAST_SLOT);
    return this.ring.isRunning(slot) && this.ring.claimant(slot) === id;
  }

  /** Takes every record that there is. */
  read(receive) {
    for (const { outbox } of this.workers) {
      while (outbox.peek()) {
        const { kind, slot } = outbox;
        receive({ kind, slot, value: outbox.take()?.open() });
      }
      outbox.release();
    }
  }

  /** Returns false if there are records. */
  fallAsleep(state = real.PARKED) {
    const hasRecords = () => this.workers.some(({ outbox }) => outbox.peek());
    return this.#asleep = this.wakeSignal.sleep(
      state,
      hasRecords,
      this.#onWake,
    );
  }

  /** Reads and sleeps, for ever. */
  poll(receive) {
    while (true) {
      this.read(receive);
      this.fallAsleep();
      while (this.#asleep) nextEvent();
    }
  }

  #onWake = () => {
    this.wakeSignal.setAwake();
    this.#asleep = false;
  };
}

export class Worker {
  #hostSignal = hostSignal();
  #parked = false;

  constructor(id, { outboxCapacity } = {}) {
    this.source = new real.WorkSource({
      poolSignals: poolSignals(),
      workerSignals: workerSignals(id),
      sharedRing: [ringMemory("ring"), SHAPE],
      ownRing: [ringMemory(`ownRing${id}`), SHAPE],
    }, id);
    this.outbox = new real.OutboxWriter(
      outboxMemory(id, outboxCapacity),
      () => this.wakeHost(),
    );
    // Past the empty lap that a new reader starts with.
    this.source.claim();
  }

  /** Claims a task, and parks while there is none. */
  take() {
    while (true) {
      const reader = this.source.claim();
      if (reader) return reader;
      this.park();
    }
  }

  park() {
    this.#parked = this.source.park(this.#onWake);
    while (this.#parked) nextEvent();
  }

  /** Ends the claimed task, and reports on it. */
  finish(reader) {
    this.outbox.reserve(0);
    const dropped = reader.end() & ring.ABANDONED;
    const kind = dropped ? layout.DROPPED : real.messages.RETURNED;
    this.outbox.write(kind, reader.slot, 0, 0, undefined);
    this.wakeHost();
  }

  /** Wakes the host only if the outbox is full. */
  report(slot, value) {
    const packet = value && real.pack(value, { action: "test", name: "value" });
    this.outbox.reserve(packet?.byteLength ?? 0);
    this.outbox.write(real.messages.PROGRESS, slot, 0, 0, packet);
  }

  wakeHost() {
    if (this.#hostSignal.state !== real.AWAKE) this.#hostSignal.wake();
  }

  #onWake = () => {
    this.source.setAwake();
    this.#parked = false;
  };
}
