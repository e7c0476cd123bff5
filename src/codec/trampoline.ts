// The encoder and the decoder recurse, because that is fastest. The levels of a value
// that would not fit the stack are walked by generators instead, with the same bytes.

/** How many levels are walked by recursion. Their frames must fit any thread's stack before V8 has optimized any. */
export const RECURSION_DEPTH = 900;

/** One level. It yields the walk of each level below, and is resumed with what that returns or throws. */
export type Walk<T = unknown> = Generator<Walk, T, unknown>;

/** Runs a walk and all those below it, with a stack that is on the heap. */
export function trampoline<T>(root: Walk<T>): T {
  const stack: Walk[] = [root];
  let outcome: unknown;
  let hasFailed = false;
  while (stack.length > 0) {
    const walk = stack.at(-1)!;
    try {
      const step = hasFailed ? walk.throw(outcome) : walk.next(outcome);
      hasFailed = false;
      outcome = step.done ? step.value : undefined;
      if (step.done) stack.pop();
      else stack.push(step.value as Walk);
    } catch (error) {
      hasFailed = true;
      outcome = error;
      stack.pop();
    }
  }
  if (hasFailed) throw outcome;
  return outcome as T;
}
