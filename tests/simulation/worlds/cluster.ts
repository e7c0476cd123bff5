// A node that serves a program's tasks from Redis, on workers of its own.

import * as bullmq from "bullmq";
import "ioredis";
import { Executors, serveTasks } from "../../../mod.ts";

export class Cluster {
  #settings;
  #pool;
  #node;

  /** `settings` has the connection, and a queue that no other run uses. */
  constructor(settings) {
    this.#settings = settings;
  }

  /** Starts the node, and returns the options that a client needs. */
  start(modules, onError) {
    const options = { ...this.#settings, bullmq, modules };
    this.#pool = Executors.newFixedThreadPool(2, { onError });
    this.#node = serveTasks({ ...options, onError, executor: this.#pool });
    return options;
  }

  async close() {
    await this.#node.close();
    await this.#pool.close();
  }
}
