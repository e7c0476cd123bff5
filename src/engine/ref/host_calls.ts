import type { Encoded } from "../../codec/encoded.ts";
import type { Job } from "../../future/job.ts";
import { hostFunctions } from "../../future/receiver.ts";
import type { CopiedArguments } from "../../task/call.ts";

/** Answers a job's calls to its host: those of its callbacks, and those for copies of kept values. */
export class HostCalls {
  readonly key: number;
  /** By index. Each is given out once. */
  readonly copies: Map<number, Encoded> = new Map();

  constructor(job: Job, { refHeader, callbacks }: CopiedArguments) {
    const { scope } = job.options;
    this.key = refHeader!.key;
    hostFunctions.set(this.key, (index, args) => {
      if (index >= 0) return scope!(() => callbacks![index]!(...args));
      const copy = this.copies.get(index);
      this.copies.delete(index);
      return copy;
    });
    job.whenStopped(() => {
      this.copies.clear();
      if (!callbacks) hostFunctions.delete(this.key);
    });
  }
}
