// Runs readers of shared memory as an Arm processor may. The package takes the functions of
// `Atomics` as it loads, so this is a program of its own. It prints the readers that went wrong.
//
// A reader is stopped after one of its atomic steps, and a writer runs. The loads that the reader
// makes next give the values from before the writer ran, because they have overtaken the reader's
// plain reads. A writer that is cut short has made its plain writes, and not yet the stores before them.

const real = Object.getOwnPropertyDescriptors(Atomics);
const CUT = Symbol("cut short");

/** Present while a reader runs. */
let race;

function readerStep(name, words, index, rest) {
  if (name !== "load") race.before = undefined;
  const result = race.before
    ? race.before[words.byteOffset / 4 + index]
    : real[name].value(words, index, ...rest);
  if (race.stepsLeft-- === 0) runWriter(words.buffer);
  return result;
}

function runWriter(buffer) {
  race.before = new Int32Array(buffer).slice();
  race.lateStores = [];
  race.isWriting = true;
  try {
    race.write();
  } catch (error) {
    if (error !== CUT) throw error;
  }
  race.isWriting = false;
}

function writerStep(name, words, index, rest) {
  if (name === race.cutAt) throw CUT;
  if (race.cutAt && name === "store") {
    return race.lateStores.push([words, index, ...rest]);
  }
  for (const args of race.lateStores.splice(0)) real.store.value(...args);
  return real[name].value(words, index, ...rest);
}

for (const name of ["load", "store", "add", "exchange", "compareExchange"]) {
  Atomics[name] = (words, index, ...rest) => {
    if (!race) return real[name].value(words, index, ...rest);
    return (race.isWriting ? writerStep : readerStep)(name, words, index, rest);
  };
}

const { pack } = await import("../../src/codec/pack.ts");
const { SHARE, revivers } = await import("../../src/codec/shareable.ts");
const { Deque, newDequeMemory, Victim } = await import(
  "../../src/fork_join/stealing/deque.ts"
);
const { CopyOnWriteArrayList } = await import(
  "../../src/sync/collection/copy_on_write_array_list.ts"
);
const { HashTable, TableLayout } = await import(
  "../../src/sync/collection/hash_table.ts"
);
const { ItemRing, ringWords } = await import(
  "../../src/sync/collection/item_ring.ts"
);
const { StoredItem } = await import("../../src/sync/collection/stored_item.ts");
const { VersionStore } = await import(
  "../../src/sync/collection/version_store.ts"
);

/** Where a `VersionStore` counts the readers of its areas. */
const READER_COUNTS = [4, 7];

const packet = (value) =>
  pack(value, { action: "test", name: "value" }).toOwned();
const memory = (words) => new SharedArrayBuffer(4 * words);

function newTable() {
  const layout = new TableLayout(1, 32);
  const map = new HashTable(memory(layout.wordCount), layout, true);
  const key = (value) => ({ packet: packet(value), hash: 0, bucket: 0 });
  map.set(key(1), packet("one"));
  return { map, key };
}

/** Each gives a reader, a writer, and the results that the reader may have. */
const CASES = {
  "a map's get"() {
    const { map, key } = newTable();
    return {
      read: () => map.get(key(1))?.open(),
      // The second value goes into the node that the reader has found, and is never linked.
      write() {
        map.set(key(1), packet("two"));
        race.cutAt = "store";
        map.set(key(1), packet("unfinished"));
      },
      allowed: ["one", "two"],
    };
  },

  "a map's entries"() {
    const { map, key } = newTable();
    return {
      read: () => map.entries().next().value[1].open(),
      write() {
        map.set(key(1), packet("two"));
        race.cutAt = "store";
        map.set(key(1), packet("unfinished"));
      },
      allowed: ["one", "two"],
    };
  },

  "a queue's peek"() {
    const ring = new ItemRing(memory(ringWords(2, 32)), 2, 32);
    for (const item of ["first", "second"]) ring.add(packet(item));
    return {
      read: () => ring.peek().open(),
      write() {
        ring.remove();
        ring.add(packet("third"));
      },
      allowed: ["first", "second"],
    };
  },

  "a copy-on-write read"() {
    const writer = new VersionStore({}, "CopyOnWriteArrayList", 64);
    const publish = (value) => {
      // Every area seems to have a reader, so the writer takes the oldest.
      writer.memory.words.fill(1, ...READER_COUNTS);
      writer.publish("write", [new StoredItem(packet(value))]);
    };
    const [, buffer, args] = writer.memory.share().state;
    const revive = revivers.get(new CopyOnWriteArrayList()[SHARE]().kind);
    const reader = revive([crypto.randomUUID(), buffer, args]);
    publish("one");
    return {
      read: () => reader.get(0),
      write() {
        publish("two");
        publish("three");
        race.cutAt = "compareExchange";
        publish("unfinished");
      },
      allowed: ["one", "three"],
    };
  },

  "a thief's look at an entry"() {
    const words = new Int32Array(newDequeMemory());
    const deque = new Deque(words, () => {});
    const push = (tree) => deque.push({}, tree, [], packet(tree));
    push(1);
    return {
      read() {
        let seen;
        new Victim(words).steal(9, ({ stamp, tree }) => {
          seen = `stamp ${stamp} of tree ${tree}`;
        });
        return seen;
      },
      write() {
        deque.pop();
        push(2);
      },
      allowed: ["stamp 2 of tree 1", "stamp 4 of tree 2"],
    };
  },
};

const faults = [];
for (const [name, prepare] of Object.entries(CASES)) {
  for (let steps = 0;; steps++) {
    const { read, write, allowed } = prepare();
    race = { stepsLeft: steps, write };
    const result = read();
    const hasRaced = race.stepsLeft < 0;
    race = undefined;
    if (!hasRaced && steps === 0) faults.push(`${name} has no atomic step`);
    if (!hasRaced) break;
    if (!allowed.includes(result)) faults.push(`${name} gave ${result}`);
  }
}
console.log(JSON.stringify(faults));
