// The host's end of the conversation with a task. Every link hands the messages
// of `task/messages.ts` to this file, except the outcome, which also frees a thread.

import { pack, packThrown } from "../codec/pack.ts";
import {
  CALL,
  CLOSE_FAILED,
  CLOSING,
  type Delivery,
  PROGRESS,
  READ_FAILED,
  YIELDED,
} from "../task/messages.ts";
import { IS_PENDING } from "./internal_future.ts";
import type { Job } from "./job.ts";

/** The way back to the task that sent a message. */
export interface ReplyLink {
  readonly delivery: Delivery;
  /** Ends the task's wait for a call. It may throw to refuse the value. */
  answer(callId: number, failed: boolean, value: unknown): void;
}

/** Acts on one message. Never throws. */
export function receive(
  job: Job,
  kind: number,
  number: number,
  value: unknown,
  link: ReplyLink,
): void {
  const { stream } = job.options;
  switch (kind) {
    case PROGRESS:
      return receiveProgress(job, value);
    case YIELDED:
      if (job.future[IS_PENDING]()) stream!.push(value);
      return;
    case CLOSING:
      return stream!.closing();
    case CLOSE_FAILED:
      if (!stream!.closeFailed(value)) job.owner.report(value, job.future);
      return;
    case READ_FAILED:
      // Unless a reader is waiting for it, this is the outcome of a cancelled task.
      return void stream!.closeFailed(value);
    case CALL:
      answerCall(job, number, value as unknown[], link);
  }
}

export function receiveProgress(job: Job, value: unknown): void {
  const { onProgress, scope } = job.options;
  if (!onProgress || !job.future[IS_PENDING]()) return;
  job.owner.guard(() => scope!(() => onProgress(value)), job.future);
}

/** Acts on a message whose value could not be decoded. */
export function receiveDamaged(
  job: Job,
  kind: number,
  number: number,
  error: unknown,
  link: ReplyLink,
): void {
  if (kind === YIELDED) job.failRunning(error);
  else if (kind === CALL) answerWithError(number, error, link);
  else job.owner.report(error, job.future);
}

/** Calls a callback as the job's submitter would. Never rejects. */
async function answerCall(
  job: Job,
  callId: number,
  argsAndIndex: unknown[],
  link: ReplyLink,
): Promise<void> {
  try {
    const index = argsAndIndex.pop() as number;
    const fn = job.args?.callbacks?.[index];
    if (!fn) throw new Error("Cannot call back: the task has been cancelled");
    const value = await job.options.scope!(() => fn(...argsAndIndex));
    link.answer(callId, false, encodeAnswer(value, link.delivery));
  } catch (error) {
    // A local task starts to wait only once its `send` has returned.
    await undefined;
    answerWithError(callId, error, link);
  }
}

function encodeAnswer(value: unknown, delivery: Delivery): unknown {
  if (delivery === "value") return value;
  const action = "return the callback's result";
  return pack(value, {
    action,
    name: "result",
    portable: delivery === "bytes",
  });
}

function answerWithError(
  callId: number,
  error: unknown,
  link: ReplyLink,
): void {
  const isLocal = link.delivery === "value";
  link.answer(callId, true, isLocal ? error : packThrown(error, true));
}
