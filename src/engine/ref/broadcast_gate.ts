// A task must see every earlier broadcast. One that uses kept values joins its thread's
// queue only once it has its turn with them, so until then the pool holds newer jobs here.
// It never holds a job that the broadcast may be waiting for.

import { Heap } from "../../base/heap.ts";
import type { Job } from "../../future/job.ts";
import { pendingCall } from "../../future/pending_call.ts";
import type { Engine } from "../engine.ts";
import type { Gate } from "../placement.ts";
import type { Realm } from "../realm.ts";
import type { BarrierKind } from "./line.ts";
import { byOrder, nextOrder, type Ordered } from "./order.ts";

/** A job of a broadcast, as the gate sees it. */
export interface WaitingBroadcast extends Ordered {
  /** The kind of barrier at which it waits, unless it has been admitted. */
  readonly waitsAt: BarrierKind | undefined;
}

interface HeldJob extends Ordered {
  readonly job: Job;
  readonly realm: Realm | undefined;
  /** Tells this wait from a later one, if the job is taken away and submitted again. */
  readonly arrival: number;
}

export class BroadcastGate implements Gate {
  readonly #engine: Engine;
  readonly #broadcasts = new Map<Job, WaitingBroadcast>();
  /** The jobs that were submitted to the pool itself, and those that have come through another executor. */
  readonly #direct = new Heap<HeldJob>(byOrder);
  readonly #passedOn = new Heap<HeldJob>(byOrder);

  private constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Holds newer jobs for as long as this one is parked. */
  static closeFor(job: Job, broadcast: WaitingBroadcast, engine: Engine): void {
    const gate = engine.dispatcher.gate ??= new BroadcastGate(engine);
    (gate as BroadcastGate).#broadcasts.set(job, broadcast);
  }

  get size(): number {
    return this.#direct.size + this.#passedOn.size;
  }

  takes(job: Job, realm: Realm | undefined): boolean {
    const { placement } = job.options;
    const hasTurn = placement?.needsRealm && job.attempt > 1;
    if (job.isInternal || hasTurn || pendingCall()) return false;
    const order = placement?.needsRealm && !job.isPeriodic
      ? placement.order
      : nextOrder();
    const held = { job, realm, order, arrival: job.arrival };
    const queue = job.route ? this.#passedOn : this.#direct;
    const isBehindOthers = (queue.first()?.item?.order ?? Infinity) < order;
    if (!isBehindOthers && !this.#mustWait(held)) return false;
    queue.add(held);
    placement?.hold(job);
    this.#engine.dispatcher.affinity.park(job);
    this.#engine.changed();
    return true;
  }

  advance(): void {
    const { dispatcher, effects } = this.#engine;
    effects.change(() => {
      while (this.#releaseOne());
    });
    this.#forgetPlaced();
    if (this.size + this.#broadcasts.size === 0) dispatcher.gate = undefined;
  }

  /** Returns false if no job may go. */
  #releaseOne(): boolean {
    const [next] = [this.#direct, this.#passedOn]
      .flatMap((queue) => {
        const node = queue.first();
        return node ? [{ queue, node, held: node.item! }] : [];
      })
      .filter(({ held }) => !this.#isHere(held) || !this.#mustWait(held))
      .sort((a, b) => byOrder(a.held, b.held));
    if (!next) return false;
    const { queue, node, held } = next;
    queue.delete(node);
    if (this.#isHere(held) && held.job.withdraw()) {
      this.#engine.resume(held.job, held.realm);
    }
    return true;
  }

  #isHere({ job, arrival }: HeldJob): boolean {
    return job.arrival === arrival &&
      this.#engine.dispatcher.affinity.isParked(job);
  }

  #mustWait({ job, order }: HeldJob): boolean {
    this.#forgetPlaced();
    return this.#broadcasts.values().some((broadcast) => {
      // Whoever has a reservation may need any task before letting go.
      if (broadcast.order > order || broadcast.waitsAt === "reserved") {
        return false;
      }
      // The job may hold the place that the maker of a value needs.
      return !broadcast.waitsAt || !job.route;
    });
  }

  #forgetPlaced(): void {
    const { affinity } = this.#engine.dispatcher;
    for (const job of this.#broadcasts.keys()) {
      if (!affinity.isParked(job)) this.#broadcasts.delete(job);
    }
  }
}
