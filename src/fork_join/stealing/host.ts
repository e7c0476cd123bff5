import { add } from "../../base/atomics.ts";
import type { TaskWrapper } from "../../base/realm.ts";
import type { Engine } from "../../engine/engine.ts";
import { PoolExtension } from "../../engine/extension.ts";
import { FutureTask } from "../../future/future_task.ts";
import type { Job } from "../../future/job.ts";
import type { JobOptions } from "../../future/job_options.ts";
import { JobOwner } from "../../future/job_owner.ts";
import { SharedBuffer } from "../../platform/shared_memory.ts";
import { PARTS as FORK_JOIN_PARTS } from "../../program/fork_join.generated.js";
import { addToProgram } from "../../program/program.ts";
import { PARTS as SYNC_PARTS } from "../../program/sync.generated.js";
import { prepareJob } from "../../submit/prepare_job.ts";
import { refuseAffinity } from "../../submit/submit_options.ts";
import { FORK_JOIN_URL } from "../../task/load_export.ts";
import { taskModule } from "../../task/task_module.ts";
import type { Task } from "../../task/types.ts";
import type {
  BaseThread,
  ThreadHandle,
  ThreadTraits,
} from "../../thread/thread.ts";
import { JobRing } from "../../thread/worker/job_ring.ts";
import { WorkerThread } from "../../thread/worker/worker_thread.ts";
import { startTimer } from "../../time/clock.ts";
import { withoutStealing } from "../inside/root.ts";
import type * as threadMain from "../thread_main.ts";
import { newDequeMemory } from "./deque.ts";
import * as layout from "./layout.ts";
import { Orphans } from "./orphans.ts";

const threadMainTasks = taskModule<typeof threadMain>(
  FORK_JOIN_URL,
);

/** One worker, as the host reaches it. */
interface Registration {
  readonly memory: layout.ThreadMemory;
  readonly signals: layout.ThreadSignals;
  readonly port: MessagePort;
}

/**
 * The host's part in work stealing. It introduces workers to each other, and
 * tells them of a death or a cancelled root. No fork passes through it.
 */
export class StealingHost extends PoolExtension {
  /** Whether any task has been given a timeout. */
  #hasTimeouts = false;

  readonly #engine: Engine;
  readonly #memory = new SharedBuffer(layout.POOL_WORDS * 4);
  readonly #pool = new layout.PoolSignals(this.#memory);
  readonly #threads = new Map<BaseThread, Registration>();
  readonly #killTimers = new Set<() => void>();
  /** The threads that have died or been killed, and have yet to exit. */
  readonly #dying = new Map<BaseThread, layout.ThreadSignals>();
  readonly #orphans = new Orphans((tree) => this.#hasStolenForks(tree));
  #lastId = 0;
  #pastSteals = 0;

  /** Hooks into an engine that has no thread yet. */
  constructor(engine: Engine) {
    super();
    addToProgram(SYNC_PARTS);
    addToProgram(FORK_JOIN_PARTS);
    this.#engine = engine;
    // A root may return a stream that a thief has made.
    engine.streams.holdAllThreads = true;
  }

  /** After a shutdown, idle threads stay for as long as a root may fork. */
  override get unqueuedCount(): number {
    return this.#engine.threads.size - this.#engine.dispatcher.idleCount;
  }

  override get wrapper(): TaskWrapper {
    const engine = this.#engine;
    const owner = new JobOwner(
      engine.clock,
      (error, future) => engine.report(error, future),
    );
    return withoutStealing(owner, true);
  }

  override checkOptions(options: JobOptions): void {
    refuseAffinity(
      options,
      "any thread of a work-stealing pool may take a part of a task. Use a ThreadPoolExecutor",
    );
    if (options.timeout !== Infinity) this.#hasTimeouts = true;
  }

  override checkThread({ isVirtual, takesClosures }: ThreadTraits): void {
    if (!isVirtual || takesClosures) return;
    throw new TypeError(
      "Cannot steal work on carriers: a thread that steals needs a worker to itself. Use defaultThreadFactory()",
    );
  }

  /** Says that a recording has begun (1) or ended (-1). */
  countRecording(change: number): void {
    add(this.#pool.words, layout.RECORDINGS, change);
  }

  get size(): number {
    return this.#threads.size;
  }

  get stealCount(): number {
    let count = this.#pastSteals;
    for (const thread of this.#threads.keys()) count += this.stealsOf(thread);
    return count;
  }

  stealsOf(thread: ThreadHandle): number {
    return this.#threads.get(thread as BaseThread)?.signals.stealCounter[0] ??
      0;
  }

  hasStolenWork(thread: ThreadHandle): boolean {
    return this.#threads.get(thread as BaseThread)?.signals.hasStolenWork ===
      true;
  }

  /**
   * To the engine, a thread that runs only stolen forks looks idle. This method puts the threads
   * that really are idle first in line for a job, and returns them. It returns `undefined` if no
   * thread has stolen work.
   */
  preferIdle(): WorkerThread[] | undefined {
    const { threads, dispatcher } = this.#engine;
    if (!this.#anyStolenWork()) return undefined;
    const idle: WorkerThread[] = [];
    for (const pooled of threads.live) {
      const { thread } = pooled;
      if (pooled.freeIndex < 0 || this.hasStolenWork(thread)) continue;
      dispatcher.removeFree(pooled);
      dispatcher.addFree(pooled);
      if (thread instanceof WorkerThread) idle.push(thread);
    }
    return idle;
  }

  #anyStolenWork(): boolean {
    for (const { signals } of this.#threads.values()) {
      if (signals.hasStolenWork) return true;
    }
    return false;
  }

  override lifecycleJob(
    thread: BaseThread,
    name: "setup" | "teardown",
  ): Job | undefined {
    const { spec } = thread;
    if (spec.takesClosures) return undefined;
    const job = spec[name]?.newJob(this.#engine);
    const own = job &&
      { definition: job.code!.definition, args: job.openArguments() };
    const prepare = (task: Task<void>, transfer: Transferable[] = []) =>
      prepareJob(new FutureTask(task), { transfer }, this.#engine, spec);
    if (!spec.sharesMemory) {
      return name === "setup" ? prepare(threadMainTasks.setup(own)) : undefined;
    }
    if (name === "teardown") return prepare(threadMainTasks.teardown(own));
    const boot = this.#register(thread);
    return prepare(threadMainTasks.setup(own, boot), [boot.port]);
  }

  /** Gives a new worker its memory, and a channel to each of the others. */
  #register(thread: BaseThread): layout.StealingBoot {
    const { port1, port2 } = new MessageChannel();
    const memory = {
      id: ++this.#lastId,
      signals: new SharedBuffer(layout.THREAD_WORDS * 4),
      deque: newDequeMemory(),
    };
    const signals = new layout.ThreadSignals(memory.signals);
    const registration = { memory, signals, port: port1 };
    for (const other of this.#threads.values()) {
      const channel = new MessageChannel();
      tell(registration, {
        type: "joined",
        memory: other.memory,
        port: channel.port1,
      });
      tell(other, { type: "joined", memory: memory, port: channel.port2 });
    }
    this.#threads.set(thread, registration);
    return { memory: memory, poolSignals: this.#memory, port: port2 };
  }

  override exclude(thread: BaseThread): (() => void) | undefined {
    return this.#threads.get(thread)?.signals.exclude();
  }

  /**
   * Cancels the root's tree from the host, so that the stolen forks stop even if the root's own
   * thread never notices the interrupt.
   */
  override interrupted(thread: BaseThread, job: Job, timedOut: boolean): void {
    const tree = this.#threads.get(thread)?.signals.tree ?? layout.NO_ROOT;
    // The job's state is read after the tree. If the job has ended by now, the tree that was read
    // may belong to the thread's next root.
    const { holder, place } = job;
    if (holder instanceof JobRing && holder.ring.isRunning(place)) {
      this.#cancel(tree, thread, timedOut);
    }
  }

  #cancel(tree: number, root: BaseThread, timedOut: boolean): void {
    if (tree === layout.NO_ROOT || tree === layout.PLAIN_ROOT) return;
    this.#pool.cancel(tree);
    for (const { signals } of this.#threads.values()) signals.alert();
    this.#killLater(tree, root, timedOut);
  }

  /** After `killAfter`, kills each thread that still runs a fork of this tree or owner. */
  #killLater(source: number, { spec }: BaseThread, timedOut: boolean): void {
    const delay = timedOut ? spec.killAfterTimeout : spec.killAfterCancel;
    if (delay === Infinity) return;
    const stop = startTimer(this.#engine.clock, delay, () => {
      this.#killTimers.delete(stop);
      for (const [thread, { signals }] of [...this.#threads]) {
        if (signals.hasStolenFrom(source)) thread.kill();
      }
    }, spec.daemon);
    this.#killTimers.add(stop);
  }

  override lostRun(thread: BaseThread, job: Job): void {
    const tree = this.#dying.get(thread)?.tree ?? layout.NO_ROOT;
    if (tree === layout.NO_ROOT || tree === layout.PLAIN_ROOT) return;
    this.#orphans.add(job, tree);
  }

  #hasStolenForks(tree: number): boolean {
    const live = [...this.#threads.values()].map(({ signals }) => signals);
    return [...live, ...this.#dying.values()]
      .some((signals) => signals.hasStolenFrom(tree));
  }

  override ended(thread: BaseThread, error: Error | undefined): boolean {
    const registration = this.#threads.get(thread);
    const hadWork = !!registration &&
      this.#unregister(thread, registration, error);
    if (error && registration) this.#dying.set(thread, registration.signals);
    if (!error) {
      this.#dying.delete(thread);
      this.#orphans.look();
    }
    return hadWork;
  }

  /** Returns whether the thread had stolen work. */
  #unregister(
    thread: BaseThread,
    registration: Registration,
    error: Error | undefined,
  ): boolean {
    const { memory: { id }, signals, port } = registration;
    this.#pastSteals += this.stealsOf(thread);
    this.#threads.delete(thread);
    signals.close();
    port.close();
    // No job is left to apply a timeout to the forks that were stolen from a dead thread. So they
    // count as timed out, if any of the pool's tasks has had a timeout.
    this.#cancel(signals.tree, thread, this.#hasTimeouts);
    if (error) {
      this.#killLater(layout.ownerSource(id), thread, this.#hasTimeouts);
    }
    if (this.#threads.size === 0) {
      for (const stop of this.#killTimers) stop();
      this.#killTimers.clear();
    }
    for (const other of this.#threads.values()) {
      tell(other, { type: "left", id, death: error?.message });
    }
    return signals.hasStolenWork;
  }
}

function tell(to: Registration, message: layout.HostMessage): void {
  to.port.postMessage(
    message,
    "port" in message ? [message.port] : [],
  );
  to.signals.alert();
}
