import { wrongType } from "../../base/check.ts";
import type { RefHandle } from "../../codec/ref_handle.ts";
import type { Job } from "../../future/job.ts";
import type { JobOptions, JobRefs } from "../../future/job_options.ts";
import type { JobOwner } from "../../future/job_owner.ts";
import type { CopiedArguments } from "../../task/call.ts";
import { Engine } from "../engine.ts";
import type { Placement } from "../placement.ts";
import type { Realm } from "../realm.ts";
import { Admission } from "./admission.ts";
import { HostCalls } from "./host_calls.ts";
import { KeptTurn, otherPoolError } from "./kept_turn.ts";
import type { KeptValue } from "./kept_value.ts";
import type { Line } from "./line.ts";
import { nextOrder } from "./order.ts";
import { entryOf, type RefState } from "./ref_state.ts";
import { SharedValue } from "./shared_value.ts";

const ACTION = "submit task";

/** The refs of one job, through all its executors. It keeps their values from being disposed until the job's future is done. */
export class RefPlacement implements Placement {
  order: number;
  /** One for each kept value that the task uses. */
  readonly lines: readonly Line[];

  readonly #args: CopiedArguments;
  readonly #used: readonly RefState[];
  readonly #result: KeptValue | undefined;
  #isReleased = false;
  /** The realm of a broadcast's job. */
  #target: Realm | undefined;
  /** Absent if the job went straight into open lines. */
  #admission: Admission | undefined;
  #turn: KeptTurn | undefined;
  #hostCalls: HostCalls | undefined;

  /** See `placeRefs`. */
  static of(
    args: CopiedArguments,
    options: JobOptions,
    owner: JobOwner | undefined,
    earlier: JobRefs | undefined,
  ): RefPlacement {
    // A job that is passed from one executor to another was submitted to the first.
    const isPassedOn = earlier instanceof RefPlacement && !earlier.#isReleased;
    checkRefs(args.refs!, options, owner, isPassedOn);
    if (isPassedOn && earlier.#args === args) return earlier;
    return new RefPlacement(args, isPassedOn ? earlier.order : undefined);
  }

  private constructor(args: CopiedArguments, order: number | undefined) {
    const used: RefState[] = [];
    const lines: Line[] = [];
    for (const handle of args.refs!) {
      const entry = entryOf(handle);
      order ??= entry.order;
      if (entry.isResult) this.#result = entry.state as KeptValue;
      else used.push(entry.state);
      if (entry.line) lines.push(entry.line);
    }
    this.order = this.#result?.order ?? order ?? nextOrder();
    this.lines = lines;
    this.#args = args;
    this.#used = used;
    this.retainValues();
  }

  get refs(): readonly RefHandle[] {
    return this.#args.refs!;
  }

  get isPinned(): boolean {
    return this.lines.length > 0;
  }

  get needsRealm(): boolean {
    return this.isPinned || !!this.#result;
  }

  get realm(): Realm | undefined {
    return this.#target ?? this.lines[0]?.value.realm;
  }

  get isIdle(): boolean {
    // Such a job fails at once, with a better error than a full queue's.
    if (this.lines.some(({ value }) => value.hasFailed)) return true;
    const slot = this.realm?.ownSlot;
    return !!slot?.isFree && !slot.currentJob &&
      this.lines.every(({ isIdle }) => isIdle);
  }

  get isAdmitted(): boolean {
    return this.#admission?.isAdmitted ?? true;
  }

  hold(): void {
    if (!this.isPinned || this.#turn) return;
    this.#admission ??= this.#newAdmission();
    this.#admission.hold();
  }

  whenAdmitted(listener: () => void): void {
    this.#admission!.whenAdmitted(listener);
  }

  arrive(job: Job, engine: Engine, realm: Realm | undefined): boolean {
    for (const state of this.#used) {
      if (state instanceof SharedValue) state.usedBy(engine);
    }
    if (this.#result) this.#result.engine = engine;
    this.#target = realm;
    const lasting = this.#result ?? this.lines[0]?.value;
    if (lasting && this.#args.callbacks && !this.#hostCalls) {
      lasting.callbackKeys.push(this.hostCallsOf(job).key);
    }
    if (!this.isPinned) this.joined();
    else if (this.#turn?.isOver === false) this.#turn.arriveAgain();
    else this.#takeTurn(job, engine);
    return this.isPinned;
  }

  given(realm: Realm): void {
    this.#result?.enter(realm);
  }

  copyValues(): unknown[] {
    return this.refs.map((ref) => (entryOf(ref).state as SharedValue).copy());
  }

  release(): void {
    if (this.#isReleased) return;
    this.#isReleased = true;
    this.#admission?.end();
    this.releaseValues();
  }

  // For its turn.

  retainValues(): void {
    for (const state of this.#used) state.retain();
  }

  releaseValues(): void {
    for (const state of this.#used) state.release();
  }

  /** The job is in all its lines, and needs no further place in any executor. */
  joined(): void {
    this.#result?.makerJoined();
  }

  hostCallsOf(job: Job): HostCalls {
    return this.#hostCalls ??= new HostCalls(job, this.#args);
  }

  #takeTurn(job: Job, engine: Engine): void {
    if (this.#turn) {
      // A periodic task goes to the back of its lines each time.
      this.order = nextOrder();
      this.#admission = undefined;
    }
    if (!this.lines.every(({ isOpen }) => isOpen)) {
      this.#admission ??= this.#newAdmission();
    }
    this.#turn = new KeptTurn(job, engine, this);
    this.#turn.arrive(this.#admission);
  }

  #newAdmission(): Admission {
    return new Admission(this.order, this.lines);
  }
}

/** Throws if a task with these options cannot have these refs. `owner` is the executor that will run it, if that is known. */
function checkRefs(
  refs: readonly RefHandle[],
  { affinity }: Pick<JobOptions, "affinity">,
  owner: JobOwner | undefined,
  isPassedOn: boolean,
): void {
  for (const handle of refs) {
    const { state, line, isResult, order } = entryOf(handle);
    if (!isPassedOn && order === undefined) state.check(ACTION);
    if (line && affinity !== undefined) {
      const requirement =
        "affinity must not be given, because a kept value decides the task's thread";
      throw wrongType(ACTION, requirement, affinity);
    }
    if (!owner || !line && !isResult) continue;
    if (!(owner instanceof Engine)) {
      throw new TypeError(
        `Cannot ${ACTION}: a kept value needs a pool's thread, and this executor has none. Submit the task to the pool, or pass await ref.get()`,
      );
    }
    if ((line?.value.engine ?? owner) !== owner) throw otherPoolError();
  }
}
