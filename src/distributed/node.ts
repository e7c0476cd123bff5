import type { JobOwner } from "../future/job_owner.ts";
import type { Cluster } from "./cluster_options.ts";
import type { NodeSettings } from "./node_settings.ts";
import type { NodeWorker } from "./node_worker.ts";

/** The serving side, from its start to its close. */
export class Node {
  readonly #owner: JobOwner;
  readonly #settings: NodeSettings;
  /** Resolves to the reason if the start fails. */
  readonly #started: Promise<unknown>;
  #startIsWatched = false;
  /** Absent until `node_worker.ts` has been imported. */
  #worker: NodeWorker | undefined;
  #closing: Promise<void> | undefined;

  constructor(cluster: Cluster, settings: NodeSettings, owner: JobOwner) {
    this.#owner = owner;
    this.#settings = settings;
    this.#started = this.#start(cluster);
  }

  async whenReady(): Promise<void> {
    this.#startIsWatched = true;
    const failure = await this.#started;
    if (failure) throw failure;
  }

  close(): Promise<void> {
    return this.#closing ??= this.#close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #start(cluster: Cluster): Promise<unknown> {
    try {
      const { NodeWorker } = await import("./node_worker.ts");
      this.#worker = new NodeWorker(
        cluster,
        this.#settings,
        this.#owner,
        () => this.close(),
      );
      await this.#worker.open();
    } catch (error) {
      if (!this.#startIsWatched) this.#owner.report(error);
      this.close();
      return error;
    }
    if (!this.#closing) this.#worker.run();
  }

  async #close(): Promise<void> {
    const failure = await this.#started;
    if (!failure) await this.#worker!.drain();
    await this.#worker?.close();
    if (this.#settings.ownsExecutor) await this.#settings.executor.close();
  }
}
