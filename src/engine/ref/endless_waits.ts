// A use waits for the task that has its kept value. That task may in turn be waiting for the use,
// because the use was submitted by one of the task's callbacks, or by the reader of the task's
// stream. The host cannot see whether a task awaits its callback, so such a use is not refused.
// Instead, `onError` is told once the use and the task have both stood still for some time.

import { IS_AWAITED } from "../../future/internal_future.ts";
import type { Job } from "../../future/job.ts";
import { NO_OWNER } from "../../future/job_owner.ts";
import {
  type Caller,
  callersOf,
  type PendingCall,
  pendingCall,
} from "../../future/pending_call.ts";
import { taskName } from "../../task/call.ts";
import { realClock, startTimer } from "../../time/clock.ts";
import type { Engine } from "../engine.ts";
import type { Home } from "../home.ts";
import type { Line } from "./line.ts";

const PATIENCE_MS = 3000;

/** The watches of the uses that callbacks have submitted, by the caller of the callback. */
const byCaller = new Map<Caller, Set<Watch>>();
/** The jobs that have been named as the cause of a wait. */
const reported = new WeakSet<Job>();

/**
 * Watches a use that is being submitted, if its wait may be endless. `use` is its job,
 * or else its name. Returns the function to call when it waits no more.
 */
export function watchWait(
  use: Job | string,
  lines: readonly Line[],
): (() => void) | undefined {
  const call = pendingCall();
  let streamed: Job | undefined;
  for (const { runningJob } of lines) {
    if (runningJob?.options.stream) streamed = runningJob;
  }
  if (!call && !streamed) return undefined;
  const watch = new Watch(use, lines, call, streamed);
  return () => watch.stop();
}

/** As `watchWait`, for the job of a broadcast, which waits for the whole of its home. */
export function watchBroadcast(job: Job, home: Home): void {
  const call = pendingCall();
  if (!call) return;
  const watch = new Watch(job, [], call, undefined, home);
  job.whenStopped(() => watch.stop());
}

class Watch {
  readonly #use: Job | string;
  readonly #lines: readonly Line[];
  readonly #call: PendingCall | undefined;
  readonly #streamed: Job | undefined;
  /** How many values the reader of `#streamed` had asked for when the watch began. */
  readonly #requested: number | undefined;
  /**
   * The home that a broadcast's job waits for. Any other use waits for the home of its first value.
   */
  readonly #home: Home | undefined;
  #stopTimer: () => void;

  constructor(
    use: Job | string,
    lines: readonly Line[],
    call: PendingCall | undefined,
    streamed: Job | undefined,
    home?: Home,
  ) {
    this.#home = home;
    this.#use = use;
    this.#lines = lines;
    this.#call = call;
    this.#streamed = streamed;
    this.#requested = streamed?.options.stream?.requested;
    if (call) {
      byCaller.set(
        call.caller,
        (byCaller.get(call.caller) ?? new Set()).add(this),
      );
    }
    // The first timer keeps the program alive, unless the pool's threads are daemons. A program
    // that is deadlocked would otherwise end before it had been told why.
    this.#stopTimer = this.#lookLater(!!this.#engine?.daemon);
  }

  stop(): void {
    this.#stopTimer();
    if (!this.#call) return;
    const watches = byCaller.get(this.#call.caller);
    watches?.delete(this);
    if (watches?.size === 0) byCaller.delete(this.#call.caller);
  }

  get #engine(): Engine | undefined {
    return (this.#home ?? this.#lines[0]!.value).engine;
  }

  #lookLater(isDaemon: boolean): () => void {
    return startTimer(realClock, PATIENCE_MS, () => this.#look(), isDaemon);
  }

  #look(): void {
    const isInCall = this.#call?.isAnswered === false;
    const isInLoop = !!this.#streamed &&
      this.#streamed.options.stream!.requested === this.#requested;
    if (!isInCall && !isInLoop) return;
    const hasStarted = typeof this.#use !== "string" && this.#use.hasStarted;
    if (hasStarted) return;
    const caller = isInCall &&
      this.#blockers().find((job) => this.#isAwaitedBy(job));
    if (caller) {
      return this.#report(
        caller,
        "is waiting for the callback or the retryIf that made this call. Do not await the call there, or pass the callback what it needs",
      );
    }
    if (isInLoop && this.#waitsForReader(this.#streamed!)) {
      return this.#report(
        this.#streamed!,
        "is waiting for its stream to be read on. Do not await the call inside the loop: read the whole stream first",
      );
    }
    this.#stopTimer = this.#lookLater(true);
  }

  /**
   * The jobs that stand between the use and its end: those that have its values or their thread, or
   * else the use's own job if that is running. A use that nobody awaits has none.
   */
  #blockers(): Job[] {
    const use = this.#use;
    if (typeof use !== "string") {
      if (!use.future[IS_AWAITED]()) return [];
      if (use.hasStarted) return [use];
    }
    const onThread = (this.#home ?? this.#lines[0]!.value.home)?.ownSlot
      .currentJob;
    return [...this.#runningJobs(), onThread]
      .filter((job): job is Job => !!job && job !== use);
  }

  /**
   * The jobs that have their turns in the use's own lines, and the jobs that an earlier task with
   * several values is waiting for.
   */
  #runningJobs(): (Job | undefined)[] {
    const lines = new Set(this.#lines);
    for (const line of lines) line.linesAhead.forEach((one) => lines.add(one));
    return [...lines].map(({ runningJob }) => runningJob);
  }

  /** Whether the job waits for this use through its callbacks, perhaps by way of other jobs. */
  #isAwaitedBy(first: Job): boolean {
    const jobs = new Set([first]);
    // A set's iterator reaches what is added meanwhile.
    for (const job of jobs) {
      for (const caller of callersOf(job)) {
        if (caller === this.#call!.caller) return true;
        for (const watch of byCaller.get(caller) ?? []) {
          if (watch.#call!.isAnswered) continue;
          for (const blocker of watch.#blockers()) jobs.add(blocker);
        }
      }
    }
    return false;
  }

  #waitsForReader(job: Job): boolean {
    const { isAwaited, isFull } = job.options.stream!;
    // A task on this event loop has no `code`. It does not always run ahead of its reader, so it
    // may be waiting although its stream is not full.
    return !isAwaited && (isFull || !job.code) &&
      this.#blockers().includes(job);
  }

  #report(blocker: Job, reason: string): void {
    if (reported.has(blocker)) return;
    reported.add(blocker);
    const use = this.#use;
    const isJob = typeof use !== "string";
    const name = isJob ? `Task ${taskName(use.future.task)}` : use;
    const hasValue = this.#runningJobs().includes(blocker);
    const needed = hasValue ? "a kept value" : "a thread";
    const error = new Error(
      `${name} seems to be deadlocked. It waits for ${needed} that task ${
        taskName(blocker.future.task)
      } is holding up, and that task ${reason}`,
    );
    (this.#engine ?? NO_OWNER).report(
      error,
      isJob ? use.future : undefined,
    );
  }
}
