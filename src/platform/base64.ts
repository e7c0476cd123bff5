// Base64. Node.js 24 lacks the methods that `Uint8Array` has for it.

import { builtIn } from "./mod.ts";

const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;

export function toBase64(bytes: Uint8Array): string {
  return bytes.toBase64?.() ?? asBuffer(bytes).toString("base64");
}

/**
 * Decodes `text` into `bytes`, which must have room, and returns how many it wrote. Throws for
 * other text.
 */
export function decodeBase64Into(bytes: Uint8Array, text: string): number {
  if (bytes.setFromBase64) return bytes.setFromBase64(text).written;
  // A `Buffer` would skip what it cannot read.
  if (!BASE64.test(text)) throw new SyntaxError("The text is not base64");
  return asBuffer(bytes).write(text, "base64");
}

function asBuffer({ buffer, byteOffset, length }: Uint8Array) {
  return builtIn("buffer").Buffer.from(buffer, byteOffset, length);
}
