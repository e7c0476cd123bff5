import { checkType } from "../base/check.ts";
import { type AnyFunction, Call } from "./call.ts";
import type { Callable, HasRef, Resolved, WithContext } from "./types.ts";

/**
 * Makes a task whose arguments include a `Ref`. The function gets the value in the
 * place of each.
 *
 * @param fn The function, which is given the arguments and then the task's context.
 * @param args The arguments.
 * @returns A task that any executor accepts.
 */
export function task<Args extends unknown[], T>(
  this: HasRef<Args> extends true ? unknown : never,
  fn: (...args: WithContext<{ [K in keyof Args]: Resolved<Args[K]> }>) => T,
  ...args: Args
): Callable<Awaited<T>>;
/**
 * Pairs a function with its arguments. The task runs `fn(...args, context)`.
 *
 * The function reaches its thread as source text, so it cannot use variables
 * from outside itself. The arguments are copied when the task is submitted.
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
 * @param fn The function, which is given the arguments and then the task's
 * context.
 * @param args The arguments, which are copied when the task is submitted.
 * @returns A task that can be submitted any number of times.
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
