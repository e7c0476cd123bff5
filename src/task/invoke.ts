import type { Call } from "./call.ts";
import type { Context } from "./context.ts";
import { loadExport } from "./load_export.ts";

/**
 * Calls a task's function or export within its context. Returns or throws what
 * it does, or returns a promise while a module loads.
 */
export function invoke(
  target: Call["target"],
  args: readonly unknown[],
  context: Context,
): unknown {
  if (typeof target === "function") {
    return context.enter(() => target(...args, context));
  }
  const loaded = loadExport(target, context);
  return typeof loaded === "function"
    ? context.enter(() => loaded(...args))
    : loaded.then((fn) => context.enter(() => fn(...args)));
}

/** Whether `await` would wait for `value`. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return (typeof value === "object" || typeof value === "function") &&
    value !== null &&
    typeof (value as PromiseLike<unknown>).then === "function";
}
