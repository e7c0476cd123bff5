import { ThreadDeathError } from "../base/errors.ts";
import type { Job } from "../future/job.ts";
import { hashKey } from "../thread/thread.ts";
import type { CarrierPlan } from "../thread/virtual/carried_thread.ts";
import { WorkerThread } from "../thread/worker/worker_thread.ts";
import { monotonicNow } from "../time/clock.ts";
import { Carrier } from "./carrier.ts";
import type { Engine } from "./engine.ts";
import { placementOf } from "./placement.ts";
import { STUCK_ALLOWANCE } from "./sizing.ts";
import { LAST_RETRY_MS, MAX_FAILED_STARTS } from "./start_backoff.ts";

/**
 * The load of a carrier that has yet to be made. It lies between the loads of an idle and a busy
 * carrier, so a new carrier is made only if none is idle.
 */
const LOAD_OF_NONE = 0.5;
/** For an ordinary task, a carrier that keeps values comes after any other that is as busy. */
const LOAD_OF_KEEPING = 0.75;

/**
 * The carriers that one factory's threads have in one pool. They start as they are needed, and end
 * with the pool.
 */
export class Carriers {
  /** The carriers that take jobs, and the closed carriers that have yet to exit. */
  readonly all: Set<Carrier> = new Set();

  /** How many of the pool's threads put their jobs here. */
  slotCount = 0;
  /**
   * Set once the pool has another factory. If the new factory has carriers too, they stand in for
   * the carriers that are missing here.
   */
  successor: (() => Carriers | undefined) | undefined;

  readonly #plan: CarrierPlan;
  readonly #engine: Engine;
  /** The carriers that take jobs. A key's hash gives the index of the key's carrier. */
  readonly #open: (Carrier | undefined)[];
  /** By place, the open carrier that has that place's keys, because the place's own carrier could not start. */
  readonly #standIns = new Map<number, Carrier>();
  #madeCount = 0;
  /** How many carriers in a row have died before they ran anything. */
  #failedStarts = 0;
  /** `at` is on the monotonic clock. */
  #lastFailure: { readonly error: Error; readonly at: number } | undefined;

  constructor(plan: CarrierPlan, engine: Engine) {
    this.#plan = plan;
    this.#engine = engine;
    this.#open = new Array(plan.count).fill(undefined);
  }

  /** The carrier that is to run a job. Throws if there is none, and none can be made. */
  choose(job: Job): Carrier {
    if (this.#isBackingOff && !this.#open.some((carrier) => carrier)) {
      const successor = this.successor?.();
      if (successor) return successor.choose(job);
      throw this.#lastFailure!.error;
    }
    const place = this.#placeFor(job);
    const successor = this.#open[place] ? undefined : this.successor?.();
    return successor ? successor.choose(job) : this.#at(place);
  }

  #placeFor(job: Job): number {
    const key = job.options.affinity;
    if (key !== undefined) return this.#placeForKey(key);
    const keeps = placementOf(job)?.needsHome;
    const loads = this.#open.map((carrier) =>
      carrier
        ? carrier.load +
          (keeps
            ? carrier.keptCount
            : Math.min(carrier.keptCount, LOAD_OF_KEEPING))
        : (this.#mayGrow && !this.#isBackingOff ? LOAD_OF_NONE : Infinity)
    );
    return loads.indexOf(Math.min(...loads));
  }

  /** A key stays with its carrier for as long as that takes jobs, even if the carrier only stands in for another. */
  #placeForKey(key: string | number): number {
    const open = this.#open;
    const place = hashKey(key) % open.length;
    const needsStandIn = !open[place] && !this.#standIns.has(place) &&
      this.#isBackingOff;
    if (needsStandIn) {
      const ready = open.find((carrier) => carrier?.isReady);
      this.#standIns.set(place, ready ?? open.find((carrier) => carrier)!);
    }
    const standIn = this.#standIns.get(place);
    return standIn ? open.indexOf(standIn) : place;
  }

  /** Starts one of the carriers that are missing, if any is. */
  startOne(): void {
    const place = this.#open.indexOf(undefined);
    if (place >= 0 && this.#mayGrow && !this.#isBackingOff) this.#at(place);
  }

  /** Starts the carriers that are missing. */
  startAll(): void {
    for (let place = 0; place < this.#open.length && this.#mayGrow; place++) {
      this.#at(place);
    }
  }

  /** The carriers that take jobs, if only for the values that they keep. */
  inUse(): Carrier[] {
    return [...this.all].filter((carrier) =>
      this.#open.includes(carrier) || carrier.keptCount > 0
    );
  }

  /** A carrier takes no more jobs. */
  closed(carrier: Carrier): void {
    const place = this.#open.indexOf(carrier);
    if (place >= 0) this.#open[place] = undefined;
    for (const [other, standIn] of this.#standIns) {
      if (standIn === carrier) this.#standIns.delete(other);
    }
  }

  /** A carrier has exited, or is stuck. */
  ended(carrier: Carrier): void {
    this.closed(carrier);
    this.all.delete(carrier);
  }

  /** Whether a carrier that takes jobs has ended its setup. */
  get hasReady(): boolean {
    return this.#open.some((carrier) => carrier?.isReady);
  }

  /** A carrier has run its first task. */
  worked(): void {
    this.#failedStarts = 0;
  }

  /**
   * A carrier has died before it ran anything. The pool's virtual threads outlive it, so without a
   * limit each queued job would start a carrier of its own, only to fail with that carrier.
   */
  failedToStart(error: Error): void {
    this.#failedStarts++;
    this.#lastFailure = { error, at: monotonicNow() };
    if (this.#failedStarts < MAX_FAILED_STARTS) return;
    const { threads } = this.#engine;
    const canRunJobs = threads.live.values().some(({ home }) => home) ||
      threads.carriers().some(({ takesJobs }) => takesJobs);
    if (canRunJobs) return;
    this.#failedStarts = 0;
    threads.backoff.failQueuedJobs(error);
  }

  /** For a while after several failed starts, no job starts a carrier. It goes to one that is left, or else fails. */
  get #isBackingOff(): boolean {
    return this.#failedStarts >= MAX_FAILED_STARTS &&
      monotonicNow() - this.#lastFailure!.at < LAST_RETRY_MS;
  }

  /** A stuck carrier keeps a CPU busy for good, so the number of stuck carriers is bounded. */
  get #mayGrow(): boolean {
    const { stuckThreads } = this.#engine.threads;
    return stuckThreads.size < this.#plan.count + STUCK_ALLOWANCE;
  }

  #at(place: number): Carrier {
    const known = this.#open[place];
    if (known) return known;
    if (!this.#mayGrow) {
      throw new ThreadDeathError(
        `Cannot start a carrier: ${this.#engine.threads.stuckThreads.size} of the pool's are stuck. Have tasks watch their signal`,
      );
    }
    const { namePrefix, spec } = this.#plan;
    const name = `${namePrefix}-carrier-${++this.#madeCount}`;
    const worker = new WorkerThread(name, spec);
    const carrier = new Carrier(worker, this.#engine, this);
    this.#open[place] = carrier;
    this.all.add(carrier);
    // The carrier starts after the change, so that it has its first job by then, and a failure to
    // start can fail that job.
    this.#engine.effects.add(() => carrier.start());
    return carrier;
  }
}
