// Checks the manual: each TypeScript sample is type-checked and run, and each
// relative link must lead somewhere.
//
//   deno run -A .ci/docs.ts [--std] [page.md ...]
//
// Without pages, it checks README.md and docs/*.md. A block fenced as
// `ts no-run` is only type-checked. One that imports `@std/` needs JSR, and is
// skipped without `--std`.

import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const WITH_STD = Deno.args.includes("--std");
/** The lock file is frozen, and has nothing from JSR. */
const CONFIG = [
  `--config=${join(ROOT, "tests/deno.json")}`,
  ...WITH_STD ? ["--no-lock"] : [],
];
const LIMIT_SECONDS = 60;

interface Sample {
  /** Such as `docs/tasks.md:12`. */
  readonly place: string;
  /** Beside the page, so that relative paths mean what they do to a reader. */
  readonly file: string;
  /** Padded, so that its line numbers are the page's. */
  readonly source: string;
  readonly flags: readonly string[];
}

const tally = { passed: 0, failed: 0, skipped: 0 };

function record(what: string, problem: string | undefined): void {
  tally[problem === undefined ? "passed" : "failed"]++;
  if (problem !== undefined) console.log(`FAILED ${what}\n${problem}\n`);
}

/** A page's samples, and its lines with every fenced block blanked. */
function parse(page: string): { samples: Sample[]; prose: string[] } {
  const prose = Deno.readTextFileSync(page).split(/\r?\n/);
  const samples: Sample[] = [];
  for (let start = 0; start < prose.length; start++) {
    const opening = prose[start]!.match(/^([\s>]*)(`{3,}|~{3,})([^`]*)$/);
    if (!opening) continue;
    const [, indent = "", fence = "", info = ""] = opening;
    const closing = new RegExp(`^[\\s>]*${fence}+\\s*$`);
    const found = prose.findIndex((line, i) => i > start && closing.test(line));
    const end = found < 0 ? prose.length : found;
    const code = prose.slice(start + 1, end)
      .map((line) => line.startsWith(indent) ? line.slice(indent.length) : "");
    const [language, ...flags] = info.trim().split(/\s+/);
    if (language === "ts" || language === "typescript") {
      const name = `_sample.${Deno.pid}.${basename(page)}.${start + 1}.ts`;
      samples.push({
        place: `${relative(".", page)}:${start + 1}`,
        file: join(dirname(page), name),
        source: "\n".repeat(start + 1) + code.join("\n"),
        flags,
      });
    }
    prose.fill("", start, end + 1);
  }
  return { samples, prose };
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page: string): string[] {
  const slugs = parse(page).prose
    .filter((line) => /^#{1,6} /.test(line))
    .map((line) =>
      line.replace(/^#+ +|\]\(.*?\)/g, "").trim().toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-")
    );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((s) => s === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

function linkProblem(page: string, link: string): string | undefined {
  const url = new URL(link, pathToFileURL(page));
  const target = fileURLToPath(url);
  if (!existsSync(target)) return `There is no ${relative(".", target)}`;
  const anchor = decodeURIComponent(url.hash.slice(1));
  if (!anchor || !target.endsWith(".md")) return undefined;
  const anchors = anchorsOf(target);
  if (anchors.includes(anchor)) return undefined;
  return `There is no heading #${anchor}, only ${anchors.join(", ")}`;
}

function checkLinks(page: string, prose: readonly string[]): void {
  // Inline links and images, reference definitions, and HTML attributes.
  const pattern = /(?:\]\(|^\[[^^\]]+\]: +|\b(?:src|href)=")<?([^\s)">]+)/g;
  prose.forEach((line, index) => {
    for (const [, link] of line.replace(/(`+).*?\1/g, "").matchAll(pattern)) {
      if (URL.canParse(link!)) continue;
      const place = `${relative(".", page)}:${index + 1}`;
      record(`${place} (link to ${link})`, linkProblem(page, link!));
    }
  });
}

/** Runs Deno, and gives its output if it fails. */
async function deno(...args: string[]): Promise<string | undefined> {
  const child = new Deno.Command(Deno.execPath(), {
    args,
    cwd: ROOT,
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  let note = "";
  const timer = setTimeout(() => {
    note = `It did not end within ${LIMIT_SECONDS} seconds.`;
    child.kill("SIGKILL");
  }, LIMIT_SECONDS * 1000);
  const { success, stdout, stderr } = await child.output();
  clearTimeout(timer);
  const decoder = new TextDecoder();
  const output = decoder.decode(stdout) + decoder.decode(stderr) + note;
  return success ? undefined : output.trim();
}

function run({ file, source }: Sample): Promise<string | undefined> {
  const isTest = /\bDeno\.test\b|@std\/testing\/bdd/.test(source);
  const flags = ["-A", "--no-check", "--unstable-worker-options", ...CONFIG];
  return deno(isTest ? "test" : "run", ...flags, file);
}

async function checkSamples(samples: readonly Sample[]): Promise<void> {
  const check = (...files: string[]) =>
    deno("check", "-q", ...CONFIG, ...files);
  // One check for all is far quicker. Only a failure needs them told apart.
  const typeErrors = await check(...samples.map(({ file }) => file));
  const verify = async (sample: Sample) => {
    const unknown = sample.flags.find((flag) => flag !== "no-run");
    if (unknown) return `A sample can be marked "no-run", but not "${unknown}"`;
    const typeError = typeErrors && await check(sample.file);
    if (typeError || sample.flags.includes("no-run")) return typeError;
    return await run(sample);
  };
  const failedBefore = tally.failed;
  const queue = samples.values();
  const work = async () => {
    for (const sample of queue) record(sample.place, await verify(sample));
  };
  await Promise.all([work(), work()]);
  if (typeErrors && tally.failed === failedBefore) record("types", typeErrors);
}

function defaultPages(): string[] {
  const docs = readdirSync(join(ROOT, "docs")).sort()
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(ROOT, "docs", name));
  return [join(ROOT, "README.md"), ...docs];
}

const named = Deno.args.filter((arg) => arg !== "--std");
const samples: Sample[] = [];
for (
  const page of named.length ? named.map((p) => resolve(p)) : defaultPages()
) {
  if (!existsSync(page)) {
    record(relative(".", page), "There is no such page");
    continue;
  }
  const parsed = parse(page);
  checkLinks(page, parsed.prose);
  for (const sample of parsed.samples) {
    if (WITH_STD || !sample.source.includes('"@std/')) {
      samples.push(sample);
    } else {
      tally.skipped++;
      console.log(`Skipped ${sample.place}, which needs --std and JSR`);
    }
  }
}

addEventListener("unload", () => {
  for (const { file } of samples) if (existsSync(file)) Deno.removeSync(file);
});
Deno.addSignalListener("SIGINT", () => Deno.exit(130));
for (const { file, source } of samples) Deno.writeTextFileSync(file, source);
if (samples.length > 0) await checkSamples(samples);

const { passed, failed, skipped } = tally;
console.log(
  `Samples and links: ${passed} passed, ${failed} failed, ${skipped} skipped`,
);
Deno.exit(failed > 0 ? 1 : 0);
