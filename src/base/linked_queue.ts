/** An item's place in a {@linkcode LinkedQueue}. */
export interface QueueNode<T> {
  readonly item: T;
  previous: QueueNode<T> | undefined;
  next: QueueNode<T> | undefined;
}

/**
 * A first-in, first-out queue that an item can also leave from the middle, all in constant time. A
 * `Set` would be slower, because V8 walks over the deleted items to find the first.
 */
export class LinkedQueue<T> {
  size = 0;
  #head: QueueNode<T> | undefined;
  #tail: QueueNode<T> | undefined;

  get head(): QueueNode<T> | undefined {
    return this.#head;
  }

  push(item: T): QueueNode<T> {
    const node = { item, previous: this.#tail, next: undefined };
    if (this.#tail) this.#tail.next = node;
    else this.#head = node;
    this.size++;
    this.#tail = node;
    return this.#tail;
  }

  shift(): T | undefined {
    const node = this.#head;
    if (node) this.remove(node);
    return node?.item;
  }

  /** Does nothing if the node has left already. */
  remove(node: QueueNode<T>): void {
    const { previous, next } = node;
    if (!previous && node !== this.#head) return;
    if (previous) previous.next = next;
    else this.#head = next;
    if (next) next.previous = previous;
    else this.#tail = previous;
    node.previous = undefined;
    node.next = undefined;
    this.size--;
  }

  /** Removes the first node that has `item`, in linear time. Returns whether there was one. */
  delete(item: T): boolean {
    let node = this.head;
    while (node && node.item !== item) node = node.next;
    if (node) this.remove(node);
    return !!node;
  }

  toArray(): T[] {
    const items: T[] = [];
    for (let node = this.#head; node; node = node.next) items.push(node.item);
    return items;
  }
}
