import { wrongType } from "../base/check.ts";
import { recognizeCopies } from "../base/copies.ts";
import type { CallbackMaker } from "../codec/callback.ts";
import type { Handover } from "../codec/handover.ts";
import { pack, type PackOptions } from "../codec/pack.ts";
import type { Packet } from "../codec/packet.ts";
import type { RefHandle, RefHeader } from "../codec/ref_handle.ts";
import { callback } from "./callback.ts";
import type { Callable } from "./types.ts";

const { getOwnPropertyDescriptor } = Object;

/** Any function, as the library calls it. */
export type AnyFunction = (...args: unknown[]) => unknown;

/** One export of a task module. */
export interface ModuleExport {
  readonly url: string;
  readonly name: string;
  /** What to call the task, if `name` is only that of the package's own function. */
  readonly label?: string;
  /** The module, if the host has it loaded. */
  readonly namespace?: object | undefined;
}

/** A function is passed the context after its arguments. An export is not. */
export type Target = AnyFunction | ModuleExport;

/** A task's arguments, as they were when it was submitted. */
export interface CopiedArguments {
  /** Whether the arguments still have what was transferred into them, or will have it back. */
  readonly isWhole: boolean;
  /** Whether the arguments include ports, and so can be used only once. */
  readonly hasPorts: boolean;
  /** Whether any part of the arguments is attached, instead of being in their bytes. */
  readonly hasAttachments: boolean;
  /** Set while transferred parts are on their way back from a thread. Nothing can use them until then. */
  readonly returning: Promise<void> | undefined;
  /** The functions behind the callbacks among them. */
  readonly callbacks: readonly AnyFunction[] | undefined;
  /** The refs among them, on the thread that copied them. */
  readonly refs: readonly RefHandle[] | undefined;
  readonly refHeader: RefHeader | undefined;
  /** The streams, bodies and requests among them, on the thread that copied them. */
  readonly handover: Handover | undefined;
  /** Takes their streams and bodies from the submitter, unless that has been done. */
  take(): void;
  /** Gives the arguments to this thread. Transferred buffers can be given only once. */
  open(callbackMaker?: CallbackMaker, refs?: readonly unknown[]): unknown;
  /** A copy that can be opened or sent while this one keeps its buffers. */
  copy(): CopiedArguments;
}

/** What is behind every {@linkcode Callable}. */
export class Call<T = unknown> implements Callable<T> {
  readonly target: Target;
  readonly args: readonly unknown[];
  /** Stands in for `args`, whose buffers a submit has transferred, if that task never started. */
  declare kept?: CopiedArguments;

  constructor(target: Target, args: readonly unknown[]) {
    this.target = target;
    this.args = args;
  }

  get [Symbol.toStringTag](): "Callable" {
    return "Callable";
  }

  /** The same call, with the arguments that were copied for it. */
  keeping(kept: CopiedArguments): Call<T> {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, {
      kept,
    });
  }

  toString(): string {
    return taskName(this);
  }
}

// A task module makes its tasks with its own copy of the package.
recognizeCopies({ Call });

/** A call whose own result is dropped in favour of a given one. */
export class CallWithResult<T> extends Call<T> {
  readonly result: T;

  constructor(target: Target, args: Call["args"], result: T) {
    super(target, args);
    this.result = result;
  }
}

const NO_ARGS: readonly unknown[] = [];

/** The functions of task modules, with their names. Each makes tasks, but is not a task itself. */
export const moduleFunctions: WeakMap<object, string> = new WeakMap();

/** Throws if `fn` is one of `moduleFunctions`. */
export function refuseModuleFunction(action: string, fn: object): void {
  const name = moduleFunctions.get(fn);
  if (name === undefined) return;
  throw new TypeError(
    `Cannot ${action}: "${name}" of a task module makes tasks, and is not one. Call it, as in module.${name}(…)`,
  );
}

/** Throws unless `task` is a function or a {@linkcode Callable}. */
export function checkTask(action: string, task: unknown): void {
  if (task instanceof Call) return;
  if (typeof task === "function") return refuseModuleFunction(action, task);
  const hint = typeof (task as PromiseLike<unknown>)?.then === "function"
    ? " (pass the function, not what calling it returns)"
    : "";
  throw wrongType(
    action,
    `task must be a function, or made by task() or taskModule()${hint}`,
    task,
  );
}

/** What a checked task calls. */
export function targetOf(task: unknown): Target {
  return typeof task === "function"
    ? task as AnyFunction
    : (task as Call).target;
}

/** The arguments of a checked task. */
export function argsOf(task: unknown): readonly unknown[] {
  if (typeof task === "function") return NO_ARGS;
  const { args, kept } = task as Call;
  return kept && !kept.returning ? reopen(kept) : args;
}

/** Decodes copied arguments into values that can be submitted again, callbacks included. */
export function reopen(
  copied: CopiedArguments,
  refs: readonly unknown[] | undefined = copied.refs,
): unknown[] {
  const makeCallback = (index: number) => callback(copied.callbacks![index]!);
  const makeSignal = (index: number) =>
    copied.handover!.requests[index]!.signal;
  return copied.copy().open({ makeCallback, makeSignal }, refs) as unknown[];
}

/** A checked task's name, for messages. */
export function taskName(task: unknown): string {
  return targetName(targetOf(task));
}

export function targetName(target: Target): string {
  if (typeof target !== "function" && target.label) return target.label;
  // A function's name may have been made anything, even a getter.
  const name = getOwnPropertyDescriptor(target, "name")?.value;
  return typeof name === "string" && name || "anonymous";
}

/**
 * Copies a task's arguments, or throws if that cannot be done. Primitives
 * cannot change, so if there is nothing else this returns no copy.
 */
export function copyArguments(
  action: string,
  args: readonly unknown[],
  threads: { sharesMemory: boolean; storesJobs?: boolean } | undefined,
  transfer?: readonly Transferable[],
  options?: Pick<
    PackOptions,
    "allowsCallbacks" | "isRepeatable" | "defersTaking"
  >,
): Packet | undefined {
  if (!transfer?.length && args.every(isImmutable)) return undefined;
  return pack(args, {
    action,
    name: "args",
    isList: true,
    portable: threads?.sharesMemory === false,
    stored: threads?.storesJobs,
    transfer,
    allowsCallbacks: options?.allowsCallbacks,
    isRepeatable: options?.isRepeatable,
    defersTaking: options?.defersTaking,
  }).toOwned();
}

/** Whether a checked task's arguments are all primitives. */
export function needsNoCopy(task: unknown): boolean {
  if (typeof task === "function") return true;
  const { args, kept } = task as Call;
  return !kept && args.every(isImmutable);
}

/** Whether a value is a primitive that can be sent, and so needs no copy. */
export function isImmutable(value: unknown): boolean {
  const type = typeof value;
  if (type === "object") return value === null;
  return type !== "function" && type !== "symbol";
}
