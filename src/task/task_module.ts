import { checkOptions, wrongType } from "../base/check.ts";
import { toAbsoluteUrl } from "../platform/module_url.ts";
import { Call, type ModuleExport, moduleFunctions } from "./call.ts";
import { exposedUrl } from "./exposed_modules.ts";
import { functionsByName } from "./functions_by_name.ts";
import { loadableUrl } from "./load_export.ts";
import type { Callable, Future, OrRef } from "./types.ts";

/**
 * A module's exported functions, each turned into a maker of tasks. The methods
 * of its default export are among them, unless an export has the same name.
 */
export type TaskModule<M> = ModuleReturning<M, "task">;

/** The same functions, each of which submits its task and returns the future. */
export type BoundModule<M> = ModuleReturning<M, "future">;

/**
 * A module with the results of its functions wrapped.
 * @internal
 */
export type ModuleReturning<M, W extends keyof Wrapped<unknown>> =
  & Functions<M, W>
  & (M extends { default: infer D } ? Omit<Functions<D, W>, keyof M> : unknown);

/** @internal */
export type Functions<M, W extends keyof Wrapped<unknown>> = {
  readonly [
    K in keyof M as M[K] extends
      ((...args: never) => unknown) | (new (...args: never) => unknown) ? K
      : never
  ]: Returning<M[K], W>;
};

/**
 * What a call gives for a function that returns `T`.
 * @internal
 */
export interface Wrapped<T> {
  task: Callable<Awaited<T>>;
  future: Future<Awaited<T>>;
}

/**
 * A function with its results wrapped. The compiler cannot map overloads, so
 * the last six are matched one by one. A function with fewer repeats its first.
 * @internal
 */
export type Returning<F, W extends keyof Wrapped<unknown>> = F extends {
  (...args: infer A1): infer T1;
  (...args: infer A2): infer T2;
  (...args: infer A3): infer T3;
  (...args: infer A4): infer T4;
  (...args: infer A5): infer T5;
  (...args: infer A6): infer T6;
} ?
    & ((...args: OrRefs<A1>) => Wrapped<T1>[W])
    & ((...args: OrRefs<A2>) => Wrapped<T2>[W])
    & ((...args: OrRefs<A3>) => Wrapped<T3>[W])
    & ((...args: OrRefs<A4>) => Wrapped<T4>[W])
    & ((...args: OrRefs<A5>) => Wrapped<T5>[W])
    & ((...args: OrRefs<A6>) => Wrapped<T6>[W])
    & ((...args: A1) => Wrapped<T1>[W])
    & ((...args: A2) => Wrapped<T2>[W])
    & ((...args: A3) => Wrapped<T3>[W])
    & ((...args: A4) => Wrapped<T4>[W])
    & ((...args: A5) => Wrapped<T5>[W])
    & ((...args: A6) => Wrapped<T6>[W])
  : F extends new (...args: infer A) => infer T
    ? (...args: OrRefs<A>) => Wrapped<T>[W]
  : never;

/**
 * The parameters `Args`, each of which also takes a `Ref`.
 *
 * @internal
 */
export type OrRefs<Args extends unknown[]> = {
  [K in keyof Args]: OrRef<Args[K]>;
};

/** The methods of a kept object, each of which submits its call and returns the future. */
export type BoundObject<T> = Functions<T, "future">;

/** Where a task module comes from. */
export type ModuleOrigin = Omit<ModuleExport, "name">;

const origins = new WeakMap<object, ModuleOrigin>();

/**
 * Makes tasks from a module's exports. Each export gets exactly the arguments that you pass, so
 * any file, `npm:`, `jsr:` or `node:` module works as it is. A class that is used as a task is
 * constructed.
 *
 * A default export is `.default(…)`. Its methods are tasks too, with their `this`, and so are
 * those of a CommonJS module. If a named export and a method have the same name, the export is
 * used.
 *
 * The types follow the module's, with up to six overloads of a function. The type parameters of a
 * generic function become their constraints, so give such a task its type with a cast.
 *
 * If the module fails to load, the tasks that waited for it fail, and the next task or attempt
 * loads it again. A runtime never evaluates one URL twice, so that load adds `reload=` and a
 * number to the URL. The module's own imports keep their URLs, so if one of those has failed, the
 * pool replaces the thread instead, once the thread is idle and keeps no value. A virtual thread
 * without carriers cannot be replaced, so there such a failure lasts. A module that goes on
 * failing also gets its thread replaced. After a few failures in a row, both remedies wait for a
 * time that doubles up to a minute, and meanwhile tasks fail with the last error.
 *
 * @example
 * ```ts
 * import { Executors, taskModule } from "@concurrent/executors";
 * import assert from "node:assert/strict";
 * import * as pathModule from "node:path/posix";
 *
 * const path = taskModule("node:path/posix", pathModule);
 * await using pool = Executors.newFixedThreadPool(1);
 * assert.equal(await pool.submit(path.join("a", "b")), "a/b");
 * ```
 *
 * @param url The absolute URL of the module, as `import.meta.resolve` gives it, or its absolute
 * path, as `require.resolve` gives it. `{ exposed: name }` names a module that the worker's own
 * entry has given to {@linkcode exposeTasks}.
 * @param namespace The module itself, as `import * as` gives it, for its types. Without it, only
 * threads load the module.
 * @returns An object with a function for each exported function. Calling one makes a task, and
 * runs nothing.
 * @throws {TypeError} If `url` is not absolute, `exposed` is not a string, or `namespace` is not
 * an object.
 */
export function taskModule<M>(
  url: string | URL | { exposed: string },
  namespace?: M,
): TaskModule<M> {
  const action = "create task module";
  const href = toModuleUrl(action, url, namespace as object | undefined);
  if (
    namespace !== undefined && (typeof namespace !== "object" || !namespace)
  ) {
    throw wrongType(
      action,
      'namespace must be the module, as import * as m from "./file.ts" gives',
      namespace,
    );
  }
  const origin = {
    url: href,
    namespace: namespace as object,
  };

  const module = functionsByName<TaskModule<M> & object>(origin, (name) => {
    const target = { ...origin, name };
    const makeTask = (...args: unknown[]) => new Call(target, args);
    moduleFunctions.set(makeTask, name);
    return makeTask;
  });
  origins.set(module, origin);
  return module;
}

function toModuleUrl(
  action: string,
  given: unknown,
  namespace: object | undefined,
): string {
  const isText = typeof given === "string" || given instanceof URL;
  if (!isText && "exposed" in Object(given)) {
    checkOptions(action, given as object, ["exposed"]);
    const { exposed } = given as { exposed: unknown };
    if (typeof exposed === "string") return exposedUrl(exposed);
    const requirement = "exposed must be a name that exposeTasks() is given";
    throw wrongType(action, requirement, exposed);
  }
  const href = isText ? toAbsoluteUrl(`${given}`) : undefined;
  if (href !== undefined) return loadableUrl(href, Object(namespace));
  throw wrongType(
    action,
    'url must be absolute, as import.meta.resolve("./file.ts") gives, or a whole path, with its drive on Windows',
    given,
  );
}

/** The origin of `value`, if {@linkcode taskModule} made it. */
export function originOf(value: unknown): ModuleOrigin | undefined {
  return origins.get(value as object);
}
