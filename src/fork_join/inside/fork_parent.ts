import type { Context } from "../../task/context.ts";

/** A fork, as the task that made it sees it. */
export interface Child {
  older: Child | undefined;
  newer: Child | undefined;
  /** Cancels it, and interrupts it if it is running. */
  stop(): void;
  /** Takes over a failure that no one has read, and reports it if `shouldReport`. */
  claimFailure(shouldReport: boolean): void;
}

/**
 * A running task and its forks. The task ends only once they all have, so no
 * fork outlives its parent. If it fails or is interrupted, they are cancelled.
 */
export abstract class ForkParent {
  /** running → joining (the function is done, but not its forks) → closed, or running → closed. */
  #state: "running" | "joining" | "closed" = "running";
  #interrupted = false;
  #failed = false;
  #outcome: unknown = undefined;
  #newest: Child | undefined = undefined;
  /** Forks that failed with no one waiting for them. */
  #unread: Child[] | undefined = undefined;

  abstract readonly context: Context;

  get isClosed(): boolean {
    return this.#state === "closed";
  }

  /** Whether a new fork would be cancelled at once. */
  get isStopping(): boolean {
    return this.#interrupted || this.#failed;
  }

  /**
   * Whether the unread failures of this task's forks go unreported, because the task has failed
   * itself, or has been interrupted by a task above it.
   */
  protected get speaksForForks(): boolean {
    return this.isStopping;
  }

  /** Called once, when the function and all its forks have ended. */
  protected abstract closed(failed: boolean, outcome: unknown): void;

  /** Throws if it is too late to fork. */
  protected checkOpen(): void {
    if (!this.isClosed) return;
    throw new Error(
      "Cannot fork task: the task that this context belongs to has ended. Fork before it returns",
    );
  }

  /** Cancels the forks, now and from now on. */
  protected stopForks(): void {
    this.#interrupted = true;
    if (this.#newest) runUnnested(() => this.#stopEach());
  }

  add(child: Child): void {
    child.older = this.#newest;
    if (this.#newest) this.#newest.newer = child;
    this.#newest = child;
  }

  /** A fork has ended. `unread` if it failed, and no one has asked for its outcome. */
  remove(child: Child, unread: boolean): void {
    const { older, newer } = child;
    if (older) older.newer = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    child.older = undefined;
    child.newer = undefined;
    if (unread) {
      this.#unread ??= [];
      this.#unread.push(child);
    }
    if (this.#state === "joining" && !this.#newest) {
      runUnnested(() => this.#close());
    }
  }

  /** The task's function has ended. */
  join(failed: boolean, outcome: unknown): void {
    this.#state = "joining";
    this.#failed = failed;
    this.#outcome = outcome;
    if (!this.#newest) this.#close();
    else if (failed) runUnnested(() => this.#stopEach());
  }

  #stopEach(): void {
    const children: Child[] = [];
    for (let next = this.#newest; next; next = next.older) children.push(next);
    for (const child of children) child.stop();
  }

  #close(): void {
    if (this.#state === "closed" || this.#newest) return;
    this.#state = "closed";
    if (this.#unread) {
      const shouldReport = !this.speaksForForks;
      for (const child of this.#unread) child.claimFailure(shouldReport);
    }
    const outcome = this.#outcome;
    this.#outcome = undefined;
    this.#unread = undefined;
    this.closed(this.#failed, outcome);
  }
}

const steps: (() => void)[] = [];
let stepping = false;

/**
 * Runs `step` now, or after the step that calls this, so that a tree of any depth fits the stack.
 */
function runUnnested(step: () => void): void {
  steps.push(step);
  if (stepping) return;
  stepping = true;
  try {
    while (steps.length > 0) steps.pop()!();
  } finally {
    stepping = false;
  }
}
