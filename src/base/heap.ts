/** An item's place in a {@linkcode Heap}. */
export interface HeapNode<T> {
  /** Absent once the item is deleted. The node stays until it comes to the top. */
  item: T | undefined;
  child: HeapNode<T> | undefined;
  /** The next child of the same parent, or the next root. */
  next: HeapNode<T> | undefined;
}

/** Below this many deleted nodes, a rebuild is not worth its comparisons. */
const MIN_DELETED = 32;

/**
 * A pairing heap. Only `first` compares, and the heap is a valid forest during
 * each comparison, so `compare` may be user code that adds and deletes items.
 */
export class Heap<T> {
  size = 0;
  readonly #compare: (a: T, b: T) => number;
  // The roots are a queue: its first two are paired, and the winner goes last.
  #head: HeapNode<T> | undefined;
  #tail: HeapNode<T> | undefined;
  #deletedCount = 0;

  constructor(compare: (a: T, b: T) => number) {
    this.#compare = compare;
  }

  add(item: T): HeapNode<T> {
    this.size++;
    return this.#pushRoot({ item, child: undefined, next: undefined });
  }

  /**
   * As `add`, for an item that is known to come after the item of `earlier`, which saves comparing
   * the two. `earlier` must not be deleted.
   */
  addAfter(earlier: HeapNode<T>, item: T): HeapNode<T> {
    this.size++;
    earlier.child = { item, child: undefined, next: earlier.child };
    return earlier.child;
  }

  /** Does nothing if the item has been deleted already. */
  delete(node: HeapNode<T>): void {
    if (node.item === undefined) return;
    node.item = undefined;
    if (++this.#deletedCount > --this.size + MIN_DELETED) this.#rebuild();
  }

  /** The node of the least item. */
  first(): HeapNode<T> | undefined {
    for (let a = this.#head; a; a = this.#head) {
      const b = a.next;
      if (a.item === undefined) this.#dissolveHead();
      else if (!b) return a;
      else if (b.item === undefined) this.#pushRoot(this.#shiftRoot());
      else {
        const inOrder = this.#compare(a.item, b.item) <= 0;
        if (this.#head !== a || a.next !== b) continue;
        this.#head = b.next;
        const parent = inOrder ? a : b;
        const child = inOrder ? b : a;
        child.next = parent.child;
        parent.child = child;
        this.#pushRoot(parent);
      }
    }
    return undefined;
  }

  /** Every item, in no particular order. */
  items(): T[] {
    return this.#liveNodes().map(({ item }) => item!);
  }

  #pushRoot(node: HeapNode<T>): HeapNode<T> {
    node.next = undefined;
    if (this.#head) this.#tail!.next = node;
    else this.#head = node;
    this.#tail = node;
    return this.#tail;
  }

  #shiftRoot(): HeapNode<T> {
    const head = this.#head!;
    this.#head = head.next;
    return head;
  }

  /** Drops the first root, which is deleted, and makes roots of its children. */
  #dissolveHead(): void {
    for (let { child } = this.#shiftRoot(); child;) {
      const { next } = child;
      this.#pushRoot(child);
      child = next;
    }
    this.#deletedCount--;
  }

  #liveNodes(): HeapNode<T>[] {
    const nodes = this.#head ? [this.#head] : [];
    for (const { child, next } of nodes) {
      if (child) nodes.push(child);
      if (next) nodes.push(next);
    }
    return nodes.filter(({ item }) => item !== undefined);
  }

  #rebuild(): void {
    const nodes = this.#liveNodes();
    this.#head = undefined;
    this.#tail = undefined;
    this.#deletedCount = 0;
    for (const node of nodes) {
      node.child = undefined;
      this.#pushRoot(node);
    }
  }
}
