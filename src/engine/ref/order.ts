// A *use* is a task or a reservation that needs a kept value. The uses of all kept values are
// numbered as they are submitted. A use waits only for older uses and for uses that have begun, so
// no circle of waits can form. Reservations are the exception: see `circular_waits.ts`.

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
