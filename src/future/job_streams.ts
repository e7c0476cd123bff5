// What becomes of the streams in a job's arguments and in its outcome.
//
// | A stream in | Is cancelled when |
// | --- | --- |
// | the arguments, or a callback's answer | the job has stopped without a result, or the task's thread has dropped the stream |
// | the outcome | the future does not take that outcome, or the caller has dropped the stream |

import { InterruptedError } from "../base/errors.ts";
import type { Handover } from "../codec/handover.ts";
import type { Packet } from "../codec/packet.ts";
import { isTicket, type StreamTicket } from "../codec/stream/protocol.ts";
import { ProxyEnd } from "../codec/stream/proxy_end.ts";
import type { SourceEnd } from "../codec/stream/source_end.ts";
import { atomicsClock, startTimer } from "../time/clock.ts";
import type { Job } from "./job.ts";
import type { Ending } from "./job_holder.ts";
import { Loan } from "./loan.ts";

/** How long the first read of a body may take to come, after its request is over. */
const LATE_READ_MS = 100;
/** How long the rest of an unwanted upload is read, before it is cancelled. */
const DRAIN_MS = 1000;

/**
 * The jobs whose errors have streams, such as a thrown response, which may be fed by the streams of
 * the arguments.
 */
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
    handover.cancel(
      noResultError(),
      (error) => job.owner.report(error, job.future),
    );
  });
}

/** By job, the open streams that its callbacks have answered with. */
const answeredStreams = new WeakMap<Job, Set<SourceEnd>>();

/** Has the streams of a callback's answer cancelled as those of the arguments are. */
export function releaseAnswerWith(job: Job, { sources }: Handover): void {
  const known = answeredStreams.get(job);
  const streams = known ?? new Set();
  for (const source of sources.filter(({ isOpen }) => isOpen)) {
    streams.add(source);
    source.onEnd(() => streams.delete(source));
  }
  if (known) return;
  answeredStreams.set(job, streams);
  job.whenStopped(() => {
    answeredStreams.delete(job);
    if (job.future.state === "NORMAL" || thrownWithStreams.has(job)) return;
    for (const source of streams) source.drop(noResultError());
  });
}

function noResultError(): Error {
  return new Error(
    "The stream was cancelled, because its task has ended without a result",
  );
}

/**
 * A server drops a body that its handler has not touched, but cannot do so while the body is locked
 * for a thread. So this function drops such a body in the server's place.
 */
function cancelIfNeverRead(body: SourceEnd, isAnswered: boolean): void {
  if (body.wasRead) return;
  body.onEnd(startTimer(atomicsClock, LATE_READ_MS, () => {
    if (body.wasRead) return;
    const error = new Error("The request is over");
    if (isAnswered) drain(body.detach(error));
    else body.drop(error);
  }));
}

/**
 * A server that closes a connection with bytes unread resets it, and the client may then lose the
 * response.
 */
async function drain(reader: ReadableStreamDefaultReader): Promise<void> {
  const cancel = () => reader.cancel().catch(() => {});
  const stopTimer = startTimer(atomicsClock, DRAIN_MS, cancel);
  try {
    while (!(await reader.read()).done);
  } catch {
    // The client has left.
  }
  stopTimer();
}

/** Extends the job's loan, if a message or the outcome of its task has streams that need that. */
export function extendLoan(packet: Packet, job: Job): Loan | undefined {
  const ticket = ticketsOf(packet).find(({ loanKey }) => loanKey);
  if (!ticket) return undefined;
  const loan = Loan.of(job);
  loan.extend(ticket);
  return loan;
}

/**
 * Takes in the streams of a run's outcome, just before the job is finished. `ending` is absent if
 * the outcome has been dropped or could not be decoded, and `job` if the run was given up.
 */
export function receiveStreams(
  packet: Packet,
  job: Job | undefined,
  ending: Ending | undefined,
): void {
  const streams = ticketsOf(packet).map(ProxyEnd.of);
  if (streams.length === 0) return;
  const loan = job && extendLoan(packet, job);
  const cancel = () => {
    const reason = new InterruptedError(
      "The stream was cancelled, because no one can get the outcome of its task",
    );
    loan?.cut(reason);
    for (const stream of streams) stream.cut(reason);
  };
  if (!job || !ending) return cancel();
  if (ending === "threw") return noteThrownStreams(job);
  if (job.isAbandoned) return cancel();
  // The run may yet turn out to have taken too long. A periodic task's results go to `onResult`.
  job.onRunEnded(() => {
    const { state } = job.future;
    if (state !== "NORMAL" && !job.isPeriodic) cancel();
  });
}

function ticketsOf({ extras }: Packet): StreamTicket[] {
  return extras?.attachments.filter(isTicket) ?? [];
}
