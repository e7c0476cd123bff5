// The way into the codec: a value in, and a packet or a clear error out.

import { isArrayBuffer } from "node:util/types";
import { describe, describeError } from "../../describe.ts";
import { type EncodeOptions, Encoder, Uncopyable } from "./encoder.ts";
import { MAX_DEPTH } from "./format.ts";
import { type Extras, Packet } from "./packet.ts";

const { ArrayBuffer, RangeError, TypeError, structuredClone } = globalThis;
const { AbortSignal, MessagePort } = globalThis;

/** How to encode a value, and what to call it in an error. */
export interface PackOptions extends EncodeOptions {
  /** Such as "submit task". */
  readonly action: string;
  /** Such as "args". */
  readonly name: string;
}

/** Absent while it is in use: a getter inside a value may pack another. */
let idleEncoder: Encoder | undefined;

/**
 * Encodes `value` into memory that the next call overwrites. Use the packet at
 * once, or `keep()` it. The objects in `options.transfer` are detached only if
 * the whole value can be sent.
 */
export function pack(value: unknown, options: PackOptions): Packet {
  const encoder = idleEncoder ?? new Encoder();
  idleEncoder = undefined;
  try {
    encoder.encode(value, options);
  } catch (error) {
    throw explain(error, options);
  } finally {
    idleEncoder = encoder;
  }
  const { block, length } = encoder.out;
  const plain = !encoder.attachments && !options.transfer?.length;
  return new Packet(
    block,
    0,
    length,
    plain ? undefined : takeExtras(encoder, options),
  );
}

/** Encodes what a task threw, with all of it that can be carried. Never throws. */
export function packThrown(thrown: unknown, portable = false): Packet {
  const options = { action: "send the error", name: "error", portable };
  try {
    return pack(thrown, { ...options, lenient: true });
  } catch (cause) {
    const message = `The task threw ${
      describe(thrown)
    }, which cannot be copied`;
    return pack(new TypeError(message, { cause }), options);
  }
}

function takeExtras(
  encoder: Encoder,
  options: PackOptions,
): Extras | undefined {
  const { attachments, copies = [], shareables = [] } = encoder;
  encoder.attachments = encoder.copies = encoder.shareables = undefined;
  const transfer = options.transfer ?? [];
  const moved = move(transfer, options);
  if (!attachments) return undefined;
  const movable: Transferable[] = copies;
  transfer.forEach((original, i) => {
    const position = attachments.indexOf(original);
    if (position >= 0) movable.push(attachments[position] = moved[i]!);
  });
  return { attachments, movable, hasTransfers: moved.length > 0, shareables };
}

/** Takes the objects from their owner now, although they may be sent much later. */
function move(
  transfer: readonly Transferable[],
  { action }: PackOptions,
): readonly Transferable[] {
  if (transfer.length === 0) return transfer;
  const refuse = (requirement: string, value: unknown, cause?: unknown) =>
    new TypeError(
      `Cannot ${action}: ${requirement}, received ${describe(value)}`,
      { cause },
    );
  // Checked first, as Deno detaches the buffers of a list that it then refuses.
  transfer.forEach((item, i) => {
    if (ArrayBuffer.isView(item)) {
      throw refuse(`transfer[${i}] must be a view's .buffer`, item);
    }
    if (!isMovable(item)) {
      const kinds = "an ArrayBuffer, a MessagePort or an unlocked stream";
      throw refuse(`transfer[${i}] must be ${kinds}`, item);
    }
    if ((item as ArrayBuffer).detached || transfer.indexOf(item) !== i) {
      throw refuse(`transfer[${i}] must not be transferred twice`, item);
    }
  });
  try {
    // `structuredClone` takes 15 µs for the same.
    if (transfer.every(isArrayBuffer)) {
      return transfer.map((buffer) => (buffer as ArrayBuffer).transfer());
    }
    return structuredClone(transfer, { transfer: [...transfer] });
  } catch (cause) {
    throw refuse("transfer must list only what can be moved", transfer, cause);
  }
}

function isMovable(item: unknown): boolean {
  if (isArrayBuffer(item) || item instanceof MessagePort) return true;
  if (item instanceof TransformStream) {
    return !item.readable.locked && !item.writable.locked;
  }
  return (item instanceof ReadableStream || item instanceof WritableStream) &&
    !item.locked;
}

const REMEDIES = {
  type: "cannot be copied to another thread. Pass plain data instead",
  signal:
    "cannot be copied. Pass it as submit's signal option, and read the task's own signal",
  detached: "has been transferred already. Copy it before you transfer it",
  unportable:
    "cannot leave this process. Pass plain data, or use threads that share memory",
};

function explain(error: unknown, { action, name }: PackOptions): Error {
  if (!(error instanceof Uncopyable)) {
    const Class = error instanceof RangeError ? RangeError : TypeError;
    return new Class(
      `Cannot ${action}: copying ${name} failed with ${describeError(error)}`,
      { cause: error },
    );
  }
  if (error.reason === "depth") {
    return new RangeError(
      `Cannot ${action}: ${name} must nest at most ${MAX_DEPTH} levels deep. Flatten it`,
    );
  }
  const path = error.path.map((key) =>
    /^[A-Za-z_$][\w$]*$/.test(`${key}`) ? `.${key}` : `[${describe(key)}]`
  );
  const reason = error.value instanceof AbortSignal ? "signal" : error.reason;
  return new TypeError(
    `Cannot ${action}: ${name}${path.join("")}, which is ${
      describe(error.value)
    }, ${REMEDIES[reason]}`,
  );
}
