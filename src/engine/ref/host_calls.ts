// Answers what the threads ask their host about kept values.

import { checkPortable, type Encoded } from "../../codec/encoded.ts";
import type { RefHeader } from "../../codec/ref_handle.ts";
import type { Job } from "../../future/job.ts";
import type { AsyncSnapshot } from "../../future/job_options.ts";
import { callFor } from "../../future/pending_call.ts";
import {
  hostFunctions,
  type ReplyLink,
  type SetOwner,
} from "../../future/receiver.ts";
import type { CopiedArguments } from "../../task/call.ts";
import {
  CALLBACKS_KEY,
  RELEASE_CALLBACKS,
  RETAIN_CALLBACKS,
} from "../../task/messages.ts";
import type { KeptValue } from "./kept_value.ts";
import { findRetained, releaseRetained } from "./retained_callbacks.ts";

/** The `HostCalls` of each job that has not stopped, by the key in the job's `RefHeader`. */
const byKey = new Map<number | undefined, HostCalls>();

/** Answers the calls of one job: about its callbacks, and for copies of kept values. */
export class HostCalls {
  /** Copies of the values that other threads keep, by `indexOfCopy`. Each is given out once. */
  readonly copies: Map<number, Encoded> = new Map();
  readonly #header: RefHeader;
  readonly #callbacks: CopiedArguments["callbacks"];
  readonly #snapshot: AsyncSnapshot | undefined;
  readonly #holders: () => KeptValue[];

  /**
   * `holders` gives the kept values on the job's thread, in which the task may store a callback.
   * The host lets go of the job's callbacks when the last of those values is gone, if not sooner.
   */
  constructor(job: Job, args: CopiedArguments, holders: () => KeptValue[]) {
    this.#header = args.refHeader!;
    this.#callbacks = args.callbacks;
    this.#snapshot = job.options.snapshot;
    this.#holders = holders;
    const { key } = this.#header;
    byKey.set(key, this);
    hostFunctions.set(CALLBACKS_KEY, answerAboutCallbacks);
    hostFunctions.set(
      key,
      (index, _args, thread) =>
        index === RETAIN_CALLBACKS
          ? this.#retain(thread)
          : this.#takeCopy(index, thread),
    );
    job.whenStopped(() => {
      this.copies.clear();
      byKey.delete(key);
      hostFunctions.delete(key);
    });
  }

  /** The async context of the job's submitter, if the job was given this callback. */
  snapshotOf(id: number): AsyncSnapshot | undefined {
    return this.#header.callbackIds.includes(id) ? this.#snapshot : undefined;
  }

  #retain(thread: ReplyLink): void {
    for (const { callbacks, engine } of this.#holders()) {
      this.#header.callbackIds.forEach((id, i) => {
        const fn = this.#callbacks![i]!;
        callbacks.add(thread, {
          id,
          fn,
          snapshot: this.#snapshot!,
          pool: engine,
        });
      });
    }
  }

  #takeCopy(index: number, { delivery }: ReplyLink): Encoded | undefined {
    const copy = this.copies.get(index);
    this.copies.delete(index);
    if (copy && delivery === "bytes") {
      checkPortable(copy, "copy a kept value to a subprocess");
    }
    return copy;
  }
}

function answerAboutCallbacks(
  index: number,
  args: unknown[],
  thread: ReplyLink,
  setOwner?: SetOwner,
): unknown {
  if (index === RELEASE_CALLBACKS) {
    return args.forEach((id) => releaseRetained(thread, id as number));
  }
  const [callerKey, id] = args.splice(-2) as [number | undefined, number];
  const retained = findRetained(thread, id);
  if (!retained) {
    throw new Error(
      "Cannot call back: the Ref that this belongs to has been disposed",
    );
  }
  const { fn, pool } = retained;
  setOwner?.(pool);
  const snapshot = byKey.get(callerKey)?.snapshotOf(id) ?? retained.snapshot;
  const call = () => fn(...args);
  return snapshot(
    callerKey === undefined ? call : () => callFor(callerKey, call),
  );
}
