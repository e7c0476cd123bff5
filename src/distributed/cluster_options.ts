import {
  checkOptional,
  checkOptions,
  checkType,
  wrongType,
  wrongValue,
} from "../base/check.ts";
import {
  checkObserveOptions,
  OBSERVE_OPTIONS,
  type ObserveOptions,
} from "../observe/executor_observer.ts";
import { type ModuleOrigin, originOf } from "../task/task_module.ts";
import type { Future } from "../task/types.ts";
import { type Duration, toPositiveMillis } from "../time/duration.ts";
import { checkMembers, type Library } from "./bullmq.ts";
import { withRequiredSettings } from "./driver_settings.ts";

/** BullMQ 6, as `import * as bullmq from "npm:bullmq@6"` gives it. */
export interface BullMQModule {
  /** BullMQ's `Queue` class. */
  readonly Queue: abstract new (...args: never) => unknown;
  /** BullMQ's `QueueEvents` class. */
  readonly QueueEvents: abstract new (...args: never) => unknown;
  /** BullMQ's `Worker` class. */
  readonly Worker: abstract new (...args: never) => unknown;
}

/** The options that a distributed executor and its nodes have in common. */
export interface ClusterOptions extends ObserveOptions {
  /**
   * The BullMQ module. The tests run on 6.0.0 and 6.7.12, and a release that lacks a method that is
   * needed is refused at the start.
   */
  bullmq: BullMQModule;
  /**
   * Where Redis is: a `redis://` or `rediss://` URL, ioredis options such as `{ host, port,
   * password }`, or an ioredis client. A client must be made with `maxRetriesPerRequest: null`, and
   * stays yours to close.
   *
   * The ioredis settings `commandTimeout`, `socketTimeout`, `replyMapping` and `stringNumbers` are
   * overridden, because BullMQ needs blocking reads and replies of the usual shape. If your client
   * has other values for them, a copy of the client is used, and closed at the end.
   */
  connection: string | object;
  /** The name of the queue, without a colon. Every node of a queue must list the same modules. */
  queue: string;
  /** What `taskModule()` made, each under a name that is the same on every machine. */
  modules: Readonly<Record<string, object>>;
  /**
   * The start of every Redis key. Defaults to BullMQ's, `"bull"`. A Redis Cluster needs a hash tag
   * here, as in `"{jobs}"`. Use this in place of ioredis's `keyPrefix`, which is refused.
   */
  prefix?: string | undefined;
  /**
   * How long Redis may stay silent before the start fails, or before a close gives up. Between the
   * start and the close, such a silence makes the sockets reconnect, and the outage is waited out.
   * Defaults to 5 seconds.
   */
  connectTimeout?: Duration | undefined;
  /**
   * Told of outages, and of each failure that would otherwise reach no one. Defaults to
   * `console.error`.
   */
  onError?: ((error: unknown, future?: Future<unknown>) => void) | undefined;
}

/** {@linkcode ClusterOptions}, checked. */
export interface Cluster {
  readonly bullmq: Library;
  readonly connection: object;
  readonly queue: string;
  readonly modules: ReadonlyMap<string, ModuleOrigin & { module: object }>;
  readonly prefix: string | undefined;
  readonly connectTimeout: number;
}

/** What is read of an ioredis client's settings. */
interface ClientOptions {
  readonly keyPrefix?: unknown;
  readonly maxRetriesPerRequest?: unknown;
  /** A client of a Redis Cluster has its nodes' settings here. */
  readonly redisOptions?: ClientOptions;
}

const OPTIONS = [
  "bullmq",
  "connection",
  "queue",
  "modules",
  "prefix",
  "connectTimeout",
  "onError",
  ...OBSERVE_OPTIONS,
];
const DEFAULT_CONNECT_TIMEOUT_MS = 5000;
/**
 * BullMQ's scripts print times as text, and a much longer time would be printed with an exponent.
 */
const MAX_STORED_DAYS = 36_500;
const DAY_MS = 86_400_000;

/** Checks the common options. `others` are the further keys allowed. */
export function toCluster(
  action: string,
  options: ClusterOptions,
  others: readonly string[],
): Cluster {
  if (typeof options !== "object" || !options || Array.isArray(options)) {
    const requirement =
      "options must be an object with bullmq, connection, queue and modules";
    throw wrongSecret(action, requirement, options);
  }
  checkOptions(action, options, [...OPTIONS, ...others]);
  const { queue, prefix, connectTimeout = DEFAULT_CONNECT_TIMEOUT_MS } =
    options;
  checkType(action, "queue", queue, "string");
  if (queue === "" || queue.includes(":")) {
    throw wrongValue(action, "queue must be a name without a colon", queue);
  }
  checkOptional(action, "prefix", prefix, "string");
  checkOptional(action, "onError", options.onError, "function");
  checkObserveOptions(action, options);
  return {
    bullmq: toLibrary(action, options.bullmq),
    connection: toConnection(action, options.connection),
    queue,
    modules: toModules(action, options.modules),
    prefix,
    connectTimeout: toPositiveMillis(action, "connectTimeout", connectTimeout),
  };
}

/** Rounds a length of time up to the whole milliseconds that BullMQ stores. */
export function toStoredMillis(
  action: string,
  name: string,
  ms: number,
): number {
  if (ms <= MAX_STORED_DAYS * DAY_MS) return Math.max(0, Math.ceil(ms));
  const requirement = `${name} must be at most ${MAX_STORED_DAYS} days`;
  throw wrongValue(action, requirement, ms);
}

function toLibrary(action: string, bullmq: unknown): Library {
  const { Queue, QueueEvents, Worker } = Object(bullmq);
  const fits = [Queue, QueueEvents, Worker]
    .every((Class) => typeof Class?.prototype?.getBackend === "function");
  if (!fits) {
    const requirement =
      'bullmq must be BullMQ 6, as import * as bullmq from "npm:bullmq@6" gives';
    throw wrongSecret(action, requirement, bullmq);
  }
  checkMembers(action, "Worker", Worker.prototype);
  return bullmq as Library;
}

function toConnection(action: string, connection: unknown): object {
  const given = typeof connection === "string" || connection instanceof URL
    ? { url: String(connection) }
    : connection;
  if (typeof given !== "object" || !given || Array.isArray(given)) {
    const requirement =
      "connection must be a URL, options such as { host, port }, or a Redis client";
    throw wrongSecret(action, requirement, connection);
  }
  if ("duplicate" in given) return checkClient(action, given);
  if ("url" in given && given.url !== undefined && !isRedisUrl(given.url)) {
    const requirement =
      "a connection's URL must look like redis://user:password@host:6379, with special characters percent-encoded";
    throw wrongSecret(action, requirement, given.url);
  }
  const { url, keyPrefix } = given as { url?: string; keyPrefix?: unknown };
  const inUrl = url && new URL(url).searchParams.get("keyPrefix");
  refuseKeyPrefix(action, keyPrefix || inUrl);
  return {
    // Commands then wait for Redis to come back, instead of failing.
    maxRetriesPerRequest: null,
    // BullMQ's own pauses start at a second and grow to twenty.
    retryStrategy: (tries: number) => Math.min(100 * tries, 2000),
    // Otherwise closing during an outage holds the program for two seconds more.
    disconnectTimeout: 0,
    ...withRequiredSettings(given),
  };
}

/**
 * Checks the settings of the user's client. BullMQ refuses the same settings, but only once it has
 * opened a connection that it never closes.
 */
function checkClient(action: string, client: object): object {
  const { options } = client as { options?: ClientOptions };
  refuseKeyPrefix(action, options?.keyPrefix);
  const retries = (options?.redisOptions ?? options)?.maxRetriesPerRequest;
  if (!retries) return client;
  const requirement =
    "a Redis client must be made with maxRetriesPerRequest: null";
  throw wrongValue(action, requirement, retries);
}

/**
 * The driver would add a `keyPrefix` to some of a job's keys and not to others, which loses the
 * job.
 */
function refuseKeyPrefix(action: string, keyPrefix: unknown): void {
  if (!keyPrefix) return;
  const requirement =
    "connection must have no keyPrefix (use the prefix option instead)";
  throw wrongValue(action, requirement, keyPrefix);
}

function isRedisUrl(url: unknown): boolean {
  const parsed = typeof url === "string" ? URL.parse(url) : null;
  return /^rediss?:$/.test(parsed?.protocol ?? "") && parsed!.host !== "";
}

function toModules(action: string, modules: unknown): Cluster["modules"] {
  const entries = typeof modules === "object" && !Array.isArray(modules)
    ? Object.entries(modules ?? {})
    : [];
  if (entries.length === 0) {
    const requirement =
      "modules must name at least one task module, as in { images }";
    throw wrongType(action, requirement, modules);
  }
  return new Map(entries.map(([name, module]) => {
    const origin = originOf(module);
    if (origin) return [name, { ...origin, module }];
    const requirement = `modules.${name} must be made by taskModule()`;
    throw wrongType(action, requirement, module);
  }));
}

/** As `wrongType`, for a value that may hold a password. */
function wrongSecret(
  action: string,
  requirement: string,
  value: unknown,
): TypeError {
  if (typeof value !== "string" && (typeof value !== "object" || !value)) {
    return wrongType(action, requirement, value);
  }
  return new TypeError(
    `Cannot ${action}: ${requirement}, received another ${typeof value} (not shown, as it may hold a password)`,
  );
}
