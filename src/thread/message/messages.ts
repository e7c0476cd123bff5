import { Block, wordsFor } from "../../codec/block.ts";
import { Packet, type Parcel } from "../../codec/packet.ts";
import type { Transferable } from "../../platform/types.ts";
import type { FrameListener } from "../channel/frames.ts";

/** A frame of `../channel/frames.ts`, as it is posted. */
export type PostedFrame =
  | [mark: number, kind: number, number: number, parcel?: Parcel]
  | [
    mark: number,
    kind: number,
    number: number,
    byteLength: number,
    ...words: number[],
  ];

/** Tells a frame from what a task may post to its worker's parent. */
const MARK = 0x2ec5_7045;
const FIRST_WORD = 4;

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

/** Up to this size, a value is posted faster as numbers than as a buffer. */
const LISTED_BYTES = 64;
/** Up to this size, copying a buffer is faster than transferring it. */
const COPIED_BYTES = 1024;

/** The `postMessage` of a port or of a worker's scope. */
export type Post = (frame: PostedFrame, transfer?: Transferable[]) => void;

export function postFrame(
  post: Post,
  kind: number,
  number = 0,
  value?: Packet,
): void {
  if (!value) return post([MARK, kind, number]);
  const { block, start, byteLength, extras } = value;
  if (!extras && byteLength <= LISTED_BYTES) {
    const frame: PostedFrame = [MARK, kind, number, byteLength];
    const end = start + wordsFor(byteLength);
    for (let at = start; at < end; at++) frame.push(block.words[at]!);
    return post(frame);
  }
  const [parcel, transferred] = value.toParcel();
  const isCopied = !parcel.attachments && parcel.byteLength <= COPIED_BYTES;
  post([MARK, kind, number, parcel], isCopied ? [] : transferred);
}

/** Tells `listener` of a message, if that is a frame. */
export function readFrame(message: unknown, listener: FrameListener): void {
  const frame = message as PostedFrame;
  if (frame?.[0] === MARK) listener(frame[1], frame[2], packetOf(frame));
}

const listed = /* @__PURE__ */ Block.ofSize(LISTED_BYTES);

function packetOf(frame: PostedFrame): Packet | undefined {
  const value = frame[3];
  if (typeof value !== "number") return value && Packet.fromParcel(value);
  for (let at = FIRST_WORD; at < frame.length; at++) {
    listed.words[at - FIRST_WORD] = frame[at] as number;
  }
  return new Packet(listed, 0, value, undefined).keep();
}
