import type { TaskWrapper } from "../base/realm.ts";
import type { PackOptions } from "../codec/pack.ts";
import type { Packet } from "../codec/packet.ts";
import type { Clock } from "../time/clock.ts";
import type { CopiedArguments, Target } from "./call.ts";
import type { Delivery, MessageKind } from "./messages.ts";

/** What connects one run of a task to its host. See `messages.ts`. */
export interface Link {
  readonly threadName: string;
  readonly clock: Clock;
  /** For a task that shares its realm. A thread's own task gets `realm.wrapper`. */
  readonly wrapper?: TaskWrapper | undefined;
  readonly delivery: Delivery;
  /** Set for a fork, whose messages go through its root task, which encodes them. */
  readonly relaysMessages?: boolean;
  readonly flags: number;
  /** Asked after `target`. */
  readonly traceparent: string | undefined;
  /** What an error calls the result, if it is not a task's. */
  readonly resultNames?: PackOptions;

  /** What to call. A promise while the code or the arguments are still arriving. */
  target(): Target | Promise<Target>;
  /** Asked once, when the task's module has loaded. An array is used as it is. */
  takeArguments(): CopiedArguments | readonly unknown[] | undefined;
  /** Asked each time the task looks at its signal, until the task ends. */
  isInterrupted(): boolean;
  /** Sends a message, whose value has the form that `delivery` names. */
  send(kind: MessageKind, number: number, value: unknown): void;
  /**
   * Gives the function that sends a `HOST_CALL`. That works after the task has ended, and holds
   * nothing of the task. A link whose tasks can have refs or callbacks has this.
   */
  hostCaller?(): (callId: number, call: unknown) => void;
  /** Tells `onError` of an error that no task has failed with, even after the task has ended. */
  uncaught(error: unknown): void;
  /** Asked once, by a task that is streamed. */
  credit?(): StreamCredit;

  /** Stands in for `context.enter`. */
  enter?: ((body: () => unknown) => unknown) | undefined;
  /** Runs a later synchronous step of a task that has a time limit. */
  limit?: (<T>(step: () => T) => T) | undefined;
  /** Takes over when the function has ended, and calls the runner's `end` later. */
  join?: ((failed: boolean, outcome: unknown) => void) | undefined;
  /** Called before `finish`, and may throw to refuse the packet. */
  prepare?(outcome: Packet | undefined): void;
  finish(failed: boolean, outcome: unknown): void;
}

/** How far a stream may run. Counts are of values since its start, and wrap at 32 bits. */
export interface StreamCredit {
  /** How many values the task may have produced by now. */
  allowed(): number;
  /**
   * Spins for a moment, if that is worth it, and says whether `allowed()` has advanced from
   * `count`.
   */
  spin?(count: number): boolean;
  /** Calls `resume` once, when `allowed()` may have advanced from `count`. */
  whenRaised(count: number, resume: () => void): void;
}

/** The credit for a link whose host tells it of each change. */
export class ToldCredit implements StreamCredit {
  #count = 0;
  #resume: (() => void) | undefined;

  set(count: number): void {
    const resume = this.#resume;
    this.#count = count;
    this.#resume = undefined;
    resume?.();
  }

  allowed(): number {
    return this.#count;
  }

  whenRaised(_count: number, resume: () => void): void {
    this.#resume = resume;
  }
}
