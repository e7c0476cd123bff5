// Values that are stored in shared memory. A slot is a length, a word of
// padding, and the codec's bytes.

import { checkInteger, checkOptions, wrongType } from "../../base/check.ts";
import { describeClass } from "../../base/describe.ts";
import { type Block, copyWords, wordsFor } from "../../codec/block.ts";
import { pack, type PackOptions } from "../../codec/pack.ts";
import { Packet } from "../../codec/packet.ts";

const SLOT_HEADER = 2;
/** Enough for any number. */
const MIN_BYTES = 16;
const MAX_BYTES = 2 ** 30;

/** Reads the option that bounds an item's size, the only one that `options` may have. */
export function sizeOption<Name extends string>(
  action: string,
  options: { [Key in Name]?: number | undefined } | undefined,
  name: Name,
  fallback: number,
): number {
  checkOptions(action, options, [name]);
  const bytes = options?.[name] === undefined ? fallback : options[name];
  return checkInteger(action, name, bytes, MIN_BYTES, MAX_BYTES);
}

/** The options for {@linkcode packItem}, with the action and the name that its errors mention. */
export function itemNamed(action: string, name: string): PackOptions {
  return { action, name, stored: true };
}

/** Encodes `value` into bytes that refer to nothing else, such as a shared buffer. */
export function packItem(value: unknown, named: PackOptions): Packet {
  try {
    return pack(value, named).toOwned();
  } catch {
    // The codec's error for shared memory speaks of other processes, which would mislead here.
    // So pack again with shared memory allowed: any other fault throws the codec's own error.
    pack(value, { ...named, portable: false, defersTaking: true });
    throw wrongType(
      named.action,
      `${named.name} must be plain data. Pass shared memory, locks and runtime objects as a task's arguments instead`,
      value,
    );
  }
}

/** The error for something that takes more bytes than `option` allows. */
export function tooLarge(
  action: string,
  what: string,
  value: unknown,
  bytes: number,
  option: string,
  max: number,
): RangeError {
  return new RangeError(
    `Cannot ${action}: ${what} must take at most ${max} bytes, but ${
      describeClass(value)
    } takes ${bytes}. Raise ${option}`,
  );
}

/** As {@linkcode packItem}, for an item that has a slot of `maxItemBytes` to itself. */
export function packToFit(
  item: unknown,
  named: PackOptions,
  maxItemBytes: number,
): Packet {
  const packet = packItem(item, named);
  const bytes = packet.byteLength;
  if (bytes <= maxItemBytes) return packet;
  const { action, name } = named;
  throw tooLarge(action, name, item, bytes, "maxItemBytes", maxItemBytes);
}

/** How many words a slot for `bytes` takes. Always even, as a slot's position must be. */
export function slotWords(bytes: number): number {
  return SLOT_HEADER + wordsFor(bytes);
}

export function writeSlot({ words }: Block, at: number, item: Packet): void {
  const { block, start, byteLength } = item;
  words[at] = byteLength;
  copyWords(block.words, start, words, at + SLOT_HEADER, wordsFor(byteLength));
}

/**
 * A view of the item in a slot, not a copy. Copy it with `Packet.keep` before the slot can be
 * reused, and before decoding it.
 */
export function viewSlot(block: Block, at: number): Packet {
  return new Packet(block, at + SLOT_HEADER, block.words[at]!, undefined);
}
