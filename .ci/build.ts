// Turns src/thread_main.ts into the text that threads run. With --check, it
// only fails if that text is stale.

import * as esbuild from "esbuild";
import { createHash } from "node:crypto";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { minifySync } from "rolldown/utils";
import config from "../deno.json" with { type: "json" };
import { PACKAGE } from "../src/base/copies.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const HEADER =
  "// Generated from ../thread_main.ts by `deno task build`. Do not edit.\n";

/**
 * The parts are written in groups. Each has what its entries import, apart from
 * what is in the groups that are always sent with it.
 */
const GROUPS = {
  core: {
    entries: [
      "thread_main",
      "thread/worker/inside/worker_main",
      "thread/message/inside/message_main",
      "task/current_task",
    ],
    sentWith: [],
  },
  sync: { entries: ["sync/shareables"], sentWith: ["core"] },
  process: {
    entries: ["thread/process/inside/process_main"],
    sentWith: ["core"],
  },
  fork_join: { entries: ["fork_join/thread_main"], sentWith: ["core", "sync"] },
};

/** A thread starts no threads with its own copy of the code, so that copy needs no program. */
const withoutProgram: esbuild.Plugin = {
  name: "without-program",
  setup(build) {
    build.onLoad({ filter: /\.generated\.js$/ }, () => ({
      contents: 'export const PARTS = {}, BUILD_ID = "";',
    }));
  },
};

if (PACKAGE !== `${config.name}@${config.version}`) {
  throw new Error(
    `Cannot build: PACKAGE in src/base/copies.ts must have the version of deno.json, received ${PACKAGE}`,
  );
}

const { outputFiles, metafile } = await esbuild.build({
  absWorkingDir: ROOT,
  entryPoints: ["src/thread_main.ts"],
  outdir: "parts",
  write: false,
  metafile: true,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "neutral",
  external: ["node:*"],
  tsconfigRaw: {},
  define: { "import.meta.url": "$url" },
  minifySyntax: true,
  plugins: [withoutProgram],
});

/** For each output, a name without a hash: that of its source, if it is imported as such. */
const names = new Map<string, string>();
for (const [path, { entryPoint }] of Object.entries(metafile.outputs)) {
  const name = entryPoint?.replace(/^src\/|\.ts$/g, "").replaceAll("/", ".");
  names.set(basename(path), `${name ?? `shared_${names.size}`}.js`);
}

/** A module as a function, which imports through `$load` and returns its exports. */
async function toFunction(module: string): Promise<string> {
  const load = (file: string) => `$load("${names.get(file)}")`;
  let exports = "";
  const body = module
    .replace(
      /^import (?:\{([^}]*)\} from )?"\.\/(.+)";$/gm,
      (_, list = "", file) =>
        `const {${list.replaceAll(" as ", ": ")}} = ${load(file)};`,
    )
    .replace(
      /\bimport\("\.\/([^"]+)"\)/g,
      (_, file) => `(async () => ${load(file)})()`,
    )
    .replace(/^export \{([^}]*)\};$/m, (_, list) => {
      exports = list.replace(/(\S+) as ([^\s,]+)/g, "$2: $1");
      return "";
    });
  // As an expression by itself, the function would be dropped as unused.
  const statement =
    `$part = function ($load, $url) { "use strict"; ${body}\nreturn {${exports}}; };`;
  // This also fails if an import or an export is left.
  const { code } = await esbuild.transform(shorten(statement), {
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 120,
  });
  return code.replace(/^\$part=(.*);\n$/s, "($1);\n");
}

/**
 * Shortens the names of variables, which a user's bundler cannot do inside a
 * string. Unlike esbuild, this minifier can leave functions and classes their
 * names, for the sake of stacks.
 */
function shorten(script: string): string {
  const { code, errors } = minifySync("part.js", script, {
    compress: false,
    mangle: { keepNames: true },
  });
  if (errors.length > 0) throw new Error(`Cannot build: ${errors[0]!.message}`);
  return code;
}

/** An output, and all that it imports statically. */
function withImports(path: string): string[] {
  const imported = metafile.outputs[path]!.imports
    .filter(({ kind }) => kind === "import-statement");
  return [path, ...imported.flatMap(({ path }) => withImports(path))];
}

const pathsOf = new Map<string, string[]>();
const left = new Set(Object.keys(metafile.outputs));
const hash = createHash("sha256");
let isStale = false;

async function emit(name: string, text: string): Promise<void> {
  const output = `src/program/${name}.generated.js`;
  if (!Deno.args.includes("--check")) {
    await Deno.writeTextFile(ROOT + output, text);
  } else if (text !== await Deno.readTextFile(ROOT + output)) {
    console.error(`${output} is stale. Run deno task build`);
    isStale = true;
  }
}

for (const [group, { entries, sentWith }] of Object.entries(GROUPS)) {
  const sources = entries.map((entry) => `src/${entry}.ts`);
  const needed = Object.keys(metafile.outputs)
    .filter((path) => sources.includes(metafile.outputs[path]!.entryPoint!))
    .flatMap(withImports);
  const present = sentWith.flatMap((other) => pathsOf.get(other)!);
  const paths = [...new Set(needed)].filter((path) => !present.includes(path));
  pathsOf.set(group, paths);
  for (const path of paths) left.delete(path);
  let text = `${HEADER}export const PARTS = {\n`;
  for (const name of paths.map((path) => basename(path))) {
    const file = outputFiles.find(({ path }) => basename(path) === name)!;
    const source = await toFunction(file.text);
    const quoted = source.replace(/\\|`|\$\{/g, "\\$&");
    text += `"${names.get(name)}": \`${quoted}\`,\n`;
  }
  text += "};\n";

  hash.update(text);
  await emit(group, text);
}
await emit(
  "build_id",
  `${HEADER}/** Differs whenever the code of threads does. */
export const BUILD_ID = "${hash.digest("hex").slice(0, 12)}";\n`,
);
await esbuild.stop();

if (left.size > 0) {
  throw new Error(`Cannot build: no entry of GROUPS imports ${[...left]}`);
}
if (isStale) Deno.exit(1);
