import { add, load, store } from "../../base/atomics.ts";
import { receiveNow } from "../../platform/mod.ts";
import { PARKED } from "../../thread/worker/protocol/wake_signal.ts";
import { Victim } from "./deque.ts";
import * as layout from "./layout.ts";

/** Another thread of the pool. */
export interface Peer {
  readonly id: number;
  readonly signals: layout.ThreadSignals;
  readonly deque: Victim;
  readonly port: MessagePort;
}

/** A message, or the news that a thread has joined or left, with the thread that it is from. */
export type Received = readonly [
  from: Peer,
  message: layout.PeerMessage | layout.HostMessage,
];

/** The other threads, as one thread sees them: their messages, and their sleep. */
export class PeerNetwork {
  readonly id: number;
  readonly own: layout.ThreadSignals;
  readonly pool: layout.PoolSignals;
  readonly peers: Peer[] = [];

  readonly #hostPort: MessagePort;
  /**
   * The host's messages that have been read from its port, and that `receive` has yet to return.
   */
  #hostMessages: Received[] = [];
  /**
   * The value of PARK_COUNT when a search last found no idle thread to wake for `#lastTree`. Until
   * the count changes, another search would find none either.
   */
  #countWhenNoneParked = NaN;
  #lastTree = 0;

  constructor(boot: layout.StealingBoot) {
    this.id = boot.memory.id;
    this.own = new layout.ThreadSignals(boot.memory.signals);
    this.pool = new layout.PoolSignals(boot.poolSignals);
    this.#hostPort = boot.port;
  }

  /** Does nothing if that thread has left. */
  send(to: number, message: layout.PeerMessage, transfer?: Transferable[]) {
    if (!this.#find(to)) this.#readHost();
    const peer = this.#find(to);
    peer?.port.postMessage(message, transfer!);
    peer?.signals.alert();
  }

  broadcast(message: layout.PeerMessage): void {
    this.#readHost();
    for (const { id } of this.peers) this.send(id, message);
  }

  /**
   * Everything that has arrived. A thread's last messages come before the news that it has left.
   */
  receive(): Received[] {
    store(this.own.words, layout.ALERT, 0);
    this.#readHost();
    const received: Received[] = [];
    for (const peer of this.peers) {
      for (const message of drain<layout.PeerMessage>(peer.port)) {
        received.push([peer, message]);
      }
    }
    for (const item of this.#hostMessages.splice(0)) {
      received.push(item);
      const [peer, { type }] = item;
      if (type !== "left") continue;
      this.peers.splice(this.peers.indexOf(peer), 1);
      peer.port.close();
    }
    return received;
  }

  /**
   * Wakes a thread that could steal a fork of `tree`. The caller must have published the fork
   * first.
   */
  wakeThief(tree: number): void {
    const count = load(this.pool.words, layout.PARK_COUNT);
    if (count === this.#countWhenNoneParked && tree === this.#lastTree) return;
    for (const { signals } of this.peers) {
      if (signals.wakeSignal.state !== PARKED || !signals.maySteal(tree)) {
        continue;
      }
      // A parked thread that has a task may be running that task, after a timer, and then does not
      // hear its wake signal. So the search ends only at a thread that has no task.
      const isIdle = !signals.hasStolenWork && signals.tree === layout.NO_ROOT;
      signals.wakeSignal.wake();
      if (isIdle) return;
    }
    this.#countWhenNoneParked = count;
    this.#lastTree = tree;
  }

  /** Wakes a thread that could steal anything. */
  wakeIdleThief(): void {
    this.wakeThief(NaN);
  }

  /**
   * Makes the other threads look at this thread's wake signal again. The caller must then look at
   * their deques.
   */
  announceIdle(): void {
    add(this.pool.words, layout.PARK_COUNT, 1);
  }

  /** The `traceparent` header of a tree's root, whichever thread runs the root. */
  traceparentOf(tree: number): string | undefined {
    let header = this.own.traceparentOf(tree);
    for (const { signals } of this.peers) {
      header ??= signals.traceparentOf(tree);
    }
    return header;
  }

  #find(id: number): Peer | undefined {
    return this.peers.find((peer) => peer.id === id);
  }

  #readHost(): void {
    for (const message of drain<layout.HostMessage>(this.#hostPort)) {
      if (message.type === "left") {
        this.#hostMessages.push([this.#find(message.id)!, message]);
        continue;
      }
      const { memory, port } = message;
      const signals = new layout.ThreadSignals(memory.signals);
      const deque = new Victim(new Int32Array(memory.deque));
      const peer = { id: memory.id, signals, deque, port };
      this.peers.push(peer);
      this.#hostMessages.push([peer, message]);
      this.#countWhenNoneParked = NaN;
    }
  }
}

function* drain<T>(port: MessagePort): Generator<T> {
  for (
    let next = receiveNow<T>(port);
    next !== undefined;
    next = receiveNow<T>(port)
  ) {
    yield next;
  }
}
