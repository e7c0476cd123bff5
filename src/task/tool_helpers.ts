// Bundlers, test runners and coverage tools rewrite a function so that it calls
// their helpers. Those are outside the function's text, so the thread supplies
// the ones that it can, and names the tool for the others.
//
// Most helpers are known by name. The exception is that of `--keep-names`, as in
// `__name(() => {}, "inner")`, once a minifier has renamed it. The text then says
// in a comment what it is called.

import { oncePerRealm } from "../base/copies.ts";
import { builtIn, nodeProcess } from "../platform/mod.ts";

const { Map, Object, Proxy, ReferenceError, Set } = globalThis;
const { defineProperty } = Object;

/** The `import()` of the place where a task's text is compiled. */
export type Importer = (specifier: string, options?: object) => unknown;

const MARK = /\/\*name helper ([\w$]+)\*\//g;
const KNOWN_HELPER =
  /(?<![\w$.])(?:__name\d*|cov_[a-z\d]+|__vite_ssr_dynamic_import__)(?=\()/g;
const VITE_PACKAGE = /^\/(?:.*\/)?node_modules\//;
const SHORT_CALLEE = /(?<![\w$.#])[A-Za-z_$][\w$]{0,2}(?=\()/g;
const NAME_ARGUMENT = /,["'`][^"'`]+["'`]\)/;
const SHORT_KEYWORDS = ["do", "for", "if", "in", "let", "new", "try", "var"];

/** The helpers that cannot be supplied, each with the tool that writes it. */
const FOREIGN_HELPERS: readonly (readonly [RegExp, string])[] = [
  [/^__webpack_|WEBPACK_IMPORTED_MODULE/, "webpack"],
  [/^__vite_ssr_|^__vi_/, "Vite or Vitest"],
  [/^(?:__using|__callDispose)\d*$/, "esbuild, for a `using` declaration"],
  [
    /^(?:__addDisposableResource|__disposeResources)$/,
    "TypeScript, for a `using` declaration",
  ],
  [
    /^_(?:usingCtx|using_ctx|ts_add_disposable_resource)\d*$/,
    "Babel, SWC or Oxc, for a `using` declaration",
  ],
  [
    /^__(?:async|await|awaiter|asyncGenerator|generator|forAwait|spread\w*|assign|objRest|rest|publicField|private\w+|classPrivate\w+|toESM|importStar|require)\d*$/,
    "esbuild or TypeScript, for an older target",
  ],
];

/** What minifiers have called the name helper, in each bundle that has a copy of this package. */
const minifiedNames = oncePerRealm("minified name helpers", new Set<string>());

// The bundler does to this function what it does to a task.
const probe = () => {
  function probed() {}
  return probed;
};
const ownName = /([\w$]+)\([\w$]+, ?["'`]probed["'`]\)/.exec(`${probe}`)?.[1];
if (ownName && !ownName.startsWith("__name")) minifiedNames.add(ownName);

/** A function's text, marked with whatever in it may be a minified name helper. */
export function markHelpers(source: string): string {
  if (minifiedNames.size === 0 || !NAME_ARGUMENT.test(source)) return source;
  // Each chunk of a split bundle imports the helper under a name of its own.
  const candidates = [
    ...[...minifiedNames].filter((name) => source.includes(`${name}(`)),
    ...source.match(SHORT_CALLEE)?.filter(isFreeName) ?? [],
  ];
  const marks = [...new Set(candidates)]
    .map((name) => `/*name helper ${name}*/`);
  return marks.join("") + source;
}

function isFreeName(name: string): boolean {
  return !SHORT_KEYWORDS.includes(name) && !(name in globalThis);
}

/** By name, the helpers that `source` may call. */
export function helpersOf(
  source: string,
  importer: Importer,
): Map<string, unknown> {
  const helpers = new Map<string, unknown>();
  for (const [, name] of source.matchAll(MARK)) {
    // A fork's text, from within this one, has no mark of its own.
    minifiedNames.add(name!);
    helpers.set(name!, nameHelper(name!));
  }
  for (const [name] of source.matchAll(KNOWN_HELPER)) {
    if (name.startsWith("__name")) helpers.set(name, nameHelper(name));
    else if (name.startsWith("cov_")) helpers.set(name, () => UNREAD_COUNTERS);
    else helpers.set(name, viteImporter(importer));
  }
  return helpers;
}

/** Vite has resolved the task's specifiers, and names a package by its path from the project's root, or from `/@fs`. */
function viteImporter(importer: Importer): Importer {
  return (specifier) => {
    if (!VITE_PACKAGE.test(specifier)) return importer(specifier);
    const path = specifier.startsWith("/@fs/")
      ? specifier.slice("/@fs".length).replace(/^\/(?=[a-z]:)/i, "")
      : nodeProcess().cwd() + specifier;
    return importer(builtIn("url").pathToFileURL(path).href);
  };
}

/** A marked name is only a guess. If it is called in another way, it was the user's own variable. */
function nameHelper(name: string): (fn: unknown, value: unknown) => unknown {
  return (fn, value) => {
    if (typeof fn !== "function" || typeof value !== "string") {
      throw outerVariable(name);
    }
    return defineProperty(fn, "name", { value, configurable: true });
  };
}

/** The runtime's own error, as if the task's code had thrown it. */
function outerVariable(name: string): ReferenceError {
  const error = new ReferenceError(`${name} is not defined`);
  error.stack = `${error}`;
  return error;
}

/** Istanbul counts in `f[i]` and `s[i]`, and branches in `b[i][j]` and `bT[i][j]`. */
const counts = new Proxy({}, { get: () => 0, set: () => true });
const branchCounts = new Proxy({}, { get: () => counts });
const UNREAD_COUNTERS = {
  f: counts,
  s: counts,
  b: branchCounts,
  bT: branchCounts,
};

/** The tool that wrote `variable` into a function, if it is a helper that cannot be supplied. */
export function toolThatWrote(variable: string): string | undefined {
  return FOREIGN_HELPERS.find(([name]) => name.test(variable))?.[1];
}
