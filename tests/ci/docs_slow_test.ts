// Tests the checker of the manual. CI runs it on the real pages.

import assert from "node:assert/strict";
import { ROOT } from "../support/helpers.ts";

const block = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n`;

/** Checks `page.md` among `files`, and gives the lines of the page that failed. */
async function check(files) {
  const folder = await Deno.makeTempDir();
  try {
    for (const [name, text] of Object.entries(files)) {
      await Deno.writeTextFile(`${folder}/${name}`, text);
    }
    const { code, stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", `${ROOT}.ci/docs.ts`, "page.md"],
      cwd: folder,
    }).output();
    const left = [...Deno.readDirSync(folder)].map(({ name }) => name);
    assert.deepEqual(left.sort(), Object.keys(files).sort());
    const output = new TextDecoder().decode(stdout);
    const failed = [...output.matchAll(/^FAILED page\.md:(\d+)/gm)]
      .map(([, line]) => Number(line)).sort((a, b) => a - b);
    return { code, output, failed };
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

Deno.test("a page passes whose samples and links resolve beside it", async () => {
  const { code, output } = await check({
    "page.md": [
      "[a](other.md#the-submit-call) [b](https://example.com) `[c](code.md)`\n",
      block(
        "ts",
        `import { Executors, taskModule } from "@concurrent/executors";
         import * as math from "./math.ts";
         const tasks = taskModule(import.meta.resolve("./math.ts"), math);
         await using pool = Executors.newFixedThreadPool(1);
         if (await pool.submit(tasks.double(21)) !== 42) Deno.exit(1);`,
      ),
      block("ts no-run", "Deno.exit(1);"),
      block("sh", "[d](not_a_link.md)"),
    ].join(""),
    "other.md": "## The `submit()` call\n",
    "math.ts": "export const double = (n: number) => n * 2;",
  });
  assert.equal(code, 0, output);
  assert.match(output, /3 passed, 0 failed/);
});

Deno.test("each sample that throws, and each broken link, fails at its line", async () => {
  const { code, failed } = await check({
    "page.md": [
      block("ts", "throw new Error();"),
      block("ts", 'Deno.test("fails", () => Promise.reject(new Error()));'),
      block("ts ignore", "1;"),
      block("ts", "1;"),
      block("ts", "throw new Error();").replace(/^(?=.)/gm, "  "),
      "[a](missing.md)\n[b](#missing)\n![c](missing.svg)\n",
    ].join(""),
  });
  assert.deepEqual([code, failed], [1, [1, 4, 7, 13, 16, 17, 18]]);
});

Deno.test("a sample with a type error fails, even one that is not run", async () => {
  const wrong = 'const n: number = "one";';
  const { code, failed } = await check({
    "page.md": block("ts", wrong) + block("ts no-run", wrong),
  });
  assert.deepEqual([code, failed], [1, [1, 4]]);
});
