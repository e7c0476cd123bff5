import { Packet, type Parcel } from "../../codec/packet.ts";
import type { Transferable } from "../../platform/types.ts";

/** A frame of `../channel/frames.ts`, as it is posted. */
export type PostedFrame = [kind: number, number: number, parcel?: Parcel];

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

/** Up to this size, copying a buffer is faster than transferring it. */
const COPIED_BYTES = 1024;

export function postFrame(
  port: MessagePort,
  kind: number,
  number = 0,
  value?: Packet,
): void {
  if (!value) return port.postMessage([kind, number]);
  const [parcel, transferred] = value.toParcel();
  const isCopied = !parcel.attachments && parcel.byteLength <= COPIED_BYTES;
  const transfer: Transferable[] = isCopied ? [] : transferred;
  port.postMessage([kind, number, parcel], transfer);
}

export function packetOf([, , parcel]: PostedFrame): Packet | undefined {
  return parcel && Packet.fromParcel(parcel);
}
