// What a task and its host say to each other, on every kind of thread.
//
// The task's end is `TaskRunner`, which talks through a `Link`. The host's end is
// `future/receiver.ts`, which talks through a `JobRunner`. A link only carries
// these messages: over a ring, through a pipe, or as a call.

import { pack, type PackOptions, packThrown } from "../codec/pack.ts";
import type { Packet } from "../codec/packet.ts";

// The flags that a task is started with.
export const WANTS_RESULT = 1 << 0;
export const WANTS_PROGRESS = 1 << 1;
export const IS_STREAMED = 1 << 2;
export const STARTS_INTERRUPTED = 1 << 3;
export const WANTS_INVOKED = 1 << 4;
/**
 * The signal of a request among the arguments has aborted, which the task must see from its start.
 */
export const HAS_ABORTED_REQUEST = 1 << 5;
/**
 * A result that is not wanted is left as it is, even if it is a stream. A setup may have stored
 * that.
 */
export const LEAVES_RESULT = 1 << 6;
/** A link numbers its own flags from here. */
export const FIRST_LINK_FLAG = 1 << 7;

// The messages from a task. Each has a kind, a number and a value.

/** The task has returned. Its link sends this kind and `THREW`, from `Link.finish`. */
export const RETURNED = 1;
export const THREW = 2;

// Every other kind has a row in `KINDS`, below.
/** The value is what the task has reported. */
export const PROGRESS = 3;
/** The value is the next item of a stream. */
export const YIELDED = 4;
/**
 * The task has noticed its interrupt. A streamed task sends this message as it begins to clean up,
 * and any task sends it just before it fails.
 */
export const CLOSING = 5;
/** The value is what that clean-up threw, or the read that the interrupt cut short. */
export const CLOSE_FAILED = 6;
/**
 * The number names a call of a callback. The value lists its arguments, and then the callback's
 * index.
 */
export const CALL = 7;
/** As `CALL`, but the value ends with a key and an index, which name a function of the host. */
export const HOST_CALL = 8;
/**
 * The task's module has loaded, and its function is about to be called. A rate counts this as the
 * start.
 */
export const INVOKED = 9;
/** A module has failed to load, and would fail again in this realm. */
export const NEEDS_NEW_REALM = 10;
/** A link numbers its own kinds from here, up to 31. */
export const FIRST_LINK_KIND = 16;

/** How one kind of message is sent. */
export interface KindRules {
  /**
   * What it carries: nothing, an error, or a value, with the words for the error if that cannot be
   * copied.
   */
  readonly value: "none" | "error" | PackOptions;
  /** If this is given, the message is sent only by a task that was started with that flag. */
  readonly wantedWith?: number;
  /**
   * Whether a fork can send it. The message then goes to the fork's root task, which sends it as
   * its own.
   */
  readonly isRelayed?: boolean;
  /** Whether it comes from a thread and not from one of its tasks, and so may come at any time. */
  readonly isFromThread?: boolean;
}

const CALL_ARGUMENTS = { action: "call back", name: "args", isList: true };

/**
 * The one table of kinds. The compiler then demands a case for each row in `future/receiver.ts`.
 */
const KINDS = {
  [PROGRESS]: {
    value: { action: "report progress", name: "progress" },
    wantedWith: WANTS_PROGRESS,
    isRelayed: true,
  },
  [YIELDED]: { value: { action: "stream task", name: "value" } },
  [CLOSING]: { value: "none" },
  [CLOSE_FAILED]: { value: "error" },
  [CALL]: { value: CALL_ARGUMENTS },
  [HOST_CALL]: { value: CALL_ARGUMENTS, isFromThread: true },
  [INVOKED]: { value: "none" },
  [NEEDS_NEW_REALM]: { value: "none", isFromThread: true },
} satisfies Record<number, KindRules>;

export type MessageKind = keyof typeof KINDS;

/** Throws for a kind that has no row. */
export function rulesOf(kind: MessageKind): KindRules {
  const rules: KindRules | undefined = KINDS[kind];
  if (rules) return rules;
  throw unknownKind(kind);
}

/** It does not throw, because it is asked about whatever a link has carried. */
export function isFromThread(kind: number): boolean {
  const rules: KindRules | undefined = KINDS[kind as MessageKind];
  return rules?.isFromThread === true;
}

export function unknownKind(kind: number): Error {
  return new Error(
    `Cannot pass on a task's message: its kind is unknown, received ${kind}. Give it a row in task/messages.ts and a case in future/receiver.ts`,
  );
}

/**
 * Encodes a message's value for another thread. A `portable` packet is bytes alone.
 * Throws if the value cannot be copied.
 */
export function packMessage(
  kind: MessageKind,
  value: unknown,
  portable: boolean,
  transfer?: Transferable[],
): Packet | undefined {
  const names = rulesOf(kind).value;
  if (names === "none") return undefined;
  if (names === "error") return packThrown(value, true);
  // Most messages need no options of their own, and so allocate none.
  const isPlain = !transfer && !portable;
  return pack(value, isPlain ? names : { ...names, transfer, portable });
}

// In the place of a callback's index, a call may have one of these. See `borrowing.ts`.
/**
 * Its argument lists the requests that are known to have aborted. It is answered with `Aborts`,
 * which may be empty when the loan ends.
 */
export const WATCH_REQUESTS = -1;
/** The streams that the task has returned have ended. */
export const END_LOAN = -2;

/** Sends a `HOST_CALL`. */
export type CallHost = (callId: number, call: unknown[]) => void;
/** In the place of a call's number, for a call that gets no answer. */
export const NO_ANSWER = 0;

// The calls about callbacks that outlast their tasks. See `lasting_callbacks.ts`.
/** With the key of a task's refs: the thread has made functions for the task's callbacks. */
export const RETAIN_CALLBACKS = 0;
/** The key of the calls below. No value and no task has it. */
export const CALLBACKS_KEY = 0;
/**
 * Its arguments are the callback's own, the key of the calling task's refs if there is one, and the
 * callback's id.
 */
export const CALL_CALLBACK = 0;
/** Its arguments are the ids of callbacks whose functions the thread has collected. */
export const RELEASE_CALLBACKS = 1;

/** Requests whose signals have aborted, each by its position and with its reason. */
export type Aborts = [index: number, reason: unknown][];

// The messages to a task are three methods of the host's link: `interrupt`, `allow` and `answer`.
// They arrive as calls of `Context.poll` or `Context.interrupted`, `StreamCredit.whenRaised` and
// `answered`.

/**
 * The form in which a link carries values: as they are, as copies, as `Packet`s,
 * or as `Packet`s of bytes alone.
 */
export type Delivery = "value" | "copy" | "packet" | "bytes";
