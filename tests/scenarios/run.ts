// Plays one scenario on a real pool, through the public API alone.

import * as lib from "../../mod.ts";
import { errorLog, turn, until } from "../support/helpers.ts";
import { KINDS } from "../support/kinds.ts";
import { CALLBACKS } from "./arbitrary.ts";
import { check } from "./check.ts";
import { Work } from "./work.ts";

/** For the tasks that never end by themselves. */
const SHORT_TIMEOUT_MS = 10;

export class Refusal extends Error {}

/** Resolves to how many tasks ended in each way, or rejects if a rule was broken. */
export async function play(scenario) {
  using work = new Work();
  const run = new Run(scenario.pool, work);
  try {
    for (const step of scenario.steps) await run.take(step);
    await run.end(scenario.ending);
    return await check(run, work);
  } finally {
    run.pool.shutdownNow();
  }
}

class Run {
  /** One for each call of `submit`. */
  entries = [];
  /** For each call of `broadcast`, the threads' names or the error, once it has settled. */
  broadcasts = [];
  log = errorLog();
  wasStopped = false;
  /** Whether two tasks could ever run at once. */
  wasParallel = false;

  #work;
  #waiting = Object.fromEntries(CALLBACKS.map((name) => [name, []]));
  #pendingCount = 0;
  #thrown = [];
  #controller = new AbortController();
  #serial;
  #isPaused = false;
  #moment = 0;

  constructor(spec, work) {
    if (spec.kind === "carriers" && spec.type === "work-stealing") {
      spec = { ...spec, type: "plain" };
    }
    this.spec = spec;
    this.#work = work;
    this.pool = this.#newPool(spec);
    this.#serial = new lib.SerialExecutor(new lib.SerialExecutor(this.pool));
    this.wasParallel = (this.pool.maximumPoolSize ?? this.pool.parallelism) > 1;
  }

  async take({ action, from, next }) {
    this.#pendingCount++;
    const act = () => {
      try {
        this.#act(action);
      } catch (error) {
        this.#thrown.push(error);
      }
      this.#pendingCount--;
    };
    if (from === "caller") act();
    else if (from === "microtask") queueMicrotask(act);
    else if (from === "timer") setTimeout(act);
    else this.#waiting[from].push(act);

    if (next === "turn") await turn();
    if (next === "block") {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 4);
    }
    const future = this.entries.at(-1)?.future;
    if (next === "await" && future) {
      await this.#until(() => future.isDone() || this.#isPaused);
    }
  }

  async end(ending) {
    for (const name of CALLBACKS) while (this.#calledBack(name));
    await this.#until(() => this.#pendingCount === 0);
    this.#act({ call: ending });
    await this.#until(() => this.pool.isTerminated());
    await this.#until(() =>
      this.entries.every(({ future }) => future?.isDone() ?? true)
    );
    await this.#until(() => this.broadcasts.every(({ outcome }) => outcome));
    await turn();
    if (this.#thrown.length > 0) throw this.#thrown[0];
  }

  #until(condition) {
    return until(condition, () => {
      const pending = this.entries.filter(({ future }) => !future?.isDone());
      return `${condition} in ${this.pool}, with ${Deno.inspect(pending)}`;
    });
  }

  /** Makes the next call that waits for this place. */
  #calledBack(name) {
    const act = this.#waiting[name].shift();
    act?.();
    return !!act;
  }

  #newPool(spec) {
    const { kind, core, extra, daemon, maxTasks, keepAliveTime } = spec;
    const calledBack = (name) => void this.#calledBack(name);
    const builtIn = KINDS[kind]({
      maxTasks,
      ...spec.setup && { setup: ({ sleep }) => sleep(1) },
      ...kind !== "virtual" && { daemon, killAfter: 20 },
    });
    const threadFactory = spec.customFactory
      ? { newThread: () => (calledBack("factory"), builtIn.newThread()) }
      : builtIn;
    const common = { threadFactory, onError: this.log.onError };
    if (spec.type === "work-stealing") {
      return new lib.ForkJoinPool({
        ...common,
        parallelism: core + extra || 1,
      });
    }
    const isScheduled = spec.type === "scheduled";
    class Pool
      extends (isScheduled
        ? lib.ScheduledThreadPoolExecutor
        : lib.ThreadPoolExecutor) {
      afterExecute() {
        calledBack("afterExecute");
      }
    }
    if (spec.beforeExecute) {
      Pool.prototype.beforeExecute = () => calledBack("beforeExecute");
    }
    const rejectionPolicy = spec.policy !== "function" ? spec.policy : () => {
      throw new Refusal();
    };
    const workQueue = {
      linked: () => new lib.LinkedBlockingQueue(),
      array: () => new lib.ArrayBlockingQueue(2),
      synchronous: () => new lib.SynchronousQueue(),
      priority: () =>
        new lib.PriorityBlockingQueue(() => (calledBack("comparator"), 0)),
    }[spec.queue]();
    return new Pool({
      ...common,
      corePoolSize: core,
      keepAliveTime,
      rejectionPolicy,
      ...!isScheduled && {
        maximumPoolSize: core + extra || 1,
        growFirst: spec.growFirst,
        workQueue,
      },
    });
  }

  #act(action) {
    const { pool } = this;
    const entry = this.entries.at(-1 - action.target);
    switch (action.call) {
      case "submit":
        return this.#submit(action);
      case "cancel":
      case "interrupt":
        if (entry) entry.mayBeCancelled = true;
        return entry?.future?.cancel(action.call === "interrupt");
      case "remove":
        if (!entry?.future) return;
        entry.mayBeCancelled = true;
        if (pool.remove?.(entry.future)) entry.wasTakenBack = true;
        return;
      case "abort":
        return this.#abort();
      case "pause":
      case "resume":
        this.#isPaused = action.call === "pause";
        return pool[action.call]?.();
      case "resize":
        if (pool instanceof lib.ForkJoinPool) return;
        if (action.core > 1) this.wasParallel = true;
        if (action.core > pool.maximumPoolSize) {
          pool.maximumPoolSize = action.core;
        }
        return pool.corePoolSize = action.core;
      case "prestart":
        return pool.prestartAllCoreThreads?.();
      case "inspect":
        return [pool.stats(), ...pool.queue ?? []];
      case "broadcast":
        return this.#broadcast();
      case "shutdown":
        return pool.shutdown();
      case "shutdownNow":
        return this.#shutdownNow();
    }
  }

  #abort() {
    const controller = this.#controller;
    this.#controller = new AbortController();
    for (const entry of this.entries) entry.mayBeCancelled ||= entry.signal;
    controller.abort();
  }

  #broadcast() {
    const broadcast = {};
    const note = (outcome) => broadcast.outcome = outcome;
    this.broadcasts.push(broadcast);
    this.pool.broadcast(({ threadName }) => threadName).then(note, note);
  }

  /** A future for all the values of a stream. It cannot be told from the pool's own. */
  #stream(task, options) {
    const controller = new AbortController();
    const signal = AbortSignal.any([
      controller.signal,
      options.signal ?? controller.signal,
    ]);
    const values = Array.fromAsync(
      this.pool.stream(task, { ...options, signal, highWaterMark: 1 }),
    );
    const future = new lib.CompletableFuture();
    values.then(
      (values) => future.complete(values),
      (error) =>
        error instanceof lib.CancellationError
          ? future.cancel(false)
          : future.completeExceptionally(error),
    );
    future.catch(() => controller.abort());
    return future;
  }

  #shutdownNow() {
    this.wasStopped = true;
    const unstarted = this.pool.shutdownNow();
    for (const entry of this.entries) {
      entry.wasTakenBack ||= unstarted.includes(entry.future);
    }
  }

  #submit(action) {
    const { pool, spec } = this;
    let { manner, payload, via, affinity } = action;
    if (spec.type === "work-stealing") affinity = undefined;
    if (manner === "fork" && spec.type !== "work-stealing") manner = "sleep";
    if (via === "schedule" && spec.type !== "scheduled") via = "submit";
    if (spec.kind === "subprocess" && ["shared", "port"].includes(payload)) {
      payload = "moved";
    }
    const id = this.entries.length;
    const { task, transfer, isUntouched } = this.#work
      .make(
        id,
        manner,
        payload,
        via === "stream",
        () => this.#calledBack("callback"),
      );
    const isEndless = manner === "wait" || manner === "hang";
    const entry = {
      ...action,
      id,
      manner,
      via,
      affinity,
      settled: 0,
      progress: [],
    };
    const options = {
      timeout: isEndless ? SHORT_TIMEOUT_MS : action.timeout,
      priority: action.priority,
      affinity,
      transfer,
      signal: action.signal ? this.#controller.signal : undefined,
      onProgress: (value) => {
        entry.progress.push(value);
        this.#calledBack("onProgress");
      },
    };
    const done = () => this.#calledBack("done");
    const count = () => entry.settled++;
    this.entries.push(entry);
    entry.calledAt = ++this.#moment;
    try {
      if (via === "submit") entry.future = pool.submit(task, options);
      else if (via === "stream") entry.future = this.#stream(task, options);
      else if (via === "schedule") {
        entry.future = pool.schedule(task, 1, options);
      } else {
        const future = Object.assign(new lib.FutureTask(task), { done });
        (via === "serial" ? this.#serial : pool).execute(future, options);
        entry.future = future;
      }
    } catch (error) {
      Object.assign(entry, { refusal: error, isUntouched: isUntouched() });
    }
    entry.returnedAt = ++this.#moment;
    entry.future?.then(count, count);
  }
}
