// A tour in three parts: real files, a speed-up, and an interrupt.
//
//   deno run --allow-read examples/demo.ts [folder]

import {
  Executors,
  type ExecutorService,
  taskModule,
} from "@concurrent/executors";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { Digest, Unreadable } from "./tasks/files.ts";

const files = taskModule<typeof import("./tasks/files.ts")>(
  import.meta.resolve("./tasks/files.ts"),
);
const primes = taskModule<typeof import("./tasks/primes.ts")>(
  import.meta.resolve("./tasks/primes.ts"),
);

const USAGE = "Usage: deno run --allow-read examples/demo.ts [folder]";
const TOOL_FOLDERS = [".git", "node_modules"];
const LISTED = 5;

const count = (n: number, noun: string) =>
  `${n.toLocaleString("en-US")} ${noun}${n === 1 ? "" : "s"}`;
const since = (start: number) => performance.now() - start;

function formatSize(bytes: number): string {
  if (bytes < 1e3) return `${bytes} B`;
  if (bytes < 1e6) return `${(bytes / 1e3).toFixed(1)} kB`;
  return `${(bytes / 1e6).toFixed(1)} MB`;
}

/** Prints a line. A file's name may hold control characters, which a terminal would obey. */
function say(line: string): void {
  console.log("%s", line.replace(/\p{Cc}/gu, "?"));
}

/** Rewrites the terminal's last line. A log file gets no progress. */
function showProgress(line: string): void {
  if (!Deno.stdout.isTerminal()) return;
  Deno.stdout.writeSync(new TextEncoder().encode(`\r\x1b[K${line}`));
}

/** Every regular file under `root`. Links are not followed, so none can loop. */
async function listFiles(root: string) {
  const paths: string[] = [];
  const skipped: Unreadable[] = [];
  const folders = [root];
  for (const folder of folders) {
    try {
      for await (const entry of Deno.readDir(folder)) {
        const path = join(folder, entry.name);
        const skip = (reason: string) => skipped.push({ path, reason });
        if (entry.isFile) paths.push(path);
        else if (entry.isSymlink) skip("a link");
        else if (!entry.isDirectory) skip("not a regular file");
        else if (TOOL_FOLDERS.includes(entry.name)) skip("a tool's folder");
        else folders.push(path);
      }
    } catch (error) {
      if (folder === root) throw error;
      skipped.push({ path: folder, reason: (error as Error).message });
    }
  }
  return { paths, skipped };
}

async function digestFiles(): Promise<void> {
  say(`1. Compressing and hashing ${root} on ${count(threads, "thread")}`);
  const start = performance.now();
  const digests: Digest[] = [];
  const skipped = [...listing.skipped];
  const total = listing.paths.length;
  let done = 0;
  const results = pool.map(listing.paths, files.digest, { ordered: false });
  for await (const result of results) {
    if ("reason" in result) skipped.push(result);
    else digests.push(result);
    const bar = "#".repeat(Math.floor(++done / total * 30)).padEnd(30, ".");
    showProgress(`   [${bar}] ${done}/${total}`);
  }
  const elapsed = since(start).toFixed(0);
  showProgress("");

  const sizes = (size: number, gzipSize: number) =>
    `${formatSize(size).padStart(9)} -> ${formatSize(gzipSize).padStart(9)}`;
  const sum = (key: "size" | "gzipSize") =>
    digests.reduce((total, digest) => total + digest[key], 0);
  digests.sort((a, b) => b.size - a.size);
  for (const { path, size, gzipSize, sha256 } of digests.slice(0, LISTED)) {
    const hash = sha256.slice(0, 12);
    say(`   ${sizes(size, gzipSize)}  ${hash}  ${relative(root, path)}`);
  }
  if (digests.length > LISTED) {
    say(`   and ${count(digests.length - LISTED, "smaller file")}`);
  }
  if (digests.length === 0) say("   There are no files to read.");
  else {
    const all = sizes(sum("size"), sum("gzipSize"));
    say(`   ${all}  ${count(digests.length, "file")} in ${elapsed} ms`);
  }
  for (const { path, reason } of skipped.slice(0, LISTED)) {
    say(`   Skipped ${relative(root, path)}: ${reason}`);
  }
  if (skipped.length > LISTED) {
    say(`   Skipped ${skipped.length - LISTED} more`);
  }
}

async function showSpeedup(): Promise<void> {
  const [limit, pieces] = [4_000_000, 200];
  say(`2. Counting the primes below ${limit.toLocaleString("en-US")}`);
  const step = limit / pieces;
  const starts = Array.from({ length: pieces }, (_, index) => index * step);
  const piece = (from: number) => primes.countPrimes(from, from + step);

  const time = async (executor: ExecutorService, width: number) => {
    // Every thread starts and compiles the code before the clock does.
    await executor.invokeAll(starts.slice(0, 10 * width).map(piece));
    const start = performance.now();
    const futures = await executor.invokeAll(starts.map(piece));
    const elapsed = since(start);
    const found = futures.reduce((sum, future) => sum + future.resultNow(), 0);
    const label = count(width, "thread").padEnd(11);
    say(`   ${label}${count(found, "prime")} in ${elapsed.toFixed(0)} ms`);
    return elapsed;
  };
  await using single = Executors.newSingleThreadExecutor();
  const speedup = await time(single, 1) / await time(pool, threads);
  say(`   Speed-up: ${speedup.toFixed(2)} times`);
}

async function interrupt(): Promise<void> {
  say("3. Interrupting a loop that would never end");
  const running = Promise.withResolvers<unknown>();
  const endless = pool.submit(
    ({ signal, report, threadName }) => {
      report(threadName);
      while (!signal.aborted) { /* busy */ }
    },
    { onProgress: running.resolve },
  );
  say(`   It is running on ${await Promise.race([running.promise, endless])}`);

  const start = performance.now();
  endless.cancel();
  const error = await endless.catch((error) => error as Error);
  say(`   After cancel() it is ${endless.state}, and throws ${error?.name}`);
  while (pool.activeCount > 0) await new Promise((wake) => setTimeout(wake));
  say(
    `   Its thread was free for more work after ${since(start).toFixed(1)} ms`,
  );
}

if (Deno.args.length > 1 || ["-h", "--help"].includes(Deno.args[0] ?? "")) {
  console.error(USAGE);
  Deno.exit(Deno.args.length > 1 ? 2 : 0);
}
const root = Deno.args[0] ?? fileURLToPath(new URL("..", import.meta.url));
const listing = await listFiles(root).catch((error) => {
  const reason = error instanceof Deno.errors.NotFound
    ? "it does not exist"
    : error instanceof Deno.errors.NotADirectory
    ? "it is not a folder"
    : error.message;
  console.error(`Cannot read ${JSON.stringify(root)}: ${reason}\n${USAGE}`);
  Deno.exit(1);
});

const threads = navigator.hardwareConcurrency;
await using pool = Executors.newFixedThreadPool(threads);
await digestFiles();
console.log();
await showSpeedup();
console.log();
await interrupt();
