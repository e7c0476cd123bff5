import { wrongType } from "../../base/check.ts";
import type { Job } from "../../future/job.ts";
import type { JobOptions, JobRefs } from "../../future/job_options.ts";
import type { JobOwner } from "../../future/job_owner.ts";
import type { CopiedArguments } from "../../task/call.ts";
import { Engine } from "../engine.ts";
import type { Placement } from "../placement.ts";
import type { Realm } from "../realm.ts";
import { HostCalls } from "./host_calls.ts";
import { KeptTurn, otherPoolError } from "./kept_turn.ts";
import { KeptValue } from "./kept_value.ts";
import { entryOf, type RefState } from "./ref_state.ts";
import { SharedValue } from "./shared_value.ts";

const ACTION = "submit task";

/** The refs of one job. It keeps their values from being disposed until the job's future is done. */
export class RefPlacement implements Placement {
  readonly #args: CopiedArguments;
  readonly #used: RefState[] = [];
  readonly #kept: KeptValue[] = [];
  readonly #result: KeptValue | undefined;
  #isReleased = false;
  /** The realm of a broadcast's job. */
  #target: Realm | undefined;

  /** See `placeRefs`. */
  constructor(
    args: CopiedArguments,
    options: JobOptions,
    owner: JobOwner | undefined,
    earlier: JobRefs | undefined,
  ) {
    this.#args = args;
    // A job that is passed from one executor to another was submitted to the first.
    const isPassedOn = earlier instanceof RefPlacement && !earlier.#isReleased;
    for (const handle of args.refs!) {
      const { state, isResult } = entryOf(handle);
      if (isResult) this.#result = state as KeptValue;
      else if (!this.#used.includes(state)) {
        if (!isPassedOn) state.check(ACTION);
        this.#used.push(state);
        if (state instanceof KeptValue) this.#kept.push(state);
      }
    }
    if (this.isPinned && options.affinity !== undefined) {
      const requirement =
        "affinity must not be given, because a kept value decides the task's thread";
      throw wrongType(ACTION, requirement, options.affinity);
    }
    if (owner && this.needsRealm) this.#checkPool(owner);
    for (const state of this.#used) state.retain();
  }

  get isPinned(): boolean {
    return this.#kept.length > 0;
  }

  get needsRealm(): boolean {
    return this.isPinned || this.makesValue;
  }

  get makesValue(): boolean {
    return !!this.#result;
  }

  get realm(): Realm | undefined {
    return this.#target ?? this.#kept[0]?.realm;
  }

  get isIdle(): boolean {
    const slot = this.realm?.ownSlot;
    return !!slot?.isFree && !slot.currentJob &&
      this.#kept.every((kept) =>
        kept.isReady && !kept.waiting.head && !kept.active.head
      );
  }

  arrive(job: Job, engine: Engine, realm: Realm | undefined): boolean {
    for (const state of this.#used) {
      if (state instanceof SharedValue) state.usedBy(engine);
    }
    if (this.#result) this.#result.engine = engine;
    this.#target = realm;
    const lasting = this.#result ?? this.#kept[0];
    const calls = lasting && this.#args.callbacks &&
      new HostCalls(job, this.#args);
    if (calls) lasting.callbackKeys.push(calls.key);
    if (!this.isPinned) return false;
    new KeptTurn(job, engine, this, this.#kept, this.#args, calls).join();
    return true;
  }

  given(realm: Realm): void {
    this.#result?.enter(realm);
  }

  copyValues(): unknown[] {
    return this.#args.refs!.map((ref) =>
      (entryOf(ref).state as SharedValue).copy()
    );
  }

  release(): void {
    if (this.#isReleased) return;
    this.#isReleased = true;
    for (const state of this.#used) state.release();
  }

  #checkPool(owner: JobOwner): void {
    if (!(owner instanceof Engine)) {
      throw new TypeError(
        `Cannot ${ACTION}: a kept value needs a pool's thread, and this executor has none. Submit the task to the pool, or pass await ref.get()`,
      );
    }
    if (this.#kept.some(({ engine }) => engine && engine !== owner)) {
      throw otherPoolError();
    }
  }
}
