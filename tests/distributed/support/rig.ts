import * as bullmq from "bullmq";
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { Executors, serveTasks, taskModule } from "../../../mod.ts";
import { CEILING_MS, errorLog, until } from "../../support/helpers.ts";
import { kill, newFolder, RedisServer } from "./redis.ts";
import * as taskExports from "./tasks.ts";

export const TASKS_URL = import.meta.resolve("./tasks.ts");
export const tasks = taskModule(TASKS_URL, taskExports);
export const QUEUE = "work";

const NODE_COMMAND = [
  process.execPath,
  ...process.versions.deno ? ["run", "-A"] : [],
  fileURLToPath(import.meta.resolve("./node_main.ts")),
];

/** A file that tasks write their doings to. */
class Journal {
  constructor(file) {
    this.file = file;
    writeFileSync(file, "");
  }

  get lines() {
    return readFileSync(this.file, "utf8").split("\n")
      .filter((line) => line && line !== "open");
  }

  has(line, times = 1) {
    const count = () => this.lines.filter((other) => other === line).length;
    return until(() => count() >= times, () => `${line} in [${this.lines}]`);
  }

  open() {
    taskExports.note(this.file, "open");
  }
}

/** Takes out what `onError` has been told, which must all match `expected`. */
export function takeErrors(rig, expected) {
  for (const { message } of rig.log.errors.splice(0)) {
    assert.match(message, expected);
  }
}

/** One test's Redis, and all that the test starts around it. */
class Rig {
  log = errorLog();
  #journals = [];

  constructor(redis, stack) {
    this.redis = redis;
    this.stack = stack;
  }

  get options() {
    const { redis: { connection }, log: { onError } } = this;
    return { bullmq, connection, queue: QUEUE, modules: { tasks }, onError };
  }

  client(options = {}) {
    const client = Executors.newDistributedExecutor({
      ...this.options,
      ...options,
    });
    this.stack.defer(() => (client.shutdownNow(), client.close()));
    return client;
  }

  /** A pool on this event loop, which is quick to start. */
  pool(threads = 1) {
    const threadFactory = Executors.virtualThreadFactory();
    return this.stack.use(
      Executors.newFixedThreadPool(threads, { threadFactory }),
    );
  }

  node(options = {}) {
    const executor = "executor" in options ? undefined : this.pool();
    return this.stack.use(
      serveTasks({ ...this.options, executor, ...options }),
    );
  }

  /** A node in a process of its own, once it is ready. `command` runs `node_main.ts`. */
  async spawnNode(options = {}, command = NODE_COMMAND) {
    const { connection, queue } = this.options;
    const settings = JSON.stringify({ connection, queue, ...options });
    const child = spawn(command[0], [...command.slice(1), settings], {
      stdio: ["pipe", "pipe", "inherit"],
    });
    const status = once(child, "close").then(([code, signal]) => ({
      code,
      signal,
    }));
    const stop = () => void child.stdin.on("error", () => {}).end();
    this.stack.defer(() => kill(child).then(stop).then(() => status));
    const isReady = once(child.stdout, "data").then(() => true);
    if (await Promise.race([isReady, status]) !== true) {
      throw new Error("The node ended before it was ready");
    }
    return {
      pid: child.pid,
      status,
      stop,
      kill: () => kill(child),
      signal: (name) => process.kill(child.pid, name),
    };
  }

  /** BullMQ's own view of the queue. */
  queue() {
    const queue = new bullmq.Queue(QUEUE, {
      connection: this.redis.connection,
    });
    this.stack.defer(() => queue.close());
    return queue;
  }

  journal() {
    const journal = new Journal(join(newFolder(), "journal"));
    this.#journals.push(journal);
    return journal;
  }

  /** The keys in Redis that belong to jobs. */
  async jobKeys() {
    const keys = await this.redis.call("KEYS", "*");
    return keys.filter((key) => /:[0-9a-f]{20}-\d+/.test(key));
  }

  stored(count) {
    return until(async () => (await this.jobKeys()).length === count);
  }

  async [Symbol.asyncDispose]() {
    for (const journal of this.#journals) journal.open();
    await this.stack.disposeAsync();
    for (const { file } of this.#journals) {
      rmSync(dirname(file), { recursive: true });
    }
  }
}

/**
 * A test with a Redis of its own. It fails if anything leaks, or if `onError`
 * is told of something that the test does not take out of `rig.log.errors`.
 */
export function test(name, body, redisFlags = []) {
  const checks = { sanitizeResources: true, sanitizeOps: true };
  // Later than `until` gives up, which says what it waited for and cleans up.
  // A test that Deno times out runs on, and its leaks fail the next ones.
  Deno.test(name, { ...checks, timeout: 4 * CEILING_MS }, async () => {
    await using redis = await RedisServer.start(...redisFlags);
    const rig = new Rig(redis, new AsyncDisposableStack());
    {
      await using _ = rig;
      await body(rig);
    }
    assert.deepEqual(rig.log.errors, []);
  });
}
