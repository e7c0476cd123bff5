import { existsSync } from "node:fs";
import { Executors, task } from "../../mod.ts";
import { errorLog, until } from "./helpers.ts";
import { kindsWith } from "./supported.ts";

/** Every kind of thread, as a function from options to a factory. */
export const KINDS = {
  "Web Worker": (options) => Executors.defaultThreadFactory(options),
  "node worker": (options) =>
    Executors.defaultThreadFactory({ memoryLimitMb: 512, ...options }),
  virtual: (options) => Executors.virtualThreadFactory(options),
  subprocess: (options) => Executors.processThreadFactory(options),
  carriers: (options) =>
    Executors.virtualThreadFactory({ carriers: 2, ...options }),
};

export const ALL = Object.keys(KINDS);
export const WORKERS = ["Web Worker", "node worker"];
/** The kinds whose tasks run in another realm than the caller. */
export const REMOTE = ALL.filter((kind) => kind !== "virtual");
/** The kinds that can be passed shared memory. */
export const SHARING = kindsWith("Shared memory and locks");

/**
 * Defines a test for each of `kinds`. Its body gets `newPool(threads, factory
 * options, pool options)`, whose pools are closed for it, and their `errors`.
 */
export function testOn(kinds, name, body) {
  for (const kind of kinds) {
    Deno.test(`${name} (${kind})`, async () => {
      const { errors, futures, onError } = errorLog();
      const pools = [];
      const newPool = (threads = 1, factoryOptions = {}, options = {}) => {
        const threadFactory = KINDS[kind](factoryOptions);
        const all = { threadFactory, onError, ...options };
        pools.push(Executors.newFixedThreadPool(threads, all));
        return pools.at(-1);
      };
      try {
        const factory = KINDS[kind];
        await body({ kind, factory, newPool, errors, futures });
      } finally {
        for (const pool of pools) pool.shutdownNow();
        await Promise.all(pools.map((pool) => pool.close()));
      }
    });
  }
}

let gateDir;
let gateCount = 0;

/** A `Gate` that works through files, and so in a subprocess too. */
export class FileGate {
  constructor(result = "opened") {
    if (!gateDir) {
      gateDir = Deno.makeTempDirSync();
      addEventListener(
        "unload",
        () => Deno.removeSync(gateDir, { recursive: true }),
      );
    }
    this.path = `${gateDir}/${gateCount++}`;
    this.task = task(
      async (path, result, { signal }) => {
        const isOpen = () =>
          Deno.stat(`${path}.open`).then(() => true, () => false);
        Deno.writeTextFileSync(`${path}.started`, "");
        try {
          while (!await isOpen()) {
            await new Promise((resolve) => setTimeout(resolve, 2));
            signal.throwIfAborted();
          }
          return result;
        } catch (error) {
          Deno.writeTextFileSync(`${path}.interrupted`, "");
          throw error;
        }
      },
      this.path,
      result,
    );
  }

  get hasStarted() {
    return existsSync(`${this.path}.started`);
  }

  get wasInterrupted() {
    return existsSync(`${this.path}.interrupted`);
  }

  started() {
    return until(() => this.hasStarted);
  }

  interrupted() {
    return until(() => this.wasInterrupted);
  }

  open() {
    Deno.writeTextFileSync(`${this.path}.open`, "");
  }
}

/** Submits a task that calls `report`, and resolves to `{ future }` once it has. */
export function submitAndStart(pool, task, options) {
  return new Promise((resolve) => {
    const onProgress = () => resolve({ future });
    const future = pool.submit(task, { ...options, onProgress });
  });
}
