// In the build of a page, `vitePlugin` replaces this file with one that exports a
// function in the place of the text. The text is then no part of the page's own
// script, and is fetched when the first worker starts.

import { PARTS } from "./core.generated.js";

/** Parts of a thread's program, by name. */
export type Parts = Record<string, string>;

/** The parts that every thread needs, or the function that fetches them. */
export const CORE: Parts | (() => Promise<Parts>) = PARTS;
