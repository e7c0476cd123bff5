// Races for the entries of a ring. `endings` lists all the ways in which a
// scenario may end, and each of them must be reached.

import assert from "node:assert/strict";
import { Host, publish, taskOf, Worker } from "./cast.ts";
import { ready } from "./explorer.ts";
import { ring } from "./protocol.ts";

/** A worker that looks for a task `attempts` times, and ends each that it gets. */
const claimer = (id, attempts) => (facts) => {
  facts.ran = [];
  const { source } = new Worker(id);
  ready();
  for (let i = 0; i < attempts; i++) {
    const reader = source.claim();
    if (!reader) continue;
    facts.ran.push(taskOf(reader));
    reader.end();
  }
};

function assertEachOnce(published, ...takers) {
  const taken = takers.flat().sort();
  assert.equal(new Set(taken).size, taken.length, "a task is taken twice");
  assert.deepEqual(taken, published, "a task is lost");
}

/** Two workers claim, while the host publishes two tasks and recalls them. */
export const claimOrRecall = {
  threads: {
    host(facts) {
      const host = new Host(2);
      ready();
      const slots = [publish(host.ring, 1), publish(host.ring, 2)];
      facts.recalled = host.ring.unclaimed().reverse()
        .filter((slot) => host.ring.withdraw(slot))
        .map((slot) => slots.indexOf(slot) + 1);
    },
    first: claimer(1, 1),
    second: claimer(2, 1),
  },
  check({ host, first, second }) {
    assertEachOnce([1, 2], host.recalled, first.ran, second.ran);
    assert.notEqual(host.recalled.join(), "1", "a task overtakes an older one");
    return `${first.ran[0] ?? "-"} ${second.ran[0] ?? "-"}`;
  },
  endings: ["- -", "- 1", "1 -", "1 2", "2 1"],
};

/** Task 3 gets the slot and the arena of task 1, which a worker may be copying. */
export const reuse = (origin) => ({
  tearing: true,
  threads: {
    host(facts) {
      const host = new Host(1, { origin });
      ready();
      facts.published = [];
      facts.withdrawn = [];
      for (const task of [1, 2, 3]) {
        const slot = publish(host.ring, task);
        if (slot < 0) continue;
        facts.published.push(task);
        if (host.ring.withdraw(slot)) facts.withdrawn.push(task);
      }
    },
    worker: claimer(1, 2),
  },
  check({ host, worker }) {
    assertEachOnce(host.published, host.withdrawn, worker.ran);
    return worker.ran.join() || "none";
  },
  endings: ["1", "1,2", "1,3", "2", "2,3", "3", "none"],
});

/** The arena holds one of these tasks, so the second fits only once the first is claimed. */
export const fullArena = {
  tearing: true,
  threads: {
    host(facts) {
      const host = new Host(1);
      ready();
      const slots = [1, 2].map((task) =>
        publish(host.ring, task, task === 1 ? 24 : 16)
      );
      facts.published = [1, 2].filter((_, i) => slots[i] >= 0);
      facts.withdrawn = facts.published
        .filter((task) => host.ring.withdraw(slots[task - 1]));
    },
    worker: claimer(1, 2),
  },
  check({ host, worker }) {
    assertEachOnce(host.published, host.withdrawn, worker.ran);
    return host.published.join();
  },
  endings: ["1", "1,2"],
};

/** The host cancels as `Job.cancel` does, and then uses force. */
export const cancelOrEnd = {
  threads: {
    host(facts) {
      const writer = new Host(1).ring;
      ready();
      const slot = publish(writer, 1);
      facts.withdrawn = writer.withdraw(slot);
      if (facts.withdrawn) return;
      facts.marks = 0;
      for (const mark of [ring.ABANDONED, ring.INTERRUPTED, ring.KILLED]) {
        if (writer.mark(slot, mark)) facts.marks |= mark;
      }
      facts.completing = writer.isCompleting(slot);
      facts.claimant = writer.claimant(slot);
    },
    worker(facts) {
      const { source } = new Worker(1);
      ready();
      const reader = source.claim();
      if (reader) facts.marks = reader.end();
    },
  },
  check({ host, worker }) {
    assert.equal(worker.marks, host.marks, "the two sides disagree");
    if (host.withdrawn) return "withdrawn";
    assert.equal(host.completing, host.marks === 0, "COMPLETING is wrong");
    assert.equal(host.claimant, 1);
    if (host.marks & ring.KILLED) return "condemned";
    if (host.marks & ring.INTERRUPTED) return "interrupted";
    return host.marks ? "abandoned" : "too late";
  },
  endings: ["abandoned", "condemned", "interrupted", "too late", "withdrawn"],
};

/** The host retires a worker that it finds idle, and publishes again what it had recalled. */
export const retireOrClaim = {
  threads: {
    host(facts) {
      const host = new Host(1);
      const [worker] = host.workers;
      // So that the task's slot is not the one that LAST_SLOT starts with.
      host.ring.withdraw(publish(host.ring, 9));
      ready();
      const recalled = host.ring.withdraw(publish(host.ring, 1));
      facts.retired = !host.isBusy(worker);
      if (facts.retired) host.setClaiming(worker, false);
      if (recalled) publish(host.ring, 1);
    },
    worker(facts) {
      const worker = new Worker(1);
      ready();
      facts.running = taskOf(worker.take());
    },
  },
  check({ host, worker }) {
    assert.equal(host.retired, !worker.running, "a retired worker has a task");
    return host.retired ? "retired" : "busy";
  },
  endings: ["busy", "retired"],
};

/** A worker gets a task of its own, and then the shared ring gets a later one. */
export const ownTaskFirst = {
  threads: {
    host() {
      const host = new Host(1);
      ready();
      host.give(host.workers[0], 1);
      publish(host.ring, 2);
    },
    worker(facts) {
      const worker = new Worker(1);
      ready();
      facts.first = taskOf(worker.take());
    },
  },
  check({ worker }) {
    assert(worker.first, "a wake-up is lost");
    assert.equal(worker.first, 1, "a task overtakes an older one");
    return "in order";
  },
  endings: ["in order"],
};

/** A worker ends its setup beside a queued task, gets an older one of its own, and is let in. */
export const ownTaskBeforeAdmission = {
  ...ownTaskFirst,
  threads: {
    ...ownTaskFirst.threads,
    host() {
      const host = new Host(1);
      const [worker] = host.workers;
      host.setClaiming(worker, false);
      publish(host.ring, 2);
      ready();
      host.give(worker, 1);
      host.setClaiming(worker, true);
    },
  },
};
