// Builds a page with Vite from the packed tarball, serves it, and opens it in real browsers.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { build } from "vite";
import { NAME } from "../install/support.ts";
import { launchWebKit } from "./webkit.ts";

const withPuppeteer = (options) =>
  puppeteer.launch({ ...options, protocolTimeout: 240_000 });

export const BROWSERS = {
  Chromium: () =>
    withPuppeteer({
      executablePath: "/usr/bin/chromium",
      // Its sandbox refuses to start as root.
      args: Deno.uid() === 0 ? ["--no-sandbox"] : [],
    }),
  Firefox: () =>
    withPuppeteer({
      browser: "firefox",
      executablePath: "/usr/bin/firefox-esr",
    }),
  WebKit: launchWebKit,
};

export const ISOLATING = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

export async function launch(name) {
  const browser = await BROWSERS[name]();
  return { browser, [Symbol.asyncDispose]: () => browser.close() };
}

/** A new plugin, from the package in an installation. */
export async function installedPlugin(root) {
  const entry = join(root.path, "app/node_modules", NAME, "mod.js");
  return (await import(pathToFileURL(entry))).vitePlugin();
}

/** Builds the `app` folder of an installation, with the installed package's own plugin. */
export async function buildApp(root, { build: options, ...config } = {}) {
  const app = join(root.path, "app");
  return await build({
    root: app,
    configFile: false,
    logLevel: "error",
    plugins: [await installedPlugin(root)],
    build: options,
    ...config,
  });
}

const TYPES = {
  html: "text/html",
  js: "text/javascript",
  wasm: "application/wasm",
};

/** Serves a folder on the loopback address. Under /flags/, a PUT sets a flag and a GET reads it. No path that matches `missing` is found, and `asked` has every path of a file that was asked for. */
export function serve(folder, headers, missing = undefined) {
  const flags = new Set();
  const asked = new Set();
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => {
      const { pathname } = new URL(request.url);
      if (pathname.startsWith("/flags/")) {
        if (request.method === "PUT") flags.add(pathname);
        return Response.json(flags.has(pathname), {
          headers: { "cache-control": "no-store" },
        });
      }
      const file = pathname === "/" ? "/index.html" : pathname;
      asked.add(file);
      const body = missing?.test(file)
        ? null
        : await Deno.readFile(folder + file).catch(() => null);
      const type = TYPES[file.split(".").pop()] ?? "application/octet-stream";
      return new Response(body, {
        status: body ? 200 : 404,
        headers: { ...headers, "content-type": type },
      });
    },
  );
  return {
    asked,
    url: `http://127.0.0.1:${server.addr.port}/`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

/** Opens a page, and resolves to what its global function `main` resolves to. */
export async function runPage(browser, url, ...args) {
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  try {
    await page.goto(url);
    return await page.evaluate((...args) => globalThis.main(...args), ...args);
  } catch (error) {
    throw new AggregateError(errors, `${error.message}\n${errors.join("\n")}`);
  } finally {
    await page.close();
  }
}
