import { IS_PENDING } from "../future/completable.ts";
import type { Job } from "../future/job.ts";
import { type ErrorHandler, JobOwner } from "../future/job_owner.ts";
import type { Future } from "../task/types.ts";
import { systemClock } from "../time/clock.ts";
import { isMissingJob, type NewJob } from "./bullmq.ts";
import type { Cluster } from "./cluster_options.ts";
import { Collector } from "./collector.ts";
import {
  CANCELLED_JOB,
  INTERRUPT_EVENT,
  interruptChannel,
  type Reply,
} from "./format.ts";
import { Inbox, type InboxOwner } from "./inbox.ts";
import { Link } from "./link.ts";
import { Sender } from "./sender.ts";
import { Ticket, type TicketOwner } from "./ticket.ts";

/** Only jobs that are running get an interrupt, so this is a long history. */
const KEPT_INTERRUPTS = 1000;

/** The submitting side: sees each job into Redis, to its future, and out again. */
export class Client extends JobOwner implements TicketOwner, InboxOwner {
  readonly tickets: Map<string, Ticket> = new Map();
  readonly terminationListeners: Set<() => void> = new Set();
  /** Goes only forward. CLOSING is SHUTDOWN once every future is done. */
  state: "RUNNING" | "SHUTDOWN" | "CLOSING" | "TERMINATED" = "RUNNING";
  /** Why the start failed, if it did. */
  failure: Error | undefined;

  readonly #link: Link;
  readonly #sender: Sender;
  readonly #inbox: Inbox;
  readonly #collector: Collector;
  /** Never rejects. */
  readonly #started: Promise<void>;
  readonly #idPrefix = crypto.getRandomValues(new Uint8Array(10)).toHex();
  #idCount = 0;
  /** The tickets whose futures are not done. */
  readonly #wanted = new Set<Ticket>();
  #onEmpty: (() => void) | undefined;
  #startIsWatched = false;

  constructor(cluster: Cluster, onError: ErrorHandler | undefined) {
    super(systemClock, onError);
    this.#link = new Link(cluster, (error) => this.report(error));
    this.#sender = new Sender(this.#link, (t, error) => this.#sent(t, error));
    this.#inbox = new Inbox(this.#link, this);
    this.#collector = new Collector(this.#link, (t) => this.forget(t));
    this.#started = this.#start();
  }

  async whenReady(): Promise<void> {
    this.#startIsWatched = true;
    await this.#started;
    if (this.failure) throw this.failure;
  }

  /** An id that no other job has had. */
  nextId(): string {
    return `${this.#idPrefix}-${++this.#idCount}`;
  }

  send(job: Job, entry: NewJob): Ticket {
    const ticket = job.holder = new Ticket(this, job, entry);
    this.tickets.set(ticket.id, ticket);
    this.#wanted.add(ticket);
    this.#sender.add(ticket);
    return ticket;
  }

  shutdown(): void {
    if (this.state === "RUNNING") this.state = "SHUTDOWN";
    this.#closeIfDone();
  }

  /** Cancels everything, and returns the futures that were not known to have started. */
  shutdownNow(): Future<unknown>[] {
    this.shutdown();
    const unstarted = [...this.#wanted].filter(({ started }) => !started);
    // A node may have taken one just now.
    for (const ticket of unstarted) {
      ticket.job.future.cancel(false);
      ticket.interrupt();
    }
    for (const ticket of this.#wanted) ticket.job.future.cancel(true);
    for (const ticket of this.tickets.values()) {
      // These were cancelled earlier and left to run.
      if (!ticket.abandoned || ticket.interrupted) continue;
      ticket.interrupt();
      ticket.announced = false;
      this.callOff(ticket);
    }
    return unstarted.map(({ job }) => job.future);
  }

  forget(ticket: Ticket): void {
    this.tickets.delete(ticket.id);
    this.#sender.delete(ticket);
    this.#unwant(ticket);
    ticket.end();
    if (this.tickets.size === 0) this.#onEmpty?.();
  }

  callOff(ticket: Ticket): void {
    if (ticket.stage === "stored") this.remove(ticket);
    this.#unwant(ticket);
  }

  heard({ job }: Ticket, { kind, value }: Reply): void {
    if (kind === "progress") job.progress(value);
    else if (kind === "threw") job.fail(value);
  }

  finished(ticket: Ticket, { kind, value }: Reply): void {
    ticket.end((job) => {
      if (!job.future[IS_PENDING]()) return;
      if (kind === "returned") job.succeed(value);
      else if (kind === "cancelled") job.future.cancel(false);
      else job.fail(value);
    });
    // If it is still "sending", a second send could bring a removed job back.
    this.callOff(ticket);
  }

  /** Removes a job from Redis or, while a node holds it, tells the nodes. Never rejects. */
  async remove(ticket: Ticket): Promise<void> {
    if (ticket.finished) return this.#collector.add(ticket);
    const { id } = ticket;
    try {
      const gone = await this.#link.queue.remove(id, { removeChildren: false });
      if (!gone) return await this.#announce(ticket);
    } catch (error) {
      // Another call of this may have removed it, ahead of its last event.
      if (!isMissingJob(error)) this.#link.report(error);
    }
    this.forget(ticket);
  }

  async #announce(ticket: Ticket): Promise<void> {
    if (ticket.announced) return;
    ticket.announced = true;
    const { backend, cluster } = this.#link;
    const { id } = ticket;
    try {
      // This keeps a further attempt from running, on whichever node.
      await backend.updateData({ id }, CANCELLED_JOB);
    } catch (error) {
      // It may have ended, and been removed, in the meantime.
      if (!ticket.finished && this.tickets.has(id)) throw error;
    }
    if (!ticket.interrupted || ticket.finished) return;
    await backend.forQueue(interruptChannel(cluster.queue))
      .publishEvent({ event: INTERRUPT_EVENT, jobId: id }, KEPT_INTERRUPTS);
  }

  #sent(ticket: Ticket, error: Error | undefined): void {
    ticket.stage = "stored";
    if (ticket.finished || ticket.abandoned) return void this.remove(ticket);
    if (!error) return;
    // Part of the batch may be stored. Failing the future calls the job off.
    ticket.job.fail(error);
    ticket.interrupt();
  }

  async #start(): Promise<void> {
    try {
      await this.#link.open(() => this.#inbox.connect());
    } catch (error) {
      this.failure = error as Error;
      this.shutdown();
      if (!this.#startIsWatched && this.#wanted.size === 0) this.report(error);
      for (const { job } of this.#wanted) {
        job.fail(error);
        job.ended();
      }
      return;
    }
    this.#sender.start();
    this.#inbox.keepSweeping();
  }

  #unwant(ticket: Ticket): void {
    this.#wanted.delete(ticket);
    this.#closeIfDone();
  }

  /** Everything that could allow termination calls this. */
  #closeIfDone(): void {
    if (this.state !== "SHUTDOWN" || this.#wanted.size > 0) return;
    this.state = "CLOSING";
    this.#close();
  }

  async #close(): Promise<void> {
    await this.#started;
    if (this.tickets.size > 0) {
      const empty = new Promise<void>((resolve) => this.#onEmpty = resolve);
      if (!await this.#link.whileAnswering(empty)) this.#giveUp();
    }
    this.#inbox.stop();
    await this.#link.close();
    this.state = "TERMINATED";
    for (const listener of [...this.terminationListeners]) listener();
  }

  #giveUp(): void {
    const left = [...this.tickets.values()];
    const count = left.filter(({ finished }) => !finished).length;
    for (const ticket of left) this.forget(ticket);
    if (count === 0) return;
    const reason = `it does not answer, so ${count} of them may still run`;
    this.report(this.#link.error("Cannot remove cancelled tasks from", reason));
  }
}
