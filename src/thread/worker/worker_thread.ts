import { compareExchange, load, store } from "../../base/atomics.ts";
import { describeError } from "../../base/describe.ts";
import { ThreadDeathError } from "../../base/errors.ts";
import { realm, type StolenRun } from "../../base/realm.ts";
import { markEnded, newThreadId, threadIds } from "../../base/thread_table.ts";
import { Block } from "../../codec/block.ts";
import { pack } from "../../codec/pack.ts";
import { Packet, type Parcel } from "../../codec/packet.ts";
import { knowsAllShareables } from "../../codec/shareable.ts";
import type { Job } from "../../future/job.ts";
import type { Ending, Interrupt } from "../../future/job_holder.ts";
import { extendLoan, receiveStreams } from "../../future/job_streams.ts";
import {
  receive,
  receiveDamaged,
  type ReplyLink,
  sendError,
} from "../../future/receiver.ts";
import {
  canReceiveNow,
  hasMessage,
  receiveNow,
  runtime,
} from "../../platform/mod.ts";
import type { Transferable } from "../../platform/types.ts";
import { targetOf } from "../../task/call.ts";
import { reportUnheard } from "../../task/callback.ts";
import { codeOf, UNNUMBERED } from "../../task/code.ts";
import { THREW, YIELDED } from "../../task/messages.ts";
import {
  monotonicNow,
  monotonicOrigin,
  realClock,
  startTimer,
} from "../../time/clock.ts";
import { BaseThread, killedError, type ThreadHost } from "../thread.ts";
import { flagsOf, JobRing } from "./job_ring.ts";
import * as layout from "./protocol/layout.ts";
import { Mailbox, MAILBOX_WORDS } from "./protocol/mailbox.ts";
import { OutboxReader, outboxWords } from "./protocol/outbox.ts";
import { needsHandles } from "./protocol/references.ts";
import { ABANDONED, KILLED } from "./protocol/task_ring.ts";
import { PARKED, WakeSignal } from "./protocol/wake_signal.ts";
import { closeUnread, type PostedParcel, Recalls } from "./sent_arguments.ts";
import {
  outOfMemory,
  type SpawnedWorker,
  spawnWorker,
} from "./spawn_worker.ts";
import type { Sleeper } from "./waker.ts";
import { MAX_SPINNERS, type WorkerGroup } from "./worker_group.ts";

/**
 * How long a worker may take to answer before it counts as stuck: after `kill`, and after `stop`.
 */
const KILL_GRACE_MS = runtime.canStopLoops ? 100 : 1000;
const STOP_GRACE_MS = 5000;

let hasTriedShareables = false;

/** The host of a worker. */
export interface WorkerHost extends ThreadHost {
  /** A pool's workers share one ring and one reader. */
  workerGroup(): WorkerGroup;
  stole?(run: StolenRun, startedAt: number): void;
}

/** A job that had started on a worker that is written off. */
interface LostJob {
  /** Absent if the job has been written off already. */
  readonly job: Job | undefined;
  readonly timedOut?: boolean;
}

/** A Web Worker, or a `node:worker_threads` worker where the options need one. */
export class WorkerThread extends BaseThread implements Sleeper, ReplyLink {
  readonly delivery = "packet";
  declare host: WorkerHost | undefined;
  /** Whether the worker runs all its jobs at the same time. Set before `open`. */
  isCarrier = false;
  readonly #signals = new Int32Array(sharedWords(layout.WORKER_WORDS));
  readonly #outboxMemory = sharedWords(outboxWords(layout.OUTBOX_CAPACITY));
  readonly #mailboxMemory = sharedWords(MAILBOX_WORDS);
  readonly #mailbox = new Mailbox(this.#mailboxMemory);
  readonly wakeSignal: WakeSignal = new WakeSignal(
    this.#signals,
    layout.WORKER_WAKE,
  );
  readonly outbox: OutboxReader = new OutboxReader(
    new Block(this.#outboxMemory),
  );

  #group!: WorkerGroup;
  #ownRing!: JobRing;
  #channel!: MessageChannel;
  #worker: SpawnedWorker | undefined;
  /** By job, the parcels that have been posted for entries of its own ring. */
  readonly #parcels = new Map<Job, PostedParcel>();
  /** For a carrier: by slot, the jobs that have been written off and run on. */
  #strays: Map<number, Job> | undefined;
  /** The shared buffers that the group had sent out before this worker joined. */
  #missed: [number, SharedArrayBuffer][] = [];
  #lastParcelId = 0;
  #lastPing = 0;
  readonly #recalls = new Recalls();
  /** Whether `start` has returned. The pool may end the thread before `start` returns. */
  #isStarted = false;
  #claiming = false;
  #killedWith: ThreadDeathError | undefined;
  #stopGraceTimer: (() => void) | undefined;
  /** alive → ending (told to exit) → gone, or alive → gone. */
  #state: "alive" | "ending" | "gone" = "alive";

  get available(): boolean {
    return this.#claiming && this.#ownRing.size === 0;
  }

  /** How many jobs are in its own ring. */
  get ownJobCount(): number {
    return this.#ownRing.size;
  }

  /** See `SHARED_WEIGHT`. */
  get sharedWeight(): number {
    return load(this.#signals, layout.SHARED_WEIGHT);
  }

  override get canClaim(): boolean {
    return true;
  }

  override open(): void {
    this.id = newThreadId();
    this.#group = this.host!.workerGroup();
    this.#ownRing = new JobRing(
      this.isCarrier ? layout.CARRIER_RING : layout.OWN_RING,
      this.#group,
      {
        withdrawn: (job) => this.#withdrawn(job),
        interrupted: (job, _id, why) => this.interrupted(job, why),
      },
    );
    this.#channel = new MessageChannel();
    this.#missed = this.#group.buffers.all();
    store(this.#signals, layout.SHARED_WEIGHT, this.#group.buffers.weight);
    this.#group.add(this);
  }

  override start(): void {
    const group = this.#group;
    const { port2 } = this.#channel;
    const boot: layout.Boot = {
      port: port2,
      threadId: this.id,
      threadIds: threadIds().buffer,
      threadName: this.name,
      depth: realm.depth + 1,
      hostOrigin: monotonicOrigin(),
      killAfter: this.spec.killAfterTimeout,
      isCarrier: this.isCarrier,
      maxTasks: this.spec.maxTasks,
      memoryLimitMb: this.spec.memoryLimitMb,
      niceness: this.spec.niceness,
      namesUncaught: this.host!.namesUncaught,
      maxSpinners: MAX_SPINNERS,
      definitions: [...group.definitions],
      buffers: this.#missed.splice(0),
      poolSignals: group.signals.buffer,
      workerSignals: this.#signals.buffer,
      sharedRing: group.jobs.memory,
      ownRing: this.#ownRing.memory,
      outbox: this.#outboxMemory,
      mailbox: this.#mailboxMemory,
    };
    try {
      if (this.#state === "gone") this.#closeUnread(port2);
      else {
        const fail = (cause: Error, runsOn?: boolean) =>
          this.#failed(cause, runsOn);
        this.#worker = spawnWorker(boot, this.spec, fail);
      }
    } catch (cause) {
      this.#closeUnread(port2);
      this.#fail(cause, describeError(cause));
    }
    this.#isStarted = true;
    if (this.#state === "gone") this.#release();
  }

  override run(job: Job): void {
    job.code ??= codeOf(targetOf(job.future.task));
    const code = job.code;
    const args = JobRing.argumentsOf(job);
    const isLifecycle = this.host!.isLifecycleJob(job);
    const flags = isLifecycle ? layout.IS_LIFECYCLE : 0;
    this.#group.define(code);
    if (code.id === UNNUMBERED || !this.#ownRing.offer(job, flags, args)) {
      const packet = args ?? pack([], { action: "submit task", name: "args" });
      const [parcel, transferred] = packet.toParcel();
      const definition = code.id === UNNUMBERED ? code.definition : undefined;
      this.#lastParcelId = this.#lastParcelId + 1 | 0;
      const id = this.#lastParcelId;
      this.post(
        { type: "parcel", id, args: { parcel, transferred }, definition },
        transferred,
      );
      const isNeeded = packet === job.args && !packet.isWhole && !isLifecycle;
      this.#parcels.set(job, { id, packet: isNeeded ? packet : undefined });
      const allFlags = flags | layout.ARGS_IN_PARCEL | flagsOf(packet);
      this.#ownRing.publish(job, allFlags, undefined, [id]);
    }
    this.wakeSignal.wake();
    this.#group.submitted();
  }

  override runNext(job: Job): boolean {
    const { code } = job;
    // Transferred arguments stay with the host for as long as they can, because they may be wanted
    // back.
    const isPlain = code && code.id !== UNNUMBERED && !job.transferred &&
      !(job.args && needsHandles(job.args as Packet));
    if (!isPlain || this.#state !== "alive" || this.#ownRing.isFull) {
      return false;
    }
    this.#group.define(code);
    const flags = job.isInternal ? layout.IS_LIFECYCLE : 0;
    if (!this.#ownRing.offer(job, flags, JobRing.argumentsOf(job))) {
      return false;
    }
    // Waking a worker costs more than a small task, so a worker that only dozes is left until
    // `flush`.
    if (this.wakeSignal.state === PARKED) this.wakeSignal.wake();
    this.#group.submitted();
    return true;
  }

  override flush(): void {
    if (this.#ownRing.size > 1) this.wakeSignal.wake();
  }

  override setClaiming(allowed: boolean): void {
    if (allowed === this.#claiming) return;
    // The host may have left another worker asleep, counting on this one to claim a queued job.
    if (!allowed) this.#group.submitted();
    this.#claiming = allowed;
    store(this.#signals, layout.MAY_CLAIM, this.#claiming ? 1 : 0);
    if (this.#claiming) this.wakeSignal.wake();
  }

  /** Drops the unclaimed jobs of the worker's own ring, because the host's own thread is ending. */
  dropUnclaimed(): void {
    this.#ownRing.recallAll(() => {});
  }

  override retire(): void {
    this.setClaiming(false);
    this.ignoreMaxTasks();
  }

  override ignoreMaxTasks(): void {
    store(this.#signals, layout.IGNORES_MAX_TASKS, 1);
  }

  override claimedJob(): Job | undefined {
    const { jobs } = this.#group;
    if (jobs.size === 0) return undefined;
    const slot = load(this.#signals, layout.LAST_SLOT);
    const isOurs = jobs.ring.isRunning(slot) &&
      jobs.ring.claimant(slot) === this.id;
    return isOurs ? jobs.jobAt(slot) : undefined;
  }

  override get hasUnreadOutcomes(): boolean {
    const { jobs } = this.#group;
    return jobs.size > 0 &&
      jobs.slotsOf(this.id).some((slot) => jobs.jobAt(slot));
  }

  override kill(job?: Job): boolean {
    if (this.#state !== "alive") return false;
    if (job && !(job.holder as JobRing).ring.mark(job.place, KILLED)) {
      return false;
    }
    const error = killedError(this.name);
    this.#killedWith = error;
    this.#askToExit(KILL_GRACE_MS);
    const lost = this.#takeRunning();
    this.host!.died(error, true);
    this.#loseAll(lost, error);
    return true;
  }

  /** For a carrier: whether it can be given another job now. */
  hasRoom(): boolean {
    return this.#ownRing.ring.hasRoom();
  }

  /** For a carrier that has started: the oldest job that it has yet to look at. */
  oldestUnclaimed(): Job | undefined {
    return this.hasBooted ? this.#ownRing.oldestUnclaimed() : undefined;
  }

  /** For a carrier: the job that it is running up to its first `await`, if any. */
  startingJob(): Job | undefined {
    return this.#ownRing.jobAt(load(this.#signals, layout.STARTING_SLOT) - 1);
  }

  /**
   * Sends a message that only needs reading. The returned function says whether the worker has read
   * it.
   */
  ping(): () => boolean {
    const number = ++this.#lastPing;
    this.post({ type: "ping", number });
    return () => load(this.#signals, layout.LAST_PING) >= number;
  }

  /** For a carrier: stops waiting for a job that runs on. Returns false if it has ended. */
  writeOff(job: Job): boolean {
    const jobs = this.#ownRing;
    if (!jobs.ring.mark(job.place, ABANDONED)) return false;
    this.#strays ??= new Map();
    this.#strays.set(job.place, job);
    this.#parcels.delete(jobs.writeOff(job.place)!);
    return true;
  }

  override stop(): void {
    if (this.#state !== "alive") return;
    // Even a worker that has yet to boot is asked, because the shared buffers in a
    // message that is never read are never freed.
    const canBeAsked = this.#isStarted && !this.#worker?.isInEntry;
    if (canBeAsked || this.#recalls.size > 0) {
      this.#askToExit(STOP_GRACE_MS);
    } else this.#end();
  }

  post(command: layout.Command, transfer?: Transferable[]): void {
    this.#channel.port1.postMessage(command, transfer!);
  }

  interrupted(job: Job, why: Interrupt): void {
    // The mark in the ring reaches a task that polls its signal. This message reaches a task that
    // awaits.
    this.post({ type: "interrupt", slot: job.place, again: why === "again" });
    this.host!.interrupted(job, why === "timeout");
  }

  /** Acts on the record that `outbox.peek()` found, or leaves it to be found again. */
  deliver(): void {
    const { kind, slot, startedAt, endedAt } = this.outbox;
    if (kind & layout.VALUE_HAS_SHAREABLES && !this.#hasShareables()) return;
    if (kind & layout.VALUE_IN_PARCEL && !this.#hasParcel()) return;
    const jobs = kind & layout.FROM_OWN_RING ? this.#ownRing : this.#group.jobs;
    const type = kind & layout.KIND_MASK;
    const parcel = kind & layout.VALUE_IN_PARCEL
      ? this.#takeParcel()
      : undefined;
    let isDamaged = false;
    let value: unknown;
    try {
      if (!parcel) value = this.#takeValue(kind);
      else if (type !== layout.DROPPED) value = parcel.open();
    } catch (error) {
      value = error;
      isDamaged = true;
    }
    if (type > THREW && type !== layout.DROPPED) {
      const sender = jobs.jobAt(slot);
      if (parcel && sender) extendLoan(parcel, sender);
      return this.#notified(
        type,
        sender,
        startedAt,
        value,
        isDamaged,
      );
    }
    const ending = type === THREW || isDamaged ? "threw" : "returned";
    const job = jobs.release(slot);
    if (parcel) {
      const isUsable = type !== layout.DROPPED && !isDamaged;
      receiveStreams(parcel, job, isUsable ? ending : undefined);
    }
    if (!job) return this.#strayEnded(slot, ending, value);
    if (jobs === this.#ownRing) this.#parcels.delete(job);
    this.#group.noteRunTime(endedAt - startedAt);
    this.host!.finished(job, ending, value, startedAt, endedAt);
  }

  #strayEnded(slot: number, ending: Ending, value: unknown): void {
    const job = this.#strays?.get(slot);
    if (!job) return;
    this.#strays!.delete(slot);
    this.host!.strayEnded(job, ending, value);
  }

  fail(callId: number, error: unknown): void {
    if (this.#state === "alive") sendError(callId, error, this);
    else reportUnheard(error, (error) => this.host!.uncaught(error));
  }

  answer(callId: number, failed: boolean, value: unknown): void {
    if (!failed && this.#mailbox.put(callId, value as Packet)) {
      // The next call is likely to come soon.
      this.#group.noteRunTime(0);
      return this.#group.submitted();
    }
    const [parcel, transferred] = (value as Packet).toParcel();
    this.post({ type: "answer", callId, failed, parcel }, transferred);
  }

  /**
   * Whether the next record's message can be received. If not, the host reads on once the message
   * has come.
   */
  #hasParcel(): boolean {
    // Loading may run microtasks, and they may read the record.
    if (!canReceiveNow()) return false;
    this.outbox.isPaused = !hasMessage(this.#channel.port1, this.#readOn);
    return !this.outbox.isPaused;
  }

  readonly #readOn = (): void => {
    this.outbox.isPaused = false;
    this.#group.submitted();
  };

  /**
   * Whether the host can decode locks and the like. If not, the host reads on once it has loaded
   * their classes.
   */
  #hasShareables(): boolean {
    if (hasTriedShareables || knowsAllShareables()) return true;
    this.outbox.isPaused = true;
    const resume = () => {
      hasTriedShareables = true;
      this.#readOn();
    };
    import("../../sync/shareables.ts").then(resume, resume);
    return false;
  }

  /** Acts on a record that is no outcome. */
  #notified(
    type: number,
    job: Job | undefined,
    number: number,
    value: unknown,
    isDamaged: boolean,
  ): void {
    switch (type) {
      case layout.STARTED:
        return job?.started(monotonicNow() - number);
      case layout.UNCAUGHT:
        return this.host!.uncaught(value, job);
      case layout.STOLE:
        return this.host!.stole?.(value as StolenRun, number);
      case layout.EXITED:
        return this.#exited(value as layout.ExitNote | undefined);
    }
    // The next value of a stream is likely to come soon.
    if (type === YIELDED) this.#group.noteRunTime(0);
    (isDamaged ? receiveDamaged : receive)(job, type, number, value, this);
  }

  /** Empties and closes the port of a worker that was never made. */
  #closeUnread(port: MessagePort): void {
    closeUnread(port, this.#parcels.values());
    this.#parcels.clear();
  }

  #withdrawn(job: Job): void {
    const parcel = this.#parcels.get(job);
    if (parcel) this.#recalls.add(parcel, this.post.bind(this));
    this.#parcels.delete(job);
    this.host!.withdrawn(job);
  }

  #takeValue(kind: number): unknown {
    const isWanted = (kind & layout.KIND_MASK) !== layout.DROPPED;
    this.lastOutcomeBytes = this.outbox.byteLength;
    const scalars = isWanted ? this.outbox.takeScalars() : undefined;
    return scalars ?? this.#takeAnyValue(isWanted);
  }

  #takeAnyValue(isWanted: boolean): unknown {
    const packet = this.outbox.take();
    this.lastOutcomeBytes = packet?.size ?? 0;
    return isWanted ? packet?.open() : undefined;
  }

  #takeParcel(): Packet {
    this.outbox.take();
    // The parcel was posted before its record was written, so it can be received now.
    const packet = Packet.fromParcel(receiveNow<Parcel>(this.#channel.port1)!);
    this.lastOutcomeBytes = packet.size;
    return packet;
  }

  get hasBooted(): boolean {
    return load(this.#signals, layout.BOOT_STATE) === layout.BOOTED;
  }

  #askToExit(grace: number): void {
    this.#state = "ending";
    this.setClaiming(false);
    this.post({ type: "exit" });
    this.#stopGraceTimer = startTimer(realClock, grace, () => {
      this.#deliverAll();
      if (this.#state !== "ending") return;
      // The worker may have claimed one more job just as it was told to end.
      this.#loseAll(this.#takeRunning(), this.#killedWith);
      this.#recalls.giveUp();
      // After `terminate`, the runtime reports the worker's exit.
      if (runtime.canStopLoops) this.#worker!.terminate();
      else this.host!.stuck();
    });
  }

  /**
   * Writes off the jobs that the worker is running. Their slots stay taken, because the worker may
   * yet write to them.
   */
  #takeRunning(): LostJob[] {
    return [this.#ownRing, this.#group.jobs].flatMap((jobs) =>
      jobs.slotsOf(this.id)
        .filter((slot) => jobs.ring.mark(slot, KILLED))
        .map((slot) => ({ job: jobs.writeOff(slot) }))
    );
  }

  #exited(note: layout.ExitNote | undefined): void {
    if (!note) return this.#end();
    const reason = note.reason === "call"
      ? `a task called ${note.call}. Return or throw instead`
      : note.reason === "memory"
      ? outOfMemory(this.spec)
      : "it was stopped, as a task ran on past its timeout";
    const error = new ThreadDeathError(`Thread ${this.name} died: ${reason}`);
    this.#end(error, note.reason === "timeout" ? note.slot : undefined);
  }

  /**
   * If the worker `runsOn` after its error, it must not be taken for dead once it can claim jobs.
   */
  #failed(cause: Error, runsOn: boolean | undefined): void {
    const { BOOT_STATE, BOOTING, GIVEN_UP } = layout;
    compareExchange(this.#signals, BOOT_STATE, BOOTING, GIVEN_UP);
    if (runsOn && this.hasBooted) this.host!.uncaught(cause);
    else this.#fail(cause);
  }

  /** The runtime has ended the worker, or could not start it. */
  #fail(cause: unknown, reason = (cause as Error).message): void {
    this.#deliverAll();
    if (this.#killedWith) return this.#end();
    const what = this.hasBooted ? "died" : "could not start";
    const message = `Thread ${this.name} ${what}: ${reason}`;
    this.#end(new ThreadDeathError(message, { cause }));
    this.#recalls.giveUp();
  }

  #deliverAll(): void {
    while (this.#state !== "gone" && this.outbox.peek()) this.deliver();
    this.outbox.release();
  }

  /** The worker will touch no ring again, and its outbox has been read. */
  #end(error?: ThreadDeathError, timedOutSlot?: number): void {
    if (this.#state === "gone") return;
    const wasAlive = this.#state === "alive";
    this.#state = "gone";
    this.#stopGraceTimer?.();
    this.#group.remove(this);

    const lost = [this.#ownRing, this.#group.jobs].flatMap((jobs) =>
      jobs.slotsOf(this.id).map((slot) => ({
        timedOut: slot === timedOutSlot,
        job: jobs.release(slot),
      }))
    );
    if (error && wasAlive) this.host!.died(error, lost.length > 0);
    this.#loseAll(lost, error ?? this.#killedWith);
    if (this.#isStarted) this.#release();
  }

  /** Ends the worker itself, once it has handed back the parcels that were recalled. */
  #release(): void {
    const stopTimer = this.#recalls.size > 0
      ? startTimer(realClock, KILL_GRACE_MS, () => this.#recalls.giveUp())
      : undefined;
    this.#recalls.whenNone(() => {
      stopTimer?.();
      this.#worker?.terminate();
      this.#channel.port1.close();
      this.#parcels.clear();
      markEnded(this.id);
      this.host!.exited();
    });
  }

  #loseAll(lost: LostJob[], error: unknown): void {
    for (const { job, timedOut } of lost) {
      if (!job) continue;
      const ending = timedOut || this.#killedWith ? "killed" : "threw";
      const cause = timedOut ? job.timeoutError() : error;
      this.host!.finished(job, ending, cause, NaN, monotonicNow());
    }
  }
}

function sharedWords(count: number): SharedArrayBuffer {
  return new SharedArrayBuffer(count * 4);
}
