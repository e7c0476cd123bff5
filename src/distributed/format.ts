// What is stored in Redis. tests/distributed/stored/ holds samples.
//
// Every later release must open what an earlier release has stored. Readers ignore fields and
// events that they do not know, so add optional fields freely, and raise the version of anything
// that an older reader would get wrong. The version is 1, unless a value holds an instance of a
// registered class, which makes it 2. A release that knows only version 1 reads a `Buffer` as a
// `Uint8Array`.
//
// A BullMQ job is named `module.export`, and its data is JSON with these fields:
//
//   version         1 or 2
//   module, export  What to call: a key of the `modules` option, and the name of an export
//   args            The array of arguments, encoded
//   timeout         Milliseconds. Absent for none
//   wantsProgress   `true` if the client listens for progress
//   wantsResult     `false` if the client drops the result
//   wantsStart      `true` if a rate on the client has to hear when the task starts
//   traceparent     The W3C header of the client's span, if the client has telemetry
//   cancelled       `true` on a job that was cancelled while a node held it. The only other field
//                   of such a job is `version`
//
// A reply is `{ version, kind, value }`. It is stored as the job's return value, as its progress
// or, as JSON text, as its reason for failing. These are the kinds:
//
//   returned   `value` is the encoded result
//   threw      `value` is the encoded error, and `summary` is a line about it for people. As
//              progress, this kind tells of a timeout whose task has not stopped yet
//   progress   `value` is what the task reported, encoded
//   started    As progress, for a job with `wantsStart`: the task has started. If a node never
//              sends this, the client counts the start when the job ends
//   cancelled  The task was cancelled, and has no outcome
//   logged     The encoded outcome is over 4,096 characters, so the real reply is the last row of
//              the job's log. This keeps a long outcome out of the event stream
//
// An encoded value is base64 of the bytes that ../codec/format.ts describes, without its
// attachments and shareables. An error's class is stored by name, as in `RangeError`,
// `Deno.NotFound` or `executors.TimeoutError`, and an unknown name opens as `Error`.
//
// The rest is stored in BullMQ's own terms:
//
//   priority                  The job's priority is 1,048,576 minus the task's
//   delay, attempts, backoff  The job's options of those names. The backoff is `exponential`
//   an interrupt              An event named `interrupt`, with a `jobId`, on the queue
//                             `<queue>.interrupts`, and a field `interrupted` in the job's hash

import { wrongType, wrongValue } from "../base/check.ts";
import { describeError, preview } from "../base/describe.ts";
import { ThreadDeathError } from "../base/errors.ts";
import { Block } from "../codec/block.ts";
import { isClassRefusal } from "../codec/instances.ts";
import { pack, packThrownToStore } from "../codec/pack.ts";
import { Packet } from "../codec/packet.ts";
import { decodeBase64Into, toBase64 } from "../platform/base64.ts";
import { toSpanIds } from "../task/trace_context.ts";
import { STALLED_REASON } from "./bullmq.ts";

/**
 * Whatever a reader of version 1 can open is written as version 1. Only a registered class needs
 * version 2.
 */
const VERSION = 1;
const NEWEST_VERSION = 2;

/**
 * A value of this size still fits a V8 string and a Redis value when it is written as base64 inside
 * JSON.
 */
const MAX_VALUE_BYTES = 256 * 2 ** 20;
/** A call cannot take many more arguments than this, and a sparse array can claim billions. */
const MAX_ARGUMENTS = 2 ** 16;
const MAX_SUMMARY_LENGTH = 200;

/** Small values are decoded in one block, which spares two buffers for each. */
const SCRATCH_BYTES = 16 * 1024;
let scratch: Block | undefined;

/** What a client asks a node to do. */
export interface Request {
  /** A key of the `modules` option. */
  readonly module: string;
  readonly export: string;
  readonly args: readonly unknown[];
  /** In milliseconds. */
  readonly timeout: number | undefined;
  readonly wantsProgress: boolean;
  readonly wantsResult: boolean;
  /** Whether the client is to be told when the task really starts, which may be long after a node has taken the job. */
  readonly wantsStart?: boolean;
  /** The W3C header of the client's span. */
  readonly traceparent: string | undefined;
}

/** What a node tells a client, with its value decoded. */
export interface Reply {
  /** `logged` says that the real reply is the last row of the job's log. */
  readonly kind:
    | "returned"
    | "threw"
    | "progress"
    | "started"
    | "cancelled"
    | "logged";
  readonly value?: unknown;
}

/** A reply as it is stored. */
export interface StoredReply {
  readonly version: number;
  readonly kind: Reply["kind"];
  /** For people who look at failed jobs. No program reads it. */
  readonly summary?: string | undefined;
  readonly value?: string | undefined;
}

/** Replaces the data of a job that was cancelled and could not be removed. */
export const CANCELLED_JOB = { version: VERSION, cancelled: true };
export const CANCELLED: StoredReply = { version: VERSION, kind: "cancelled" };
export const STARTED: StoredReply = { version: VERSION, kind: "started" };
export const LOGGED: StoredReply = { version: VERSION, kind: "logged" };

/** The event that asks nodes to interrupt the job in its `jobId`. */
export const INTERRUPT_EVENT = "interrupt";

/** The queue whose events carry interrupts, so that nodes need not read all the others. */
export function interruptChannel(queue: string): string {
  return `${queue}.interrupts`;
}

/** A job's data. `args` is a packet with a version. */
export function storeRequest(
  request: Omit<Request, "args">,
  args: Packet,
): object {
  return {
    version: args.version,
    module: request.module,
    export: request.export,
    args: toText("submit task", "args", args),
    timeout: request.timeout,
    // JSON leaves out the usual values.
    wantsProgress: request.wantsProgress ? true : undefined,
    wantsResult: request.wantsResult ? undefined : false,
    wantsStart: request.wantsStart ? true : undefined,
    traceparent: request.traceparent,
  };
}

/** Checks and decodes a job's data. Gives `undefined` for a cancelled job. */
export function openRequest(data: unknown): Request | undefined {
  const action = "run stored job";
  const fields = fieldsOf(action, data);
  if (fields["cancelled"] === true) return undefined;
  const { timeout, traceparent } = fields;
  if (timeout !== undefined && !(typeof timeout === "number" && timeout > 0)) {
    throw wrongType(action, "timeout must be a positive number", timeout);
  }
  const module = textField(action, fields, "module");
  const name = textField(action, fields, "export");
  const args = valueField(action, fields, "args");
  if (!Array.isArray(args) || args.length > MAX_ARGUMENTS) {
    const requirement =
      `args must hold an array of at most ${MAX_ARGUMENTS} items`;
    throw wrongType(action, requirement, args);
  }
  return {
    module,
    export: name,
    args,
    timeout: timeout as number | undefined,
    wantsProgress: fields["wantsProgress"] === true,
    wantsResult: fields["wantsResult"] !== false,
    ...fields["wantsStart"] === true && { wantsStart: true },
    // A bad header is no reason to fail a task.
    traceparent: toSpanIds(traceparent) && traceparent as string,
  };
}

/** The reply for a result or for progress. Throws if the value cannot be sent. */
export function storeValue(
  kind: "returned" | "progress",
  value: unknown,
): StoredReply {
  const name = kind === "returned" ? "result" : "progress";
  const action = `send the ${name}`;
  const packet = pack(value, { action, name, stored: true });
  return {
    version: packet.version!,
    kind,
    value: toText(action, name, packet),
  };
}

/** The reply for a failure, with all of it that can be sent. Never throws. */
export function storeThrown(thrown: unknown): StoredReply {
  const summary = describeError(thrown).slice(0, MAX_SUMMARY_LENGTH);
  const packet = packThrownToStore(thrown);
  try {
    const value = toText("send the error", "error", packet);
    return { version: packet.version!, kind: "threw", summary, value };
  } catch (tooLarge) {
    return storeThrown(tooLarge);
  }
}

/** Decodes a reply. One that cannot be read comes out as a failure that says why. */
export function openReply(stored: unknown): Reply {
  const action = "read stored outcome";
  try {
    const fields = fieldsOf(action, stored);
    const { kind } = fields;
    if (kind === "started" || kind === "cancelled" || kind === "logged") {
      return { kind };
    }
    if (kind === "returned" || kind === "threw" || kind === "progress") {
      return { kind, value: valueField(action, fields, "value") };
    }
    throw wrongValue(action, "kind must be one that this release knows", kind);
  } catch (value) {
    return { kind: "threw", value };
  }
}

/** As {@linkcode openReply}, for a reply as JSON or for a reason that BullMQ itself gave. */
export function openReplyText(text: string | undefined): Reply {
  if (text === STALLED_REASON) {
    const value = new ThreadDeathError(
      "The task was given up, because each node that took it died or froze under it. " +
        "If the task is not the cause, raise the nodes' maxStalls or stallTimeout",
    );
    return { kind: "threw", value };
  }
  try {
    return openReply(JSON.parse(text!));
  } catch {
    return openReply(text);
  }
}

type Fields = Record<string, unknown>;

function fieldsOf(action: string, stored: unknown): Fields {
  const version = (stored as Fields | null)?.["version"];
  if (version === VERSION || version === NEWEST_VERSION) {
    return stored as Fields;
  }
  if (version === undefined) {
    // Showing the contents leaks nothing, because this error is stored in the job that holds them.
    throw new TypeError(
      `Cannot ${action}: it must have a format version (keep other programs off this queue), received ${
        preview(stored)
      }`,
    );
  }
  const requirement =
    `its format version must be ${VERSION} or ${NEWEST_VERSION} (upgrade @concurrent/executors on the machine that reads it)`;
  throw wrongValue(action, requirement, version);
}

function textField(action: string, fields: Fields, name: string): string {
  const text = fields[name];
  if (typeof text === "string") return text;
  throw wrongType(action, `${name} must be a string`, text);
}

function valueField(action: string, fields: Fields, name: string): unknown {
  const text = textField(action, fields, name);
  try {
    return fromText(text).open();
  } catch (cause) {
    if (isClassRefusal(cause)) throw cause;
    throw new TypeError(
      `Cannot ${action}: its ${name} field is damaged (${
        describeError(cause)
      })`,
      { cause },
    );
  }
}

/** Small packets share one block, so the caller must open the packet before it calls this again. */
function fromText(text: string): Packet {
  const block = text.length > SCRATCH_BYTES
    ? Block.ofSize(Math.ceil(text.length * 3 / 4))
    : scratch ??= Block.ofSize(SCRATCH_BYTES);
  return new Packet(block, 0, decodeBase64Into(block.bytes, text), undefined);
}

function toText(action: string, name: string, packet: Packet): string {
  if (packet.byteLength <= MAX_VALUE_BYTES) return toBase64(packet.bytes);
  const requirement =
    `${name} must take at most ${MAX_VALUE_BYTES} bytes (store large data elsewhere, and pass its address)`;
  throw wrongValue(action, requirement, packet.byteLength);
}
