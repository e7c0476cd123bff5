import { describe } from "../base/describe.ts";
import { TimeoutError } from "../base/errors.ts";
import { realm } from "../base/realm.ts";
import { atomicsClock, realClock } from "../time/clock.ts";
import { wait } from "../time/wait.ts";
import type { AnyFunction, ModuleExport } from "./call.ts";
import type { Context } from "./context.ts";
import { exposedModuleAt } from "./exposed_modules.ts";
import { LoadFailure } from "./load_failure.ts";
import { ownUrlOf } from "./page_copies.ts";
import { REF_VALUES_URL } from "./ref_values.ts";

const { Function, Object, TypeError } = globalThis;

/** How long a module may take to load. Its top-level `await` may never end. */
export const LOAD_LIMIT_MS = 30_000;

/** The export under which `loadableUrl`, or the dev server, puts a module. */
export const WRAPPED = "executors$wrapped";

type Namespace = Record<string, unknown>;

interface Import {
  readonly promise: Promise<Namespace>;
  namespace?: Namespace;
  /** Set once the limit has passed, so that later tasks do not each wait it out. */
  overdue?: boolean;
  failure?: LoadFailure;
  /** How many tasks are waiting for the module. */
  waitingCount: number;
}

/** The task that needs an export. */
export interface Importer {
  readonly context: Context;
  /** Whether the task is to run although it is interrupted already. */
  readonly startsInterrupted?: boolean;
  /** See `Link.uncaught`. */
  uncaught?(error: unknown): void;
}

const imports = new Map<string, Import>();

/**
 * The export that was found last. It is reused while the module still exports the same function.
 */
let last:
  | { target: ModuleExport; namespace: Namespace; fn: AnyFunction }
  | undefined;

/** The URL by which a task names the thread's own module for fork/join. */
export const FORK_JOIN_URL = "executors:fork_join";

/** By URL, the task modules that are part of a thread's own program. */
export const ownModules: Map<string, () => Promise<object>> = new Map();

/**
 * The exported function, or a promise of it if its module is not loaded yet.
 * An interrupt of the task ends the wait.
 */
export function loadExport(
  target: ModuleExport,
  importer: Importer,
): AnyFunction | Promise<AnyFunction> {
  const isRepeat = target === last?.target &&
    last.namespace[target.name] === last.fn;
  return isRepeat ? last!.fn : findExport(target, importer);
}

function findExport(
  target: ModuleExport,
  importer: Importer,
): AnyFunction | Promise<AnyFunction> {
  if (target.namespace) return pick(target, target.namespace as Namespace);
  const { url } = target;
  const exposed = exposedModuleAt(url);
  if (exposed) return pick(target, exposed as Namespace);
  const known = imports.get(url);
  const entry = known && !known.failure?.mayReload
    ? known
    : startImport(url, known?.failure, importer);
  if (entry.namespace) return pick(target, entry.namespace);
  if (entry.failure || entry.overdue) return fail(url, entry);

  const { context, startsInterrupted } = importer;
  // A disposal is to begin even if its pool has run out of time.
  const mustRun = startsInterrupted || url === REF_VALUES_URL;
  const signal = mustRun ? undefined : context.signal;
  const limits = { timeout: LOAD_LIMIT_MS, signal };
  const isThreadsOwn = realm.depth > 0 && context.clock === realClock;
  const clock = isThreadsOwn ? atomicsClock : context.clock;
  return wait<Namespace>("load", clock, limits, (resolve, reject) => {
    entry.waitingCount++;
    entry.promise.then(resolve, reject);
    return () => entry.waitingCount--;
  }).then((namespace) => pick(target, namespace), (error) => {
    if (!entry.failure && !(error instanceof TimeoutError)) throw error;
    entry.overdue = !entry.failure;
    return fail(url, entry);
  });
}

/** Fails a task whose module has failed to load, or is overdue. */
function fail(url: string, { failure }: Import): never {
  // A load that hangs may be waiting in any of the module's imports.
  if (!failure || failure.needsNewRealm) realm.askForRenewal?.();
  throw failure ? explainFetch(url, failure.error) : overdueError(url);
}

function startImport(
  url: string,
  before: LoadFailure | undefined,
  importer: Importer,
): Import {
  realm.loading.add(url);
  if (before) (realm.reloading ??= new Set()).add(url);
  const loading = ownModules.get(url)?.() ??
    import(
      /* @vite-ignore */ /* webpackIgnore: true */ before?.reloadUrl ??
        ownUrlOf(url)
    );
  const entry: Import = {
    promise: loading.finally(() => {
      realm.loading.delete(url);
      realm.reloading?.delete(url);
    }),
    waitingCount: 0,
  };
  imports.set(url, entry);
  entry.promise.then((namespace) => entry.namespace = namespace, (error) => {
    entry.failure = new LoadFailure(ownUrlOf(url), error, before);
    if (entry.waitingCount > 0) return;
    // No task will get this error, because those that waited have timed out or been cancelled.
    importer.uncaught?.(error);
    if (entry.failure.needsNewRealm) realm.askForRenewal?.();
  });
  return entry;
}

/** What Chromium, Firefox and WebKit say of a module that they could not fetch, or that is no script. */
const NOT_FETCHED =
  /dynamically imported module|Importing a module script failed|not a valid JavaScript MIME type/;

function explainFetch(url: string, error: unknown): unknown {
  if (!(error instanceof TypeError) || !NOT_FETCHED.test(error.message)) {
    return error;
  }
  return new TypeError(
    `Cannot run task: ${url}, or a module that it imports, could not be fetched. A bundler does not follow a task module's URL by itself. ` +
      "Use newWorker with exposeTasks(), or vitePlugin(), or make the module a second entry",
    { cause: error },
  );
}

function overdueError(url: string): TimeoutError {
  return new TimeoutError(
    `Cannot run task: ${url} has not loaded after ${LOAD_LIMIT_MS} ms. ` +
      "Look for a top-level await that never ends, in it or in what it imports",
  );
}

/**
 * A module's function: its export of that name, or else a method of its default
 * export, which for CommonJS is `module.exports`. A method gets its `this`.
 */
export function findFunction(
  namespace: object,
  name: string,
): AnyFunction | undefined {
  const named = (namespace as Namespace)[name];
  const owner = ownersIn(namespace).find((owner) =>
    !isBuiltIn(owner, name) && owner[name] !== undefined
  );
  const method = owner?.[name];
  const isNamed = name in namespace &&
    !(name === "default" && isCompiled(named));
  const value = isNamed ? named : method;
  if (typeof value !== "function") return undefined;
  return constructorOf(value) ??
    (value === method ? value.bind(owner) : value as AnyFunction);
}

/** The objects whose methods count as functions of the module. */
function ownersIn(namespace: object): Namespace[] {
  const exported = (namespace as Namespace)["default"];
  const owners = isCompiled(exported)
    ? [exported, exported["default"]]
    : [exported];
  return owners.filter((owner) => Object(owner) === owner) as Namespace[];
}

/**
 * For each export that has been a task, a function that constructs it, or `null` if it is not a
 * class.
 */
const constructors = new WeakMap<object, AnyFunction | null>();

/** A class that is used as a task is constructed. Only a class's `prototype` is read-only. */
function constructorOf(fn: object): AnyFunction | null {
  let construct = constructors.get(fn);
  if (construct !== undefined) return construct;
  const isClass =
    Object.getOwnPropertyDescriptor(fn, "prototype")?.writable === false;
  const Class = fn as new (...args: unknown[]) => unknown;
  construct = isClass ? (...args) => new Class(...args) : null;
  constructors.set(fn, construct);
  return construct;
}

/** Whether `exported` is the `module.exports` of a module that was compiled to CommonJS, and so has that module's own default export inside. */
function isCompiled(exported: unknown): exported is Namespace {
  return typeof exported === "object" &&
    Boolean((exported as Namespace | null)?.["__esModule"]);
}

/**
 * Whether `name` is a member that every object or function inherits, such as `constructor`. Those
 * must not be tasks, above all because a stored job can give any name.
 */
function isBuiltIn(owner: object, name: string): boolean {
  const base = typeof owner === "function" ? Function : Object;
  return name in base.prototype && !Object.hasOwn(owner, name);
}

/** The names for an error message. */
export function functionNames(namespace: object): string[] {
  const names = [namespace, ...ownersIn(namespace)].flatMap(Object.keys);
  return [...new Set(names)].filter((name) => findFunction(namespace, name));
}

/**
 * The URL from which a thread can load a module. `import()` would call an export
 * named `then`, so such a module is loaded as a part of another.
 */
export function loadableUrl(url: string, namespace?: object): string {
  if (!namespace || !("then" in namespace)) return url;
  const source = `export * as ${WRAPPED} from ${JSON.stringify(url)};`;
  return `data:text/javascript,${encodeURIComponent(source)}`;
}

function pick(target: ModuleExport, loaded: Namespace): AnyFunction {
  const { url, name } = target;
  const namespace = loaded[WRAPPED] as Namespace | undefined ?? loaded;
  const found = findFunction(namespace, name);
  if (found) {
    last = { target, namespace, fn: found };
    return found;
  }
  const [value, functions] = [namespace[name], functionNames(namespace)];
  const fault = name in namespace
    ? `the export "${name}" of ${url} is ${describe(value)}, not a function`
    : `${url} has no export named "${name}"`;
  throw new TypeError(
    `Cannot run task: ${fault}. Export such a function, or call one of: ${
      functions.join(", ") || "(none)"
    }`,
  );
}

/** How many pools may lie between the main thread and a task. */
const MAX_DEPTH = 4;

/**
 * Throws if starting a thread here looks like a loop: a task's module imports
 * the main module, which submits that task again, in each new thread.
 */
export function checkNesting(): void {
  const [loading] = realm.loading;
  if (realm.depth === 0 || !loading && realm.depth < MAX_DEPTH) return;
  const fault = loading
    ? `${loading} uses a pool while a pool's thread is loading it`
    : `pools are nested ${MAX_DEPTH} deep already`;
  throw new Error(
    `Cannot start thread: ${fault}, which would start threads without end. ` +
      "Move the tasks to a module of their own, or put the code that uses the pool under `if (import.meta.main)`",
  );
}
