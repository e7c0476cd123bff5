// Every class that lives in shared memory. Loading a class teaches the codec to
// rebuild it, so a thread imports this file before it decodes one. Nothing here
// may import a pool, a thread or a future. `SHAREABLE_KINDS` counts this list.

import { AtomicBoolean } from "./atomic/atomic_boolean.ts";
import { AtomicInteger } from "./atomic/atomic_integer.ts";
import { AtomicLong } from "./atomic/atomic_long.ts";
import { LongAdder } from "./atomic/long_adder.ts";
import { ConcurrentHashMap } from "./collection/concurrent_hash_map.ts";
import { CopyOnWriteArrayList } from "./collection/copy_on_write_array_list.ts";
import { CopyOnWriteArraySet } from "./collection/copy_on_write_array_set.ts";
import { SharedBlockingQueue } from "./collection/shared_blocking_queue.ts";
import { CountDownLatch } from "./count_down_latch.ts";
import { CyclicBarrier } from "./cyclic_barrier.ts";
import { Exchanger } from "./exchanger.ts";
import { Condition } from "./lock/condition.ts";
import { ReentrantLock } from "./lock/reentrant_lock.ts";
import { Semaphore } from "./semaphore.ts";

export const SHAREABLES: readonly object[] = [
  AtomicBoolean,
  AtomicInteger,
  AtomicLong,
  ConcurrentHashMap,
  Condition,
  CopyOnWriteArrayList,
  CopyOnWriteArraySet,
  CountDownLatch,
  CyclicBarrier,
  Exchanger,
  LongAdder,
  ReentrantLock,
  Semaphore,
  SharedBlockingQueue,
];
