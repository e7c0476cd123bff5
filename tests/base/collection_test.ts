import assert from "node:assert/strict";
import { Heap } from "../../src/base/heap.ts";
import { LinkedQueue } from "../../src/base/linked_queue.ts";
import { range } from "../support/helpers.ts";
import { seededRandom } from "../support/random.ts";

Deno.test("a linked queue agrees with an array, also when a node leaves twice", () => {
  const random = seededRandom(1);
  const queue = new LinkedQueue();
  const nodes = [];
  let model = [];
  for (const item of range(2000)) {
    nodes.push(queue.push(item));
    model.push(item);
    if (random(3) === 0) assert.equal(queue.shift(), model.shift());
    const leaving = nodes[random(nodes.length)];
    queue.remove(leaving);
    model = model.filter((other) => other !== leaving.item);
    assert.deepEqual([queue.size, queue.toArray()], [model.length, model]);
  }
});

Deno.test("a heap gives its least item, though its comparator adds and deletes", () => {
  const random = seededRandom(2);
  const model = new Map();
  const remove = (item) => (heap.delete(model.get(item)), model.delete(item));
  const change = () => {
    const item = random(500);
    if (model.has(item)) remove(item);
    else model.set(item, heap.add(item));
  };
  const heap = new Heap((a, b) => {
    if (random(20) === 0) change();
    return a - b;
  });
  for (let i = 0; i < 5000; i++) {
    change();
    const first = heap.first()?.item;
    assert.equal(first ?? Infinity, Math.min(...model.keys()));
    if (random(3) === 0 && model.has(first)) remove(first);
  }
});

Deno.test("ten times the items take a heap about ten times the comparisons", () => {
  const [small, large] = [2000, 20_000].map((size) => {
    const random = seededRandom(3);
    let count = 0;
    const heap = new Heap((a, b) => (count++, a.key - b.key));
    for (let i = 0; i < size; i++) {
      heap.add({ key: random(size) });
      heap.first();
    }
    while (heap.size > 0) heap.delete(heap.first());
    return count;
  });
  assert(large < 16 * small, `${small} and ${large}`);
});
