/** Something with a deadline. */
export interface Due {
  readonly deadline: number;
  /** Orders equal deadlines, lowest first. */
  readonly sequence: number;
  /** Its position in the list that holds it. */
  place: number;
}

/** Negative if `a` comes first. */
export function compareDue(a: Due, b: Due): number {
  return a.deadline - b.deadline || a.sequence - b.sequence;
}

/**
 * The entries that a wheel's cursor has reached, in exact order. They arrive in
 * batches and mostly in order, so they are sorted only when that is needed.
 */
export class DueList<Entry extends Due> {
  /** A removed entry leaves a hole. */
  #entries: (Entry | undefined)[] = [];
  /** Everything before this is a hole. */
  #head = 0;
  #size = 0;
  #sorted = true;

  add(entry: Entry): void {
    if (this.#sorted && this.#size > 0) {
      const last = this.#entries.at(-1);
      this.#sorted = last !== undefined && compareDue(last, entry) < 0;
    }
    entry.place = this.#entries.push(entry) - 1;
    this.#size++;
  }

  remove(entry: Entry): void {
    this.#entries[entry.place] = undefined;
    if (--this.#size === 0) this.clear();
    else if (this.#size * 4 < this.#entries.length) this.#tidy();
  }

  first(): Entry | undefined {
    if (this.#size === 0) return undefined;
    if (!this.#sorted) this.#tidy();
    while (!this.#entries[this.#head]) this.#head++;
    return this.#entries[this.#head];
  }

  entries(): Entry[] {
    return this.#entries.filter((entry) => entry !== undefined);
  }

  clear(): void {
    this.#entries = [];
    this.#head = 0;
    this.#size = 0;
    this.#sorted = true;
  }

  /** Closes the holes, and sorts. */
  #tidy(): void {
    const entries = this.entries();
    this.#entries = entries;
    if (!this.#sorted) entries.sort(compareDue);
    entries.forEach((entry, place) => entry.place = place);
    this.#head = 0;
    this.#sorted = true;
  }
}
