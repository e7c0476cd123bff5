import assert from "node:assert/strict";
import * as claiming from "./claiming.ts";
import { explore } from "./explorer.ts";
import * as stealing from "./stealing.ts";
import * as waking from "./waking.ts";

const PROMISES = {
  "a task is claimed once or recalled, and in order": claiming.claimOrRecall,
  "an entry is not overwritten while it is queued": claiming.fullArena,
  "host and worker agree on whether a cancel came first": claiming.cancelOrEnd,
  "a worker that is retired has claimed nothing": claiming.retireOrClaim,
  "a worker's own task goes before a later one": claiming.ownTaskFirst,
  "a worker's first task goes before one that was queued during its setup":
    claiming.ownTaskBeforeAdmission,
  "no task waits while a worker is parked": waking.parkOrOffer,
  "a dozing worker needs no ring": waking.dozeOrOffer,
  "a flush reaches dozing and parked workers": waking.dozeOrFlush,
  "a worker with a task of its own is not counted on": waking.oneIsTaken,
  "a worker is seen to have parked since the last offer": waking.parkAgain,
  "a parked worker that is let in finds the queued task": waking.parkOrAdmit,
  "the host hears both of two workers": waking.twoReporters,
  "a full outbox loses no record, and blocks no one for good":
    waking.fullOutbox,
  "a wait that is left over serves the next sleep": waking.leftoverWait,
  "a task that is not withdrawn is reported once": waking.roundTrip,
  "each fork of a full deque is taken once, oldest first": stealing.fullDeque,
  "two thieves and the owner agree on who has a fork": stealing.twoThieves,
};
for (const wake of ["wakeParked", "wakeAll"]) {
  PROMISES[`${wake} wakes a worker whose own task has ended unread`] = waking
    .ownTaskUnread(wake);
}
// Where a state word changes sign, its sequence number wraps, and the tail does each.
for (const sequence of [2 ** 29, 2 ** 30, 2 ** 31, 0]) {
  PROMISES[`a reused slot gives no stale entry, around sequence ${sequence}`] =
    claiming.reuse(sequence - 2);
}

for (const [promise, scenario] of Object.entries(PROMISES)) {
  Deno.test(`in every interleaving, ${promise}`, () => {
    assert.deepEqual(explore(scenario).endings, scenario.endings);
  });
}
