// The program of a worker.

import { store } from "../../../base/atomics.ts";
import { realm } from "../../../base/realm.ts";
import { builtIn } from "../../../platform/mod.ts";
import { pack } from "../../../codec/pack.ts";
import { Packet } from "../../../codec/packet.ts";
import type { Target } from "../../../task/call.ts";
import { askingHost, callbacksFor } from "../../../task/callback.ts";
import { compile } from "../../../task/compile.ts";
import type { Context } from "../../../task/context.ts";
import type { StreamOutput } from "../../../task/produce.ts";
import {
  packProgress,
  packYielded,
  type TaskDriver,
  TaskRunner,
} from "../../../task/task_runner.ts";
import {
  TRACEPARENT_WORDS,
  traceparentFromWords,
} from "../../../task/trace_context.ts";
import { type Clock, realClock } from "../../../time/clock.ts";
import * as layout from "../protocol/layout.ts";
import { takeOverOutput } from "../protocol/output.ts";
import { fromReferences, type Referred } from "../protocol/references.ts";
import * as ring from "../protocol/task_ring.ts";
import { CommandReader } from "./command_reader.ts";
import { followTimers, taskThatThrew } from "./error_origin.ts";
import {
  catchStrayErrors,
  interceptExits,
  runExitListeners,
} from "./guards.ts";
import { watchHeap } from "./heap_watch.ts";
import { IdleStrategy } from "./idle_strategy.ts";
import { RecordWriter } from "./record_writer.ts";
import { type Limiter, loadLimiter, STOPPED } from "./time_limit.ts";
import { WorkSource } from "./work_source.ts";

/** How long a worker runs tasks back to back before its timers and I/O get a turn. */
const TIME_SLICE_MS = 1;

const { Promise } = globalThis;

const NO_ARGS: readonly unknown[] = [];
const STOLEN_RUN = { action: "record fork", name: "run" };
const EXIT_NOTE = { action: "exit", name: "note" };

/** Runs tasks until the host, or a task, ends the worker. */
export async function serve(boot: layout.Boot): Promise<void> {
  // On Linux this sets the calling thread's alone.
  if (boot.niceness !== undefined) builtIn("os").setPriority(boot.niceness);
  if (boot.output) takeOverOutput(boot.output);
  realm.threadId = boot.threadId;
  realm.threadIds = new Int32Array(boot.threadIds);
  realm.depth = boot.depth;
  const poolSignals = new Int32Array(boot.poolSignals);
  const workerSignals = new Int32Array(boot.workerSignals);
  const source = new WorkSource({
    poolSignals,
    workerSignals,
    sharedRing: [new Int32Array(boot.sharedRing), layout.SHARED_RING],
    ownRing: [
      new Int32Array(boot.ownRing),
      boot.isCarrier ? layout.CARRIER_RING : layout.OWN_RING,
    ],
  }, boot.threadId);
  source.tasksLeft = boot.maxTasks;
  const records = new RecordWriter(boot);
  const idle = new IdleStrategy(source, poolSignals, boot.maxSpinners);

  /** The host terminates the worker when it reads this. */
  const exit = (note?: layout.ExitNote) => {
    for (const run of worker.running) run?.context.end();
    records.notice(layout.EXITED, 0, note && pack(note, EXIT_NOTE));
    records.closed = realm.exited = true;
  };
  const commands = new CommandReader(boot, (order) => {
    if (order.type === "exit") {
      runExitListeners((error) => records.uncaught(error, 0, layout.NO_SLOT));
      exit();
    } else worker.running[boot.isCarrier ? order.slot : 0]?.context.poll();
  });
  const worker: Worker = {
    boot,
    records,
    commands,
    exit,
    idle,
    running: [],
    endedAt: 0,
  };
  realm.reportStolen = (run) => {
    const startedAt = records.now() - run[1];
    records.notice(
      layout.STOLE,
      layout.NO_SLOT,
      pack(run, STOLEN_RUN),
      startedAt,
    );
  };
  interceptExits((call) => exit({ reason: "call", call }));
  catchStrayErrors((error) => {
    const origin = taskThatThrew(error);
    const run = worker.running.find((run) => run && run.context === origin);
    records.uncaught(error, run?.origin ?? 0, run?.slot ?? layout.NO_SLOT);
  });
  if (boot.namesUncaught || boot.isCarrier) {
    await import("../../../task/current_task.ts");
  }
  if (boot.namesUncaught) followTimers();
  if (boot.memoryLimitMb !== undefined) {
    watchHeap(boot.memoryLimitMb, () => exit({ reason: "memory" }));
  }
  store(workerSignals, layout.BOOTED, 1);

  let now = records.now();
  let sliceStart = now;
  while (!records.closed) {
    const claimed = source.claim();
    if (claimed) {
      idle.foundWork(now);
      const isLifecycle = claimed.entry.words[ring.FLAGS]! &
        layout.IS_LIFECYCLE;
      if (!isLifecycle) source.tasksLeft--;
      const run = new WorkerRun(
        worker,
        claimed,
        claimed === source.ownRing,
        now,
      );
      const running = run.start();
      // Also after a synchronous task, so that its microtasks run before the next.
      await (boot.isCarrier && !isLifecycle ? undefined : running);
      // A carrier has its tasks already, and must not start them after a failed setup.
      if (boot.isCarrier && isLifecycle && run.hasFailed) source.tasksLeft = 0;
      now = boot.isCarrier ? records.now() : worker.endedAt;
    } else {
      const parked = idle.wait(now);
      if (parked) await parked;
      now = records.now();
      if (parked) sliceStart = now;
    }
    if (now - sliceStart > TIME_SLICE_MS) {
      await idle.turn();
      now = sliceStart = records.now();
    }
  }
}

/** What a worker's tasks share. */
interface Worker {
  readonly boot: layout.Boot;
  readonly records: RecordWriter;
  readonly commands: CommandReader;
  exit(note?: layout.ExitNote): void;
  readonly idle: IdleStrategy;
  /** A carrier's tasks by their slots, or else the one task first. */
  readonly running: (WorkerRun | undefined)[];
  /** When the last task ended, on the host's clock. */
  endedAt: number;
}

let hasShareables = false;

/** Connects the runner to a ring entry that the worker has just claimed, and to the outbox. */
class WorkerRun implements TaskDriver {
  readonly slot: number;
  /** FROM_OWN_RING or 0. */
  readonly origin: number;
  hasFailed = false;
  traceparent: string | undefined = undefined;
  /** Set for a task with a timeout. */
  enter: TaskDriver["enter"] = undefined;

  readonly #worker: Worker;
  readonly #runner = new TaskRunner(this);
  readonly #ring: ring.RingReader;
  readonly #flags: number;
  readonly #timeout: number;
  #startedAt: number;
  #args: Packet | undefined;
  /** Until the shared buffers among them have come. */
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
    this.#flags = source.entry.words[ring.FLAGS]!;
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

  get wantsResult(): boolean {
    return (this.#flags & layout.WANTS_RESULT) !== 0;
  }

  /** Returns a promise unless the task is done. */
  start(): Promise<void> | void {
    const { boot: { isCarrier }, running } = this.#worker;
    running[isCarrier ? this.slot : 0] = this;
    if (!isCarrier) realm.task = this.context;
    if (this.#flags & layout.STARTS_INTERRUPTED) this.context.poll();
    return this.#runner.run();
  }

  target(): Target | Promise<Target> {
    const codeId = this.#ring.entry.words[ring.CODE_ID]!;
    let references = this.#ring.references();
    if (this.#flags & layout.IS_TRACED) {
      const words = references.slice(-TRACEPARENT_WORDS);
      this.traceparent = traceparentFromWords(words);
      references = references.slice(0, -TRACEPARENT_WORDS);
    }
    this.#args = this.#ring.arguments();
    // A carrier may claim the next entry before this task opens its arguments.
    if (this.#worker.boot.isCarrier) this.#args = this.#args?.keep();
    if (references.length > 0 && !(this.#flags & layout.ARGS_IN_PARCEL)) {
      const { attachments, bytes = this.#args } = fromReferences(references);
      this.#args = bytes;
      if (attachments.length > 0) this.#attachments = attachments;
    }
    const target = this.#find(codeId, references);
    const isReady = this.#timeout === 0 &&
      (hasShareables || !(this.#flags & layout.HAS_SHAREABLES));
    return isReady && target || this.#awaitTarget(target, codeId, references);
  }

  openArguments(): readonly unknown[] {
    const args = this.#args;
    this.#args = undefined;
    if (!(this.#flags & layout.HAS_CALLBACKS)) {
      return args?.open() as unknown[] ?? NO_ARGS;
    }
    const ask = askingHost(
      false,
      (callId, call) => this.#notice(layout.CALL, call, callId),
    );
    return args!.open(callbacksFor(this.context, ask)) as unknown[];
  }

  output(): StreamOutput | undefined {
    if (!(this.#flags & layout.IS_STREAMED)) return undefined;
    const allowed = () => this.#ring.allowed(this.slot);
    const { boot, idle } = this.#worker;
    return {
      allowed,
      spin: (count) => !boot.isCarrier && idle.spin(() => allowed() !== count),
      whenAllowed: (count, resume) =>
        Promise.resolve(this.#ring.whenAllowed(this.slot, count)).then(resume),
      emit: (value, transfer) =>
        this.#notice(layout.YIELDED, packYielded(value, transfer)),
    };
  }

  #enterWithin(limiter: Limiter, body: () => unknown): unknown {
    const { boot, exit } = this.#worker;
    const limit = this.#timeout + boot.killAfter;
    const value = limiter(limit, () => this.context.enter(body));
    return value === STOPPED
      ? exit({ reason: "timeout", slot: this.slot })
      : value;
  }

  isInterrupted(): boolean {
    return (this.#ring.marks(this.slot) & ring.INTERRUPTED |
      this.#flags & layout.STARTS_INTERRUPTED) !== 0;
  }

  report(progress: unknown): void {
    if (!(this.#flags & layout.WANTS_PROGRESS)) return;
    const packet = packProgress(progress);
    if (this.#ring.marks(this.slot) & ring.ABANDONED) return;
    this.#notice(layout.PROGRESS, packet);
  }

  prepare(outcome: Packet | undefined): void {
    const { records } = this.#worker;
    if (!records.closed) records.prepare(outcome);
  }

  finish(failed: boolean, outcome: Packet | undefined): void {
    const worker = this.#worker;
    const { records } = worker;
    this.hasFailed = failed;
    realm.task =
      worker.running[worker.boot.isCarrier ? this.slot : 0] =
        undefined;
    if (records.closed) return;
    // Nothing may block between `end` and `write`: a host that sees COMPLETING
    // may be waiting for the record.
    const endedAt = worker.endedAt = records.now();
    const marks = this.#ring.end(this.slot);
    if (marks & ring.KILLED) return worker.exit();
    const kind = marks & ring.ABANDONED
      ? layout.DROPPED
      : failed
      ? layout.THREW
      : layout.RETURNED;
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

  #notice(kind: number, value: Packet, callId?: number): void {
    const { records } = this.#worker;
    records.notice(kind | this.origin, this.slot, value, callId);
    if (this.#timeout !== 0) records.makeRoom();
  }

  /** The task's code, once every message that it needs has come. Its arguments are then whole too. */
  #find(codeId: number, references: readonly number[]): Target | undefined {
    const { commands } = this.#worker;
    if (this.#flags & layout.ARGS_IN_PARCEL) {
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
    while (!target) {
      await commands.arrival();
      target = this.#find(codeId, references);
    }
    if (this.#flags & layout.HAS_SHAREABLES) {
      await import("../../../sync/shareables.ts");
      hasShareables = true;
    }
    if (this.#timeout === 0) return target;
    const limiter = await loadLimiter();
    this.enter = (body) => this.#enterWithin(limiter, body);
    records.makeRoom();
    this.#startedAt = records.now();
    records.notice(layout.STARTED | this.origin, this.slot);
    return target;
  }
}
