import { monotonicNow } from "./clock.ts";

/** Absent in older runtimes. */
const { pause } = Atomics as { pause?(): void };

/** Reading the clock costs as much as several calls of `isOver`. */
const LOOKS_PER_READING = 8;

/**
 * Keeps this thread busy until `isOver` returns true or `ms` have passed, and returns false if the
 * time ran out. The pauses leave the core to its other hardware thread, which often runs the very
 * thread that the caller is waiting for.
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
