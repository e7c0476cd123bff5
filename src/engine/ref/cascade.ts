// The start of one use can let another use start, in a chain of any length, and recursion would
// overflow the stack. So every line or barrier that may be able to advance is added to a set, which
// only the outermost call of `advance` works through.

/** A line or a barrier: something in which uses wait in order. */
export interface Stepper {
  /**
   * Lets the first waiting use go on. Returns false if there is none, or if it has to wait longer.
   */
  step(): boolean;
}

const due = new Set<Stepper>();
let isStepping = false;

/** Lets every use of `stepper` go on that may. A nested call leaves that to the outermost call. */
export function advance(stepper: Stepper): void {
  due.add(stepper);
  if (isStepping) return;
  isStepping = true;
  try {
    for (const next of due) {
      while (next.step());
      due.delete(next);
    }
  } finally {
    isStepping = false;
  }
}
