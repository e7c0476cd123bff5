import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { folder as folderWith, ROOT } from "../support/helpers.ts";
import { runExample } from "./support.ts";

async function run(example, args, flags) {
  const { code, stdout, stderr } = await runExample(example, args, flags);
  return { code, lines: stdout.trim().split(/\n */), stderr: stderr.trim() };
}

Deno.test("the pipeline takes each range once, and finds the longest chain", async () => {
  for (
    const [args, ranges, longest] of [
      [[], 100, "below 1000000: 524 steps, from 837799"],
      // 18 and 19 tie.
      [["20"], 1, "below 20: 20 steps, from 18"],
      [["2"], 1, "below 2: 0 steps, from 1"],
    ]
  ) {
    const { code, lines, stderr } = await run("pipeline", args);
    assert.deepEqual([code, stderr], [0, ""]);
    const taken = lines[0].match(/\d+/g).map(Number);
    assert.equal(taken.reduce((a, b) => a + b), ranges);
    assert.equal(lines[1], `Longest chain ${longest}`);
  }
});

Deno.test("the pipeline refuses a limit that is no whole number in range", async () => {
  for (const args of [["many"], ["1"], ["2.5"], ["1e9"], ["5", "6"]]) {
    const { code, stderr } = await run("pipeline", args);
    assert.equal(code, 2);
    assert(stderr.includes(`received "${args.join(" ")}"`), stderr);
  }
});

Deno.test("the word count adds up files, also where a chunk ends inside a word", async () => {
  await using folder = await folderWith({
    "a.txt": "To be, or not to BE",
    "empty.txt": "",
    ".hidden": "unseen",
    "inner/big.txt": "Größe 日本語, ".repeat(50_000),
    "inner/data.txt": `${"z".repeat(200_000)} be ${"語".repeat(40)}`,
  });
  await Deno.symlink(folder.path, `${folder.path}/loop`);
  const { code, lines, stderr } = await run("word_count", [folder.path]);
  assert.equal(code, 0, stderr);
  assert.deepEqual(lines, [
    "Files: 4, words: 100008, distinct: 7",
    "50000 größe",
    "50000 日本語",
    "3 be",
    "2 to",
    "1 not",
    "1 or",
    `1 ${"語".repeat(40)}`,
  ]);
});

Deno.test("the word count of this package's source matches a count on one thread", async () => {
  const words = readdirSync(`${ROOT}src`, { recursive: true })
    .map((name) => `${ROOT}src/${name}`)
    .filter((path) => Deno.statSync(path).isFile)
    .flatMap((path) =>
      Deno.readTextFileSync(path).toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? []
    )
    .filter((word) => word.length <= 40);
  const { lines } = await run("word_count", []);
  const totals = `words: ${words.length}, distinct: ${new Set(words).size}`;
  assert(lines[0].endsWith(totals), `${lines[0]}, expected ${totals}`);
  assert.equal(lines.length, 11);
  for (const [count, word] of lines.slice(1).map((line) => line.split(" "))) {
    assert.equal(Number(count), words.filter((w) => w === word).length);
  }
});

Deno.test("the word count names a file that is missing or unreadable, and prints no count", async () => {
  await using folder = await folderWith({ "a.txt": "a", "secret.txt": "b" });
  for (
    const [args, flags, name] of [
      [["mod.ts", "no/such.txt"], [], "no/such.txt"],
      [[folder.path], [`--deny-read=${folder.path}/secret.txt`], "secret.txt"],
    ]
  ) {
    const { code, lines, stderr } = await run("word_count", args, flags);
    assert.deepEqual([code, lines], [1, [""]]);
    assert(stderr.startsWith("Cannot count words") && stderr.includes(name));
  }
});
