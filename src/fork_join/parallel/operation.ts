import { onAbort } from "../../base/abort.ts";
import { checkOptions, checkSignal, wrongType } from "../../base/check.ts";
import type { ExecutorService } from "../../compose/executor_service.ts";
import { type Pacing, pacingOf } from "../../compose/pacing.ts";
import { discardAll, whenStopped } from "../../future/when_done.ts";
import { SharedBuffer } from "../../platform/shared_memory.ts";
import { type AnyFunction, Call } from "../../task/call.ts";
import { FORK_JOIN_URL } from "../../task/load_export.ts";
import { taskModule } from "../../task/task_module.ts";
import type { Future, Task } from "../../task/types.ts";
import { ForkJoinPool } from "../fork_join_pool.ts";
import type * as threadMain from "../thread_main.ts";
import type { CheckedChunk } from "./checked_chunk.ts";
import {
  type ChunkOptions,
  type ChunkResult,
  explainFailure,
  type Kernel,
  STOPPED,
  WRITING,
} from "./kernel.ts";
import { copyOf, type View } from "./typed_array.ts";

/** The options of the parallel array functions and of `parallel`. */
export interface ParallelOptions {
  /**
   * Where the functions run. By default they start on the caller's thread, and
   * what is left after 2 ms goes to `ForkJoinPool.commonPool()`, unless copying
   * the items would cost more than it saves, or would change the answer.
   */
  executor?: ExecutorService | undefined;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** Throws for bad options. */
export function checkParallelOptions(
  action: string,
  options: ParallelOptions | undefined,
  known: readonly string[] = ["executor", "signal"],
): void {
  if (options === undefined) return;
  checkOptions(action, options, known);
  const { executor, signal } = options;
  checkSignal(action, signal);
  if (executor !== undefined && typeof executor?.submit !== "function") {
    throw wrongType(action, "executor must be an ExecutorService", executor);
  }
}

/** Cuts the indices from `from` up to `to` into `count` ranges, or more to keep within `maxSize`. */
export function split(
  from: number,
  to: number,
  count: number,
  maxSize = Infinity,
): [number, number][] {
  const size = Math.min(Math.ceil((to - from) / count), maxSize);
  const ranges: [number, number][] = [];
  for (; from < to; from += size) {
    ranges.push([from, Math.min(from + size, to)]);
  }
  return ranges;
}

/**
 * As `Promise.all`, but rejects with the error that is first in the list rather than first in time,
 * as a loop would.
 */
export async function allInOrder<T>(promises: Promise<T>[]): Promise<T[]> {
  for (const promise of promises) promise.catch(() => {});
  const values: T[] = [];
  for (const promise of promises) values.push(await promise);
  return values;
}

const threadTasks = taskModule<typeof threadMain>(FORK_JOIN_URL);

/**
 * With this many chunks for each task in flight, a slow chunk does not leave the other threads idle
 * for long.
 */
const CHUNKS_PER_SLOT = 4;

/** The tasks of one parallel call. The first failure, or the signal, stops them all. */
export class Operation {
  readonly #executor: ExecutorService;
  readonly #pacing: Pacing;
  /**
   * The future of each chunk in flight. A chunk that writes to shared memory also has the shared
   * word through which it is stopped.
   */
  readonly #running = new Map<Future<unknown>, Int32Array | undefined>();
  /** Chunks that wait for a place, so that a bounded queue is never flooded. */
  readonly #waiting: (() => void)[] = [];
  #admitted = 0;
  #hasFailed = false;
  #places: number;
  #sharesMemory = true;
  readonly #stopper = new AbortController();

  private constructor(executor: ExecutorService) {
    this.#executor = executor;
    this.#pacing = pacingOf(executor);
    this.#places = this.#pacing.defaultConcurrency;
  }

  /** Settles as `body` does, or with the signal. By then no thread is writing any more. */
  static async run<T>(
    options: ParallelOptions | undefined,
    body: (operation: Operation) => Promise<T>,
  ): Promise<T> {
    const { executor = ForkJoinPool.commonPool(), signal } = options ?? {};
    const operation = new Operation(executor);
    let stopListening: (() => void) | undefined;
    try {
      return await new Promise<T>((resolve, reject) => {
        signal?.throwIfAborted();
        stopListening = signal && onAbort(signal, () => reject(signal.reason));
        body(operation).then(resolve, (error) => reject(explainFailure(error)));
      });
    } finally {
      stopListening?.();
      await operation.#stop();
    }
  }

  /** How many cores an operation could keep busy. Asking starts no pool. */
  static coresOf(executor: ExecutorService | undefined): number {
    const threads = executor ? new Operation(executor).threads : Infinity;
    return Math.min(threads, navigator.hardwareConcurrency);
  }

  /** How many tasks are in flight at most: one running and one waiting for each thread. */
  get width(): number {
    return this.#pacing.defaultConcurrency;
  }

  get threads(): number {
    return Math.ceil(this.width / 2);
  }

  /** Into how many parts the work is best cut. */
  get chunkCount(): number {
    return this.width * CHUNKS_PER_SLOT;
  }

  /** After a stop, the caller's array must be left alone. */
  throwIfStopped(): void {
    this.#stopper.signal.throwIfAborted();
  }

  /** Runs a task's function on copies of what `args` gives. */
  call<T>(fn: AnyFunction, args: () => unknown[]): Promise<T> {
    return this.#inTurn(() => this.#track<T>(new Call<T>(fn, args())));
  }

  /** Runs the kernel over a copy of what `items` gives, and resolves to its last state. */
  read(
    kernel: Kernel,
    items: () => ArrayLike<unknown>,
    state: unknown,
  ): Promise<unknown> {
    return this.#inTurn(async () => {
      const result = await this.#submit(kernel, items(), { offset: 0, state });
      return result.state;
    });
  }

  /**
   * As `read`, but resolves to `undefined` if `items` gives no list, or if a copy cannot stand in
   * for the items.
   */
  readChecked(
    kernel: Kernel,
    items: () => ArrayLike<unknown> | undefined,
  ): Promise<CheckedChunk | undefined> {
    return this.#inTurn(async () => {
      const list = items();
      const chunk = list &&
        await this.#track(threadTasks.runChecked(kernel.source, list));
      if (!chunk || chunk.thrown.length > 0) this.#hasFailed = true;
      return chunk;
    }).catch(() => undefined);
  }

  /** Runs the kernel over a view of shared memory, which it may write to. */
  write(
    kernel: Kernel,
    view: View,
    offset: number,
    state?: unknown,
  ): Promise<unknown> {
    return this.#inTurn(async () => {
      const inPlace = this.#trySharing(kernel, view, { offset, state });
      if (inPlace) return (await inPlace).state;
      const options = { offset, state, sendsBack: true };
      const result = await this.#submit(kernel, copyOf(view), options);
      view.set(result.items as View);
      return result.state;
    });
  }

  /**
   * Submits a chunk that writes in place. Returns `undefined` if the executor's threads are in
   * other processes, which cannot share memory.
   */
  #trySharing(
    kernel: Kernel,
    view: View,
    options: ChunkOptions,
  ): Promise<ChunkResult> | undefined {
    if (!this.#sharesMemory) return undefined;
    const writeState = new Int32Array(new SharedBuffer(4));
    try {
      return this.#submit(kernel, view, { ...options, writeState });
    } catch (error) {
      // The executor may have refused the shared memory, so `write` tries a copy. If the cause was
      // something else, that attempt throws the error again.
      if (!(error instanceof TypeError)) throw error;
      this.#sharesMemory = false;
    }
  }

  #submit(
    kernel: Kernel,
    items: ArrayLike<unknown>,
    options: ChunkOptions,
  ): Promise<ChunkResult> {
    const call = new Call<ChunkResult>(kernel.task, [items, options]);
    return this.#track<ChunkResult>(call, options.writeState).then((result) => {
      this.throwIfStopped();
      kernel.msPerItem = result.ms / items.length;
      return result;
    });
  }

  #track<T>(task: Task<T>, writeState?: Int32Array): Promise<T> {
    const future = this.#executor.submit<T>(task);
    this.#running.set(future, writeState);
    // A worker that the pool has given up may write on after its future has failed.
    whenStopped(future, () => this.#running.delete(future));
    return future.then();
  }

  /**
   * Calls `run` once the executor has room. Chunks start in order, and no waiting chunk starts
   * after a failure.
   */
  async #inTurn<T>(run: () => Promise<T>): Promise<T> {
    if (--this.#places < 0) {
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
    const { signal } = this.#stopper;
    for (let waited = false;; waited = true) {
      signal.throwIfAborted();
      const room = this.#pacing.whenRoom(signal, waited);
      if (!room) break;
      await room;
    }
    try {
      return await run();
    } catch (error) {
      this.#hasFailed = true;
      throw error;
    } finally {
      if (this.#places++ < 0 && !this.#hasFailed) {
        this.#waiting[this.#admitted++]!();
      }
    }
  }

  /** Waits for the chunks that have begun to write, and cancels all other chunks. */
  #stop(): Promise<unknown> {
    this.#stopper.abort();
    const writers: Future<unknown>[] = [];
    const others: Future<unknown>[] = [];
    for (const [future, writeState] of this.#running) {
      const was = writeState && Atomics.exchange(writeState, 0, STOPPED);
      (was === WRITING ? writers : others).push(future);
    }
    discardAll(others);
    return Promise.all(
      writers.map((future) =>
        new Promise<void>((resolve) => whenStopped(future, resolve))
      ),
    );
  }
}
