import { ThreadDeathError } from "../../base/errors.ts";
import { realm } from "../../base/realm.ts";
import { pack } from "../../codec/pack.ts";
import type { Packet } from "../../codec/packet.ts";
import type { Job } from "../../future/job.ts";
import type { Ending, Interrupt, JobRunner } from "../../future/job_holder.ts";
import {
  receive,
  receiveDamaged,
  type ReplyLink,
} from "../../future/receiver.ts";
import { argsOf, reopen, targetOf } from "../../task/call.ts";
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
import type { Flags } from "./flags.ts";
import * as frames from "./frames.ts";
import { launch } from "./launch.ts";
import { type ProcessEnd, Subprocess } from "./subprocess.ts";

const CODE = { action: "submit task", name: "task", portable: true };
const ARGS = { ...CODE, name: "args", isList: true, allowsCallbacks: true };

/** Enough turns to empty a full pipe, and a bound for a task that reports without end. */
const MAX_LOOKS = 8;

/** Taken before any test fakes it. */
const { now: wallNow } = Date;

/** The signals with which V8 ends a process whose heap is full. */
const CRASH_SIGNALS = ["SIGABRT", "SIGILL", "SIGTRAP"];

/** A thread that is a Deno subprocess. A job cannot be withdrawn once it is sent. */
export class ProcessThread extends BaseThread implements JobRunner, ReplyLink {
  readonly delivery = "bytes";
  readonly #flags: Flags;
  /** The ids of the code that the subprocess has been sent. */
  readonly #defined = new Set<number>();
  #process: Subprocess | undefined;
  /** starting → ready → ending, or starting → ending. */
  #state: "starting" | "ready" | "ending" = "starting";
  /** The call with which a task has ended the subprocess. */
  #exitCall: string | undefined;

  #job: Job | undefined;
  /** Kept until the subprocess is ready for them. */
  #args: Packet | undefined;
  #serial = 0;
  /** `NaN` until the job is sent. */
  #sentAt = NaN;
  /** Whether the subprocess has said that it has started the job. */
  #confirmed = false;
  /** Whether it has said that the job has ended, with the outcome still to come. */
  #hasEnded = false;
  #abandoned = false;
  #owesAllowance = false;
  #frameCount = 0;

  constructor(name: string, spec: ThreadSpec, flags: Flags) {
    super(name, spec);
    this.#flags = flags;
  }

  override start(): void {
    const isEnding = () => this.#state === "ending";
    if (isEnding()) return this.host!.exited();
    const boot = { threadName: this.name, depth: realm.depth + 1 };
    try {
      this.#process = new Subprocess(
        launch(boot, this.spec, this.#flags),
        (kind, number, value) => this.#receive(kind, number, value),
        (end) => this.#ended(end),
      );
    } catch (error) {
      return this.#ended({ error: error as Error });
    }
    if (isEnding()) this.#process.kill();
    else if (this.daemon) this.#process.unref();
  }

  override run(job: Job): void {
    job.code ??= codeOf(targetOf(job.future.task));
    this.#args = portableArguments(job);
    this.#job = job;
    this.#confirmed = false;
    this.#hasEnded = false;
    this.#abandoned = false;
    job.sendTo(this);
    if (this.#state === "ready") this.#send(job);
  }

  override kill(job: Job): boolean {
    if (job !== this.#job) return false;
    this.afterMessages(job, () => {
      this.#process!.kill();
      this.#die(killedError(this.name));
    });
    return true;
  }

  override stop(): void {
    if (this.#state === "ready") this.#process!.stop();
    else if (this.#state === "starting") this.#process?.kill();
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

  abandon(): boolean {
    this.#abandoned = true;
    return this.#abandoned;
  }

  interrupt(job: Job, why: Interrupt): void {
    if (why === "again") {
      this.#process!.send(frames.INTERRUPT_AGAIN, 0, undefined);
    } else this.#process!.interrupt(this.#serial);
    this.host!.interrupted(job, why === "timeout");
  }

  allow(): void {
    // One frame for all that a run of microtasks takes.
    if (this.#owesAllowance) return;
    this.#owesAllowance = true;
    afterTurn(() => {
      this.#owesAllowance = false;
      const stream = this.#isRunning && this.#job!.options.stream;
      if (stream) this.#process!.send(frames.ALLOW, stream.allowed, undefined);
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
      // The timer makes sure that the event loop polls for I/O in between.
      startTimer(
        realClock,
        1,
        () => afterTurn(() => look(frames, looksLeft - 1)),
      );
    };
    look(-1, MAX_LOOKS);
  }

  get #isRunning(): boolean {
    return !Number.isNaN(this.#sentAt);
  }

  #send(job: Job): void {
    const { id, definition } = job.code!;
    if (!this.#defined.has(id)) {
      this.#process!.send(frames.DEFINE, id, pack(definition, CODE).keep());
      if (id !== UNNUMBERED) this.#defined.add(id);
    }
    const { stream } = job.options;
    if (stream) this.#process!.send(frames.ALLOW, stream.allowed, undefined);
    const { traceparent } = job;
    if (traceparent) {
      this.#process!.send(frames.TRACE, 0, pack(traceparent, CODE).keep());
    }
    this.#serial = frames.nextSerial(this.#serial);
    this.#sentAt = monotonicNow();
    this.#process!.send(
      frames.RUN | job.flags << frames.FLAGS_SHIFT,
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
        return this.#process!.stop();
    }
    if (kind > THREW) {
      return (isDamaged ? receiveDamaged : receive)(
        job,
        kind,
        number,
        value,
        this,
      );
    }
    const ending = kind === RETURNED && !isDamaged ? "returned" : "threw";
    const startedAt = this.#sentAt;
    this.#finish(ending, value, startedAt, startedAt + number);
  }

  answer(callId: number, failed: boolean, value: unknown): void {
    const kind = failed ? frames.CALL_THREW : frames.CALL_RETURNED;
    this.#process!.send(kind, callId, (value as Packet).keep());
  }

  #finish(
    ending: Ending,
    value: unknown,
    startedAt: number,
    endedAt: number,
  ): void {
    const job = this.#job!;
    this.#job = undefined;
    job.endRun();
    this.#sentAt = NaN;
    if (this.#abandoned) ending = "abandoned";
    this.host!.finished(job, ending, value, startedAt, endedAt);
  }

  #die(error: ThreadDeathError): void {
    const wasRunning = this.#isRunning;
    this.#state = "ending";
    this.host!.died(error, wasRunning);
    if (wasRunning) this.#finish("threw", error, NaN, monotonicNow());
  }

  #ended(end: ProcessEnd): void {
    if (this.#state !== "ending") {
      // A job that was sent to a dying process has not run, and goes to another.
      if (!this.#confirmed && !this.#abandoned) this.#sentAt = NaN;
      const what = this.#state === "ready" ? "died" : "could not start";
      const message = `Thread ${this.name} ${what}: ${this.#explain(end)}`;
      this.#die(
        new ThreadDeathError(message, end.error && { cause: end.error }),
      );
    }
    this.host!.exited();
  }

  #explain({ error, signal, code }: ProcessEnd): string {
    if (error) return error.message;
    if (this.#exitCall) {
      return `a task called ${this.#exitCall}. Return or throw instead`;
    }
    if (!signal) return `its process exited with code ${code}. See stderr`;
    if (!CRASH_SIGNALS.includes(signal)) {
      return `its process was killed by ${signal}`;
    }
    const { memoryLimitMb } = this.spec;
    const remedy = memoryLimitMb === undefined
      ? "Set a higher memoryLimitMb"
      : `Raise memoryLimitMb, which is ${memoryLimitMb}`;
    return `its process crashed with ${signal}, most likely as it ran out of memory. ${remedy}`;
  }
}

/** A job's arguments as bytes alone, also if they were copied for another kind of thread. */
function portableArguments(job: Job): Packet | undefined {
  const copied = job.takeArguments() as Packet | undefined;
  if (copied && !copied.extras) return copied;
  const args = copied ? reopen(copied) : argsOf(job.future.task);
  return args.length === 0 ? undefined : pack(args, ARGS).keep();
}
