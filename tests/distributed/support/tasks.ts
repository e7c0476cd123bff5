// The tasks of the distributed tests. They meet their test through files,
// which works from any thread and any process.

import { appendFileSync, readFileSync } from "node:fs";
import process from "node:process";
import { currentTask } from "../../../mod.ts";

export const notAFunction = 42;

export function echo(value) {
  return value;
}

export function raise(value) {
  throw value;
}

export function whoRan(n) {
  return [n, process.pid];
}

export function traceparent() {
  return currentTask().traceparent;
}

export function now() {
  return Date.now();
}

export function share() {
  return new SharedArrayBuffer(8);
}

export function reportShared() {
  currentTask().report(new SharedArrayBuffer(8));
}

export function count(to) {
  for (let i = 0; i < to; i++) currentTask().report(new Map([["step", i]]));
  return "counted";
}

/** Adds a line to a journal, and returns how many it has then. */
export function note(file, line) {
  appendFileSync(file, `${line}\n`);
  return readFileSync(file, "utf8").split("\n").length - 1;
}

export function failUntil(file, attempt) {
  const lines = note(file, Date.now());
  if (lines < attempt) throw new RangeError(`attempt ${lines}`);
  return lines;
}

/** Runs until the journal is opened, or the task is interrupted. */
export async function gate(file, result) {
  currentTask().report("started");
  note(file, "started");
  try {
    while (!isOpen(file)) await currentTask().sleep(2);
  } catch (error) {
    note(file, "interrupted");
    throw error;
  }
  note(file, "ended");
  if (result instanceof Error) throw result;
  return result;
}

/** As `gate`, but it takes no notice of an interrupt. */
export async function deafGate(file) {
  note(file, "started");
  while (!isOpen(file)) await new Promise((resolve) => setTimeout(resolve, 2));
  note(file, "ended");
}

export function spin(file) {
  const { signal } = currentTask();
  note(file, "started");
  while (!signal.aborted);
  note(file, "interrupted");
}

/** Blocks its thread, which on a virtual thread is the node's own. */
export function freeze(file, ms) {
  note(file, "started");
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  currentTask().report("thawed");
  return "healthy";
}

export function nap() {
  return currentTask().sleep({ hours: 1 });
}

export function reportText(length, times) {
  for (let i = 0; i < times; i++) currentTask().report("x".repeat(length));
}

/** Once the journal is opened, counts to three and gives a long text. */
export async function gateThenReport(file, length) {
  await deafGate(file);
  count(3);
  return "x".repeat(length);
}

export function raiseOdd(kind) {
  const error = new RangeError("odd");
  if (kind === "symbol") throw Object.assign(error, { message: Symbol() });
  if (kind === "getter") {
    throw Object.defineProperty(error, "message", {
      get() {
        throw error;
      },
    });
  }
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  throw proxy;
}

export function forkDouble(n) {
  return currentTask().fork((n) => n * 2, n);
}

export function exit() {
  process.exit(1);
}

export function killNode() {
  process.kill(process.pid, "SIGKILL");
}

function isOpen(file) {
  return readFileSync(file, "utf8").includes("open\n");
}
