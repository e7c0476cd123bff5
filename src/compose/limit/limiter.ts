import { RejectedExecutionError } from "../../base/errors.ts";
import { FifoBacklog } from "../../engine/queue/backlog.ts";
import type { FutureTask } from "../../future/future_task.ts";
import { IS_PENDING } from "../../future/internal_future.ts";
import type { Job } from "../../future/job.ts";
import type { JobOptions } from "../../future/job_options.ts";
import { JobOwner } from "../../future/job_owner.ts";
import { taskName } from "../../task/call.ts";
import type { Future } from "../../task/types.ts";
import { holdEventLoop, startTimer } from "../../time/clock.ts";
import { soonWithoutScope } from "../../time/event_loop.ts";
import { wait } from "../../time/wait.ts";
import { pacingOf } from "../abstract_executor_service.ts";
import type { Executor } from "../executor_service.ts";
import type { RateLimit } from "./rate_limit.ts";

/** A limited executor's options, checked. */
export interface Limits {
  readonly concurrency: number;
  readonly rate: RateLimit | undefined;
  readonly capacity: number;
}

/** What a limiter has while it has jobs. There can be one limiter for each tenant, so an idle one has none of this. */
class Work {
  readonly waiting = new FifoBacklog();
  /** Passed on, and not yet stopped. */
  readonly active = new Set<Job>();
  /** Between two attempts. */
  readonly pausing = new Set<Job>();
  /** Each is called once, when a job may have room. */
  roomListeners: (() => void)[] = [];
  stopTimer: (() => void) | undefined;
  isScheduled = false;

  get size(): number {
    return this.waiting.size + this.active.size + this.pausing.size;
  }
}

/** Holds jobs back, and passes them to another executor in order, as its limits allow. */
export class Limiter extends JobOwner {
  readonly executor: Executor;
  readonly limits: Limits;
  state: "RUNNING" | "SHUTDOWN" | "STOP" | "TERMINATED" = "RUNNING";
  completedCount = 0;
  rejectedCount = 0;

  readonly #inner: JobOwner | undefined;
  #work: Work | undefined;
  #terminationListeners: Set<() => void> | undefined;

  constructor(executor: Executor, limits: Limits) {
    const { clock, observer, owner } = pacingOf(executor);
    super(clock);
    this.executor = executor;
    this.limits = limits;
    this.observer = observer;
    this.#inner = owner;
  }

  get terminationListeners(): Set<() => void> {
    return this.#terminationListeners ??= new Set();
  }

  get activeCount(): number {
    return this.#work?.active.size ?? 0;
  }

  get waitingCount(): number {
    return this.#work?.waiting.size ?? 0;
  }

  /** Whether a job that comes now would be passed on at once. */
  get isOpen(): boolean {
    const { concurrency, rate } = this.limits;
    return this.waitingCount === 0 && this.activeCount < concurrency &&
      !rate?.waitAt(this.clock.now());
  }

  get hasRoom(): boolean {
    return this.waitingCount < this.limits.capacity || this.isOpen;
  }

  /** Throws unless a job would be accepted now. */
  checkRoom(task: unknown): void {
    if (this.state === "RUNNING" && this.hasRoom) return;
    this.rejectedCount++;
    const reason = this.state === "RUNNING"
      ? `the limited executor has ${this.waitingCount} tasks waiting, which is its capacity. Try again later, or raise capacity`
      : "the limited executor is shut down";
    throw new RejectedExecutionError(
      `Cannot submit task ${taskName(task)}: ${reason}`,
    );
  }

  /** Takes a job. Throws if it is passed on at once, and the other executor refuses it. */
  accept(job: Job): void {
    if (job.retry) job.retry.host ??= this;
    if (this.isOpen) return this.#pass(job);
    this.#busy().waiting.push(job);
    this.#changed();
  }

  /** Resolves when a job may have room, or rejects when `signal` aborts. */
  whenRoom(signal: AbortSignal): Promise<void> {
    return wait("wait for room", this.clock, { signal }, (resolve) => {
      this.#busy().roomListeners.push(resolve);
      this.#changed();
    });
  }

  shutdown(): void {
    if (this.state === "RUNNING") this.state = "SHUTDOWN";
    this.#advance();
  }

  shutdownNow(): Future<unknown>[] {
    if (this.state === "STOP" || this.state === "TERMINATED") return [];
    this.state = "STOP";
    const { active, waiting, pausing } = this.#busy();
    const started = [...active];
    const unstarted = [...started, ...waiting.jobs(), ...pausing]
      .filter((job) => job.withdraw() || !job.holder && !job.hasEnded);
    for (const job of started) job.interrupt("cancel");
    for (const job of unstarted) job.future.cancel(false);
    this.#advance();
    return unstarted.map((job) => job.future);
  }

  holdOpen(): () => void {
    return holdEventLoop();
  }

  override report(error: unknown, future?: Future<unknown>): void {
    if (this.#inner) this.#inner.report(error, future);
    else super.report(error, future);
  }

  override checkOptions(options: JobOptions): void {
    this.#inner?.checkOptions(options);
  }

  /** The task ahead may be on a daemon thread, and awaited by no one. */
  override awaited(job: Job): (() => void) | undefined {
    return job.holder && this.#inner?.daemon ? holdEventLoop() : undefined;
  }

  override get takesRetries(): boolean {
    return this.state === "RUNNING" || this.state === "SHUTDOWN";
  }

  override setPausing(job: Job, isPausing: boolean): void {
    const { pausing } = this.#busy();
    if (isPausing) pausing.add(job);
    else pausing.delete(job);
    this.#changed();
  }

  override runAgain(job: Job): void {
    this.#busy().waiting.push(job);
    this.#changed();
  }

  #busy(): Work {
    if (this.#work) return this.#work;
    this.#work = new Work();
    this.#work.waiting.onWithdrawn = () => this.#changed();
    return this.#work;
  }

  #pass(job: Job): void {
    const { active } = this.#busy();
    active.add(job);
    this.limits.rate?.started(this.clock.now());
    try {
      this.executor.execute(job.future as FutureTask<unknown>);
    } catch (error) {
      active.delete(job);
      this.#changed();
      throw error;
    }
    // The other executor may have run the job at once, or dropped it.
    const check = () => {
      const hasStopped = job.isPausing ||
        !job.holder && !job.future[IS_PENDING]();
      if (!hasStopped) return job.onRunEnded(check);
      active.delete(job);
      this.completedCount++;
      this.#changed();
    };
    check();
  }

  /** Asks for an `#advance`, once the other executor has finished its own change. */
  #changed(): void {
    const work = this.#busy();
    if (work.isScheduled) return;
    work.isScheduled = true;
    soonWithoutScope(() => {
      work.isScheduled = false;
      this.#advance();
    });
  }

  #advance(): void {
    const work = this.#busy();
    work.stopTimer?.();
    work.stopTimer = undefined;
    this.#passWaiting(work);
    if (this.hasRoom || this.state !== "RUNNING") {
      for (const listener of work.roomListeners.splice(0)) listener();
    }
    if (work.size > 0 || work.roomListeners.length > 0) return;
    this.#work = undefined;
    if (this.state !== "SHUTDOWN" && this.state !== "STOP") return;
    this.state = "TERMINATED";
    this.#terminationListeners?.forEach((listener) => listener());
  }

  #passWaiting(work: Work): void {
    const { concurrency, rate } = this.limits;
    while (work.active.size < concurrency) {
      if (work.waiting.size + work.roomListeners.length === 0) return;
      const ms = rate?.waitAt(this.clock.now());
      if (ms) {
        work.stopTimer ??= startTimer(
          this.clock,
          ms,
          () => this.#advance(),
          this.#inner?.daemon,
        );
        return;
      }
      const job = work.waiting.shift();
      if (!job) return;
      try {
        this.#pass(job);
      } catch (error) {
        job.finish("refused", error);
      }
    }
  }
}
