import { wrongValue } from "../base/check.ts";
import { InterruptedError, RejectedExecutionError } from "../base/errors.ts";
import type { ExecutorService } from "../compose/executor_service.ts";
import { pacingOf } from "../compose/pacing.ts";
import { FutureTask } from "../future/future_task.ts";
import { JOB } from "../future/internal_future.ts";
import type { Observer } from "../future/observer.ts";
import { whenDone } from "../future/when_done.ts";
import {
  type InternalOptions,
  STATION,
  SUBMITTER,
} from "../submit/submit_options.ts";
import { Call, CallWithResult, type Target } from "../task/call.ts";
import { findFunction, functionNames } from "../task/load_export.ts";
import type { Future } from "../task/types.ts";
import { lockRefusal, processorError, type TakenJob } from "./bullmq.ts";
import type { Cluster } from "./cluster_options.ts";
import {
  CANCELLED,
  LOGGED,
  openRequest,
  type Request,
  STARTED,
  type StoredReply,
  storeThrown,
  storeValue,
} from "./format.ts";
import { JobLock } from "./job_lock.ts";
import type { RedisConnection } from "./redis_connection.ts";
import { ADD_PROGRESS } from "./scripts.ts";
import { StartWatch } from "./start_watch.ts";

/**
 * A reply is copied into the event stream, which every client reads and which outlives the job. So
 * a reply that is longer than this goes into the job's log instead.
 */
const MAX_INLINE_CHARACTERS = 4096;
/** How long a job that the pool would not take stays out of every node's reach. */
const REQUEUE_DELAY_MS = 200;
/** Progress that piles up is sent in batches of about this size. */
const BATCH_CHARACTERS = 2 ** 18;

/** One attempt at one job, on a node's executor. */
export class NodeRun {
  /** Present while the executor has the task. It resolves when the task has ended. */
  running: Promise<void> | undefined;
  readonly lock: JobLock;

  readonly #redis: RedisConnection;
  readonly #executor: ExecutorService;
  readonly #job: TakenJob;
  readonly #observer: Observer | undefined;
  #future: Future<unknown> | undefined;
  #interrupted = false;
  /** Why progress could not be encoded, if that happened. */
  #progressFailure: { error: unknown } | undefined;
  /** The batch of progress that has not been sent yet and has room for more. */
  #batch: { replies: string[]; characters: number } | undefined;
  /** Resolves once all progress so far is sent. */
  #progressSent: Promise<unknown> | undefined;

  constructor(
    redis: RedisConnection,
    executor: ExecutorService,
    job: TakenJob,
    stallTimeout: number,
    observer: Observer | undefined,
  ) {
    this.#observer = observer;
    this.#redis = redis;
    this.#executor = executor;
    this.#job = job;
    this.lock = new JobLock(redis, job, stallTimeout, (state) => {
      if (state === "interrupted") this.interrupt();
      else if (this.#future?.cancel(true)) {
        redis.report(
          `this node has lost the lock on job ${job.id}, and interrupts its run`,
        );
      }
    });
    // If Redis refused the outcome, BullMQ's worker would fail the job with that refusal, or leave
    // the job to stall. BullMQ has no option for trying again, so its two writes are wrapped here.
    for (const name of ["moveToCompleted", "moveToFailed"] as const) {
      const move = job[name];
      job[name] = (...args) => this.#write(() => move.apply(job, args));
    }
  }

  /** Stops the task for a client that has cancelled it. */
  interrupt(): void {
    this.#interrupted = true;
    this.#future?.cancel(true);
  }

  /** Returns or throws what BullMQ is to be told, once no thread is running the task. */
  async run(): Promise<StoredReply> {
    let future: Future<unknown>;
    try {
      const request = openRequest(this.#job.data);
      if (!request) return CANCELLED;
      this.#future = this.#submit(request);
      future = this.#future;
    } catch (error) {
      if (isA(error, RejectedExecutionError)) throw await this.#requeue();
      throw await this.#failure("UnrecoverableError", error);
    }
    this.running = this.#whenEnded(future);
    await this.running;
    this.running = undefined;
    await this.#progressSent;

    const failed = future.state === "EXCEPTIONAL";
    const thrown = failed ? future.exceptionNow() : undefined;
    // The job is not this node's to finish.
    if (this.lock.lost) throw processorError("DelayedError");
    if (this.#interrupted) return CANCELLED;
    if (this.#progressFailure) {
      throw await this.#failure(
        "UnrecoverableError",
        this.#progressFailure.error,
      );
    }
    // The pool discarded the task, or was stopped under it: not the task's fault.
    const cutShort = this.#executor.isShutdown() &&
      isA(thrown, InterruptedError);
    if (future.isCancelled() || cutShort) throw await this.#requeue();
    if (failed) throw await this.#failure("Error", thrown);

    let reply: StoredReply;
    try {
      reply = storeValue("returned", future.resultNow());
    } catch (error) {
      throw await this.#failure("UnrecoverableError", error);
    }
    return this.#shorten(reply);
  }

  #submit(request: Request): Future<unknown> {
    const target = findExport(this.#redis.cluster.modules, request);
    const task = request.wantsResult
      ? new Call(target, request.args)
      : new CallWithResult(target, request.args, undefined);
    const options: InternalOptions = {
      timeout: request.timeout,
      onProgress: request.wantsProgress
        ? (value) => this.#progress(value)
        : undefined,
    };
    if (request.wantsStart) {
      options[STATION] = new StartWatch(() => this.#sendProgress(STARTED));
    }
    const observer = this.#observer ?? pacingOf(this.#executor).observer;
    const { traceparent } = request;
    if (observer || traceparent) {
      options[SUBMITTER] = {
        context: undefined,
        ...observer?.submitter(),
        observer,
        traceparent,
        isRemote: true,
      };
    }
    return this.#executor.submit(task, options);
  }

  /**
   * Waits for the task's code to end. A task can go on after its future is done, and counts towards
   * the node's `concurrency` until it ends.
   */
  async #whenEnded(future: Future<unknown>): Promise<void> {
    const local = future instanceof FutureTask ? future[JOB] : undefined;
    await new Promise<void>((resolve) => whenDone(future, resolve, true));
    if (!local?.holder) return;
    const { attemptsMade, opts } = this.#job;
    const isLast = attemptsMade + 1 >= (opts.attempts ?? 1);
    // The client is told of a timeout now, so that it need not wait for the task to stop.
    if (isLast && future.state === "EXCEPTIONAL") {
      this.#sendProgress(storeThrown(future.exceptionNow()));
    }
    await new Promise<void>((resolve) => local.onRunEnded(resolve));
  }

  #progress(value: unknown): void {
    try {
      this.#sendProgress(storeValue("progress", value));
    } catch (error) {
      this.#progressFailure ??= { error };
      this.#future?.cancel(true);
    }
  }

  /**
   * Only one batch is being sent at a time, so that progress stays in order if a batch has to be
   * sent again.
   */
  #sendProgress(reply: StoredReply): void {
    const text = JSON.stringify(reply);
    if (!this.#batch) {
      const batch = { replies: [], characters: 0 };
      this.#batch = batch;
      this.#progressSent = Promise.resolve(this.#progressSent).then(() => {
        if (this.#batch === batch) this.#batch = undefined;
        return this.#write(() => this.#addProgress(batch.replies));
      });
    }
    this.#batch.replies.push(text);
    this.#batch.characters += text.length;
    if (this.#batch.characters >= BATCH_CHARACTERS) this.#batch = undefined;
  }

  async #addProgress(replies: string[]): Promise<void> {
    if (this.#interrupted) return;
    const { id, token } = this.#job;
    if (await this.#redis.run(ADD_PROGRESS, [id, token, ...replies])) return;
    throw lockRefusal();
  }

  /** Never rejects. */
  #write(send: () => Promise<unknown>): Promise<unknown> {
    return this.lock.write(send).catch((error) => this.#redis.report(error));
  }

  async #failure(
    kind: "Error" | "UnrecoverableError",
    thrown: unknown,
  ): Promise<Error> {
    const reply = await this.#shorten(storeThrown(thrown));
    return processorError(kind, JSON.stringify(reply));
  }

  async #shorten(reply: StoredReply): Promise<StoredReply> {
    if (reply.value!.length <= MAX_INLINE_CHARACTERS) return reply;
    try {
      await this.lock.write(() => this.#job.log(JSON.stringify(reply)));
    } catch (error) {
      return storeThrown(this.#redis.error("Cannot store outcome in", error));
    }
    return { ...LOGGED, summary: reply.summary };
  }

  /** Returns the job to the queue without using up an attempt. */
  async #requeue(): Promise<Error> {
    const job = this.#job;
    await this.#write(() =>
      job.moveToDelayed(Date.now() + REQUEUE_DELAY_MS, job.token)
    );
    return processorError("DelayedError");
  }
}

/** As `instanceof`, which throws for some of what a task can throw. */
function isA(value: unknown, Class: new () => Error): boolean {
  try {
    return value instanceof Class;
  } catch {
    return false;
  }
}

/**
 * Finds the function that a job names. Anyone who can write to Redis can choose the names, so an
 * inherited property such as `constructor` must never match.
 */
function findExport(
  modules: Cluster["modules"],
  { module, export: name }: Request,
): Target {
  const action = "run task";
  const origin = modules.get(module);
  if (!origin) {
    const requirement =
      `its module must be listed in the node's modules, which has ${
        [...modules.keys()].join(", ")
      }`;
    throw wrongValue(action, requirement, module);
  }
  // If the node was given no namespace, the thread looks in the module's real namespace, which
  // inherits nothing.
  const { url, namespace } = origin;
  const isInherited = namespace && name in namespace &&
    !Object.hasOwn(namespace, name);
  if (!namespace || !isInherited && findFunction(namespace, name)) {
    return { url, name, namespace };
  }
  const functions = functionNames(namespace);
  const requirement =
    `it must be one of the functions that ${module} exports on the node (${
      functions.join(", ") || "none"
    })`;
  throw wrongValue(action, requirement, name);
}
