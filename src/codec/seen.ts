const { Map, Set } = globalThis;

/** Up to here, scanning a list for an object beats hashing it. */
const SCANNED_OBJECTS = 64;
/** Building the map takes as long as more than this many scans of the whole list. */
const MAX_FULL_SCANS = 32;

/** Numbers the objects of one value in order of first appearance. */
export class Seen {
  #list: object[] = [];
  /** Most values are trees. A set says "new" in one step, in 23 ns against a map's 33. */
  #set: Set<object> | undefined;
  /** Takes over from the set in a value that repeats many objects. */
  #positions: Map<object, number> | undefined;
  #fullScans = 0;

  get count(): number {
    return this.#list.length;
  }

  /** The position of `object` if it has been added already, or else -1. */
  add(object: object): number {
    const list = this.#list;
    const set = this.#set;
    if (set) {
      if (set.add(object).size === list.length) return this.#find(object);
    } else if (this.#positions) {
      const earlier = this.#positions.get(object);
      if (earlier !== undefined) return earlier;
      this.#positions.set(object, list.length);
    } else {
      const earlier = list.indexOf(object);
      if (earlier >= 0) return earlier;
      if (list.length === SCANNED_OBJECTS) {
        this.#set = new Set(list).add(object);
      }
    }
    list.push(object);
    return -1;
  }

  /** Forgets all but the first `count` objects. */
  truncate(count: number): void {
    for (const object of this.#list.splice(count)) {
      (this.#set ?? this.#positions)?.delete(object);
    }
  }

  clear(): void {
    if (this.#set || this.#positions) {
      this.#list = [];
      this.#set = undefined;
      this.#positions = undefined;
      this.#fullScans = 0;
    } else while (this.#list.length > 0) this.#list.pop();
  }

  #find(object: object): number {
    const list = this.#list;
    const recent = list.indexOf(object, -SCANNED_OBJECTS);
    if (recent >= 0) return recent;
    if (++this.#fullScans === MAX_FULL_SCANS) {
      const positions = new Map();
      this.#positions = positions;
      for (let i = 0; i < list.length; i++) positions.set(list[i], i);
      this.#set = undefined;
    }
    return list.indexOf(object);
  }
}
