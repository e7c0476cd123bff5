import type { TaskWrapper } from "../../base/realm.ts";
import type { JobOwner } from "../../future/job_owner.ts";
import type { Context } from "../../task/context.ts";
import type { MessageKind } from "../../task/messages.ts";
import { whenEnded } from "../../task/task_runner.ts";
import { fork } from "./fork.ts";
import { LocalQueue, type Origin, Scheduler } from "./scheduler.ts";
import { ForkParent } from "./fork_parent.ts";

/** What a root needs from its thread. */
export interface RootHost {
  /** Called at the root's first fork. */
  beginTree(
    traceparent: string | undefined,
  ): { scheduler: Scheduler; tree: number };
  /** Called when the root and all its forks have ended. */
  closed?(): void;
}

/** A task that was submitted to the pool, as opposed to forked. */
export class Root extends ForkParent implements Origin {
  tree = 0;

  readonly context: Context;
  readonly #host: RootHost;
  #scheduler: Scheduler | undefined;
  #failed = false;
  #outcome: unknown;
  #onClosed: (() => void) | undefined;

  constructor(context: Context, host: RootHost) {
    super();
    this.context = context;
    this.#host = host;
    context.forker = (task, args) => {
      this.checkOpen();
      return fork(this.#scheduler ?? this.#beginTree(), this, this, task, args);
    };
  }

  get threadName(): string {
    return this.context.threadName;
  }

  get traceparent(): string | undefined {
    return this.context.traceparent;
  }

  relay(kind: MessageKind, value: unknown): void {
    this.context.tell(kind, value);
  }

  /**
   * Returns or throws what `body` does, or returns a promise if `body` or a fork is still running.
   */
  call(body: () => unknown): unknown {
    whenEnded(body, (failed, outcome) => this.join(failed, outcome));
    if (this.isClosed) return this.#result();
    return new Promise<void>((resolve) => this.#onClosed = resolve)
      .then(() => this.#result());
  }

  /**
   * If the root was cancelled or has timed out, its forks' failures are still reported, because
   * neither event says why a fork had failed.
   */
  protected override get speaksForForks(): boolean {
    return this.isStopping && !this.context.poll();
  }

  protected override closed(failed: boolean, outcome: unknown): void {
    this.#failed = failed;
    this.#outcome = outcome;
    if (this.#scheduler) this.#scheduler.root = undefined;
    this.#host.closed?.();
    this.#onClosed?.();
  }

  #result(): unknown {
    if (this.#failed) throw this.#outcome;
    return this.#outcome;
  }

  #beginTree(): Scheduler {
    const { scheduler, tree } = this.#host.beginTree(this.traceparent);
    this.tree = tree;
    scheduler.root = this.context;
    const { signal } = this.context;
    if (signal.aborted) this.stopForks();
    else signal.addEventListener("abort", () => this.stopForks());
    this.#scheduler = scheduler;
    return this.#scheduler;
  }
}

/** For threads that cannot steal: each root runs all its forks itself. */
export function withoutStealing(
  owner: JobOwner,
  takesClosures: boolean,
): TaskWrapper {
  const beginTree = () => ({
    scheduler: new Scheduler(new LocalQueue(), owner, takesClosures),
    tree: 0,
  });
  return (context, body) =>
    new Root(context as Context, { beginTree }).call(body);
}
