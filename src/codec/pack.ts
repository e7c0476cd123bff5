// The way into the codec: a value in, and a packet or a clear error out.

import { describeClass } from "../base/describe.ts";
import { type EncodeOptions, Encoder } from "./encoder.ts";
import { type Extras, Packet } from "./packet.ts";
import { writeScalars } from "./scalars.ts";
import { transferAll } from "./transfer.ts";
import { explain } from "./uncopyable.ts";
import { Writer } from "./writer.ts";

const { TypeError } = globalThis;

/** How to encode a value, and what to call it in an error. */
export interface PackOptions extends EncodeOptions {
  /** Such as "submit task". */
  readonly action: string;
  /** Such as "args". */
  readonly name: string;
  /** Leaves streams and bodies with the sender until the packet's `take`. */
  readonly defersTaking?: boolean | undefined;
}

/**
 * The encoder to reuse. It is absent while in use, because a getter inside a value may pack
 * another value.
 */
let idleEncoder: Encoder | undefined;
/** The writer for scalars. Its block is large enough for any of them, and so is never replaced. */
const scalars = new Writer();
/** The packets of that writer's block, by length, because they differ in nothing else. */
const scalarPackets: Packet[] = [];

/**
 * Encodes `value` into memory that the next call overwrites. Use the packet at
 * once, or call its `toOwned()`. The objects in `options.transfer` are detached only if
 * the whole value can be sent.
 */
export function pack(value: unknown, options: PackOptions): Packet {
  const isPlain = !options.transfer && !options.portable && !options.stored;
  scalars.length = 0;
  if (!isPlain || !writeScalars(scalars, value, options.isList)) {
    return packAny(value, options);
  }
  const { block, length } = scalars;
  return scalarPackets[length] ??= new Packet(block, 0, length, undefined);
}

function packAny(value: unknown, options: PackOptions): Packet {
  const encoder = idleEncoder ?? new Encoder();
  idleEncoder = undefined;
  try {
    encoder.encode(value, options);
  } catch (error) {
    throw explain(error, options.action, options.name);
  } finally {
    idleEncoder = encoder;
  }
  const { block, length } = encoder.out;
  const plain = !encoder.attachments && !options.transfer?.length;
  const packet = new Packet(
    block,
    0,
    length,
    plain ? undefined : takeExtras(encoder, options),
    encoder.version,
  );
  packet.callbacks = encoder.callbacks;
  packet.refs = encoder.refs;
  packet.handover = encoder.handover;
  encoder.callbacks = undefined;
  encoder.refs = undefined;
  encoder.handover = undefined;
  if (!options.defersTaking) packet.take();
  return packet;
}

/** Encodes what a task threw, with all of it that can be carried. Never throws. */
export function packThrown(thrown: unknown, portable = false): Packet {
  return packLeniently(thrown, { portable });
}

/** As `packThrown`, in the format that can be stored. */
export function packThrownToStore(thrown: unknown): Packet {
  return packLeniently(thrown, { stored: true });
}

function packLeniently(thrown: unknown, limits: EncodeOptions): Packet {
  const options = { action: "send the error", name: "error", ...limits };
  try {
    return pack(thrown, { ...options, lenient: true });
  } catch (cause) {
    const message = `The task threw ${
      describeClass(thrown)
    }, which cannot be copied`;
    return pack(new TypeError(message, { cause }), options);
  }
}

function takeExtras(
  encoder: Encoder,
  options: PackOptions,
): Extras | undefined {
  const { attachments, copies = [], shareables = [] } = encoder;
  encoder.attachments = undefined;
  encoder.copies = undefined;
  encoder.shareables = undefined;
  const { action, transfer } = options;
  const transferred = transfer?.length
    ? transferAll(transfer, action)
    : undefined;
  if (!attachments) return undefined;
  const transferable: Transferable[] = copies;
  attachments.forEach((original, i) => {
    const item = transferred?.get(original);
    if (!item) return;
    attachments[i] = item;
    transferable.push(item);
  });
  return { attachments, transferable, shareables };
}
