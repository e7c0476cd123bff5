// The program of a worker.

import { store } from "../../../base/atomics.ts";
import { realm } from "../../../base/realm.ts";
import { builtIn } from "../../../platform/mod.ts";
import { pack } from "../../../codec/pack.ts";
import * as layout from "../protocol/layout.ts";
import { takeOverOutput } from "../protocol/output.ts";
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
import { type Worker, WorkerRun } from "./worker_run.ts";
import { WorkSource } from "./work_source.ts";

/** How long a worker runs tasks back to back before its timers and I/O get a turn. */
const TIME_SLICE_MS = 1;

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
    } else {worker.running[boot.isCarrier ? order.slot : 0]?.context
        .interrupted(order.again);}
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
