// A turn of the event loop in a browser. There `setTimeout(0)` takes 4 ms, and in
// Firefox waking one's own `Atomics.waitAsync` lets no timer run.

const waiting: (() => void)[] = [];
let sender: MessagePort | undefined;

/** Calls `callback` once timers and I/O have had a turn. */
export function afterMessageTurn(callback: () => void): void {
  if (!sender) {
    const { port1, port2 } = new MessageChannel();
    port2.onmessage = () => waiting.shift()!();
    sender = port1;
  }
  waiting.push(callback);
  sender.postMessage(undefined);
}
