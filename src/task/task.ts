import { checkType } from "../base/check.ts";
import { type AnyFunction, Call } from "./call.ts";
import type { Callable, HasRef, Resolved, WithContext } from "./types.ts";

/**
 * Pairs a function with arguments that include a `Ref`.
 *
 * @param fn Called on the executor's thread, with the arguments and then the task's context.
 * @param args Copied each time that the task is submitted, and not before. In the place of each
 * `Ref`, `fn` gets the value that the `Ref` stands for.
 * @returns A task that can be submitted any number of times. Making it runs nothing.
 * @throws {TypeError} If `fn` is not a function.
 */
export function task<Args extends unknown[], T>(
  this: HasRef<Args> extends true ? unknown : never,
  fn: (...args: WithContext<{ [K in keyof Args]: Resolved<Args[K]> }>) => T,
  ...args: Args
): Callable<Awaited<T>>;
/**
 * Pairs a function with its arguments. The task runs `fn(...args, context)`.
 *
 * The function is serialized as source text, so it cannot use variables from outside itself.
 *
 * @example
 * ```ts
 * import { Executors, task } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 *
 * await using pool = Executors.newFixedThreadPool(1);
 * assert.equal(await pool.submit(task((n) => n * 2, 21)), 42);
 * ```
 *
 * @param fn Called on the executor's thread, with the arguments and then the task's context.
 * @param args Copied each time that the task is submitted, and not before.
 * @returns A task that can be submitted any number of times. Making it runs nothing.
 * @throws {TypeError} If `fn` is not a function.
 */
export function task<Args extends unknown[], T>(
  fn: (...args: WithContext<Args>) => T,
  ...args: Args
): Callable<Awaited<T>>;
export function task(fn: unknown, ...args: unknown[]): Callable<unknown> {
  checkType("create task", "fn", fn, "function");
  return new Call(fn as AnyFunction, args);
}
