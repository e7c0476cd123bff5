// The world of real threads and real time. It has the members of `simulated.ts`, which
// describes them, and runs on Deno, Node.js and Bun.

import { readFileSync } from "node:fs";
import process from "node:process";
import * as lib from "../../../mod.ts";
import { now } from "../tasks/journal.ts";
import { newSource } from "../tasks/source.ts";

/** A ceiling on waits. Nothing is timed against it. */
const CEILING_MS = 30_000;
const COLLECTIONS = 40;

export class RealWorld {
  lib = lib;
  newSource = newSource;
  /** Short, because it is really waited out. */
  long = 300;
  /** A real machine can stall for any time, so the laws about time have next to no hold here. */
  slack = CEILING_MS;
  tasksUrl = new URL("../tasks/mod.ts", import.meta.url).href;
  clock = { now: () => performance.now() };
  /** Set for a program that uses Redis. See `cluster.ts`. */
  cluster;

  constructor(journal) {
    const flaky = new URL("../tasks/flaky.ts", import.meta.url);
    flaky.searchParams.set("journal", journal);
    this.journal = journal;
    this.flakyUrl = flaky.href;
    globalThis.isSimulationHost = true;
  }

  listen({ onPrint, onStray }) {
    console.error = (...values) => onPrint(values);
    process.on("uncaughtException", onStray);
    process.on("unhandledRejection", onStray);
  }

  newWorker() {
    const url = new URL("../tasks/worker.ts", import.meta.url);
    return new Worker(url, { type: "module" });
  }

  readJournal() {
    return readFileSync(this.journal, "utf8");
  }

  now() {
    return now();
  }

  wallNow() {
    return Date.now();
  }

  sleep(ms) {
    return new Promise((resolve) => setTimeout(resolve, ms));
  }

  /** Longer than it is asked for, because real threads take longer to start and to answer. */
  advance(ms) {
    return this.sleep(2 * ms);
  }

  block(ms) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2 * ms);
  }

  /** The ceiling counts from the journal's last line. */
  async until(holds) {
    let [length, deadline] = [-1, 0];
    while (!holds()) {
      const text = this.readJournal();
      if (text.length > length) {
        [length, deadline] = [text.length, now() + CEILING_MS];
      }
      if (now() > deadline) return false;
      await this.sleep(5);
    }
    return true;
  }

  async collectUntil(holds) {
    for (let round = 0; round < COLLECTIONS; round++) {
      await this.sleep(5 * round);
      gc();
      await this.sleep(1);
      if (holds()) return;
    }
  }

  /** What is left keeps the process alive, which the process that started it sees. */
  async leftovers() {
    await this.cluster?.close();
    return [];
  }

  unload() {
    if ("Deno" in globalThis) dispatchEvent(new Event("unload"));
    else process.emit("exit", 0);
  }
}
