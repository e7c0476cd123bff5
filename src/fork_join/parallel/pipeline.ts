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
  /**
   * Replaces each item with what `fn` returns.
   *
   * @param fn Gets the item alone, without an index. It is serialized, so it cannot use outer
   *   variables.
   * @returns A new pipeline with this stage added. Nothing runs yet.
   * @throws {TypeError} If `fn` is not a function, is async or native, or has more than one
   *   parameter.
   */
  map<R>(fn: (item: T) => R): ParallelStream<R>;
  /**
   * Keeps the items that pass a type guard, and narrows their type.
   *
   * @param fn Gets the item alone, without an index. It is serialized, so it cannot use outer
   *   variables.
   * @returns A new pipeline with this stage added. Nothing runs yet.
   * @throws {TypeError} If `fn` is not a function, is async or native, or has more than one
   *   parameter.
   */
  filter<S extends T>(fn: (item: T) => item is S): ParallelStream<S>;
  /**
   * Keeps the items for which `fn` returns a truthy value.
   *
   * @param fn Gets the item alone, without an index. It is serialized, so it cannot use outer
   *   variables.
   * @returns A new pipeline with this stage added. Nothing runs yet.
   * @throws {TypeError} If `fn` is not a function, is async or native, or has more than one
   *   parameter.
   */
  filter(fn: (item: T) => unknown): ParallelStream<T>;
  /**
   * Runs the pipeline, and collects what comes out of its last stage.
   *
   * @returns A new array, in the order of the input.
   * @throws {TypeError} As a rejection, if an item or a result cannot be copied for the `executor`.
   * @throws {ReferenceError} As a rejection, if a function of the pipeline uses a variable from
   *   outside itself.
   * @throws {RejectedExecutionError} As a rejection, if the `executor` refuses a task.
   */
  toArray(): Promise<T[]>;
  /**
   * Runs the pipeline, and combines the items in order.
   *
   * @param fn Gets the total so far and the next item, and is serialized. With an `executor` it
   *   must be associative, because it also combines the totals of the chunks. Sums of fractions are
   *   not quite associative, so their last digits can then differ from a loop's.
   * @param identity The total of no items. With an `executor`, each chunk starts from a copy of it,
   *   so `fn(identity, item)` must equal `item`.
   * @returns The total of all the items.
   * @throws {TypeError} As a rejection, if `identity` is missing, or if `fn` is not a function, is
   *   async or native, or has more than two parameters. Also if an item or a result cannot be
   *   copied for the `executor`.
   * @throws {ReferenceError} As a rejection, if a function of the pipeline uses a variable from
   *   outside itself.
   * @throws {RejectedExecutionError} As a rejection, if the `executor` refuses a task.
   */
  reduce(fn: (left: T, right: T) => T, identity: T): Promise<T>;
  /**
   * Runs the pipeline, and calls a function for each item.
   *
   * @param fn Is serialized, and runs on any thread and in any order. Without an `executor`, it may
   *   be called twice for an item.
   * @returns A promise that resolves when every call has returned.
   * @throws {TypeError} As a rejection, if `fn` is not a function, is async or native, or has more
   *   than one parameter. Also if an item or a result cannot be copied for the `executor`.
   * @throws {ReferenceError} As a rejection, if a function of the pipeline uses a variable from
   *   outside itself.
   * @throws {RejectedExecutionError} As a rejection, if the `executor` refuses a task.
   */
  forEach(fn: (item: T) => unknown): Promise<void>;
}

/** What {@linkcode parallel} returns: a {@linkcode ParallelStream} that can also count, sum and compare. */
export interface ParallelPipeline<T> extends ParallelStream<T> {
  /**
   * Replaces each item with what `fn` returns.
   *
   * @param fn Gets the item alone, without an index. It is serialized, so it cannot use outer
   *   variables.
   * @returns A new pipeline with this stage added. Nothing runs yet.
   * @throws {TypeError} If `fn` is not a function, is async or native, or has more than one
   *   parameter.
   */
  map<R>(fn: (item: T) => R): ParallelPipeline<R>;
  /**
   * Keeps the items that pass a type guard, and narrows their type.
   *
   * @param fn Gets the item alone, without an index. It is serialized, so it cannot use outer
   *   variables.
   * @returns A new pipeline with this stage added. Nothing runs yet.
   * @throws {TypeError} If `fn` is not a function, is async or native, or has more than one
   *   parameter.
   */
  filter<S extends T>(fn: (item: T) => item is S): ParallelPipeline<S>;
  /**
   * Keeps the items for which `fn` returns a truthy value.
   *
   * @param fn Gets the item alone, without an index. It is serialized, so it cannot use outer
   *   variables.
   * @returns A new pipeline with this stage added. Nothing runs yet.
   * @throws {TypeError} If `fn` is not a function, is async or native, or has more than one
   *   parameter.
   */
  filter(fn: (item: T) => unknown): ParallelPipeline<T>;
  /**
   * Runs the pipeline, and counts the items.
   *
   * @returns How many items have passed every filter.
   * @throws {TypeError} As a rejection, if an item or a result cannot be copied for the `executor`.
   * @throws {ReferenceError} As a rejection, if a function of the pipeline uses a variable from
   *   outside itself.
   * @throws {RejectedExecutionError} As a rejection, if the `executor` refuses a task.
   */
  count(): Promise<number>;
  /**
   * Runs the pipeline, and adds up numbers. The caller's thread adds them in order, so the last
   * digits are always those of a plain loop.
   *
   * @returns The sum, or 0 if there are no items.
   * @throws {TypeError} As a rejection, if the items are not all numbers or all bigints. Also if an
   *   item or a result cannot be copied for the `executor`.
   * @throws {ReferenceError} As a rejection, if a function of the pipeline uses a variable from
   *   outside itself.
   * @throws {RejectedExecutionError} As a rejection, if the `executor` refuses a task.
   */
  sum(this: ParallelStream<number>): Promise<number>;
  /**
   * Runs the pipeline, and adds up bigints.
   *
   * @returns The sum, or the number 0, rather than `0n`, if there are no items.
   * @throws {TypeError} As a rejection, if the items are not all numbers or all bigints. Also if an
   *   item or a result cannot be copied for the `executor`.
   * @throws {ReferenceError} As a rejection, if a function of the pipeline uses a variable from
   *   outside itself.
   * @throws {RejectedExecutionError} As a rejection, if the `executor` refuses a task.
   */
  sum(this: ParallelStream<bigint>): Promise<bigint | 0>;
  /**
   * Runs the pipeline, and finds the least item.
   *
   * @param compare Orders two items as for `sort()`, and is serialized. Without it, the items must
   *   be all numbers, all strings, all booleans or all dates, and a `NaN` among them is the result.
   * @returns The first of the least items, or `undefined` if there are no items.
   * @throws {TypeError} As a rejection, if the items have no natural order and there is no
   *   `compare`, or if `compare` is not a function, is async or native, or has more than two
   *   parameters. Also if an item or a result cannot be copied for the `executor`.
   * @throws {ReferenceError} As a rejection, if a function of the pipeline uses a variable from
   *   outside itself.
   * @throws {RejectedExecutionError} As a rejection, if the `executor` refuses a task.
   */
  min(compare?: (a: T, b: T) => number): Promise<T | undefined>;
  /**
   * Runs the pipeline, and finds the greatest item.
   *
   * @param compare Orders two items as for `sort()`, and is serialized. Without it, the items must
   *   be all numbers, all strings, all booleans or all dates, and a `NaN` among them is the result.
   * @returns The first of the greatest items, or `undefined` if there are no items.
   * @throws {TypeError} As a rejection, if the items have no natural order and there is no
   *   `compare`, or if `compare` is not a function, is async or native, or has more than two
   *   parameters. Also if an item or a result cannot be copied for the `executor`.
   * @throws {ReferenceError} As a rejection, if a function of the pipeline uses a variable from
   *   outside itself.
   * @throws {RejectedExecutionError} As a rejection, if the `executor` refuses a task.
   */
  max(compare?: (a: T, b: T) => number): Promise<T | undefined>;
}

/** Bounds how long the caller is held up by copying one chunk. */
const MAX_CHUNK_ITEMS = 32_768;

/** How long an item must take, for threads to save more time than copying the item costs. */
const BREAK_EVEN_MS = 100e-6;

/**
 * If an item takes less than this, the caller's thread runs one more item as a trial, to learn
 * whether threads can work on copies.
 */
const MAX_TRIAL_MS = 50;

/**
 * The initial state of `toArray`, `min` and `max`. It is known to be empty, so `copyOfState` need
 * not inspect it.
 */
const NO_RESULTS: readonly unknown[] = [];

/**
 * Starts a pipeline over a list. Its stages run as one loop, in chunks, on several threads if that
 * is faster, and the results keep their order. If several items fail, the pipeline rejects with the
 * error of the first.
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
 *
 * @param items An array or a typed array is not copied now, so leave it unchanged until the
 *   pipeline has finished. Any other iterable is read to its end at the call.
 * @param options An `executor` to run on, and a `signal` that stops the work.
 * @returns A pipeline without stages. Nothing runs until an ending, such as `toArray`, is called.
 * @throws {TypeError} If `items` is not iterable, or an option is unknown or has the wrong type.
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
  /** The names of the stages, each followed by a space. */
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

  /**
   * Finishes a pipeline that has no executor, with the result that a single loop on the caller's
   * thread would give. Other threads help only while their copies cannot change that result.
   */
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

    // A chunk that cannot run on copies has to be run again on the caller's thread. A trial with
    // one item finds most such functions before any chunk is sent.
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

/**
 * Refuses a surplus argument, which would otherwise be ignored. An array's methods take a `thisArg`
 * in that place, and Java's `reduce` takes a combiner.
 */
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

/**
 * Copies the initial state, because the function of `reduce` may change its left argument, as with
 * `push`. A state that would not survive copying, such as a class instance, is used as it is.
 */
function copyOfState(state: unknown): unknown {
  if (typeof state !== "object" || state === null) return state;
  if (state === NO_RESULTS) return [];
  if (!graphOf([state])) return state;
  return (copyArguments("reduce items", [state], undefined)!
    .open() as unknown[])[
      0
    ];
}
