import { monotonicNow } from "./clock.ts";

/** Absent in older runtimes. */
const { pause } = Atomics as { pause?(): void };

/** Reading the clock costs as much as several looks. */
const LOOKS_PER_READING = 8;

/**
 * Keeps this thread busy until `isOver` holds or `ms` have passed, and returns
 * whether it held. The pauses leave the core to its other hardware thread, which
 * is often the one that is waited for.
 */
export function spinUntil(isOver: () => boolean, ms: number): boolean {
  let deadline: number | undefined;
  while (true) {
    for (let i = 0; i < LOOKS_PER_READING; i++) {
      if (isOver()) return true;
      pause?.();
    }
    const now = monotonicNow();
    deadline ??= now + ms;
    if (now >= deadline) return false;
  }
}
