// The program holds proxies in the place of the package's objects. So it reads as a
// user's program does, while the history hears of each call, and no call can throw.

import { caught } from "./errors.ts";

/** By proxy: `{ family, target, … }`. Clearing `target` drops the program's reference. */
const subjects = new WeakMap();

/** What a call gives if it has thrown, or has not been made. Every call of it, or with it, is left out. */
export const NOTHING = new Proxy(function () {}, {
  get: () => NOTHING,
  set: () => true,
  apply: () => NOTHING,
});

export function subjectOf(value) {
  const subject = subjects.get(value);
  return subject?.later ? subjectOf(subject.later()) : subject;
}

/** The real object behind a proxy, or the same options with real objects in them. */
export function unwrap(value) {
  if (subjects.has(value)) return subjectOf(value)?.target ?? NOTHING;
  const isOptions = value?.constructor === Object &&
    Object.values(value).some((option) => subjects.has(option));
  if (!isOptions) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, option]) => [key, unwrap(option)]),
  );
}

/** Stands for the result of a call that has yet to be made. */
export function later(get) {
  const proxy = new Proxy({}, {
    get: (_, key) => get()?.[key] ?? NOTHING,
    set: (_, key, value) => Reflect.set(get() ?? {}, key, value),
  });
  subjects.set(proxy, { later: get });
  return proxy;
}

export class Watcher {
  /** Every subject that has been watched. */
  subjects = [];
  #history;
  #observe;

  /**
   * `observe(call)` is told before each call, and may change its `args`. It returns
   * `{ returned(value), threw(text) }`, and `returned` gives what the program gets.
   */
  constructor(history, observe) {
    this.#history = history;
    this.#observe = observe;
  }

  watch(subject) {
    const call = (name, args, perform) =>
      this.#call(subject, name, args, perform);
    const proxy = new Proxy(function () {}, {
      get: (_, name) => {
        const { target } = subject;
        if (!target) return NOTHING;
        if (typeof target[name] !== "function") {
          return call(name, [], () => target[name]);
        }
        return (...args) =>
          call(name, args, (args) => subject.target[name](...args));
      },
      set: (_, name, value) => {
        call(name, [value], ([value]) => void (subject.target[name] = value));
        return true;
      },
      construct: (_, args) =>
        call("constructor", args, (args) => new subject.target(...args)),
    });
    subject.proxy = proxy;
    subjects.set(proxy, subject);
    this.subjects.push(subject);
    return proxy;
  }

  #call(subject, key, given, perform) {
    const args = given.map(unwrap);
    if (!subject.target || args.includes(NOTHING)) return NOTHING;
    const name = typeof key === "symbol" ? `[${key.description}]` : key;
    const call = { subject, name, args, others: given.map(subjectOf) };
    const observer = this.#observe(call);
    let result;
    try {
      result = perform(call.args);
    } catch (error) {
      observer.threw(caught(this.#history, error));
      return NOTHING;
    }
    return observer.returned(result);
  }
}
