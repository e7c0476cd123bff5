import { realm } from "../../base/realm.ts";
import { realClock, startTimer } from "../../time/clock.ts";
import { afterTurn, soon } from "../../time/event_loop.ts";
import type { ChannelEnd, OpenChannel } from "../channel/channel.ts";
import { KIND_MASK, RECALL, RUN } from "../channel/frames.ts";
import type { ThreadSpec } from "../thread.ts";
import { spawnWorker } from "../worker/spawn_worker.ts";
import { INTERRUPT, type Post, postFrame, readFrame } from "./messages.ts";

/** If no message has come from a worker for this long, none is taken to be on its way. */
const QUIET_MS = 20;

/** Saved at load, because a test may replace `Date.now` with a fake. */
const { now: wallNow } = Date;

/** The channel to a worker on a page that has no shared memory. */
export function messageChannel(
  threadName: string,
  spec: ThreadSpec,
): OpenChannel {
  return (onFrame, onEnd, threadId) => {
    const { port1, port2 } = new MessageChannel();
    const post = port1.postMessage.bind(port1) as Post;
    let hasEnded = false;
    let frameCount = 0;
    let stopRecall: (() => void) | undefined;
    const end = (why: ChannelEnd) => {
      if (hasEnded) return;
      hasEnded = true;
      stopRecall?.();
      port1.close();
      worker.terminate();
      // Later, because the `ChannelThread` that called `stop` or `kill` is still changing its
      // state.
      soon(() => onEnd(why));
    };
    const worker = spawnWorker(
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
      (message) => {
        frameCount++;
        if (!hasEnded) readFrame(message, onFrame);
      },
    );
    const stop = () => end({ reason: "it was terminated" });

    /** Calls `then` once all has been read that the worker posted before `deadline`. */
    const whenReadUpTo = (deadline: number, then: () => void) => {
      const countBefore = frameCount;
      const hasPassed = wallNow() > deadline;
      const look = () =>
        hasPassed && frameCount === countBefore
          ? then()
          : whenReadUpTo(deadline, then);
      stopRecall = startTimer(realClock, QUIET_MS, () => {
        stopRecall = afterTurn(look);
      });
    };

    return {
      confirmsStarts: false,
      send(kind, number, value) {
        // The host sends a RUN only once it knows the fate of every recalled job, so the wait is
        // over.
        if ((kind & KIND_MASK) === RUN) stopRecall?.();
        postFrame(post, kind, number, value);
      },
      interrupt: (serial) => postFrame(post, INTERRUPT, serial),
      recall(_serial, deadline, onRecalled) {
        // The worker answers this frame unless a task blocks it. In that case the lease has to run
        // out.
        postFrame(post, RECALL);
        whenReadUpTo(deadline, () => onRecalled(undefined));
      },
      unref() {},
      stop,
      kill: stop,
    };
  };
}
