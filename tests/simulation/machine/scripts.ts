// The package and the tasks' modules as scripts, so that each realm can have its own instance.

import * as esbuild from "esbuild";
import { fileURLToPath } from "node:url";

/** The text of a function, which takes `import.meta` and returns the module's exports. */
async function scriptOf(url) {
  const { outputFiles } = await esbuild.build({
    entryPoints: [fileURLToPath(url)],
    write: false,
    bundle: true,
    format: "iife",
    globalName: "exports",
    platform: "neutral",
    external: ["node:*"],
    tsconfigRaw: {},
    define: { "import.meta": "$meta" },
  });
  return `($meta) => { "use strict"; ${outputFiles[0].text}; return exports; }`;
}

/** The script of each module, by its URL. */
export async function loadScripts(urls) {
  try {
    const scripts = await Promise.all(urls.map(scriptOf));
    return new Map(urls.map((url, i) => [url, scripts[i]]));
  } finally {
    await esbuild.stop();
  }
}
