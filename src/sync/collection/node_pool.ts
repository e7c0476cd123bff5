import { add, load, loadAfterReads, store } from "../../base/atomics.ts";

const bytes = {
  compareExchange: Atomics.compareExchange,
  store: Atomics.store,
};

/** Where the next search starts. Only a hint. */
const CURSOR = 0;
/**
 * Counts releases, so that a search which found no free node can tell whether a node was freed
 * behind it.
 */
const RELEASES = 1;
const OWNERS = 2;
const FREE = 0;

/** The number that no node has. */
export const NONE = 0;

/** How many words a pool of `count` nodes takes. Always even. */
export function poolWords(count: number): number {
  return OWNERS + Math.ceil((count + 1) / 8) * 2;
}

/**
 * Hands out the node numbers 1 to `count`. Each node has one byte that names its owner, so taking a
 * node is a single step, and the nodes that a dead thread had taken can be found.
 */
export class NodePool {
  readonly #words: Int32Array;
  readonly #owners: Uint8Array<SharedArrayBuffer>;

  constructor(buffer: SharedArrayBuffer, at: number, count: number) {
    this.#words = new Int32Array(buffer, at * 4, OWNERS);
    this.#owners = new Uint8Array(buffer, (at + OWNERS) * 4, count + 1);
  }

  /** Takes a node for `owner`, from 1 to 255, or returns {@linkcode NONE} if all are taken. */
  take(owner: number): number {
    while (true) {
      const releases = load(this.#words, RELEASES);
      const node = this.#takeFrom(load(this.#words, CURSOR) || 1, owner) ||
        this.#takeFrom(1, owner);
      if (node !== NONE) store(this.#words, CURSOR, node + 1);
      if (node !== NONE || loadAfterReads(this.#words, RELEASES) === releases) {
        return node;
      }
    }
  }

  release(node: number): void {
    bytes.store(this.#owners, node, FREE);
    add(this.#words, RELEASES, 1);
    store(this.#words, CURSOR, node);
  }

  *ownedBy(owner: number): Generator<number> {
    for (let node = 0; (node = this.#owners.indexOf(owner, node + 1)) > 0;) {
      yield node;
    }
  }

  #takeFrom(start: number, owner: number): number {
    const owners = this.#owners;
    for (let node = start; (node = owners.indexOf(FREE, node)) > 0; node++) {
      if (bytes.compareExchange(owners, node, FREE, owner) === FREE) {
        return node;
      }
    }
    return NONE;
  }
}
