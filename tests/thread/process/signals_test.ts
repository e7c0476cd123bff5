import assert from "node:assert/strict";
import { folder, start } from "../../support/helpers.ts";
import { systemHas } from "../../support/supported.ts";
import { newPool, PRELUDE, printed } from "./support.ts";

const hasSignals = systemHas("Signals");

Deno.test("a subprocess outlasts the signals that every process of a service gets, where there are signals", async () => {
  await using pool = newPool({}, { onError() {} });
  const pid = await pool.submit(() => Deno.pid);
  const signals = hasSignals ? ["SIGTERM", "SIGINT", "SIGHUP"] : ["SIGTERM"];
  for (const signal of signals) Deno.kill(pid, signal);
  assert.equal(await pool.submit(() => Deno.pid) === pid, hasSignals);
});

Deno.test("SIGTERM to a subprocess that is still starting fails no task, where there are signals", async () => {
  const source = `
    const { ChildProcess } = await import("node:child_process");
    const { spawn } = ChildProcess.prototype;
    let starts = 0;
    ChildProcess.prototype.spawn = function (options) {
      spawn.call(this, options);
      if (++starts === 1) Deno.kill(this.pid, "SIGTERM");
    };
    await using pool = newPool();
    print([await pool.submit(() => "ran").catch(({ name }) => name), starts]);`;
  const expected = hasSignals ? ["ran", 2] : ["ThreadDeathError", 1];
  assert.deepEqual(await printed(source), expected);
});

Deno.test("a spinning subprocess ends with a program that SIGTERM ends", async () => {
  await using dir = await folder({
    "main.js": `${PRELUDE}
      const onProgress = (pid) => [pid, Deno.pid].forEach((id) => Deno.kill(id, "SIGTERM"));
      newPool({ permissions: "none" }).execute(({ report }) => {
        report(Deno.pid);
        for (const end = Date.now() + 20_000; Date.now() < end;);
        console.log("survived");
      }, { onProgress });`,
  });
  // The output ends only when the subprocess, which shares it, is gone too.
  const child = start(["run", "-A", "main.js"], { cwd: dir.path });
  const { signal, stdout } = await child.output();
  assert.deepEqual([signal, stdout.length], [hasSignals ? "SIGTERM" : null, 0]);
});
