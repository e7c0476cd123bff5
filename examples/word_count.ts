// Counts the words of files on every core, into one map that all threads share.
// A word is a run of letters, and case does not matter.
//
//   deno run --allow-read examples/word_count.ts [file or folder ...]
//
// Without arguments, it reads the source of this package.

import {
  ConcurrentHashMap,
  Executors,
  LongAdder,
  taskModule,
} from "@concurrent/executors";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const words = taskModule<typeof import("./tasks/words.ts")>(
  import.meta.resolve("./tasks/words.ts"),
);

const MAX_DISTINCT_WORDS = 500_000;
const LISTED = 10;

/** Every regular file in `folder` and below, but for links and hidden ones. */
async function* filesIn(folder: string): AsyncGenerator<string> {
  for await (const { name, isFile, isDirectory } of Deno.readDir(folder)) {
    if (name.startsWith(".")) continue;
    if (isFile) yield join(folder, name);
    if (isDirectory) yield* filesIn(join(folder, name));
  }
}

async function* filesAt(paths: string[]): AsyncGenerator<string> {
  for (const path of paths) {
    if ((await Deno.stat(path)).isDirectory) yield* filesIn(path);
    else yield path;
  }
}

async function report(paths: string[]): Promise<void> {
  const counts = new ConcurrentHashMap<string, number>(MAX_DISTINCT_WORDS);
  const total = new LongAdder();
  await using pool = Executors.newFixedThreadPool();
  const { length: files } = await Array.fromAsync(pool.map(
    filesAt(paths),
    (path) => words.countWords(path, counts, total),
    { ordered: false },
  ));

  console.log(`Files: ${files}, words: ${total}, distinct: ${counts.size}`);
  const ranked = [...counts]
    .sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
  for (const [word, count] of ranked.slice(0, LISTED)) {
    console.log(`${String(count).padStart(8)} ${word}`);
  }
}

const source = fileURLToPath(new URL("../src", import.meta.url));
try {
  await report(Deno.args.length > 0 ? Deno.args : [source]);
} catch (error) {
  console.error(`Cannot count words: ${(error as Error).message}`);
  Deno.exit(1);
}
