// How the frames of `../channel/frames.ts` are posted. A small one is a string of its
// bytes, which a browser delivers in two thirds of the time that an array takes.

import { Block, copyWords, wordsFor } from "../../codec/block.ts";
import { Packet, type Parcel } from "../../codec/packet.ts";
import type { Transferable } from "../../platform/types.ts";
import type { FrameListener } from "../channel/frames.ts";

const { fromCharCode } = String;

type PostedFrame =
  | string
  | [mark: number, kind: number, number: number, parcel: Parcel];

/** The `postMessage` of a port or of a worker's global object. */
export type Post = (frame: PostedFrame, transfer?: Transferable[]) => void;

/** The kind of the frame whose number is the serial of a task that is interrupted. No other frame has it. */
export const INTERRUPT = 0;

/** The first message to a worker that has no shared memory. */
export interface MessageBoot {
  readonly isMessageBoot: true;
  readonly port: MessagePort;
  readonly threadName: string;
  readonly threadId: number;
  readonly hostId: number;
  readonly depth: number;
}

/**
 * Tells a frame from what a task may post to its worker's parent. This is a Unicode noncharacter,
 * so no ordinary text begins with it.
 */
const MARK = 0xfdd0;

// The header, in the string's 16-bit units. The frame's number takes the four units after the kind,
// and the value follows.
const MARK_AT = 0;
const LENGTH_AT = 1;
const KIND_AT = 2;
const NUMBER_BYTE = 8;
const HEADER_WORDS = 4;
/** The length of a frame that has no value. */
const NO_VALUE = 0xffff;

/** Up to this size, a value goes into the string. */
const TEXT_BYTES = 240;
/** Up to this size, copying a buffer is faster than transferring it. */
const COPIED_BYTES = 1024;

const scratch = /* @__PURE__ */ Block.ofSize(4 * HEADER_WORDS + TEXT_BYTES);
const units = /* @__PURE__ */ new Uint16Array(scratch.buffer);

export function postFrame(
  post: Post,
  kind: number,
  number = 0,
  value?: Packet,
): void {
  if (!value || !value.extras && value.byteLength <= TEXT_BYTES) {
    return post(toText(kind, number, value));
  }
  const [parcel, transferred] = value.toParcel();
  const isCopied = !parcel.attachments && parcel.byteLength <= COPIED_BYTES;
  post([MARK, kind, number, parcel], isCopied ? [] : transferred);
}

function toText(kind: number, number: number, value?: Packet): string {
  const count = wordsFor(value?.byteLength ?? 0);
  units[MARK_AT] = MARK;
  units[LENGTH_AT] = value?.byteLength ?? NO_VALUE;
  scratch.view.setUint32(2 * KIND_AT, kind);
  scratch.view.setFloat64(NUMBER_BYTE, number);
  if (value) {
    const { block, start } = value;
    copyWords(block.words, start, scratch.words, HEADER_WORDS, count);
  }
  const used = units.subarray(0, 2 * (HEADER_WORDS + count));
  return fromCharCode.apply(undefined, used as unknown as number[]);
}

/** Passes a message to `listener` if it is a frame, and ignores any other message. */
export function readFrame(message: unknown, listener: FrameListener): void {
  const frame = message as PostedFrame;
  if (typeof frame === "string") {
    if (frame.charCodeAt(MARK_AT) === MARK) readText(frame, listener);
  } else if (frame?.[0] === MARK) {
    listener(frame[1], frame[2], Packet.fromParcel(frame[3]));
  }
}

function readText(text: string, listener: FrameListener): void {
  for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
  const length = units[LENGTH_AT]!;
  const value = length === NO_VALUE
    ? undefined
    : new Packet(scratch, HEADER_WORDS, length, undefined).toOwned();
  const { view } = scratch;
  listener(view.getUint32(2 * KIND_AT), view.getFloat64(NUMBER_BYTE), value);
}
