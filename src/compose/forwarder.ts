import { FifoBacklog } from "../engine/queue/backlog.ts";
import { FutureTask } from "../future/future_task.ts";
import type { Job } from "../future/job.ts";
import type { JobOptions } from "../future/job_options.ts";
import { JobOwner } from "../future/job_owner.ts";
import { prospectsOf } from "../submit/place_refs.ts";
import {
  finishSubmission,
  prepareExecution,
  transfersArguments,
} from "../submit/prepare_job.ts";
import { optionsToPassOn } from "../submit/submit_options.ts";
import type { Future, SubmitOptions, Task } from "../task/types.ts";
import { holdEventLoop } from "../time/clock.ts";
import { soonWithoutAsyncContext } from "../time/event_loop.ts";
import type { Executor, ExecutorOptions } from "./executor_service.ts";
import { ForwardQueue, isAdmitted } from "./forward_queue.ts";
import { type Pacing, pacingOf } from "./pacing.ts";
import { RoomWait } from "./room_wait.ts";
import type { ServiceAttempts } from "./service_attempts.ts";

/**
 * The state that a forwarder needs only while it has jobs. A program may have a forwarder for each
 * tenant, so an idle forwarder drops this to save memory.
 */
class Work {
  /** The jobs that wait for a place, in order. */
  readonly waiting: ForwardQueue;
  /** The jobs that are back for another attempt and have kept their places. They go first. */
  readonly returning = new FifoBacklog();
  /** The jobs that are with the other executor. */
  readonly passed = new Set<Job>();
  /** The jobs that will come back for another attempt. */
  readonly expected = new Set<Job>();
  /** The jobs that count against a limit: from when they are passed on, until their code has stopped. */
  readonly places = new Set<Job>();

  constructor(isStrict: boolean, onChange: () => void) {
    this.waiting = new ForwardQueue(isStrict, onChange);
    this.returning.onWithdrawn = onChange;
  }

  get queuedCount(): number {
    return this.waiting.size + this.returning.size;
  }

  get jobCount(): number {
    return this.queuedCount + this.passed.size + this.expected.size;
  }
}

/**
 * Holds jobs back, and passes them to another executor in order. Every wrapper is
 * one of these, and only decides *when*, in `mayPass`. This class knows when a job
 * has stopped, what a refusal does, how a further attempt comes back, and whose
 * clock and `onError` apply.
 */
export abstract class Forwarder extends JobOwner {
  readonly executor: Executor;

  readonly #inner: JobOwner | undefined;
  /** Present if the other executor is a user's service, which cannot enter itself in a route. */
  readonly #innerService: ServiceAttempts | undefined;
  #work: Work | undefined;
  #roomWait: RoomWait | undefined;
  #isScheduled = false;

  constructor(
    executor: Executor,
    { clock, onError }: Pick<ExecutorOptions, "clock" | "onError"> = {},
  ) {
    const inner = pacingOf(executor);
    super(clock ?? inner.clock, onError);
    this.executor = executor;
    this.observer = inner.observer;
    this.#inner = inner.owner;
    this.#innerService = inner.attempts;
  }

  // What a wrapper decides.

  /** Whether the job that is next may be passed on now. Without a job, whether a newcomer might. */
  protected abstract mayPass(job: Job | undefined): boolean;

  /** Whether the job keeps its place between attempts. */
  protected abstract keepsPlace(job: Job): boolean;

  /** Whether this forwarder, or a forwarder behind it, has promised to start tasks in order. */
  protected get promisesOrder(): boolean {
    return this.#inner instanceof Forwarder && this.#inner.promisesOrder;
  }

  /** A new job has joined the queue. */
  protected queued(_job: Job): void {}

  /** The job is about to be given to the other executor. */
  protected passing(_job: Job): void {}

  /** The other executor had the job, and is done with this attempt. */
  protected completed(_job: Job): void {}

  /** Every job that could be passed on has been. */
  protected advanced(): void {}

  // What a forwarder can tell about its jobs.

  get queuedCount(): number {
    return this.#work?.queuedCount ?? 0;
  }

  get placeCount(): number {
    return this.#work?.places.size ?? 0;
  }

  /** Whether any job is queued here, is with the other executor, or will come back. */
  get hasJobs(): boolean {
    return !!this.#work?.jobCount;
  }

  /** Whether a job that comes now would be passed on at once. */
  get isOpen(): boolean {
    const work = this.#work;
    const isFirst = !work || work.waiting.sizeAhead + work.returning.size === 0;
    return isFirst && this.mayPass(undefined);
  }

  /**
   * Whether jobs are queued here, and none of them could be passed on even if there were a place.
   */
  get isStuck(): boolean {
    const work = this.#work;
    return !!work && work.returning.size === 0 && work.waiting.size > 0 &&
      !work.waiting.peek();
  }

  protected holdsPlace(job: Job | undefined): boolean {
    return !!job && !!this.#work?.places.has(job);
  }

  pacing(): Pacing {
    const inner = pacingOf(this.executor);
    return {
      clock: this.clock,
      owner: this,
      observer: this.observer,
      defaultConcurrency: inner.defaultConcurrency,
      whenRoom: (signal, waited) =>
        this.isOpen ? inner.whenRoom(signal, waited) : undefined,
    };
  }

  /**
   * Takes a task. If it is passed on at once and the other executor refuses it, this
   * throws. If that happens later, the task fails with the refusal.
   */
  execute(
    task: Task<unknown> | FutureTask<unknown>,
    options: SubmitOptions | undefined,
  ): void {
    // The transfer of buffers is put off for a task that goes straight on, because the other
    // executor may refuse it. A task that has to wait for a kept value is copied now, because only
    // the copy records which values it waits for.
    const future = task instanceof FutureTask ? task : undefined;
    const goesOn = this.isOpen &&
      !(transfersArguments(future, options) && prospectsOf(task)?.isBlocked);
    const job = prepareExecution(task, options, this, undefined, goesOn);
    if (!job) return;
    const route = job.makeRoute();
    if (route.isExpectedBy(this)) route.resume(optionsToPassOn(options));
    else this.#accept(job, optionsToPassOn(options));
    finishSubmission(job);
  }

  /** Cancels the jobs that have not started and returns their futures, and interrupts the others. */
  protected stopJobs(): Future<unknown>[] {
    const { passed, returning, waiting, expected } = this.#busy();
    const started = [...passed];
    const unstarted = [
      ...started,
      ...returning.jobs(),
      ...waiting.jobs(),
      ...expected,
    ].filter((job) => job.withdrawFromAnywhere());
    for (const job of started) job.interrupt("cancel");
    for (const job of unstarted) job.future.cancel(false);
    return unstarted.map((job) => job.future);
  }

  // As the owner of the jobs that wait here.

  override get daemon(): boolean {
    return this.#inner?.daemon === true;
  }

  override checkOptions(options: JobOptions): void {
    this.#inner?.checkOptions(options);
  }

  override report(error: unknown, future?: Future<unknown>): void {
    if (this.#inner && !this.hasOnError) this.#inner.report(error, future);
    else super.report(error, future);
  }

  /**
   * Keeps the program alive while a job that waits here is awaited. The task ahead of that job may
   * be on a daemon thread, with no one awaiting it.
   */
  override awaited(job: Job): (() => void) | undefined {
    const mayBeDaemon = !this.#inner || this.#inner.mayHaveDaemons;
    return job.holder && mayBeDaemon ? holdEventLoop() : undefined;
  }

  override get mayHaveDaemons(): boolean {
    return this.#inner?.mayHaveDaemons ?? true;
  }

  // As a station on the routes of its jobs.

  /**
   * A user's executor may start tasks in order, and nothing tells whether it does, so assume that
   * it does.
   */
  override get keepsOrder(): boolean {
    return !this.#inner;
  }

  override get limitsPlaces(): boolean {
    return true;
  }

  override paused(job: Job): void {
    const { passed, expected, places } = this.#busy();
    passed.delete(job);
    expected.add(job);
    this.completed(job);
    if (this.keepsPlace(job)) return;
    // The place is freed once the job's strays have ended, which may be never. If the next attempt
    // comes first, that attempt inherits the place.
    job.afterStrays(() => {
      if (expected.has(job)) places.delete(job);
      this.changed();
    });
  }

  override runAgain(job: Job, options: SubmitOptions | undefined): void {
    const { expected, places, returning, waiting } = this.#busy();
    expected.delete(job);
    job.owner = this;
    job.route!.enter(this, options);
    this.#hold(job);
    if (places.has(job)) returning.push(job);
    else waiting.push(job, job.route!.hasPlaceBefore(this));
    this.changed();
  }

  override left(job: Job): void {
    const { passed, expected, places } = this.#busy();
    expected.delete(job);
    if (passed.delete(job)) this.completed(job);
    this.changed();
    if (!places.has(job)) return;
    job.afterStrays(() => {
      // A user's executor may have sent the job here again meanwhile.
      if (!passed.has(job) && !expected.has(job)) places.delete(job);
      this.changed();
    });
  }

  /** Asks for an `advance`, once the other executor has finished its own change. */
  protected changed(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    soonWithoutAsyncContext(() => {
      this.#isScheduled = false;
      this.advance();
    });
  }

  /** Passes on the jobs that may go. */
  protected advance(): void {
    for (let job = this.#takeNext(); job; job = this.#takeNext()) {
      try {
        this.#pass(job);
      } catch (refusal) {
        job.failRefused(refusal);
      }
    }
    if (this.queuedCount === 0) this.#roomWait = undefined;
    if (!this.hasJobs && this.placeCount === 0) this.#work = undefined;
    this.advanced();
  }

  #accept(job: Job, options: SubmitOptions | undefined): void {
    const route = job.route!;
    route.enter(this, options);
    this.#hold(job);
    if (!this.isOpen || !isAdmitted(job)) {
      this.#busy().waiting.push(job, route.hasPlaceBefore(this));
      this.queued(job);
      route.accepted();
      return this.changed();
    }
    try {
      this.#pass(job);
    } catch (refusal) {
      if (!job.holder) route.leave(this);
      job.refused();
      throw refusal;
    }
    route.accepted();
  }

  #hold(job: Job): void {
    if (!this.limitsPlaces) return;
    job.options.placement?.hold(job, this.promisesOrder ? this : undefined);
  }

  #takeNext(): Job | undefined {
    if (!this.#work) return undefined;
    const { returning, waiting } = this.#work;
    const queue = returning.size > 0 ? returning : waiting;
    const job = queue.peek();
    this.#roomWait?.stopUnlessFor(waiting.peek());
    if (!job || !this.mayPass(job) || !this.#hasRoomFor(job)) return undefined;
    queue.take(job);
    return job;
  }

  /** If the job is to wait for room in the other executor, this advances again when there may be some. */
  #hasRoomFor(job: Job): boolean {
    const { waitsForRoom, isReturning } = job.route!;
    if (!waitsForRoom || isReturning) return true;
    this.#roomWait ??= new RoomWait(this.executor, () => this.advance());
    return this.#roomWait.admits(job);
  }

  #pass(job: Job): void {
    const { passed, places } = this.#busy();
    passed.add(job);
    places.add(job);
    this.passing(job);
    try {
      this.#handOver(job);
    } catch (refusal) {
      if (!job.holder) passed.delete(job);
      throw refusal;
    }
  }

  #handOver(job: Job): void {
    const route = job.route!;
    const options = route.optionsToPass();
    const service = this.#innerService;
    if (!service) {
      this.executor.execute(job.future as FutureTask<unknown>, options);
    } else if (route.isExpectedBy(service)) route.resume(options);
    else service.accept(job, options);
  }

  #busy(): Work {
    return this.#work ??= new Work(this.promisesOrder, () => this.changed());
  }
}
