import type { QueueNode } from "../../base/linked_queue.ts";
import type { Encoded } from "../../codec/encoded.ts";
import type { RefHandle } from "../../codec/ref_handle.ts";
import type { Job } from "../../future/job.ts";
import { PinnedJob } from "../../future/pinned_job.ts";
import { hostFunctions } from "../../future/receiver.ts";
import { addShareableParts } from "../../program/program.ts";
import type { CopiedArguments } from "../../task/call.ts";
import { indexOfCopy } from "../../task/ref_arguments.ts";
import type { Engine } from "../engine.ts";
import type { Placement } from "../placement.ts";
import type { Realm } from "../realm.ts";
import { HostCalls } from "./host_calls.ts";
import { KeptValue, type Turn } from "./kept_value.ts";
import { entryOf } from "./ref_state.ts";

export function otherPoolError(): TypeError {
  return new TypeError(
    `Cannot submit task: its arguments include a value that another pool keeps. Submit the task to that pool, or pass await ref.get()`,
  );
}

/** One run of a task that uses kept values. It waits for its turn with each, without holding a thread. */
export class KeptTurn implements Turn {
  readonly #job: Job;
  readonly #engine: Engine;
  readonly #placement: Placement;
  readonly #values: readonly KeptValue[];
  readonly #args: CopiedArguments;
  #calls: HostCalls | undefined;
  /** Its place in each value's `waiting`, and later in its `active`. */
  #nodes: QueueNode<Turn>[] = [];
  #phase: "waiting" | "active" | "over" = "waiting";
  #isAlone = false;

  constructor(
    job: Job,
    engine: Engine,
    placement: Placement,
    values: readonly KeptValue[],
    args: CopiedArguments,
    calls: HostCalls | undefined,
  ) {
    this.#job = job;
    this.#engine = engine;
    this.#placement = placement;
    this.#values = values;
    this.#args = args;
    this.#calls = calls;
  }

  join(): void {
    // A cancelled task may run on, and its value must not be disposed under it.
    for (const value of this.#values) value.retain();
    this.#job.onRunEnded(() => this.#leaveOnceStopped());
    if (!this.tryToBegin()) {
      this.#nodes = this.#values.map((value) => value.waiting.push(this));
    }
    // Unless it has its thread or has failed, it waits for its turn or for copies.
    if (this.#phase !== "over" && !this.#job.holder) {
      this.#engine.dispatcher.affinity.park(this.#job);
    }
  }

  tryToBegin(): boolean {
    const values = this.#values;
    for (const value of values) {
      const isForeign = value.engine && value.engine !== this.#engine;
      if (!value.hasFailed && !isForeign) continue;
      this.failUnstarted(isForeign ? otherPoolError() : value.failure);
      return true;
    }
    const { realm } = this.#placement;
    let needsCopies = false;
    for (const value of values) needsCopies ||= value.realm !== realm;
    // In one thread's own first-in, first-out queue, tasks follow each other anyway.
    const isAlone = needsCopies || !realm?.ownSlot.isCounted ||
      !this.#engine.dispatcher.backlog.isFifo;
    // On its arrival it is in no queue yet, and may begin only if no other waits.
    const isQueued = this.#nodes.length > 0;
    const first = isQueued ? this : undefined;
    for (const { isReady, waiting, active, isHeldAlone } of values) {
      if (!isReady || waiting.head?.item !== first) return false;
      if (active.head && (isAlone || isHeldAlone)) return false;
    }

    this.#phase = "active";
    this.#isAlone = isAlone;
    for (let i = 0; i < values.length; i++) {
      const value = values[i]!;
      if (isQueued) value.waiting.remove(this.#nodes[i]!);
      this.#nodes[i] = value.active.push(this);
      value.isHeldAlone = isAlone;
    }
    if (needsCopies) this.#placeAfterCopies(realm!);
    else this.#place(realm!);
    if (values.length > 1) { for (const value of values) value.advance(); }
    return true;
  }

  failUnstarted(error: unknown): void {
    const job = this.#job;
    const isArriving = this.#phase === "waiting" && !job.holder;
    if (this.#phase === "over" || !isArriving && !job.withdraw()) return;
    this.#leave();
    this.#engine.failUnstarted(job, error);
  }

  #place(realm: Realm): void {
    const job = this.#job;
    const { dispatcher } = this.#engine;
    // It is parked, unless it has just arrived.
    job.withdraw();
    if (!realm.isLive) this.#engine.requeue(job, undefined);
    else if (realm.ownSlot.isCounted || job instanceof PinnedJob) {
      dispatcher.affinity.pin(job, realm.ownSlot);
    } else {
      // Any of the pool's virtual threads can take it to its carrier.
      dispatcher.putBack(job);
      this.#engine.changed();
    }
  }

  /** Has the other threads encode their values first. The task's own thread then asks the host for the bytes. */
  async #placeAfterCopies(realm: Realm): Promise<void> {
    this.#calls ??= new HostCalls(this.#job, this.#args);
    const { copies } = this.#calls;
    const fetchCopy = async (handle: RefHandle, position: number) => {
      const { state, isResult } = entryOf(handle);
      if (!(state instanceof KeptValue) || isResult) return;
      if (state.hasFailed) throw state.failure;
      if (state.realm === realm) return;
      const copy = await state.realm!.run("encodeKept", [state.id]) as Encoded;
      if (copy.hasShareables) addShareableParts();
      if (this.#phase === "active") copies.set(indexOfCopy(position), copy);
    };
    try {
      // Not before the change to the pool that began this turn is whole.
      await undefined;
      if (this.#phase === "active") {
        await Promise.all(this.#args.refs!.map(fetchCopy));
      }
      if (this.#phase === "active") this.#place(realm);
    } catch (error) {
      this.failUnstarted(error);
    }
  }

  /** A run that a carrier has given up may still use the values. */
  #leaveOnceStopped(): void {
    if (this.#phase === "active") this.#job.afterStrays(() => this.#leave());
    else this.#leave();
  }

  #leave(): void {
    const phase = this.#phase;
    if (phase === "over") return;
    this.#phase = "over";
    this.#calls?.copies.clear();
    if (this.#calls && !this.#args.callbacks) {
      hostFunctions.delete(this.#calls.key);
    }
    for (let i = 0; i < this.#nodes.length; i++) {
      const value = this.#values[i]!;
      value[phase].remove(this.#nodes[i]!);
      if (this.#isAlone) value.isHeldAlone = false;
    }
    for (const value of this.#values) {
      value.advance();
      value.release();
    }
  }
}
