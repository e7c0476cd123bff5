// An interrupt ends a task's other waits, so it must also end a read of an argument's
// stream, such as the body of a client that has stopped sending. A stream that is moving
// is left alone, because a task may finish or clean up after its interrupt.

import type { ProxyEnd } from "../codec/stream/proxy_end.ts";
import { realClock, startTimer } from "../time/clock.ts";
import type { Context } from "./context.ts";

/** Well within the second after which a task's thread may be killed. */
const STALL_MS = 250;

/** From the task's interrupt until its end, fails each of these streams whose source keeps it waiting. */
export function failStalledOnInterrupt(
  context: Context,
  streams: readonly ProxyEnd[],
): void {
  context.onInterrupt((error) => {
    let stopTimer: () => void;
    const lookLater = () => {
      const before = streams.map(({ request }) => request);
      stopTimer = startTimer(realClock, STALL_MS, () => {
        for (const [i, stream] of streams.entries()) {
          if (before[i] && before[i] === stream.request) stream.cut(error);
        }
        lookLater();
      }, true);
    };
    lookLater();
    context.onEnd(() => stopTimer());
  });
}
