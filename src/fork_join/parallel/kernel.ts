// A loop and the user's functions, compiled together. V8 then optimises each
// combination by itself and inlines the functions, as it would in the user's
// own loop. One shared loop would call them at several times the cost.

import { checkType, wrongType } from "../../base/check.ts";
import type { AnyFunction } from "../../task/call.ts";
import { type Code, codeOf, UNNUMBERED } from "../../task/code.ts";
import { compile, explainCapture } from "../../task/compile.ts";
import type { TaskContext } from "../../task/types.ts";

/**
 * Works through `items` from `from` up to `to`. `offset` is the index of `items[0]` in the whole.
 */
export type Step = (
  items: ArrayLike<unknown>,
  from: number,
  to: number,
  offset: number,
  state: unknown,
) => unknown;

/** A function, or its text, that takes the user's functions and returns a {@linkcode Step}. */
export type Loop =
  | string
  | ((...fns: never[]) => (...args: never[]) => unknown);

/** The states of the word through which a chunk that writes to shared memory is stopped. */
export const [NOT_STARTED, WRITING, STOPPED] = [0, 1, 2];

/** What a thread is given besides the items. */
export interface ChunkOptions {
  readonly offset: number;
  readonly state: unknown;
  readonly writeState?: Int32Array | undefined;
  /** Whether the items are a copy, to be sent back. */
  readonly sendsBack?: boolean | undefined;
}

export interface ChunkResult {
  readonly state: unknown;
  readonly ms: number;
  readonly items?: ArrayLike<unknown>;
}

/** Bounds what a program that generates functions can make us remember. */
const MAX_KERNELS = 1024;

/**
 * The globals that every thread has. The program may have assigned globals of its own before this
 * file loads, so those that look assigned are left out. The few of the runtime's own that look
 * assigned too are listed by name.
 */
const RUNTIME_GLOBALS = new Set([
  ..."Bun Buffer Deno atob btoa close crypto fetch global name".split(" "),
  ..."navigator performance process TextDecoder TextEncoder".split(" "),
  ..."queueMicrotask reportError structuredClone".split(" "),
  ...Object.getOwnPropertyNames(globalThis)
    .filter((name) => !looksAssigned(name)),
]);

function looksAssigned(name: string): boolean {
  // Asked first, because the descriptor of `Temporal` would load it.
  return Object.prototype.propertyIsEnumerable.call(globalThis, name) &&
    Object.getOwnPropertyDescriptor(globalThis, name)!.writable === true;
}

const kernels = new Map<string, Kernel>();

/** Comparing with the last call is cheaper than making a key, which a small input would feel. */
let last: { name: string; fns: readonly Code[]; kernel: Kernel } | undefined;

/** A compiled loop. */
export class Kernel {
  /** As last measured, or 0. */
  msPerItem = 0;
  /**
   * The loop for this thread. It is compiled from text too, so that a function which would fail on
   * other threads also fails on a small input.
   */
  readonly step: Step;
  readonly source: string;
  readonly #fns: readonly Code[];
  #task: AnyFunction | undefined;

  private constructor(source: string, fns: readonly Code[]) {
    this.source = source;
    this.#fns = fns;
    this.step = compile(source) as Step;
  }

  /** `name` stands for the loop, which is made only the first time. */
  static of(name: string, loop: () => Loop, fns: readonly Code[]): Kernel {
    if (last?.name === name && fns.every((fn, i) => fn === last!.fns[i])) {
      return last.kernel;
    }
    let key = name;
    for (const { id, definition } of fns) {
      key += id === UNNUMBERED ? JSON.stringify(definition) : `,${id}`;
    }
    let kernel = kernels.get(key);
    if (!kernel) {
      // The functions are arguments, so they cannot see the loop's variables.
      const texts = fns.map(({ definition }) => `${definition}\n`);
      kernel = new Kernel(`(${loop()})(${texts.join()})`, fns);
      if (kernels.size === MAX_KERNELS) kernels.clear();
      kernels.set(key, kernel);
    }
    last = { name, fns, kernel };
    return kernel;
  }

  /** A task's function that takes items and {@linkcode ChunkOptions}. */
  get task(): AnyFunction {
    // The user's functions are nested in this function and could see its variables. So it is an
    // arrow, which has no `arguments`, and its parameter has an unlikely name.
    return this.#task ??= compile(
      `(...$chunk$) => (${runChunk})(${this.source}, ...$chunk$)`,
    ) as AnyFunction;
  }

  /** Whether a function names a global that the program has made, which other threads lack. */
  get usesProgramGlobals(): boolean {
    return this.#fns.some(({ definition }) =>
      `${definition}`.match(/[\p{ID_Continue}$]+/gu)?.some((word) =>
        Object.hasOwn(globalThis, word) && !RUNTIME_GLOBALS.has(word)
      )
    );
  }
}

/**
 * The text of one of the user's functions, which will get `arity` arguments. Throws if it cannot be
 * used.
 */
export function textOf(
  action: string,
  fn: unknown,
  arity: 1 | 2,
  name = "fn",
): Code {
  checkType(action, name, fn, "function");
  if ((fn as AnyFunction).length > arity) {
    const count = arity === 1 ? "one parameter" : "two parameters";
    const requirement =
      `${name} must have at most ${count} (unlike an array's callback, it is passed nothing more)`;
    throw wrongType(action, requirement, fn);
  }
  if ((fn as { [Symbol.toStringTag]?: string })[Symbol.toStringTag]) {
    const requirement =
      `${name} must return its result directly (for async work, use executor.map())`;
    throw wrongType(action, requirement, fn);
  }
  try {
    return codeOf(fn as AnyFunction);
  } catch {
    const requirement =
      `${name} must have source text to send to a thread (wrap it, as in (x) => Math.sqrt(x))`;
    throw wrongType(action, requirement, fn);
  }
}

/**
 * As `explainCapture`, but with remedies for a parallel loop in place of those for a task. A thread
 * may have passed the error through `explainCapture` already.
 */
export function explainFailure(error: unknown): unknown {
  let explained: Error;
  let variable: string | undefined;
  try {
    explained = explainCapture(error) as Error;
    if (!(explained instanceof ReferenceError)) return error;
    variable = /^Cannot run task: it uses ("[^"]+")/.exec(explained.message)
      ?.[1];
  } catch {
    return error;
  }
  if (!variable) return error;
  return new ReferenceError(
    `Cannot run in parallel: fn uses ${variable} from outside its function, but only its text is serialized for other threads. ` +
      "Define it inside fn, put it in the items, or use executor.map() with task(), which takes arguments",
    { cause: explained.cause },
  );
}

/** This function is serialized, so it must use no variable from outside itself. */
export function runChunk(
  step: Step,
  items: ArrayLike<unknown>,
  { offset, state, writeState, sendsBack }: ChunkOptions,
  context: TaskContext,
): ChunkResult | undefined {
  const [NOT_STARTED, WRITING] = [0, 1];
  if (
    writeState &&
    Atomics.compareExchange(writeState, 0, NOT_STARTED, WRITING) !== NOT_STARTED
  ) return;
  const startedAt = performance.now();
  // Slow items are run one at a time, so that a stop is seen soon.
  for (let from = 0, stride = 1; from < items.length;) {
    context.throwIfInterrupted();
    if (writeState && Atomics.load(writeState, 0) !== WRITING) return;
    const to = Math.min(from + stride, items.length);
    const before = performance.now();
    state = step(items, from, to, offset, state);
    stride = performance.now() - before < 1 ? stride * 2 : stride + 1 >> 1;
    from = to;
  }
  const ms = performance.now() - startedAt;
  if (!sendsBack) return { state, ms };
  context.transfer((items as Uint8Array<ArrayBuffer>).buffer);
  return { state, ms, items };
}
