// Random programs with refs, retries, limits and scopes, among deaths, resizing and shutdown.

import * as fc from "fast-check";
import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { range, turn } from "../support/helpers.ts";
import { SHARING, testOn } from "../support/kinds.ts";

const { Executors, task } = lib;
const LIMIT = 2;
const ATTEMPTS = 3;
const MAX_STEPS = 30;

const step = fc.record({
  call: fc.constantFrom(
    ...[
      "keep",
      "keep",
      "use",
      "use",
      "use",
      "use",
      "get",
      "dispose",
      "retry",
      "limited",
      "limited",
    ],
    ...[
      "scope",
      "cancel",
      "cancel",
      "resize",
      "recycle",
      "die",
      "shutdown",
      "shutdownNow",
    ],
  ),
  a: fc.nat(7),
  b: fc.nat(7),
  next: fc.constantFrom("go on", "go on", "turn", "await"),
});

/** Counts in `words[at]` how often it was made, and in the next word how often it was disposed. */
function make(words, at) {
  Atomics.add(words, at, 1);
  return {
    isBusy: false,
    [Symbol.dispose]: () => Atomics.add(words, at + 1, 1),
  };
}

async function use(value, _other) {
  if (value.isBusy) throw new Error("two tasks at once");
  value.isBusy = true;
  await new Promise((resolve) => setTimeout(resolve, 0));
  value.isBusy = false;
}

/** Counts the running tasks in `words[0]`, and keeps the most in `words[1]`. It ignores its interrupt. */
async function occupy(words) {
  const count = Atomics.add(words, 0, 1) + 1;
  if (count > Atomics.load(words, 1)) Atomics.store(words, 1, count);
  await new Promise((resolve) => setTimeout(resolve, 1));
  Atomics.sub(words, 0, 1);
}

function flake(words) {
  throw new RangeError(`${Atomics.add(words, 0, 1)}`);
}

const newWords = (count) => new Int32Array(new SharedArrayBuffer(4 * count));

async function play(factory, kind, steps) {
  const errors = [];
  const pool = Executors.newFixedThreadPool(3, {
    threadFactory: factory(),
    onError: (error) => errors.push(error),
  });
  const limited = Executors.limitedExecutor(pool, { concurrency: LIMIT });
  const lives = newWords(2 * MAX_STEPS);
  const load = newWords(2);
  const [refs, futures, outcomes, runCounts] = [[], [], [], []];
  let hasDied = false;
  const watch = (promise) =>
    outcomes.push(Promise.resolve(promise).then(() => {}, (error) => error));
  const submitted = (future) => (futures.push(future), watch(future));

  const inScope = async (count) => {
    const words = newWords(2);
    try {
      await using scope = lib.StructuredTaskScope.open(pool);
      for (const _ of range(count)) scope.fork(task(occupy, words));
      scope.fork(task(flake, newWords(1)));
      await scope.join();
    } finally {
      assert(
        hasDied || Atomics.load(words, 0) === 0,
        "a fork outlived its scope",
      );
    }
  };
  const calls = {
    keep() {
      refs.push(pool.keep(task(make, lives, 2 * refs.length)));
      watch(refs.at(-1).whenReady());
    },
    use: (a, b) =>
      refs.length &&
      submitted(
        pool.submit(task(use, refs[a % refs.length], refs[b % refs.length])),
      ),
    get: (a) => refs.length && watch(refs[a % refs.length].get()),
    dispose: (a) => refs[a]?.[Symbol.dispose](),
    retry(a) {
      runCounts.push(newWords(1));
      const options = { attempts: ATTEMPTS, backoff: a % 2 };
      submitted(
        (a < 4 ? pool : limited).submit(task(flake, runCounts.at(-1)), options),
      );
    },
    limited: () => submitted(limited.submit(task(occupy, load))),
    scope: (a) => watch(inScope(a % 3)),
    cancel: (a, b) => futures.at(-1 - a % 3)?.cancel(b > 1),
    resize(a) {
      pool.corePoolSize = 1;
      pool.maximumPoolSize = 1 + a % 3;
      pool.corePoolSize = pool.maximumPoolSize;
    },
    recycle: () => watch(pool.recycle()),
    die(a) {
      if (kind === "virtual" || refs.length === 0) return;
      hasDied = true;
      submitted(pool.submit(task(() => process.exit(), refs[a % refs.length])));
    },
    shutdown: (a) => a === 0 && pool.shutdown(),
    shutdownNow: (a) => a === 0 && pool.shutdownNow(),
  };
  for (const { call, a, b, next } of steps) {
    try {
      calls[call](a, b);
    } catch (error) {
      outcomes.push(error);
    }
    if (next === "turn") await turn();
    if (next === "await") await outcomes.at(-1);
  }
  await limited.close();
  await pool.close();

  for (const error of [...await Promise.all(outcomes), ...errors]) {
    if (!error || error instanceof lib.ThreadDeathError && hasDied) continue;
    assert.match(
      `${error}`,
      /^(RangeError: \d|CancellationError|RejectedExecutionError|InterruptedError)|disposed/,
    );
  }
  assert(runCounts.every(([count]) => count <= ATTEMPTS));
  if (hasDied) {
    return assert(refs.every((_, i) => lives[2 * i + 1] <= lives[2 * i]));
  }
  assert(load[1] <= LIMIT);
  assert(
    refs.every((_, i) => lives[2 * i + 1] === lives[2 * i]),
    `made and disposed: ${lives}`,
  );
}

testOn(
  SHARING,
  "every future settles, a kept value is disposed once, and no limit, scope or count of attempts is overrun",
  ({ factory, kind }) =>
    fc.assert(
      fc.asyncProperty(
        fc.array(step, { minLength: 10, maxLength: MAX_STEPS }),
        (steps) => play(factory, kind, steps),
      ),
      {
        seed: Number(Deno.env.get("SEED") ?? 1),
        numRuns: kind === "virtual" ? 200 : 25,
        endOnFailure: true,
      },
    ),
);
