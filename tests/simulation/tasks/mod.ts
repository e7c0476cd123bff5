// The task module of every program. The same code runs on simulated and real threads.

import { write } from "./journal.ts";
import { Run } from "./run.ts";

export function work(input) {
  const run = new Run(input);
  return perform(run, () => run.result);
}

/** For `keep`. */
export function make(input) {
  const run = new Run(input);
  return perform(run, () => new Store(run));
}

/** For `stream`. It yields 0, 1 and 2, and performs its script after the first. */
export async function* produce(input) {
  const run = new Run(input);
  try {
    yield 0;
    for (const action of run.script) await run.act(action);
    yield* [1, 2];
  } finally {
    run.end();
  }
}

/** Stays synchronous until an action waits. */
function perform(run, finish) {
  const actions = [...run.script];
  const fail = (error) => {
    run.end();
    throw error;
  };
  const goOn = () => {
    try {
      while (actions.length > 0) {
        const waiting = run.act(actions.shift());
        if (waiting) return waiting.then(goOn, fail);
      }
    } catch (error) {
      fail(error);
    }
    const result = finish();
    run.end();
    return result;
  };
  return goOn();
}

/** A kept value. A copy of it has only the public fields. */
class Store {
  /** That of the task which has made it. */
  id;
  /** The ids of the tasks that have used it. */
  users = [];
  #about;
  #journal;
  #disposal;

  constructor({ id, name, thread, input }) {
    this.id = id;
    this.#about = { name: `the value of ${name}`, thread };
    this.#journal = input.journal;
    this.#disposal = input.disposal;
    write(this.#journal, { event: "acquired", ...this.#about });
  }

  /** Notes a use, and returns the name under which the journal knows the value. */
  touch(id) {
    this.users.push(id);
    return this.#about.name;
  }

  work(input) {
    const run = new Run(input, this);
    return perform(run, () => run.result);
  }

  [Symbol.asyncDispose]() {
    write(this.#journal, { event: "released", ...this.#about });
    if (this.#disposal) return work(this.#disposal);
  }
}
