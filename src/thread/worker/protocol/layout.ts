// The shared memory and the messages between a pool and its workers.

import { LINE } from "../../../base/atomics.ts";
import type { Parcel } from "../../../codec/packet.ts";
import type { MessagePort, Transferable } from "../../../platform/types.ts";
import type { Definition } from "../../../task/code.ts";
import { FIRST_LINK_FLAG, FIRST_LINK_KIND } from "../../../task/messages.ts";
import type { OutputPlan } from "./output.ts";
import type { RingShape } from "./task_ring.ts";

const KIB_WORDS = 256;

/** The head of a pool's queue, which all its workers claim from. */
export const SHARED_RING: RingShape = {
  slots: 4096,
  arenaWords: 1024 * KIB_WORDS,
};
/** One worker's own ring, for the tasks that are meant for that worker. */
export const OWN_RING: RingShape = { slots: 1024, arenaWords: 256 * KIB_WORDS };
/** A carrier's own ring, in which each of its tasks has a slot for as long as it runs. */
export const CARRIER_RING: RingShape = {
  slots: 2 ** 17,
  arenaWords: 1024 * KIB_WORDS,
};
export const OUTBOX_CAPACITY = 512 * KIB_WORDS;
/** Anything larger goes by handle, or by message. An entry must fit a worker's own ring twice, for the padding. */
export const MAX_INLINE_BYTES = 127 * 1024;

// A pool's signal words.
export const HOST_WAKE = 0;
/** A dozing host wants to be woken when claims reach this sequence number. */
export const REFILL_SEQUENCE = 1;
/** Counts each time a worker parks. */
export const PARK_COUNT = LINE;
/** How many workers are spinning. */
export const SPINNER_COUNT = 2 * LINE;
export const POOL_WORDS = 3 * LINE;

// A worker's signal words.
export const WORKER_WAKE = 0;
/** Whether the worker may claim from the shared ring. Written by the host. */
export const MAY_CLAIM = 1;
/** Set by the host before a teardown, and once the worker keeps a value. */
export const IGNORES_MAX_TASKS = 2;
/** The slot of the shared ring that the worker last tried to claim. */
export const LAST_SLOT = LINE;
/**
 * Changes from `BOOTING` only once, by a compare-and-swap: either the worker sets `BOOTED`, or the
 * host sets `GIVEN_UP`.
 */
export const BOOT_STATE = LINE + 1;
export const BOOTING = 0;
export const BOOTED = 1;
export const GIVEN_UP = 2;
/** The `weight` of the last `share` command that the worker has read. */
export const SHARED_WEIGHT = LINE + 2;
/** The number of the last `ping` command that the worker has read. */
export const LAST_PING = LINE + 3;
/** One more than the slot of the task that a carrier is running up to its first `await`, or 0. */
export const STARTING_SLOT = LINE + 4;
export const WORKER_WORDS = 2 * LINE;

// The flags of an entry, beside those of `task/messages.ts`.
/** The arguments come in the parcel that the first reference names. Otherwise see `references.ts`. */
export const ARGS_IN_PARCEL = FIRST_LINK_FLAG;
/** The arguments include locks or the like, whose classes the worker has to load. */
export const HAS_SHAREABLES = FIRST_LINK_FLAG << 1;
/** A setup or a teardown, which does not count as a task. */
export const IS_LIFECYCLE = FIRST_LINK_FLAG << 2;
/** The last references are a `traceparent`. */
export const IS_TRACED = FIRST_LINK_FLAG << 3;

// The kinds of record, beside those of `task/messages.ts`. A record of one of those kinds that has
// a number carries it in place of the start time.
/** A task with a timeout has begun. */
export const STARTED = FIRST_LINK_KIND;
/** An abandoned task has returned, and its value need not be decoded. */
export const DROPPED = FIRST_LINK_KIND + 1;
/** An error that no task caught. The slot is NO_SLOT, or that of the task whose callback threw. */
export const UNCAUGHT = FIRST_LINK_KIND + 2;
/**
 * The worker's last record. If the host did not ask the worker to end, the value is an `ExitNote`.
 */
export const EXITED = FIRST_LINK_KIND + 3;
/** A `StolenRun`, for a pool that is being recorded. */
export const STOLE = FIRST_LINK_KIND + 4;
export const NO_SLOT = -1;
export const KIND_MASK = 31;
/** Added to a kind: the slot is one of the worker's own ring. */
export const FROM_OWN_RING = 1 << 5;
/** Added to a kind: the value is the next message on the port. */
export const VALUE_IN_PARCEL = 1 << 6;
/** Added to a kind: the value includes locks or the like, whose classes the host may have to load. */
export const VALUE_HAS_SHAREABLES = 1 << 7;

/** Why a worker ended unasked. */
export type ExitNote =
  | { readonly reason: "memory" }
  | { readonly reason: "timeout"; readonly slot: number }
  /** `call` is what task code called, such as "exit(1)". */
  | { readonly reason: "call"; readonly call: string };

/** The first message to a worker. */
export interface Boot {
  readonly port: MessagePort;
  readonly threadId: number;
  readonly threadIds: SharedArrayBuffer;
  readonly threadName: string;
  readonly depth: number;
  /** The wall-clock time at which the host's monotonic clock was 0. */
  readonly hostOrigin: number;
  /** How long past its timeout a synchronous task may run. */
  readonly killAfter: number;
  /** Whether the worker runs all its tasks at once, from a ring of the shape CARRIER_RING. */
  readonly isCarrier: boolean;
  readonly maxTasks: number;
  /** Set on Node.js and Bun. */
  readonly output?: OutputPlan | undefined;
  readonly memoryLimitMb: number | undefined;
  readonly niceness: number | undefined;
  /** Whether to follow which task each callback is from. */
  readonly namesUncaught: boolean;
  readonly maxSpinners: number;
  readonly definitions: readonly (readonly [number, Definition])[];
  /** The worker empties this list, so that the boot message does not keep the buffers in memory. */
  readonly buffers: [number, SharedArrayBuffer][];
  readonly poolSignals: SharedArrayBuffer;
  readonly workerSignals: SharedArrayBuffer;
  readonly sharedRing: SharedArrayBuffer;
  readonly ownRing: SharedArrayBuffer;
  readonly outbox: SharedArrayBuffer;
  readonly mailbox: SharedArrayBuffer;
}

/** A task's arguments in a message, and its transfer list. */
export interface PostedArguments {
  readonly parcel: Parcel;
  readonly transferred: Transferable[];
}

/** Every later message to a worker. */
export type Command =
  | { type: "define"; id: number; definition: Definition }
  /** `weight` adds up what has been shared so far, and wraps. */
  | { type: "share"; id: number; buffer: SharedArrayBuffer; weight: number }
  | { type: "unshare"; ids: number[] }
  | {
    type: "parcel";
    id: number;
    args: PostedArguments;
    /** For code that has no number. */
    definition: Definition | undefined;
  }
  /** A parcel's entry is withdrawn. Its arguments go to `reply`, if there is one. */
  | { type: "recall"; id: number; reply?: MessagePort }
  | { type: "answer"; callId: number; failed: boolean; parcel: Parcel }
  | { type: "interrupt"; slot: number; again: boolean }
  | { type: "parts"; parts: Record<string, string> }
  | { type: "ping"; number: number }
  | { type: "exit" };
