// The option `captureStacks`.

import { captureStack, OWN_FOLDER, OWN_FRAMES } from "../base/call_site.ts";
import { isInstance } from "../base/describe.ts";
import { ThreadDeathError } from "../base/errors.ts";

const HEADING = "\n    --- submitted ---\n";

/** For each error that has been given frames: its stack before that, and when they were captured. */
const extended = new WeakMap<object, { stack: string; serial: number }>();
let lastSerial = 0;

/**
 * Captures the caller's frames, and returns a function that adds them to an error. The returned
 * function never throws.
 */
export function captureSubmit(): (error: unknown) => unknown {
  const site = captureStack(captureSubmit, OWN_FRAMES);
  const serial = ++lastSerial;
  const limit = Error.stackTraceLimit;
  return (error) => {
    try {
      return extend(error as Error, framesOf(site.stack, limit), serial);
    } catch {
      // The thrown value is no error, or its stack cannot be changed.
      return error;
    }
  };
}

/** From the package's function that was called, such as `submit`, outwards. */
function framesOf(stack: string, limit: number): string {
  const frames = stack.split("\n").slice(1);
  const first = frames.findIndex((frame) =>
    !OWN_FOLDER || !frame.includes(OWN_FOLDER) && /:\d/.test(frame)
  );
  const start = Math.max(0, first - 1);
  return frames.slice(start, OWN_FOLDER ? start + limit : undefined).join("\n");
}

function extend(error: Error, frames: string, serial: number): unknown {
  const earlier = extended.get(error);
  if (typeof error.stack !== "string") return error;
  let { stack } = error;
  if (earlier && isInstance(error, ThreadDeathError)) {
    // One death fails many tasks, and each has frames of its own.
    stack = earlier.stack;
    error = new ThreadDeathError(error.message, "cause" in error ? error : {});
  } else if (earlier && earlier.serial <= serial) {
    // The same error object has been thrown again, so its earlier frames are replaced. Frames that
    // were captured after ours are not replaced, because they belong to a task that this task
    // submitted.
    stack = earlier.stack;
  }
  extended.set(error, { stack: earlier?.stack ?? stack, serial });
  error.stack = stack + HEADING + frames;
  return error;
}
