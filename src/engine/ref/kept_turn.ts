import { describe } from "../../base/describe.ts";
import type { HeapNode } from "../../base/heap.ts";
import type { QueueNode } from "../../base/linked_queue.ts";
import type { Encoded } from "../../codec/encoded.ts";
import type { RefHandle } from "../../codec/ref_handle.ts";
import type { Job } from "../../future/job.ts";
import { PinnedJob } from "../../future/pinned_job.ts";
import { addShareableParts } from "../../program/program.ts";
import { indexOfCopy } from "../../task/ref_arguments.ts";
import type { Engine } from "../engine.ts";
import type { Admission } from "./admission.ts";
import { type Line, LineSearch, type Turn } from "./line.ts";
import type { RefPlacement } from "./ref_placement.ts";
import { entryOf } from "./ref_state.ts";

export function otherPoolError(): TypeError {
  return new TypeError(
    `Cannot submit task: its arguments include a value that another pool keeps. Submit the task to that pool, or pass await ref.get()`,
  );
}

/** Throws if a task would get a copy of a value that was meant to be on the task's own thread, so that its changes would be lost. */
function checkTogether(lines: readonly Line[]): void {
  const { affinity, home } = lines[0]!.value;
  if (affinity === undefined) return;
  for (const { value } of lines) {
    if (value.affinity !== affinity || value.home === home) continue;
    if (value.hasFailed) continue;
    throw new TypeError(
      `Cannot run task: two of its kept values have the affinity ${
        describe(affinity)
      }, but the thread of one had left the pool when the other was made. Make both in one task, or pass the first to the task that makes the second`,
    );
  }
}

/**
 * A task's turn with its kept values. The task waits in the values' lines without holding a thread.
 * The turn lasts for one run, or through all the attempts of a task that `keepsTurn`.
 */
export class KeptTurn implements Turn {
  readonly order: number;
  readonly job: Job;
  readonly #engine: Engine;
  readonly #placement: RefPlacement;
  readonly #lines: readonly Line[];
  /** "arrived" until it is admitted, and then "waiting" in its lines. */
  #phase: "arrived" | "waiting" | "active" | "over" = "arrived";
  #admission: Admission | undefined;
  /** Whether the job is counted in the pool's `unadmittedCount`. */
  #isCounted = false;
  #search: LineSearch | undefined;
  /** Whether the turn needs its values to itself. Known once all the values have been made. */
  #isAlone = false;
  /** The turn's place in each line: first among the waiting turns, and then among the active ones. */
  #waitingNodes: HeapNode<Turn>[] | undefined;
  #activeNodes: QueueNode<Turn>[] | undefined;

  constructor(job: Job, engine: Engine, placement: RefPlacement) {
    this.order = placement.order;
    this.job = job;
    this.#engine = engine;
    this.#placement = placement;
    this.#lines = placement.lines;
  }

  get lines(): readonly Line[] {
    return this.#lines;
  }

  get isOver(): boolean {
    return this.#phase === "over";
  }

  /** The pool has accepted the job. If `admission` is absent, the job is admitted already. */
  arrive(admission: Admission | undefined): void {
    // A cancelled task may run on, and its value must not be disposed under it.
    this.#placement.retainValues();
    this.job.onRunEnded(() => this.#runEnded());
    this.#admission = admission;
    this.#setCounted(admission?.isAdmitted === false);
    if (admission) admission.whenAdmitted(() => this.#join());
    else this.#join();
    this.#parkIfUnplaced();
  }

  /** The pool has the job again, for its next attempt. */
  arriveAgain(): void {
    if (this.#phase === "active" && !this.#failIfUnusable()) {
      this.job.afterStrays(() => this.#start());
    }
    this.#parkIfUnplaced();
  }

  tryToBegin(line: Line): boolean {
    if (line.value.hasFailed) {
      this.#fail(line.value.failure);
      return true;
    }
    this.#search ??= new LineSearch(this.#lines);
    const isBlocked = (line: Line) => !line.allows(this, this.#isAlone);
    if (this.#search.find(isBlocked)) return false;
    this.#isAlone = this.#needsToBeAlone();
    return this.#beginIfAllowed(this.#isAlone);
  }

  failUnstarted(error: unknown): void {
    // Between two attempts, the next one fails as it arrives.
    const isHere = this.job.owner === this.#engine && !this.job.isPausing;
    if (isHere && this.job.withdraw()) this.#fail(error);
  }

  #setCounted(isCounted: boolean): void {
    // A broadcast takes no place in the queue.
    if (isCounted === this.#isCounted || this.job instanceof PinnedJob) return;
    this.#isCounted = isCounted;
    this.#engine.dispatcher.unadmittedCount += isCounted ? 1 : -1;
    // The pool's queue may be stuck now, which a submitter that waits for room has to hear.
    if (isCounted) this.#engine.changed();
  }

  #join(): void {
    this.#phase = "waiting";
    this.#setCounted(false);
    if (!this.#failIfUnusable() && !this.#beginIfAllowed()) {
      this.#waitingNodes = this.#lines.map((line) => line.wait(this));
    }
    this.#admission?.end();
    this.#placement.joined();
  }

  #beginIfAllowed(isAlone = this.#needsToBeAlone()): boolean {
    const lines = this.#lines;
    for (const line of lines) if (!line.allows(this, isAlone)) return false;
    // The task that makes a value may have gone to another pool for a later attempt.
    if (this.#waitingNodes && this.#failIfUnusable()) return true;
    this.#phase = "active";
    this.#stopWaiting();
    this.#activeNodes = lines.map((line) => line.begin(this, isAlone));
    this.#start();
    for (const line of lines) line.advance();
    return true;
  }

  /**
   * Whether no other turn may be active beside this one. That is not needed if the task runs once,
   * on a thread that has all its values and runs one job at a time in first-in, first-out order,
   * because such a thread keeps the runs apart by itself.
   */
  #needsToBeAlone(): boolean {
    return this.job.mayRetry && this.#placement.keepsTurn(this.job) ||
      this.#needsCopies() ||
      !this.#placement.home?.hasOneSlot ||
      !this.#engine.dispatcher.backlog.isFifo;
  }

  #needsCopies(): boolean {
    const { home } = this.#placement;
    for (const { value } of this.#lines) if (value.home !== home) return true;
    return false;
  }

  /**
   * Fails the job if one of its values has failed or is in another pool, and returns whether it
   * did.
   */
  #failIfUnusable(): boolean {
    for (const { value } of this.#lines) {
      const isForeign = value.engine && value.engine !== this.#engine;
      if (!value.hasFailed && !isForeign) continue;
      this.#fail(isForeign ? otherPoolError() : value.failure);
      return true;
    }
    return false;
  }

  #fail(error: unknown): void {
    if (this.#phase === "over") return;
    const isOurs = this.#unpark();
    this.#leaveOnceStopped();
    if (isOurs) this.#engine.failUnstarted(this.job, error);
  }

  /** Parks a job that has no holder, because it waits for its turn, for a stray or for copies. */
  #parkIfUnplaced(): void {
    if (this.#phase === "over" || this.job.holder) return;
    this.#engine.dispatcher.affinity.park(this.job);
  }

  /** Returns false if the job has gone elsewhere, as when a user has called its future's `run()`. */
  #unpark(): boolean {
    const { job } = this;
    return !job.holder ||
      this.#engine.dispatcher.affinity.isParked(job) && job.withdraw();
  }

  #start(): void {
    if (this.#phase !== "active") return;
    if (this.#needsCopies()) this.#placeAfterCopies();
    else this.#place();
  }

  #place(): void {
    if (!this.#unpark()) return;
    const { job } = this;
    const { dispatcher } = this.#engine;
    const { home } = this.#placement;
    if (!home?.isLive) this.#engine.requeue(job, undefined);
    else if (home.hasOneSlot || job instanceof PinnedJob) {
      dispatcher.sendOrPin(job, home.ownSlot);
    } else {
      // Any of the pool's virtual threads can take the job to the carrier that has its value.
      dispatcher.requeue(job);
      this.#engine.changed();
    }
  }

  /** Has the other threads encode their values first. The task's own thread then asks the host for the bytes. */
  async #placeAfterCopies(): Promise<void> {
    const { home, args } = this.#placement;
    const { copies } = this.#placement.hostCallsOf(this.job);
    const fetchCopy = async (handle: RefHandle, position: number) => {
      const value = entryOf(handle).line?.value;
      if (value?.hasFailed) throw value.failure;
      if (!value || value.home === home) return;
      const copy = await value.home!.run("encodeKept", [value.id]) as Encoded;
      if (copy.hasShareables) addShareableParts();
      if (this.#phase === "active") copies.set(indexOfCopy(position), copy);
    };
    try {
      // The change to the pool that began this turn has to be complete before other jobs are added.
      await undefined;
      if (this.#phase === "active") {
        checkTogether(this.#lines);
        await Promise.all(args.refs!.map(fetchCopy));
      }
      if (this.#phase === "active") this.#place();
    } catch (error) {
      this.failUnstarted(error);
    }
  }

  #runEnded(): void {
    const { job } = this;
    if (job.isPausing && this.#placement.keepsTurn(job)) {
      job.onRunEnded(() => this.#runEnded());
    } else this.#leaveOnceStopped();
  }

  /** A run that the pool has given up may still use the values. */
  #leaveOnceStopped(): void {
    if (this.#phase === "over") return;
    this.#phase = "over";
    this.#setCounted(false);
    if (this.#activeNodes) this.job.afterStrays(() => this.#leave());
    else this.#leave();
  }

  #leave(): void {
    const lines = this.#lines;
    this.#stopWaiting();
    this.#activeNodes?.forEach((node, i) => lines[i]!.end(node));
    for (const line of lines) line.advance();
    this.#admission?.end();
    this.#placement.releaseValues();
  }

  #stopWaiting(): void {
    this.#waitingNodes?.forEach((node, i) => this.#lines[i]!.stopWaiting(node));
    this.#waitingNodes = undefined;
  }
}
