// One thread of the machine: its globals, its events, and what it holds open.

import { AsyncLocalStorage } from "node:async_hooks";
import { globalsOf } from "./globals.ts";

/** By the names of the globals, and then by text. Every realm runs the same few scripts, so each is compiled once. */
const compiled = new Map();

export class Realm {
  isAlive = true;
  /** Its pending timers and open ports. Each has `close()`, and a `label` if it would keep a program alive. */
  handles = new Set();
  /** The realm handles no event before this time. */
  busyUntil = 0;
  events = new EventTarget();
  /** Called once the realm has ended. */
  onEnd = () => {};
  /** For a subprocess and its workers: the pipes, by descriptor. */
  pipes;

  /** By URL, the promise of each import. As in a runtime, one that has failed stays failed. */
  #imports = new Map();
  #globalNames;

  constructor(machine, name, parent) {
    this.machine = machine;
    this.name = name;
    this.parent = parent;
    this.pipes = parent?.pipes;
    this.globals = globalsOf(this);
    this.#globalNames = Object.keys(this.globals);
    machine.realms.add(this);
  }

  /** The value of an expression, whose free names are this realm's globals. */
  evaluate(expression) {
    const names = this.#globalNames;
    const byText = compiled.getOrInsertComputed(`${names}`, () => new Map());
    if (!byText.has(expression)) {
      const body = expression.replace(/(?<![\w$.])import\(/g, "$import(");
      byText.set(expression, new Function(...names, `return ${body}`));
    }
    const values = names.map((name) => this.globals[name]);
    return byText.get(expression)(...values);
  }

  /** Runs a module anew, and returns its exports. */
  load(url) {
    const text = this.machine.modules.get(url.replace(/[?#].*/, ""));
    if (!text) throw new TypeError(`Module not found: ${url}`);
    return this.evaluate(text)({ url });
  }

  import(url) {
    if (!this.#imports.has(url)) {
      // Not by `then`: a failure's stack would hold on to the importer, as a real loader's does not.
      const { promise, resolve } = Promise.withResolvers();
      this.soon(() => resolve(Promise.try(() => this.load(url))));
      this.#imports.set(url, promise);
    }
    return this.#imports.get(url);
  }

  /** Runs `callback` as an event of this realm, after `ms`. Returns its handle. */
  schedule(ms, callback, label) {
    const { machine } = this;
    const fire = () => {
      if (this.busyUntil > machine.peek()) {
        cancel = machine.after(this.busyUntil - machine.peek(), fire);
        return;
      }
      this.handles.delete(handle);
      this.#run(callback);
    };
    let cancel = this.isAlive ? machine.after(ms, fire) : () => {};
    const handle = {
      label,
      close: () => {
        cancel();
        this.handles.delete(handle);
      },
      unref: () => handle.label = undefined,
    };
    this.handles.add(handle);
    return handle;
  }

  /** As `schedule`, after a delay that the seed decides. */
  soon(callback) {
    return this.schedule(this.machine.delay(), callback);
  }

  /** As the runtime's `setTimeout`, which keeps the caller's async context. */
  setTimeout(callback, ms = 0) {
    const inContext = AsyncLocalStorage.snapshot();
    return this.schedule(
      Math.max(ms, 0.01),
      () => inContext(callback),
      `a timer of ${ms} ms`,
    );
  }

  /** Announces an error that nothing has caught, as Deno does. */
  stray(type, error) {
    if (!this.isAlive) return;
    const event = new Event(type, { cancelable: true });
    Object.assign(event, { error, reason: error });
    if (this.globals.dispatchEvent(event)) this.machine.onStray(error, this);
  }

  /** Ends the realm where it stands, and the workers that it has started. */
  end() {
    if (!this.isAlive) return;
    this.isAlive = false;
    this.machine.realms.delete(this);
    for (const handle of [...this.handles]) handle.close();
    for (const other of this.machine.realms) {
      if (other.parent === this) other.end();
    }
    this.onEnd();
  }

  #run(callback) {
    const { machine } = this;
    if (!machine.countEvent()) return;
    machine.current = this;
    try {
      callback();
    } catch (error) {
      this.stray("error", error);
    }
  }
}
