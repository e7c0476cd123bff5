import { inspect } from "../platform/mod.ts";

const MAX_LENGTH = 120;

const { Error } = globalThis;

/** A short rendering of any value, for the "received …" part of an error. */
export function describe(value: unknown): string {
  let text: string;
  try {
    text = inspect(value, { depth: 1, items: 5, characters: MAX_LENGTH });
  } catch {
    text = `an unprintable ${typeof value}`;
  }
  const line = text.replace(/\s*\n\s*/g, " ");
  return line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH)}…` : line;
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
  return describe(error);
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
