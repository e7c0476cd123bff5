// The parts of a packet that do not fit into a ring or an outbox, as a list of numbers:
//
//   a positive id             an attachment that is a shared buffer
//   TRANSFERRED, handle       an attachment that is a transferred buffer
//   BYTES, handle, length     the packet's own bytes, last, if they are many

import { Block } from "../../../codec/block.ts";
import { Packet } from "../../../codec/packet.ts";
import {
  fromHandles,
  hasHandles,
  toHandles,
} from "../../../platform/buffer_handles.ts";
import { is } from "../../../platform/mod.ts";
import { MAX_INLINE_BYTES } from "./layout.ts";

export const TRANSFERRED = 0;
const BYTES = -1;

/** With more transferred buffers than this, the list would cost as much as a message. */
const MAX_TRANSFERRED = 64;
export const MAX_REFERENCE_BYTES = (2 * MAX_TRANSFERRED + 4) * 4;

const { isArrayBuffer } = is;
const NONE: never[] = [];

export function isLarge({ byteLength }: Packet): boolean {
  return byteLength > MAX_INLINE_BYTES;
}

/** Whether the packet transfers anything, or has too many bytes for a ring or an outbox. */
export function needsHandles(packet: Packet): boolean {
  return isLarge(packet) || !!packet.extras?.transferable.length;
}

/** Whether handles can stand for all that the packet transfers. */
export function takesHandles({ extras }: Packet): boolean {
  const { transferable = NONE, fate, returning } = extras ?? {};
  return hasHandles() && !fate && !returning &&
    transferable.length <= MAX_TRANSFERRED &&
    transferable.every(isArrayBuffer);
}

/**
 * Transfers what `takesHandles` has allowed. `ids` has an item for each attachment:
 * its id, or TRANSFERRED.
 */
export function toReferences(packet: Packet, ids: readonly number[]): number[] {
  const buffers = packet.giveBuffers();
  if (isLarge(packet)) buffers.push(packet.copyOfBytes());
  const handles = toHandles(buffers);
  const references: number[] = [];
  let next = 0;
  for (const id of ids) {
    references.push(id);
    if (id === TRANSFERRED) references.push(handles[next++]!);
  }
  if (isLarge(packet)) {
    references.push(BYTES, handles[next]!, packet.byteLength);
  }
  return references;
}

/** What a list of references stands for. */
export interface Referred {
  /** Each transferred buffer, and the id of each shared one. */
  readonly attachments: (ArrayBuffer | number)[];
  readonly bytes: Packet | undefined;
}

/** Turns references into buffers again. Call it once, because a handle can be presented only once. */
export function fromReferences(references: readonly number[]): Referred {
  const handles: number[] = [];
  const ids: number[] = [];
  let byteLength = 0;
  for (let i = 0; i < references.length; i++) {
    const id = references[i]!;
    if (id <= TRANSFERRED) handles.push(references[++i]! >>> 0);
    if (id === BYTES) byteLength = references[++i]!;
    else ids.push(id);
  }
  if (handles.length === 0) return { attachments: ids, bytes: undefined };
  const buffers = fromHandles(handles);
  let next = 0;
  return {
    attachments: ids.map((id) => id === TRANSFERRED ? buffers[next++]! : id),
    bytes: byteLength > 0
      ? new Packet(new Block(buffers[next]!), 0, byteLength, undefined)
      : undefined,
  };
}
