// The uses of all kept values are numbered as they are submitted. A use waits only
// for older ones and for those that have begun, so no circle of waits can form.

/** Something with a place in that order. */
export interface Ordered {
  readonly order: number;
}

let lastOrder = 0;

export function nextOrder(): number {
  return ++lastOrder;
}

/** Sorts from the oldest to the newest. */
export function byOrder(a: Ordered, b: Ordered): number {
  return a.order - b.order;
}
