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
import {
  isFromThread,
  RETURNED,
  STARTS_INTERRUPTED,
  THREW,
  WANTS_PROGRESS,
  WANTS_RESULT,
} from "../../task/messages.ts";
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
import { GivenJobs } from "./given_jobs.ts";
import { ShortCode } from "./short_code.ts";

const CODE = { action: "submit task", name: "task", portable: true };
const ARGS = { ...CODE, name: "args", isList: true, allowsCallbacks: true };

/** Enough turns to empty a full pipe, and a bound for a task that reports without end. */
const MAX_LOOKS = 8;
/**
 * How long a frame that was written while the host was busy may take to be read, on a loaded
 * machine.
 */
const FIRST_LOOK_MS = 30;

/** Taken before any test fakes it. */
const { now: wallNow } = Date;

/** Larger arguments take longer to send than the round trip that sending them ahead would save. */
const MAX_AHEAD_BYTES = 8 * 1024;

/**
 * A thread that gets its jobs over a channel: a subprocess, or a worker on a page without
 * shared memory. A job cannot be withdrawn while the thread has it. See PROTOCOL.md.
 */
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

  readonly #given: GivenJobs;
  readonly #shortCode = new ShortCode();
  /** The arguments of the first job, until the thread is ready for them. */
  #args: Packet | undefined;
  /**
   * The earliest that the first job can have started: when it was sent, or when the one before it
   * ended.
   */
  #sentAt = NaN;
  /** Whether the thread has said that it has started the job. */
  #confirmed = false;
  /** Whether the thread has said that the job has ended, with the outcome still to come. */
  #hasEnded = false;
  #owesAllowance = false;
  #frameCount = 0;
  /** Stops the timers of `afterMessages`, which must not outlast the job. */
  readonly #stopLooking: (() => void)[] = [];

  constructor(name: string, spec: ThreadSpec, open: OpenChannel) {
    super(name, spec);
    this.#open = open;
    this.delivery = spec.sharesMemory ? "packet" : "bytes";
    this.#given = new GivenJobs(
      () => this.#channel!,
      spec.daemon,
      () => this.#handedBack(),
    );
  }

  /** The job that the thread is running, or is to run next. */
  get #job(): Job | undefined {
    return this.#given.first?.job;
  }

  get #serial(): number | undefined {
    return this.#given.first?.serial;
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
    this.#given.add(job);
    job.sendTo(this);
    this.#sendFirst();
  }

  override get takesJobsAhead(): boolean {
    return true;
  }

  override get wantsJobsAhead(): boolean {
    const given = this.#given;
    if (!given.isOpen || this.#state !== "ready") return false;
    // Waiting until half of the jobs that were sent ahead have ended makes the batches large.
    return 2 * given.size <= this.#shortCode.limitFor(this.#job!.code!.id) + 1;
  }

  override runNext(job: Job): boolean {
    const { code } = job;
    if (!code || !isPlain(job) || !this.#given.isOpen) return false;
    if (this.#given.size > this.#shortCode.limitFor(code.id)) return false;
    const args = argumentsOf(job, this.delivery === "bytes");
    if (args && (args.extras || args.byteLength > MAX_AHEAD_BYTES)) {
      return false;
    }
    const flags = this.#flagsOf(job);
    this.#given.addAhead(job, { codeId: code.id, flags, args });
    job.sendTo(this);
    return true;
  }

  override flush(): void {
    this.#given.flush();
  }

  override kill(job: Job): boolean {
    if (job !== this.#job) return false;
    this.#given.whenAlone(() => {
      if (job !== this.#job || this.#state === "ending") return;
      this.afterMessages(job, () => {
        this.#channel!.kill();
        this.#die("killed", killedError(this.name), true);
      });
    });
    return true;
  }

  override stop(): void {
    if (this.#state === "ready") this.#channel!.stop();
    else if (this.#state === "starting") this.#channel?.kill();
    this.#state = "ending";
  }

  withdraw(job: Job): boolean {
    const given = this.#given.find(job)!;
    if (given.serial !== undefined) {
      this.#given.recall();
      return false;
    }
    // A job that `shutdownNow` has interrupted still has to run. The thread had the job at that
    // time, so `shutdownNow` has not returned it among the tasks that never started.
    const mustRun = job.isInterrupted && !job.isAbandoned;
    if (mustRun && this.#state !== "ending") return false;
    if (given === this.#given.first) this.#args = undefined;
    this.#given.remove(given);
    job.leaveHolder();
    this.host!.withdrawn(job);
    return true;
  }

  hasStarted(job: Job): boolean {
    return job === this.#job && this.#isRunning;
  }

  abandon(): boolean {
    return true;
  }

  interrupt(job: Job, why: Interrupt): void {
    // A job that has yet to start is interrupted when it becomes the first. See `#firstWasSent`.
    if (!this.hasStarted(job)) return;
    if (why === "again") {
      this.#channel!.send(frames.INTERRUPT_AGAIN, 0, undefined);
    } else this.#channel!.interrupt(this.#serial!);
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
    return this.#serial !== undefined;
  }

  #flagsOf(job: Job): number {
    const saysStarted = this.#channel!.confirmsStarts ||
      job.options.timeout !== Infinity;
    return job.flags | (saysStarted ? frames.SAYS_STARTED : 0);
  }

  /** Sends the first job, unless the thread has it or is not ready. */
  #sendFirst(): void {
    const job = this.#job;
    if (!job || this.#isRunning || this.#state !== "ready") return;
    // A job that has been handed back still has its own arguments.
    const args = this.#args ?? argumentsOf(job, this.delivery === "bytes");
    this.#args = undefined;
    const { id, definition } = job.code!;
    if (!this.#defined.has(id)) {
      this.#channel!.send(frames.DEFINE, id, pack(definition, CODE).toOwned());
      if (id !== UNNUMBERED) this.#defined.add(id);
    }
    const { stream } = job.options;
    if (stream) this.#channel!.send(frames.ALLOW, stream.allowed, undefined);
    const { traceparent } = job;
    if (traceparent) {
      this.#channel!.send(frames.TRACE, 0, pack(traceparent, CODE).toOwned());
    }
    this.#given.open();
    this.#sentAt = monotonicNow();
    const interrupt = job.isInterrupted ? STARTS_INTERRUPTED : 0;
    const flags = this.#flagsOf(job) | interrupt;
    this.#channel!.send(frames.RUN | flags << frames.FLAGS_SHIFT, id, args);
    this.#firstWasSent(job);
  }

  /** The first job has just been sent, or was sent ahead and has just become the first. */
  #firstWasSent(job: Job): void {
    this.#confirmed = !this.#channel!.confirmsStarts;
    this.#hasEnded = false;
    if (job.isInterrupted) this.interrupt(job, "cancel");
  }

  /** The thread has handed back jobs that were sent ahead. */
  #handedBack(): void {
    this.#dropCancelled();
    this.host!.handedBack();
    this.#sendFirst();
  }

  /** Ends the jobs that were cancelled while the thread had them, and that it has not started. */
  #dropCancelled(): void {
    for (const { job, serial } of this.#given.all()) {
      const isCancelled = serial === undefined && job.isAbandoned;
      if (isCancelled && job.holder === this && job.withdraw()) job.release();
    }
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
        return this.#sendFirst();
      case frames.HANDED_BACK:
        return this.#given.closed(number);
      case frames.STARTED:
        this.#confirmed = true;
        // One millisecond is taken off, because the date is in whole milliseconds.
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
    // After a task's message or a long run, the thread starts no job that was sent ahead. See
    // PROTOCOL.md.
    const isClosing = kind > THREW
      ? !isFromThread(kind)
      : number > frames.LEASE_MS;
    if (isClosing && this.#isRunning) this.#given.closed(this.#serial!);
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
    if (job!.code!.id !== UNNUMBERED) {
      this.#shortCode.ran(job!.code!.id, number);
    }
    this.lastOutcomeBytes = packet?.size ?? 0;
    this.#finish(ending, value, startedAt, startedAt + number);
  }

  fail(callId: number, error: unknown): void {
    if (this.#state !== "ending") sendError(callId, error, this);
    else reportUnheard(error, (error) => this.host!.uncaught(error));
  }

  answer(callId: number, failed: boolean, value: unknown): void {
    const kind = failed ? frames.CALL_THREW : frames.CALL_RETURNED;
    this.#channel!.send(kind, callId, (value as Packet).toOwned());
  }

  #finish(
    ending: Ending,
    value: unknown,
    startedAt: number,
    endedAt: number,
  ): void {
    const job = this.#job!;
    this.#given.shift();
    for (const stop of this.#stopLooking.splice(0)) stop();
    job.endRun();
    this.#sentAt = endedAt;
    if (this.#isRunning) this.#firstWasSent(this.#job!);
    else this.#sendFirst();
    this.host!.finished(job, ending, value, startedAt, endedAt);
  }

  #die(ending: Ending, error: ThreadDeathError, hasStarted: boolean): void {
    this.#state = "ending";
    this.#given.ended(hasStarted);
    this.#dropCancelled();
    const wasRunning = this.#isRunning;
    this.host!.died(error, wasRunning);
    if (wasRunning) this.#finish(ending, error, NaN, monotonicNow());
  }

  #ended({ reason, cause }: ChannelEnd): void {
    if (this.#state !== "ending") {
      // A job that was sent to a dying thread has not run, and goes to another.
      const hasStarted = this.#confirmed || !!this.#job?.isAbandoned;
      const what = this.#state === "ready" ? "died" : "could not start";
      if (this.#exitCall) {
        reason = `a task called ${this.#exitCall}. Return or throw instead`;
      }
      const message = `Thread ${this.name} ${what}: ${reason}`;
      this.#die(
        "threw",
        new ThreadDeathError(message, cause ? { cause } : undefined),
        hasStarted,
      );
    }
    this.#exit();
  }

  #exit(): void {
    if (this.id !== 0) markEnded(this.id);
    this.host!.exited();
  }
}

/** Whether a job needs no frame but its own, and loses nothing if it is sent twice. */
function isPlain(job: Job): boolean {
  const { args, options } = job;
  return !(job.flags & ~(WANTS_RESULT | WANTS_PROGRESS)) &&
    options.timeout === Infinity && !job.traceparent && !job.transferred &&
    !args?.hasAttachments && !args?.handover;
}

/**
 * A job's arguments. If `portable`, they are bytes alone, also if they were copied for another kind
 * of thread.
 */
function argumentsOf(job: Job, portable: boolean): Packet | undefined {
  const copied = job.takeArguments() as Packet | undefined;
  if (copied && !(portable && copied.extras)) return copied;
  const args = copied ? reopen(copied) : argsOf(job.future.task);
  if (args.length === 0) return undefined;
  return pack(
    args,
    copied?.refs ? { ...ARGS, refKey: copied.refHeader!.key } : ARGS,
  ).toOwned();
}
