// A node's hold on a job. BullMQ can renew locks too, but has two faults. It gives a job up as soon
// as the lock has expired, even if no other node has taken the job. And when one worker takes a job
// twice, the first run's end stops the renewals of the second.

import { isLockRefusal, isOutOfMemory } from "./bullmq.ts";
import type { RedisConnection } from "./redis_connection.ts";
import { type LockState, RENEW_LOCKS } from "./scripts.ts";

/**
 * The lock on one run of a job. Its times come from `Date.now()`, because that clock goes on while
 * the machine is suspended.
 */
export class JobLock {
  readonly jobId: string;
  readonly token: string;
  /** When the last renewal was sent, and so no later than Redis saw it. */
  renewedAt: number;
  lost = false;

  readonly #redis: RedisConnection;
  readonly #duration: number;
  readonly #listener: (state: Exclude<LockState, "held">) => void;

  constructor(
    redis: RedisConnection,
    job: { id: string; token: string; processedOn: number },
    duration: number,
    listener: (state: Exclude<LockState, "held">) => void,
  ) {
    this.#redis = redis;
    this.jobId = job.id;
    this.token = job.token;
    this.renewedAt = job.processedOn;
    this.#duration = duration;
    this.#listener = listener;
  }

  /** Renews some locks of one node, and tells their listeners of any news. */
  static async renew(locks: readonly JobLock[]): Promise<void> {
    const [first] = locks;
    if (!first) return;
    const sentAt = Date.now();
    const expired = locks.map((lock) => lock.#mayHaveExpired());
    const states = await first.#redis.run(RENEW_LOCKS, [
      first.#duration,
      ...locks.flatMap(({ jobId, token }, i) => [jobId, token, expired[i]]),
    ]) as LockState[];
    const late = locks.filter((lock, i) => {
      if (states[i] !== "lost") lock.renewedAt = sentAt;
      if (states[i] === "interrupted") lock.#listener("interrupted");
      if (states[i] !== "lost") return false;
      // The lock expired while the command was on its way, so the command did not ask to lock the
      // job again. A second renewal will ask.
      if (!expired[i] && lock.#mayHaveExpired()) return true;
      lock.lose();
    });
    await JobLock.renew(late);
  }

  /** Notes that the job is not this run's any more. */
  lose(): void {
    this.lost = true;
    this.#listener("lost");
  }

  /**
   * Sends a write for the job until it lands, or gives `undefined` once the job
   * is lost. A value may be too large ever to fit, so this rejects when Redis
   * has been out of memory for the lock's duration.
   */
  write<T>(send: () => Promise<T>): Promise<T | undefined> {
    let fullSince: number | undefined;
    return this.#redis.retry(async () => {
      while (!this.lost) {
        if (this.#mayHaveExpired()) await JobLock.renew([this]);
        if (this.lost) break;
        const { renewedAt } = this;
        try {
          return await send();
        } catch (error) {
          if (!isLockRefusal(error)) throw error;
          const wasLate = this.#mayHaveExpired() || this.renewedAt > renewedAt;
          if (!wasLate) this.lose();
        }
      }
    }, (error) => {
      if (!isOutOfMemory(error)) return false;
      fullSince ??= Date.now();
      return Date.now() - fullSince >= this.#duration;
    });
  }

  #mayHaveExpired(): boolean {
    return Date.now() - this.renewedAt >= this.#duration;
  }
}
