// A registry in the manner of JSR, on the loopback address.

import { createHash } from "node:crypto";
import { readdir } from "node:fs/promises";
import { extname, join, relative } from "node:path";
import { NAME, run, VERSION } from "./support.ts";

export const LOOPBACK = { hostname: "127.0.0.1", port: 0, onListen() {} };

const TYPES = { ".ts": "text/typescript", ".js": "text/javascript" };

/** By path, what a registry serves for the package in `directory`. */
async function bodiesOf(directory) {
  const bodies = new Map();
  const manifest = {};
  const options = { recursive: true, withFileTypes: true };
  for (const entry of await readdir(directory, options)) {
    if (!entry.isFile()) continue;
    const file = join(entry.parentPath, entry.name);
    const path = `/${relative(directory, file)}`;
    const bytes = await Deno.readFile(file);
    const hash = createHash("sha256").update(bytes).digest("hex");
    manifest[path] = { size: bytes.length, checksum: `sha256-${hash}` };
    bodies.set(`/${NAME}/${VERSION}${path}`, bytes);
  }
  const json = (path, value) => bodies.set(path, JSON.stringify(value));
  json(`/${NAME}/meta.json`, { versions: { [VERSION]: {} } });
  json(`/${NAME}/${VERSION}_meta.json`, {
    manifest,
    exports: { ".": "./mod.ts" },
  });
  return bodies;
}

function respond(bodies, url) {
  const body = bodies.get(new URL(url).pathname);
  const headers = { "content-type": TYPES[extname(url)] ?? "application/json" };
  return new Response(body, { status: body ? 200 : 404, headers });
}

/** Serves the package in `directory`, and lists the paths that it is asked for in `asked`. */
export async function serveRegistry(directory, asked = []) {
  const bodies = await bodiesOf(directory);
  return Deno.serve(LOOPBACK, ({ url }) => {
    asked.push(new URL(url).pathname);
    return respond(bodies, url);
  });
}

/** Takes what `deno publish` sends, unpacks it into `directory`, and then serves that. */
export function serveEmptyRegistry(directory) {
  let bodies = new Map();
  const task = { id: "1", status: "success", error: null };
  return Deno.serve(LOOPBACK, async (request) => {
    const { pathname } = new URL(request.url);
    if (!pathname.startsWith("/api/")) return respond(bodies, request.url);
    if (request.method === "POST") {
      const tarball = `${directory}.tgz`;
      await Deno.writeFile(tarball, await request.bytes());
      await Deno.mkdir(directory);
      await run("tar", ["-xzf", tarball], directory);
      bodies = await bodiesOf(directory);
      return Response.json(task);
    }
    const isMissing = pathname.includes("/versions/") && bodies.size === 0;
    if (!isMissing) return Response.json(task);
    const error = {
      code: "packageVersionNotFound",
      message: "No such version",
    };
    return Response.json(error, { status: 404 });
  });
}
