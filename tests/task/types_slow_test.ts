import assert from "node:assert/strict";
import { ROOT } from "../support/helpers.ts";

Deno.test("the compiler infers tasks, and refuses wrong arguments to task and taskModule", async () => {
  const files = ["right_types.ts", "wrong_types.ts"];
  const { stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["check", ...files.map((file) => `tests/fixtures/${file}`)],
    cwd: ROOT,
    env: { NO_COLOR: "1" },
  }).output();
  const output = new TextDecoder().decode(stderr);
  const found = [...output.matchAll(/^ {4}at file:.*\/(\w+\.ts:\d+):\d+$/gm)]
    .map((match) => match[1]);
  const source = await Deno.readTextFile(
    `${ROOT}tests/fixtures/wrong_types.ts`,
  );
  const expected = source.split("\n").flatMap((line, i) =>
    line.endsWith("// wrong") ? [`wrong_types.ts:${i + 1}`] : []
  );
  assert.equal(expected.length, 10);
  assert.deepEqual([...new Set(found)], expected, output);
});
