import { appended } from "../../base/appended.ts";
import type { Job } from "../../future/job.ts";
import type { CopiedArguments } from "../../task/call.ts";
import type { Engine } from "../engine.ts";
import type { Placement } from "../placement.ts";
import type { Home } from "../home.ts";
import { Admission } from "./admission.ts";
import { Barrier } from "./barrier.ts";
import { BroadcastGate } from "./broadcast_gate.ts";
import { watchWait } from "./endless_waits.ts";
import { HostCalls } from "./host_calls.ts";
import { KeptTurn } from "./kept_turn.ts";
import { KeptUse } from "./kept_use.ts";
import type { KeptValue } from "./kept_value.ts";
import type { BarrierKind } from "./line.ts";
import { nextOrder } from "./order.ts";
import { entryOf, type RefState } from "./ref_state.ts";
import { SharedValue } from "./shared_value.ts";

const queueBarriers = new WeakMap<object, Barrier>();

function barrierOf(strictQueue: object): Barrier {
  const barrier = queueBarriers.get(strictQueue) ?? new Barrier();
  queueBarriers.set(strictQueue, barrier);
  return barrier;
}

function retainAll(values: KeptValue[]): () => void {
  for (const value of values) value.retain();
  return () => values.forEach((value) => value.release());
}

/**
 * The refs among one job's arguments. The same placement follows the job through all its executors,
 * and keeps the refs' values from being disposed until the job's future is done.
 */
export class RefPlacement extends KeptUse implements Placement {
  order: number;
  readonly args: CopiedArguments;
  isReleased = false;

  readonly #used: readonly RefState[];
  readonly #result: KeptValue | undefined;
  /** The home of a broadcast's job. */
  #target: Home | undefined;
  /** Absent if no barrier was closed when the job arrived, so that it joined its lines at once. */
  #admission: Admission | undefined;
  #turn: KeptTurn | undefined;
  #hasTimedOut = false;
  #isWatched = false;
  #stopWatching: (() => void) | undefined;
  #hostCalls: HostCalls | undefined;

  /**
   * `order` is given if the job had an earlier placement, so that the job does not lose its place.
   */
  constructor(args: CopiedArguments, order?: number) {
    super(args.refs!);
    let used: RefState[] | undefined;
    for (const handle of args.refs!) {
      const entry = entryOf(handle);
      order ??= entry.order;
      if (entry.isResult) this.#result = entry.state as KeptValue;
      else used = appended(used, entry.state);
    }
    this.order = this.#result?.order ?? order ?? nextOrder();
    this.args = args;
    this.#used = used ?? [];
    this.retainValues();
  }

  get needsHome(): boolean {
    return this.isPinned || !!this.#result;
  }

  override get home(): Home | undefined {
    return this.#target ?? super.home;
  }

  get waitsAt(): BarrierKind | undefined {
    return this.#admission?.waitsAt;
  }

  get isAdmitted(): boolean {
    return this.#admission?.isAdmitted ?? true;
  }

  get hasTurn(): boolean {
    return this.#turn?.isOver === false;
  }

  keepsTurn(job: Job): boolean {
    if (this.#result || this.isReserved) return true;
    return this.isPinned && !!job.route?.keepsOrder;
  }

  get waitsForStrays(): boolean {
    return this.isPinned && !this.hasFailedValue;
  }

  hold(job: Job, strictQueue?: object): void {
    if (!this.isPinned || this.hasTurn) return;
    this.#forgetTurn();
    this.#watchWait(job);
    this.#admission ??= this.#newAdmission(
      job,
      strictQueue && barrierOf(strictQueue),
    );
    this.#admission.hold();
  }

  whenAdmitted(listener: () => void): void {
    this.#admission!.whenAdmitted(listener);
  }

  arrive(job: Job, engine: Engine, home: Home | undefined): boolean {
    for (const state of this.#used) {
      if (state instanceof SharedValue) state.usedBy(engine);
    }
    if (this.#result) this.#watchAttempt(job, engine, this.#result);
    this.#target = home;
    if (this.needsHome && this.args.callbacks) this.hostCallsOf(job);
    if (!this.isPinned) this.joined();
    else if (this.hasTurn) this.#turn!.arriveAgain();
    else this.#takeTurn(job, engine);
    if (home && engine.dispatcher.affinity.isParked(job)) {
      const closeGate = () => BroadcastGate.closeFor(job, this, engine);
      closeGate();
      if (this.#admission) this.#admission.onChange = closeGate;
    }
    return this.isPinned;
  }

  given(home: Home): void {
    this.#result?.enter(home);
  }

  holdValues(): () => void {
    return retainAll(this.lines.map(({ value }) => value));
  }

  timedOut(): void {
    this.#hasTimedOut = true;
  }

  copyValues(): unknown[] {
    return this.args.refs!.map((ref) =>
      (entryOf(ref).state as SharedValue).copy()
    );
  }

  release(): void {
    if (this.isReleased) return;
    this.isReleased = true;
    this.#stopWatching?.();
    this.#admission?.end();
    this.releaseValues();
  }

  // The members below are for the job's `KeptTurn`.

  retainValues(): void {
    for (const state of this.#used) state.retain();
  }

  releaseValues(): void {
    for (const state of this.#used) state.release();
  }

  /** The job is in all its lines, and needs no further place in any executor. */
  joined(): void {
    this.#result?.makerJoined();
  }

  hostCallsOf(job: Job): HostCalls {
    return this.#hostCalls ??= new HostCalls(
      job,
      this.args,
      () => this.#holders(),
    );
  }

  /**
   * The values in which the task can store a callback: those on its thread, and the one that it
   * makes. Values on other threads reach the task only as copies.
   */
  #holders(): KeptValue[] {
    const { home } = this;
    return this.lines.map(({ value }) => value)
      .filter((value, i) => i === 0 || value.home === home)
      .concat(this.#result ?? []);
  }

  #watchAttempt(job: Job, engine: Engine, result: KeptValue): void {
    result.engine = engine;
    result.affinity = job.options.affinity;
    this.#hasTimedOut = false;
    if (!job.mayRetry) return;
    job.onRunEnded(() => {
      if (job.isPausing) result.attemptFailed(this.#hasTimedOut);
    });
  }

  /** A task that comes again after its turn is over goes to the back of its lines. */
  #forgetTurn(): void {
    if (!this.#turn) return;
    this.#turn = undefined;
    this.#admission = undefined;
    this.order = nextOrder();
  }

  #takeTurn(job: Job, engine: Engine): void {
    this.#forgetTurn();
    if (!this.lines.every(({ isOpen }) => isOpen)) {
      this.#admission ??= this.#newAdmission(job);
    }
    this.#watchWait(job);
    this.#turn = new KeptTurn(job, engine, this);
    this.#turn.arrive(this.#admission);
  }

  /**
   * Watches for a deadlock, but only once, because only the job's first executor is called by the
   * submitter's own code, where a pending callback can be seen.
   */
  #watchWait(job: Job): void {
    if (this.#isWatched || job.isInternal) return;
    this.#isWatched = true;
    this.#stopWatching = watchWait(job, this.lines);
  }

  #newAdmission(job: Job, queue?: Barrier): Admission {
    return new Admission(this.order, this.lines, {
      result: this.#result?.line,
      queue,
      fail: (error) => job.fail(error),
    });
  }
}
