import { is, runtime } from "../platform/mod.ts";

const MAX_LENGTH = 120;
const MAX_ITEMS = 5;

const { Array, Error, Object } = globalThis;

/**
 * A short rendering of any value, for the "received …" part of an error.
 *
 * Errors end up in logs, and an object may hold a password or a token. So an
 * instance shows as its class, and an array or a plain object as an outline
 * that has no text but its keys.
 */
export function describe(value: unknown): string {
  if (Object(value) !== value) return preview(value);
  try {
    return abbreviate(outline(value as object));
  } catch {
    return `an unprintable ${typeof value}`;
  }
}

/** Like `describe`, but shows nothing at all of what an object holds. */
export function describeClass(value: unknown): string {
  if (Object(value) !== value) return preview(value);
  try {
    return abbreviate(className(value as object));
  } catch {
    return `an unprintable ${typeof value}`;
  }
}

/**
 * The start of what the console shows for a value, contents included. To show a refused argument,
 * use `describe`, which hides contents that may be secret.
 */
export function preview(value: unknown): string {
  try {
    return abbreviate(
      runtime.inspect(value, {
        depth: 1,
        items: MAX_ITEMS,
        characters: MAX_LENGTH,
      }),
    );
  } catch {
    return `an unprintable ${typeof value}`;
  }
}

function abbreviate(text: string): string {
  const line = text.replace(/\s*\n\s*/g, " ");
  return line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH)}…` : line;
}

function className(object: object): string {
  if (typeof object === "function") {
    const name = ownValue(object, "name");
    return typeof name === "string" && name
      ? `[Function: ${name}]`
      : "[Function (anonymous)]";
  }
  for (
    let at = Object.getPrototypeOf(object);
    at;
    at = Object.getPrototypeOf(at)
  ) {
    const Class = ownValue(at, "constructor");
    const name = typeof Class === "function" && ownValue(Class, "name");
    if (name && typeof name === "string") return name;
  }
  return "Object";
}

function outline(object: object): string {
  if (is.isDate(object)) return preview(new Date(object));
  const name = className(object);
  if (name === "Array" && Array.isArray(object)) {
    const items = Array.from(
      { length: Math.min(object.length, MAX_ITEMS + 1) },
      (_, index) => outlinePart(ownValue(object, index)),
    );
    return enclose("[", items, "]");
  }
  if (name !== "Object") return name;
  const entries = Object.keys(object).slice(0, MAX_ITEMS + 1)
    .map((key) => `${key}: ${outlinePart(ownValue(object, key))}`);
  return enclose("{", entries, "}");
}

function outlinePart(part: unknown): string {
  return typeof part === "string" ? '"…"' : describeClass(part);
}

function enclose(open: string, parts: string[], close: string): string {
  if (parts.length === 0) return open + close;
  if (parts.length > MAX_ITEMS) parts[MAX_ITEMS] = "…";
  return `${open} ${parts.join(", ")} ${close}`;
}

/** Reads a property without running a getter. */
function ownValue(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

/** One line about a thrown value, to quote inside another error's message. Never throws. */
export function describeError(error: unknown): string {
  const asText = (part: unknown) =>
    typeof part === "string" ? part : describe(part);
  try {
    if (error instanceof Error) {
      return `${asText(error.name)}: ${asText(error.message)}`;
    }
  } catch {
    // A getter or a proxy has thrown.
  }
  return preview(error);
}

/** `instanceof` for what user code threw, which may be a proxy that throws in turn. */
export function isInstance<T>(
  value: unknown,
  Class: abstract new (...args: never) => T,
): value is T {
  try {
    return value instanceof Class;
  } catch {
    return false;
  }
}
