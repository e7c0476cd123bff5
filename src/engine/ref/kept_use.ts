import { appended } from "../../base/appended.ts";
import type { RefHandle } from "../../codec/ref_handle.ts";
import type { Prospects } from "../../submit/place_refs.ts";
import type { Home } from "../home.ts";
import type { Line } from "./line.ts";
import { entryOf } from "./ref_state.ts";

/** The kept values among a task's arguments, and what follows from the state of their lines. */
export class KeptUse implements Prospects {
  /** One line for each kept value. */
  readonly lines: readonly Line[];
  /** Whether any of the lines belongs to a reservation. */
  readonly isReserved: boolean;

  constructor(refs: readonly RefHandle[]) {
    let lines: Line[] | undefined;
    let isReserved = false;
    for (const ref of refs) {
      const { line } = entryOf(ref);
      if (line) lines = appended(lines, line);
      if (line?.outer) isReserved = true;
    }
    lines ??= [];
    this.isReserved = isReserved;
    this.lines = isReserved && lines.length > 1 ? innermost(lines) : lines;
  }

  get isPinned(): boolean {
    return this.lines.length > 0;
  }

  /** The home of the first value, where the task runs. Absent until that value has a home. */
  get home(): Home | undefined {
    return this.lines[0]?.value.home;
  }

  get isIdle(): boolean {
    // A job with a failed value counts as idle, so that the pool accepts it. It then fails at once
    // with the value's error, which says more than a rejection by a full queue would.
    if (this.hasFailedValue) return true;
    const slot = this.home?.ownSlot;
    return !!slot?.isFree && !slot.currentJob &&
      this.lines.every(({ isIdle }) => isIdle);
  }

  get mustBeTaken(): boolean {
    return this.isReserved && !this.hasFailedValue;
  }

  protected get hasFailedValue(): boolean {
    return this.lines.some(({ value }) => value.hasFailed);
  }

  get isBlocked(): boolean {
    return !this.hasFailedValue &&
      this.lines.some(({ isBlocked }) => isBlocked);
  }
}

/**
 * Picks the innermost line of each value, and leaves the values in their order. A task that has
 * both a value and a reservation of that value would otherwise wait for itself.
 */
function innermost(lines: Line[]): Line[] {
  const byValue = new Map<object, Line>();
  for (const line of lines) {
    const known = byValue.get(line.value);
    if (!known || line.isInside(known)) byValue.set(line.value, line);
  }
  return [...byValue.values()];
}
