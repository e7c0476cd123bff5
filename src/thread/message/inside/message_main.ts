// The program of a worker that has no shared memory. An interrupt comes as a
// message, so a task sees it only once it has awaited something.

import { realm } from "../../../base/realm.ts";
import { noteAlive } from "../../../base/thread_table.ts";
import { pack } from "../../../codec/pack.ts";
import {
  catchStrayErrors,
  interceptExits,
} from "../../../platform/thread_guards.ts";
import * as frames from "../../channel/frames.ts";
import { ChannelLink, type Send } from "../../channel/inside/channel_link.ts";
import {
  INTERRUPT,
  type MessageBoot,
  packetOf,
  postFrame,
} from "../messages.ts";

const EXIT_CALL = { action: "exit", name: "call" };

export function serve(
  { port, threadName, threadId, hostId, depth }: MessageBoot,
): void {
  realm.threadId = threadId;
  noteAlive([threadId, hostId]);
  realm.depth = depth;
  let interruptedSerial: number | undefined;
  const send: Send = (kind, number, value) =>
    postFrame(port, kind, number, value);
  const link = new ChannelLink(
    threadName,
    "packet",
    send,
    (serial) => serial === interruptedSerial,
  );
  port.onmessage = ({ data }) => {
    const [kind, number] = data;
    if (kind !== INTERRUPT) return link.receive(kind, number, packetOf(data));
    interruptedSerial = number;
    link.poll();
  };
  interceptExits((call) => send(frames.EXITING, 0, pack(call, EXIT_CALL)));
  catchStrayErrors((error) => link.uncaught(error));
  send(frames.READY);
}
