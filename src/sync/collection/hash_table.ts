// The memory of a ConcurrentHashMap. See "The map" in ../PROTOCOL.md.

import { add, LINE, load, loadAfterReads, store } from "../../base/atomics.ts";
import { Block } from "../../codec/block.ts";
import type { Packet } from "../../codec/packet.ts";
import { slotWords, viewSlot, writeSlot } from "../base/item.ts";
import { Mutex, MUTEX_WORDS } from "../base/mutex.ts";
import { NodePool, NONE, poolWords } from "./node_pool.ts";

/** Bucket `b` belongs to stripe `b % STRIPES`. */
export const STRIPES = 32;

// A stripe takes one cache line: its mutex, then these words.
/** Raised after a node is unlinked and before the node is reused, so that a reader notices. */
const VERSION = MUTEX_WORDS;
const SIZE = VERSION + 1;
/** The unlinked node that takes the next new value, so that a full map can still be updated. */
const SPARE = SIZE + 1;

const SEED = STRIPES * LINE;
const BUCKETS = SEED + LINE;

// A node: these words, a slot for the key, and right after it one for the value.
const NEXT = 0;
const HASH = 1;
const KEY = 2;

/** Where the parts of a table lie, in words. */
export class TableLayout {
  readonly bucketCount: number;
  readonly nodeCount: number;
  readonly nodeWords: number;
  readonly poolAt: number;
  readonly nodesAt: number;
  readonly wordCount: number;

  constructor(capacity: number, maxEntryBytes: number) {
    this.bucketCount = Math.max(STRIPES, 2 ** Math.ceil(Math.log2(capacity)));
    this.nodeCount = capacity + STRIPES;
    // However the bytes are split between key and value, each is padded.
    this.nodeWords = KEY + slotWords(maxEntryBytes) + slotWords(1);
    this.poolAt = BUCKETS + this.bucketCount;
    this.nodesAt = this.poolAt + poolWords(this.nodeCount);
    this.wordCount = this.nodesAt + this.nodeCount * this.nodeWords;
  }
}

/** An encoded key, and where it belongs. */
export interface Key {
  readonly packet: Packet;
  readonly hash: number;
  readonly bucket: number;
}

/**
 * Chains of nodes. Any thread may read them. Only the holder of a stripe's mutex may change that
 * stripe.
 */
export class HashTable {
  readonly #layout: TableLayout;
  readonly #block: Block;
  readonly #words: Int32Array;
  readonly #pool: NodePool;
  readonly #mutexes: Mutex[] = [];

  constructor(buffer: SharedArrayBuffer, layout: TableLayout, isNew: boolean) {
    this.#layout = layout;
    this.#block = new Block(buffer);
    const words = this.#block.words;
    this.#words = words;
    this.#pool = new NodePool(buffer, layout.poolAt, layout.nodeCount);
    if (isNew) words.set(crypto.getRandomValues(new Int32Array(1)), SEED);
    for (let stripe = 0; stripe < STRIPES; stripe++) {
      this.#mutexes.push(new Mutex(words, stripe * LINE));
      if (isNew) words[wordOf(stripe, SPARE)] = this.#takeNode(stripe);
    }
  }

  get size(): number {
    let size = 0;
    for (let stripe = 0; stripe < STRIPES; stripe++) {
      size += load(this.#words, wordOf(stripe, SIZE));
    }
    return size;
  }

  mutexOf(bucket: number): Mutex {
    return this.#mutexes[bucket % STRIPES]!;
  }

  locate(packet: Packet): Key {
    const { bytes } = packet.block;
    let hash = this.#words[SEED]!;
    for (let at = packet.start * 4, n = packet.byteLength; n > 0; n--) {
      hash = Math.imul(hash ^ bytes[at++]!, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return { packet, hash, bucket: hash & this.#layout.bucketCount - 1 };
  }

  /** A copy of the value. */
  get(key: Key): Packet | undefined {
    const versionAt = wordOf(key.bucket, VERSION);
    while (true) {
      const version = load(this.#words, versionAt);
      let node = load(this.#words, BUCKETS + key.bucket);
      while (node !== NONE && !this.#holds(node, key)) {
        if (load(this.#words, versionAt) !== version) break;
        node = this.#next(node);
      }
      const value = node === NONE ? undefined : this.#valueOf(node).toOwned();
      if (loadAfterReads(this.#words, versionAt) === version) return value;
    }
  }

  /** Copies of all keys and values, each bucket as it was at one moment. */
  *entries(): Generator<[key: Packet, value: Packet]> {
    for (let bucket = 0; bucket < this.#layout.bucketCount; bucket++) {
      if (load(this.#words, BUCKETS + bucket) === NONE) continue;
      yield* this.#entriesIn(bucket);
    }
  }

  /** Adds or replaces an entry, which must fit a node. Returns false if the table is full. */
  set(key: Key, value: Packet): boolean {
    const words = this.#words;
    const { bucket } = key;
    const link = this.#linkTo(key);
    const old = words[link]!;
    const spareAt = wordOf(bucket, SPARE);
    const node = old === NONE ? this.#takeNode(bucket) : words[spareAt]!;
    if (node === NONE) return false;

    const at = this.#at(node);
    words[at + NEXT] = old === NONE ? NONE : this.#next(old);
    words[at + HASH] = key.hash;
    writeSlot(this.#block, at + KEY, key.packet);
    writeSlot(this.#block, at + KEY + slotWords(key.packet.byteLength), value);
    store(words, link, node);
    if (old === NONE) add(words, wordOf(bucket, SIZE), 1);
    else {
      add(words, wordOf(bucket, VERSION), 1);
      words[spareAt] = old;
    }
    return true;
  }

  delete(key: Key): void {
    this.#unlink(key.bucket, this.#linkTo(key));
  }

  clear(stripe: number): void {
    const { bucketCount } = this.#layout;
    for (let bucket = stripe; bucket < bucketCount; bucket += STRIPES) {
      while (this.#unlink(bucket, BUCKETS + bucket));
    }
  }

  recover(): void {
    this.#mutexes.forEach((mutex, stripe) => {
      mutex.recover(() => this.#repair(stripe));
    });
  }

  /**
   * Repairs a stripe whose writer has died. The chains are valid after every step of a write, so
   * the stripe's size, spare node and free nodes are worked out from the chains.
   */
  #repair(stripe: number): void {
    const { bucketCount } = this.#layout;
    const unlinked = new Set(this.#pool.ownedBy(stripe + 1));
    const owned = unlinked.size;
    for (let bucket = stripe; bucket < bucketCount; bucket += STRIPES) {
      let node = this.#words[BUCKETS + bucket]!;
      for (; node !== NONE; node = this.#next(node)) unlinked.delete(node);
    }
    const [spare, ...lost] = unlinked;
    add(this.#words, wordOf(stripe, VERSION), 1);
    store(this.#words, wordOf(stripe, SIZE), owned - unlinked.size);
    store(this.#words, wordOf(stripe, SPARE), spare!);
    for (const node of lost) this.#pool.release(node);
  }

  #entriesIn(bucket: number): [Packet, Packet][] {
    const versionAt = wordOf(bucket, VERSION);
    while (true) {
      const version = load(this.#words, versionAt);
      const entries: [Packet, Packet][] = [];
      let node = load(this.#words, BUCKETS + bucket);
      while (node !== NONE && load(this.#words, versionAt) === version) {
        entries.push([
          this.#keyOf(node).toOwned(),
          this.#valueOf(node).toOwned(),
        ]);
        node = this.#next(node);
      }
      if (loadAfterReads(this.#words, versionAt) === version) return entries;
    }
  }

  /**
   * The position of the word that points at the key's node or, for an absent key, of the word that
   * ends the bucket's chain.
   */
  #linkTo(key: Key): number {
    let link = BUCKETS + key.bucket;
    for (
      let node = this.#words[link]!;
      node !== NONE;
      node = this.#words[link]!
    ) {
      if (this.#holds(node, key)) break;
      link = this.#at(node) + NEXT;
    }
    return link;
  }

  #unlink(bucket: number, link: number): boolean {
    const node = this.#words[link]!;
    if (node === NONE) return false;
    store(this.#words, link, this.#next(node));
    add(this.#words, wordOf(bucket, VERSION), 1);
    add(this.#words, wordOf(bucket, SIZE), -1);
    this.#pool.release(node);
    return true;
  }

  #holds(node: number, { hash, packet }: Key): boolean {
    if (this.#words[this.#at(node) + HASH] !== hash) return false;
    const { start, byteLength } = this.#keyOf(node);
    if (byteLength !== packet.byteLength) return false;
    const [ours, theirs] = [this.#block.bytes, packet.block.bytes];
    for (let i = 0; i < byteLength; i++) {
      if (ours[start * 4 + i] !== theirs[packet.start * 4 + i]) return false;
    }
    return true;
  }

  #takeNode(bucket: number): number {
    return this.#pool.take(bucket % STRIPES + 1);
  }

  #at(node: number): number {
    return this.#layout.nodesAt + (node - 1) * this.#layout.nodeWords;
  }

  #next(node: number): number {
    return load(this.#words, this.#at(node) + NEXT);
  }

  #keyOf(node: number): Packet {
    return viewSlot(this.#block, this.#at(node) + KEY);
  }

  #valueOf(node: number): Packet {
    const keyAt = this.#at(node) + KEY;
    const at = keyAt + slotWords(this.#words[keyAt]!);
    // In a node that is being rewritten, this may be no slot at all, with any length.
    const bytes = this.#words[at]!;
    const isSane = bytes >= 0 && bytes < this.#layout.nodeWords * 4;
    return viewSlot(this.#block, isSane ? at : keyAt);
  }
}

/** The position of one of the words of a bucket's stripe. */
function wordOf(bucket: number, offset: number): number {
  return bucket % STRIPES * LINE + offset;
}
