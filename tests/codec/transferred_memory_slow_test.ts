// Deno keeps a moved buffer until some thread takes it, out of the collector's
// sight. So each way of not running a task, or not reading it, has to take it.

import assert from "node:assert/strict";
import { runProgram } from "../support/helpers.ts";

const MEGABYTES = 16;
const ROUNDS = 24;

const WAYS = {
  "is cancelled in the queue": `
    const blocker = pool.submit(({ sleep }) => sleep(60_000));
    submit(echo).cancel();
    blocker.cancel();`,
  "is cancelled while it runs": `
    const future = submit((bytes, { report, signal, transfer }) => {
      report();
      while (!signal.aborted);
      transfer(bytes.buffer);
      return bytes;
    }, { onProgress: () => future.cancel() });
    await future.catch(() => {});`,
  "is executed for no result": `
    const bytes = make();
    pool.execute(task(echo, bytes), { transfer: [bytes.buffer] });`,
  "ends its thread": `await submit(() => Deno.exit()).catch(() => {});`,
  "names a module that is missing": `
    const bytes = make();
    const missing = lib.taskModule(import.meta.resolve("./missing.js"));
    await pool.submit(missing.run(bytes), { transfer: [bytes.buffer] }).catch(() => {});`,
  "is in a pool that is shut down": `
    const other = Executors.newFixedThreadPool(1);
    await other.submit(() => {});
    const bytes = make();
    other.submit(task(echo, bytes), { transfer: [bytes.buffer] }).catch(() => {});
    other.shutdownNow();
    await other.awaitTermination();`,
};

for (const [way, body] of Object.entries(WAYS)) {
  Deno.test(`a moved buffer is freed if its task ${way}`, async () => {
    const { stdout, stderr } = await runProgram(
      `const { Executors, task } = lib;
      await using pool = Executors.newFixedThreadPool(1);
      const make = () => new Uint8Array(${MEGABYTES} << 20).fill(1);
      const echo = (bytes, { transfer }) => (transfer(bytes.buffer), bytes);
      const submit = (fn, options, bytes = make()) =>
        pool.submit(task(fn, bytes), { ...options, transfer: [bytes.buffer] });
      const sizes = [];
      for (let round = 0; round < ${ROUNDS}; round++) {
        await (async () => { ${body} })();
        await pool.submit(() => gc());
        gc();
        sizes.push(Deno.memoryUsage().rss / 2 ** 20);
      }
      console.log(Math.min(...sizes.slice(-4)) - sizes[3]);`,
      { flags: ["-A", "--v8-flags=--expose-gc"] },
    );
    assert(parseFloat(stdout) < MEGABYTES * ROUNDS / 2.5, stdout + stderr);
  });
}
