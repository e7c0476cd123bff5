// One stage's end sets off the next. The steps take turns in a loop instead of
// calling each other, so a chain's length costs no stack.

type Step = () => void;

/**
 * How deep calls of user code may nest. Only a recursion gets this deep, and the stack has room for
 * far more.
 */
const MAX_NESTING = 32;

/** The steps that the innermost loop has yet to take. */
let waiting: Step[] | undefined;
let nesting = 0;

/** Takes `step`, which must not throw: now, or in its turn if a loop is running. */
export function trampoline(step: Step): void {
  if (waiting) return void waiting.push(step);
  try {
    for (let steps = [step]; steps.length > 0; steps = waiting) {
      waiting = [];
      for (const next of steps) next();
    }
  } finally {
    waiting = undefined;
  }
}

/**
 * Calls a user's code from a step. The steps that this code sets off get a loop of their own, so
 * that a `complete()` in the code has run its stages when it returns, as it has anywhere else.
 * Beyond `MAX_NESTING`, the steps join the outer loop instead, which saves the stack.
 */
export function callUserCode<T>(body: () => T): T {
  if (nesting === MAX_NESTING) return body();
  const outer = waiting;
  waiting = undefined;
  nesting++;
  try {
    return body();
  } finally {
    nesting--;
    waiting = outer;
  }
}
