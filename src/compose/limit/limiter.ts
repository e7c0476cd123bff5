import { RejectedExecutionError } from "../../base/errors.ts";
import { RoomWaiters } from "../../engine/room_waiters.ts";
import { FutureTask } from "../../future/future_task.ts";
import type { Job } from "../../future/job.ts";
import { prospectsOf } from "../../submit/place_refs.ts";
import { isExpected } from "../../submit/prepare_job.ts";
import { checkTask, taskName } from "../../task/call.ts";
import type { Future, SubmitOptions, Task } from "../../task/types.ts";
import { holdEventLoop, startTimer } from "../../time/clock.ts";
import { wait } from "../../time/wait.ts";
import type { Executor } from "../executor_service.ts";
import { Forwarder } from "../forwarder.ts";
import type { Pacing } from "../pacing.ts";
import type { RateLimit } from "./rate_limit.ts";

/** A limited executor's options, checked. */
export interface Limits {
  readonly concurrency: number;
  readonly rate: RateLimit | undefined;
  readonly capacity: number;
}

/** Passes jobs on as far as its limits allow, and has the life cycle of an executor service. */
export class Limiter extends Forwarder {
  state: "RUNNING" | "SHUTDOWN" | "STOP" | "TERMINATED" = "RUNNING";
  completedCount = 0;
  rejectedCount = 0;

  readonly #limits: Limits;
  #roomWaiters: RoomWaiters | undefined;
  #terminationListeners: Set<() => void> | undefined;
  /** When to look again, if the rate has held something back since the last `advanced`. */
  #wakeAt: number | undefined;
  #stopTimer: (() => void) | undefined;

  constructor(executor: Executor, limits: Limits) {
    super(executor);
    this.#limits = limits;
  }

  get terminationListeners(): Set<() => void> {
    return this.#terminationListeners ??= new Set();
  }

  override get takesRetries(): boolean {
    return this.state === "RUNNING" || this.state === "SHUTDOWN";
  }

  override get countsStarts(): boolean {
    return !!this.#limits.rate;
  }

  override execute(
    task: Task<unknown> | FutureTask<unknown>,
    options: SubmitOptions | undefined,
  ): void {
    if (!(task instanceof FutureTask)) checkTask("execute task", task);
    if (!isExpected(task, this)) {
      this.#checkRoom(task instanceof FutureTask ? task.task : task);
      this.#roomWaiters?.submitted();
    }
    super.execute(task, options);
  }

  override pacing(): Pacing {
    const inner = super.pacing();
    const { concurrency } = this.#limits;
    return {
      ...inner,
      defaultConcurrency: concurrency === Infinity
        ? inner.defaultConcurrency
        : 2 * concurrency,
      whenRoom: (signal, waited) => {
        if (this.state !== "RUNNING") return undefined;
        const hasRoom = !this.#roomWaiters && this.room > 0 ||
          this.#waiters().admitsMap(waited);
        return hasRoom
          ? inner.whenRoom(signal, waited)
          : this.#whenRoom(signal);
      },
    };
  }

  shutdown(): void {
    if (this.state === "RUNNING") this.#stopAccepting("SHUTDOWN");
    this.advance();
  }

  shutdownNow(): Future<unknown>[] {
    if (!this.takesRetries) return [];
    this.#stopAccepting("STOP");
    const unstarted = this.stopJobs();
    this.advance();
    return unstarted;
  }

  holdOpen(): () => void {
    return holdEventLoop();
  }

  override started(job: Job): void {
    const { rate } = this.#limits;
    if (!rate) return;
    rate.started(this.clock.now());
    // A job that holds its place between attempts also holds its reservation. Otherwise the jobs
    // that wait for it could take every reservation.
    const needsAnother = job.mayRetry && this.keepsPlace(job);
    if (!needsAnother) rate.release(job);
    this.changed();
  }

  override left(job: Job): void {
    this.#limits.rate?.release(job);
    super.left(job);
  }

  protected override mayPass(job: Job | undefined): boolean {
    const { concurrency, rate } = this.#limits;
    if (this.placeCount >= concurrency && !this.holdsPlace(job)) return false;
    if (!rate || rate.allows(job, this.clock.now())) return true;
    this.#wakeAt = rate.nextExpiry;
    return false;
  }

  /**
   * A job holds its place between attempts if later jobs may be waiting for it. Otherwise those
   * jobs could take every place, and the next attempt would never get one.
   */
  protected override keepsPlace(job: Job): boolean {
    return !!job.options.placement?.keepsTurn(job) ||
      job.route!.keepsOrderFrom(this);
  }

  protected override passing(job: Job): void {
    this.#limits.rate?.reserve(job);
  }

  protected override completed(): void {
    this.completedCount++;
  }

  protected override advanced(): void {
    this.#roomWaiters?.advance();
    this.#setTimer();
    const isEnding = this.state === "SHUTDOWN" || this.state === "STOP";
    if (!isEnding || this.hasJobs) return;
    this.state = "TERMINATED";
    this.#terminationListeners?.forEach((listener) => listener());
  }

  /** How many more tasks the limiter is sure to accept now. */
  get room(): number {
    const inQueue = Math.max(0, this.#limits.capacity - this.queuedCount);
    return this.isOpen && this.queuedCount === 0 ? inQueue + 1 : inQueue;
  }

  #checkRoom(task: Task<unknown>): void {
    if (
      this.state === "RUNNING" && (this.room > 0 || this.#roomWaiters?.hasPass)
    ) return;
    // The queue may be full of tasks that wait for kept values. They have stepped aside, so a new
    // task may still go straight on.
    const prospects = prospectsOf(task);
    const goesOn = this.state === "RUNNING" && this.isOpen &&
      !prospects?.isBlocked;
    if (goesOn || this.takesRetries && prospects?.mustBeTaken) return;
    this.rejectedCount++;
    const reason = this.state === "RUNNING"
      ? `the limited executor has ${this.queuedCount} tasks waiting, which is its capacity. Try again later, or raise capacity`
      : "the limited executor is shut down";
    throw new RejectedExecutionError(
      `Cannot submit task ${taskName(task)}: ${reason}`,
    );
  }

  /** Resolves when a job has room, or rejects when `signal` aborts or the limiter is shut down. */
  #whenRoom(signal: AbortSignal): Promise<void> {
    return wait("wait for room", this.clock, { signal }, (resolve, reject) => {
      const leave = this.#waiters().join({ resolve, reject }, true);
      const release = this.mayHaveDaemons ? holdEventLoop() : undefined;
      this.changed();
      return () => {
        leave();
        release?.();
        this.changed();
      };
    });
  }

  #waiters(): RoomWaiters {
    return this.#roomWaiters ??= new RoomWaiters(this);
  }

  #stopAccepting(state: "SHUTDOWN" | "STOP"): void {
    this.state = state;
    this.#roomWaiters?.close(() =>
      new RejectedExecutionError(
        "Cannot wait for room: the limited executor is shut down",
      )
    );
  }

  #setTimer(): void {
    const wakeAt = this.#wakeAt;
    this.#wakeAt = undefined;
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    const isNeeded = this.queuedCount > 0 || this.#roomWaiters?.size;
    if (wakeAt === undefined || !isNeeded) return;
    const ms = wakeAt - this.clock.now();
    const advance = () => this.advance();
    this.#stopTimer = startTimer(this.clock, ms, advance, this.daemon);
  }
}
