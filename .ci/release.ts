// Writes the folder that is published to JSR, from the package in the current folder.
// Its entry runs the bundle, and takes its types and docs from the source.
//
// The only argument is the folder, which defaults to release. It is emptied first.

import { cp, rm } from "node:fs/promises";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { BUNDLE, writeBundle } from "./bundle.ts";
import { publishedReadme } from "./published_readme.ts";

const target = resolve(Deno.args[0] ?? "release");
const read = Deno.readTextFile;
const write = (path: string, text: string) =>
  Deno.writeTextFile(join(target, path), text);

const isEarlierRelease = existsSync(join(target, BUNDLE));
if (existsSync(target) && !isEarlierRelease) {
  // This fails unless it is empty.
  await Deno.remove(target).catch(() => {
    throw new Error(
      `Cannot release: ${target} has other files. Name a new or an empty folder`,
    );
  });
}
await rm(target, { recursive: true, force: true });
for (const path of ["LICENSE", "src"]) {
  await cp(path, join(target, path), { recursive: true });
}
await writeBundle(Deno.cwd(), target);

// The source's own entry moves into `src`, and leaves its doc comment behind.
const entry = await read("mod.ts");
const docEnd = entry.indexOf("*/\n") + 3;
await write("src/mod.ts", entry.slice(docEnd + 1).replaceAll('"./src/', '"./'));
await write(
  "mod.ts",
  `${entry.slice(0, docEnd)}\nexport * from "./${BUNDLE}/mod.js";\n`,
);
const bundleEntry = await read(join(target, BUNDLE, "mod.js"));
await write(
  `${BUNDLE}/mod.js`,
  `// @ts-self-types="../mod.ts"\n${bundleEntry}`,
);

const { name, version, license, exports, compilerOptions, publish } = JSON
  .parse(
    await read("deno.json"),
  );
await write("README.md", publishedReadme(await read("README.md"), name));
// The repository ignores this folder, and `deno publish` would follow that.
const manifest = {
  name,
  version,
  license,
  exports,
  lock: false,
  compilerOptions,
  publish: { ...publish, exclude: ["!."] },
};
await write("deno.json", `${JSON.stringify(manifest, null, 2)}\n`);
console.log(target);
