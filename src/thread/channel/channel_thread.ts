import { describeError } from "../../base/describe.ts";
import { ThreadDeathError } from "../../base/errors.ts";
import { markEnded, newThreadId } from "../../base/thread_table.ts";
import { pack } from "../../codec/pack.ts";
import type { Packet } from "../../codec/packet.ts";
import type { Job } from "../../future/job.ts";
import type { Ending, Interrupt, JobRunner } from "../../future/job_holder.ts";
import { extendLoan, receiveStreams } from "../../future/job_streams.ts";
import {
  receive,
  receiveDamaged,
  type ReplyLink,
  sendError,
} from "../../future/receiver.ts";
import { argsOf, reopen, targetOf } from "../../task/call.ts";
import { reportUnheard } from "../../task/callback.ts";
import { codeOf, UNNUMBERED } from "../../task/code.ts";
import { RETURNED, THREW } from "../../task/messages.ts";
import {
  monotonicNow,
  realClock,
  startTimer,
  systemClock,
} from "../../time/clock.ts";
import { afterTurn } from "../../time/event_loop.ts";
import { BaseThread, killedError, type ThreadSpec } from "../thread.ts";
import type { Channel, ChannelEnd, OpenChannel } from "./channel.ts";
import * as frames from "./frames.ts";

const CODE = { action: "submit task", name: "task", portable: true };
const ARGS = { ...CODE, name: "args", isList: true, allowsCallbacks: true };

/** Enough turns to empty a full pipe, and a bound for a task that reports without end. */
const MAX_LOOKS = 8;
/** How long a frame that was written while the host was busy may take to be read, on a loaded machine. */
const FIRST_LOOK_MS = 30;

/** Taken before any test fakes it. */
const { now: wallNow } = Date;

/** A thread that gets one job at a time over a channel: a subprocess, or a worker on a page without shared memory. A job cannot be withdrawn once it is sent. */
export class ChannelThread extends BaseThread implements JobRunner, ReplyLink {
  readonly delivery: "packet" | "bytes";
  readonly #open: OpenChannel;
  /** The ids of the code that the thread has been sent. */
  readonly #defined = new Set<number>();
  #channel: Channel | undefined;
  /** starting → ready → ending, or starting → ending. */
  #state: "starting" | "ready" | "ending" = "starting";
  /** The call with which a task has ended the thread. */
  #exitCall: string | undefined;

  #job: Job | undefined;
  /** Kept until the thread is ready for them. */
  #args: Packet | undefined;
  #serial = 0;
  /** `NaN` until the job is sent. */
  #sentAt = NaN;
  /** Whether the thread has said that it has started the job. */
  #confirmed = false;
  /** Whether it has said that the job has ended, with the outcome still to come. */
  #hasEnded = false;
  #owesAllowance = false;
  #frameCount = 0;
  /** Stops the timers of `afterMessages`, which must not outlast the job. */
  readonly #stopLooking: (() => void)[] = [];

  constructor(name: string, spec: ThreadSpec, open: OpenChannel) {
    super(name, spec);
    this.#open = open;
    this.delivery = spec.sharesMemory ? "packet" : "bytes";
  }

  override open(): void {
    if (this.spec.sharesMemory) this.id = newThreadId();
  }

  override start(): void {
    const isEnding = () => this.#state === "ending";
    if (isEnding()) return this.#exit();
    try {
      this.#channel = this.#open(
        (kind, number, value) => this.#receive(kind, number, value),
        (end) => this.#ended(end),
        this.id,
      );
    } catch (cause) {
      return this.#ended({
        reason: (cause as Error).message ?? describeError(cause),
        cause,
      });
    }
    if (isEnding()) this.#channel.kill();
    else if (this.daemon) this.#channel.unref();
  }

  override run(job: Job): void {
    job.code ??= codeOf(targetOf(job.future.task));
    this.#args = argumentsOf(job, this.delivery === "bytes");
    this.#job = job;
    this.#confirmed = false;
    this.#hasEnded = false;
    job.sendTo(this);
    if (this.#state === "ready") this.#send(job);
  }

  override kill(job: Job): boolean {
    if (job !== this.#job) return false;
    this.afterMessages(job, () => {
      this.#channel!.kill();
      this.#die("killed", killedError(this.name));
    });
    return true;
  }

  override stop(): void {
    if (this.#state === "ready") this.#channel!.stop();
    else if (this.#state === "starting") this.#channel?.kill();
    this.#state = "ending";
  }

  withdraw(job: Job): boolean {
    if (this.#isRunning) return false;
    this.#job = undefined;
    this.#args = undefined;
    job.takeBack();
    this.host!.withdrawn(job);
    return true;
  }

  hasStarted(): boolean {
    return this.#isRunning;
  }

  abandon(): boolean {
    return true;
  }

  interrupt(job: Job, why: Interrupt): void {
    if (why === "again") {
      this.#channel!.send(frames.INTERRUPT_AGAIN, 0, undefined);
    } else this.#channel!.interrupt(this.#serial);
    this.host!.interrupted(job, why === "timeout");
  }

  allow(): void {
    // One frame for all that a run of microtasks takes.
    if (this.#owesAllowance) return;
    this.#owesAllowance = true;
    afterTurn(() => {
      this.#owesAllowance = false;
      const stream = this.#isRunning && this.#job!.options.stream;
      if (stream) this.#channel!.send(frames.ALLOW, stream.allowed, undefined);
    });
  }

  /** A host that was busy fires its timers before it reads its pipes. */
  afterMessages(job: Job, next: () => void): void {
    if (job.owner.clock !== systemClock) return next();
    const serial = this.#serial;
    const look = (framesBefore: number, looksLeft: number) => {
      if (this.#job !== job || this.#serial !== serial || this.#hasEnded) {
        return;
      }
      const frames = this.#frameCount;
      if (frames === framesBefore || looksLeft === 0) return next();
      // The first wait is the longest, because a runtime may read pipes on another thread.
      const ms = looksLeft === MAX_LOOKS ? FIRST_LOOK_MS : 1;
      const again = () => afterTurn(() => look(frames, looksLeft - 1));
      this.#stopLooking.push(startTimer(realClock, ms, again));
    };
    look(-1, MAX_LOOKS);
  }

  get #isRunning(): boolean {
    return !Number.isNaN(this.#sentAt);
  }

  #send(job: Job): void {
    const { id, definition } = job.code!;
    if (!this.#defined.has(id)) {
      this.#channel!.send(frames.DEFINE, id, pack(definition, CODE).keep());
      if (id !== UNNUMBERED) this.#defined.add(id);
    }
    const { stream } = job.options;
    if (stream) this.#channel!.send(frames.ALLOW, stream.allowed, undefined);
    const { traceparent } = job;
    if (traceparent) {
      this.#channel!.send(frames.TRACE, 0, pack(traceparent, CODE).keep());
    }
    this.#serial = frames.nextSerial(this.#serial);
    this.#sentAt = monotonicNow();
    const { confirmsStarts } = this.#channel!;
    const saysStarted = confirmsStarts || job.options.timeout !== Infinity;
    const flags = job.flags | (saysStarted ? frames.SAYS_STARTED : 0);
    this.#confirmed = !confirmsStarts;
    this.#channel!.send(
      frames.RUN | flags << frames.FLAGS_SHIFT,
      id,
      this.#args,
    );
    this.#args = undefined;
  }

  #receive(kind: number, number: number, packet: Packet | undefined): void {
    const job = this.#job;
    this.#frameCount++;
    let isDamaged = false;
    let value: unknown;
    try {
      value = packet?.open();
    } catch (error) {
      value = error;
      isDamaged = true;
    }
    if (kind === frames.UNCAUGHT) {
      return this.host!.uncaught(value, number ? job : undefined);
    }
    if (this.#state === "ending") return;
    switch (kind) {
      case frames.READY:
        this.#state = "ready";
        return job && this.#send(job);
      case frames.STARTED:
        this.#confirmed = true;
        // Less one, as the date is in whole milliseconds.
        return job!.started(Math.max(
          0,
          Math.min(wallNow() - number - 1, monotonicNow() - this.#sentAt),
        ));
      case frames.ENDED:
        this.#hasEnded = true;
        return;
      case frames.EXITING:
        this.#exitCall = value as string;
        return this.#channel!.stop();
    }
    if (kind > THREW) {
      if (packet?.extras && job) extendLoan(packet, job);
      return (isDamaged ? receiveDamaged : receive)(
        job,
        kind,
        number,
        value,
        this,
      );
    }
    const ending = kind === RETURNED && !isDamaged ? "returned" : "threw";
    if (packet?.extras) {
      receiveStreams(packet, job, isDamaged ? undefined : ending);
    }
    const startedAt = this.#sentAt;
    this.#finish(ending, value, startedAt, startedAt + number);
  }

  fail(callId: number, error: unknown): void {
    if (this.#state !== "ending") sendError(callId, error, this);
    else reportUnheard(error, (error) => this.host!.uncaught(error));
  }

  answer(callId: number, failed: boolean, value: unknown): void {
    const kind = failed ? frames.CALL_THREW : frames.CALL_RETURNED;
    this.#channel!.send(kind, callId, (value as Packet).keep());
  }

  #finish(
    ending: Ending,
    value: unknown,
    startedAt: number,
    endedAt: number,
  ): void {
    const job = this.#job!;
    this.#job = undefined;
    for (const stop of this.#stopLooking.splice(0)) stop();
    job.endRun();
    this.#sentAt = NaN;
    this.host!.finished(job, ending, value, startedAt, endedAt);
  }

  #die(ending: Ending, error: ThreadDeathError): void {
    const wasRunning = this.#isRunning;
    this.#state = "ending";
    this.host!.died(error, wasRunning);
    if (wasRunning) this.#finish(ending, error, NaN, monotonicNow());
  }

  #ended({ reason, cause }: ChannelEnd): void {
    if (this.#state !== "ending") {
      // A job that was sent to a dying thread has not run, and goes to another.
      if (!this.#confirmed && !this.#job?.isAbandoned) this.#sentAt = NaN;
      const what = this.#state === "ready" ? "died" : "could not start";
      if (this.#exitCall) {
        reason = `a task called ${this.#exitCall}. Return or throw instead`;
      }
      const message = `Thread ${this.name} ${what}: ${reason}`;
      this.#die(
        "threw",
        new ThreadDeathError(message, cause ? { cause } : undefined),
      );
    }
    this.#exit();
  }

  #exit(): void {
    if (this.id !== 0) markEnded(this.id);
    this.host!.exited();
  }
}

/** A job's arguments. If `portable`, they are bytes alone, also if they were copied for another kind of thread. */
function argumentsOf(job: Job, portable: boolean): Packet | undefined {
  const copied = job.takeArguments() as Packet | undefined;
  if (copied && !(portable && copied.extras)) return copied;
  const args = copied ? reopen(copied) : argsOf(job.future.task);
  if (args.length === 0) return undefined;
  return pack(
    args,
    copied?.refs ? { ...ARGS, refKey: copied.refHeader!.key } : ARGS,
  ).keep();
}
