// One use's start can let another start, without end. So whatever may be able to
// move is put on a list, which only the outermost caller works off.

/** Something with a queue. */
export interface Stepper {
  /** Lets the first in its queue go, and returns false if that has to wait. */
  step(): boolean;
}

const due = new Set<Stepper>();
let isStepping = false;

/** Lets go as many as may: before this returns, or else before the outermost call does. */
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
