// The part of BullMQ 6 that is used here. The user hands the module in, so
// these types stand in for its own.

/** The releases that the tests run on. */
const SUPPORTED_VERSIONS = "BullMQ 6 (tested from 6.0.0 to 6.7.12)";

/** A job to add. */
export interface NewJob {
  readonly name: string;
  readonly data: unknown;
  readonly opts: { readonly jobId: string } & Record<string, unknown>;
}

/** A job that a worker has taken. */
export interface TakenJob {
  readonly id: string;
  readonly token: string;
  /** When this worker asked for it, by `Date.now()`. */
  readonly processedOn: number;
  readonly data: unknown;
  /** Earlier attempts that failed. Runs that stalled do not count. */
  readonly attemptsMade: number;
  readonly opts: { readonly attempts?: number };
  log(row: string): Promise<number>;
  moveToDelayed(timestamp: number, token: string): Promise<void>;
  /** The worker calls one of these two once the processor has ended. */
  moveToCompleted(...args: unknown[]): Promise<unknown>;
  moveToFailed(...args: unknown[]): Promise<unknown>;
}

/** What `isFinished` answers for a job that has not completed or failed. */
export const MISSING = -1;
export const UNFINISHED = 0;

/** For each stream that was read, its events: an id, and names and values in turn. */
export type EventBatch = [string, [string, string[]][]][] | null | undefined;

/** BullMQ's wrapper around whichever Redis driver is in use. */
export interface RedisClient {
  readonly status: string;
  connect(): Promise<void>;
  disconnect(reconnect?: boolean): void;
  /** Only ioredis's client of a Redis Cluster has these three. */
  refreshSlotsCache?(): void;
  readonly isRefreshing?: boolean;
  readonly delayQueue?: { readonly timeouts: Record<string, unknown> };
  defineCommand(
    name: string,
    script: { numberOfKeys: number; lua: string },
  ): void;
  runCommand(name: string, args: string[]): Promise<unknown>;
  xread(streams: { key: string; id: string }[]): Promise<EventBatch>;
}

/** What looks after one client. All but `client` is private to BullMQ, and may be missing. */
interface ClientOwner {
  readonly client: Promise<RedisClient>;
  /** A client that is `shared` is the user's own. */
  readonly extraOptions?: { readonly shared?: boolean };
  disableBlockingClusterReconnect?(): void;
}

/** The storage operations behind a queue, on the queue's own connection. */
export interface Backend {
  readonly client: Promise<RedisClient>;
  readonly blockingClient?: Promise<RedisClient>;
  readonly connection?: ClientOwner;
  readonly blockingConnection?: ClientOwner;
  readonly closing: unknown;
  toKey(name: string): string;
  on(event: "ready", listener: () => void): unknown;
  forQueue(name: string): Backend;
  hasQueueMetaField(field: string): Promise<boolean>;
  /** The status, and the return value as JSON or the reason for the failure. */
  isFinished(id: string, withValue: true): Promise<[number, string?]>;
  /** Does nothing if any node has done this within `stalledInterval`. */
  moveStalledJobsToWait(): Promise<unknown>;
  readEvents(afterId: string, blockMs: number): Promise<EventBatch>;
  close(force: boolean): Promise<void>;
}

/** Anything that holds a connection. */
export interface Connected {
  readonly closing: unknown;
  on(event: string, listener: (argument: never) => void): unknown;
  waitUntilReady(): Promise<unknown>;
  getBackend(): Backend;
  close(): Promise<void>;
}

export interface Queue extends Connected {
  addBulk(jobs: NewJob[]): Promise<unknown>;
  /** Resolves to 0 if a worker holds the job's lock, and otherwise to 1. */
  remove(id: string, options: { removeChildren: boolean }): Promise<number>;
  getJobLogs(id: string, from: number, to: number): Promise<{ logs: string[] }>;
}

export interface Worker extends Connected {
  concurrency: number;
  run(): Promise<void>;
  createJob(stored: { data: string }, id: string): TakenJob;
}

export type Processor = (job: TakenJob) => Promise<unknown>;

export interface Library {
  readonly Queue: new (name: string, options: object) => Queue;
  readonly QueueEvents: new (name: string, options: object) => Connected;
  readonly Worker: new (
    name: string,
    processor: Processor,
    options: object,
  ) => Worker;
}

/** The methods above that are not in BullMQ's everyday API, and so may move. */
const MEMBERS = {
  Worker: ["createJob"],
  backend: [
    "toKey",
    "forQueue",
    "hasQueueMetaField",
    "isFinished",
    "moveStalledJobsToWait",
    "readEvents",
  ],
  client: ["defineCommand", "runCommand", "xread"],
};

/** Throws if this BullMQ lacks a method that is needed of `kind`. */
export function checkMembers(
  action: string,
  kind: keyof typeof MEMBERS,
  value: unknown,
): void {
  for (const name of MEMBERS[kind]) {
    if (typeof Object(value)[name] === "function") continue;
    throw new TypeError(
      `Cannot ${action}: bullmq must be ${SUPPORTED_VERSIONS} on Redis, received one whose ${kind} has no ${name}`,
    );
  }
}

/** The reason that BullMQ gives for a job whose workers kept vanishing. */
export const STALLED_REASON = "job stalled more than allowable limit";

/**
 * An error for a processor to throw. BullMQ goes by the name: it tries an
 * `Error` again, fails an `UnrecoverableError` for good, and leaves the job
 * alone after a `DelayedError`.
 */
export function processorError(
  name: "Error" | "UnrecoverableError" | "DelayedError",
  message = "",
): Error {
  // BullMQ would store the stack too, and so the message twice.
  return Object.assign(new Error(message), { name, stack: undefined });
}

/** Whether a script found that the job, or the caller's lock on it, is gone. BullMQ numbers those errors. */
export function isLockRefusal(error: unknown): boolean {
  return Object(error).code < 0;
}

/** An error like BullMQ's for a missing lock. */
export function lockRefusal(): Error {
  return Object.assign(new Error("Missing lock for job"), { code: -2 });
}

export function isOutOfMemory(error: unknown): boolean {
  return /\bOOM\b/.test(Object(error).message);
}

/** Whether the server at the other end has become a replica. */
export function isReadOnly(error: unknown): boolean {
  return /\bREADONLY\b/.test(Object(error).message);
}

/** Whether Redis is only starting, busy or failing over. */
export function isTemporary(error: unknown): boolean {
  return TEMPORARY.test(Object(error).message);
}

const TEMPORARY =
  /\b(BUSY|CLUSTERDOWN|LOADING|MASTERDOWN|NOREPLICAS|READONLY|TRYAGAIN)\b|Cluster redirections|slots cache/;
