import type { HeapNode } from "../../base/heap.ts";
import type { QueueNode } from "../../base/linked_queue.ts";
import { KEPT } from "../../codec/ref_handle.ts";
import { Admission } from "./admission.ts";
import { lookForCircles } from "./circular_waits.ts";
import { Line, type Turn } from "./line.ts";
import { nextOrder } from "./order.ts";
import { type KeptState, RefState } from "./ref_state.ts";
import { Truce } from "./truce.ts";

/** Who has asked for a reservation. */
export interface Requester {
  granted(): void;
  failed(error: unknown): void;
}

/**
 * A turn with a kept value that runs no task itself. The tasks that use the reservation take their
 * turns in its own line. It lasts until its `Ref` is disposed and those tasks have ended.
 */
export class Reservation extends RefState implements Turn {
  override readonly kind = KEPT;
  override readonly line: Line;
  readonly order: number = nextOrder();

  readonly #reserved: KeptState;
  /** Dropped once it has its answer, because it refers to the `Ref`, which must be collectable. */
  #requester: Requester | undefined;
  /** Tells the pool to expect no more tasks from this reservation, so that the pool can terminate. */
  #stopExpecting: (() => void) | undefined;
  #truce: Truce | undefined;
  #admission: Admission | undefined;
  #openBarrier: () => void;
  #waitingNode: HeapNode<Turn> | undefined;
  #activeNode: QueueNode<Turn> | undefined;

  /** Stops the newer uses of `reserved`. Call `request` next. */
  constructor(reserved: KeptState) {
    super(reserved.id);
    this.line = new Line(reserved.line.value, reserved.line);
    this.#reserved = reserved;
    this.#openBarrier = this.#closeAgainst(this.order);
    reserved.retain();
  }

  get isGranted(): boolean {
    return !!this.#activeNode;
  }

  request(requester: Requester): void {
    const lines = [this.#reserved.line];
    this.#requester = requester;
    this.#stopExpecting = this.line.value.engine?.expectTasks();
    this.#admission = new Admission(this.order, lines, { followsHeld: true });
    this.#admission.whenAdmitted(() => this.#join());
  }

  tryToBegin(line: Line): boolean {
    const { value } = line;
    if (!value.hasFailed && !line.allows(this, true)) return false;
    const requester = this.#requester!;
    this.#requester = undefined;
    line.stopWaiting(this.#waitingNode!);
    if (value.hasFailed) requester.failed(value.failure);
    else {
      this.#activeNode = line.begin(this, true);
      // A pool that is closing waits for a reservation that it grants meanwhile. It does not wait
      // for one that it granted while it was running, because the owner may never dispose that one.
      if (value.engine!.state === "RUNNING") this.#letPoolEnd();
      requester.granted();
    }
    return true;
  }

  failUnstarted(): void {
    this.#letPoolEnd();
    this.line.fail();
  }

  protected override free(): void {
    const { line } = this.#reserved;
    if (this.#waitingNode) line.stopWaiting(this.#waitingNode);
    if (this.#activeNode) line.end(this.#activeNode);
    line.advance();
    this.#truce?.stop();
    this.#letPoolEnd();
    this.#admission?.end();
    this.#openBarrier();
    lookForCircles();
    this.#reserved.release();
  }

  #letPoolEnd(): void {
    this.#stopExpecting?.();
    this.#stopExpecting = undefined;
  }

  #join(): void {
    const { line } = this.#reserved;
    // A task with an older order may still arrive, for example a scheduled one. It must not take a
    // place in a limited executor and then wait in the line behind this reservation. So from now on
    // the barrier stops the older uses too.
    const openEarlier = this.#openBarrier;
    this.#truce = new Truce(this.order);
    this.#openBarrier = this.#closeAgainst(-Infinity);
    openEarlier();
    this.#waitingNode = line.wait(this);
    line.advance();
  }

  /** Stops the uses that are newer than `order`. */
  #closeAgainst(order: number): () => void {
    const holder = {
      order,
      waitsFor: this.line.barrier("reserved"),
      truce: this.#truce,
    };
    return this.#reserved.line.barrier("reserved").close(holder);
  }
}
