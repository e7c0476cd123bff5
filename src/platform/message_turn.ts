// A turn of the event loop in a browser. There `setTimeout(0)` takes 4 ms, and in
// Firefox waking one's own `Atomics.waitAsync` lets no timer run.

const waiting: (() => void)[] = [];
let channel: InstanceType<typeof MessageChannel> | undefined;

function callNext(): void {
  const callback = waiting.shift()!;
  if (waiting.length === 0) channel!.port2.onmessage = null;
  callback();
}

/** Calls `callback` once timers and I/O have had a turn. */
export function afterMessageTurn(callback: () => void): void {
  channel ??= new MessageChannel();
  if (waiting.push(callback) === 1) channel.port2.onmessage = callNext;
  channel.port1.postMessage(undefined);
}
