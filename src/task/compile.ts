// Turns a definition back into something to call, inside a thread.

import { runtime } from "../platform/mod.ts";
import type { AnyFunction, Target } from "./call.ts";
import type { Definition } from "./code.ts";
import { importBaseOf } from "./import_base.ts";
import { helpersOf, toolThatWrote } from "./tool_helpers.ts";

const { Function, Reflect, ReferenceError, SyntaxError, TypeError } =
  globalThis;

/**
 * Globals of a worker that are also common names for variables. A task that
 * means its author's variable would silently read the global. Declaring them
 * after the `return` leaves them uninitialised for good, so any use throws,
 * and other globals cost nothing extra.
 */
const HIDDEN_GLOBALS = [
  "close",
  "closed",
  "location",
  "name",
  "onerror",
  "onmessage",
  "postMessage",
  "self",
];

const UNKNOWN_VARIABLE =
  /^(?:(\S+) is not defined|Can't find variable: (\S+)|(?:Cannot access|can't access lexical declaration) '(.+)' before initialization\.?)$/;
const FIRST_FRAME = /^\s+at .*$/m;
const SOURCE_NAME = "inline-task";
/** A bundle in CommonJS has no URL. */
const OWN_FOLDER = import.meta.url?.replace(/[^/]*$/, "");
/** What the runtimes say of a path beside a thread's program, or beside a task's import base. */
const NOT_IN_PROGRAM =
  /Cannot find module '(?:\.\.?\/.*|[^']*)\$thread[\\/]|Module not found "[^"]*\$thread\//;

/** What to call for a definition. */
export function compile(definition: Definition): Target {
  if (typeof definition !== "string") return definition;
  refuseOuterArguments(definition);
  try {
    return evaluate(definition) as AnyFunction;
  } catch (cause) {
    if (cause instanceof EvalError) {
      throw new EvalError(
        "Cannot run task: an inline function has to be compiled on its thread, which the content security policy forbids. " +
          "Export it from a module and use taskModule(), or allow script-src 'unsafe-eval'",
        { cause },
      );
    }
    try {
      // The source of a method, `name() {}`, is only valid inside an object.
      const holder = evaluate(`{${definition}\n}`) as object;
      return Reflect.get(holder, Reflect.ownKeys(holder)[0]!);
    } catch {
      throw new SyntaxError(
        `Cannot run task: its function does not stand on its own (${
          (cause as Error).message
        }). It is serialized as source text, without its module or class. ` +
          "Export it from a module and use taskModule()",
        { cause },
      );
    }
  }
}

/**
 * An arrow has no `arguments`, and would read those of the function that `evaluate` wraps it in. A
 * class field may not use the word either, so compiling the source as a field shows whether it uses
 * an outer `arguments`.
 */
function refuseOuterArguments(source: string): void {
  if (!source.includes("arguments")) return;
  try {
    new Function(`class Probe { field = (${source}\n) }`);
  } catch (cause) {
    if (!(cause as Error).message.includes("'arguments'")) return;
    throw new ReferenceError(
      'Cannot run task: it uses "arguments" from outside its function, but only the function\'s text is serialized. ' +
        "Pass the values, as in task((args) => …, [...arguments])",
    );
  }
}

function evaluate(expression: string): unknown {
  const { makeFunction, importer } = importBaseOf(expression);
  const helpers = helpersOf(expression, importer);
  return makeFunction(
    ...helpers.keys(),
    `"use strict"; return (${expression}\n); let ${HIDDEN_GLOBALS.join()};` +
      `\n//# sourceURL=${SOURCE_NAME}`,
  )(...helpers.values());
}

/**
 * If `error` shows that an inline task used a variable from outside itself,
 * returns an error that says so. Otherwise returns `error`.
 */
export function explainCapture(error: unknown): unknown {
  try {
    if (error instanceof ReferenceError) return explainVariable(error);
    if (isRelativeImport(error)) return explainImport(error);
  } catch {
    // Its message or stack is no text, so the runtime did not make it.
  }
  return error;
}

function explainVariable(error: ReferenceError): ReferenceError {
  const [, inV8, inWebKit, hidden] = UNKNOWN_VARIABLE.exec(error.message) ?? [];
  const missing = inV8 ?? inWebKit;
  const variable = missing ?? HIDDEN_GLOBALS.find((name) => name === hidden);
  const frame = FIRST_FRAME.exec(error.stack ?? "")?.[0];
  if (!variable || frame?.includes(SOURCE_NAME) === false) return error;
  const tool = toolThatWrote(variable);
  if (tool) {
    return new ReferenceError(
      `Cannot run task: its function was rewritten to use "${variable}" by ${tool}, but only the function's text is serialized. ` +
        "Export the function from a module and use taskModule()",
      { cause: error },
    );
  }
  const orElse = missing
    ? " A function that calls itself must be a named `function`."
    : ` For the global, write globalThis.${hidden}.`;
  return new ReferenceError(
    `Cannot run task: it uses "${variable}" from outside its function, but only the function's text is serialized. ` +
      `Pass the value as an argument, as in task((${variable}) => …, ${variable}), ` +
      `or export the function from a module and use taskModule().${orElse}`,
    { cause: error },
  );
}

/** An inline function's relative `import()` is resolved against a place where no file is. */
function isRelativeImport(error: unknown): boolean {
  if (!runtime.isModuleNotFound(error)) return false;
  const { message } = error as Error;
  return message.includes(`Module not found "${OWN_FOLDER}`) ||
    NOT_IN_PROGRAM.test(message);
}

function explainImport(error: unknown): TypeError {
  return new TypeError(
    "Cannot run task: it imports a relative path, but only the function's text is serialized. " +
      "Pass import.meta.resolve(path) as an argument, or use taskModule()",
    { cause: error },
  );
}
