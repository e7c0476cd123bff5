// The program of a worker.

import { compareExchange } from "../../../base/atomics.ts";
import { realm } from "../../../base/realm.ts";
import { pack } from "../../../codec/pack.ts";
import { builtIn } from "../../../platform/mod.ts";
import {
  catchStrayErrors,
  interceptExits,
  runExitListeners,
} from "../../../platform/thread_guards.ts";
import { NEEDS_NEW_REALM } from "../../../task/messages.ts";
import * as layout from "../protocol/layout.ts";
import { Mailbox } from "../protocol/mailbox.ts";
import { takeOverOutput } from "../protocol/output.ts";
import { CommandReader } from "./command_reader.ts";
import { followTimers, taskThatThrew } from "./error_origin.ts";
import { watchHeap } from "./heap_watch.ts";
import { IdleStrategy } from "./idle_strategy.ts";
import { QuickAnswers } from "./quick_answers.ts";
import { RecordWriter } from "./record_writer.ts";
import { WorkSource } from "./work_source.ts";
import { type Worker, WorkerRun } from "./worker_run.ts";

/** How long a worker runs tasks back to back before its timers and I/O get a turn. */
const TIME_SLICE_MS = 1;

/** One promise for all tasks, because awaiting any other kind of value would allocate a promise. */
const DONE = Promise.resolve();

const STOLEN_RUN = { action: "record fork", name: "run" };
const EXIT_NOTE = { action: "exit", name: "note" };

/**
 * Runs tasks until the host, or a task, ends the worker. `parts` are the parts of the worker's
 * program, if the program was sent as text.
 */
export async function serve(
  boot: layout.Boot,
  parts: Record<string, string> | undefined,
): Promise<void> {
  // On Linux this sets the niceness of the calling thread alone.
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

  /** Writes the worker's last record. The host terminates the worker when it reads that record. */
  const exit = (note?: layout.ExitNote) => {
    for (const run of worker.running) run?.context.end();
    records.notice(layout.EXITED, 0, note && pack(note, EXIT_NOTE));
    records.closed = true;
    realm.exited = true;
    for (const cleanUp of realm.beforeExit) cleanUp();
  };
  const report = (error: unknown) => records.uncaught(error, 0, layout.NO_SLOT);
  const commands = new CommandReader(boot, parts, report, (order) => {
    if (order.type === "exit") {
      runExitListeners(report);
      exit();
    } else {
      // A worker may have gone on to its next task since the message was sent.
      const run = worker.running[boot.isCarrier ? order.slot : 0];
      run?.context.interrupted(order.again);
    }
  });
  const worker: Worker = {
    boot,
    records,
    commands,
    exit,
    idle,
    quickAnswers: boot.isCarrier
      ? undefined
      : new QuickAnswers(new Mailbox(boot.mailbox), idle),
    running: [],
    endedAt: 0,
  };
  realm.askForRenewal = () => records.notice(NEEDS_NEW_REALM, layout.NO_SLOT);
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
    (await import("../../../task/current_task.ts")).trackTasks();
  }
  if (boot.namesUncaught) followTimers();
  if (boot.memoryLimitMb !== undefined) {
    watchHeap(boot.memoryLimitMb, () => exit({ reason: "memory" }));
  }
  const { BOOT_STATE, BOOTING, BOOTED } = layout;
  const before = compareExchange(workerSignals, BOOT_STATE, BOOTING, BOOTED);
  if (before === BOOTING) return runTasks(worker, source);
}

/** Separate from `serve`, because each `await` saves and restores all of a function's variables. */
async function runTasks(worker: Worker, source: WorkSource): Promise<void> {
  const { records, idle } = worker;
  let now = records.now();
  let sliceStart = now;
  while (!records.closed) {
    const run = claimRun(worker, source, now);
    if (!run) {
      const parked = idle.wait(now);
      if (parked) await parked;
      now = records.now();
      if (parked) sliceStart = now;
    } else if (worker.boot.isCarrier) {
      source.setStartingSlot(run.slot);
      run.start();
      source.setStartingSlot(layout.NO_SLOT);
      // The task's microtasks run before the next task does.
      await DONE;
      now = records.now();
    } else {
      await (run.start() ?? DONE);
      now = worker.endedAt;
    }
    if (now - sliceStart > TIME_SLICE_MS) {
      await idle.turn();
      now = records.now();
      sliceStart = now;
    }
  }
}

function claimRun(
  worker: Worker,
  source: WorkSource,
  now: number,
): WorkerRun | undefined {
  const claimed = source.claim();
  if (!claimed) return undefined;
  worker.idle.foundWork(now);
  const run = new WorkerRun(worker, claimed, claimed === source.ownRing, now);
  if (!(run.flags & layout.IS_LIFECYCLE)) source.tasksLeft--;
  return run;
}
