// Shared memory, `Atomics` and an event loop, made of the explorer's steps.

import assert from "node:assert/strict";
import { run, step } from "./explorer.ts";

const ADDRESSES = Symbol("addresses");
const regions = new Map();

/** Stands in for an `Int32Array` over the shared memory called `name`. */
export function sharedWords(name, length) {
  const key = `${name} ${length}`;
  if (!regions.has(key)) regions.set(key, newRegion(name, length));
  return regions.get(key);
}

function newRegion(name, length) {
  const addresses = Array.from({ length }, (_, i) => `${name}[${i}]`);
  function subarray(from, to) {
    return Int32Array.from({ length: to - from }, (_, i) => this[from + i]);
  }
  return new Proxy({ length, subarray, [ADDRESSES]: addresses }, {
    get(target, key) {
      if (key in target) return target[key];
      assert(!isNaN(key), `The model's memory has no ${key}`);
      const at = addresses[key];
      return at && step("read", at, (mem) => [[mem.at(at), mem]], true);
    },
    set(_, key, value) {
      const at = addresses[key];
      assert(at, `${name}[${key}] is out of bounds`);
      step("write", at, (mem) => [[value, mem.with(at, value | 0)]], true);
      return true;
    },
  });
}

/** Stands in for a `Block`. */
export function sharedBlock(name, length) {
  const words = sharedWords(name, length);
  const access = (method) => (offset, ...rest) => {
    const size = method.match(/\d+/)[0] / 8;
    const first = offset >> 2;
    const copy = new Int32Array((offset + size + 3 >> 2) - first);
    const isSet = method.startsWith("set");
    assert(!isSet || (offset | size) % 4 === 0, "The model writes whole words");
    if (!isSet) copy.forEach((_, i) => copy[i] = words[first + i]);
    const result = new DataView(copy.buffer)[method](offset & 3, ...rest);
    if (isSet) copy.forEach((word, i) => words[first + i] = word);
    return result;
  };
  return {
    words,
    view: new Proxy({}, { get: (_, method) => access(method) }),
    bytes: new Proxy({}, { get: (_, at) => access("getUint8")(Number(at)) }),
  };
}

function addressOf(words, index) {
  return words[ADDRESSES][index] ?? assert.fail(`${index} is out of bounds`);
}

/** One step that replaces a word, and gives what it was. */
export function update(name, words, index, change) {
  const at = addressOf(words, index);
  return step(name, at, (memory) => {
    const old = memory.at(at);
    return [[old, memory.with(at, change(old) | 0)]];
  });
}

/** A wait ends once its word has been notified more often than when it began. */
function beginWait(name, words, index, expected) {
  const at = addressOf(words, index);
  const counter = `notifies of ${at}`;
  const count = step(
    name,
    at,
    (mem) => [[mem.at(at) === expected ? mem.at(counter) : "not-equal", mem]],
  );
  if (count === "not-equal") return undefined;
  return { at, isOver: (memory) => memory.at(counter) !== count };
}

export const atomics = {
  load: (words, index) => update("load", words, index, (old) => old),
  add: (words, index, amount) =>
    update("add", words, index, (old) => old + amount),
  exchange: (words, index, value) =>
    update("exchange", words, index, () => value),
  compareExchange: (words, index, expected, value) =>
    update("swap", words, index, (old) => old === (expected | 0) ? value : old),

  store(words, index, value) {
    const at = addressOf(words, index);
    return step("store", at, (mem) => [[value, mem.with(at, value | 0)]]);
  },

  notify(words, index, count = Infinity) {
    assert.equal(count, Infinity, "The model wakes all waiters");
    const at = addressOf(words, index);
    const counter = `notifies of ${at}`;
    step("notify", at, (mem) => [["", mem.with(counter, mem.at(counter) + 1)]]);
  },

  /** A wait with a limit may end at any moment. */
  wait(words, index, expected, ms = Infinity) {
    const wait = beginWait("wait", words, index, expected);
    if (!wait) return "not-equal";
    return step("wake", wait.at, (memory) => {
      if (wait.isOver(memory)) return [["ok", memory]];
      return ms === Infinity ? [] : [["timed-out", memory]];
    });
  },

  waitAsync(words, index, expected) {
    const wait = beginWait("waitAsync", words, index, expected);
    if (!wait) return { async: false, value: "not-equal" };
    const then = (callback) => void run.listeners.push({ ...wait, callback });
    return { async: true, value: { then } };
  },
};

/** The waits of this thread whose callbacks have yet to run. */
export function listeners() {
  return run.listeners;
}

/** Idles in the event loop until a `waitAsync` is over, and runs its callback. */
export function nextEvent() {
  const { listeners } = run;
  const index = step(
    "event",
    "",
    (memory) =>
      listeners.flatMap(({ isOver }, i) => isOver(memory) ? [[i, memory]] : []),
  );
  listeners.splice(index, 1)[0].callback("ok");
}
