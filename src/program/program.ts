// The program that a worker or a subprocess runs. The program is text, so a thread needs no
// permission to load it, and a bundler has no file to find.

import { builtIn } from "../platform/mod.ts";
import { CORE, type Parts } from "./core.ts";

/** `../thread_main.ts` and all that it imports, as `deno task build` leaves it. */
export interface Program {
  /** By name. Each is a function that is given `load` and its URL, and returns its exports. */
  readonly parts: Record<string, string>;
  /**
   * Where the parts appear to be, though nothing is there. Stacks show it, and
   * an inline task's `import()` looks for packages from there.
   */
  readonly folder: string;
}

let core = typeof CORE === "object" ? CORE : undefined;

/** The groups of parts that this program has needed so far. */
const groups = new Set<Parts>();

/** Each listener is told of the parts that are added later, and sends them to its running threads. */
export const programListeners: Set<(parts: Parts) => void> = new Set();

/**
 * Gives every thread, now and later, a group of parts beyond the core. A feature
 * adds its own group on first use, so a program without it neither bundles nor
 * sends that text.
 */
export function addToProgram(parts: Parts): void {
  if (groups.has(parts)) return;
  groups.add(parts);
  for (const listener of programListeners) listener(parts);
}

let shareableParts: Parts | undefined;

/**
 * Notes the parts that rebuild locks and other shared objects on a thread. The classes of those
 * objects call this, so a bundle has either the classes and the parts, or neither.
 */
export function offerShareableParts(parts: Parts): void {
  shareableParts = parts;
}

/** Call before a thread is sent a lock or the like. */
export function addShareableParts(): void {
  if (shareableParts) addToProgram(shareableParts);
}

/**
 * Fetches the core if a bundler has left it out. Returns `undefined` if there is nothing to fetch.
 */
export function fetchCore(): Promise<unknown> | undefined {
  if (core || typeof CORE !== "function") return undefined;
  return CORE().then((parts) => core = parts);
}

/** See {@linkcode Program.folder}. */
export function programFolder(): string {
  // A bundle in CommonJS has no URL.
  const url = import.meta.url ?? builtIn("url").pathToFileURL("./");
  return new URL("$thread/", url).href;
}

export function threadProgram(hasCore = true): Program {
  const parts = Object.assign({}, hasCore && core, ...groups);
  return { parts, folder: programFolder() };
}
