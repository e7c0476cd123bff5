import { describeError, isInstance } from "../../base/describe.ts";
import { InterruptedError, ThreadDeathError } from "../../base/errors.ts";
import type { StolenRun } from "../../base/realm.ts";
import { BroadcastJob } from "../../future/broadcast_job.ts";
import type { Job } from "../../future/job.ts";
import type { JobHolder } from "../../future/job_holder.ts";
import type { JobOwner } from "../../future/job_owner.ts";
import type { Ending } from "../../future/job_holder.ts";
import { checkNesting } from "../../task/load_export.ts";
import type { Future } from "../../task/types.ts";
import type {
  BaseThread,
  SharedResource,
  ThreadHost,
  ThreadTraits,
} from "../../thread/thread.ts";
import type { Thread } from "../../thread/thread_factory.ts";
import type { WorkerGroup } from "../../thread/worker/worker_group.ts";
import { monotonicNow, startTimer, systemClock } from "../../time/clock.ts";
import type { ThreadSet } from "./thread_set.ts";

/** The hooks that a pool's subclass has overridden. */
export interface Hooks {
  beforeExecute?(thread: Thread, future: Future<unknown>): void;
  afterExecute?(future: Future<unknown>, error: unknown): void;

  // For a work-stealing pool, whose threads also run forks between their jobs.

  /** Throws if the pool must not use such a thread. */
  checkThread?(traits: ThreadTraits): void;
  /** Stands in for the thread's own setup or teardown, unless it returns nothing. */
  lifecycleJob?(
    thread: BaseThread,
    name: "setup" | "teardown",
  ): Job | undefined;
  interrupted?(thread: BaseThread, job: Job, timedOut: boolean): void;
  /** The thread has died, or else exited. Returns whether it had work in hand. */
  ended?(thread: BaseThread, error?: Error): boolean;
}

/** A thread in a pool: its setup, its jobs, force when it is needed, and its teardown. */
export class PooledThread implements ThreadHost, JobHolder {
  readonly thread: BaseThread;
  /** The job that was given to this thread in particular. */
  job: Job | undefined;
  completedCount = 0;
  /** On the pool's clock. Kept up only while idle threads can time out. */
  idleSince = 0;
  /** On the monotonic clock. */
  readonly bornAt: number = monotonicNow();
  lastEndedAt: number = this.bornAt;
  /** Its position among the dispatcher's free threads, or -1. */
  freeIndex = -1;
  /** Called once the thread is gone. */
  onExit: (() => void) | undefined;

  readonly #threads: ThreadSet;
  /**
   * setup → working → leaving → dead, and any → dead. A thread that retires
   * during its setup goes straight to leaving, and finishes that setup first.
   * It is in setup again while its job's arguments return from another thread.
   */
  #phase: "setup" | "working" | "leaving" | "dead" = "working";
  /** The setup or teardown that is under way. */
  #lifecycleJob: Job | undefined;
  #isSettingUp = false;
  /** Jobs that count as completed here, and that the thread itself has never seen. */
  #unsentCount = 0;
  #stopKillTimer: (() => void) | undefined;
  #killTarget: Job | undefined;

  constructor(thread: BaseThread, threads: ThreadSet) {
    this.thread = thread;
    this.#threads = threads;
    thread.host = this;
  }

  get isStarting(): boolean {
    return this.#phase === "setup";
  }

  /** Whether a worker that is at work may take jobs from the shared ring. */
  set mayClaim(allowed: boolean) {
    if (this.#phase === "working") this.thread.setClaiming(allowed);
  }

  /** How many more tasks the thread may run. A worker keeps the same count. */
  get tasksLeft(): number {
    const { tasksPerThread } = this.#threads.owner;
    return Math.min(this.thread.spec.maxTasks, tasksPerThread) -
      (this.completedCount - this.#unsentCount);
  }

  /** The job that the thread has now, whether given or claimed. */
  get currentJob(): Job | undefined {
    return this.job ?? this.thread.claimedJob();
  }

  /** Starts the thread, with `first` ahead of anything in the queue. */
  start(first: Job | undefined): void {
    const { thread } = this;
    this.#phase = "setup";
    if (first) this.#hold(first);
    try {
      if (!thread.spec.takesClosures) checkNesting();
      thread.open();
    } catch (cause) {
      this.#failToStart(cause);
      return this.exited();
    }
    const setup = this.#newLifecycleJob("setup");
    if (setup) {
      this.#isSettingUp = true;
      thread.run(this.#lifecycleJob = setup);
    } else this.#beginWork();
    // Last, as Deno may run pending microtasks in there, and they may use the pool.
    thread.start();
  }

  /** Gives a job to this thread, which the caller has taken from the free ones. */
  run(job: Job): void {
    this.#hold(job);
    if (this.#phase === "working") this.#send(job);
  }

  /** Ends a thread that has no job. */
  retire(): void {
    if (this.#phase === "dead") return;
    this.#phase = "leaving";
    this.thread.retire();
    if (!this.#lifecycleJob) this.#tearDown();
  }

  /** For `shutdownNow`: keeps a setup from starting, or interrupts it. */
  stopSetup(): void {
    const lifecycleJob = this.#lifecycleJob;
    if (!lifecycleJob?.holder || !this.#isSettingUp) return;
    if (!lifecycleJob.withdraw()) {
      lifecycleJob.interrupt("timeout");
    }
  }

  // As the holder of a job that the thread has not been sent yet.

  withdraw(job: Job): boolean {
    job.takeBack();
    this.#free();
    return true;
  }

  // As the thread's host.

  workerGroup(): WorkerGroup {
    return this.#threads.owner.dispatcher.workerGroup();
  }

  shared<T extends SharedResource>(
    key: object,
    create: (owner: JobOwner) => T,
  ): T {
    const { resources, owner } = this.#threads;
    if (!resources.has(key)) resources.set(key, create(owner));
    return resources.get(key) as T;
  }

  withdrawn(job: Job): void {
    if (job !== this.#lifecycleJob) return this.#free();
    this.#lifecycleJob = undefined;
    if (this.#phase === "dead") return;
    this.#phase = "dead";
    this.thread.stop();
  }

  interrupted(job: Job, timedOut: boolean): void {
    this.#threads.owner.hooks.interrupted?.(this.thread, job, timedOut);
    if (this.#killTarget === job) return;
    const { spec } = this.thread;
    const delay = timedOut ? spec.killAfterTimeout : spec.killAfterCancel;
    if (delay === Infinity) return;
    this.#stopKillTimer?.();
    this.#killTarget = job;
    this.#stopKillTimer = startTimer(
      this.#threads.owner.clock,
      delay,
      () => void (job.holder && this.thread.kill(job)),
      spec.daemon,
    );
  }

  finished(
    job: Job,
    ending: Ending,
    value: unknown,
    startedAt: number,
    endedAt: number,
  ): void {
    if (job === this.#killTarget) {
      this.#killTarget = undefined;
      this.#stopKillTimer!();
    }
    if (job === this.#lifecycleJob) {
      return this.#lifecycleJobEnded(ending, value);
    }

    const threads = this.#threads;
    // A host that was busy has not fired the timer, but the limit was passed all the same.
    const overran = endedAt - startedAt > job.options.timeout &&
      threads.owner.clock === systemClock;
    if (overran && ending !== "abandoned") {
      [ending, value] = ["threw", job.timeoutError()];
    }

    this.completedCount++;
    threads.completed(this, job, startedAt, endedAt, ending !== "returned");
    this.lastEndedAt = endedAt;
    if (job === this.job) this.#free();
    else if (this.tasksLeft <= 0 && this.#phase === "working") this.#wearOut();

    if (ending === "returned") job.succeed(value);
    else if (ending === "threw") job.fail(value);
    job.ended();
    threads.owner.hooks.afterExecute?.(
      job.future,
      ending === "threw" ? value : undefined,
    );
  }

  stole(run: StolenRun, startedAt: number): void {
    this.#threads.owner.recordings?.stole(this.thread.name, run, startedAt);
  }

  isLifecycleJob(job: Job): boolean {
    return job === this.#lifecycleJob;
  }

  get namesUncaught(): boolean {
    return this.#threads.owner.hasOnError;
  }

  uncaught(error: unknown, job?: Job): void {
    const future = job === this.#lifecycleJob ? undefined : job?.future;
    this.#threads.owner.report(error, future);
  }

  died(error: Error, hadStartedJob = false): void {
    const wasLive = this.#phase === "setup" || this.#phase === "working";
    this.#phase = "dead";
    const hadForks =
      this.#threads.owner.hooks.ended?.(this.thread, error) === true;
    if (!wasLive) return;
    const { job } = this;
    const unstarted = job?.withdraw() ? job : undefined;
    const wasBusy = hadForks || hadStartedJob && !this.#lifecycleJob;
    this.#threads.died(this, error, wasBusy, unstarted);
  }

  stuck(): void {
    this.#threads.stuck(this);
  }

  exited(): void {
    this.#phase = "dead";
    this.#stopKillTimer?.();
    this.#threads.owner.hooks.ended?.(this.thread);
    this.#threads.exited(this);
    this.onExit?.();
  }

  #hold(job: Job): void {
    this.job = job;
    job.waitIn(this);
    const key = job.options.affinity;
    if (key !== undefined) {
      this.#threads.owner.dispatcher.affinity.adopt(key, this);
    }
  }

  #beginWork(): void {
    this.#phase = "working";
    if (this.job) this.#send(this.job);
    // Only now, or the thread could claim a later job before it saw its first.
    if (this.#phase === "working") this.thread.setClaiming(true);
  }

  #send(job: Job): void {
    const returning = job.args?.returning;
    if (returning) {
      this.#phase = "setup";
      this.thread.setClaiming(false);
      returning.then(() => this.#phase === "setup" && this.#beginWork());
      return;
    }
    const { hooks } = this.#threads.owner;
    hooks.beforeExecute?.(this.thread, job.future);
    // The hook may have cancelled it.
    if (job.holder !== this) return hooks.afterExecute?.(job.future, undefined);
    try {
      this.thread.run(job);
    } catch (error) {
      job.takeBack();
      this.#unsentCount++;
      const now = monotonicNow();
      this.finished(job, "threw", error, now, now);
    }
  }

  #free(): void {
    this.job = undefined;
    if (this.#phase === "setup" || this.#phase === "working") {
      this.#threads.freed(this);
    }
  }

  /** The thread has claimed its last task by itself, and will not start one that it was given. */
  #wearOut(): void {
    const { job } = this;
    if (!job) this.#free();
    else if (!job.withdraw()) return;
    else if (job instanceof BroadcastJob) job.lostThread(undefined);
    else this.#threads.owner.dispatcher.putBack(job);
  }

  #tearDown(): void {
    const teardown = this.#newLifecycleJob("teardown");
    if (!teardown) return this.thread.stop();
    this.#isSettingUp = false;
    this.thread.run(this.#lifecycleJob = teardown);
  }

  #newLifecycleJob(name: "setup" | "teardown"): Job | undefined {
    const { owner } = this.#threads;
    return owner.hooks.lifecycleJob?.(this.thread, name) ??
      this.thread.spec[name]?.newJob(owner);
  }

  #lifecycleJobEnded(ending: Ending, error: unknown): void {
    this.#lifecycleJob = undefined;
    const failed = ending !== "returned";
    if (this.#phase === "dead") {
      if (!this.#isSettingUp) this.uncaught(error);
    } else if (this.#phase === "setup") {
      if (!failed) return this.#beginWork();
      this.#failToStart(error, "its setup failed with ");
      this.thread.stop();
    } else if (this.#isSettingUp && !failed) this.#tearDown();
    else {
      if (failed && !isInstance(error, InterruptedError)) this.uncaught(error);
      this.thread.stop();
    }
  }

  #failToStart(cause: unknown, prefix = ""): void {
    const reason = prefix + describeError(cause);
    const message = `Thread ${this.thread.name} could not start: ${reason}`;
    this.died(new ThreadDeathError(message, { cause }));
  }
}
