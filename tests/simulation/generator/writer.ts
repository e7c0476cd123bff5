// Writes a program's lines, and knows which variables it has so far.

import { callText, objectText } from "./choices.ts";

export class Writer {
  lines = [];
  /** The hook from which the present step is made, if it is not made at once. */
  hook;
  /** The kind of thread. */
  threads;
  /** Each is `{ name, is }`, where `is` lists what the variable is or can do. */
  #variables = [];
  #counts = new Map();

  constructor(threads) {
    this.threads = threads;
  }

  /** The next number of a series, such as the ids of tasks. */
  next(series) {
    this.#counts.set(series, (this.#counts.get(series) ?? 0) + 1);
    return this.#counts.get(series);
  }

  /** The variable that is `which` places before the latest that `is` something. */
  pick(is, which = 0) {
    const all = this.#variables.filter((one) => one.is.includes(is));
    return all.at(-1 - which % all.length);
  }

  /** Adds a line that has no result. */
  do(expression) {
    this.lines.push(`${this.#timed(expression)};`);
  }

  /** Adds a line that declares a variable, and returns that. */
  declare(prefix, is, expression, name = prefix + this.next(prefix)) {
    this.lines.push(`const ${name} = ${this.#timed(expression)};`);
    this.#variables.push({ name, is });
    return this.#variables.at(-1);
  }

  /** Adds a line whose place in the program no hook can change. */
  atOnce(write) {
    const { hook } = this;
    this.hook = undefined;
    const result = write();
    this.hook = hook;
    return result;
  }

  /** The text of options. `signal` says which of the program's controllers to use. */
  options({ signal, ...others }) {
    if (signal === undefined) return objectText(others);
    const controller = signal !== "new" && this.pick("controller", signal) ||
      this.atOnce(() =>
        this.declare("stop", ["controller"], "newController()")
      );
    return objectText({ ...others, signal: `${controller.name}.signal` });
  }

  /** The text of a call that makes a task, and the options that go with it. */
  task(maker, { scripts, payload, callback, uses, disposal, isFlaky }) {
    const id = this.next("task");
    const refs = uses.flatMap((which) => this.pick("ref", which)?.name ?? []);
    const isRead = /stream|request|unlisted|iterable/.test(payload);
    const actions = scripts.map(({ calls, reads, actions }) =>
      [
        ...callback && calls ? ["call"] : [],
        ...isRead && reads ? ["read"] : [],
        ...actions,
      ].join(", ")
    ).map((script) =>
      // These two have a result of their own.
      /make|produce/.test(maker)
        ? script.replace(/respond \d+/, "return")
        : script
    );
    const extras = objectText({
      payload: payload && `"${payload}"`,
      callback,
      uses: refs.length > 0 ? `[${refs.join(", ")}]` : undefined,
      disposal: maker === "make" && disposal
        ? `job(${this.next("task")}, ["${disposal}"])`
        : undefined,
    });
    if (maker === "work" && isFlaky) maker = "flakyWork";
    const list = `[${actions.map((script) => `"${script}"`).join(", ")}]`;
    return {
      id,
      text: callText(maker, id, list, extras),
      transfer: /buffer|stream/.test(payload) ? `transferOf(${id})` : undefined,
    };
  }

  #timed(expression) {
    return this.hook ? `when("${this.hook}", () => ${expression})` : expression;
  }
}
