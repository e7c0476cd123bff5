import assert from "node:assert/strict";
import {
  growsForKey,
  growsForTask,
  minimumSize,
  needsThread,
} from "../../../src/engine/sizing.ts";

const sizing = (changes) => ({
  corePoolSize: 2,
  maximumPoolSize: 4,
  keepAliveTime: 1000,
  allowCoreThreadTimeOut: false,
  growFirst: false,
  ...changes,
});

Deno.test("below its core size a pool grows even if a thread is idle", () => {
  assert(growsForTask(sizing(), 1, -1, 10));
  assert(!growsForTask(sizing(), 2, -1, 10));
});

Deno.test("above its core size a pool grows only when its queue is full, and never past its maximum", () => {
  assert(!growsForTask(sizing(), 2, 9, 10));
  assert(growsForTask(sizing(), 3, 10, 10));
  assert(!growsForTask(sizing(), 4, 10, 10));
});

Deno.test("with growFirst a pool grows as soon as no thread is idle", () => {
  assert(!growsForTask(sizing({ growFirst: true }), 2, -1, 10));
  assert(growsForTask(sizing({ growFirst: true }), 2, 0, 10));
});

Deno.test("a new key gets a thread up to the number of CPUs, and up to the maximum", () => {
  assert.deepEqual([1, 2].map((size) => growsForKey(sizing(), size, 2)), [
    true,
    false,
  ]);
  assert.deepEqual([3, 4].map((size) => growsForKey(sizing(), size, 16)), [
    true,
    false,
  ]);
});

Deno.test("idleness leaves the core, unless core threads may time out", () => {
  assert.equal(minimumSize(sizing()), 2);
  assert.equal(minimumSize(sizing({ allowCoreThreadTimeOut: true })), 0);
});

Deno.test("a lost thread is replaced for queued tasks, or to keep the core of a running pool", () => {
  const needs = (levels) =>
    needsThread(sizing(), {
      size: 1,
      hasQueuedTasks: false,
      lostCount: 1,
      isShutdown: false,
      ...levels,
    });
  assert(needs({}));
  assert(!needs({ lostCount: 0 }));
  assert(!needs({ size: 2 }));
  assert(!needs({ isShutdown: true }));
  assert(needs({ size: 3, hasQueuedTasks: true, isShutdown: true }));
  assert(!needs({ size: 3, hasQueuedTasks: true, lostCount: 0 }));
});
