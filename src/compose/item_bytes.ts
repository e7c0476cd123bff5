// About how much memory the items of a `map` hold. `Infinity` stands for an unknown size.

import type { Packet } from "../codec/packet.ts";
import type { LastRun } from "../engine/thread_set.ts";
import type { FutureTask } from "../future/future_task.ts";
import { JOB } from "../future/internal_future.ts";
import type { Call } from "../task/call.ts";
import type { Future } from "../task/types.ts";

export function argumentBytes(future: Future<unknown>): number {
  const packet = (future as FutureTask<unknown>)[JOB]?.args as
    | Packet
    | undefined;
  if (packet) return packet.size;
  let bytes = 0;
  for (const argument of (future.task as Call).args ?? []) {
    if (typeof argument === "string") bytes += argument.length;
  }
  return bytes;
}

/** Call as the future settles. A virtual thread's result is never encoded, so only a simple one has a known size. */
export function resultBytes(future: Future<unknown>, lastRun: LastRun): number {
  if (lastRun.outcomeBytes !== Infinity) return lastRun.outcomeBytes;
  if (future.state !== "NORMAL") return 0;
  const result = future.resultNow();
  if (typeof result === "string") return result.length;
  if (ArrayBuffer.isView(result)) return result.buffer.byteLength;
  return Object(result) === result ? Infinity : 0;
}
