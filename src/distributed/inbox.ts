// How a client hears of its jobs.
//
// BullMQ's event stream is quick, and resumes where it left off after a
// reconnect. But it keeps only about 10,000 events, and says nothing of a job
// that vanishes. So a finished job stays in Redis until its client has read it,
// and a sweep asks after the jobs that no event has accounted for.

import { realClock } from "../time/clock.ts";
import { sleep } from "../time/wait.ts";
import { type Backend, MISSING, UNFINISHED } from "./bullmq.ts";
import { openReply, openReplyText, type Reply } from "./format.ts";
import { type Link, within } from "./link.ts";
import type { Ticket } from "./ticket.ts";

const SWEEP_INTERVAL_MS = 1000;
/** How many jobs a sweep asks after, unless it has cause to ask after all. */
const SWEEP_SIZE = 250;
/** With more jobs under way than this, events gather for a moment between reads. */
const BUSY_JOBS = 100;
const GATHER_MS = 4;
const MARK_EVENT = "mark";
const MARK_WAIT_MS = 5000;
/** BullMQ's default. Publishing a mark trims the stream to this. */
const KEPT_EVENTS = 10_000;

/** What an inbox needs from its client. */
export interface InboxOwner {
  readonly tickets: ReadonlyMap<string, Ticket>;
  /** A reply from a job that is still running. */
  heard(ticket: Ticket, reply: Reply): void;
  /** Called at most once for a ticket. */
  finished(ticket: Ticket, reply: Reply): void;
  /** Tries again to remove an abandoned job, whose node may have died. */
  remove(ticket: Ticket): Promise<void>;
}

interface JobEvent {
  readonly jobId: string;
  readonly data?: unknown;
  readonly returnvalue?: unknown;
  readonly failedReason?: string;
}

/** Brings every reply to the client's tickets. */
export class Inbox {
  readonly #link: Link;
  readonly #owner: InboxOwner;
  readonly #stop = new AbortController();
  #rotation: Iterator<Ticket> | undefined;
  #reconnected = false;
  #awaitedMark: { mark: string; resolve: () => void } | undefined;

  constructor(link: Link, owner: InboxOwner) {
    this.#link = link;
    this.#owner = owner;
  }

  /** Listens from this point in the stream on, however long connecting takes. */
  async connect(): Promise<void> {
    const link = this.#link;
    const { bullmq, queue } = link.cluster;
    const lastEventId = await this.#publishMark("");
    const events = link.add((options) =>
      new bullmq.QueueEvents(queue, { ...options, lastEventId })
    );
    this.#pace(events.getBackend());
    const on = (name: string, act: (ticket: Ticket, event: JobEvent) => void) =>
      events.on(name, (event: JobEvent) => {
        const ticket = this.#owner.tickets.get(event.jobId);
        if (ticket && !ticket.finished) act(ticket, event);
      });
    on("active", (ticket) => ticket.started = true);
    on("progress", (ticket, { data }) => {
      this.#owner.heard(ticket, openReply(data));
    });
    on("completed", (ticket, { returnvalue }) => {
      this.#finish(ticket, openReply(returnvalue));
    });
    on("failed", (ticket, { failedReason }) => {
      this.#finish(ticket, openReplyText(failedReason));
    });
    events.on(MARK_EVENT, ({ mark }: { mark: string }) => {
      if (mark === this.#awaitedMark?.mark) this.#awaitedMark.resolve();
    });
    link.backend.on("ready", () => this.#reconnected = true);
  }

  /** Sweeps until {@linkcode Inbox.stop}. Never rejects. */
  async keepSweeping(): Promise<void> {
    const { signal } = this.#stop;
    while (!signal.aborted) {
      try {
        await sleep(realClock, SWEEP_INTERVAL_MS, signal);
        await this.#sweep();
      } catch (error) {
        if (!signal.aborted) this.#link.report(error);
      }
    }
  }

  stop(): void {
    this.#stop.abort();
    this.#awaitedMark?.resolve();
  }

  /** Otherwise a busy queue costs this process and Redis a round trip for every few events. */
  #pace(backend: Backend): void {
    const read = backend.readEvents.bind(backend);
    backend.readEvents = async (id, blockMs) => {
      if (this.#owner.tickets.size > BUSY_JOBS) {
        await this.#link.pause(GATHER_MS);
      }
      return read(id, blockMs);
    };
  }

  async #finish(ticket: Ticket, reply: Reply): Promise<void> {
    if (reply.kind === "logged" && !ticket.abandoned) {
      try {
        const { logs } = await this.#link.queue.getJobLogs(ticket.id, -1, -1);
        reply = logs.length > 0 ? openReplyText(logs[0]) : vanished();
      } catch (error) {
        // A sweep will come back to it.
        return this.#link.report(error);
      }
    }
    if (ticket.finished) return;
    ticket.finished = true;
    this.#owner.finished(ticket, reply);
  }

  async #sweep(): Promise<void> {
    const { tickets } = this.#owner;
    const hadOutage = this.#reconnected;
    this.#reconnected = false;
    if (!await this.#recover(this.#nextInTurn()) && !hadOutage) return;
    const all = [...tickets.values()];
    for (let i = 0; i < all.length; i += SWEEP_SIZE) {
      await this.#recover(all.slice(i, i + SWEEP_SIZE));
    }
  }

  #nextInTurn(): Ticket[] {
    const turn: Ticket[] = [];
    this.#rotation ??= this.#owner.tickets.values();
    while (this.#rotation && turn.length < SWEEP_SIZE) {
      const { done, value } = this.#rotation.next();
      if (done) this.#rotation = undefined;
      else turn.push(value);
    }
    return turn;
  }

  /** Returns whether any of these had ended without an event. */
  async #recover(tickets: Ticket[]): Promise<boolean> {
    const ended: [Ticket, number, string | undefined][] = [];
    await Promise.all(tickets.map(async (ticket) => {
      if (ticket.stage !== "stored" || ticket.finished) return;
      if (ticket.abandoned) return this.#owner.remove(ticket);
      const [status, text] = await this.#link.backend.isFinished(
        ticket.id,
        true,
      );
      if (status !== UNFINISHED) ended.push([ticket, status, text]);
    }));
    // The events may only be late, and progress has to come before the result.
    if (ended.some(([ticket]) => !ticket.finished)) await this.#catchUp();
    const missed = ended.filter(([ticket]) => !ticket.finished);
    await Promise.all(
      missed.map(([ticket, status, text]) =>
        this.#finish(
          ticket,
          status === MISSING ? vanished() : openReplyText(text),
        )
      ),
    );
    return missed.length > 0;
  }

  /** Waits until the stream has been read up to now. */
  async #catchUp(): Promise<void> {
    const mark = crypto.randomUUID();
    const { promise, resolve } = Promise.withResolvers<void>();
    this.#awaitedMark = { mark, resolve };
    await this.#publishMark(mark);
    await within(MARK_WAIT_MS, promise);
  }

  #publishMark(mark: string): Promise<string> {
    const fields = { event: MARK_EVENT, mark };
    return this.#link.backend.publishEvent(fields, KEPT_EVENTS);
  }
}

function vanished(): Reply {
  const value = new Error(
    "The task's job is no longer in Redis, so it may or may not have run. " +
      "Redis lost its data, someone removed the job, or its outcome outlived the nodes' keepOutcomes",
  );
  return { kind: "threw", value };
}
