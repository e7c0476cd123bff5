// The program of a worker that has no shared memory. An interrupt comes as a
// message, so a task sees it only once it has awaited something.

import { realm } from "../../../base/realm.ts";
import { noteAlive } from "../../../base/thread_table.ts";
import {
  catchStrayErrors,
  interceptExits,
} from "../../../platform/thread_guards.ts";
import * as frames from "../../channel/frames.ts";
import { ChannelLink, type Send } from "../../channel/inside/channel_link.ts";
import {
  INTERRUPT,
  type MessageBoot,
  type Post,
  postFrame,
  readFrame,
} from "../messages.ts";

export function serve(
  { port, threadName, threadId, hostId, depth }: MessageBoot,
): void {
  realm.threadId = threadId;
  noteAlive([threadId, hostId]);
  realm.depth = depth;
  let interruptedSerial: number | undefined;
  // Frames go to the parent and not through the port. ../../channel/PROTOCOL.md says why.
  const post: Post = Reflect.get(globalThis, "postMessage").bind(globalThis);
  const send: Send = (kind, number, value) =>
    postFrame(post, kind, number, value);
  const link = new ChannelLink(threadName, "packet", send, {
    isInterrupted: (serial) => serial === interruptedSerial,
    // Posting the outcome of the previous job has already announced this job.
    announce: () => true,
  });
  const receive: frames.FrameListener = (kind, number, value) => {
    if (kind !== INTERRUPT) return link.receive(kind, number, value);
    interruptedSerial = number;
    link.poll();
  };
  port.onmessage = ({ data }) => readFrame(data, receive);
  interceptExits((call) => link.exiting(call));
  catchStrayErrors((error) => link.uncaught(error));
  send(frames.READY);
}
