// Which workers of the process are alive, and who started each. See "When a
// thread ends" in ../sync/PROTOCOL.md.

import { HAS_SHARED_MEMORY, SharedBuffer } from "../platform/shared_memory.ts";
import * as atomics from "./atomics.ts";
import { oncePerRealm } from "./copies.ts";
import { realm, THREAD_ID_BITS } from "./realm.ts";

const { add, compareExchange, load, notify, store, waitAsync } = atomics;

/** How many ids have been drawn. */
const DRAWN = 0;
/** How many workers have ended. */
const ENDS = 1;
/** 1 once a worker has started a worker. */
const HAS_NESTING = 2;
/** Far more than a process has memory for. */
const MAX_WORKERS = 2 ** 15;
const MAX_THREAD_ID = 2 ** THREAD_ID_BITS - 1;
/** A live worker's id, or its negative for an orphan, or 0. */
const entryOf = (id: number) => 3 + id % MAX_WORKERS * 2;
const starterOf = (id: number) => entryOf(id) + 1;

const listeners = oncePerRealm("thread listeners", new Set<() => void>());

/** The table, which every realm of the process shares. On a page without shared memory, each realm has its own. */
export function threadIds(): Int32Array<SharedArrayBuffer> {
  const Memory = HAS_SHARED_MEMORY ? SharedBuffer : ArrayBuffer;
  return realm.threadIds ??= new Int32Array(
    new Memory((3 + MAX_WORKERS * 2) * 4) as SharedArrayBuffer,
  );
}

/** For a realm with a table of its own: enters the ids that its host's table has given. */
export function noteAlive(ids: number[]): void {
  for (const id of ids) store(threadIds(), entryOf(id), id);
}

/** The id for a worker that this realm is making. */
export function newThreadId(): number {
  const table = threadIds();
  for (let tries = 0; tries < MAX_WORKERS; tries++) {
    const id = (add(table, DRAWN, 1) >>> 0) % MAX_THREAD_ID + 1;
    const old = load(table, entryOf(id));
    if (old > 0 || compareExchange(table, entryOf(id), old, id) !== old) {
      continue;
    }
    if (realm.threadId !== 0) store(table, HAS_NESTING, 1);
    store(table, starterOf(id), realm.threadId);
    // If this thread counts as ended, `markEnded` may have looked for its workers already, and
    // missed the new one.
    if (hasEnded(realm.threadId)) orphanWorkersOf(realm.threadId);
    return id;
  }
  throw new RangeError(
    `Cannot start thread: a process can have at most ${MAX_WORKERS} workers`,
  );
}

/**
 * Records that a worker has ended, along with the workers below it at any depth, and tells every
 * thread.
 */
export function markEnded(id: number): void {
  const table = threadIds();
  if (load(table, entryOf(id)) === id) {
    store(table, starterOf(id), 0);
    store(table, entryOf(id), 0);
  }
  if (load(table, HAS_NESTING)) orphanWorkersOf(id);
  add(table, ENDS, 1);
  notify(table, ENDS);
  for (const listener of listeners) listener();
}

/** Whether the thread with this id, or a thread above it, has ended. */
export function hasEnded(id: number): boolean {
  return id !== 0 && load(threadIds(), entryOf(id)) !== id;
}

/**
 * Whether a worker counts as ended only because a thread above it ended. No one has seen such a
 * worker stop, so it may still be running.
 */
export function isOrphan(id: number): boolean {
  return load(threadIds(), entryOf(id)) === -id;
}

/**
 * From now on, calls `listener` after any worker of the process has ended. On the thread that
 * started the worker, the call comes at once, before anyone sees a task fail. Listening does not
 * keep the program alive.
 */
export function onThreadEnd(listener: () => void): void {
  if (listeners.size === 0 && HAS_SHARED_MEMORY) watchEnds();
  listeners.add(listener);
}

async function watchEnds(): Promise<never> {
  const table = threadIds();
  for (let ends = load(table, ENDS);;) {
    await waitAsync(table, ENDS, ends).value;
    ends = load(table, ENDS);
    for (const listener of listeners) listener();
  }
}

function orphanWorkersOf(starter: number): void {
  const table = threadIds();
  const last = Math.min(load(table, DRAWN) >>> 0, MAX_WORKERS);
  for (let i = 1; i <= last; i++) {
    if (load(table, starterOf(i)) !== starter) continue;
    const id = load(table, entryOf(i));
    store(table, starterOf(i), 0);
    if (id <= 0) continue;
    compareExchange(table, entryOf(i), id, -id);
    orphanWorkersOf(id);
  }
}
