import type { Job } from "../future/job.ts";
import type { Executor } from "./executor_service.ts";
import { pacingOf } from "./pacing.ts";

/** A forwarder's wait for room in its executor, for the job at the head of its queue. */
export class RoomWait {
  readonly #executor: Executor;
  readonly #onRoom: () => void;
  #stop = new AbortController();
  /** The job that is waiting, if any is. */
  #job: Job | undefined;
  /** Whether a wait has just ended, so that the room that there is now is ours. */
  #hasWaited = false;

  constructor(executor: Executor, onRoom: () => void) {
    this.#executor = executor;
    this.#onRoom = onRoom;
  }

  /** Whether the executor has room for the job now. If not, `onRoom` is called when it may have. */
  admits(job: Job): boolean {
    if (this.#job) return false;
    const { signal } = this.#stop;
    const room = pacingOf(this.#executor).whenRoom(signal, this.#hasWaited);
    this.#hasWaited = false;
    if (!room) return true;
    this.#job = job;
    // An executor that is shut down ends the wait too. It will refuse the job.
    const end = () => {
      if (signal.aborted) return;
      this.#job = undefined;
      this.#hasWaited = true;
      this.#onRoom();
      this.#hasWaited = false;
    };
    room.then(end, end);
    return false;
  }

  /** Ends the wait if the job that is waiting is no longer `head`. */
  stopUnlessFor(head: Job | undefined): void {
    if (!this.#job || this.#job === head) return;
    this.#job = undefined;
    this.#stop.abort();
    this.#stop = new AbortController();
  }
}
