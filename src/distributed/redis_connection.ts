import { realClock, startTimer } from "../time/clock.ts";
import {
  type Backend,
  checkMembers,
  type Connected,
  isReadOnly,
  type Queue,
  type RedisClient,
} from "./bullmq.ts";
import type { Cluster } from "./cluster_options.ts";
import { correctedCopy, type OwnClient } from "./driver_settings.ts";
import { interruptChannel } from "./format.ts";
import { addressOf, redact } from "./redact.ts";
import { INTERRUPTS, LAST_EVENT, type Script } from "./scripts.ts";
import { SilenceWatch, TICK_MS } from "./silence_watch.ts";

/** How often a closing connection asks whether Redis is still there. */
const PING_INTERVAL_MS = 250;
const USE_BULLMQ = "use BullMQ";
const SOCKET_END_MS = 2;
const FIRST_RETRY_MS = 20;
const MAX_RETRY_MS = 1000;

/** The connections of one client or node: their start, their errors and their end. */
export class RedisConnection {
  readonly cluster: Cluster;
  readonly silence: SilenceWatch;
  readonly #report: (error: Error) => void;
  readonly #parts: Connected[] = [];
  #queue: Queue | undefined;
  /** Present until the start has succeeded. */
  #failStart: ((error: unknown) => void) | undefined;
  #lastReport: string | undefined;
  #closed = false;
  /** Stands in for a client of the user's that has unfit settings. */
  #ownClient: OwnClient | undefined;
  /** Set until the next tick, so that a burst of refusals reconnects once. */
  #hasReconnected = false;
  /** For each pause under way, the function that ends it early. */
  readonly #pauses = new Set<() => void>();
  /** The full names of the keys of each script that the driver has been given. */
  readonly #scriptKeys = new Map<Script, string[]>();
  /** How many calls of `retry` are under way, and how many of those have met a refusal. */
  #writeCount = 0;
  #refusedCount = 0;

  constructor(cluster: Cluster, report: (error: Error) => void) {
    this.cluster = cluster;
    this.silence = new SilenceWatch(cluster.connectTimeout);
    this.#report = report;
  }

  /** Only once {@linkcode RedisConnection.open} has been called. */
  get queue(): Queue {
    return this.#queue!;
  }

  get closed(): boolean {
    return this.#closed;
  }

  get isWriting(): boolean {
    return this.#writeCount > 0;
  }

  get backend(): Backend {
    return this.queue.getBackend();
  }

  /**
   * Connects the queue, and then whatever `connectMore` adds. The first error
   * or a long silence rejects, and the caller must then close the connection.
   */
  async open(connectMore: (lastEventId: string) => void): Promise<void> {
    const { bullmq, queue, connection, connectTimeout } = this.cluster;
    const failure = new Promise((_, reject) => this.#failStart = reject);
    const connect = async () => {
      this.#ownClient = correctedCopy(connection);
      // Nothing is stored before `LAST_EVENT` has shown that the keys will do.
      this.#queue = this.add((options) =>
        new bullmq.Queue(queue, { ...options, skipMetasUpdate: true })
      );
      checkMembers(USE_BULLMQ, "backend", this.backend);
      await this.#queue.waitUntilReady();
      checkMembers(USE_BULLMQ, "client", await this.backend.client);
      connectMore(await this.run(LAST_EVENT, []) as string);
      await Promise.all(this.#parts.map((part) => part.waitUntilReady()));
    };
    try {
      if (!await within(connectTimeout, Promise.race([connect(), failure]))) {
        throw new Error(`no answer within ${connectTimeout} ms`);
      }
      this.#failStart = undefined;
      this.#watchSockets();
    } catch (error) {
      const reason = explain(redact(connection, error));
      throw new Error(`Cannot connect to ${addressOf(connection)}: ${reason}`);
    }
  }

  /** Makes a BullMQ object from the common options, and looks after it. */
  add<Part extends Connected>(make: (options: object) => Part): Part {
    if (this.#closed) {
      throw new Error("The connection is closed");
    }
    const { prefix } = this.cluster;
    const connection = this.#ownClient ?? this.cluster.connection;
    const part = make({ connection, ...prefix !== undefined && { prefix } });
    this.#parts.push(part);
    // A part that is closing complains of the sockets that it ends itself.
    part.on("error", (error) => part.closing || this.report(error));
    part.getBackend().on("ready", () => this.#lastReport = undefined);
    return part;
  }

  /** Passes on an error of BullMQ's, unless it only repeats the last. */
  report(error: unknown): void {
    if (this.#closed) return;
    if (this.#failStart) return this.#failStart(error);
    // After a failover behind one address, only a new socket reaches the new master.
    if (isReadOnly(error)) this.#reconnect();
    const failure = this.error("Trouble with", error);
    if (failure.message === this.#lastReport) return;
    this.#lastReport = failure.message;
    this.#report(failure);
  }

  /** An error that reads "<lead> Redis at <address>: <reason>". */
  error(lead: string, reason: unknown): Error {
    const { connection } = this.cluster;
    return new Error(
      `${lead} ${addressOf(connection)}: ${redact(connection, reason)}`,
    );
  }

  async run(script: Script, args: readonly unknown[]): Promise<unknown> {
    const { backend, cluster } = this;
    const client = await backend.client;
    let keys = this.#scriptKeys.get(script);
    if (!keys) {
      keys = script.keys.map((key) =>
        key === INTERRUPTS
          ? backend.forQueue(interruptChannel(cluster.queue)).toKey("events")
          : backend.toKey(key)
      );
      client.defineCommand(script.name, {
        numberOfKeys: keys.length,
        lua: script.lua,
      });
      this.#scriptKeys.set(script, keys);
    }
    return client.runCommand(script.name, [
      ...keys,
      backend.toKey(""),
      ...args.map(String),
    ]);
  }

  /**
   * Sends a command until Redis takes it, or gives `undefined` once the
   * connection is closed. Rejects only with an error that `isFinal`.
   */
  async retry<T>(
    send: () => Promise<T>,
    isFinal?: (error: unknown) => boolean,
  ): Promise<T | undefined> {
    let refused = false;
    this.#writeCount++;
    try {
      for (let ms = FIRST_RETRY_MS; !this.#closed; ms *= 2) {
        try {
          return await send();
        } catch (error) {
          if (isFinal?.(error)) throw error;
          if (!refused) {
            refused = true;
            this.#refusedCount++;
            this.report(error);
          }
        }
        await this.pause(Math.min(ms, MAX_RETRY_MS));
      }
    } finally {
      this.#writeCount--;
      if (refused) this.#refusedCount--;
    }
  }

  /** Does `work` now and then every `ms`, until the connection closes. Never rejects. */
  async repeat(ms: number, work: () => Promise<void>): Promise<void> {
    while (!this.#closed) {
      // The pause runs during the work, so that a thread that was frozen in the work repeats it as
      // soon as the thread goes on.
      const pause = this.pause(ms);
      await work().catch((error) => this.report(error));
      await pause;
    }
  }

  /** Waits for `work`. Gives up, with `false`, once Redis stops answering or taking writes. */
  async whileAnswering(work: Promise<unknown>): Promise<boolean> {
    const ping = async () => {
      while (!this.#closed) {
        if (await this.ping() && this.#refusedCount === 0) return;
        await this.pause(PING_INTERVAL_MS);
      }
    };
    const { connectTimeout } = this.cluster;
    while (!await within(PING_INTERVAL_MS, work)) {
      if (!await within(connectTimeout, Promise.race([ping(), work]))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Waits for `ms`, or until the connection closes, because no timer may outlive the connection. If
   * a task made the connection, an interrupt of that task does not end the pause.
   */
  pause(ms: number): Promise<void> {
    return new Promise((resolve) => {
      if (this.#closed) return resolve();
      const end = () => {
        this.#pauses.delete(end);
        stopTimer();
        resolve();
      };
      const stopTimer = startTimer(realClock, ms, end);
      this.#pauses.add(end);
    });
  }

  /** Pings Redis, and acts when it or a blocking read gets no answer. */
  #watchSockets(): void {
    let isWaiting = false;
    let wasSlow = false;
    this.repeat(TICK_MS, async () => {
      this.#hasReconnected = false;
      if (this.silence.tick()) {
        this.report("it has fallen silent, so new connections are being made");
        this.#reconnect();
      }
      // A Cluster's client sends its commands again once it has a new map of the slots. The maps
      // are refreshed once more after the ping has been answered, because each client has a map of
      // its own.
      const isSlow = isWaiting;
      if (isSlow || wasSlow) {
        await this.#withEachClient((client) => client.refreshSlotsCache?.());
      }
      wasSlow = isSlow;
      if (isWaiting || this.#closed) return;
      isWaiting = true;
      this.silence.watch(this.ping()).then(() => isWaiting = false);
    });
  }

  /**
   * Replaces the sockets, after which the driver sends again the commands that have had no answer.
   * A Cluster's client is left alone, as it finds the new master by itself.
   */
  #reconnect(): void {
    if (this.#hasReconnected) return;
    this.#hasReconnected = true;
    this.#withEachClient((client) => {
      const hasSocket = ["connect", "ready"].includes(client.status);
      if (hasSocket && !client.refreshSlotsCache) client.disconnect(true);
    }).catch((error) => this.report(error));
  }

  /** Leaves out the clients that are closing, which must start nothing new. */
  async #withEachClient(use: (client: RedisClient) => void): Promise<void> {
    const used = new Set<RedisClient>();
    for (const part of this.#parts) {
      for (const client of await clientsOf(part)) {
        if (this.#closed || part.closing || used.has(client)) continue;
        used.add(client);
        use(client);
      }
    }
  }

  /** Whether Redis answers without an error. If Redis stays silent, the promise never settles. */
  ping(backend: Backend = this.backend): Promise<boolean> {
    return backend.hasQueueMetaField("version").then(() => true, () => false);
  }

  /** Drops every connection, and with them any command that has no answer yet. */
  async close(): Promise<void> {
    this.#closed = true;
    for (const end of this.#pauses) end();
    if (!this.#failStart) await this.#forbidReconnecting();
    await Promise.allSettled(this.#parts.map((part) => {
      const backend = part.getBackend();
      // A close that has begun cannot be forced, and may be waiting for an answer.
      if (backend.closing && !("duplicate" in this.cluster.connection)) {
        backend.client.then(
          (client) => client.status === "end" || client.disconnect(),
          () => {},
        );
      }
      const dropped = backend.close(true);
      // This stops the part's loops and timers. It is not awaited, because it
      // can wait for ever for a Redis that is gone.
      part.close().catch(() => {});
      return dropped;
    }));
    this.#ownClient?.disconnect();
    await this.#outlastClusterTimers();
    // The driver ends each socket from a timer, which must have fired before `close` resolves.
    await sleep(SOCKET_END_MS);
  }

  /**
   * When a blocking read has timed out, BullMQ waits to reconnect its client. If the
   * client is closed meanwhile, BullMQ connects it again, and nothing would end it.
   */
  async #forbidReconnecting(): Promise<void> {
    if (!this.#queue) return;
    for (const part of this.#parts) {
      const backend = part.getBackend();
      for (const owner of [backend.connection, backend.blockingConnection]) {
        if (!owner || owner.extraOptions?.shared) continue;
        const client = await owner.client.catch(() => {});
        if (client) client.connect = () => Promise.resolve();
      }
    }
  }

  /** A Cluster's client that is disconnected still waits for a map of the slots, or to send a command again. */
  async #outlastClusterTimers(): Promise<void> {
    const { connection, connectTimeout } = this.cluster;
    if (this.#failStart || !("refreshSlotsCache" in connection)) return;
    const clients = (await Promise.all(this.#parts.map(clientsOf))).flat();
    const hasTimer = ({ isRefreshing, delayQueue }: RedisClient) =>
      isRefreshing || Object.values(delayQueue?.timeouts ?? {}).some(Boolean);
    let leftMs = connectTimeout;
    for (; leftMs > 0 && clients.some(hasTimer); leftMs -= FIRST_RETRY_MS) {
      await sleep(FIRST_RETRY_MS);
    }
  }
}

async function clientsOf(part: Connected): Promise<RedisClient[]> {
  const { client, blockingClient } = part.getBackend();
  const results = await Promise.allSettled([client, blockingClient]);
  return results.flatMap((result) =>
    result.status === "fulfilled" && result.value || []
  );
}

function sleep(ms: number): Promise<void> {
  return new Promise((end) => startTimer(realClock, ms, end));
}

/** Adds the remedy to the reason for a failed start. */
function explain(reason: string): string {
  if (reason.includes("--allow-") || reason.includes(USE_BULLMQ)) return reason;
  // BullMQ's own advice is for Node.
  if (reason.includes("'ioredis' package")) {
    return 'BullMQ has no Redis driver. Add import "npm:ioredis" to the program';
  }
  const sentence = reason.replace(/\.$/, "");
  if (/^(CROSSSLOT|MOVED)\b/.test(reason)) {
    return `${sentence}. This is a Redis Cluster, which needs a prefix with a hash tag, as in prefix: "{jobs}", and an ioredis Cluster client as the connection`;
  }
  if (/NOPERM|ACL|can't (run|access)/.test(reason)) {
    return `${sentence}. Give this user the ACL in docs/distributed.md`;
  }
  return `${sentence}. Check that it is running, and check the connection option`;
}

/** Whether `work` resolves within `ms`. Rejects if `work` rejects in that time. */
function within(ms: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const stopTimer = startTimer(realClock, ms, () => resolve(false));
    work.then(() => resolve(true), reject).finally(stopTimer);
  });
}
