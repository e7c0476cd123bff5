// The core of a thread's program. A page's build replaces this file, so that the text is no part
// of the page's own script: with `fetched_core.js` through the "browser" field of `package.json`,
// or with the URL of a module by `vitePlugin`.

import { PARTS } from "./core.generated.js";

/** Parts of a thread's program, by name. */
export type Parts = Record<string, string>;

/** The parts that every thread needs, or the function that fetches them, or the URL of `serve_worker.ts` as a page has built it. */
export const CORE: Parts | (() => Promise<Parts>) | string = PARTS;
