// How a task's function is named to another thread.

import { describe } from "../base/describe.ts";
import {
  type AnyFunction,
  type ModuleExport,
  refuseModuleFunction,
  type Target,
} from "./call.ts";
import { hasDynamicImport, markImportBase } from "./import_base.ts";
import { markHelpers } from "./tool_helpers.ts";

/** A function's source text, or an export of a module. */
export type Definition = string | { url: string; name: string };

/** A definition, and the number that stands for it once a thread has seen it. */
export interface Code {
  readonly id: number;
  readonly definition: Definition;
}

/** The id of code whose definition has to be sent with each task. */
export const UNNUMBERED = -1;

/** Bounds what a program that generates functions can make us remember. */
const MAX_NUMBERED = 4096;

const NATIVE_SOURCE = /^function[^{]*\{\s*\[native code\]\s*\}$/;
const CLASS_SOURCE = /^class[\s{]/;

const { toString } = Function.prototype;
const bySource = new Map<string, Code>();
const byImportingFunction = new WeakMap<AnyFunction, Code>();
const byExportKey = new Map<string, Code>();
const byExport = new WeakMap<ModuleExport, Code>();

// A loop that submits `task((n) => …, i)` makes a new function each time, with
// the same text. Comparing with the last text is cheaper than hashing it.
let lastSource: string | undefined;
let lastCode: Code;
let lastExport: ModuleExport | undefined;
let lastExportCode: Code;

/** The code of a task's target. Throws for a function that has no usable source. */
export function codeOf(target: Target): Code {
  if (typeof target !== "function") return exportCode(target);
  const source = toString.call(target);
  if (source === lastSource) return lastCode;
  let code = bySource.get(source);
  if (!code && hasDynamicImport(source)) return importingCode(target, source);
  code ??= sourceCode(target, source, source);
  lastSource = source;
  lastCode = code;
  return lastCode;
}

/**
 * The code of a function that calls `import()`. It is looked up with its folder, because the same
 * text may import other packages from another folder.
 */
function importingCode(fn: AnyFunction, source: string): Code {
  let code = byImportingFunction.get(fn);
  if (!code) {
    const marked = markImportBase(source);
    code = bySource.get(marked) ?? sourceCode(fn, source, marked);
    byImportingFunction.set(fn, code);
  }
  return code;
}

function sourceCode(fn: AnyFunction, source: string, marked: string): Code {
  refuseModuleFunction("submit task", fn);
  const isNative = NATIVE_SOURCE.test(source);
  if (!isNative && !CLASS_SOURCE.test(source)) {
    return number(bySource, marked, markHelpers(marked));
  }
  throw new TypeError(
    `Cannot submit task: ${
      isNative
        ? "a native or bound function has no source to send to a thread"
        : "a class cannot be called"
    }, received ${describe(fn)}. ` +
      "Wrap it, as in task((x) => Math.sqrt(x), 2), or use taskModule()",
  );
}

function exportCode(target: ModuleExport): Code {
  if (target === lastExport) return lastExportCode;
  let code = byExport.get(target);
  if (!code) {
    const { url, name } = target;
    const key = JSON.stringify([url, name]);
    code = byExportKey.get(key) ?? number(byExportKey, key, { url, name });
    byExport.set(target, code);
  }
  lastExport = target;
  lastExportCode = code;
  return code;
}

function number(
  table: Map<string, Code>,
  key: string,
  definition: Definition,
): Code {
  const id = bySource.size + byExportKey.size;
  if (id === MAX_NUMBERED) return { id: UNNUMBERED, definition };
  const code = { id, definition };
  table.set(key, code);
  return code;
}
