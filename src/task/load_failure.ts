// A runtime remembers that a module has failed to load, and gives every later import
// the same error. But the cause may have passed, as when a server was down. So the
// module is imported again under a new URL. That cannot help if one of the module's
// own imports has failed, because those keep their URLs. Only a new thread can.

import { monotonicNow } from "../time/clock.ts";

const { Error, Math, Object, Set } = globalThis;

/** Each load leaves a module in memory for good, so only the first few come without a wait. */
const FREE_RELOADS = 4;
const FIRST_WAIT_MS = 50;
const LAST_WAIT_MS = 60_000;
/**
 * After this many failures, which takes a second and a half, the cause may be one that
 * the error hides, such as an import that the module has caught.
 */
const HOPELESS_COUNT = 10;

/** The last failure to load one module in this realm. */
export class LoadFailure {
  readonly error: unknown;
  /** Whether the failure lies in something that this realm cannot load again. */
  readonly needsNewRealm: boolean;

  readonly #url: string;
  /** How many loads have failed in a row. */
  readonly #count: number;
  readonly #reloadAt: number;

  constructor(url: string, error: unknown, before: LoadFailure | undefined) {
    this.error = error;
    this.#url = url;
    this.#count = before ? before.#count + 1 : 1;
    const isRemembered = !!before &&
      rootCauseOf(before.error) === rootCauseOf(error);
    this.needsNewRealm = isRemembered || !isOwnFailure(url, error) ||
      this.#count >= HOPELESS_COUNT;
    const excess = this.#count - FREE_RELOADS - 1;
    const wait = excess < 0
      ? 0
      : Math.min(FIRST_WAIT_MS * 2 ** excess, LAST_WAIT_MS);
    this.#reloadAt = monotonicNow() + wait;
  }

  /** Whether the wait before the next load is over. Until then, tasks fail with `error`. */
  get mayReload(): boolean {
    return monotonicNow() >= this.#reloadAt;
  }

  /**
   * A URL of the module that the runtime has yet to see. A URL that cannot be varied, such as an
   * `npm:` specifier, is returned as it is.
   */
  get reloadUrl(): string {
    const url = this.#url;
    const mark = `reload=${this.#count}`;
    // A server never sees a fragment, and Bun ignores that of a file.
    if (/^https?:/.test(url)) return `${url}#${mark}`;
    if (url.startsWith("data:text/javascript,")) return `${url}%0A//${mark}`;
    if (!url.startsWith("file:")) return url;
    const parsed = new URL(url);
    parsed.search += parsed.search ? `&${mark}` : mark;
    return parsed.href;
  }
}

function rootCauseOf(error: unknown): unknown {
  // A set's iterator reaches what is added meanwhile, and stops at a cycle.
  const chain = new Set([error]);
  for (const link of chain) {
    if (link instanceof Error && link.cause instanceof Error) {
      chain.add(link.cause);
    }
  }
  return [...chain].at(-1);
}

/**
 * Whether the error comes from the module itself rather than from one of its imports, as far as
 * the error's text tells.
 */
function isOwnFailure(url: string, error: unknown): boolean {
  // Such a module has no name to look for.
  if (url.startsWith("data:")) return true;
  try {
    const file = url.split(/[?#]/)[0]!.split("/").at(-1)!;
    const names = [file, decodeURIComponent(file)];
    const { code, message, stack } = Object(error);
    // The stack of a missing file is that of the module that imports it.
    const text = code === "ERR_MODULE_NOT_FOUND"
      ? `${message}`
      : `${message} ${stack}`;
    return names.some((name) => text.includes(name));
  } catch {
    return false;
  }
}
