// The host's side of what a task borrows. See `task/borrowing.ts`.

import { onAbort, reasonOf } from "../base/abort.ts";
import { packThrown } from "../codec/pack.ts";
import { type Hold, type Holder, holders } from "../codec/stream/holds.ts";
import type { StreamTicket } from "../codec/stream/protocol.ts";
import type { AnyFunction } from "../task/call.ts";
import { type Aborts, WATCH_REQUESTS } from "../task/messages.ts";
import type { Job } from "./job.ts";
import type { JobOptions, JobRefs } from "./job_options.ts";

const loansOfRuns = new WeakMap<Job, Loan>();
/** By key, the loans that have outlasted their tasks. */
const lastingLoans = new Map<string, Loan>();

/** The callbacks, the requests and the kept values that one run of a job has borrowed. */
export class Loan implements Hold {
  readonly use = undefined;
  readonly #callbacks: readonly AnyFunction[] | undefined;
  readonly #snapshot: JobOptions["snapshot"];
  /**
   * The requests themselves are held, and not only their signals, because on Node.js a request's
   * signal stops following its source once the request has been collected.
   */
  readonly #requests: readonly Request[];
  /** Each answers a `WATCH_REQUESTS`. */
  readonly #watches = new Set<() => void>();
  /** The job's refs, until the loan is extended. From then on the loan holds their values. */
  #refs: JobRefs | undefined;
  #releaseValues: (() => void) | undefined;
  #key: string | undefined;
  #holder: Holder | undefined;
  #cutWith: Error | undefined;

  private constructor({ args, options }: Job) {
    this.#callbacks = args?.callbacks;
    this.#snapshot = options.snapshot;
    this.#refs = options.placement;
    this.#requests = args?.handover?.requests ?? [];
  }

  /** The loan of the job's present run. It ends with the run, unless it is extended. */
  static of(job: Job): Loan {
    const known = loansOfRuns.get(job);
    if (known) return known;
    const loan = new Loan(job);
    loansOfRuns.set(job, loan);
    job.onRunEnded(() => {
      loansOfRuns.delete(job);
      if (loan.#key === undefined) loan.drop();
    });
    return loan;
  }

  /** Answers a call that names a loan by its key. */
  static call(key: string, index: number, args: unknown[]): unknown {
    const loan = lastingLoans.get(key);
    if (!loan) throw new Error("Cannot call back: the task has been cancelled");
    return index === WATCH_REQUESTS
      ? loan.watchRequests(args[0] as number[])
      : loan.#snapshot!(() => loan.#callbacks![index]!(...args));
  }

  static end(key: string): void {
    lastingLoans.get(key)?.drop();
  }

  /** The task has sent the stream of this ticket. The loan holds the task's thread from now on. */
  extend({ loanKey, ownerId }: StreamTicket): void {
    if (loanKey === undefined || loanKey === this.#key) return;
    this.#key = loanKey;
    this.#releaseValues ??= this.#refs?.holdValues();
    this.#refs = undefined;
    lastingLoans.set(this.#key, this);
    this.#holder = holders.get(ownerId);
    this.#holder?.add(this);
  }

  /** Resolves when a request aborts whose index is not in `known`, or when the loan ends. */
  watchRequests(known: number[]): Promise<Aborts> {
    const watched = [...this.#requests.entries()]
      .filter(([index]) => !known.includes(index))
      .map(([index, { signal }]) => ({ index, signal }));
    const aborted = () =>
      watched.filter(({ signal }) => signal.aborted || this.#cutWith);
    return new Promise((resolve) => {
      const answer = () => {
        this.#watches.delete(answer);
        for (const stop of stops) stop();
        resolve(
          aborted().map(({ index, signal }) => [
            index,
            copyOf(signal.aborted ? reasonOf(signal) : this.#cutWith),
          ]),
        );
      };
      const stops = watched.map(({ signal }) => onAbort(signal, answer));
      this.#watches.add(answer);
      if (aborted().length > 0) answer();
    });
  }

  /**
   * Aborts the copies of the requests, as an interrupt would have. The task then ends the loan
   * itself.
   */
  cut(error: Error): void {
    this.#cutWith = error;
    for (const answer of this.#watches) answer();
  }

  drop(): void {
    for (const answer of this.#watches) answer();
    if (this.#key !== undefined) lastingLoans.delete(this.#key);
    this.#releaseValues?.();
    this.#releaseValues = undefined;
    this.#refs = undefined;
    this.#holder?.delete(this);
  }
}

/** All of a signal's reason that can be sent. */
function copyOf(reason: unknown): unknown {
  return packThrown(reason, true).open();
}
