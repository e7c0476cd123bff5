/**
 * One state of all shared memory. It never changes, and equal contents are the
 * same object, so that `id` can stand for them.
 */
export class Memory {
  #cells;
  #known;
  #successors = new Map();

  /** Without arguments, memory that is all zeros. */
  constructor(cells = new Map(), known = new Map()) {
    this.#cells = cells;
    this.#known = known;
    this.id = known.size;
    known.set(keyOf(cells), this);
  }

  at(address) {
    return this.#cells.get(address) ?? 0;
  }

  with(address, value) {
    if (this.at(address) === value) return this;
    const change = `${address}=${value}`;
    let next = this.#successors.get(change);
    if (!next) {
      const cells = new Map(this.#cells).set(address, value);
      if (value === 0) cells.delete(address);
      next = this.#known.get(keyOf(cells)) ?? new Memory(cells, this.#known);
      this.#successors.set(change, next);
    }
    return next;
  }
}

function keyOf(cells) {
  return [...cells].map((cell) => cell.join("=")).sort().join();
}
