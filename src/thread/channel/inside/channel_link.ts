import { LinkedQueue } from "../../../base/linked_queue.ts";
import { realm } from "../../../base/realm.ts";
import { pack, packThrown } from "../../../codec/pack.ts";
import type { Packet } from "../../../codec/packet.ts";
import type { Target } from "../../../task/call.ts";
import { answered } from "../../../task/callback.ts";
import type { Definition } from "../../../task/code.ts";
import { compile } from "../../../task/compile.ts";
import type { Context } from "../../../task/context.ts";
import {
  type Link,
  type StreamCredit,
  ToldCredit,
} from "../../../task/link.ts";
import {
  HOST_CALL,
  NEEDS_NEW_REALM,
  RETURNED,
  STARTS_INTERRUPTED,
  THREW,
} from "../../../task/messages.ts";
import { TaskRunner } from "../../../task/task_runner.ts";
import { type Clock, monotonicNow, realClock } from "../../../time/clock.ts";
import { soon } from "../../../time/event_loop.ts";
import { taskThatThrew } from "../../worker/inside/error_origin.ts";
import { type BatchedJob, fromBatch } from "../batch.ts";
import * as frames from "../frames.ts";

/** Sends a frame to the host, and blocks while the host is behind. */
export type Send = (kind: number, number?: number, value?: Packet) => void;

/** What a thread can learn from its host while a task blocks it. */
export interface Signals {
  /** Whether the host has interrupted the task with this serial. */
  isInterrupted(serial: number): boolean;
  /** Announces that the job with this serial is about to start. Returns false if the host has recalled it. */
  announce(serial: number): boolean;
}

/** A job that was sent ahead. */
interface JobAhead {
  readonly job: BatchedJob;
  readonly serial: number;
  /** The date at which the job's lease ends, and after which the job must not start. */
  readonly deadline: number;
}

const EXIT_CALL = { action: "exit", name: "call", portable: true };

/** Saved at load, because a task may replace `Date.now` with a fake. */
const { now: wallNow } = Date;

/** The link of the tasks of a thread that is reached over a channel. */
export class ChannelLink implements Link {
  readonly delivery: "packet" | "bytes";
  readonly threadName: string;
  readonly clock: Clock = realClock;

  readonly #send: Send;
  readonly #signals: Signals;
  /** By code id. A function is compiled when a task first needs it, so an error fails that task. */
  readonly #codes: { definition: Definition; target?: Target }[] = [];

  readonly #credit = new ToldCredit();

  // See ../PROTOCOL.md.
  readonly #ahead = new LinkedQueue<JobAhead>();
  #isOpen = false;
  #lastSerial = 0;

  // The task that is running, or has run last.
  traceparent: string | undefined;
  #context: Context | undefined;
  #codeId = 0;
  #args: Packet | undefined;
  #serial = 0;
  flags = 0;
  #startedAt = 0;

  constructor(
    threadName: string,
    delivery: "packet" | "bytes",
    send: Send,
    signals: Signals,
  ) {
    this.delivery = delivery;
    this.#signals = signals;
    this.threadName = threadName;
    this.#send = send;
    realm.askForRenewal = () => send(NEEDS_NEW_REALM);
  }

  /** The host has interrupted a task, which may be the one that is running. */
  poll(): void {
    this.#context?.poll();
  }

  /** Acts on a frame from the host. */
  receive(kind: number, number: number, value: Packet | undefined): void {
    switch (kind) {
      case frames.DEFINE:
        this.#codes[number] = { definition: value!.open() as Definition };
        return;
      case frames.TRACE:
        this.traceparent = value!.open() as string;
        return;
      case frames.ALLOW:
        return this.#credit.set(number);
      case frames.INTERRUPT_AGAIN:
        return this.#context?.interrupted(true);
      case frames.CALL_RETURNED:
      case frames.CALL_THREW:
        return answered(
          number,
          kind === frames.CALL_THREW,
          () => value!.open(),
          (error) => this.uncaught(error),
        );
      case frames.AHEAD:
        return this.#queue(fromBatch(value!), number);
      case frames.RECALL:
        return this.#handBack();
      default:
        this.#close();
        this.#isOpen = true;
        this.#lastSerial = frames.nextSerial(this.#lastSerial);
        this.#serial = this.#lastSerial;
        return this.#run(number, kind >> frames.FLAGS_SHIFT, value);
    }
  }

  #queue(jobs: BatchedJob[], deadline: number): void {
    for (const job of jobs) {
      const serial = this.#lastSerial = frames.nextSerial(this.#lastSerial);
      if (this.#isOpen) this.#ahead.push({ job, serial, deadline });
    }
    this.#startNext();
  }

  readonly #startNext = (): void => {
    const next = this.#context ? undefined : this.#ahead.shift();
    if (!next) return;
    const { job, serial, deadline } = next;
    const mayStart = this.#signals.announce(serial) && wallNow() <= deadline;
    if (!mayStart) return this.#handBack();
    this.#serial = serial;
    this.#run(job.codeId, job.flags, job.args);
  };

  #close(): void {
    this.#isOpen = false;
    while (this.#ahead.shift());
  }

  #handBack(): void {
    this.#close();
    this.#send(frames.HANDED_BACK, this.#serial);
  }

  #run(codeId: number, flags: number, args: Packet | undefined): void {
    const runner = new TaskRunner(this);
    this.#context = runner.context;
    realm.task = this.#context;
    this.#codeId = codeId;
    this.flags = flags;
    this.#args = args;
    if (flags & frames.SAYS_STARTED) this.#send(frames.STARTED, wallNow());
    this.#startedAt = monotonicNow();
    if (flags & STARTS_INTERRUPTED) runner.context.poll();
    runner.run();
  }

  target(): Target {
    const code = this.#codes[this.#codeId]!;
    return code.target ??= compile(code.definition);
  }

  takeArguments(): Packet | undefined {
    return this.#args;
  }

  credit(): StreamCredit {
    return this.#credit;
  }

  isInterrupted(): boolean {
    return (this.flags & STARTS_INTERRUPTED) !== 0 ||
      this.#signals.isInterrupted(this.#serial);
  }

  hostCaller(): (callId: number, call: unknown) => void {
    const send = this.#send;
    return (callId, call) => send(HOST_CALL, callId, call as Packet);
  }

  send(kind: number, number: number, value: unknown): void {
    this.#close();
    this.#send(kind, number, value as Packet | undefined);
  }

  /** A task is ending the thread by this call, so no other task may start. */
  exiting(call: string): void {
    this.#close();
    this.#send(frames.EXITING, 0, pack(call, EXIT_CALL));
  }

  /** Reports an error that no task caught. */
  uncaught(error: unknown): void {
    const isOwn = !!this.#context && this.#context === taskThatThrew(error);
    this.#send(frames.UNCAUGHT, +isOwn, packThrown(error, true));
  }

  finish(failed: boolean, outcome: Packet | undefined): void {
    realm.task = undefined;
    this.#context = undefined;
    this.#args = undefined;
    this.traceparent = undefined;
    const runTime = monotonicNow() - this.#startedAt;
    if ((outcome?.byteLength ?? 0) > frames.LARGE_OUTCOME_BYTES) {
      this.#send(frames.ENDED);
    }
    if (runTime > frames.LEASE_MS) this.#close();
    this.#send(failed ? THREW : RETURNED, runTime, outcome);
    // The task's own microtasks run first.
    if (this.#ahead.size > 0) soon(this.#startNext);
  }
}
