// The model must be able to fail. Each test breaks one rule of the protocol,
// through a public method or an atomic operation, and expects to be found out.

import assert from "node:assert/strict";
import { Host, hostSignal } from "./cast.ts";
import * as claiming from "./claiming.ts";
import { explore, Violation } from "./explorer.ts";
import { atomics, listeners, update } from "./machine.ts";
import {
  AWAKE,
  Deque,
  OutboxReader,
  ring,
  Waker,
  WakeSignal,
} from "./protocol.ts";
import * as stealing from "./stealing.ts";
import * as waking from "./waking.ts";

const LOST = /^a wake-up is lost/;
const PHASE_MASK = 3;

/** `mutate` is given the real method, and returns what takes its place. */
function catches(fault, scenario, message, target, method, mutate) {
  Deno.test(`the model catches ${fault}`, () => {
    const real = target[method];
    assert.equal(typeof real, "function");
    target[method] = mutate(real);
    try {
      assert.throws(() => explore(scenario), (error) => {
        assert(error instanceof Violation, error);
        assert.match(error.message, message);
        return true;
      });
    } finally {
      target[method] = real;
    }
  });
}

const splitSwap = () => (words, index, expected, value) => {
  const seen = atomics.load(words, index);
  if (seen === expected) atomics.store(words, index, value);
  return seen;
};

for (
  const [what, scenario, message] of [
    ["claim", claiming.claimOrRecall, /^a task is taken twice/],
    ["cancel", claiming.cancelOrEnd, /^the two sides disagree/],
  ]
) {
  catches(
    `a ${what} that compares and swaps in two steps`,
    scenario,
    message,
    atomics,
    "compareExchange",
    splitSwap,
  );
}

catches(
  "a claim that ignores the sequence number",
  claiming.reuse(0),
  /^(a task is taken twice|an entry is torn)/,
  atomics,
  "compareExchange",
  () => (words, index, expected, value) => {
    const matches = (word) => ((word ^ expected) & PHASE_MASK) === 0;
    const seen = update("swap", words, index, (old) => {
      return matches(old) ? value : old;
    });
    return matches(seen) ? expected : seen;
  },
);

for (
  const [what, scenario, message] of [
    ["its own ring", claiming.ownTaskFirst, /^a task overtakes/],
    ["its leave to claim", claiming.retireOrClaim, /^a retired worker has/],
  ]
) {
  catches(
    `a worker that reads the tail after ${what}`,
    scenario,
    message,
    ring.RingReader.prototype,
    "claim",
    (claim) =>
      function () {
        return claim.call(this, this.tail());
      },
  );
}

for (
  const [who, scenario] of [
    ["worker", waking.parkOrAdmit],
    ["host", waking.twoReporters],
  ]
) {
  catches(
    `a ${who} that looks for work before it says that it sleeps`,
    scenario,
    LOST,
    WakeSignal.prototype,
    "sleep",
    (sleep) =>
      function (state, hasWork, onWake) {
        return !hasWork() && sleep.call(this, state, () => false, onWake);
      },
  );
}

catches(
  "a doze with no last look",
  waking.dozeOrFlush,
  LOST,
  WakeSignal.prototype,
  "doze",
  (doze) =>
    function (ms) {
      doze.call(this, ms, () => false);
    },
);

catches(
  "a wait that misses a ring just before it",
  waking.roundTrip,
  LOST,
  atomics,
  "waitAsync",
  (waitAsync) => (words, index) =>
    waitAsync(words, index, atomics.load(words, index)),
);

catches(
  "a worker that parks uncounted",
  waking.parkAgain,
  LOST,
  atomics,
  "add",
  () => (words, index) => atomics.load(words, index),
);

catches(
  "a host that wakes one worker for two tasks",
  waking.parkOrOffer,
  LOST,
  Waker.prototype,
  "wakeParked",
  (wakeParked) =>
    function () {
      wakeParked.call(this, 1);
    },
);

/** `wake` takes the place of the whole `Waker`. */
function catchesWaking(fault, scenario, wake) {
  catches(
    fault,
    scenario,
    LOST,
    Host.prototype,
    "wake",
    () =>
      function (_how, needed) {
        wake(this.workers, needed);
      },
  );
}

catchesWaking(
  "a host that counts a worker as awake, and again as woken",
  waking.dozeOrFlush,
  (workers, needed) => {
    const awake = workers.filter(({ wakeSignal }) =>
      wakeSignal.state === AWAKE
    );
    workers.filter(({ wakeSignal }) => wakeSignal.state !== AWAKE)
      .slice(0, needed - awake.length)
      .forEach(({ wakeSignal }) => wakeSignal.wake());
  },
);

catchesWaking(
  "a host that never wakes a worker with a task of its own",
  waking.ownTaskUnread("wakeParked"),
  (workers) => {
    for (const { wakeSignal, available } of workers) {
      if (available) wakeSignal.wake();
    }
  },
);

catches(
  "a host that keeps the room of the records that it has read",
  waking.fullOutbox,
  LOST,
  OutboxReader.prototype,
  "release",
  () => () => {},
);

catches(
  "a wake signal that counts on a leftover wait which is gone",
  waking.leftoverWait,
  LOST,
  WakeSignal.prototype,
  "setAwake",
  (setAwake) =>
    function () {
      listeners().length = 0;
      setAwake.call(this);
    },
);

catches(
  "a wake signal that starts a new wait for each sleep",
  waking.leftoverWait,
  /^waits pile up/,
  Host.prototype,
  "fallAsleep",
  (fallAsleep) =>
    function (state) {
      this.wakeSignal = hostSignal();
      return fallAsleep.call(this, state);
    },
);

catches(
  "a deque that fills its last slot",
  stealing.fullDeque,
  /^(the top passes the bottom|\w+ never rests)/,
  Deque.prototype,
  "capacity",
  (real) =>
    function () {
      return real.call(this) + 1;
    },
);
