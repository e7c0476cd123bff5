import type { Job } from "../../future/job.ts";
import { FifoBacklog } from "./backlog.ts";

/** A key's job that has its turn, and those that wait behind it. */
interface Line {
  active: Job;
  behind: FifoBacklog | undefined;
}

/** Gives the jobs of each key their turns one at a time, in order. It remembers a key only while the key has a job. */
export class KeyedQueue<Key> {
  readonly #lines = new Map<Key, Line>();
  readonly #onWithdrawn: (job: Job) => void;

  /** `onWithdrawn` is told when a job that was waiting has left without a turn. */
  constructor(onWithdrawn: (job: Job) => void = () => {}) {
    this.#onWithdrawn = onWithdrawn;
  }

  /** The job of this key that has its turn, if any. */
  activeOf(key: Key): Job | undefined {
    return this.#lines.size === 0 ? undefined : this.#lines.get(key)?.active;
  }

  /** Returns true if the job has its turn at once. Otherwise it waits here. */
  add(key: Key, job: Job): boolean {
    const line = this.#lines.get(key);
    if (!line) {
      this.#lines.set(key, { active: job, behind: undefined });
      return true;
    }
    if (!line.behind) {
      line.behind = new FifoBacklog();
      line.behind.onWithdrawn = this.#onWithdrawn;
    }
    line.behind.push(job);
    return false;
  }

  /** Ends the present turn of a key, and returns the job that has the next. */
  next(key: Key): Job | undefined {
    const line = this.#lines.get(key);
    const job = line?.behind?.shift();
    if (job) line!.active = job;
    else this.#lines.delete(key);
    return job;
  }

  /** Every job that waits for its turn. */
  jobs(): Job[] {
    return [...this.#lines.values()]
      .flatMap(({ behind }) => behind?.jobs() ?? []);
  }
}
