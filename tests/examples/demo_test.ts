import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { folder as tempFolder } from "../support/helpers.ts";
import { runExample } from "./support.ts";

const demo = (args, flags) => runExample("demo", args, flags);

Deno.test("the demo reads this repository, times both runs and interrupts a loop", async () => {
  const { code, stdout, stderr } = await demo([]);
  assert.equal(code, 0, stderr);
  assert.match(stdout, /\d{3,} files in \d+ ms/);
  assert.equal(stdout.match(/283,146 primes in \d+ ms/g).length, 2);
  assert.match(stdout, /Speed-up: \d+\.\d\d times/);
  assert.match(stdout, /it is INTERRUPTED, and throws CancellationError/);
  assert.match(stdout, /free for more work/);
});

Deno.test("the demo hashes what it can read, names what it skips, and writes plain text to a pipe", async () => {
  await using folder = await tempFolder();
  const { path } = folder;
  const content = "abc".repeat(100_000);
  await Deno.mkdir(`${path}/inner`);
  await Deno.mkdir(`${path}/locked`);
  await Deno.writeTextFile(`${path}/inner/big.txt`, content);
  await Deno.writeTextFile(`${path}/empty%s\x1b[2J`, "");
  await Deno.writeTextFile(`${path}/secret.txt`, "hidden");
  await Deno.symlink(path, `${path}/loop`);
  await Deno.symlink(`${path}/nowhere`, `${path}/dangling`);
  const { code, stdout } = await demo([path], [
    `--deny-read=${path}/secret.txt,${path}/locked`,
  ]);
  assert.equal(code, 0);
  const hash = createHash("sha256").update(content).digest("hex").slice(0, 12);
  assert.match(
    stdout,
    new RegExp(`300.0 kB -> +\\d\\.\\d kB  ${hash}  inner/big.txt`),
  );
  assert.match(stdout, /e3b0c44298fc {2}empty%s\?\[2J/);
  assert.match(stdout, / 2 files in/);
  for (const name of ["secret.txt", "locked", "loop", "dangling"]) {
    assert(stdout.includes(`Skipped ${name}: `), stdout);
  }
  assert.doesNotMatch(stdout.replaceAll("\n", ""), /\p{Cc}/u);
});

Deno.test("the demo says that a folder is empty, and carries on", async () => {
  await using folder = await tempFolder();
  const { code, stdout } = await demo([folder.path]);
  assert.equal(code, 0);
  assert.match(stdout, /There are no files to read[^]*Speed-up/);
});

Deno.test("the demo refuses a missing folder, a file and two folders", async () => {
  for (
    const [args, status, message] of [
      [["no/such/folder"], 1, /"no\/such\/folder": it does not exist/],
      [["mod.ts"], 1, /"mod.ts": it is not a folder/],
      [["src", "tests"], 2, /Usage/],
    ]
  ) {
    const { code, stdout, stderr } = await demo(args);
    assert.deepEqual([code, stdout], [status, ""]);
    assert.match(stderr, message);
  }
});
