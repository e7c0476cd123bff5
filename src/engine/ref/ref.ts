import type { Encoded } from "../../codec/encoded.ts";
import { BY_VALUE, RefHandle, RESULT } from "../../codec/ref_handle.ts";
import { whenDone } from "../../future/when_done.ts";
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
import { systemClock } from "../../time/clock.ts";
import {
  checkWaitOptions,
  waitInterruptibly,
  type WaitOptions,
} from "../../time/wait.ts";
import { newRealmJob } from "../realm_job.ts";
import { Admission } from "./admission.ts";
import { KeptValue } from "./kept_value.ts";
import { nextOrder } from "./order.ts";
import { RefPlacement } from "./ref_placement.ts";
import type { Entry, RefState } from "./ref_state.ts";
import { SharedValue } from "./shared_value.ts";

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
      place: RefPlacement.of,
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

class KeptRef<T> extends BaseRef<T, KeptValue> {
  override async get(options?: WaitOptions): Promise<T> {
    const action = "get value";
    this.check(action, options);
    const { state } = this;
    const encoded = await this.#wait<Encoded>(
      action,
      options,
      (resolve, reject) => copyInTurn(state, resolve, reject),
    );
    const [value] = await decodeWhenReady(encoded);
    return value as T;
  }

  override async whenReady(options?: WaitOptions): Promise<void> {
    const action = "wait for value";
    this.check(action, options);
    const { state } = this;
    await this.#wait<void>(
      action,
      options,
      (resolve) => whenDone(state.future, resolve, true),
    );
    if (state.hasFailed) throw state.failure;
  }

  #wait<R>(
    action: string,
    options: WaitOptions | undefined,
    subscribe: (
      resolve: (value: R) => void,
      reject: (error: unknown) => void,
    ) => () => void,
  ): Promise<R> {
    const clock = this.state.engine?.clock ?? systemClock;
    return waitInterruptibly(action, clock, options, subscribe);
  }
}

/** Has the value encoded after every use that was submitted before. Returns the function that gives that up. */
function copyInTurn(
  state: KeptValue,
  resolve: (copy: Encoded) => void,
  reject: (error: unknown) => void,
): () => void {
  const { line } = state;
  const { value } = line;
  const order = nextOrder();
  const admission = new Admission(order, [line], { followsHeld: true });
  // The task that makes the value may be queued where no one else waits for it.
  const stopAwaiting = whenDone(value.future, () => {}, true);
  let copying: Future<unknown> | undefined;
  state.retain();
  admission.whenAdmitted(() => {
    if (value.hasFailed) return reject(value.failure);
    const engine = value.engine!;
    const traits = (value.realm?.thread.spec ?? engine.threads.traits)!;
    const handle = new Handle(state, false, order);
    const job = newRealmJob(engine, traits, "encodeValue", [handle]);
    copying = job.future;
    copying.then((copy) => resolve(copy as Encoded), reject);
    engine.enqueue(job);
  });
  return () => {
    admission.end();
    stopAwaiting();
    copying?.cancel(false);
    state.release();
  };
}

/**
 * Encodes a value once, so that many tasks can take it without a copy for each.
 * Each thread decodes it when a task there first needs it, and freezes its plain
 * objects and arrays. Later changes to `value` are not seen.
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
 * @param value Anything that a task could take as an argument, except a callback.
 * @returns A `Ref` that any executor accepts in the value's place.
 * @throws {TypeError} If the value cannot be copied.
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
  state.madeBy(submit(new Call(targetOf(task), args), options));
  return new KeptRef<T>(state);
}

export function isRef(value: unknown): value is Ref<unknown> {
  return value instanceof BaseRef;
}
