import assert from "node:assert/strict";
import { folder, start } from "../../support/helpers.ts";
import { outputOf, PRELUDE, printed } from "./support.ts";

const RUN = ["run", "--no-prompt", "-A", "main.js"];

Deno.test("what a task prints appears, and it takes nothing from the program's stdin", async () => {
  await using dir = await folder({
    "main.js": `${PRELUDE}
      await using pool = newPool();
      print(await pool.submit(() => {
        console.log("out");
        console.error("err");
        Deno.stdout.writeSync(new Uint8Array(16));
        return Deno.stdin.read(new Uint8Array(16));
      }));
      print(await new Response(Deno.stdin.readable).text());`,
  });
  const child = start(RUN, { cwd: dir.path, stdin: "piped" });
  await new Response("typed").body.pipeTo(child.stdin);
  assert.deepEqual(await outputOf(child), {
    stdout: `out\n${"\0".repeat(16)}null\n"typed"`,
    stderr: "err",
  });
});

Deno.test("spinning subprocesses die with a parent that gets SIGKILL", async () => {
  await using dir = await folder({
    "main.js": `${PRELUDE}
      const pool = newPool({ permissions: "none" }, 2);
      let spinning = 0;
      const onProgress = () => ++spinning === 2 && Deno.kill(Deno.pid, "SIGKILL");
      const spin = ({ report }) => {
        report();
        for (const end = Date.now() + 20_000; Date.now() < end;);
        console.log("survived");
      };
      pool.execute(spin, { onProgress });
      pool.execute(spin, { onProgress });`,
  });
  // The output ends only when the subprocesses, which share it, are gone too.
  const { signal, stdout } = await start(RUN, { cwd: dir.path }).output();
  assert.deepEqual([signal, stdout.length], ["SIGKILL", 0]);
});

Deno.test("a daemon lives while it is awaited, and then ends with the program", async () => {
  const source = `
    const pool = newPool({ daemon: true });
    print(await pool.submit(({ sleep }) => sleep(20).then(() => "awaited")));
    pool.execute(() => {
      for (const end = Date.now() + 20_000; Date.now() < end;);
      console.log("survived");
    });`;
  assert.equal(await printed(source), "awaited");
});

Deno.test("running out of heap fails one task, and names the limit", async () => {
  const [error, next] = await printed(`
    await using pool = newPool({ memoryLimitMb: 16 });
    const greedy = pool.submit(() => {
      const all = Array.from({ length: 100 }, () => new Array(100_000).fill(0.5));
      return all.length;
    });
    const next = pool.submit(() => "ran");
    print([await attempt(() => greedy), await next]);`);
  assert.match(error, /^ThreadDeathError.*Raise memoryLimitMb, which is 16/);
  assert.equal(next, "ran");
});

Deno.test("a Deno that cannot start fails the task, and the program ends", async () => {
  const error = await printed(`
    await using pool = newPool({ denoFlags: ["--config=missing.json"] });
    print(await attempt(() => pool.submit(() => 1)));`);
  assert.match(error, /could not start: its process exited with code 1/);
});

Deno.test("a thread's name is only text, and the main module is not run again", async () => {
  const name = `a", '$(b)' %2C\n--allow-all`;
  const source = `
    await using pool = newPool({ name: ${JSON.stringify(name)} });
    print(await pool.submit(({ threadName }) => threadName));`;
  const main = "a b,c#/main.js";
  assert.equal(await printed(source, { main }), `${name}-1`);
});
