import { Executors } from "../../mod.ts";
import { errorLog, until } from "../support/helpers.ts";
import { KINDS } from "../support/kinds.ts";
import { kindsWith } from "../support/supported.ts";

/**
 * Defines a test for each of `kinds`. Its body gets `newPool(parallelism,
 * factory options)`, whose work-stealing pools are closed for it, and their `errors`.
 */
export function testOn(kinds, name, body) {
  for (const kind of kindsWith("Work-stealing pools", kinds)) {
    Deno.test(`${name} (${kind})`, async () => {
      const { errors, onError } = errorLog();
      const pools = [];
      const newPool = (parallelism = 2, factoryOptions = {}, clock) => {
        const options = {
          threadFactory: KINDS[kind](factoryOptions),
          onError,
          clock,
        };
        pools.push(Executors.newWorkStealingPool(parallelism, options));
        return pools.at(-1);
      };
      try {
        await body({ kind, newPool, errors });
      } finally {
        for (const pool of pools) pool.shutdownNow();
        await Promise.all(pools.map((pool) => pool.close()));
      }
    });
  }
}

export function sharedWords(count = 8) {
  return new Int32Array(new SharedArrayBuffer(count * 4));
}

export function whenSet(words, index) {
  return until(() => Atomics.load(words, index) !== 0);
}

export function set(words, index) {
  Atomics.store(words, index, 1);
  Atomics.notify(words, index);
}

export async function fib(n, { fork }) {
  if (n < 2) return n;
  const [a, b] = [fork(fib, n - 1), fork(fib, n - 2)];
  return await a + await b;
}
