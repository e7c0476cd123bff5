import { wrongType } from "../../base/check.ts";
import { RejectedExecutionError } from "../../base/errors.ts";
import type { Encoded } from "../../codec/encoded.ts";
import { BY_VALUE, RefHandle, RESULT } from "../../codec/ref_handle.ts";
import { INSPECT } from "../../platform/mod.ts";
import {
  argsOf,
  Call,
  CallWithResult,
  checkTask,
  targetOf,
} from "../../task/call.ts";
import { decodeWhenReady, shareableLoader } from "../../task/ref_values.ts";
import type { Future, Ref, SubmitOptions, Task } from "../../task/types.ts";
import { holdEventLoop, systemClock } from "../../time/clock.ts";
import {
  checkWaitOptions,
  waitInterruptibly,
  type WaitOptions,
} from "../../time/wait.ts";
import { newHomeJob } from "../home_job.ts";
import { Admission } from "./admission.ts";
import { watchWait } from "./endless_waits.ts";
import { KeptValue } from "./kept_value.ts";
import { nextOrder } from "./order.ts";
import { placer } from "./placer.ts";
import type { Entry, KeptState, RefState } from "./ref_state.ts";
import { Reservation } from "./reservation.ts";
import { SharedValue } from "./shared_value.ts";

const RESERVE = "reserve value";

const collected = /* @__PURE__ */ new FinalizationRegistry<RefState>((state) =>
  state.dispose()
);

/** Stands for a value among a task's arguments. */
class Handle extends RefHandle {
  constructor(state: RefState, isResult: boolean, order?: number) {
    const entry: Entry = {
      kind: isResult ? RESULT : state.kind,
      id: state.id,
      state,
      isResult,
      line: isResult ? undefined : state.line,
      order,
      placer,
    };
    super(entry);
    shareableLoader.load ??= () => import("../../sync/shareables.ts");
  }

  override [BY_VALUE](): unknown {
    throw new TypeError(
      "Cannot copy a kept value's Ref: it can only be an argument of a task on the pool that keeps it. Pass await ref.get()",
    );
  }
}

/** What the two kinds of `Ref` have in common. */
abstract class BaseRef<T, State extends RefState> extends Handle
  implements Ref<T> {
  readonly #state: State;

  constructor(state: State) {
    super(state, false);
    this.#state = state;
    collected.register(this, state);
  }

  protected get state(): State {
    return this.#state;
  }

  get [Symbol.toStringTag](): "Ref" {
    return "Ref";
  }

  abstract get(options?: WaitOptions): Promise<T>;
  abstract whenReady(options?: WaitOptions): Promise<void>;

  [Symbol.dispose](): void {
    this.#state.dispose();
  }

  [INSPECT](): string {
    return this.#state.isDisposed ? "Ref { disposed }" : "Ref {}";
  }

  protected check(action: string, options: WaitOptions | undefined): void {
    checkWaitOptions(action, options);
    this.#state.check(action);
    options?.signal?.throwIfAborted();
  }
}

class SharedRef<T> extends BaseRef<T, SharedValue> {
  override get(options?: WaitOptions): Promise<T> {
    return new Promise((resolve) => {
      this.check("get value", options);
      resolve(this.state.copy() as T);
    });
  }

  override whenReady(options?: WaitOptions): Promise<void> {
    return new Promise((resolve) =>
      resolve(this.check("wait for value", options))
    );
  }

  override [BY_VALUE](): unknown {
    this.state.check("copy value");
    return this.state.copy();
  }
}

class KeptRef<T> extends BaseRef<T, KeptState> {
  override async get(options?: WaitOptions): Promise<T> {
    const encoded = await this.#wait<Encoded>(
      "get value",
      options,
      (resolve, reject) => copyInTurn(this.state, resolve, reject),
    );
    const [value] = await decodeWhenReady(encoded);
    return value as T;
  }

  override whenReady(options?: WaitOptions): Promise<void> {
    const { value } = this.state.line;
    return this.#wait<void>(
      "wait for value",
      options,
      (resolve, reject) =>
        value.whenSettled(() =>
          value.hasFailed ? reject(value.failure) : resolve()
        ),
    );
  }

  static reserve<T>(
    ref: KeptRef<T>,
    options: WaitOptions | undefined,
  ): Promise<Ref<T>> {
    return ref.#wait<Ref<T>>(RESERVE, options, (resolve, reject) => {
      const { value } = ref.state.line;
      if (value.hasFailed) return reject(value.failure);
      if (value.engine && value.engine.state !== "RUNNING") {
        return reject(
          new RejectedExecutionError(
            `Cannot ${RESERVE}: its pool is shut down`,
          ),
        );
      }
      const reservation = new Reservation(ref.state);
      const stopWatching = watchWait("A call of reserve()", [ref.state.line]);
      reservation.request({
        granted: () => resolve(new KeptRef<T>(reservation)),
        failed: reject,
      });
      return () => {
        stopWatching?.();
        if (!reservation.isGranted) reservation.dispose();
      };
    });
  }

  /**
   * Runs a wait, during which the value is not disposed and the program stays alive, even if the
   * pool's threads are daemons.
   */
  async #wait<R>(
    action: string,
    options: WaitOptions | undefined,
    subscribe: (
      resolve: (value: R) => void,
      reject: (error: unknown) => void,
    ) => (() => void) | void,
  ): Promise<R> {
    this.check(action, options);
    const { state } = this;
    const { value } = state.line;
    const clock = value.engine?.clock ?? systemClock;
    return await waitInterruptibly<R>(
      action,
      clock,
      options,
      (resolve, reject) => {
        state.retain();
        const stopAwaiting = value.whenSettled(() => {});
        const release = value.engine?.mayHaveDaemons ?? true
          ? holdEventLoop()
          : undefined;
        const unsubscribe = subscribe(resolve, reject);
        return () => {
          if (unsubscribe) unsubscribe();
          release?.();
          stopAwaiting();
          state.release();
        };
      },
    );
  }
}

/**
 * Has the value's thread encode the value, after every use that was submitted before. Returns a
 * function that cancels the request.
 */
function copyInTurn(
  state: KeptState,
  resolve: (copy: Encoded) => void,
  reject: (error: unknown) => void,
): () => void {
  const { line } = state;
  const { value } = line;
  const order = nextOrder();
  const stopWatching = watchWait("A Ref's get()", [line]);
  const admission = new Admission(order, [line], { followsHeld: true });
  const stopExpecting = value.engine?.expectTasks();
  let copying: Future<unknown> | undefined;
  admission.whenAdmitted(() => {
    if (value.hasFailed) return reject(value.failure);
    const engine = value.engine!;
    const traits = (value.home?.thread.spec ?? engine.threads.traits)!;
    const handle = new Handle(state, false, order);
    const job = newHomeJob(engine, traits, "encodeValue", [handle]);
    copying = job.future;
    copying.then((copy) => resolve(copy as Encoded), reject);
    engine.enqueue(job);
  });
  return () => {
    stopWatching?.();
    stopExpecting?.();
    admission.end();
    copying?.cancel(false);
  };
}

/**
 * Encodes a value once, so that many tasks can take it without a copy for each. Each thread
 * decodes the value when a task there first needs it, and freezes its plain objects and arrays.
 *
 * @example
 * ```ts
 * import { Executors, share, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(2);
 * using words = share(new Set(["to", "be"]));
 * const isWord = task((words, word) => words.has(word), words, "be");
 * assert.equal(await pool.submit(isWord), true);
 * ```
 *
 * @param value Anything that a task could take as an argument, except a callback, a stream or a
 * kept value's `Ref`. Later changes to it are not seen.
 * @returns A `Ref` that any executor accepts in the value's place. Dispose it to free the
 * threads' copies.
 * @throws {TypeError} If the value cannot be copied.
 * @throws {RangeError} If the value nests too deep or is too large.
 */
export function share<T>(value: T): Ref<T> {
  return new SharedRef<T>(new SharedValue(value));
}

/** See `PoolExecutorService.keep`. */
export function keep<T>(
  submit: (task: Task<unknown>, options?: SubmitOptions) => Future<unknown>,
  task: Task<T>,
  options: SubmitOptions | undefined,
): Ref<T> {
  checkTask("keep value", task);
  if (task instanceof CallWithResult) {
    throw new TypeError(
      "Cannot keep value: the result of Executors.callable() is on this thread already. Use share()",
    );
  }
  const state = new KeptValue();
  const args = [...argsOf(task), new Handle(state, true)];
  try {
    state.madeBy(submit(new Call(targetOf(task), args), options));
  } catch (refusal) {
    state.dispose();
    throw refusal;
  }
  return new KeptRef<T>(state);
}

/**
 * Gives one caller sole use of a kept value for several calls in a row, such as those of a
 * transaction. The reservation takes its place among the value's uses at once, and holds no
 * thread. Until you dispose the new `Ref`, only the uses of that `Ref` run. Disposing it lets
 * those uses finish and then the others go on, and does not dispose the value.
 *
 * The holder of a reservation must be able to finish, so the calls that wait for the reservation
 * get in its way as little as they can:
 *
 * - Waiting calls hold no place in a limited executor, and no turn with their other kept values.
 *   So later tasks may overtake them there, though for a tenth of a second they hold their values
 *   against a reservation that has overtaken them. A `SerialExecutor` keeps its order, and lets
 *   only the reservation's own calls by.
 * - Waiting calls count towards a queue's bound, but a full queue never refuses or discards the
 *   reservation's own calls, and a `map` goes on if waiting calls are all that fills the queue.
 *   The pool's `whenReady()` still waits for room, so do not await it inside a transaction.
 * - A graceful `close()` waits for waiting calls and waiting reservations. Meanwhile the pool
 *   takes the calls of reservations, but no new `reserve`. It does not wait for a reservation
 *   that nothing else waits for.
 *
 * A periodic task is refused a reservation, because it would never let go.
 *
 * @example
 * ```ts
 * import { Executors, reserve } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(2);
 * using log = pool.keep((): string[] => []);
 * {
 *   using mine = await reserve(log);
 *   await pool.bind(mine).push("begin");
 *   pool.bind(log).push("another caller");
 *   await pool.bind(mine).push("commit");
 * }
 * assert.deepEqual(await log.get(), ["begin", "commit", "another caller"]);
 * ```
 *
 * @param ref What `keep` returned, or an earlier `reserve`.
 * @param options A timeout and a signal for the wait. They do not limit the reservation. If the
 * signal aborts, the promise rejects with the signal's reason.
 * @returns A promise of a new `Ref` for the same value, once the earlier uses have ended. If the
 * value could not be made, it rejects with the error of the task that was to make it.
 * @throws {TypeError} As a rejection, if `ref` is disposed or is not a kept value's, its pool has
 * closed, or an option is wrong.
 * @throws {RejectedExecutionError} As a rejection, if the pool is shut down but still has the
 * value.
 * @throws {ThreadDeathError} As a rejection, if the thread that kept the value has died.
 * @throws {TimeoutError} As a rejection, if the timeout passes first.
 * @throws {InterruptedError} As a rejection, if the caller is a task and is interrupted.
 * @throws {RangeError} As a rejection, if the timeout is `NaN`.
 */
export function reserve<T>(
  ref: Ref<T>,
  options?: WaitOptions,
): Promise<Ref<T>> {
  if (ref instanceof KeptRef) return KeptRef.reserve<T>(ref, options);
  const requirement = ref instanceof SharedRef
    ? "ref must come from keep(), because each thread has its own copy of a shared value"
    : "ref must be a Ref from keep()";
  return Promise.reject(wrongType(RESERVE, requirement, ref));
}

export function isRef(value: unknown): value is Ref<unknown> {
  return value instanceof BaseRef;
}
