// How a fork's function is named, compiled and called.

import { oncePerRealm } from "../../base/copies.ts";
import type { Target } from "../../task/call.ts";
import { type Code, codeOf, type Definition } from "../../task/code.ts";
import { compile } from "../../task/compile.ts";
import type { Context } from "../../task/context.ts";
import { trackTasks } from "../../task/current_task.ts";

trackTasks();

/** Bounds what a program that generates functions can make us remember. */
const MAX_COMPILED = 4096;

const compiled = new Map<string, Target>();

/** As `compile`, but once for each text, so that V8 optimises it once. */
export function compileOnce(definition: Definition): Target {
  if (typeof definition !== "string") return definition;
  let target = compiled.get(definition);
  if (!target) {
    if (compiled.size === MAX_COMPILED) compiled.clear();
    if (definition.includes("import")) trackCurrentFork();
    target = compile(definition);
    compiled.set(definition, target);
  }
  return target;
}

let lastTarget: Target | undefined;
let lastCode: Code;

/** As `codeOf`, but a recursive function is not turned into text again for each fork. */
export function codeOfFork(target: Target): Code {
  if (target !== lastTarget) {
    lastCode = codeOf(target);
    lastTarget = target;
  }
  return lastCode;
}

// `currentTask()` and the locks find a fork through `AsyncLocalStorage`, which costs as much as all
// the rest of a fork: over 1 µs. An inline function has its context as an argument, so its forks
// skip the storage for as long as no code on their thread could call `currentTask()` or use a lock.
const tracking = oncePerRealm("fork tracking", { isOn: false });

/**
 * Call before a task could reach the package: when the package is imported, when a function that
 * may import the package is compiled, and when one of the package's objects arrives.
 */
export function trackCurrentFork(): void {
  tracking.isOn = true;
}

/** As `context.enter`, for a fork. */
export function enterFork(
  context: Context,
  isInline: boolean,
  body: () => unknown,
): unknown {
  return isInline && !tracking.isOn ? body() : context.enter(body);
}
