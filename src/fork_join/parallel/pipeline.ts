import { wrongType } from "../../base/check.ts";
import { copyArguments } from "../../task/call.ts";
import type { Code } from "../../task/code.ts";
import { outputsOf } from "./checked_chunk.ts";
import { explainFailure, type Kernel, textOf } from "./kernel.ts";
import { type Ending, kernelOf, NATURAL_ORDER } from "./loops.ts";
import { continueOnCaller, type Progress, startOnCaller } from "./on_caller.ts";
import {
  allInOrder,
  checkParallelOptions,
  Operation,
  type ParallelOptions,
  split,
} from "./operation.ts";
import {
  graphOf,
  isShared,
  type ObjectGraph,
  restore,
  watch,
} from "./plain_data.ts";
import { isTypedArray, sliceOf } from "./typed_array.ts";

/**
 * Stages over a list of items. Nothing runs until an ending, such as
 * `toArray`, is called. Each function gets one item, and is serialized,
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
   * Combines the items, in order. With an executor, each chunk starts from a
   * copy of `identity`, so `fn` must be associative, and `fn(identity, item)`
   * must equal `item`.
   */
  reduce(fn: (left: T, right: T) => T, identity: T): Promise<T>;
  /** Calls `fn` for each item, on any thread and in any order. */
  forEach(fn: (item: T) => unknown): Promise<void>;
}

/** What {@linkcode parallel} returns: a {@linkcode ParallelStream} that can also count, sum and compare. */
export interface ParallelPipeline<T> extends ParallelStream<T> {
  /** Replaces each item with what `fn` returns. */
  map<R>(fn: (item: T) => R): ParallelPipeline<R>;
  /** Keeps the items that `fn` finds to be of a type. */
  filter<S extends T>(fn: (item: T) => item is S): ParallelPipeline<S>;
  /** Keeps the items for which `fn` returns a truthy value. */
  filter(fn: (item: T) => unknown): ParallelPipeline<T>;
  /** Resolves to how many items there are. */
  count(): Promise<number>;
  /** Adds up numbers, in order. No items give 0. */
  sum(this: ParallelStream<number>): Promise<number>;
  /** Adds up bigints. No items give the number 0. */
  sum(this: ParallelStream<bigint>): Promise<bigint | 0>;
  /**
   * Resolves to the first of the least items, or `undefined` if there are none.
   * Without `compare`, they must be all numbers, all strings, all booleans or
   * all dates, and a `NaN` among them is the result.
   */
  min(compare?: (a: T, b: T) => number): Promise<T | undefined>;
  /** As `min`, for the first of the greatest items. */
  max(compare?: (a: T, b: T) => number): Promise<T | undefined>;
}

/** Bounds how long the caller is held up by copying one chunk. */
const MAX_CHUNK_ITEMS = 32_768;

/** What an item must take, for threads to gain more than copying it costs. */
const BREAK_EVEN_MS = 100e-6;

/** Up to this time for an item, the caller tries one more to learn whether copies will do. */
const MAX_TRIAL_MS = 50;

/** What `toArray`, `min` and `max` start from, which needs no looking into. */
const NO_RESULTS: readonly unknown[] = [];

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
): ParallelPipeline<T> {
  const action = "run in parallel";
  if (typeof items?.[Symbol.iterator] !== "function") {
    throw wrongType(action, "items must be iterable, such as an array", items);
  }
  checkParallelOptions(action, options);
  const list = Array.isArray(items) || isTypedArray(items) ? items : [...items];
  return new Pipeline(list, options, "", []);
}

class Pipeline<T> implements ParallelPipeline<T> {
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
    refuseExtra("map items", "map(fn)", arguments[1]);
    return this.#with("map", textOf("map items", fn, 1));
  }

  filter(fn: (item: T) => unknown): Pipeline<T> {
    refuseExtra("filter items", "filter(fn)", arguments[1]);
    return this.#with("filter", textOf("filter items", fn, 1));
  }

  async toArray(): Promise<T[]> {
    refuseExtra("collect items", "toArray()", arguments[0]);
    return await this.#run("toArray", [], NO_RESULTS) as T[];
  }

  async reduce(fn: (left: T, right: T) => T, identity: T): Promise<T> {
    const action = "reduce items";
    const code = textOf(action, fn, 2);
    if (arguments.length < 2) {
      const requirement = "identity must be given, such as 0 for a sum";
      throw wrongType(action, requirement, identity);
    }
    refuseExtra(action, "reduce(fn, identity)", arguments[2]);
    return await this.#run("reduce", [code], identity) as T;
  }

  async forEach(fn: (item: T) => unknown): Promise<void> {
    refuseExtra("visit items", "forEach(fn)", arguments[1]);
    await this.#run("forEach", [textOf("visit items", fn, 1)], undefined);
  }

  async count(): Promise<number> {
    refuseExtra("count items", "count()", arguments[0]);
    return await this.#run("count", [], 0) as number;
  }

  async sum<Sum>(): Promise<Sum> {
    refuseExtra("sum items", "sum()", arguments[0]);
    return (await this.#run("sum", [], undefined) ?? 0) as Sum;
  }

  min(compare?: (a: T, b: T) => number): Promise<T | undefined> {
    return this.#best("min", compare, arguments[1]);
  }

  max(compare?: (a: T, b: T) => number): Promise<T | undefined> {
    return this.#best("max", compare, arguments[1]);
  }

  async #best(ending: "min" | "max", compare: unknown, extra: unknown) {
    const action = `find the ${ending}imum`;
    refuseExtra(action, `${ending}(compare)`, extra);
    const best = compare === undefined
      ? this.#run(`natural-${ending}`, [NATURAL_ORDER], NO_RESULTS)
      : this.#run(ending, [textOf(action, compare, 2, "compare")], NO_RESULTS);
    return (await best as T[])[0];
  }

  #with<R>(stage: "map" | "filter", fn: Code): Pipeline<R> {
    const stages = `${this.#stages}${stage} `;
    return new Pipeline(this.#items, this.#options, stages, [...this.#fns, fn]);
  }

  /** `fns` has the ending's function, if it takes one. */
  #run(ending: Ending, fns: Code[], initial: unknown): unknown {
    const items = this.#items;
    const kernel = kernelOf(this.#stages + ending, [...this.#fns, ...fns]);
    this.#options?.signal?.throwIfAborted();
    if (this.#options?.executor) {
      return this.#onExecutor(kernel, ending, fns, initial);
    }
    const start = startOnCaller(kernel, items, copyOfState(initial));
    return start.done === items.length
      ? start.state
      : this.#finish(kernel, ending, fns, start);
  }

  /** Each chunk starts from a copy of `initial`. */
  #onExecutor(kernel: Kernel, ending: Ending, fns: Code[], initial: unknown) {
    const items = this.#items;
    if (items.length === 0) return initial === NO_RESULTS ? [] : initial;
    // Sums of fractions are not associative, so the caller adds them up, in order.
    const isSum = ending === "sum";
    const [stages, start] = isSum
      ? [kernelOf(`${this.#stages}toArray`, this.#fns), NO_RESULTS]
      : [kernel, initial];
    return Operation.run(this.#options, async (operation) => {
      const states = await allInOrder(
        this.#ranges(operation, 0).map(([from, to]) =>
          operation.read(stages, () => sliceOf(items, from, to), start)
        ),
      );
      if (ending === "toArray") return ([] as unknown[]).concat(...states);
      if (ending === "count") {
        return (states as number[]).reduce((a, b) => a + b);
      }
      if (isSum) {
        const { step } = kernelOf(ending, fns);
        return (states as unknown[][])
          .reduce(
            (sum, terms) => step(terms, 0, terms.length, 0, sum),
            initial,
          );
      }
      const [first, ...others] = states;
      const rest = ending === "reduce" ? others : others.flat();
      return ending === "forEach" || rest.length === 0
        ? first
        : operation.read(kernelOf(ending, fns), () => rest, first);
    });
  }

  /** Gives what one loop on the caller's thread would. Other threads help for as long as that holds. */
  async #finish(kernel: Kernel, ending: Ending, fns: Code[], at: Progress) {
    const items = this.#items;
    const signal = this.#options?.signal;
    at = await continueOnCaller(kernel, items, at, BREAK_EVEN_MS, signal);
    const hasWork = ending === "forEach" || this.#fns.length > 0;
    if (at.done < items.length && hasWork && !kernel.usesProgramGlobals) {
      at = await this.#onCopies(kernel, ending, fns, at);
    }
    return (await continueOnCaller(kernel, items, at, Infinity, signal)).state;
  }

  /** The threads run the stages, and the caller takes in their results, in order. */
  async #onCopies(kernel: Kernel, ending: Ending, fns: Code[], at: Progress) {
    const items = this.#items;
    const isVisit = ending === "forEach";
    const stages = isVisit
      ? kernel
      : kernelOf(`${this.#stages}toArray`, this.#fns);
    const collect = kernelOf(ending, fns).step;
    let { done, state } = at;
    const accept = (results: unknown[], to: number) => {
      state = collect(results, 0, results.length, 0, state);
      done = to;
    };

    // What fails on copies is run again, and this finds most of it beforehand.
    const trial = [items[done]];
    const inputs = graphOf(trial);
    if (!inputs) return at;
    const hasEffects = inputs.keys().some(isVisit ? Boolean : isShared);
    if (hasEffects || kernel.msPerItem < MAX_TRIAL_MS) {
      const isUnchanged = watch(inputs);
      const results: unknown[] = [];
      let isCopyable: boolean;
      try {
        stages.step(trial, 0, 1, 0, results);
        isCopyable = isUnchanged() && !!outputsOf(results, inputs);
        accept(results, done + 1);
      } catch (error) {
        throw explainFailure(error);
      }
      if (!isCopyable || done === items.length) return { done, state };
    }

    await Operation.run(this.#options, async (operation) => {
      let isRefused = false;
      const chunks = this.#ranges(operation, done).map(async ([from, to]) => {
        let inputs: ObjectGraph | undefined;
        const chunk = await operation.readChecked(stages, () => {
          if (isRefused) return undefined;
          const list = sliceOf(items, from, to);
          inputs = graphOf(Array.isArray(list) ? list : []);
          isRefused = !inputs ||
            costOf(inputs) > kernel.msPerItem * list.length;
          return isRefused ? undefined : list;
        });
        if (chunk?.copies.size) {
          const objects = [...inputs!.keys()];
          const originals = new Map(
            chunk.copies.entries().map(([i, copy]) => [copy, objects[i]!]),
          );
          restore([chunk.results, chunk.thrown], originals);
        }
        return { chunk, to };
      });
      for (const promise of chunks) {
        const { chunk, to } = await promise;
        operation.throwIfStopped();
        if (!chunk) return;
        if (chunk.ms > 0) kernel.msPerItem = chunk.ms / (to - done);
        accept(chunk.results, to);
        if (chunk.thrown.length > 0) throw chunk.thrown[0];
      }
    });
    return { done, state };
  }

  #ranges({ chunkCount }: Operation, from: number): [number, number][] {
    return split(from, this.#items.length, chunkCount, MAX_CHUNK_ITEMS);
  }
}

/** An array's methods take a `thisArg` there, and Java's `reduce` a combiner. */
function refuseExtra(action: string, call: string, extra: unknown): void {
  if (extra === undefined) return;
  const requirement =
    `${call} takes nothing more (options go to parallel(items, options))`;
  throw wrongType(action, requirement, extra);
}

/** About how long the caller takes to check and copy these objects. */
function costOf(graph: ObjectGraph): number {
  let count = graph.size;
  for (const contents of graph.values()) count += contents.length;
  return 2 * count * BREAK_EVEN_MS;
}

/** A function may change its left argument, as `push` does. What a copy would change is used as it is. */
function copyOfState(state: unknown): unknown {
  if (typeof state !== "object" || state === null) return state;
  if (state === NO_RESULTS) return [];
  if (!graphOf([state])) return state;
  return (copyArguments("reduce items", [state], undefined)!
    .open() as unknown[])[
      0
    ];
}
