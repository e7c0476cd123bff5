// `Atomics.wait`, `waitAsync` and `notify`. A wake-up is an event like any other,
// so a thread can have finished long before its host hears of it.

export class Waiters {
  #machine;
  /** By buffer and then by byte offset, the functions that wake those who wait there. */
  #waiting = new WeakMap();

  constructor(machine) {
    this.#machine = machine;
  }

  functionsFor(realm) {
    return {
      wait: (...args) => this.#wait(...args),
      waitAsync: (...args) => this.#waitAsync(realm, ...args),
      notify: (...args) => this.#notify(...args),
    };
  }

  /** No other realm can run meanwhile, so it is as if none had been given a core. */
  #wait(words, index, expected, ms = Infinity) {
    if (Atomics.load(words, index) !== expected) return "not-equal";
    if (ms === Infinity) {
      throw new Error("A simulated thread cannot block until it is woken");
    }
    this.#machine.pass(ms);
    return "timed-out";
  }

  #waitAsync(realm, words, index, expected, ms = Infinity) {
    if (Atomics.load(words, index) !== expected) {
      return { async: false, value: "not-equal" };
    }
    const { promise, resolve } = Promise.withResolvers();
    const queue = this.#queueAt(words, index);
    const timeOut = () => {
      queue.delete(wake);
      resolve("timed-out");
    };
    const timer = ms === Infinity ? undefined : realm.schedule(ms, timeOut);
    const wake = () => {
      timer?.close();
      realm.soon(() => resolve("ok"));
    };
    queue.add(wake);
    return { async: true, value: promise };
  }

  #notify(words, index, count = Infinity) {
    const queue = this.#queueAt(words, index);
    const woken = [...queue].slice(0, count);
    for (const wake of woken) {
      queue.delete(wake);
      wake();
    }
    return woken.length;
  }

  #queueAt({ buffer, byteOffset }, index) {
    const queues = this.#waiting.getOrInsertComputed(buffer, () => new Map());
    return queues.getOrInsertComputed(byteOffset + 4 * index, () => new Set());
  }
}
