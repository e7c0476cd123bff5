// The host's end of the conversation with a task. Every link hands the messages
// of `task/messages.ts` to this file, except the outcome, which also frees a thread.

import { pack, packThrown } from "../codec/pack.ts";
import type { Packet } from "../codec/packet.ts";
import { hasRefs } from "../codec/ref_handle.ts";
import { discardValue } from "../codec/stream/received.ts";
import {
  CALL,
  CALLBACKS_KEY,
  CLOSE_FAILED,
  CLOSING,
  type Delivery,
  HOST_CALL,
  INVOKED,
  type MessageKind,
  NEEDS_NEW_REALM,
  NO_ANSWER,
  PROGRESS,
  unknownKind,
  WATCH_REQUESTS,
  YIELDED,
} from "../task/messages.ts";
import { IS_PENDING } from "./internal_future.ts";
import type { Job } from "./job.ts";
import type { JobOwner } from "./job_owner.ts";
import { releaseAnswerWith } from "./job_streams.ts";
import { reportLateFailure } from "./late_failure.ts";
import { Loan } from "./loan.ts";
import { callFor } from "./pending_call.ts";
import { BroadcastJob } from "./pinned_job.ts";

/**
 * The way back to the task that sent a message. There is one for each thread, and one for all the
 * tasks on this event loop.
 */
export interface ReplyLink {
  readonly delivery: Delivery;
  /** The thread's id, if it can be sent streams. */
  readonly id?: number;
  /** Ends the task's wait for a call. It may throw to refuse the value. */
  answer(callId: number, failed: boolean, value: unknown): void;
  /**
   * As `answer`, for an error as it was thrown. If no task hears of it, the thread's pool is told,
   * or else `owner`.
   */
  fail(callId: number, error: unknown, owner: JobOwner | undefined): void;
  /** Asks for the thread to be replaced. A thread with a realm of its own has this. */
  renew?(): void;
}

/** Says whose `onError` is to hear of a call's failure, if its caller does not. */
export type SetOwner = (owner: JobOwner | undefined) => void;

/**
 * By key, what answers a thread's `HOST_CALL`. It is given the call's index and arguments, and the
 * thread.
 */
export const hostFunctions: Map<
  number,
  (
    index: number,
    args: unknown[],
    thread: ReplyLink,
    setOwner?: SetOwner,
  ) => unknown
> = new Map();

/**
 * Acts on one message. `job` is absent if no task sent it, or that task's job has been taken away.
 * Never throws: a kind that is unknown fails the job.
 */
export function receive(
  job: Job | undefined,
  kindOnLink: number,
  number: number,
  value: unknown,
  link: ReplyLink,
): void {
  const kind = kindOnLink as MessageKind;
  if (kind === HOST_CALL) {
    return answerHostCall(number, value as unknown[], link);
  }
  if (kind === NEEDS_NEW_REALM) return link.renew!();
  if (!job) return discardValue(value);
  const { stream } = job.options;
  switch (kind) {
    case PROGRESS:
      return receiveProgress(job, value);
    case YIELDED:
      if (job.future[IS_PENDING]()) stream!.push(value);
      else discardValue(value);
      return;
    case CLOSING:
      job.noticeInterrupt();
      return stream?.closing();
    case CLOSE_FAILED:
      return reportLateFailure(job, value);
    case INVOKED:
      return job.route?.started();
    case CALL:
      return answerCall(job, number, value as unknown[], link);
    default:
      return job.failRunning(unknownKind(kind satisfies never));
  }
}

export function receiveProgress(job: Job, value: unknown): void {
  const { onProgress, snapshot } = job.options;
  if (!onProgress || !job.future[IS_PENDING]()) return discardValue(value);
  job.owner.guard(() => snapshot!(() => onProgress(value)), job.future);
}

/** Acts on a message whose value could not be decoded. */
export function receiveDamaged(
  job: Job | undefined,
  kind: number,
  number: number,
  error: unknown,
  link: ReplyLink,
): void {
  if (kind === CALL || kind === HOST_CALL) link.fail(number, error, job?.owner);
  else if (kind === YIELDED) job?.failRunning(error);
  else job?.owner.report(error, job.future);
}

/** Calls a callback as the job's submitter would. */
function answerCall(
  job: Job,
  callId: number,
  args: unknown[],
  link: ReplyLink,
): void {
  const index = args.pop() as number;
  if (index === WATCH_REQUESTS) {
    // This may be answered long after the run. The pending answer must not hold the job, because
    // the job's result could then not be collected.
    const loan = Loan.of(job);
    return void answer(
      callId,
      link,
      loan.watchRequests.bind(loan, args[0] as number[]),
    );
  }
  answer(callId, link, () => {
    const fn = job.args?.callbacks?.[index];
    if (!fn) throw new Error("Cannot call back: the task has been cancelled");
    const call = () => fn(...args);
    // Only kept values and broadcasts need to know who is calling.
    const isTracked = hasRefs || job instanceof BroadcastJob;
    return job.options.snapshot!(isTracked ? () => callFor(job, call) : call);
  }, job);
}

function answerHostCall(
  callId: number,
  args: unknown[],
  link: ReplyLink,
): void {
  const [key, index] = args.splice(-2) as [number | string, number];
  if (callId === NO_ANSWER) {
    if (typeof key === "string") Loan.end(key);
    else hostFunctions.get(key)?.(index, args, link);
    return;
  }
  answer(callId, link, (setOwner) => {
    if (typeof key === "string") return Loan.call(key, index, args);
    const fn = hostFunctions.get(key);
    if (fn) return fn(index, args, link, setOwner);
    // A key below zero names a task, and only the pool that keeps the task's values answers to it.
    if (key < 0) {
      throw new TypeError(
        "Cannot use a kept value: its task is not running on the pool that keeps it. Submit the task to that pool, or pass await ref.get()",
      );
    }
    if (key !== CALLBACKS_KEY) {
      throw new TypeError(
        "Cannot use a shared value: its Ref has been disposed. Dispose it only once its tasks have ended",
      );
    }
    throw new Error(
      "Cannot call back: the Ref that this belongs to has been disposed",
    );
  });
}

/** Never rejects. */
async function answer(
  callId: number,
  link: ReplyLink,
  call: (setOwner: SetOwner) => unknown,
  job?: Job,
): Promise<void> {
  let owner: JobOwner | undefined;
  try {
    const value = await call((known) => owner = known);
    if (link.delivery === "value") return link.answer(callId, false, value);
    const packet = encodeAnswer(value, link.delivery);
    const { handover } = packet;
    link.answer(callId, false, packet);
    handover?.sentTo(link.id!);
    if (handover && job) releaseAnswerWith(job, handover);
  } catch (error) {
    // A local task starts to wait only once its `send` has returned.
    await undefined;
    link.fail(callId, error, job?.owner ?? owner);
  }
}

function encodeAnswer(value: unknown, delivery: Delivery): Packet {
  const action = "return the callback's result";
  return pack(value, {
    action,
    name: "result",
    portable: delivery === "bytes",
  });
}

/** Sends a call's error to another thread. */
export function sendError(
  callId: number,
  error: unknown,
  link: ReplyLink,
): void {
  try {
    link.answer(callId, true, packThrown(error, link.delivery === "bytes"));
  } catch {
    // The runtime refuses to post a part of the error, so the error is packed again as bytes alone.
    link.answer(callId, true, packThrown(error, true));
  }
}
