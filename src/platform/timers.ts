// The runtime's own timers, whatever fakes or patches the global ones later.
//
// Deno loads its timers on first use. That takes 7 ms, and outside a microtask it
// runs the pending ones, whose code would find the caller's state half updated. So
// a timer that comes before the load is started from a microtask.

import { lazyGlobal } from "./built_in.ts";
import { afterMessageTurn } from "./message_turn.ts";
import { runtime } from "./mod.ts";

/** Calls a timer off. */
export type StopTimer = () => void;

const now = performance.now.bind(performance);
const resolved = Promise.resolve();
const { getOwnPropertyDescriptor } = Object;
const { ceil, max, min } = Math;

/** `setTimeout` fires at once for anything longer. */
const MAX_DELAY = 2 ** 31 - 1;

// An old Deno has no immediates among its globals.
const kind = "setImmediate" in globalThis ? "Immediate" : "Timeout";
const realSetImmediate = lazyGlobal<(callback: () => void) => unknown>(
  `set${kind}`,
);
const realClearImmediate = lazyGlobal<(id: unknown) => void>(`clear${kind}`);
const realSetTimeout = lazyGlobal<typeof setTimeout>("setTimeout");
const realClearTimeout = lazyGlobal<typeof clearTimeout>("clearTimeout");

const loadingGetter = timeoutGetter();
/** Whether the timers are loaded, and none that came earlier has yet to start. */
let isReady = loadingGetter === undefined;
let waitingCount = 0;

/** As the runtime's `setImmediate`, which a browser lacks. */
export function startImmediate(callback: () => void): StopTimer {
  if (runtime.isBrowser) {
    let isOff = false;
    afterMessageTurn(() => isOff || callback());
    return () => isOff = true;
  }
  if (!isReady) return afterLoad(() => immediate(callback));
  return immediate(callback);
}

/** As the runtime's `setTimeout`. A `weak` timer does not keep the program alive. */
export function startRealTimeout(
  callback: () => void,
  ms: number,
  weak: boolean,
): StopTimer {
  const start = (delay: number) =>
    timeout(realSetTimeout(), realClearTimeout(), callback, delay, weak);
  if (isReady) return start(ms);
  const deadline = now() + ms;
  return afterLoad(() => start(max(0, deadline - now())));
}

/**
 * As {@linkcode startRealTimeout}, but with the global `setTimeout` as it is now, so that fake
 * timers are followed.
 */
export function startGlobalTimeout(
  callback: () => void,
  ms: number,
  weak: boolean,
): StopTimer {
  const wouldLoad = !isReady && timeoutGetter() === loadingGetter;
  return wouldLoad
    ? startRealTimeout(callback, ms, weak)
    : timeout(setTimeout, clearTimeout, callback, ms, weak);
}

function timeoutGetter(): unknown {
  return getOwnPropertyDescriptor(globalThis, "setTimeout")?.get;
}

function afterLoad(start: () => StopTimer): StopTimer {
  let isOff = false;
  let stop: StopTimer | undefined;
  waitingCount++;
  resolved.then(() => {
    realSetTimeout();
    isReady = --waitingCount === 0;
    if (!isOff) stop = start();
  });
  return () => {
    isOff = true;
    stop?.();
  };
}

function immediate(callback: () => void): StopTimer {
  const id = realSetImmediate()(callback);
  return () => realClearImmediate()(id);
}

function timeout(
  set: typeof setTimeout,
  clear: typeof clearTimeout,
  callback: () => void,
  ms: number,
  weak: boolean,
): StopTimer {
  const id = set(callback, min(ceil(ms), MAX_DELAY));
  if (weak) (id as unknown as { unref?(): void }).unref?.();
  return () => clear(id);
}
