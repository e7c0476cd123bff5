import { realm } from "../../base/realm.ts";
import { soon } from "../../time/event_loop.ts";
import type { ChannelEnd, OpenChannel } from "../channel/channel.ts";
import type { ThreadSpec } from "../thread.ts";
import { spawnWorker } from "../worker/spawn_worker.ts";
import { INTERRUPT, packetOf, postFrame } from "./messages.ts";

/** The channel to a worker on a page that has no shared memory. */
export function messageChannel(
  threadName: string,
  spec: ThreadSpec,
): OpenChannel {
  return (onFrame, onEnd, threadId) => {
    const { port1, port2 } = new MessageChannel();
    let hasEnded = false;
    const end = (why: ChannelEnd) => {
      if (hasEnded) return;
      hasEnded = true;
      port1.close();
      terminate();
      // The thread that asks for this has yet to finish its own change.
      soon(() => onEnd(why));
    };
    const terminate = spawnWorker(
      {
        isMessageBoot: true,
        port: port2,
        threadName,
        threadId,
        hostId: realm.threadId,
        depth: realm.depth + 1,
      },
      spec,
      (cause) => end({ reason: cause.message, cause }),
    );
    port1.onmessage = ({ data }) => onFrame(data[0], data[1], packetOf(data));
    const stop = () => end({ reason: "it was terminated" });
    return {
      confirmsStarts: false,
      send: (kind, number, value) => postFrame(port1, kind, number, value),
      interrupt: (serial) => postFrame(port1, INTERRUPT, serial),
      unref() {},
      stop,
      kill: stop,
    };
  };
}
