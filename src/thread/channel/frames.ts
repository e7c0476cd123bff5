// What a host and a thread without shared memory say to each other, over a pipe or
// by `postMessage`. A frame is a kind, a number and perhaps a packet.

import type { Packet } from "../../codec/packet.ts";
import { FIRST_LINK_FLAG, FIRST_LINK_KIND } from "../../task/messages.ts";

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
/** For both kinds, the number is the id of the callback's call that is being answered. */
export const CALL_RETURNED = FIRST_LINK_KIND + 4;
export const CALL_THREW = FIRST_LINK_KIND + 5;
/** The running task is interrupted a second time. */
export const INTERRUPT_AGAIN = FIRST_LINK_KIND + 6;
/** The value is a batch of `batch.ts`, and the number the date after which none of its jobs may start. */
export const AHEAD = FIRST_LINK_KIND + 12;
/** Asks for a HANDED_BACK. */
export const RECALL = FIRST_LINK_KIND + 13;

// From the thread.
export const READY = FIRST_LINK_KIND + 7;
/**
 * The number is the date. Until this is sent, the task can still go to another
 * thread if the thread dies.
 */
export const STARTED = FIRST_LINK_KIND + 8;
/** The number is 1 if the error is from a callback of the running task. */
export const UNCAUGHT = FIRST_LINK_KIND + 9;
/** The value is the call with which a task is ending the thread. */
export const EXITING = FIRST_LINK_KIND + 10;
/** The task has ended, and its outcome is too large to follow at once. */
export const ENDED = FIRST_LINK_KIND + 11;
/** No job that was sent ahead starts any more. The number is the serial of the last job that has started. */
export const HANDED_BACK = FIRST_LINK_KIND + 14;

/**
 * The lease: a job may start for this many milliseconds after it was sent ahead. A task that runs
 * for longer than this also closes the thread, so that no job that was sent ahead follows it.
 */
export const LEASE_MS = 20;

export const FLAGS_SHIFT = 8;
export const KIND_MASK = (1 << FLAGS_SHIFT) - 1;
/** A flag of RUN: the host wants a STARTED frame. */
export const SAYS_STARTED = FIRST_LINK_FLAG;

/** An outcome of more bytes than this is announced by an ENDED frame. */
export const LARGE_OUTCOME_BYTES = 64 * 1024;

/** Both sides count the jobs that are sent, and an interrupt names its task by that count. */
export function nextSerial(serial: number): number {
  return serial + 1 | 0;
}

/** Whether `serial` comes after `other`. Serials wrap around. */
export function isAfter(serial: number, other: number): boolean {
  return (serial - other | 0) > 0;
}

/** Told of each whole frame. The listener may hold on to the value, whose memory is not reused. */
export type FrameListener = (
  kind: number,
  number: number,
  value: Packet | undefined,
) => void;
