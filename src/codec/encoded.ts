import { is } from "../platform/mod.ts";
import { pack } from "./pack.ts";
import { Packet } from "./packet.ts";

/** A value in its encoded form, as plain data. It can be sent on without being decoded, and decoded many times. */
export interface Encoded {
  readonly bytes: Uint8Array;
  readonly attachments: readonly unknown[] | undefined;
  /** Whether it includes locks or the like, whose classes the decoding thread has to load. */
  readonly hasShareables: boolean;
}

/** Throws if `value` cannot be copied. `action` completes "Cannot …". */
export function encode(value: unknown, action: string): Encoded {
  const { bytes, extras } = pack(value, {
    action,
    name: "value",
    isRepeatable: true,
  });
  return {
    bytes: bytes.slice(),
    attachments: extras?.attachments,
    hasShareables: !!extras?.shareables.length,
  };
}

export function decode({ bytes, attachments }: Encoded): unknown {
  const packet = Packet.fromBytes(bytes);
  if (!attachments) return packet.open();
  // A decoded value takes over the attached buffers, so each decoding needs its own copies.
  const own = attachments.map((item) =>
    is.isArrayBuffer(item) ? item.slice(0) : item
  );
  return packet.withAttachments(own).open();
}

/** Throws, with the path of the part at fault, if the value cannot be sent to another process. */
export function checkPortable(encoded: Encoded, action: string): void {
  if (encoded.attachments?.every((item) => is.isArrayBuffer(item)) ?? true) {
    return;
  }
  pack(decode(encoded), { action, name: "value", portable: true });
}
