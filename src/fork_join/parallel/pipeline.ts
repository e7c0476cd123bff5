import { wrongType } from "../../check.ts";
import type { Code } from "../../task/code.ts";
import { headStart, type Progress, stayWhileCheap } from "./head_start.ts";
import { Kernel, textOf } from "./kernel.ts";
import {
  checkParallelOptions,
  Operation,
  type ParallelOptions,
  split,
} from "./operation.ts";
import { copyOf, isTypedArray, partOf } from "./typed_array.ts";

/**
 * Stages over a list of items. Nothing runs until `toArray`, `reduce` or
 * `forEach` is called. Each function gets one item, and travels as source text,
 * so it cannot use variables from outside itself.
 */
export interface ParallelStream<T> {
  /** Replaces each item with what `fn` returns. */
  map<R>(fn: (item: T) => R): ParallelStream<R>;
  /** Keeps the items that `fn` finds to be of a type. */
  filter<S extends T>(fn: (item: T) => item is S): ParallelStream<S>;
  /** Keeps the items for which `fn` returns a truthy value. */
  filter(fn: (item: T) => unknown): ParallelStream<T>;
  /** Resolves to the items, in order. */
  toArray(): Promise<T[]>;
  /**
   * Combines the items, in order. `fn` must be associative. Each chunk starts
   * from a copy of `identity`, so `fn(identity, item)` must equal `item`.
   */
  reduce(fn: (left: T, right: T) => T, identity: T): Promise<T>;
  /** Calls `fn` for each item, on any thread and in any order. */
  forEach(fn: (item: T) => unknown): Promise<void>;
}

/** Bounds how long the caller is held up by copying one chunk. */
const MAX_CHUNK_ITEMS = 32_768;

/** What an item must take, for threads to gain more than copying it costs. */
const BREAK_EVEN_MS = 100e-6;

/** The line of the loop that each stage or ending stands for, given its function's name. */
const LINES = {
  map: (fn: string) => `item = ${fn}(item);`,
  filter: (fn: string) => `if (!${fn}(item)) continue;`,
  toArray: () => "state.push(item);",
  reduce: (fn: string) => `state = ${fn}(state, item);`,
  forEach: (fn: string) => `${fn}(item);`,
};

type Stage = keyof typeof LINES;

type Combine = (operation: Operation, states: unknown[]) => unknown;

/**
 * Starts a pipeline over `items`. Its stages run as one loop, in chunks, on all
 * cores, and the results keep their order. Leave `items` unchanged until then.
 *
 * @example
 * ```ts
 * import { parallel } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * const squares = parallel([1, 2, 3, 4]).map((n) => n * n);
 * assert.deepEqual(await squares.filter((n) => n > 4).toArray(), [9, 16]);
 * assert.equal(await squares.reduce((a, b) => a + b, 0), 30);
 * ```
 */
export function parallel<T>(
  items: Iterable<T>,
  options?: ParallelOptions,
): ParallelStream<T> {
  const action = "run in parallel";
  if (typeof items?.[Symbol.iterator] !== "function") {
    throw wrongType(action, "items must be iterable, such as an array", items);
  }
  checkParallelOptions(action, options);
  const list = Array.isArray(items) || isTypedArray(items) ? items : [...items];
  return new Pipeline(list, options, "", []);
}

class Pipeline<T> implements ParallelStream<T> {
  readonly #items: ArrayLike<unknown>;
  readonly #options: ParallelOptions | undefined;
  /** Their names, each followed by a space. */
  readonly #stages: string;
  readonly #fns: readonly Code[];

  constructor(
    items: ArrayLike<unknown>,
    options: ParallelOptions | undefined,
    stages: string,
    fns: readonly Code[],
  ) {
    this.#items = items;
    this.#options = options;
    this.#stages = stages;
    this.#fns = fns;
  }

  map<R>(fn: (item: T) => R): Pipeline<R> {
    return this.#with("map", textOf("map items", fn, 1));
  }

  filter(fn: (item: T) => unknown): Pipeline<T> {
    return this.#with("filter", textOf("filter items", fn, 1));
  }

  async toArray(): Promise<T[]> {
    const kernel = kernelOf(`${this.#stages}toArray`, this.#fns);
    const join = (_: Operation, chunks: unknown[]) =>
      ([] as unknown[]).concat(...chunks);
    return await this.#run(kernel, [], join) as T[];
  }

  async reduce(fn: (left: T, right: T) => T, identity: T): Promise<T> {
    const action = "reduce items";
    const code = textOf(action, fn, 2);
    if (arguments.length < 2) {
      const requirement = "identity must be given, such as 0 for a sum";
      throw wrongType(action, requirement, identity);
    }
    const kernel = kernelOf(`${this.#stages}reduce`, [...this.#fns, code]);
    const combine = (operation: Operation, [first, ...rest]: unknown[]) =>
      rest.length === 0
        ? first
        : operation.read(kernelOf("reduce", [code]), () => rest, first);
    return await this.#run(kernel, identity, combine) as T;
  }

  async forEach(fn: (item: T) => unknown): Promise<void> {
    const fns = [...this.#fns, textOf("visit items", fn, 1)];
    const kernel = kernelOf(`${this.#stages}forEach`, fns);
    await this.#run(kernel, undefined, () => {});
  }

  #with<R>(stage: Stage, fn: Code): Pipeline<R> {
    const stages = `${this.#stages}${stage} `;
    return new Pipeline(this.#items, this.#options, stages, [...this.#fns, fn]);
  }

  /** Each chunk starts from a copy of `initial`. `combine` gets their last states, in order. */
  #run(
    kernel: Kernel,
    initial: unknown,
    combine: Combine,
  ): unknown {
    const options = this.#options;
    const items = this.#items;
    options?.signal?.throwIfAborted();
    const start = options?.executor
      ? { done: 0, state: initial }
      : headStart(kernel, items, copyOfState(initial));
    return start.done === items.length
      ? start.state
      : this.#finish(kernel, initial, combine, start);
  }

  async #finish(
    kernel: Kernel,
    initial: unknown,
    combine: Combine,
    start: Progress,
  ): Promise<unknown> {
    const options = this.#options;
    const items = this.#items;
    const { done, state } = options?.executor ? start : await stayWhileCheap(
      kernel,
      items,
      start,
      BREAK_EVEN_MS,
      options?.signal,
    );
    if (done >= items.length) return state;
    return await Operation.run(options, async (operation) => {
      const ranges = split(
        done,
        items.length,
        operation.chunkCount,
        MAX_CHUNK_ITEMS,
      );
      const states = await Promise.all(
        ranges.map(([from, to]) =>
          operation.read(kernel, () => sliceOf(items, from, to), initial)
        ),
      );
      return combine(operation, done > 0 ? [state, ...states] : states);
    });
  }
}

/** `stages` are names with spaces between them, and only `toArray` has no function. */
function kernelOf(stages: string, fns: readonly Code[]): Kernel {
  return Kernel.of(stages, () => {
    const lines = stages.split(" ").map((stage, i) =>
      LINES[stage as Stage](`fn${i}`)
    );
    return `(${fns.map((_, i) => `fn${i}`)}) => (items, from, to, _, state) => {
      for (let i = from; i < to; i++) { let item = items[i]; ${
      lines.join(" ")
    } }
      return state;
    }`;
  }, fns);
}

function sliceOf(items: ArrayLike<unknown>, from: number, to: number) {
  return isTypedArray(items)
    ? copyOf(partOf(items, from, to))
    : (items as unknown[]).slice(from, to);
}

/** A function may change its left argument, as `push` does. */
function copyOfState(state: unknown): unknown {
  if (typeof state !== "object" || state === null) return state;
  return Array.isArray(state) && state.length === 0
    ? []
    : structuredClone(state);
}
