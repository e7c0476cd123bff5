// A deque's owner and its thieves.

import assert from "node:assert/strict";
import { ready } from "./explorer.ts";
import { atomics, sharedWords } from "./machine.ts";
import { Deque, pack, Victim } from "./protocol.ts";

const TOP = 0;
const memory = () => sharedWords("deque", 256);

/** Fills the deque, offers `extra` more forks, and then takes what is left. */
function owner(slots, extra) {
  return (facts) => {
    Object.assign(facts, { pushed: [], popped: [], stolen: [] });
    const onStolen = ({ id }, thief) => facts.stolen.push([id, thief]);
    const deque = new Deque(memory(), onStolen, slots);
    const push = () => {
      const id = facts.pushed.length + 1;
      const args = pack(id, { action: "fork", name: "id" }).toOwned();
      return deque.push({ id }, 1, [id], args) && facts.pushed.push(id);
    };
    while (push());
    ready();
    for (let i = 0; i < extra; i++) push();
    for (let fork; (fork = deque.pop());) facts.popped.push(fork.id);
    const bottom = facts.pushed.length - facts.popped.length;
    assert(atomics.load(memory(), TOP) <= bottom, "the top passes the bottom");
    facts.isDone = true;
  };
}

function thief(id, slots, tries) {
  return (facts) => {
    facts.taken = [];
    const victim = new Victim(memory(), slots);
    ready();
    for (let i = 0; i < tries; i++) {
      const entry = victim.steal(id, () => true);
      if (!entry) continue;
      assert.deepEqual(entry.replicas, [entry.args.open()], "a fork is torn");
      facts.taken.push([entry.replicas[0], id]);
    }
  };
}

function check({ owner, ...thieves }) {
  assert(owner.isDone, "the owner is blocked");
  const taken = Object.values(thieves).flatMap(({ taken }) => taken).sort();
  assert.deepEqual(owner.stolen, taken, "the owner misses a theft");
  assert.deepEqual(
    [...taken.map(([id]) => id), ...owner.popped.toReversed()],
    owner.pushed,
    "a fork is lost, taken twice or out of turn",
  );
  return `${taken.length} of ${owner.pushed.length} stolen`;
}

export const fullDeque = {
  threads: { owner: owner(4, 1), thief: thief(2, 4, 5) },
  check,
  endings: ["0 of 3", "1 of 3", "1 of 4", "2 of 3", "2 of 4", "3 of 3"]
    .concat("3 of 4", "4 of 4").map((ending) => `${ending} stolen`),
};

export const twoThieves = {
  threads: {
    owner: owner(2, 1),
    first: thief(2, 2, 1),
    second: thief(3, 2, 1),
  },
  check,
  endings: ["0 of 1", "1 of 1", "1 of 2", "2 of 2"]
    .map((ending) => `${ending} stolen`),
};
