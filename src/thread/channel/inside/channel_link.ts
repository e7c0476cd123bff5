import { realm } from "../../../base/realm.ts";
import { packThrown } from "../../../codec/pack.ts";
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
import { taskThatThrew } from "../../worker/inside/error_origin.ts";
import * as frames from "../frames.ts";

/** Sends a frame to the host, and blocks while the host is behind. */
export type Send = (kind: number, number?: number, value?: Packet) => void;

/** Taken before any task fakes it. */
const { now: wallNow } = Date;

/** The link of the tasks of a thread that is reached over a channel. */
export class ChannelLink implements Link {
  readonly delivery: "packet" | "bytes";
  readonly threadName: string;
  readonly clock: Clock = realClock;

  readonly #send: Send;
  /** Whether the host has interrupted the task with this serial. */
  readonly #isInterrupted: (serial: number) => boolean;
  /** By code id. Each is compiled when a task first needs it, and so fails that task. */
  readonly #codes: { definition: Definition; target?: Target }[] = [];

  readonly #credit = new ToldCredit();

  // The task that is running.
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
    isInterrupted: (serial: number) => boolean,
  ) {
    this.delivery = delivery;
    this.#isInterrupted = isInterrupted;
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
      default:
        return this.#run(number, kind >> frames.FLAGS_SHIFT, value);
    }
  }

  #run(codeId: number, flags: number, args: Packet | undefined): void {
    const runner = new TaskRunner(this);
    this.#context = runner.context;
    realm.task = this.#context;
    this.#codeId = codeId;
    this.flags = flags;
    this.#args = args;
    this.#serial = frames.nextSerial(this.#serial);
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
      this.#isInterrupted(this.#serial);
  }

  hostCaller(): (callId: number, call: unknown) => void {
    const send = this.#send;
    return (callId, call) => send(HOST_CALL, callId, call as Packet);
  }

  send(kind: number, number: number, value: unknown): void {
    this.#send(kind, number, value as Packet | undefined);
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
    this.#send(failed ? THREW : RETURNED, runTime, outcome);
  }
}
