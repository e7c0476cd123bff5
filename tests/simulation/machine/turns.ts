// A full collection takes longer than a whole run, so runs share theirs. Several are
// under way, but only one at a time has its turn, which it keeps until it ends or
// wants garbage collected. So no run can tell that there are others.

import { turn } from "../../support/helpers.ts";

/** Each resumes a run. */
const ready = [];
const awaitingCollection = [];
let isTaken = false;

/** Calls `body` once no other run is going on. */
export async function inTurn(body) {
  if (isTaken) await new Promise((resume) => ready.push(resume));
  isTaken = true;
  try {
    return await body();
  } finally {
    passOn();
  }
}

/** For the run that has the turn: resolves when all its garbage has been collected. */
export function collectGarbage() {
  const collected = new Promise((resume) => awaitingCollection.push(resume));
  passOn();
  return collected;
}

async function passOn() {
  // A `WeakRef` holds its target until the end of the event in which it was used.
  await turn();
  if (ready.length === 0 && awaitingCollection.length > 0) {
    gc();
    ready.push(...awaitingCollection.splice(0));
  }
  isTaken = ready.length > 0;
  ready.shift()?.();
}
