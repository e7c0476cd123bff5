import type { Cluster } from "./cluster_options.ts";
import { CANCELLED_JOB, INTERRUPT_EVENT, openReplyText } from "./format.ts";
import { JobRemover } from "./job_remover.ts";
import { JobSender } from "./job_sender.ts";
import { RedisConnection } from "./redis_connection.ts";
import type { RemoteJob } from "./remote_job.ts";
import { ReplyReader, type ReplyReaderOwner } from "./reply_reader.ts";
import { CANCEL, LAST_FAILURE } from "./scripts.ts";

/**
 * Redis keeps the minimum number of interrupts, and one more for each job under way, up to the
 * maximum.
 */
const MIN_KEPT_INTERRUPTS = 1000;
const MAX_KEPT_INTERRUPTS = 50_000;

/** What a link needs from its client. */
export interface ClientLinkOwner extends ReplyReaderOwner {
  report(error: unknown): void;
  /** Redis has the job, unless there is an error. */
  sent(remote: RemoteJob, error: Error | undefined): void;
  /** Redis is rid of the job. */
  forget(remote: RemoteJob): void;
}

/** All that a client does with Redis itself. It is loaded by the first client. */
export class ClientLink {
  readonly redis: RedisConnection;
  readonly #owner: ClientLinkOwner;
  readonly #sender: JobSender;
  readonly #reader: ReplyReader;
  readonly #remover: JobRemover;

  constructor(cluster: Cluster, owner: ClientLinkOwner) {
    this.#owner = owner;
    this.redis = new RedisConnection(cluster, (error) => owner.report(error));
    this.#sender = new JobSender(
      this.redis,
      (job, error) => owner.sent(job, error),
    );
    this.#remover = new JobRemover(this.redis, (job) => owner.forget(job));
    this.#reader = new ReplyReader(this.redis, owner, this.#remover);
  }

  /** Connects, and begins to send and to read. If it rejects, the caller must still close the connection. */
  async open(): Promise<void> {
    await this.redis.open((id) => this.#reader.connect(id));
    this.#sender.start();
    this.#reader.start();
  }

  /** The job waits here until the link is open. */
  send(remote: RemoteJob): void {
    this.#sender.add(remote);
  }

  /** Removes a job from Redis or, while a node holds it, tells the nodes. Never rejects. */
  async remove(remote: RemoteJob): Promise<void> {
    if (remote.finished) {
      if (remote.mayHaveFailed) {
        await this.redis.retry(() => this.#readLastFailure(remote));
      }
      return this.#remover.add(remote);
    }
    if (remote.removing) return;
    remote.removing = true;
    const gone = await this.redis.retry(() => this.#removeOrCancel(remote));
    remote.removing = false;
    if (gone) this.#owner.forget(remote);
  }

  async #readLastFailure(remote: RemoteJob): Promise<void> {
    const text = await this.redis.run(LAST_FAILURE, [remote.id]);
    if (typeof text !== "string") return;
    const reply = openReplyText(text);
    remote.lastFailure = reply.kind === "logged"
      ? await this.#reader.readLogged(remote)
      : reply;
  }

  /** Returns whether the job is gone. It is safe to repeat. */
  async #removeOrCancel(remote: RemoteJob): Promise<boolean> {
    const { redis } = this;
    const { id } = remote;
    if (remote.mayHaveFailed) await this.#readLastFailure(remote);
    if (await redis.queue.remove(id, { removeChildren: false })) return true;
    // A node holds the job, so any attempt that had failed has been followed by another.
    if (!remote.finished) remote.mayHaveFailed = false;
    const { interrupted } = remote;
    const jobCount = this.#owner.remoteJobs.size;
    await redis.run(CANCEL, [
      id,
      // This keeps a further attempt from running, on whichever node.
      JSON.stringify(CANCELLED_JOB),
      interrupted ? INTERRUPT_EVENT : "",
      Math.min(MIN_KEPT_INTERRUPTS + jobCount, MAX_KEPT_INTERRUPTS),
    ]);
    return interrupted !== remote.interrupted && this.#removeOrCancel(remote);
  }
}
