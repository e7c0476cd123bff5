import { rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { task } from "../../mod.ts";

export const MOD_URL = new URL("../../mod.ts", import.meta.url).href;
export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** A ceiling on waits, so that a hang fails the test. Nothing is timed against it. */
// So that a folder of tests also runs without the `test` task's flags.
if (!globalThis.gc) {
  setFlagsFromString("--expose-gc");
  globalThis.gc = runInNewContext("gc");
}

export const CEILING_MS = 30_000;

export const range = (count) => [...Array(count).keys()];

/** Resolves after a turn of the event loop. */
export function turn() {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Waits until `condition` holds. For states that no promise announces. */
export async function until(condition, describe = () => `${condition}`) {
  const deadline = performance.now() + CEILING_MS;
  for (let tries = 0; !await condition(); tries++) {
    if (performance.now() > deadline) {
      throw new Error(`Gave up waiting for ${describe()}`);
    }
    if (tries < 20) await turn();
    else await new Promise((resolve) => setTimeout(resolve, 1));
  }
}

/** What a future, promise or function fails with. Throws if it succeeds. */
export async function failure(subject) {
  let value;
  try {
    value = await (typeof subject === "function" ? subject() : subject);
  } catch (error) {
    return error;
  }
  throw new Error(`Expected a failure, got ${Deno.inspect(value)}`);
}

/** An `onError` that keeps what it is told. */
export function errorLog() {
  const errors = [];
  const futures = [];
  const onError = (error, future) => {
    errors.push(error);
    futures.push(future);
  };
  return { errors, futures, onError };
}

const [STARTS, VERDICT, RUNNING] = [0, 1, 2];

/**
 * A task that runs until the test lets it end, or it is interrupted. It works
 * through shared memory, so on workers and virtual threads.
 */
export class Gate {
  #words = new Int32Array(new SharedArrayBuffer(12));

  constructor(result = "opened") {
    this.task = task(
      async (words, result, { signal }) => {
        const [STARTS, VERDICT, RUNNING] = [0, 1, 2];
        Atomics.store(words, RUNNING, 1);
        Atomics.add(words, STARTS, 1);
        try {
          // Not `sleep`, which on a virtual thread follows the pool's clock.
          while (Atomics.load(words, VERDICT) === 0) {
            await new Promise((resolve) => setTimeout(resolve, 1));
            signal.throwIfAborted();
          }
          if (Atomics.load(words, VERDICT) === 2) {
            throw new Error("gate failed");
          }
          return result;
        } finally {
          Atomics.store(words, RUNNING, 0);
        }
      },
      this.#words,
      result,
    );
  }

  get starts() {
    return Atomics.load(this.#words, STARTS);
  }

  get isRunning() {
    return Atomics.load(this.#words, RUNNING) === 1;
  }

  started() {
    return until(() => this.starts > 0);
  }

  open() {
    Atomics.store(this.#words, VERDICT, 1);
  }

  fail() {
    Atomics.store(this.#words, VERDICT, 2);
  }
}

/** A temporary folder with these files, which is removed with its scope. */
export async function folder(files = {}) {
  const path = await Deno.realPath(await Deno.makeTempDir());
  for (const [name, text] of Object.entries(files)) {
    await Deno.mkdir(dirname(join(path, name)), { recursive: true });
    await Deno.writeTextFile(join(path, name), text);
  }
  // Windows lets go of a process's files only a moment after that has exited.
  const remove = () => rm(path, { recursive: true, maxRetries: 10 });
  return { path, [Symbol.asyncDispose]: remove };
}

/** Starts a program, which is killed at the ceiling. */
export function start(args, options, program = Deno.execPath()) {
  const { ceilingMs = CEILING_MS } = options;
  const child = new Deno.Command(program, {
    args,
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
    ...options,
    env: { NO_COLOR: "1", ...options.env },
  }).spawn();
  const timer = setTimeout(() => child.kill("SIGKILL"), ceilingMs);
  child.status.then(() => clearTimeout(timer));
  return child;
}

/** How a started program ends, and what it has printed. */
export async function resultOf(child) {
  const { code, stdout, stderr } = await child.output();
  const text = (bytes) => new TextDecoder().decode(bytes).trim();
  return { code, stdout: text(stdout), stderr: text(stderr) };
}

/**
 * Runs a program in a process of its own, with the package's exports as `lib`.
 * `files` are written beside it.
 */
export async function runProgram(
  source,
  { flags = ["-A"], files = {}, ...options } = {},
) {
  const main = `import * as lib from ${JSON.stringify(MOD_URL)};\n${source}`;
  await using dir = await folder({ ...files, "main.js": main });
  const args = ["run", "--no-prompt", ...flags, "main.js"];
  return await resultOf(start(args, { cwd: dir.path, ...options }));
}
