import { onAbort } from "../../base/abort.ts";
import type { Handover } from "../../codec/handover.ts";
import { pack } from "../../codec/pack.ts";
import type { Packet } from "../../codec/packet.ts";
import type { Job } from "../../future/job.ts";
import type { Interrupt, JobRunner } from "../../future/job_holder.ts";
import { NO_OPTIONS } from "../../future/job_options.ts";
import { addShareableParts } from "../../program/program.ts";
import { argsOf } from "../../task/call.ts";
import { HAS_ABORTED_REQUEST } from "../../task/messages.ts";
import { traceparentToWords } from "../../task/trace_context.ts";
import { monotonicNow } from "../../time/clock.ts";
import { HAS_SHAREABLES, IS_LIFECYCLE, IS_TRACED } from "./protocol/layout.ts";
import {
  fromReferences,
  isLarge,
  needsHandles,
  takesHandles,
  toReferences,
} from "./protocol/references.ts";
import {
  ABANDONED,
  INTERRUPTED,
  type RingShape,
  ringWords,
  RingWriter,
} from "./protocol/task_ring.ts";
import type { WorkerGroup } from "./worker_group.ts";

const ARGS = { action: "submit task", name: "args", isList: true };
const MAX_TIMEOUT = 2 ** 31 - 1;

/** What a job ring tells its owner. */
export interface JobRingListener {
  withdrawn(job: Job): void;
  interrupted(job: Job, threadId: number, why: Interrupt): void;
}

/** The flags that an entry with these arguments needs. */
export function flagsOf({ extras }: Packet): number {
  return extras?.shareables.length ? HAS_SHAREABLES : 0;
}

/** Arguments that have parts outside their entry. */
interface ReferringArguments {
  readonly args: Packet;
  readonly references: readonly number[];
}

/** Returns the transferred buffers to arguments that no thread has claimed. */
function restore({ args, references }: ReferringArguments): void {
  const { attachments } = fromReferences(references);
  args.restoreBuffers(attachments.filter((item) => typeof item !== "number"));
}

/** A task ring, with the job that each of its slots stands for. */
export class JobRing implements JobRunner {
  readonly memory: SharedArrayBuffer;
  readonly ring: RingWriter;
  /** How many jobs are here: unclaimed, running, or with their outcome unread. */
  size = 0;

  readonly #jobs: (Job | undefined)[];
  /** By slot. */
  readonly #sent: (ReferringArguments | undefined)[] = [];
  readonly #stopWatching: ((() => void)[] | undefined)[] = [];
  readonly #group: WorkerGroup;
  readonly #listener: JobRingListener;

  constructor(
    shape: RingShape,
    group: WorkerGroup,
    listener: JobRingListener,
  ) {
    this.#group = group;
    this.memory = new SharedArrayBuffer(ringWords(shape) * 4);
    this.ring = new RingWriter(new Int32Array(this.memory), shape);
    this.#jobs = new Array(shape.slots).fill(undefined);
    this.#listener = listener;
  }

  /** A job's arguments, possibly in memory that the next `pack` overwrites. */
  static argumentsOf(job: Job): Packet | undefined {
    const copied = job.takeArguments() as Packet | undefined;
    if (copied) return copied;
    const args = argsOf(job.future.task);
    return args.length === 0 ? undefined : pack(args, ARGS);
  }

  get isFull(): boolean {
    return this.size === this.#jobs.length;
  }

  /** Takes the job over, unless there is no room or its arguments need a message. */
  offer(job: Job, flags: number, args: Packet | undefined): boolean {
    if (!args || !args.extras && !isLarge(args)) {
      return this.publish(job, flags, args);
    }
    const moves = needsHandles(args);
    // A setup or a teardown gets no handles. If no worker claims it, nothing withdraws it either,
    // so the memory behind its handles would never be freed.
    if (moves && (flags & IS_LIFECYCLE || !takesHandles(args))) return false;
    const ids = args.extras ? this.#group.buffers.acquire(args) : [];
    if (!ids) return false;
    const sent = { args, references: moves ? toReferences(args, ids) : ids };
    const inline = isLarge(args) ? undefined : args;
    if (this.publish(job, flags | flagsOf(args), inline, sent.references)) {
      this.#sent[job.place] = sent;
      return true;
    }
    restore(sent);
    if (args.extras) this.#group.buffers.release(args);
    return false;
  }

  /** Takes the job over, unless there is no room. */
  publish(
    job: Job,
    flags: number,
    args: Packet | undefined,
    references?: readonly number[],
  ): boolean {
    const { options } = job;
    let timeout = 0;
    flags |= job.flags;
    if (flags & HAS_SHAREABLES) addShareableParts();
    if (options !== NO_OPTIONS) {
      const { traceparent } = job;
      if (traceparent) {
        flags |= IS_TRACED;
        references = [...references ?? [], ...traceparentToWords(traceparent)];
      }
      if (options.timeout !== Infinity) {
        timeout = Math.min(Math.ceil(options.timeout), MAX_TIMEOUT);
      }
    }
    const slot = this.ring.publish(
      job.code!.id,
      flags,
      timeout,
      args,
      references,
      options.stream?.allowed,
    );
    if (slot < 0) return false;
    job.place = slot;
    this.#jobs[slot] = job;
    job.sendTo(this);
    this.size++;
    if (job.args?.handover) this.#watchRequests(slot, job.args.handover);
    return true;
  }

  /** A request may abort while its entry is queued. */
  #watchRequests(slot: number, { requests }: Handover): void {
    const flag = () => this.ring.addFlags(slot, HAS_ABORTED_REQUEST);
    this.#stopWatching[slot] = requests.map(({ signal }) =>
      onAbort(signal, flag)
    );
  }

  jobAt(slot: number): Job | undefined {
    return this.#jobs[slot];
  }

  jobs(): Job[] {
    return this.size === 0 ? [] : this.#jobs.filter((job) => job !== undefined);
  }

  /** The jobs that no thread has claimed, oldest first. */
  unclaimed(): Job[] {
    if (this.size === 0) return [];
    return this.ring.unclaimed().map((slot) => this.#jobs[slot]!);
  }

  /**
   * Recalls every unclaimed job. The newest goes first, so that a worker which claims meanwhile
   * still gets the oldest job.
   */
  recallAll(receive: (job: Job) => void): void {
    for (let job = this.newestUnclaimed(); job; job = this.newestUnclaimed()) {
      if (this.recall(job)) receive(job);
    }
  }

  oldestUnclaimed(): Job | undefined {
    return this.size > 0
      ? this.#jobAtOrNone(this.ring.oldestUnclaimed())
      : undefined;
  }

  newestUnclaimed(): Job | undefined {
    return this.size > 0
      ? this.#jobAtOrNone(this.ring.newestUnclaimed())
      : undefined;
  }

  /** As `withdraw`, but for a job that is still to run, so the listener is not told. */
  recall(job: Job): boolean {
    if (job.holder !== this || !this.ring.withdraw(job.place)) return false;
    const sent = this.#sent[job.place];
    if (sent) restore(sent);
    this.#vacate(job.place);
    job.leaveHolder();
    return true;
  }

  #jobAtOrNone(slot: number): Job | undefined {
    return slot < 0 ? undefined : this.#jobs[slot];
  }

  /** Ends the run of a slot's job, while a thread may still write to the slot. */
  writeOff(slot: number): Job | undefined {
    const job = this.#jobs[slot];
    if (!job) return undefined;
    this.#vacate(slot);
    job.endRun();
    return job;
  }

  #vacate(slot: number): void {
    this.#jobs[slot] = undefined;
    this.size--;
    this.#stopWatching[slot]?.splice(0).forEach((stop) => stop());
    const sent = this.#sent[slot];
    if (!sent) return;
    this.#sent[slot] = undefined;
    if (sent.args.extras) this.#group.buffers.release(sent.args);
  }

  /** Frees a slot that its thread is done with. */
  release(slot: number): Job | undefined {
    this.ring.release(slot);
    return this.writeOff(slot);
  }

  /** The slots that a thread has claimed, and not yet reported on. */
  slotsOf(threadId: number): number[] {
    const slots: number[] = [];
    for (let slot = 0; slot < this.#jobs.length; slot++) {
      if (this.ring.claimant(slot) === threadId) slots.push(slot);
    }
    return slots;
  }

  withdraw(job: Job): boolean {
    if (!this.recall(job)) return false;
    this.#listener.withdrawn(job);
    return true;
  }

  abandon(job: Job): boolean {
    const { ring } = this;
    return ring.mark(job.place, ABANDONED) || ring.isAbandoned(job.place);
  }

  interrupt(job: Job, why: Interrupt): void {
    if (!this.ring.mark(job.place, INTERRUPTED)) return;
    this.#listener.interrupted(job, this.ring.claimant(job.place), why);
  }

  allow(job: Job): void {
    const { allowed, isAwaited } = job.options.stream!;
    // The host should look for the value that a reader is waiting for.
    if (isAwaited) this.#group.submitted();
    this.ring.allow(job.place, allowed);
  }

  collect(job: Job): void {
    // The record is microseconds away, unless its thread has died at just this point.
    const deadline = monotonicNow() + 1000;
    while (job.future.state === "COMPLETING" && monotonicNow() < deadline) {
      this.#group.read(1);
    }
  }

  /**
   * Reads a stream's records first, so that its reader gets the earlier values before the failure.
   */
  afterMessages(job: Job, next: () => void): void {
    if (job.options.stream) this.#group.collect();
    if (job.holder === this) next();
  }

  hasStarted(job: Job): boolean {
    return this.ring.claimant(job.place) !== 0;
  }

  isCompleting(job: Job): boolean {
    return this.ring.isCompleting(job.place);
  }
}
