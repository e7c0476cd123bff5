// What becomes of the streams in a job's arguments and in its outcome.
//
// | A stream in | Is cancelled when |
// | --- | --- |
// | the arguments | the job has stopped without a result, or the task's thread has dropped the stream |
// | the outcome | the future does not take that outcome, or the caller has dropped the stream |

import type { Handover } from "../codec/handover.ts";
import type { Packet } from "../codec/packet.ts";
import { isTicket } from "../codec/stream/protocol.ts";
import { ProxyEnd } from "../codec/stream/proxy_end.ts";
import type { SourceEnd } from "../codec/stream/source_end.ts";
import { atomicsClock, startTimer } from "../time/clock.ts";
import type { Job } from "./job.ts";
import type { Ending } from "./job_holder.ts";
import { Loan } from "./loan.ts";

/** How long the first read of a body may take to come, after its request is over. */
const LATE_READ_MS = 100;

/** The jobs whose errors have streams, such as a thrown response, which may be fed by those of the arguments. */
const thrownWithStreams = new WeakSet<Job>();

export function noteThrownStreams(job: Job): void {
  thrownWithStreams.add(job);
}

/** Call once the job's future is done. */
export function releaseArguments(job: Job, handover: Handover): void {
  if (handover.size === 0) return;
  if (job.future.state === "NORMAL") {
    return handover.onRequestOver(cancelIfNeverRead);
  }
  // A scheduled job lets go of its arguments before it has stopped.
  const args = job.args!;
  job.whenStopped(() => {
    // What was listed in `transfer` is in `future.task` again, and can be submitted anew.
    if (job.transferred && args.isWhole) return;
    if (thrownWithStreams.has(job)) {
      return handover.onRequestOver(cancelIfNeverRead);
    }
    args.take();
    const reason = new Error(
      "The stream was cancelled, because its task has ended without a result",
    );
    for (const source of handover.sources) {
      source.cancel(reason).catch((error) =>
        job.owner.report(error, job.future)
      );
    }
  });
}

/** A server drops a body that its handler has not touched. It cannot while that is locked for a thread. */
function cancelIfNeverRead(body: SourceEnd): void {
  if (body.wasRead) return;
  body.onEnd(startTimer(atomicsClock, LATE_READ_MS, () => {
    if (!body.wasRead) body.drop(new Error("The request is over"));
  }));
}

/**
 * Takes in the streams of a run's outcome, just before the job is finished. `ending` is
 * absent if the outcome has been dropped or could not be decoded, and `job` if the run was given up.
 */
export function receiveStreams(
  packet: Packet,
  job: Job | undefined,
  ending: Ending | undefined,
): void {
  const tickets = packet.extras?.attachments.filter(isTicket);
  if (!tickets?.length) return;
  const streams = tickets.map(ProxyEnd.of);
  const cancel = () => {
    const reason = new Error(
      "The stream was cancelled, because no one can get the outcome of its task",
    );
    for (const stream of streams) stream.cut(reason);
  };
  const lasting = tickets.find(({ loanKey }) => loanKey !== undefined);
  if (job && lasting) Loan.of(job).extend(lasting);
  if (!job || !ending) return cancel();
  if (ending === "threw") return noteThrownStreams(job);
  job.onRunEnded(() => {
    if (job.future.state !== "NORMAL") cancel();
  });
}
