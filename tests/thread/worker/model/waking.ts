// Races between going to sleep and waking. A lost wake-up shows as an ending in
// which everyone sleeps and work is left.

import assert from "node:assert/strict";
import { Host, publish, taskOf, Worker } from "./cast.ts";
import { either, ready } from "./explorer.ts";
import { listeners } from "./machine.ts";
import { DOZING, layout, messages, PARKED, ring } from "./protocol.ts";

const LOST = "a wake-up is lost";

/** A worker whose first task never ends, so that a second needs another worker. */
const sleeper = (id, dozeMs) => (facts) => {
  const worker = new Worker(id);
  ready();
  if (dozeMs) worker.source.doze(dozeMs);
  facts.task = taskOf(worker.take());
};

/** Two endless tasks must both start. `submit` publishes them and wakes the workers. */
const twoWorkers = (submit, dozeMs) => ({
  threads: {
    host() {
      const host = new Host(2);
      ready();
      submit(host);
    },
    first: sleeper(1, dozeMs),
    second: sleeper(2),
  },
  check({ first, second }) {
    assert(first.task && second.task, LOST);
    return `${first.task} ${second.task}`;
  },
  endings: ["1 2", "2 1"],
});

function offerEach(host) {
  for (const task of [1, 2]) {
    publish(host.ring, task);
    host.wake("wakeParked", task);
  }
}

export const parkOrOffer = twoWorkers(offerEach);

/** The dozing worker is not woken, and has to come by itself. */
export const dozeOrOffer = twoWorkers(offerEach, 1);

/** This doze has no end, so that only a ring can save it. */
export const dozeOrFlush = twoWorkers((host) => {
  for (const task of [1, 2]) publish(host.ring, task);
  host.wake("wakeAll", 2);
}, Infinity);

/** The first worker has a task of its own, so it does not count as awake for the ring. */
export const oneIsTaken = {
  ...twoWorkers((host) => {
    host.give(host.workers[0], 1);
    publish(host.ring, 2);
    host.wake("wakeParked", 1);
  }),
  endings: ["1 2"],
};

/** A worker that ends each task at once. */
function counter(facts) {
  const worker = new Worker(1);
  ready();
  for (facts.ran = 0;; facts.ran++) worker.take().end();
}

function bothRan({ worker }) {
  assert.equal(worker.ran, 2, LOST);
  return "both ran";
}

/** A worker has ended its own task and may have parked, and the host has yet to read that. */
export const ownTaskUnread = (method) => ({
  threads: {
    host() {
      const host = new Host(1);
      ready();
      host.give(host.workers[0], 1);
      publish(host.ring, 2);
      host.wake(method, 1);
    },
    worker: counter,
  },
  check: bothRan,
  endings: ["both ran"],
});

/** The host finds no one parked and remembers that. Then the worker parks. */
export const parkAgain = {
  threads: {
    host() {
      const host = new Host(1);
      ready();
      offerEach(host);
    },
    worker: counter,
  },
  check: bothRan,
  endings: ["both ran"],
};

/** A worker that may not claim yet parks beside a queued task, and is then let in. */
export const parkOrAdmit = {
  threads: {
    host() {
      const host = new Host(1);
      host.setClaiming(host.workers[0], false);
      ready();
      publish(host.ring, 1);
      host.wake("wakeParked", 1);
      host.setClaiming(host.workers[0], true);
    },
    worker: sleeper(1),
  },
  check({ worker }) {
    assert(worker.task, LOST);
    return "ran";
  },
  endings: ["ran"],
};

/** A worker that sends a record for each of `values`, numbered from `id * 10`. */
const records = (id, values, { ringsEach = true, ...options } = {}) => () => {
  const worker = new Worker(id, options);
  ready();
  values.forEach((value, i) => {
    worker.report(id * 10 + i, value);
    if (ringsEach || i === values.length - 1) worker.wakeHost();
  });
};

/** Two workers ring one host. */
export const twoReporters = {
  threads: {
    host(facts) {
      const host = new Host(2);
      ready();
      facts.read = [];
      host.poll(({ slot }) => facts.read.push(slot));
    },
    first: records(1, [undefined]),
    second: records(2, [undefined]),
  },
  check({ host }) {
    assert.equal(host.read.length, 2, LOST);
    return host.read.join();
  },
  endings: ["10,20", "20,10"],
};

/** The third record needs padding and the room of the first, as the counters change sign. */
export const fullOutbox = {
  threads: {
    host(facts) {
      const host = new Host(1, { origin: 2 ** 31 - 30, outboxCapacity: 32 });
      ready();
      facts.read = [];
      host.poll(({ slot, value }) => facts.read.push(`${slot}=${value}`));
    },
    worker: records(1, [1, 2, [3]], { outboxCapacity: 32, ringsEach: false }),
  },
  check({ host }) {
    assert(host.read.length >= 3, LOST);
    assert.deepEqual(host.read, ["10=1", "11=2", "12=3"], "a record is torn");
    return "in order";
  },
  endings: ["in order"],
};

/**
 * The host sleeps, gets up to submit, and sleeps again on the wait that is left
 * over. That wait may have been woken meanwhile, with its callback yet to run.
 */
export const leftoverWait = {
  threads: {
    host(facts) {
      const host = new Host(1);
      ready();
      facts.read = 0;
      const receive = () => facts.read++;
      host.fallAsleep(either() ? DOZING : PARKED);
      host.wakeSignal.setAwake();
      host.read(receive);
      const isLeftOver = listeners().length > 0;
      facts.reused = host.fallAsleep() && isLeftOver;
      assert(listeners().length <= 1, "waits pile up");
      host.poll(receive);
    },
    worker: records(1, [undefined, undefined]),
  },
  check({ host }) {
    assert.equal(host.read, 2, LOST);
    return host.reused ? "reused" : "not reused";
  },
  endings: ["not reused", "reused"],
};

/** A task's whole life, with a cancel at any point of it. */
export const roundTrip = {
  threads: {
    host(facts) {
      const host = new Host(1);
      ready();
      const slot = publish(host.ring, 1);
      host.wake("wakeParked", 1);
      facts.withdrawn = host.ring.withdraw(slot);
      facts.abandoned = !facts.withdrawn &&
        host.ring.mark(slot, ring.ABANDONED);
      facts.kinds = [];
      host.poll((record) => {
        facts.kinds.push(record.kind);
        host.ring.release(record.slot);
      });
    },
    worker() {
      const worker = new Worker(1);
      ready();
      while (true) worker.finish(worker.take());
    },
  },
  check({ host: { withdrawn, abandoned, kinds } }) {
    assert(withdrawn || kinds.length > 0, LOST);
    const kind = abandoned ? layout.DROPPED : messages.RETURNED;
    assert.deepEqual(kinds, withdrawn ? [] : [kind], "the two sides disagree");
    return withdrawn ? "withdrawn" : abandoned ? "abandoned" : "too late";
  },
  endings: ["abandoned", "too late", "withdrawn"],
};
