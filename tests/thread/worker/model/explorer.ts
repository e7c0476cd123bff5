// Visits every state that some interleaving of a few threads can reach.
//
// A thread is an ordinary function, which cannot be paused. But what it does
// next depends only on the results of its steps so far. So it is run again from
// the top with those results, and stopped by a throw at its first new step.

import { Memory } from "./memory.ts";

/** A thread that takes more steps than this is going round in circles. */
const MAX_STEPS = 400;
const MAX_STATES = 3_000_000;
const PAUSE = Symbol("pause");

/** Some interleaving breaks a rule. The message lists its steps. */
export class Violation extends Error {}

/** The run of a thread's function that is under way. */
export let run;

/**
 * Takes one indivisible step. `effect` maps memory to each `[result, memory]`
 * that may follow, or to none while the thread is blocked.
 */
export function step(name, address, effect, isPlain = false) {
  if (run.taken < run.results.length) return run.results[run.taken++];
  run.next = { name, address, effect, isPlain };
  throw PAUSE;
}

/** Ends a thread's setup. Setups run first, one after another. */
export function ready() {
  run.isReady = true;
}

/** Explores both answers. */
export function either() {
  return step("either", "", (memory) => [[false, memory], [true, memory]]);
}

/** A thread, after some steps with certain results. */
class Position {
  static #count = 0;
  id = Position.#count++;
  #body;
  #results;
  #successors = new Map();

  constructor(name, body, results = []) {
    this.name = name;
    this.#body = body;
    this.#results = results;
    this.facts = {};
    run = { results, taken: 0, isReady: false, listeners: [] };
    try {
      if (results.length > MAX_STEPS) throw new Error(`${name} never rests`);
      body(this.facts);
    } catch (error) {
      if (error !== PAUSE) this.error = error;
    }
    this.next = run.next;
    this.isReady = run.isReady || !run.next;
  }

  after(result) {
    let next = this.#successors.get(result);
    if (!next) {
      next = new Position(this.name, this.#body, [...this.#results, result]);
      this.#successors.set(result, next);
    }
    return next;
  }
}

/**
 * Explores `threads`, each a function that writes what it sees into the object
 * that it is given. Wherever no thread can go on, `check` gets those objects by
 * thread name, and throws or names the ending.
 *
 * Atomics are sequentially consistent, so interleavings cover all that they can
 * do. Plain accesses are taken to be so too, and a run of them is not split
 * unless `tearing` is set.
 */
export function explore({ threads, check, tearing = false }) {
  const seen = new Set();
  const endings = new Set();
  const path = [];

  const fail = (cause) => {
    const lines = path.filter(([{ isReady }]) => isReady)
      .map(([{ name, next }, result]) =>
        `  ${name}: ${next.name} ${next.address} -> ${result}`
      );
    throw new Violation([cause.message, ...lines].join("\n"), { cause });
  };

  /** Tries each outcome of a thread's next step, and returns whether it has any. */
  const advance = (positions, index, memory) => {
    const from = positions[index];
    const outcomes = from.next?.effect(memory) ?? [];
    for (const [result, nextMemory] of outcomes) {
      const to = from.after(result);
      const next = positions.with(index, to);
      path.push([from, result]);
      if (!tearing && from.next.isPlain && to.next?.isPlain) {
        advance(next, index, nextMemory);
      } else visit(next, nextMemory);
      path.pop();
    }
    return outcomes.length > 0;
  };

  const visit = (positions, memory) => {
    let key = `${memory.id}`;
    for (const { id, error } of positions) {
      if (error) fail(error);
      key += `,${id}`;
    }
    if (seen.has(key)) return;
    if (seen.add(key).size > MAX_STATES) {
      throw new RangeError("Too many states");
    }

    const inSetup = positions.findIndex(({ isReady }) => !isReady);
    let moved = false;
    for (let index = 0; index < positions.length; index++) {
      if (inSetup >= 0 && index !== inSetup) continue;
      if (advance(positions, index, memory)) moved = true;
    }
    if (moved) return;
    const facts = positions.map(({ name, facts }) => [name, facts]);
    try {
      endings.add(check(Object.fromEntries(facts)));
    } catch (error) {
      fail(error);
    }
  };

  const starts = Object.entries(threads)
    .map(([name, body]) => new Position(name, body));
  visit(starts, new Memory());
  return { states: seen.size, endings: [...endings].sort() };
}
