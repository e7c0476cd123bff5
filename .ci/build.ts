// Turns src/thread_main.ts into the text that threads run. With --check, it
// only fails if that text is stale.

import * as esbuild from "esbuild";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };
import { PACKAGE } from "../src/base/copies.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The parts are written in groups. Each has what its entries import, unless an earlier group has it. */
const GROUPS = {
  core: [
    "src/thread_main.ts",
    "src/thread/worker/inside/worker_main.ts",
    "src/task/current_task.ts",
  ],
  sync: ["src/sync/shareables.ts"],
  process: ["src/thread/process/inside/process_main.ts"],
  fork_join: ["src/fork_join/thread_main.ts"],
};

/** A thread starts no threads with its own copy of the code, so that copy needs no program. */
const withoutProgram: esbuild.Plugin = {
  name: "without-program",
  setup(build) {
    build.onLoad({ filter: /\.generated\.js$/ }, () => ({
      contents: "export const PARTS = {};",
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
async function toFunction(module: string, isCore: boolean): Promise<string> {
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
  // Every bundle has the core, so its variables get short names. A task can see those of its errors.
  const named = body.replace(
    /\b(\w+Error) = class extends \w+ \{/g,
    '$& static { Object.defineProperty(this, "name", { value: "$1" }); }',
  );
  // This also fails if an import or an export is left.
  const { code } = await esbuild.transform(
    `(function ($load, $url) { "use strict"; ${
      isCore ? named : body
    }\nreturn {${exports}}; })`,
    { minifyWhitespace: true, minifyIdentifiers: isCore, lineLimit: 120 },
  );
  return code;
}

/** The outputs that no group has yet, by their paths. */
const left = new Set(Object.keys(metafile.outputs));

/** Takes an output and what it imports statically from those that are left. */
function take(path: string): string[] {
  if (!left.delete(path)) return [];
  const imported = metafile.outputs[path]!.imports
    .filter(({ kind }) => kind === "import-statement");
  return [path, ...imported.flatMap(({ path }) => take(path))];
}

let isStale = false;
for (const [group, entries] of Object.entries(GROUPS)) {
  const paths = [...left]
    .filter((path) => entries.includes(metafile.outputs[path]!.entryPoint!))
    .flatMap(take);
  let text =
    "// Generated from ../thread_main.ts by `deno task build`. Do not edit.\n" +
    "export const PARTS = {\n";
  for (const name of paths.map((path) => basename(path))) {
    const file = outputFiles.find(({ path }) => basename(path) === name)!;
    const source = await toFunction(file.text, group === "core");
    const quoted = source.replace(/\\|`|\$\{/g, "\\$&");
    text += `"${names.get(name)}": \`${quoted}\`,\n`;
  }
  text += "};\n";

  const output = `src/program/${group}.generated.js`;
  if (!Deno.args.includes("--check")) {
    await Deno.writeTextFile(ROOT + output, text);
  } else if (text !== await Deno.readTextFile(ROOT + output)) {
    console.error(`${output} is stale. Run deno task build`);
    isStale = true;
  }
}
await esbuild.stop();

if (left.size > 0) {
  throw new Error(`Cannot build: no entry of GROUPS imports ${[...left]}`);
}
if (isStale) Deno.exit(1);
