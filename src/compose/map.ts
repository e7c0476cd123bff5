import { onAbort } from "../base/abort.ts";
import {
  checkInteger,
  checkOptional,
  checkOptions,
  checkSignal,
  checkType,
  wrongType,
} from "../base/check.ts";
import { LinkedQueue, type QueueNode } from "../base/linked_queue.ts";
import type { FutureTask } from "../future/future_task.ts";
import { JOB } from "../future/internal_future.ts";
import { discardAll, whenDone } from "../future/when_done.ts";
import {
  type InternalOptions,
  refuseRetries,
  RETRY_OPTIONS,
  SUBMITTER,
  toRetryPolicy,
} from "../submit/submit_options.ts";
import {
  openSource,
  type StreamSource,
} from "../codec/stream/stream_source.ts";
import { isThenable } from "../task/task_runner.ts";
import type { Future, Task } from "../task/types.ts";
import { toPositiveMillis } from "../time/duration.ts";
import type { MapOptions, SettledItem } from "./executor_service.ts";
import { type MapItem, MapWindow } from "./map_window.ts";
import type { Pacing } from "./pacing.ts";
import { Settler } from "./settler.ts";

const ACTION = "map items";

/** What `map` needs from an executor. */
export interface MapTarget extends Pacing {
  submit<T>(task: Task<T>, options?: InternalOptions): Future<T>;
}

/** See `ExecutorService.map`. Checks its arguments at once, and starts at the first `next()`. */
export function map<I, T>(
  target: MapTarget,
  items: Iterable<I> | AsyncIterable<I>,
  toTask: (item: I) => Task<T>,
  options: MapOptions<I> & { settled?: boolean | undefined } = {},
): AsyncIterableIterator<T | SettledItem<I, T>> {
  checkOptions(ACTION, options, [
    "ordered",
    "concurrency",
    "signal",
    "timeout",
    "transfer",
    "settled",
    ...RETRY_OPTIONS,
  ]);
  const { ordered = true, concurrency = target.defaultConcurrency } = options;
  checkOptional(ACTION, "ordered", ordered, "boolean");
  checkInteger(ACTION, "concurrency", concurrency, 1);
  checkSignal(ACTION, options.signal);
  checkType(ACTION, "toTask", toTask, "function");
  const source = Object(items);
  if (!(Symbol.iterator in source || Symbol.asyncIterator in source)) {
    throw wrongType(ACTION, "items must be iterable or async iterable", items);
  }
  const { timeout, transfer, settled = false } = options;
  checkOptional(ACTION, "settled", settled, "boolean");
  const retry = toRetryPolicy(ACTION, options);
  if (transfer) refuseRetries(ACTION, retry, "transfer");
  if (timeout !== undefined) toPositiveMillis(ACTION, "timeout", timeout);
  checkOptional(ACTION, "transfer", transfer, "function");
  // Capture the caller's trace context now, because the tasks are submitted later, from the
  // producer's loop.
  const submitter = target.observer?.submitter();
  const hasOptions = timeout !== undefined || !!transfer || !!submitter ||
    !!retry;
  const submit = (item: I) =>
    target.submit(
      toTask(item),
      hasOptions
        ? {
          timeout,
          transfer: transfer?.(item),
          ...retry,
          [SUBMITTER]: submitter,
        }
        : undefined,
    );
  const mapping = new Mapping<I, T>(
    target,
    submit,
    ordered,
    new MapWindow(target, options.concurrency),
    settled ? new Settler<I, T>() : undefined,
  );
  const results = mapping.results(items, options.signal);
  // A generator queues `return` and `throw` behind a pending `next`, so cancel first to end that
  // `next`.
  for (const name of ["return", "throw"] as const) {
    const end = results[name].bind(results);
    results[name] = (value: never) => {
      mapping.cancel();
      return end(value);
    };
  }
  return results;
}

class Mapping<I, T> {
  readonly #target: MapTarget;
  readonly #ordered: boolean;
  readonly #submit: (item: I) => Future<T>;
  readonly #window: MapWindow;
  /** Present if failures are yielded, in place of ending the loop. */
  readonly #settler: Settler<I, T> | undefined;
  readonly #stop = new AbortController();
  /** Submitted and not yet handed out, in order of submission. */
  readonly #pending = new LinkedQueue<MapItem<T>>();
  /** If results are unordered: the pending items that are done, in order of completion. */
  readonly #done = new LinkedQueue<QueueNode<MapItem<T>>>();
  #source: StreamSource | undefined;
  /** Whether no more items are taken. */
  #isStopped = false;
  /** Whether no more results are given either. */
  #isCancelled = false;
  #isDiscarding = false;
  #sourceEnd: { failed: boolean; error?: unknown } | undefined;
  #wakeProducer: (() => void) | undefined;
  #wakeConsumer: (() => void) | undefined;
  /** Whether the producer is waiting for the source, which may take for ever. */
  #isReading = false;

  constructor(
    target: MapTarget,
    submit: (item: I) => Future<T>,
    ordered: boolean,
    window: MapWindow,
    settler: Settler<I, T> | undefined,
  ) {
    this.#settler = settler;
    this.#submit = submit;
    this.#target = target;
    this.#ordered = ordered;
    this.#window = window;
  }

  async *results(
    items: Iterable<I> | AsyncIterable<I>,
    signal: AbortSignal | undefined,
  ): AsyncGenerator<T | SettledItem<I, T>> {
    signal?.throwIfAborted();
    const stopListening = signal && onAbort(signal, () => this.cancel());
    const producing = this.#produce(items);
    try {
      for (;;) {
        signal?.throwIfAborted();
        if (this.#isCancelled) return;
        const future = this.#takeNext();
        if (future && this.#settler) yield await this.#settler.resultOf(future);
        else if (future?.state === "NORMAL") yield future.resultNow();
        else if (future) yield await future;
        else if (this.#sourceEnd && this.#pending.size === 0) break;
        else await new Promise<void>((resolve) => this.#wakeConsumer = resolve);
      }
      if (this.#sourceEnd.failed) throw this.#sourceEnd.error;
    } finally {
      stopListening?.();
      this.cancel();
      // So that the source is closed by the time the caller's loop has ended.
      await producing;
    }
  }

  #takeNext(): Future<T> | undefined {
    const node = this.#ordered ? this.#pending.head : this.#done.shift();
    if (node?.item.state !== "waiting") return undefined;
    this.#pending.remove(node);
    this.#window.handedOn(node.item);
    this.#useRoom();
    return node.item.future;
  }

  /** The item that the loop has to wait for before any other. */
  get #first(): MapItem<T> | undefined {
    return this.#ordered ? this.#pending.head?.item : undefined;
  }

  get #futures(): Future<T>[] {
    return this.#pending.toArray().map(({ future }) => future);
  }

  #useRoom(): void {
    if (this.#isCancelled || this.#isDiscarding) return;
    const first = this.#first;
    this.#window.release(first);
    const isAsleep = this.#wakeProducer && !this.#isReading;
    if (isAsleep && this.#window.isWorthWaking(first)) this.#resumeProducer();
  }

  cancel(): void {
    this.#isCancelled = true;
    this.#stopProducing();
    discardAll(this.#futures);
    this.#resumeConsumer();
  }

  #stopProducing(): void {
    if (this.#isStopped) return;
    this.#isStopped = true;
    this.#stop.abort();
    this.#resumeProducer();
    // A source that is being read may take for ever to close, so no one waits for that.
    if (this.#isReading) this.#closeSource();
  }

  /** No result after a failure can be given, so the tasks for those are cancelled at once. */
  #failed(node: QueueNode<MapItem<T>>): void {
    if (this.#isCancelled || this.#isDiscarding) return;
    this.#stopProducing();
    const pending = this.#futures;
    const later = this.#ordered
      ? pending.slice(pending.indexOf(node.item.future) + 1)
      : pending.filter((future) => !future.isDone());
    this.#isDiscarding = true;
    discardAll(later);
    this.#isDiscarding = false;
  }

  #resumeProducer(): void {
    this.#wakeProducer?.();
    this.#wakeProducer = undefined;
  }

  #resumeConsumer(): void {
    this.#wakeConsumer?.();
    this.#wakeConsumer = undefined;
  }

  /** Never rejects. */
  async #produce(items: Iterable<I> | AsyncIterable<I>): Promise<void> {
    try {
      const source = openSource(ACTION, items);
      this.#source = source;
      while (!this.#isStopped) {
        // A source that fails has ended, and is not closed.
        this.#source = undefined;
        const answer = source.next();
        this.#source = source;
        // A synchronous source is spared the microtasks of `for await`.
        const result = source.isAsync
          ? await this.#read(answer, true)
          : answer as IteratorResult<I>;
        if (!result) return;
        if (result.done) {
          this.#source = undefined;
          break;
        }
        const isPromised = !source.isAsync && isThenable(result.value);
        const item = isPromised
          ? await this.#read(result.value, false)
          : result.value;
        const waiting = this.#take(item as I);
        if (waiting) await waiting;
      }
      if (!this.#isStopped) this.#sourceEnd = { failed: false };
    } catch (error) {
      if (!this.#isStopped) this.#sourceEnd = { failed: true, error };
    }
    await this.#closeSource();
    this.#resumeConsumer();
  }

  /** Waits for the source, or gives `undefined` once producing has stopped. */
  #read<V>(
    answer: V | PromiseLike<V>,
    failureEndsSource: boolean,
  ): Promise<V | undefined> {
    this.#isReading = true;
    return new Promise((resolve, reject) => {
      this.#wakeProducer = () => resolve(undefined);
      Promise.resolve(answer).then((value) => {
        this.#isReading = false;
        resolve(value);
      }, (error) => {
        this.#isReading = false;
        if (failureEndsSource) this.#source = undefined;
        reject(error);
      });
    });
  }

  /** Drops an error from closing the source, because the loop has already failed or been left. */
  async #closeSource(): Promise<void> {
    const source = this.#source;
    this.#source = undefined;
    try {
      await source?.close(undefined);
    } catch {
      // See above.
    }
  }

  /** Submits an item's task. Returns a promise unless the next item may be taken at once. */
  #take(item: I, waited = false): Promise<void> | undefined {
    if (this.#isStopped) return;
    const room = this.#target.whenRoom(this.#stop.signal, waited);
    // Ask again after the wait, because another submitter may take the place before this resumes.
    if (room) return room.then(() => this.#take(item, true));
    const settler = this.#settler;
    this.#add(
      settler ? settler.submit(item, this.#submit) : this.#submit(item),
    );
    if (this.#isStopped || this.#window.hasRoom(this.#first)) return;
    return new Promise((resolve) => this.#wakeProducer = resolve);
  }

  #add(future: Future<T>): void {
    // `toTask` or a hook may have ended the loop, after the others were cancelled.
    if (this.#isStopped) return discardAll([future]);
    const route = (future as FutureTask<T>)[JOB]?.route;
    if (route) route.waitsForRoom = true;
    const node = this.#pending.push(this.#window.submitted(future));
    whenDone(future, () => {
      const isLarge = this.#window.finished(node.item);
      if (isLarge && !this.#isCancelled) {
        this.#window.holdBack(this.#pending.toArray());
      }
      if (!this.#ordered) this.#done.push(node);
      if (future.state !== "NORMAL" && !this.#settler) this.#failed(node);
      if (!this.#ordered || node === this.#pending.head) this.#resumeConsumer();
      else this.#useRoom();
    }, true);
  }
}
