import { realm } from "../../../base/realm.ts";
import { Packet } from "../../../codec/packet.ts";
import {
  loadTimeLimit,
  STOPPED,
  type TimeLimit,
} from "../../../platform/time_limit.ts";
import type { Target } from "../../../task/call.ts";
import { compile } from "../../../task/compile.ts";
import type { Context } from "../../../task/context.ts";
import type { Link, StreamCredit } from "../../../task/link.ts";
import {
  CALL,
  HOST_CALL,
  IS_STREAMED,
  NO_ANSWER,
  PROGRESS,
  RETURNED,
  STARTS_INTERRUPTED,
  THREW,
} from "../../../task/messages.ts";
import { TaskRunner } from "../../../task/task_runner.ts";
import {
  TRACEPARENT_WORDS,
  traceparentFromWords,
} from "../../../task/trace_context.ts";
import { type Clock, realClock } from "../../../time/clock.ts";
import * as layout from "../protocol/layout.ts";
import { fromReferences, type Referred } from "../protocol/references.ts";
import * as ring from "../protocol/task_ring.ts";
import type { CommandReader } from "./command_reader.ts";
import type { IdleStrategy } from "./idle_strategy.ts";
import type { QuickAnswers } from "./quick_answers.ts";
import type { RecordWriter } from "./record_writer.ts";
import { SendQueue } from "./send_queue.ts";

const { Error, Math, Promise } = globalThis;

/** What a worker's tasks share. */
export interface Worker {
  readonly boot: layout.Boot;
  readonly records: RecordWriter;
  readonly commands: CommandReader;
  exit(note?: layout.ExitNote): void;
  readonly idle: IdleStrategy;
  /** Absent on a carrier, whose other tasks must not be kept waiting. */
  readonly quickAnswers: QuickAnswers | undefined;
  /** A carrier's tasks by their slots, or, on any other worker, the one task at index 0. */
  readonly running: (WorkerRun | undefined)[];
  /** When the last task ended, on the host's clock. */
  endedAt: number;
}

let hasShareables = false;

/**
 * The link of a task on a worker: the ring entry that the worker has just claimed, and the outbox.
 */
export class WorkerRun implements Link {
  readonly slot: number;
  /** FROM_OWN_RING or 0. */
  readonly origin: number;
  readonly flags: number;
  traceparent: string | undefined = undefined;
  /** Set for a task with a timeout. */
  enter: Link["enter"] = undefined;
  limit: Link["limit"] = undefined;
  /** Set once a task on a carrier has sent a message. */
  join: Link["join"] = undefined;

  readonly #worker: Worker;
  readonly #runner = new TaskRunner(this);
  readonly #ring: ring.RingReader;
  readonly #timeout: number;
  #startedAt: number;
  #args: Packet | undefined;
  /** Stands in for `#args` if the arguments needed no packet. */
  #scalars: unknown[] | undefined;
  #sendQueue: SendQueue | undefined;
  /** The arguments' attachments, held here until the shared buffers among them have come. */
  #attachments: Referred["attachments"] | undefined;

  constructor(
    worker: Worker,
    source: ring.RingReader,
    isOwn: boolean,
    now: number,
  ) {
    this.slot = source.slot;
    this.origin = isOwn ? layout.FROM_OWN_RING : 0;
    this.#worker = worker;
    this.#ring = source;
    this.flags = source.entry.words[ring.FLAGS]!;
    this.#timeout = source.entry.words[ring.TIMEOUT]!;
    this.#startedAt = now;
  }

  get delivery(): "packet" {
    return "packet";
  }

  get threadName(): string {
    return this.#worker.boot.threadName;
  }

  get clock(): Clock {
    return realClock;
  }

  get context(): Context {
    return this.#runner.context;
  }

  /** Returns a promise unless the task is done. */
  start(): Promise<void> | void {
    const { boot: { isCarrier }, running } = this.#worker;
    running[isCarrier ? this.slot : 0] = this;
    if (!isCarrier) realm.task = this.context;
    if (this.flags & STARTS_INTERRUPTED) this.context.poll();
    return this.#runner.run();
  }

  target(): Target | Promise<Target> {
    const codeId = this.#ring.entry.words[ring.CODE_ID]!;
    const scalars = this.#timeout === 0 && this.#ring.scalarArguments();
    const target = scalars && this.#worker.commands.target(codeId);
    if (!target) return this.#anyTarget(codeId);
    this.#scalars = scalars;
    return target;
  }

  /** As `target`, whatever the entry refers to or has to wait for. */
  #anyTarget(codeId: number): Target | Promise<Target> {
    let references = this.#ring.references();
    if (this.flags & layout.IS_TRACED) {
      const words = references.slice(-TRACEPARENT_WORDS);
      this.traceparent = traceparentFromWords(words);
      references = references.slice(0, -TRACEPARENT_WORDS);
    }
    this.#args = this.#ring.arguments();
    // A carrier may claim the next entry before this task opens its arguments.
    if (this.#worker.boot.isCarrier) this.#args = this.#args?.toOwned();
    if (references.length > 0 && !(this.flags & layout.ARGS_IN_PARCEL)) {
      const { attachments, bytes = this.#args } = fromReferences(references);
      this.#args = bytes;
      if (attachments.length > 0) this.#attachments = attachments;
    }
    const target = this.#find(codeId, references);
    const isReady = this.#timeout === 0 &&
      (hasShareables || !(this.flags & layout.HAS_SHAREABLES));
    return isReady && target || this.#awaitTarget(target, codeId, references);
  }

  takeArguments(): Packet | unknown[] | undefined {
    const args = this.#scalars ?? this.#args;
    this.#args = undefined;
    return args;
  }

  credit(): StreamCredit {
    const allowed = () => this.#ring.allowed(this.slot);
    const { boot, idle } = this.#worker;
    return {
      allowed,
      spin: (count) => !boot.isCarrier && idle.spin(() => allowed() !== count),
      whenRaised: (count, resume) =>
        Promise.resolve(this.#ring.whenAllowed(this.slot, count)).then(resume),
    };
  }

  /**
   * Runs a synchronous step of the task, and ends the worker if the step outlasts the task's
   * timeout by more than `killAfter`.
   */
  #within<T>(timeLimit: TimeLimit, step: () => T): T {
    const { boot, records, exit } = this.#worker;
    const timeLeft = this.#startedAt + this.#timeout - records.now();
    const value = timeLimit(
      Math.max(1, Math.max(0, timeLeft) + boot.killAfter),
      step,
    );
    if (value !== STOPPED) return value as T;
    exit({ reason: "timeout", slot: this.slot });
    throw new Error("The task was stopped");
  }

  isInterrupted(): boolean {
    return (this.#ring.marks(this.slot) & ring.INTERRUPTED |
      this.flags & STARTS_INTERRUPTED) !== 0;
  }

  send(kind: number, number: number, value: unknown): void {
    const packet = value as Packet | undefined;
    if (kind === PROGRESS && this.#ring.marks(this.slot) & ring.ABANDONED) {
      return packet!.handover?.cancel(new Error("The task was cancelled"));
    }
    const { boot, records } = this.#worker;
    if (boot.isCarrier) {
      return this.#queue().send(kind | this.origin, number, packet);
    }
    if (kind === CALL) this.#worker.quickAnswers?.expect(number);
    records.notice(kind | this.origin, this.slot, packet, number);
    if (this.#timeout !== 0) records.makeRoom();
  }

  hostCaller(): (callId: number, call: unknown) => void {
    const { records, quickAnswers } = this.#worker;
    return (callId, call) => {
      if (callId !== NO_ANSWER) quickAnswers?.expect(callId);
      records.notice(HOST_CALL, layout.NO_SLOT, call as Packet, callId);
    };
  }

  uncaught(error: unknown): void {
    this.#worker.records.uncaught(error, 0, layout.NO_SLOT);
  }

  #queue(): SendQueue {
    if (this.#sendQueue) return this.#sendQueue;
    const queue = new SendQueue(this.#worker.records, this.slot);
    this.join = (failed, outcome) =>
      queue.whenEmpty(() => this.#runner.end(failed, outcome));
    this.#sendQueue = queue;
    return queue;
  }

  prepare(outcome: Packet | undefined): void {
    const { records } = this.#worker;
    if (!records.closed) records.prepare(outcome);
  }

  finish(failed: boolean, outcome: Packet | undefined): void {
    const worker = this.#worker;
    const { records } = worker;
    realm.task = undefined;
    worker.running[worker.boot.isCarrier ? this.slot : 0] = undefined;
    if (this.flags & IS_STREAMED) this.#ring.stopWaiting(this.slot);
    if (records.closed) return;
    // Nothing may block between `end` and `write`: a host that sees COMPLETING
    // may be waiting for the record.
    const endedAt = records.now();
    worker.endedAt = endedAt;
    const marks = this.#ring.end(this.slot);
    if (marks & ring.KILLED) return worker.exit();
    const success = marks & ring.ABANDONED ? layout.DROPPED : RETURNED;
    const kind = failed ? THREW : success;
    records.write(
      kind | this.origin,
      this.slot,
      this.#startedAt,
      endedAt,
      outcome,
    );
    if (this.origin) records.wakeHost();
    else records.wakeHostIfDue(this.#ring.cursor);
  }

  /**
   * The task's code, once every message that it needs has come. Its arguments are then whole too.
   */
  #find(codeId: number, references: readonly number[]): Target | undefined {
    const { commands } = this.#worker;
    if (this.flags & layout.ARGS_IN_PARCEL) {
      // Code that has a number is defined before its first parcel is posted.
      const message = commands.takeParcel(references[0]!);
      if (!message) return undefined;
      this.#args = Packet.fromParcel(message.args.parcel);
      if (message.definition) return compile(message.definition);
    } else if (this.#attachments) {
      const attachments = commands.withBuffers(this.#attachments);
      if (!attachments) return undefined;
      this.#attachments = undefined;
      this.#args = this.#args!.withAttachments(attachments);
    }
    return commands.target(codeId);
  }

  /** For a task that has to wait for something before it can start, or has a timeout. */
  async #awaitTarget(
    target: Target | undefined,
    codeId: number,
    references: readonly number[],
  ): Promise<Target> {
    const { commands, records } = this.#worker;
    target ??= await commands.waitFor(() => this.#find(codeId, references));
    if (this.flags & layout.HAS_SHAREABLES) {
      const hasCome = () => commands.hasPart("sync.shareables.js") || undefined;
      if (!hasCome()) await commands.waitFor(hasCome);
      await import("../../../sync/shareables.ts");
      hasShareables = true;
    }
    if (this.#timeout === 0) return target;
    const timeLimit = await loadTimeLimit();
    this.limit = (step) => this.#within(timeLimit, step);
    this.enter = (body) =>
      this.#within(timeLimit, () => this.context.enter(body));
    records.makeRoom();
    this.#startedAt = records.now();
    records.notice(layout.STARTED | this.origin, this.slot);
    return target;
  }
}
