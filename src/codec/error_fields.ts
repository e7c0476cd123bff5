// What of an error is copied. Copying one never fails: a field that cannot be
// copied is left out.

import { describeClass } from "../base/describe.ts";
import { is } from "../platform/mod.ts";
import { registrationOf } from "./class_registry.ts";
import { mapItems, setItems } from "./contents.ts";
import { cloneNative, kindOf } from "./kinds.ts";
import { webClassOf } from "./web/web_values.ts";

const { AggregateError, Array, DOMException, Map, Object, Set } = globalThis;
const { String, TypeError } = globalThis;

/** The sieve recurses, on top of the encoder. What lies deeper is left to the encoder to try. */
const MAX_LOOK_AHEAD = 100;

/** The parts of the ERROR tag. */
export interface ErrorFields {
  readonly name: string;
  readonly message: string;
  readonly hidden: string[];
  readonly visible: string[];
}

export function errorFields(error: Error): ErrorFields {
  const message = attempt<unknown>(() => error.message, "");
  const visible = Object.keys(error);
  const isVisible = new Set(visible);
  const hidden = Object.getOwnPropertyNames(error)
    .filter((key) => key !== "message" && !isVisible.has(key));
  if (typeof message !== "string" && !isVisible.has("message")) {
    hidden.push("message");
  }
  // In Firefox, `stack` is an accessor of the prototype.
  const inheritsStack = !Object.hasOwn(error, "stack") &&
    attempt(() => !!error.stack, false);
  if (inheritsStack) hidden.push("stack");
  const inheritsCode = "code" in error && !Object.hasOwn(error, "code");
  // An error that keeps its class inherits the code there too.
  const keepsClass = error instanceof DOMException ||
    registrationOf(Object.getPrototypeOf(error));
  if (inheritsCode && !keepsClass) {
    hidden.push("code");
  }
  return {
    name: attempt(() => String(error.name), ""),
    message: attempt(() => String(message), ""),
    hidden,
    visible,
  };
}

/**
 * Tells beforehand which fields are to be left out. Otherwise the encoder would write a list,
 * fail at its last item and undo the list, and so write the other items again for each list that
 * holds them. That takes exponential time in a graph of errors.
 */
export class Sieve {
  readonly #verdicts = new Map<object, boolean>();
  readonly #portable: boolean;
  readonly #transferred: ReadonlySet<unknown> | undefined;

  constructor(
    portable: boolean,
    transferred: ReadonlySet<unknown> | undefined,
  ) {
    this.#portable = portable;
    this.#transferred = transferred;
  }

  /** The value to write for a field. An `AggregateError`'s list keeps its length. */
  read(owner: object, key: string): unknown {
    const value = (owner as Record<string, unknown>)[key];
    const isList = key === "errors" && owner instanceof AggregateError &&
      Array.isArray(value);
    if (!isList || this.passes(value)) return value;
    return value.map((item) =>
      this.passes(item) ? item : new TypeError(
        `This error was ${describeClass(item)}, which cannot be copied`,
      )
    );
  }

  /** False only for what the encoder is sure to refuse. */
  passes(value: unknown, depth = 0): boolean {
    if (typeof value === "function" || typeof value === "symbol") return false;
    if (typeof value !== "object" || value === null) return true;
    if (depth > MAX_LOOK_AHEAD) return true;
    let verdict = this.#verdicts.get(value);
    if (verdict === undefined) {
      this.#verdicts.set(value, true);
      verdict = attempt(() => this.#judge(value, depth), false);
      this.#verdicts.set(value, verdict);
    }
    return verdict;
  }

  #judge(value: object, depth: number): boolean {
    if (is.isProxy(value)) return false;
    const prototype = Object.getPrototypeOf(value);
    if (registrationOf(prototype)?.encode) return true;
    const allPass = (items: unknown[]) =>
      items.every((item) => this.passes(item, depth + 1));
    switch (kindOf(value, prototype)) {
      case "array": {
        // Holes make it a list of fields, each of which can be left out.
        const items = Object.values(value);
        return items.length !== (value as []).length || allPass(items);
      }
      case "map":
        return allPass(mapItems(value));
      case "set":
        return allPass(setItems(value));
      case "view":
        return this.passes((value as ArrayBufferView).buffer);
      case "buffer":
        return !(value as ArrayBuffer).detached;
      case "boxed":
        return this.passes(value.valueOf());
      case "shareable":
      case "sharedBuffer":
        return !this.#portable;
      case "future":
      case "executor":
      case "iterable":
        return false;
      case "native": {
        if (webClassOf(value)) return true;
        if (this.#transferred?.has(value)) return !this.#portable;
        const copy = cloneNative(value);
        return copy === "record" || (copy !== "refused" && !this.#portable);
      }
      default:
        return true;
    }
  }
}

function attempt<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}
