import { describeError } from "../base/describe.ts";
import { ThreadDeathError, TimeoutError } from "../base/errors.ts";
import type { StolenRun } from "../base/realm.ts";
import type { Job } from "../future/job.ts";
import type { Ending } from "../future/job_holder.ts";
import { isInterruption } from "../base/interruption.ts";
import { discardAll, whenDone } from "../future/when_done.ts";
import { checkNesting } from "../task/load_export.ts";
import type { Future } from "../task/types.ts";
import type { BaseThread } from "../thread/thread.ts";
import type { WorkerGroup } from "../thread/worker/worker_group.ts";
import type { WorkerHost } from "../thread/worker/worker_thread.ts";
import { startTimer } from "../time/clock.ts";
import { handleDeath, type UnstartedJobs } from "./death.ts";
import type { Engine } from "./engine.ts";
import type { Resident } from "./placement.ts";
import type { PooledThread } from "./pooled_thread.ts";
import { type HomeJob, newHomeJob } from "./home_job.ts";

/** For `recycleAboveMb`, a thread's memory is measured after tasks that took this long in all. */
const MEASURE_EVERY_MS = 1;
/** How long a teardown or a disposal may take, if it starts after the timeout of `close`. */
const CLEAN_UP_GRACE_MS = 1000;

/**
 * A place where a pool's tasks run and their state lives: a worker, a subprocess, or a virtual
 * thread on the host's event loop. This class has the life cycle that all homes share. A subclass
 * says how many of the pool's threads the home holds.
 */
export abstract class Home<Thread extends BaseThread = BaseThread>
  implements WorkerHost {
  readonly thread: Thread;
  /** The slot that runs the jobs that are for this home alone. */
  abstract readonly ownSlot: PooledThread;
  /** Whether `ownSlot` runs all the home's other jobs too. */
  abstract readonly hasOneSlot: boolean;

  /** The values that are kept here, or are about to be. */
  residents: Set<Resident> | undefined;

  readonly engine: Engine;
  /**
   * starting → working → leaving → dead, and any → dead. A home that retires
   * while it is starting goes straight to leaving, and finishes the user's setup first.
   */
  #phase: "starting" | "working" | "leaving" | "dead" = "starting";
  /** The setup or teardown that is under way. */
  #lifecycleJob: Job | undefined;
  #isSettingUp = false;
  /** Stops the timer that limits the setup, the teardown or the disposal. */
  #stopLifecycleTimer: (() => void) | undefined;
  #hasSetupTimedOut = false;
  /** The values that have yet to be disposed before the teardown. */
  #undisposed: number[] | undefined;
  #isDisposing = false;
  #isLingering = false;
  /** Whether the home has been expired because a module failed to load. */
  #isRenewed = false;
  /** How long its tasks have run since its memory was last measured. */
  #unmeasuredMs = 0;
  /** For each job that runs on after an interrupt, the function that stops its timer. */
  #killTimers: Map<Job, () => void> | undefined;
  /**
   * The jobs whose runs here were killed or given up, and may go on. A job is listed once for each
   * run.
   */
  #strays: Job[] | undefined;
  #exitListeners: (() => void)[] | undefined;

  constructor(thread: Thread, engine: Engine) {
    this.thread = thread;
    this.engine = engine;
    thread.host = this;
  }

  get isStarting(): boolean {
    return this.#phase === "starting";
  }

  get isWorking(): boolean {
    return this.#phase === "working";
  }

  /** Whether the home has jobs to run, or may be given some. */
  get isLive(): boolean {
    return this.#phase === "starting" || this.#phase === "working";
  }

  get keptCount(): number {
    return this.residents?.size ?? 0;
  }

  /** Whether the home has retired, and waits for its streams to end before it cleans up. */
  get isLingering(): boolean {
    return this.#isLingering;
  }

  /**
   * Whether the jobs that are for this home alone let the older jobs of the pool's queue go first.
   */
  abstract get followsQueue(): boolean;

  /**
   * Whether the job of one of its slots must wait for a broadcast. If so, the home calls the slot's
   * `proceed` again later.
   */
  holdsBack(_job: Job): boolean {
    return false;
  }

  /**
   * The home has been given a job of a broadcast. Returns the function to call when that job has
   * ended.
   */
  expectBroadcast(): () => void {
    const include = this.engine.extension.exclude(this.thread);
    return () => {
      include?.();
      this.broadcastEnded();
    };
  }

  protected broadcastEnded(): void {
    this.engine.changed();
  }

  /** Has the home replaced as soon as it has no job and keeps no value. */
  abstract expire(): void;

  /** As `expire`, and meanwhile the home takes only the jobs that need its values. */
  abstract outdate(): void;

  /**
   * Sends the job that `slot` holds, now or as soon as there is room. Throws if it cannot be sent.
   */
  abstract send(slot: PooledThread, job: Job): void;

  /** The slot has no job of this home's any more. */
  abstract vacated(job: Job): void;

  protected abstract slotOf(job: Job): PooledThread;

  /** The setup is over, so the jobs that have waited for it can be sent. */
  protected abstract beganWork(): void;

  /** Whether a user's task has run here to its end. */
  abstract get hasFinishedTask(): boolean;

  /**
   * The home has died while live, and is to be given no more jobs. The jobs that have started will
   * still be `finished`.
   */
  abstract leavePool(): UnstartedJobs;

  /** The home has died before it ran anything. `isUnheard` says that no future has failed with the error. */
  abstract failedToStart(error: Error, isUnheard: boolean): void;

  /** An interrupted job has run on for longer than `killAfter`. */
  protected abstract overdue(job: Job, killAfter: number): void;

  /** The thread was told to end, and cannot be stopped. */
  stuck(): void {
    this.engine.threads.stuck(this.ownSlot);
  }

  /** The thread has exited. */
  protected gone(): void {
    this.engine.threads.exited(this.ownSlot);
  }

  start(): void {
    const { thread } = this;
    try {
      if (!thread.spec.takesClosures) checkNesting();
      thread.open();
      this.engine.streams.addThread(this);
    } catch (cause) {
      this.#failToStart(cause);
      return this.exited();
    }
    if (this.#runLifecycleJob("setup")) this.#limitSetup();
    else this.#beginWork();
    if (thread.spec.takesClosures) thread.start();
    // Deno may run pending microtasks while it starts a worker.
    else this.engine.effects.add(() => thread.start());
  }

  /** Ends a home that has no job. */
  retire(): void {
    if (!this.isLive) return;
    this.#phase = "leaving";
    this.thread.retire();
    if (this.residents) {
      // A value that a stray is using is not disposed. It ends with the thread, as it would if the
      // thread were killed.
      const hasStrays = !!this.#strays?.length;
      this.#undisposed = [...this.residents]
        .filter(({ isInUse }) => !(hasStrays && isInUse))
        .map(({ id }) => id);
    }
    this.#loseResidents(undefined);
    const { setup, teardown } = this.thread.spec;
    if (!this.#lifecycleJob) this.#tearDown();
    // If the user has given no setup and no teardown, the pool's own setup is not worth waiting
    // for, because the thread may be slow to start.
    else if (!setup && !teardown) this.#lifecycleJob.withdraw();
  }

  /**
   * The home may no longer be held: its last stream has ended, or its last outcome has been read.
   */
  released(): void {
    const wasLingering = this.#isLingering;
    this.#isLingering = false;
    if (wasLingering && this.#phase === "leaving") {
      this.engine.effects.change(() => this.#tearDown());
    }
    this.engine.changed();
  }

  /** Keeps a setup from starting, or interrupts it. */
  stopSetup(): void {
    const setup = this.#isSettingUp ? this.#lifecycleJob : undefined;
    if (setup?.holder && !setup.withdraw()) setup.interrupt("timeout");
  }

  /**
   * Interrupts a teardown or a disposal that is running. If it has yet to start, it gets
   * `CLEAN_UP_GRACE_MS`.
   */
  limitCleanUp(): void {
    const job = this.#isSettingUp ? undefined : this.#lifecycleJob;
    if (job && job.hasStarted) job.interrupt("cancel");
    else if (job) this.#startGrace(job);
  }

  /** Calls `listener` when the thread, which has yet to exit, has done so. */
  onExit(listener: () => void): void {
    this.#exitListeners ??= [];
    this.#exitListeners.push(listener);
  }

  addResident(resident: Resident): void {
    this.residents ??= new Set();
    this.residents.add(resident);
    this.ownSlot.keeps();
  }

  removeResident(resident: Resident): void {
    if (this.residents?.delete(resident)) this.engine.changed();
  }

  /**
   * Runs one of the tasks that every thread has. With `goesFirst`, the task runs before the jobs
   * that are waiting.
   */
  run(
    name: Parameters<typeof newHomeJob>[2],
    args: unknown[],
    goesFirst = false,
  ): Future<unknown> {
    const job: HomeJob = newHomeJob(
      this.engine,
      this.thread.spec,
      name,
      args,
    );
    this.engine.pin(job, this.ownSlot, goesFirst);
    return job.future;
  }

  // What the thread tells its host.

  workerGroup(): WorkerGroup {
    return this.engine.dispatcher.workerGroup();
  }

  get namesUncaught(): boolean {
    return this.engine.hasOnError;
  }

  isLifecycleJob(job: Job): boolean {
    return job === this.#lifecycleJob || job.isInternal;
  }

  withdrawn(job: Job): void {
    if (job !== this.#lifecycleJob) return this.slotOf(job).withdrawn(job);
    this.#lifecycleJob = undefined;
    if (this.#phase === "dead") return;
    this.#phase = "dead";
    this.thread.stop();
  }

  handedBack(): void {
    const { engine } = this;
    engine.effects.change(() => {
      for (const job of this.ownSlot.withdrawUnsentJobs()) {
        engine.requeue(job, undefined);
      }
    });
  }

  interrupted(job: Job, timedOut: boolean): void {
    this.engine.extension.interrupted(this.thread, job, timedOut);
    const { spec } = this.thread;
    const killAfter = timedOut ? spec.killAfterTimeout : spec.killAfterCancel;
    if (killAfter === Infinity || this.#killTimers?.has(job)) return;
    this.startKillTimer(job, killAfter, () => this.overdue(job, killAfter));
  }

  finished(
    job: Job,
    ending: Ending,
    value: unknown,
    startedAt: number,
    endedAt: number,
  ): void {
    if (this.#killTimers) {
      this.#killTimers.get(job)?.();
      this.#killTimers.delete(job);
    }
    if (job === this.#lifecycleJob) {
      return this.#lifecycleJobEnded(ending, value, Number.isNaN(startedAt));
    }
    if (this.thread.spec.recycleAboveMb !== undefined && !job.isInternal) {
      this.#watchMemory(endedAt - startedAt);
    }
    if (this.#phase === "dead") this.engine.extension.lostRun(this.thread, job);
    if (ending === "killed") {
      this.#strays ??= [];
      this.#strays.push(job);
      job.addStray();
    }
    this.slotOf(job).finished(job, ending, value, startedAt, endedAt);
    if (this.#isLingering) this.released();
  }

  strayEnded(job: Job, ending: Ending, value: unknown): void {
    const index = this.#strays?.indexOf(job) ?? -1;
    if (index < 0) return;
    this.#strays!.splice(index, 1);
    if (ending === "threw") job.failLate(value);
    job.strayEnded();
  }

  cannotReload(): void {
    if (!this.isWorking || this.#isRenewed) return;
    const { threads } = this.engine;
    this.#isRenewed = threads.renewals.allows(this.ownSlot.bornAt);
    if (this.#isRenewed) this.expire();
  }

  stole(run: StolenRun, startedAt: number): void {
    this.engine.recordings?.stole(this.thread.name, run, startedAt);
  }

  uncaught(error: unknown, job?: Job): void {
    const future = job === this.#lifecycleJob ? undefined : job?.future;
    this.engine.report(error, future);
  }

  died(error: Error, hadStartedJob = false): void {
    const wasLive = this.isLive;
    this.#phase = "dead";
    this.engine.streams.removeThread(this, error);
    const hadOtherWork = this.engine.extension.ended(this.thread, error);
    if (!wasLive) return;
    const wasBusy = hadOtherWork || hadStartedJob && !this.#lifecycleJob;
    this.engine.effects.change(() => {
      const hasLostValues = this.#reportLostValues(error);
      handleDeath(this, error, wasBusy || hasLostValues);
      this.#loseResidents(error);
    });
  }

  exited(): void {
    this.#phase = "dead";
    this.engine.streams.removeThread(this);
    this.#stopLifecycleTimer?.();
    this.#killTimers?.forEach((stop) => stop());
    this.#killTimers = undefined;
    this.engine.extension.ended(this.thread, undefined);
    this.gone();
    for (const job of this.#strays?.splice(0) ?? []) job.strayEnded();
    for (const listener of this.#exitListeners?.splice(0) ?? []) listener();
  }

  /** Calls `callback` after `ms`, unless the job or the home has ended by then. */
  protected startKillTimer(
    job: Job,
    ms: number,
    callback: () => void,
    clock = this.engine.clock,
  ): void {
    const ifRunning = () => {
      if (job.holder) callback();
    };
    this.#killTimers ??= new Map();
    this.#killTimers.set(
      job,
      startTimer(clock, ms, ifRunning, this.thread.daemon),
    );
  }

  #beginWork(): void {
    this.#phase = "working";
    this.beganWork();
  }

  #limitSetup(): void {
    const { setupTimeout, daemon } = this.thread.spec;
    if (setupTimeout === Infinity) return;
    const giveUp = () => {
      const setup = this.#lifecycleJob;
      if (!setup || !this.#isSettingUp) return;
      this.#hasSetupTimedOut = true;
      const message =
        `The thread was not ready within its setupTimeout of ${setupTimeout} ms`;
      this.#failToStart(new TimeoutError(message));
      if (setup.withdraw()) this.thread.stop();
      else setup.interrupt("timeout");
    };
    this.#stopLifecycleTimer = startTimer(
      this.engine.clock,
      setupTimeout,
      giveUp,
      daemon,
    );
  }

  #watchMemory(ranMs: number): void {
    this.#unmeasuredMs += ranMs;
    if (!(this.#unmeasuredMs >= MEASURE_EVERY_MS) || !this.isWorking) return;
    this.#unmeasuredMs = 0;
    const future = this.run("memoryMb", [], true);
    whenDone(future, () => {
      if (future.state !== "NORMAL") return discardAll([future]);
      const usedMb = future.resultNow() as number;
      if (usedMb > this.thread.spec.recycleAboveMb!) this.outdate();
    }, false);
  }

  /**
   * Tells `onError` of the kept values that were lost, and returns whether there were any. The user
   * has to make them again, and might otherwise learn of the loss only at their next use.
   */
  #reportLostValues(cause: Error): boolean {
    const count =
      [...this.residents ?? []].filter(({ isWanted }) => isWanted).length;
    if (count === 0) return false;
    const values = count === 1 ? "A kept value is" : `${count} kept values are`;
    const message =
      `${values} lost with thread ${this.thread.name}. Make what you need again with keep(). ${cause.message}`;
    const { engine } = this;
    engine.effects.add(() =>
      engine.report(new ThreadDeathError(message, { cause }))
    );
    return true;
  }

  #loseResidents(error: Error | undefined): void {
    const { residents } = this;
    this.residents = undefined;
    residents?.forEach((resident) => resident.lostHome(error));
  }

  #tearDown(): void {
    // The home also waits for its unread outcomes, because they may turn out to have streams.
    this.#isLingering = this.engine.streams.isHeld(this) ||
      this.thread.hasUnreadOutcomes;
    if (this.#isLingering) return;
    const ids = this.#undisposed;
    this.#undisposed = undefined;
    this.#isDisposing = !!ids?.length;
    if (this.#isDisposing) {
      const { engine, thread } = this;
      this.#isSettingUp = false;
      this.#lifecycleJob = newHomeJob(engine, thread.spec, "disposeKept", [
        ids,
      ]);
      thread.run(this.#lifecycleJob);
    } else if (!this.#runLifecycleJob("teardown")) this.thread.stop();
    const job = this.#lifecycleJob;
    if (job && this.engine.isOverdue) this.#startGrace(job);
  }

  #startGrace(job: Job): void {
    const { engine, thread } = this;
    const stop = () => {
      if (job !== this.#lifecycleJob) return;
      if (!job.withdraw()) return job.interrupt("cancel");
      const message =
        `Thread ${thread.name} has not cleaned up, because it was still busy after the timeout of close()`;
      this.uncaught(new TimeoutError(message));
    };
    this.#stopLifecycleTimer?.();
    this.#stopLifecycleTimer = startTimer(
      engine.clock,
      CLEAN_UP_GRACE_MS,
      stop,
      thread.daemon,
    );
  }

  /** Returns whether there is such a job. */
  #runLifecycleJob(name: "setup" | "teardown"): boolean {
    const { engine, thread } = this;
    const job = engine.extension.lifecycleJob(thread, name) ??
      thread.spec[name]?.newJob(engine) ??
      (name === "setup" ? this.#standInForSetup() : undefined);
    if (!job) return false;
    this.#lifecycleJob = job;
    this.#isSettingUp = name === "setup";
    thread.run(job);
    return true;
  }

  /**
   * `setupTimeout` also limits how long a worker or a subprocess takes to start. Only a finished
   * job shows that the start is over, so a thread without a setup gets an empty one.
   */
  #standInForSetup(): Job | undefined {
    const { spec } = this.thread;
    if (spec.setupTimeout === Infinity || spec.takesClosures) return undefined;
    return newHomeJob(this.engine, spec, "emptySetup", []);
  }

  #lifecycleJobEnded(ending: Ending, error: unknown, hasDied: boolean): void {
    const wasInterrupted = this.#lifecycleJob!.isInterrupted;
    this.#lifecycleJob = undefined;
    this.#stopLifecycleTimer?.();
    const failed = ending !== "returned";
    const isNews = failed && !(wasInterrupted && isInterruption(error));
    if (this.#phase === "dead") {
      if (!this.#isSettingUp) return this.uncaught(error);
      if (!this.#hasSetupTimedOut || hasDied) return;
      if (isNews) this.uncaught(error);
      this.thread.stop();
    } else if (this.#isDisposing) {
      if (isNews) this.uncaught(error);
      this.#tearDown();
    } else if (this.#phase === "starting") {
      if (!failed) return this.engine.effects.change(() => this.#beginWork());
      this.#failToStart(error, "its setup failed with ");
      this.thread.stop();
    } else if (this.#isSettingUp && !failed) {
      this.#tearDown();
    } else {
      if (isNews) this.uncaught(error);
      this.thread.stop();
    }
  }

  #failToStart(cause: unknown, prefix = ""): void {
    const reason = prefix + describeError(cause);
    const message = `Thread ${this.thread.name} could not start: ${reason}`;
    this.died(new ThreadDeathError(message, { cause }));
  }
}
