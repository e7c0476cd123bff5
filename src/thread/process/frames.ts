// What a host and its subprocess say to each other. They use three pipes of
// their own, so that stdin, stdout and stderr have no part in it.
//
// | Pipe | From | Carries | Its end means |
// | --- | --- | --- | --- |
// | JOBS | host | DEFINE, TRACE, RUN, ALLOW and answers | exit in good order |
// | REPORTS | subprocess | all other frames | the subprocess is gone |
// | INTERRUPTS | host | the 32-bit serial of each RUN that is interrupted | the host is gone |

import { Block } from "../../codec/block.ts";
import { Packet } from "../../codec/packet.ts";
import { FIRST_LINK_KIND } from "../../task/messages.ts";

const { Uint8Array } = globalThis;
const { min } = Math;

// The subprocess's file descriptors.
export const JOBS_FD = 3;
export const REPORTS_FD = 4;
export const INTERRUPTS_FD = 5;

// The kinds of frame, beside those of `task/messages.ts`. The number of RETURNED
// and THREW is how many milliseconds the task ran.

// From the host.
/** The number is a code id, and the value its definition. */
export const DEFINE = FIRST_LINK_KIND;
/** The value is the `traceparent` of the next RUN. */
export const TRACE = FIRST_LINK_KIND + 1;
/** The number is a code id, and the value the arguments. The task's flags are added, shifted by FLAGS_SHIFT. */
export const RUN = FIRST_LINK_KIND + 2;
/** The number is how many values the task may have streamed by now. */
export const ALLOW = FIRST_LINK_KIND + 3;
/** For both, the number is that of a call of a callback. */
export const CALL_RETURNED = FIRST_LINK_KIND + 4;
export const CALL_THREW = FIRST_LINK_KIND + 5;
/** The running task is interrupted a second time. */
export const INTERRUPT_AGAIN = FIRST_LINK_KIND + 6;

// From the subprocess.
export const READY = FIRST_LINK_KIND + 7;
/**
 * The number is the date. Until this is sent, the task can still go to another
 * thread if the subprocess dies.
 */
export const STARTED = FIRST_LINK_KIND + 8;
/** The number is 1 if the error is from a callback of the running task. */
export const UNCAUGHT = FIRST_LINK_KIND + 9;
/** The value is the call with which a task is ending the subprocess. */
export const EXITING = FIRST_LINK_KIND + 10;
/** The task has ended, and its outcome is too large to follow at once. */
export const ENDED = FIRST_LINK_KIND + 11;

export const FLAGS_SHIFT = 8;

/** Both sides count RUN frames, and an interrupt names its task by that count. */
export function nextSerial(serial: number): number {
  return serial + 1 | 0;
}

// A frame's header. The value's bytes follow it.
const KIND_AT = 0;
const LENGTH_AT = 4;
const NUMBER_AT = 8;
const HEADER_BYTES = 16;

/** Up to here, copying a value behind its header beats a second write. */
export const JOINED_BYTES = 64 * 1024;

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

/** Told of each whole frame. The value is its own to keep. */
export type FrameListener = (
  kind: number,
  number: number,
  value: Packet | undefined,
) => void;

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
    this.#listener(kind, view.getFloat64(NUMBER_AT, true), value);
  }
}
