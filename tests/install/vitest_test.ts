// A user's tests under the real Vitest, on Node.js.

import assert from "node:assert/strict";
import { join } from "node:path";
import { installTarball, NAME, run } from "./support.ts";

const TOOLS = [
  "vitest@4.0.16",
  "@vitest/coverage-istanbul@4.0.16",
  "jsdom@26.1.0",
  "happy-dom@20.0.11",
];

const version = (folder, number) => ({
  [`${folder}/node_modules/dep/index.js`]: `exports.version = ${number};`,
  [`${folder}/node_modules/dep/package.json`]: '{ "main": "index.js" }',
});

const FILES = {
  "package.json": "{}",
  ...version("app", 1),
  ...version("app/src", 2),
  "app/src/add.js": "export const add = (a, b) => a + b;",
  "app/src/work.js": `
    import { task } from "${NAME}";
    export const sign = (pool, n) =>
      pool.submit(task((n, zero = 0) => n > 0 && n !== zero ? "plus" : "minus", n));
    export const version = (pool) =>
      pool.submit(async () => (await import("dep")).version);`,
  "app/work.test.js": `
    import { afterAll, expect, test, vi } from "vitest";
    import { Executors, taskModule } from "${NAME}";
    import { sign, version } from "./src/work.js";
    const pool = Executors.newFixedThreadPool(1);
    afterAll(() => pool.close());
    test("branches", async () => expect(await sign(pool, 1)).toBe("plus"));
    test("imports", async () => expect(await version(pool)).toBe(2));
    test("fake timers", async () => {
      vi.useFakeTimers();
      const scheduler = Executors.newScheduledThreadPool(1, { clock: { now: () => Date.now() } });
      const job = scheduler.scheduleWithFixedDelay(() => {}, 1000, 1000);
      for (let run = 1; run <= 5; run++) {
        await vi.advanceTimersByTimeAsync(1000);
        await vi.waitUntil(() => job.runCount === run, { interval: 1, timeout: 20_000 });
      }
      await scheduler.close();
      vi.useRealTimers();
    }, 30_000);
    test("spies", async () => {
      const api = pool.bind(taskModule(import.meta.dirname + "/src/add.js"));
      const spy = vi.spyOn(api, "add");
      expect(await api.add(1, 2)).toBe(3);
      expect(spy).toHaveBeenCalledWith(1, 2);
      expect({ api }).toEqual({ api });
    });`,
};

Deno.test("under Vitest", async (t) => {
  await using root = await installTarball(FILES);
  const app = join(root.path, "app");
  await run(
    "npm",
    ["install", "--no-audit", "--prefer-offline", ...TOOLS],
    root.path,
  );
  const vitest = [
    "-y",
    "node@24.21.0",
    "../node_modules/vitest/vitest.mjs",
    "run",
  ];
  const modes = {
    "without coverage": [],
    "with Istanbul": ["--coverage", "--coverage.provider=istanbul"],
    "with jsdom": ["--environment=jsdom"],
    "with happy-dom": ["--environment=happy-dom"],
  };
  for (const [name, flags] of Object.entries(modes)) {
    await t.step(name, async () => {
      const { stdout } = await run("npx", [...vitest, ...flags], app);
      assert.match(stdout, /4 passed/);
      assert.equal(stdout.includes("work.js"), flags.includes("--coverage"));
    });
  }
});
