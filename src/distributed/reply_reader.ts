// How a client hears of its jobs.
//
// BullMQ's event stream is quick, and resumes where it left off after a
// reconnect. But it keeps only about 10,000 events, and says nothing of a job
// that vanishes. So a finished job stays in Redis until its client has read it,
// and a sweep asks after the jobs that no event has accounted for.

import { MISSING, UNFINISHED } from "./bullmq.ts";
import { type EventFields, EventReader } from "./event_reader.ts";
import { openReplyText, type Reply } from "./format.ts";
import type { JobRemover } from "./job_remover.ts";
import type { RedisConnection } from "./redis_connection.ts";
import type { RemoteJob } from "./remote_job.ts";

const SWEEP_INTERVAL_MS = 1000;
/** How many jobs a sweep asks after, unless it has cause to ask after all. */
const SWEEP_SIZE = 250;
/**
 * With more jobs under way than this, events gather for a moment between reads.
 * Otherwise a busy queue costs a round trip for every few events.
 */
const BUSY_JOBS = 100;
const GATHER_MS = 4;

/** What a reply reader needs from its client. */
export interface ReplyReaderOwner {
  readonly remoteJobs: ReadonlyMap<string, RemoteJob>;
  /** How the id of each of its jobs begins. */
  readonly idPrefix: string;
  /** A reply from a job that is still running. */
  replied(remote: RemoteJob, reply: Reply): void;
  /** Called at most once for a remote job. */
  finished(remote: RemoteJob, reply: Reply): void;
  /** Tries again to remove an abandoned job, whose node may have died. */
  remove(remote: RemoteJob): Promise<void>;
}

/** Brings every reply to the client's remote jobs. */
export class ReplyReader {
  readonly #redis: RedisConnection;
  readonly #owner: ReplyReaderOwner;
  readonly #remover: JobRemover;
  #events: EventReader | undefined;
  #rotation: Iterator<RemoteJob> | undefined;
  #reconnected = false;

  constructor(
    redis: RedisConnection,
    owner: ReplyReaderOwner,
    remover: JobRemover,
  ) {
    this.#redis = redis;
    this.#owner = owner;
    this.#remover = remover;
  }

  connect(lastEventId: string): void {
    const redis = this.#redis;
    this.#events = new EventReader(
      redis,
      redis.cluster.queue,
      lastEventId,
      (fields, id) => this.#onEvent(fields, id),
    );
    redis.backend.on("ready", () => this.#reconnected = true);
  }

  /** Reads and sweeps until the connection closes. */
  start(): void {
    const redis = this.#redis;
    this.#events!.run(() =>
      this.#owner.remoteJobs.size > BUSY_JOBS && redis.pause(GATHER_MS)
    );
    redis.repeat(SWEEP_INTERVAL_MS, () => this.#sweep());
  }

  /** The reply that a reply of the kind `logged` stands for. */
  async readLogged({ id }: RemoteJob): Promise<Reply> {
    const { logs } = await this.#redis.queue.getJobLogs(id, -1, -1);
    return logs.length > 0 ? openReplyText(logs[0]) : missingJobReply();
  }

  #onEvent(fields: EventFields, id: string): void {
    const { event, jobId } = fields;
    if (!jobId?.startsWith(this.#owner.idPrefix)) return;
    // A progress event can be large, and would stay in the stream after its job has been removed.
    if (event === "progress") this.#remover.add(id);
    const remote = this.#owner.remoteJobs.get(jobId);
    if (!remote || remote.finished) return;
    if (event === "active") remote.started = true;
    else if (event === "progress") {
      this.#owner.replied(remote, openReplyText(fields["data"]));
    } else if (event === "completed" || event === "failed") {
      // The result of a cancelled job need not be read, but a failure is still reported.
      if (event === "failed") remote.mayHaveFailed = true;
      this.#finish(
        remote,
        openReplyText(fields["returnvalue"] ?? fields["failedReason"]),
      );
    }
  }

  async #finish(remote: RemoteJob, reply: Reply): Promise<void> {
    if (reply.kind === "logged" && !remote.abandoned) {
      try {
        reply = await this.readLogged(remote);
      } catch (error) {
        // A later sweep will try this job again.
        return this.#redis.report(error);
      }
    }
    if (remote.finished) return;
    remote.finished = true;
    this.#owner.finished(remote, reply);
  }

  async #sweep(): Promise<void> {
    const { remoteJobs } = this.#owner;
    const hadOutage = this.#reconnected;
    this.#reconnected = false;
    if (!await this.#recover(this.#nextInTurn()) && !hadOutage) return;
    const all = [...remoteJobs.values()];
    for (let i = 0; i < all.length; i += SWEEP_SIZE) {
      await this.#recover(all.slice(i, i + SWEEP_SIZE));
    }
  }

  #nextInTurn(): RemoteJob[] {
    const turn: RemoteJob[] = [];
    this.#rotation ??= this.#owner.remoteJobs.values();
    while (this.#rotation && turn.length < SWEEP_SIZE) {
      const { done, value } = this.#rotation.next();
      if (done) this.#rotation = undefined;
      else turn.push(value);
    }
    return turn;
  }

  /**
   * Asks Redis about these jobs, and finishes those that have ended. Returns whether any had ended
   * without an event.
   */
  async #recover(remoteJobs: RemoteJob[]): Promise<boolean> {
    const ended: [RemoteJob, number, string | undefined][] = [];
    await Promise.all(remoteJobs.map(async (remote) => {
      if (remote.stage !== "stored" || remote.finished) return;
      if (remote.abandoned) return void this.#owner.remove(remote);
      const [status, text] = await this.#redis.backend.isFinished(
        remote.id,
        true,
      );
      if (status !== UNFINISHED) ended.push([remote, status, text]);
    }));
    // The events may only be late, and progress has to come before the result.
    if (ended.some(([remote]) => !remote.finished)) {
      await this.#events!.readToEnd();
    }
    const missed = ended.filter(([remote]) => !remote.finished);
    await Promise.all(
      missed.map(([remote, status, text]) =>
        this.#finish(
          remote,
          status === MISSING ? missingJobReply() : openReplyText(text),
        )
      ),
    );
    return missed.length > 0;
  }
}

function missingJobReply(): Reply {
  const value = new Error(
    "The task's job is no longer in Redis, so it may or may not have run. " +
      "Redis lost its data, someone removed the job, or its outcome outlived the nodes' keepOutcomes",
  );
  return { kind: "threw", value };
}
