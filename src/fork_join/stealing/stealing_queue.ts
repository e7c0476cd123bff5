import { store } from "../../base/atomics.ts";
import { ThreadDeathError } from "../../base/errors.ts";
import type { TaskWrapper } from "../../base/realm.ts";
import { pack } from "../../codec/pack.ts";
import { Packet } from "../../codec/packet.ts";
import type { JobOwner } from "../../future/job_owner.ts";
import { argsOf } from "../../task/call.ts";
import type { Context } from "../../task/context.ts";
import { CLOSING, RETURNED, THREW } from "../../task/messages.ts";
import { PARKED } from "../../thread/worker/protocol/wake_signal.ts";
import { soon } from "../../time/event_loop.ts";
import { Root, type RootHost } from "../inside/root.ts";
import {
  type ForkQueue,
  LocalQueue,
  type QueuedFork,
  Scheduler,
} from "../inside/scheduler.ts";
import { Deque } from "./deque.ts";
import * as layout from "./layout.ts";
import { PeerNetwork, type Received } from "./peer_network.ts";
import { Replicas, type SentReplica } from "./replicas.ts";
import { Thief } from "./thief.ts";

const ARGS = { action: "fork task", name: "args", isList: true };

/** The stamp of a fork that is not in the deque, because that was full. */
const OVERFLOWED = 0;

/** One worker's part in a pool: its deque, what was stolen from it, and its own stealing. */
export class StealingQueue implements ForkQueue, RootHost {
  readonly #network: PeerNetwork;
  readonly #replicas: Replicas;
  readonly #scheduler: Scheduler;
  readonly #thief: Thief;
  readonly #deque: Deque<QueuedFork>;
  /** The forks that found the deque full. They are all newer than the forks in the deque. */
  readonly #overflow = new LocalQueue();
  /**
   * The forks that have streams among their arguments. A stream has one receiver, so these cannot
   * be offered to thieves.
   */
  readonly #unstealable = new LocalQueue();
  /** By stamp. Each fork's `place` is the id of its thief. */
  readonly #stolen = new Map<number, QueuedFork>();
  /** How each thread died, by its id. */
  readonly #deaths = new Map<number, string>();
  #reading = false;

  constructor(boot: layout.StealingBoot, threadName: string, owner: JobOwner) {
    const network = new PeerNetwork(boot);
    this.#network = network;
    const replicas = new Replicas(network);
    this.#replicas = replicas;
    const scheduler = new Scheduler(this, owner, false);
    this.#scheduler = scheduler;
    this.#thief = new Thief({ threadName, network, replicas, scheduler });
    this.#deque = new Deque(
      new Int32Array(boot.memory.deque),
      (fork, thief) => {
        fork.place = thief;
        this.#stolen.set(fork.stamp, fork);
        // A thread that was killed may steal once more before it notices.
        if (this.#deaths.has(thief)) soon(() => this.#failForksOf(thief));
      },
    );
    scheduler.schedule();
  }

  /** Runs a task that was submitted to this thread. */
  readonly wrapper: TaskWrapper = (context, body) => {
    store(this.#network.own.words, layout.TREE, layout.PLAIN_ROOT);
    return new Root(context as Context, this).call(body);
  };

  beginTree(
    traceparent: string | undefined,
  ): { scheduler: Scheduler; tree: number } {
    const tree = this.#network.pool.newId();
    if (traceparent) this.#network.own.trace(tree, traceparent);
    store(this.#network.own.words, layout.TREE, tree);
    // Reads which other threads have joined, so that the first fork can wake one of them.
    this.poll();
    return { scheduler: this.#scheduler, tree };
  }

  closed(): void {
    const network = this.#network;
    store(network.own.words, layout.TREE, layout.NO_ROOT);
    network.announceIdle();
    for (const { deque } of network.peers) {
      if (deque.hasEntries) return this.#scheduler.schedule();
    }
  }

  /** Stops stealing, and resolves once the forks that this thread has stolen have ended. */
  leave(): Promise<void> {
    this.#network.own.close();
    return this.#thief.whenEmpty();
  }

  push(fork: QueuedFork): void {
    if (hasStreams(fork)) return this.#unstealable.push(fork);
    if (this.#overflow.isEmpty && this.#publish(fork)) return;
    this.#overflow.push(fork);
    this.#overflow.shiftInto(this.#publish);
  }

  pop(): QueuedFork | undefined {
    const own = this.#unstealable.isEmpty ? undefined : this.#unstealable.pop();
    if (own) return own;
    if (this.#overflow.isEmpty) return this.#deque.pop();
    const fork = this.#overflow.pop();
    this.#overflow.shiftInto(this.#publish);
    return fork ?? this.#deque.pop();
  }

  withdraw(fork: QueuedFork): boolean {
    if (hasStreams(fork)) return this.#unstealable.withdraw(fork);
    if (fork.stamp === OVERFLOWED) return this.#overflow.withdraw(fork);
    return this.#stolen.get(fork.stamp) !== fork && this.#deque.withdraw(fork);
  }

  interrupt({ place, stamp }: QueuedFork): void {
    this.#network.send(place, { type: "interrupt", stamp });
  }

  ended(fork: QueuedFork): void {
    if (fork.replicas) this.#replicas.release(fork.replicas as SentReplica[]);
    fork.replicas = undefined;
  }

  poll(): void {
    const network = this.#network;
    if (this.#reading || !network.own.isAlerted) return;
    this.#reading = true;
    try {
      const received = network.receive();
      // Cancels are applied before the messages are read, because a thief may have heard of a
      // cancel first, and have answered with an error that no user is to see.
      this.#scheduler.root?.poll();
      this.#thief.interruptAll((id) => id > 0 && network.pool.isCancelled(id));
      this.#deque.noteThefts();
      for (const item of received) this.#read(item);
    } finally {
      this.#reading = false;
    }
  }

  turned(idle: boolean): void {
    this.#replicas.dropUnused();
    if (!idle) return;
    const { own } = this.#network;
    if (!own.wakeSignal.sleep(PARKED, this.#findWork, this.#wake)) this.#wake();
  }

  /**
   * Called with the wake signal at PARKED, so a fork that is published too late for this search
   * wakes the thread.
   */
  readonly #findWork = (): boolean => {
    this.#network.announceIdle();
    return this.#network.own.isAlerted || this.#thief.steal();
  };

  readonly #wake = (): void => {
    this.#network.own.wakeSignal.setAwake();
    this.#scheduler.schedule();
  };

  readonly #publish = (fork: QueuedFork): boolean => {
    if (this.#deque.isFull) return false;
    const { replicas, args, sent } = this.#replicas.prepare(
      fork.code!,
      fork.args as Packet | undefined ?? pack(argsOf(fork.future.task), ARGS),
    );
    // Releases the replicas of an earlier try that found no room in the deque.
    this.ended(fork);
    fork.replicas = sent;
    const { tree } = fork.origin;
    if (!this.#deque.push(fork, tree, replicas, args)) return false;
    this.#network.wakeThief(tree);
    return true;
  };

  #read([{ id: from }, message]: Received): void {
    switch (message.type) {
      case "joined":
        return this.#replicas.sendAllTo(from);
      case "left":
        this.#replicas.forgetAllOf(from);
        if (message.death === undefined) return;
        this.#deaths.set(from, message.death);
        this.#thief.interruptAll((id) => id === layout.ownerSource(from));
        return this.#failForksOf(from);
      case "replica":
        return this.#replicas.receive(from, message.id, message.replica);
      case "forget":
        return message.ids.forEach((id) => this.#replicas.forget(id));
      case "interrupt":
        return this.#thief.interrupt(from, message.stamp);
      case "stolen":
        return this.#hearFromThief(message);
    }
  }

  #hearFromThief({ kind, stamp, parcel }: layout.ThiefMessage): void {
    const fork = this.#stolen.get(stamp);
    if (!fork) return;
    if (kind === CLOSING) return fork.closing();
    const open = () => parcel && Packet.fromParcel(parcel).open();
    if (kind !== RETURNED && kind !== THREW) {
      return fork.owner.guard(() => fork.origin.relay(kind, open()));
    }
    this.#stolen.delete(stamp);
    let outcome: unknown;
    try {
      outcome = open();
    } catch (error) {
      return fork.settle(true, error);
    }
    fork.settle(kind === THREW, outcome);
  }

  #failForksOf(thief: number): void {
    for (const [stamp, fork] of this.#stolen) {
      if (fork.place !== thief) continue;
      this.#stolen.delete(stamp);
      fork.lose(new ThreadDeathError(this.#deaths.get(thief)));
    }
  }
}

function hasStreams({ args }: QueuedFork): boolean {
  return !!args?.handover?.sources.length;
}
