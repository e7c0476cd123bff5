import { store } from "../../base/atomics.ts";
import { InterruptedError } from "../../base/errors.ts";
import { realm } from "../../base/realm.ts";
import { packThrown } from "../../codec/pack.ts";
import type { Packet } from "../../codec/packet.ts";
import { type Target, targetName } from "../../task/call.ts";
import type { Definition } from "../../task/code.ts";
import {
  CLOSING,
  type MessageKind,
  packMessage,
  RETURNED,
  THREW,
} from "../../task/messages.ts";
import { monotonicNow } from "../../time/clock.ts";
import { ForkRun, type RunListener } from "../inside/fork.ts";
import { compileOnce } from "../inside/fork_function.ts";
import type { Origin, Scheduler } from "../inside/scheduler.ts";
import type { Entry } from "./deque.ts";
import {
  ownerSource,
  SOURCE_COUNT,
  SOURCES,
  type ThiefMessage,
  UNFINISHED,
} from "./layout.ts";
import type { PeerNetwork } from "./peer_network.ts";
import type { Replicas } from "./replicas.ts";

/** What a thief works with. */
export interface ThiefParts {
  readonly threadName: string;
  readonly network: PeerNetwork;
  readonly replicas: Replicas;
  readonly scheduler: Scheduler;
}

/** The stolen forks of one tree or one owner. */
interface Source {
  /** Where the host can read that there are any. */
  readonly word: number;
  /** Under an owner, by stamp. Under a tree, by themselves. */
  readonly forks: Map<unknown, StolenFork>;
  /** Whether they have all been interrupted. */
  isStopped: boolean;
}

/** Takes forks from other threads, runs them, and sends their outcomes back. */
export class Thief {
  readonly #parts: ThiefParts;
  #count = 0;
  /** The forks that have yet to end, each under its tree and under its owner. */
  readonly #sources = new Map<number, Source>();
  readonly #freeWords = Array.from(
    { length: SOURCE_COUNT },
    (_, i) => SOURCES + i,
  );
  #onEmpty: (() => void) | undefined;
  /** Where the search starts, so that every deque gets its turn. */
  #nextVictim: number;

  constructor(parts: ThiefParts) {
    this.#parts = parts;
    this.#nextVictim = parts.network.id;
  }

  /** Steals one fork and starts it. Returns whether there was one. */
  steal(): boolean {
    const { network } = this.#parts;
    const { peers } = network;
    for (let tries = peers.length; tries > 0; tries--) {
      this.#nextVictim = (this.#nextVictim + 1) % peers.length;
      const { id, deque } = peers[this.#nextVictim]!;
      const entry = deque.steal(network.id, this.#accepts);
      if (!entry) continue;
      network.own.wakeSignal.setAwake();
      // This thread may have been woken for another entry, which is still there.
      if (peers.some(({ deque }) => deque.hasEntries)) network.wakeIdleThief();
      this.#start(id, entry);
      return true;
    }
    return false;
  }

  interrupt(owner: number, stamp: number): void {
    this.#sources.get(ownerSource(owner))?.forks.get(stamp)?.run.interrupt();
  }

  /** Interrupts the forks of each tree or owner that `test` picks. */
  interruptAll(test: (source: number) => boolean): void {
    for (const [id, source] of this.#sources) {
      if (source.isStopped || !test(id)) continue;
      source.isStopped = true;
      for (const fork of source.forks.values()) fork.run.interrupt();
    }
  }

  /** Resolves once every stolen fork has ended. */
  whenEmpty(): Promise<void> {
    return new Promise((resolve) => {
      if (this.#count === 0) resolve();
      else this.#onEmpty = resolve;
    });
  }

  readonly #accepts = (entry: Entry): boolean => {
    const { network, replicas } = this.#parts;
    return this.#freeWords.length >= 2 && network.own.maySteal(entry.tree) &&
      replicas.hasAll(entry);
  };

  #start(owner: number, entry: Entry): void {
    const { network, scheduler } = this.#parts;
    const fork = new StolenFork(this.#parts, owner, entry, () => {
      this.#remove(entry.tree, fork);
      this.#remove(ownerSource(owner), entry.stamp);
      store(network.own.words, UNFINISHED, --this.#count);
      if (this.#count === 0) this.#onEmpty?.();
      scheduler.schedule();
    });
    // Before the look below, so that a host that cancels the tree cannot miss a fork that runs.
    this.#add(entry.tree, fork, fork);
    this.#add(ownerSource(owner), entry.stamp, fork);
    store(network.own.words, UNFINISHED, ++this.#count);
    // Its owner cancels it before it reads the answer.
    if (network.pool.isCancelled(entry.tree)) return fork.decline();
    network.own.stealCounter[0]!++;
    fork.run.start();
  }

  #add(id: number, key: unknown, fork: StolenFork): void {
    let source = this.#sources.get(id);
    if (!source) {
      const word = this.#freeWords.pop()!;
      store(this.#parts.network.own.words, word, id);
      source = { word, forks: new Map(), isStopped: false };
      this.#sources.set(id, source);
    }
    source.forks.set(key, fork);
  }

  #remove(id: number, key: unknown): void {
    const { word, forks } = this.#sources.get(id)!;
    forks.delete(key);
    if (forks.size > 0) return;
    this.#sources.delete(id);
    store(this.#parts.network.own.words, word, 0);
    this.#freeWords.push(word);
  }
}

/** Another thread's fork, which this thread runs. */
export class StolenFork implements Origin, RunListener {
  readonly owner: number;
  readonly delivery = "packet";
  readonly wantsResult = true;
  readonly tree: number;
  readonly stamp: number;
  readonly threadName: string;
  readonly traceparent: string | undefined;
  readonly run: ForkRun;

  readonly #network: PeerNetwork;
  readonly #definition: Definition;
  readonly #args: Packet;
  readonly #onEnd: () => void;
  readonly #startedAt = monotonicNow();
  #target: Target | undefined;

  constructor(
    parts: ThiefParts,
    owner: number,
    entry: Entry,
    onEnd: () => void,
  ) {
    this.owner = owner;
    this.tree = entry.tree;
    this.stamp = entry.stamp;
    this.threadName = parts.threadName;
    this.traceparent = parts.network.traceparentOf(entry.tree);
    this.run = new ForkRun(parts.scheduler, this, this);
    this.#network = parts.network;
    [this.#definition, this.#args] = parts.replicas.open(entry);
    this.#onEnd = onEnd;
  }

  target(): Target {
    this.#target = compileOnce(this.#definition);
    return this.#target;
  }

  openArguments(): readonly unknown[] {
    return this.#args.open() as unknown[];
  }

  relay(kind: MessageKind, value: unknown): void {
    this.#send(kind, packMessage(kind, value, false));
  }

  closing(): void {
    this.#send(CLOSING, undefined);
  }

  /** Ends it without running it. */
  decline(): void {
    const error = new InterruptedError("The task was interrupted");
    this.settle(true, packThrown(error));
  }

  settle(failed: boolean, packet: Packet | undefined): void {
    // First, so that a root that has ended has no thread that still looks busy,
    // and no fork that has yet to be recorded.
    if (this.#target && this.#network.pool.isRecorded) {
      // The report is packed in the memory that the outcome has now.
      packet = packet?.keep();
      realm.reportStolen!([
        targetName(this.#target),
        monotonicNow() - this.#startedAt,
        this.run.wasInterrupted ? "cancelled" : failed ? "failed" : "completed",
      ]);
    }
    this.#onEnd();
    this.#send(failed ? THREW : RETURNED, packet);
  }

  #send(
    kind: ThiefMessage["kind"],
    packet: Packet | undefined,
  ): void {
    const [parcel, transfer] = packet?.toParcel() ?? [];
    this.#network.send(
      this.owner,
      { type: "stolen", kind, stamp: this.stamp, parcel },
      transfer,
    );
  }
}
