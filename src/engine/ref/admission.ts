// A use of kept values is *admitted* once nothing that it waits for can need a place in a limited
// or a serial executor. Until then those executors give the use no place, because it could take the
// last place from the very task that it waits for. Nor does the use join a line. Each line has a
// barrier for each reason to wait:
//
// | Barrier | Is closed by | Stops |
// | --- | --- | --- |
// | reserved | a reservation; and a use that waits at such a barrier, for the value that it makes and for the reservations that it uses | every newer use |
// | stalled | the task that makes the value, until it has joined its own lines in the pool; and a use that waits at such a barrier, so that the order holds | every newer use |
// | held | a use that a limited or a serial executor is holding back | a newer `get()` or reservation |
//
// Other uses do not wait for a held use, because they may occupy the places that the held use
// needs. A use that waits for a reservation closes no other value's line, because the reservation's
// owner may use that value before it ends the reservation. `truce.ts` has the exception.

import type { Barrier, Holder, Waiter } from "./barrier.ts";
import { lookForCircles } from "./circular_waits.ts";
import { type BarrierKind, type Line, LineSearch } from "./line.ts";

/** What a use is, apart from its lines. */
export interface UseOptions {
  /** Whether the use waits for older uses that other executors are holding back. */
  readonly followsHeld?: boolean;
  /** The line of the value that the use makes, if its task is that of a `keep`. */
  readonly result?: Line | undefined;
  /**
   * The barrier of the serial executor that has the use. A job that is queued there behind a use
   * that waits for a reservation is in effect waiting for the same reservation.
   */
  readonly queue?: Barrier | undefined;
  /** Fails the use's task. */
  readonly fail?: (error: Error) => void;
}

/** One use, from when an executor has it until it joins its lines. */
export class Admission implements Holder, Waiter {
  readonly order: number;
  readonly fail: Holder["fail"];
  waitsFor: Barrier | undefined;
  /** Called whenever `waitsAt` changes, before any other use hears of that. */
  onChange: (() => void) | undefined;
  readonly #lines: readonly Line[];
  readonly #search: LineSearch;
  readonly #options: UseOptions;
  /** The kind of barrier at which the use waits, or `undefined` once it is admitted. */
  #waitsAt: BarrierKind | undefined;
  #stopWaiting: (() => void) | undefined;
  /** Each function opens one of the barriers that this use has closed. */
  #openers: (() => void)[] = [];
  /** Opens the barriers that this use has closed during a truce. */
  #endTruce: (() => void) | undefined;
  #isHeld = false;
  #listener: (() => void) | undefined;

  constructor(order: number, lines: readonly Line[], options: UseOptions = {}) {
    this.order = order;
    this.fail = options.fail;
    this.#lines = lines;
    this.#search = new LineSearch(lines);
    this.#options = options;
    const hasFailed = lines.some(({ value }) => value.hasFailed);
    if (!hasFailed) this.wake();
  }

  get waitsAt(): BarrierKind | undefined {
    return this.#waitsAt;
  }

  get isAdmitted(): boolean {
    return !this.#waitsAt;
  }

  /** Calls `listener` once the use is admitted: at once, if it is. It replaces any earlier listener. */
  whenAdmitted(listener: () => void): void {
    if (this.isAdmitted) listener();
    else this.#listener = listener;
  }

  /** Notes that a limited or a serial executor is holding the use back from its pool. */
  hold(): void {
    if (this.#isHeld) return;
    this.#isHeld = true;
    this.#closeBarriers()();
  }

  /** The use has joined its lines, or never will. */
  end(): void {
    this.#stopWaiting?.();
    this.#listener = undefined;
    this.onChange = undefined;
    this.#endTruce?.();
    for (const open of this.#openers.splice(0)) open();
    lookForCircles();
  }

  wake(): void {
    const before = this.#waitsAt;
    this.#waitsAt = this.#kindsToPass().find((kind) => this.#waitAt(kind));
    lookForCircles(this.waitsFor && this.#ownReservations());
    const endEarlierTruce = this.#endTruce;
    this.#endTruce = this.#joinTruce();
    if (this.#waitsAt !== before) {
      this.onChange?.();
      const openEarlier = this.#closeBarriers();
      // The listener comes before `openEarlier`, which wakes newer uses that could overtake this
      // one.
      if (this.isAdmitted) this.#listener?.();
      openEarlier();
    }
    endEarlierTruce?.();
  }

  /**
   * Closes all the use's lines, if the reservation that the use waits for grants a truce. Returns
   * the function that opens them again.
   */
  #joinTruce(): (() => void) | undefined {
    const truce = this.#lines.length > 1 && this.waitsFor?.oldestHolder?.truce;
    const openers: (() => void)[] = [];
    const end = () => {
      for (const open of openers.splice(0)) open();
      lookForCircles();
    };
    if (!truce || !truce.join(this.order, end)) return undefined;
    // This holder has no `waitsFor`, because a circle of waits through it ends with the truce.
    const holder = { order: this.order };
    for (const line of this.#lines) {
      openers.push(line.barrier("reserved").close(holder));
    }
    return end;
  }

  #kindsToPass(): BarrierKind[] {
    // No reservation can get ahead of a stalled use, so such a use need not look for a reservation
    // each time it is woken.
    const kinds: BarrierKind[] = this.#waitsAt === "stalled"
      ? ["stalled", "reserved"]
      : ["reserved", "stalled"];
    return this.#options.followsHeld ? [...kinds, "held"] : kinds;
  }

  /** The barriers of the reservations that this use's task has among its arguments. */
  #ownReservations(): Barrier[] {
    return this.#lines.flatMap((line) =>
      line.outer ? line.barrier("reserved") : []
    );
  }

  /** Waits at a barrier of this kind that stops the use. Returns false if there is none. */
  #waitAt(kind: BarrierKind): boolean {
    const barrier = this.#findBarrier(kind);
    this.#stopWaiting = barrier?.wait(this);
    this.waitsFor = kind === "reserved" ? barrier : undefined;
    return !!barrier;
  }

  #findBarrier(kind: BarrierKind): Barrier | undefined {
    const { queue } = this.#options;
    // A serial executor lets the uses of a reservation pass the other jobs in its queue.
    const followsQueue = kind === "reserved" && queue?.blocks(this.order) &&
      this.#ownReservations().length === 0;
    if (followsQueue) return queue;
    return this.#search.find((line) => line.blocks(kind, this.order))?.barrier(
      kind,
    );
  }

  /**
   * Closes the barriers that the use's present state calls for. Returns the function that opens the
   * barriers of the state before.
   */
  #closeBarriers(): () => void {
    const earlier = this.#openers;
    this.#openers = this.#barriersToClose().map((one) => one.close(this));
    return () => earlier.forEach((open) => open());
  }

  #barriersToClose(): Barrier[] {
    if (this.#waitsAt === "reserved") {
      const { result, queue } = this.#options;
      return this.#ownReservations().concat(
        result?.barrier("reserved") ?? [],
        queue ?? [],
      );
    }
    const kinds: BarrierKind[] = [];
    if (this.#waitsAt === "stalled") kinds.push("stalled");
    if (this.#isHeld) kinds.push("held");
    return kinds.flatMap((kind) =>
      this.#lines.map((line) => line.barrier(kind))
    );
  }
}
