import { refsIn } from "../codec/find_refs.ts";
import { type RefEntry, RefHandle, SHARED } from "../codec/ref_handle.ts";
import type { FutureTask } from "../future/future_task.ts";
import type { JobOptions, JobRefs } from "../future/job_options.ts";
import type { JobOwner } from "../future/job_owner.ts";
import { Call, type CopiedArguments } from "../task/call.ts";
import type { Task } from "../task/types.ts";

/**
 * What is behind a ref. The entry brings the code that places refs, so that a program without refs
 * does not need that code.
 */
export interface PlacingEntry extends RefEntry {
  readonly placer: Placer;
}

/** In each method, `owner` is absent if the executor that will run the job is not yet known. */
export interface Placer {
  place(
    args: CopiedArguments,
    options: JobOptions,
    owner: JobOwner | undefined,
    earlier: JobRefs | undefined,
  ): JobRefs;
  check(
    refs: readonly RefHandle[],
    options: JobOptions,
    owner: JobOwner | undefined,
  ): void;
  prospectsOf(refs: readonly RefHandle[]): Prospects | undefined;
}

/** How a task that uses kept values would fare if it were accepted now. */
export interface Prospects {
  /** Whether it would have its thread at once. */
  readonly isIdle: boolean;
  /** Whether any of its values is a reservation. */
  readonly isReserved: boolean;
  /** Whether it would wait to be admitted. */
  readonly isBlocked: boolean;
  /**
   * Whether the task uses a reservation of a value that still exists. Other uses wait for the
   * reservation to end, and they may be what has filled the queue, or what a shutdown is waiting
   * for. So neither a full queue nor a shutdown refuses this task.
   */
  readonly mustBeTaken: boolean;
}

/** Throws if the refs among `args` cannot be used. */
export function placeRefs(
  args: CopiedArguments,
  options: JobOptions,
  owner: JobOwner | undefined,
  earlier: JobRefs | undefined,
): JobRefs {
  return placerOf(args.refs!)!.place(args, options, owner, earlier);
}

/** Throws as `placeRefs` would, but before the arguments are copied, which may take buffers from the caller. */
export function checkRefsOf(
  task: Task<unknown>,
  options: JobOptions,
  owner: JobOwner | undefined,
): void {
  const refs = refsOf(task);
  placerOf(refs)?.check(refs, options, owner);
}

/** For a task whose arguments have not been copied. It is `undefined` unless they have kept values. */
export function prospectsOf(
  subject: Task<unknown> | FutureTask<unknown>,
): Prospects | undefined {
  const refs = refsOf(subject);
  return placerOf(refs)?.prospectsOf(refs);
}

/** Whether a task makes or uses a kept value, found without copying its arguments. */
export function needsHome(
  subject: Task<unknown> | FutureTask<unknown>,
): boolean {
  return refsOf(subject).some((ref) => RefHandle.entryOf(ref).kind !== SHARED);
}

function refsOf(
  subject: Task<unknown> | FutureTask<unknown>,
): readonly RefHandle[] {
  const task = (subject as FutureTask<unknown>)?.task ?? subject;
  if (!(task instanceof Call)) return [];
  return task.kept ? task.kept.refs ?? [] : refsIn(task.args);
}

function placerOf([ref]: readonly RefHandle[]): Placer | undefined {
  return ref && (RefHandle.entryOf(ref) as PlacingEntry).placer;
}
