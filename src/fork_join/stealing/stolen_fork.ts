import { InterruptedError } from "../../base/errors.ts";
import { realm, type RunStatus } from "../../base/realm.ts";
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
import type { ThiefMessage } from "./layout.ts";
import type { PeerNetwork } from "./peer_network.ts";
import type { Replicas } from "./replicas.ts";

/** What a thief and its forks use of the thread that they are on. */
export interface ThiefParts {
  readonly threadName: string;
  readonly network: PeerNetwork;
  readonly replicas: Replicas;
  readonly scheduler: Scheduler;
}

/**
 * A fork that this thread has taken from another thread's deque. The fork's future stays on the
 * other thread, its owner, so this class sends the run's messages and its outcome there.
 *
 * A `StolenFork` is the run's `RunListener`, which supplies the code and hears of the outcome. It
 * is also the `Origin` of the forks that the run makes, whose messages reach the root by way of the
 * owner.
 */
export class StolenFork implements Origin, RunListener {
  /** The id of the thread that made the fork. */
  readonly owner: number;
  readonly tree: number;
  /** Names the fork in messages to and from its owner. */
  readonly stamp: number;
  readonly threadName: string;
  readonly traceparent: string | undefined;
  readonly delivery = "packet";
  readonly wantsResult = true;
  readonly run: ForkRun;

  readonly #network: PeerNetwork;
  readonly #definition: Definition;
  readonly #args: Packet;
  readonly #onEnd: () => void;
  readonly #startedAt = monotonicNow();
  /** Absent until the fork's code has been compiled. */
  #target: Target | undefined;

  /** `onEnd` is called just before the outcome is sent. */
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

  /**
   * Answers without running the fork, because its tree is cancelled. No user sees this error: the
   * owning thread looks for cancelled trees before it reads its messages, so the fork's future is
   * cancelled by the time that this answer is read.
   */
  decline(): void {
    const error = new InterruptedError("The task was interrupted");
    this.settle(true, packThrown(error));
  }

  /**
   * The outcome is sent last, because it may let the root end. A user who then looks at the pool
   * must not find this thread still busy with the fork, and must find the run in the recording.
   */
  settle(failed: boolean, outcome: Packet | undefined): void {
    if (this.#target && this.#network.pool.isRecorded) {
      // Packing the record would overwrite the outcome, which borrows the encoder's memory.
      outcome = outcome?.toOwned();
      this.#record(this.#target, failed);
    }
    this.#onEnd();
    this.#send(failed ? THREW : RETURNED, outcome);
  }

  #record(target: Target, failed: boolean): void {
    let status: RunStatus = failed ? "failed" : "completed";
    if (this.run.wasInterrupted) status = "cancelled";
    const ms = monotonicNow() - this.#startedAt;
    realm.reportStolen!([targetName(target), ms, status]);
  }

  #send(kind: ThiefMessage["kind"], packet: Packet | undefined): void {
    const [parcel, transfer] = packet?.toParcel() ?? [];
    const message = {
      type: "stolen",
      kind,
      stamp: this.stamp,
      parcel,
    } as const;
    this.#network.send(this.owner, message, transfer);
  }
}
