import { add, load, store } from "../../../base/atomics.ts";
import {
  IGNORES_MAX_TASKS,
  LAST_SLOT,
  MAY_CLAIM,
  PARK_COUNT,
  STARTING_SLOT,
  WORKER_WAKE,
} from "../protocol/layout.ts";
import { RingReader, type RingShape } from "../protocol/task_ring.ts";
import { PARKED, WakeSignal } from "../protocol/wake_signal.ts";

/** The memory that a worker finds its work in. */
export interface WorkMemory {
  readonly poolSignals: Int32Array;
  readonly workerSignals: Int32Array;
  readonly sharedRing: readonly [Int32Array, RingShape];
  readonly ownRing: readonly [Int32Array, RingShape];
}

/** A worker's half of the protocol for claiming tasks and for sleeping. */
export class WorkSource {
  readonly ownRing: RingReader;
  readonly shared: RingReader;
  /**
   * How many more tasks `maxTasks` allows. At 0 the worker claims nothing. The host counts the
   * tasks too, and then recalls the jobs that are left in the worker's ring.
   */
  tasksLeft = Infinity;
  readonly #poolSignals: Int32Array;
  readonly #signals: Int32Array;
  readonly #wakeSignal: WakeSignal;

  constructor(memory: WorkMemory, threadId: number) {
    const signals = memory.workerSignals;
    this.#signals = signals;
    this.#poolSignals = memory.poolSignals;
    this.#wakeSignal = new WakeSignal(signals, WORKER_WAKE);
    this.ownRing = new RingReader(...memory.ownRing, threadId);
    this.shared = new RingReader(
      ...memory.sharedRing,
      threadId,
      // The claim that follows publishes this.
      (slot) => signals[LAST_SLOT] = slot,
    );
    store(signals, LAST_SLOT, 0);
  }

  /** Claims the next task, and returns the ring that it came from. */
  claim(): RingReader | undefined {
    if (this.#isUsedUp()) return undefined;
    // The host writes in this order: a task for this worker's own ring, then MAY_CLAIM, then later
    // tasks for the shared ring. Reading in the reverse order means that a worker which sees a
    // later write also sees the earlier ones.
    const tail = this.shared.tail();
    const mayClaim = this.#mayClaim();
    if (this.ownRing.claim(this.ownRing.tail())) return this.ownRing;
    return mayClaim && this.shared.claim(tail) ? this.shared : undefined;
  }

  /** Tells the host which task a carrier is running up to its first `await`, if any. */
  setStartingSlot(slot: number): void {
    store(this.#signals, STARTING_SLOT, slot + 1);
  }

  readonly hasWork = (): boolean =>
    !this.#isUsedUp() &&
    (this.ownRing.hasNews() || this.shared.hasNews() && this.#mayClaim());

  /** Blocks the thread until the host wakes it or `ms` pass. */
  doze(ms: number): void {
    this.#wakeSignal.doze(ms, this.hasWork);
  }

  /** Sleeps until `onWake` is called, or returns false if there is work. */
  park(onWake: () => void): boolean {
    return this.#wakeSignal.sleep(PARKED, this.#countAndLook, onWake);
  }

  setAwake(): void {
    this.#wakeSignal.setAwake();
  }

  readonly #countAndLook = (): boolean => {
    add(this.#poolSignals, PARK_COUNT, 1);
    return this.hasWork();
  };

  #isUsedUp(): boolean {
    return this.tasksLeft <= 0 && load(this.#signals, IGNORES_MAX_TASKS) === 0;
  }

  #mayClaim(): boolean {
    return load(this.#signals, MAY_CLAIM) !== 0;
  }
}
