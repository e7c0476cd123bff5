import { wrongType } from "../base/check.ts";
import { InterruptedError } from "../base/errors.ts";
import { realm, type RunningTask, type TaskWrapper } from "../base/realm.ts";
import { runtime } from "../platform/mod.ts";
import { type Clock, startTimer } from "../time/clock.ts";
import { type Duration, toMillis } from "../time/duration.ts";
import type { WaitOptions } from "../time/wait.ts";
import { type MessageKind, PROGRESS } from "./messages.ts";
import { sharedBuffers } from "./ref_values.ts";
import type { TaskContext } from "./types.ts";

const { AbortController, AbortSignal, Error, Promise, Set } = globalThis;
const { defineProperties } = Object;
const { get } = Reflect;

/** What a context needs from whatever runs its task. */
export interface ContextDriver {
  readonly threadName: string;
  readonly clock: Clock;
  /** For a task that shares its realm. A thread's own task gets `realm.wrapper`. */
  readonly wrapper?: TaskWrapper | undefined;
  /** Asked each time the task looks at its signal, until the task ends. */
  isInterrupted(): boolean;
  tell(kind: MessageKind, value: unknown): void;
}

/** The context of one run of one task. */
export class Context implements TaskContext, RunningTask {
  /** Set by a work-stealing pool. It is passed the arguments of `fork`. */
  forker: ((task: unknown, args: unknown[]) => unknown) | undefined;
  interruptDelivered = false;
  traceparent: string | undefined = undefined;
  /** Names the task to its host, if it has refs. */
  refsKey: number | undefined = undefined;

  readonly #driver: ContextDriver;
  /** Made on demand: most tasks never look, and a signal costs more than a small task. */
  #controller: AbortController | undefined;
  /** Ends the waits that begin once the first interrupt has been delivered. */
  #laterController: AbortController | undefined;
  /** Whether an earlier interrupt was delivered before the present interrupt. */
  #hadEarlierInterrupt = false;
  #reason: InterruptedError | undefined;
  /** Each ends a `sleep`. Listening on the signal would take three times the memory. */
  #sleepers: Set<() => void> | undefined;
  #interruptListeners: ((error: InterruptedError) => void)[] | undefined;
  #endCallbacks: (() => void)[] | undefined;
  #transfers: Set<Transferable> | undefined;
  #ended = false;

  constructor(driver: ContextDriver) {
    this.#driver = driver;
  }

  get threadName(): string {
    return this.#driver.threadName;
  }

  get clock(): Clock {
    return this.#driver.clock;
  }

  get ended(): boolean {
    return this.#ended;
  }

  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController();
      pollOnRead(this.#controller.signal, this);
      if (this.#reason) this.#controller.abort(this.#reason);
    }
    return this.#controller.signal;
  }

  get waitSignal(): AbortSignal {
    if (!this.interruptDelivered) return this.signal;
    if (!this.#laterController) {
      this.#laterController = new AbortController();
      deliverOnRead(this.#laterController.signal, this);
    }
    return this.#laterController.signal;
  }

  /**
   * The error of the interrupt, if there is one. Reading the error does not count as delivering the
   * interrupt.
   */
  get interruptError(): InterruptedError | undefined {
    return this.#reason;
  }

  /**
   * Whether the task is interrupted, and has been thrown that error or has a signal that shows it.
   */
  get hasNoticedInterrupt(): boolean {
    return this.interruptDelivered || this.#hadEarlierInterrupt ||
      !!(this.#controller ?? this.#interruptListeners) && this.poll();
  }

  // These are getters so that `({ sleep }) => …` works.

  get throwIfInterrupted(): () => void {
    return () => {
      if (!this.poll()) return;
      this.interruptDelivered = true;
      throw this.#reason;
    };
  }

  get sleep(): (duration: Duration) => Promise<void> {
    return (duration, surplus?: unknown) => {
      // A number may be an index, as from `delays.map(sleep)`.
      const isHarmless = surplus === undefined || typeof surplus === "number" ||
        (surplus as WaitOptions | null)?.signal === this.signal;
      if (!isHarmless) {
        const requirement =
          "it takes one duration with its own unit, as in sleep({ seconds: 5 })";
        throw wrongType("sleep", requirement, surplus);
      }
      const ms = toMillis("sleep", "duration", duration);
      return new Promise((resolve, reject) => {
        this.throwIfInterrupted();
        this.#sleepers ??= new Set();
        const sleepers = this.#sleepers;
        const stop = startTimer(this.clock, ms, () => {
          sleepers.delete(interrupt);
          resolve();
        });
        const interrupt = () => {
          stop();
          this.interruptDelivered = true;
          reject(this.#reason);
        };
        sleepers.add(interrupt);
      });
    };
  }

  get report(): (progress: unknown) => void {
    return (progress) => this.tell(PROGRESS, progress);
  }

  get transfer(): (...buffers: Transferable[]) => void {
    return (...buffers) => {
      for (const item of buffers) {
        if (sharedBuffers.has(item)) continue;
        this.#transfers ??= new Set();
        this.#transfers.add(item);
      }
    };
  }

  get fork(): TaskContext["fork"] {
    return ((task: unknown, ...args: unknown[]) => {
      if (this.forker) return this.forker(task, args);
      throw new Error(
        "Cannot fork task: this is not a work-stealing pool. Here a task holds its thread while it waits, " +
          "so once every thread waited for a fork, none would be left to run one: a deadlock. " +
          "Use Executors.newWorkStealingPool()",
      );
    }) as TaskContext["fork"];
  }

  /**
   * Sends the host a message, if it wants that kind and the task has not ended. Throws if the value
   * cannot be copied.
   */
  tell(kind: MessageKind, value: unknown): void {
    if (!this.#ended) this.#driver.tell(kind, value);
  }

  /** What the task has asked to transfer with the value that leaves now. */
  takeTransfers(): Transferable[] | undefined {
    const transfers = this.#transfers && [...this.#transfers];
    this.#transfers = undefined;
    return transfers;
  }

  /** Aborts the signal if the driver says so. Returns whether the task is interrupted. */
  poll(): boolean {
    if (this.#reason) return true;
    if (this.#ended || !this.#driver.isInterrupted()) return false;
    // A driver that finds the task's time up has interrupted the task within `isInterrupted`.
    if (this.#reason) return true;
    this.#reason = new InterruptedError("The task was interrupted");
    this.#sleepers?.forEach((interrupt) => interrupt());
    this.#controller?.abort(this.#reason);
    for (const listener of this.#interruptListeners ?? []) {
      listener(this.#reason);
    }
    return true;
  }

  /**
   * Lets another signal follow the task's interrupt without making the task's own signal, which
   * costs several times as much as a listener.
   */
  onInterrupt(listener: (error: InterruptedError) => void): void {
    if (this.poll()) listener(this.#reason!);
    this.#interruptListeners ??= [];
    this.#interruptListeners.push(listener);
  }

  /** The host has said that the task is interrupted, perhaps `again`. */
  interrupted(again: boolean): void {
    if (!this.poll() || !again || this.#ended) return;
    const later = this.#laterController;
    this.#laterController = undefined;
    this.#hadEarlierInterrupt ||= this.interruptDelivered;
    this.interruptDelivered = false;
    later?.abort(this.#reason);
  }

  /** Whether `enter` would have nothing to do. */
  get isEntered(): boolean {
    return realm.task === this && !realm.wrapper && !realm.storage;
  }

  /** Calls `body` so that `currentTask()` finds this context in it and after its awaits. */
  enter(body: () => unknown): unknown {
    const { wrapper } = realm.task === this ? realm : this.#driver;
    const run = wrapper ? () => wrapper(this, body) : body;
    if (!runtime.hasAsyncContext && realm.task !== this && !this.#ended) {
      realm.untrackedCount = (realm.untrackedCount ?? 0) + 1;
      this.onEnd(() => realm.untrackedCount!--);
    }
    return realm.storage ? realm.storage.run(this, run) : run();
  }

  onEnd(callback: () => void): void {
    this.#endCallbacks ??= [];
    this.#endCallbacks.push(callback);
  }

  /** Cuts the context off from its driver, which may go on to another task. */
  end(): void {
    if (this.#ended) return;
    if (this.#controller || this.#interruptListeners || this.#sleepers?.size) {
      this.poll();
    }
    this.#ended = true;
    if (this.#endCallbacks) {
      for (const callback of this.#endCallbacks.splice(0)) callback();
    }
  }
}

/**
 * A synchronous loop never lets an event through, so every way of reading the
 * signal first calls `poll`, which may abort it on the spot.
 */
function pollOnRead(signal: AbortSignal, context: Context): void {
  const read = (name: string) => get(AbortSignal.prototype, name, signal);
  defineProperties(signal, {
    aborted: {
      get() {
        context.poll();
        return read("aborted");
      },
    },
    reason: {
      get() {
        if (context.poll()) context.interruptDelivered = true;
        return read("reason");
      },
    },
    throwIfAborted: { value: context.throwIfInterrupted },
  });
}

/** A wait that fails with the signal's reason has given the task its error. */
function deliverOnRead(signal: AbortSignal, context: Context): void {
  defineProperties(signal, {
    reason: {
      get() {
        if (signal.aborted) context.interruptDelivered = true;
        return get(AbortSignal.prototype, "reason", signal);
      },
    },
  });
}
