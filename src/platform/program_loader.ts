/**
 * Declares `start(program)`, which returns the exports of `thread_main.ts`. A
 * part is compiled when it is first imported. Plain `eval` would leave it with
 * the `data:` URL of this text, from which no package can be found.
 */
export const LOADER = `
function start({ parts, folder }, inlined = {}) {
  const core = globalThis.Deno?.[Deno.internal]?.core;
  const loaded = { __proto__: null };
  const load = (name) =>
    loaded[name] ??= (inlined[name] ?? compile(parts[name], folder + name))(load, folder + name);
  function compile(text, url) {
    if (core?.evalContext) {
      const [part, error] = core.evalContext(text, url);
      if (error) throw error.thrown;
      return part;
    }
    if (!url.startsWith("file:")) return (0, eval)(text);
    const builtIn = process.getBuiltinModule;
    const file = builtIn("node:url").fileURLToPath(url);
    const module = new (builtIn("node:module"))(file);
    if (!module._compile) return (0, eval)(text);
    module._compile("module.exports = " + text, file);
    return module.exports;
  }
  return load("thread_main.js");
}`;

/** Declares `inlined`, which has these parts as code. */
export function inlineParts(parts: Record<string, string>): string {
  const entries = Object.entries(parts).map(([name, text]) =>
    `${JSON.stringify(name)}: ${text.trimEnd().replace(/;$/, "")}`
  );
  return `
const inlined = { ${entries.join(",\n")} };`;
}

/**
 * As {@linkcode LOADER}, for a browser, with these parts written into it. Only a part that comes
 * later needs `eval`.
 */
export function inlineLoader(parts: Record<string, string>): string {
  return `${inlineParts(parts)}
function start({ parts, folder }) {
  const loaded = { __proto__: null };
  for (const name in inlined) parts[name] = "";
  const load = (name) =>
    loaded[name] ??= (inlined[name] ?? (0, eval)(parts[name]))(load, folder + name);
  return load("thread_main.js");
}`;
}
