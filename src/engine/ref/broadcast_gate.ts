// A task must see the effect of every earlier broadcast. But a broadcast that uses kept values
// joins its thread's queue only once it has its turn with those values, and a newer job could
// overtake it meanwhile. So the pool holds newer jobs at this gate until then. The gate never holds
// a job that the broadcast may be waiting for, because that would be a deadlock.

import { Heap } from "../../base/heap.ts";
import type { Job } from "../../future/job.ts";
import { pendingCall } from "../../future/pending_call.ts";
import type { Engine } from "../engine.ts";
import type { Gate } from "../placement.ts";
import type { Home } from "../home.ts";
import type { BarrierKind } from "./line.ts";
import { byOrder, nextOrder, type Ordered } from "./order.ts";

/** A job of a broadcast, as the gate sees it. */
export interface WaitingBroadcast extends Ordered {
  /** The kind of barrier at which the job waits, or `undefined` once it has been admitted. */
  readonly waitsAt: BarrierKind | undefined;
}

interface Closure extends Ordered {
  readonly job: Job;
  readonly broadcast: WaitingBroadcast;
}

interface HeldJob extends Ordered {
  readonly job: Job;
  readonly home: Home | undefined;
  /** Tells this wait from a later one, if the job is withdrawn and submitted again. */
  readonly arrival: number;
}

export class BroadcastGate implements Gate {
  readonly #engine: Engine;
  /**
   * The broadcasts that wait for their turns, and those that wait for the task that makes a value.
   * Each heap may still have broadcasts that no longer wait, which `#oldest` removes.
   */
  readonly #admitted = new Heap<Closure>(byOrder);
  readonly #stalled = new Heap<Closure>(byOrder);
  /** The jobs that were submitted to the pool itself, and those that have come through another executor. */
  readonly #direct = new Heap<HeldJob>(byOrder);
  readonly #passedOn = new Heap<HeldJob>(byOrder);

  #heldBroadcastCount = 0;

  private constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Holds newer jobs for as long as `job` is parked. Call it again whenever `waitsAt` changes. */
  static closeFor(job: Job, broadcast: WaitingBroadcast, engine: Engine): void {
    const { dispatcher } = engine;
    engine.changed();
    // The owner of a reservation may need any newer task to run before it ends the reservation. So
    // a broadcast that waits for a reservation holds no job back.
    if (broadcast.waitsAt === "reserved") return;
    const gate =
      (dispatcher.gate ??= new BroadcastGate(engine)) as BroadcastGate;
    const closures = broadcast.waitsAt ? gate.#stalled : gate.#admitted;
    closures.add({ job, broadcast, order: broadcast.order });
  }

  get size(): number {
    return this.#direct.size + this.#passedOn.size - this.#heldBroadcastCount;
  }

  get stuckCount(): number {
    const first = this.#direct.first()?.item;
    const isStuck = first && this.#oldest(this.#stalled) < first.order;
    return isStuck ? this.#direct.size : 0;
  }

  takes(job: Job, home: Home | undefined): boolean {
    const { placement } = job.options;
    const hasTurn = placement?.needsHome && job.attempt > 1;
    if (job.isInternal || hasTurn || pendingCall()) return false;
    const order = placement?.needsHome && !job.isPeriodic
      ? placement.order
      : nextOrder();
    const held = { job, home, order, arrival: job.arrival };
    const queue = job.route ? this.#passedOn : this.#direct;
    const isBehindOthers = (queue.first()?.item?.order ?? Infinity) < order;
    if (!isBehindOthers && !this.#mustWait(held)) return false;
    queue.add(held);
    if (home) this.#heldBroadcastCount++;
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
    const oldest = Math.min(
      this.#oldest(this.#admitted),
      this.#oldest(this.#stalled),
    );
    const isEmpty = this.#direct.size + this.#passedOn.size === 0;
    if (isEmpty && oldest === Infinity) dispatcher.gate = undefined;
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
    if (held.home) this.#heldBroadcastCount--;
    if (this.#isHere(held) && held.job.withdraw()) {
      this.#engine.resume(held.job, held.home);
    }
    return true;
  }

  #isHere({ job, arrival }: HeldJob): boolean {
    return job.arrival === arrival &&
      this.#engine.dispatcher.affinity.isParked(job);
  }

  #mustWait({ job, order }: HeldJob): boolean {
    // A job that came through another executor may occupy the place there that the task which makes
    // the value needs. So such a job does not wait for a stalled broadcast.
    return this.#oldest(this.#admitted) <= order ||
      !job.route && this.#oldest(this.#stalled) <= order;
  }

  /** The order of the oldest broadcast that still belongs among `closures`. */
  #oldest(closures: Heap<Closure>): number {
    const waitsAt = closures === this.#stalled ? "stalled" : undefined;
    const { affinity } = this.#engine.dispatcher;
    for (let node = closures.first(); node; node = closures.first()) {
      const { job, broadcast, order } = node.item!;
      if (broadcast.waitsAt === waitsAt && affinity.isParked(job)) return order;
      closures.delete(node);
    }
    return Infinity;
  }
}
