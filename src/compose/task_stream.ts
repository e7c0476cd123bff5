// The reader's half of `executor.stream()`.

import { checkInteger, checkOptions } from "../base/check.ts";
import { LinkedQueue } from "../base/linked_queue.ts";
import { IS_STREAM } from "../codec/stream/iterables.ts";
import { discardValue } from "../codec/stream/received.ts";
import type { FutureTask } from "../future/future_task.ts";
import { JOB } from "../future/internal_future.ts";
import type { Job } from "../future/job.ts";
import type { StreamSink } from "../future/job_options.ts";
import { discardAll, whenDone } from "../future/when_done.ts";
import {
  type InternalOptions,
  STREAM,
  SUBMIT_OPTIONS,
  submitOptionsOf,
} from "../submit/submit_options.ts";
import type { Future, Task } from "../task/types.ts";
import { holdEventLoop, realClock, startTimer } from "../time/clock.ts";
import type { StreamOptions } from "./executor_service.ts";

const ACTION = "stream task";
const OPTIONS = [...SUBMIT_OPTIONS, "highWaterMark"];
const DEFAULT_HIGH_WATER_MARK = 16;
/** Counts wrap at 32 bits, and are compared by their difference. */
const MAX_AHEAD = 2 ** 30;
/** How long `return` waits for a task that ignores its interrupt to begin cleaning up. */
const CLOSING_GRACE_MS = 1000;
const END = { done: true, value: undefined } as const;

type Submit = (
  task: Task<unknown>,
  options: InternalOptions,
) => Future<unknown>;
type Reader<T> = (
  result: IteratorResult<T> | Promise<IteratorResult<T>>,
) => void;

const droppedStreams = new FinalizationRegistry<Channel<unknown>>((channel) =>
  channel.dropped()
);

/** See `LocalExecutorService.stream`. */
export function streamTask<T>(
  submit: Submit,
  task: Task<unknown>,
  options: StreamOptions | undefined,
): AsyncIterableIterator<T> & AsyncDisposable {
  checkOptions(ACTION, options, OPTIONS);
  const { highWaterMark = DEFAULT_HIGH_WATER_MARK } = options ?? {};
  checkInteger(ACTION, "highWaterMark", highWaterMark, 1, Infinity);
  const channel = new Channel<T>(Math.min(highWaterMark, MAX_AHEAD));
  channel.open(
    submit(task, { ...submitOptionsOf(options), [STREAM]: channel }),
  );
  // Make the stream only after `submit`. A stack captured inside the stream's constructor would
  // refer to the stream, and keep it from being collected.
  return new TaskStream(channel);
}

/**
 * The values of one task. This is not a generator, because `return` has to cut a pending `next`
 * short. The job does not refer to this object, so a stream that its reader drops can be garbage
 * collected.
 */
class TaskStream<T> implements AsyncIterableIterator<T>, AsyncDisposable {
  readonly #channel: Channel<T>;

  constructor(channel: Channel<T>) {
    this.#channel = channel;
    droppedStreams.register(this, channel as Channel<unknown>, channel);
  }

  get [IS_STREAM](): true {
    return true;
  }

  next(): Promise<IteratorResult<T>> {
    return this.#channel.read();
  }

  /** Cancels the task, and waits until it has cleaned up. */
  async return(): Promise<IteratorResult<T>> {
    await this.#channel.leave();
    return END;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.return();
  }
}

/** A reader that has left, and waits for the task's clean-up. */
interface Leaving {
  isClosing: boolean;
  readonly errors: unknown[];
}

/** The values between a task and its reader. */
class Channel<T> implements StreamSink {
  allowed: number;
  requested = 0;

  readonly #highWaterMark: number;
  #future!: Future<unknown>;
  readonly #values = new LinkedQueue<T>();
  readonly #readers = new LinkedQueue<Reader<T>>();
  #stopAwaiting: (() => void) | undefined;
  #isClosed = false;
  #isDropped = false;
  #leaving: Leaving | undefined;

  constructor(highWaterMark: number) {
    this.allowed = highWaterMark;
    this.#highWaterMark = highWaterMark;
  }

  get isAwaited(): boolean {
    return this.#readers.size > 0;
  }

  get isFull(): boolean {
    return this.#values.size >= this.#highWaterMark;
  }

  get #job(): Job | undefined {
    // A task on this thread may yield before `submit` has returned.
    return (this.#future as FutureTask<unknown> | undefined)?.[JOB];
  }

  open(future: Future<unknown>): void {
    this.#future = future;
  }

  read(): Promise<IteratorResult<T>> {
    if (this.#isClosed) return Promise.resolve(END);
    this.requested = this.requested + 1 | 0;
    if (this.#values.size > 0 && !this.#future.isCancelled()) {
      return Promise.resolve(this.#give(this.#values.shift()!));
    }
    return new Promise((resolve) => {
      this.#readers.push(resolve);
      this.#job?.allow();
      this.#stopAwaiting ??= whenDone(this.#future, () => this.#end(), true);
    });
  }

  async leave(): Promise<void> {
    if (this.#isClosed) return;
    const job = this.#job;
    const leaving: Leaving = { isClosing: false, errors: [] };
    this.#leaving = leaving;
    this.#cancel();
    if (job?.holder) await cleanUpOf(job, leaving);
    this.#leaving = undefined;
    if (leaving.errors.length > 0) throw leaving.errors[0];
  }

  /**
   * The stream has been garbage collected, so no one can ask for another value. Pending reads are
   * still answered.
   */
  dropped(): void {
    this.#isDropped = true;
    if (!this.isAwaited && !this.#future.isDone()) this.#cancel();
  }

  push(value: T): void {
    const reader = this.#readers.shift();
    if (!reader) return void this.#values.push(value);
    reader(this.#give(value));
    if (this.isAwaited) return;
    // A stream that no one is reading must not keep a daemon pool's program alive.
    this.#stopAwaiting?.();
    this.#stopAwaiting = undefined;
    if (this.#isDropped) this.#cancel();
  }

  closing(): void {
    if (this.#leaving) this.#leaving.isClosing = true;
  }

  closeFailed(error: unknown): boolean {
    const errors = this.#leaving?.errors;
    return errors?.length === 0 && errors.push(error) > 0;
  }

  #give(value: T): IteratorResult<T> {
    this.allowed = this.allowed + 1 | 0;
    this.#job?.allow();
    return { done: false, value };
  }

  /** The task has ended, and every value has been given. The first reader learns how. */
  #end(): void {
    this.#readers.shift()?.(this.#future.then(() => END));
    this.#close();
  }

  #cancel(): void {
    this.#close();
    discardAll([this.#future]);
  }

  #close(): void {
    this.#isClosed = true;
    // The frames of the future's error may lead back to the stream, which would then never be collected.
    droppedStreams.unregister(this);
    while (this.#values.size > 0) discardValue(this.#values.shift());
    while (this.#readers.size > 0) this.#readers.shift()!(END);
  }
}

/** Resolves when a cancelled job has stopped, or has shown no sign of cleaning up. */
function cleanUpOf(job: Job, leaving: Leaving): Promise<void> {
  const release = holdEventLoop();
  const { promise, resolve } = Promise.withResolvers<void>();
  const stopTimer = startTimer(
    realClock,
    CLOSING_GRACE_MS,
    () => job.afterMessages(() => leaving.isClosing || resolve()),
  );
  job.onRunEnded(resolve);
  return promise.finally(() => {
    stopTimer();
    release();
  });
}
