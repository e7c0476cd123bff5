// What a host and its subprocess say to each other. They use three pipes of
// their own, so that stdin, stdout and stderr have no part in it. The subprocess
// inherits them, on Windows too, so no other process has a way to connect.
//
// | Pipe | From | Carries | Its end means |
// | --- | --- | --- | --- |
// | JOBS | host | DEFINE, TRACE, RUN, AHEAD, ALLOW and answers | exit in good order |
// | REPORTS | subprocess | all other frames | the subprocess is gone |
// | INTERRUPTS | both | an order and a serial, of 32 bits each; and a serial in answer to RECALL | the host is gone |

import { Block } from "../../codec/block.ts";
import { Packet } from "../../codec/packet.ts";
import type { FrameListener } from "../channel/frames.ts";

const { Uint8Array } = globalThis;
const { min } = Math;

// The subprocess's file descriptors.
export const JOBS_FD = 3;
export const REPORTS_FD = 4;
export const INTERRUPTS_FD = 5;
/** The host writes the thread's program to the first of these, which is stdin. */
export const STDIO = [
  "pipe",
  "inherit",
  "inherit",
  "pipe",
  "pipe",
  "pipe",
] as const;

// The orders to a subprocess's watcher. Each order is also the index of the shared word in which
// the watcher stores the order's serial.
export const INTERRUPT = 0;
export const RECALL = 1;
/** The host expects the subprocess to exit. See `suspendReads`. */
export const ALLOW_EXIT = 2;

// A frame's header. The value's bytes follow it.
const KIND_AT = 0;
const LENGTH_AT = 4;
const NUMBER_AT = 8;
const HEADER_BYTES = 16;

/** The kind of a frame that says nothing. No other frame has it. */
export const FILLER = 0;

/** Up to this size, copying a value behind its header is faster than a second write. */
const JOINED_BYTES = 64 * 1024;

/** The chunks to write for a frame. A large value is not copied. */
export function toFrame(
  kind: number,
  number = 0,
  value?: Packet,
): Uint8Array[] {
  const length = value?.byteLength ?? 0;
  const joined = length <= JOINED_BYTES;
  const size = HEADER_BYTES + (joined ? length : 0);
  const { bytes, view } = Block.ofSize(size);
  view.setUint32(KIND_AT, kind, true);
  view.setUint32(LENGTH_AT, length, true);
  view.setFloat64(NUMBER_AT, number, true);
  if (!joined) return [bytes, value!.bytes];
  if (value) bytes.set(value.bytes, HEADER_BYTES);
  return [new Uint8Array(bytes.buffer, 0, size)];
}

/** Puts frames together from chunks that are cut anywhere. */
export class FrameReader {
  readonly #listener: FrameListener;
  readonly #header = Block.ofSize(HEADER_BYTES);
  /** Present once the header is whole, if a value follows. */
  #value: Packet | undefined;
  #filled = 0;

  constructor(listener: FrameListener) {
    this.#listener = listener;
  }

  push(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length;) {
      const target = (this.#value?.block ?? this.#header).bytes;
      const size = this.#value?.byteLength ?? HEADER_BYTES;
      const count = min(size - this.#filled, chunk.length - at);
      target.set(chunk.subarray(at, at + count), this.#filled);
      at += count;
      this.#filled += count;
      if (this.#filled === size) this.#advance();
    }
  }

  #advance(): void {
    const { view } = this.#header;
    const value = this.#value;
    const length = view.getUint32(LENGTH_AT, true);
    this.#filled = 0;
    if (!value && length > 0) {
      this.#value = new Packet(Block.ofSize(length), 0, length, undefined);
      return;
    }
    this.#value = undefined;
    const kind = view.getUint32(KIND_AT, true);
    if (kind === FILLER) return;
    this.#listener(kind, view.getFloat64(NUMBER_AT, true), value);
  }
}
