import { Heap, type HeapNode } from "../../base/heap.ts";
import { LinkedQueue, type QueueNode } from "../../base/linked_queue.ts";
import type { Job } from "../../future/job.ts";
import { Barrier } from "./barrier.ts";
import { advance, type Stepper } from "./cascade.ts";
import type { KeptValue } from "./kept_value.ts";
import { byOrder, type Ordered } from "./order.ts";

/** A use that has been admitted and has reached its pool, as a line sees it. */
export interface Turn extends Ordered {
  /** A reservation has a line of its own. */
  readonly line?: Line;
  /** A turn that is not a reservation has a job. */
  readonly job?: Job;
  /** All the lines in which the turn waits, if there may be several. */
  readonly lines?: readonly Line[];
  /**
   * Called when the turn is the first in `line`. Begins the turn or fails it, and returns true.
   * Returns false if the turn has to wait longer.
   */
  tryToBegin(line: Line): boolean;
  /** Fails the turn, unless its task has started. */
  failUnstarted(error: unknown): void;
}

/** Why a use may have to wait before it joins a line. See `admission.ts`. */
export type BarrierKind = "reserved" | "stalled" | "held";

/** The uses of one kept value, which take turns with it. A reservation is one such turn, and has a line of its own. */
export class Line implements Stepper {
  readonly value: KeptValue;
  /** If this is a reservation's line, the line in which the reservation itself has its turn. */
  readonly outer: Line | undefined;
  readonly #waiting = new Heap<Turn>(byOrder);
  /** The turns that have begun, and have not ended. */
  readonly #active = new LinkedQueue<Turn>();
  /**
   * Whether the active turn must have the value to itself. Otherwise several turns may be active,
   * because they are in the queue of one thread, which runs them one after another.
   */
  #isTakenAlone = false;
  /** Made on first use, because most lines never need a barrier. */
  #barriers: Map<BarrierKind, Barrier> | undefined;

  constructor(value: KeptValue, outer?: Line) {
    this.value = value;
    this.outer = outer;
  }

  /** The job that has its turn now, here or under a reservation. */
  get runningJob(): Job | undefined {
    const turn = this.#active.head?.item;
    return turn?.job ?? turn?.line?.runningJob;
  }

  /** The lines in which this line's first waiting turn waits. Any of them can hold this line up. */
  get linesAhead(): readonly Line[] {
    return this.#waiting.first()?.item?.lines ?? [];
  }

  /** Whether a new use is sure to be admitted at once. */
  get isOpen(): boolean {
    return !this.#barriers ||
      this.#barriers.values().every(({ isEmpty }) => isEmpty);
  }

  /** Whether a new use could begin at once, with the value to itself. */
  get isIdle(): boolean {
    return this.value.isReady && this.isOpen &&
      this.#waiting.size + this.#active.size === 0;
  }

  /** Whether a new task would not be admitted. */
  get isBlocked(): boolean {
    return this.blocks("reserved", Infinity) ||
      this.blocks("stalled", Infinity);
  }

  isInside(other: Line): boolean {
    return this.outer === other || !!this.outer?.isInside(other);
  }

  barrier(kind: BarrierKind): Barrier {
    this.#barriers ??= new Map();
    const barrier = this.#barriers.get(kind) ?? new Barrier();
    this.#barriers.set(kind, barrier);
    return barrier;
  }

  /** Whether that barrier stops a use of this order. */
  blocks(kind: BarrierKind, order: number): boolean {
    return !!this.#barriers?.get(kind)?.blocks(order);
  }

  /** Whether the turn may begin, as far as this line goes. */
  allows(turn: Turn, isAlone: boolean): boolean {
    if (!this.value.isReady) return false;
    if (this.#active.head && (isAlone || this.#isTakenAlone)) return false;
    const first = this.#waiting.first()?.item;
    return !first || first.order >= turn.order;
  }

  // A turn that stops waiting or ends calls `advance` once it has left all its lines.

  wait(turn: Turn): HeapNode<Turn> {
    return this.#waiting.add(turn);
  }

  stopWaiting(node: HeapNode<Turn>): void {
    this.#waiting.delete(node);
  }

  begin(turn: Turn, isAlone: boolean): QueueNode<Turn> {
    this.#isTakenAlone = isAlone;
    return this.#active.push(turn);
  }

  end(node: QueueNode<Turn>): void {
    this.#active.remove(node);
    this.#isTakenAlone = false;
  }

  /** Begins the turns that can begin. */
  advance(): void {
    if (this.#waiting.size > 0) advance(this);
  }

  step(): boolean {
    return !!this.#waiting.first()?.item?.tryToBegin(this);
  }

  /** The value could not be made, or is lost. No use has a reason to wait any longer. */
  fail(): void {
    for (const turn of this.#active.toArray()) {
      turn.failUnstarted(this.value.failure);
    }
    this.advance();
    this.#barriers?.forEach((barrier) => barrier.lift());
  }
}

/**
 * Searches a use's lines for one that keeps it waiting. Each search starts where the last
 * one ended, because otherwise a task that waits for n values would take n² steps.
 */
export class LineSearch {
  readonly #lines: readonly Line[];
  #position = 0;

  constructor(lines: readonly Line[]) {
    this.#lines = lines;
  }

  find(isWanted: (line: Line) => boolean): Line | undefined {
    const lines = this.#lines;
    for (let left = lines.length; left > 0; left--) {
      const line = lines[this.#position]!;
      if (isWanted(line)) return line;
      this.#position = (this.#position + 1) % lines.length;
    }
    return undefined;
  }
}
