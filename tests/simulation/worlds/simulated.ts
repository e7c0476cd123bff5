// The world in which the same seed gives the same run.
//
// A world is where a program is played. It has the package, a journal and time.
// `real.ts` has the same members.

import { ON_A_PAGE } from "../generator/mod.ts";
import { Machine, MAX_DELAY_MS } from "../machine/machine.ts";
import { loadScripts } from "../machine/scripts.ts";

const urlOf = (path) => new URL(path, import.meta.url).href;
const PACKAGE_URL = urlOf("../../../mod.ts");
const TASKS_URL = urlOf("../tasks/mod.ts");
const FLAKY_URL = urlOf("../tasks/flaky.ts");
const SOURCE_URL = urlOf("../tasks/source.ts");

const LONG_MS = 60_000;
/** Time is free here, so whatever has not happened by then never will. */
const PATIENCE_MS = 1000 * LONG_MS;
const COLLECTIONS = 4;

let scripts;

export async function simulatedWorld(program, seed) {
  scripts ??= await loadScripts([
    PACKAGE_URL,
    TASKS_URL,
    FLAKY_URL,
    SOURCE_URL,
  ]);
  const isPage = program.includes(ON_A_PAGE);
  return new SimulatedWorld(new Machine(seed, scripts, isPage));
}

class SimulatedWorld {
  /** What a program's `LONG` stands for: far longer than any grace that the package gives. */
  long = LONG_MS;
  /** How much later than their cause things can happen, through a chain of delayed messages. */
  slack = 16 * MAX_DELAY_MS;
  journal = "journal";
  tasksUrl = TASKS_URL;
  flakyUrl = `${FLAKY_URL}?journal=${this.journal}`;

  #machine;
  #host;
  #origin;

  constructor(machine) {
    const { host } = machine;
    this.#machine = machine;
    this.#host = host;
    this.#origin = host.globals.performance.timeOrigin;
    machine.files.set(this.journal, "");
    host.globals.isSimulationHost = true;
    this.lib = host.load(PACKAGE_URL);
    this.newSource = host.load(SOURCE_URL).newSource;
    /** For the executors that are given a clock. The others read the machine's through the globals. */
    this.clock = {
      now: () => machine.now(),
      wallNow: () => this.wallNow(),
      setTimer: (callback, ms) => host.setTimeout(callback, ms).close,
    };
  }

  newWorker() {
    const source = `(await import("${PACKAGE_URL}")).exposeTasks({});`;
    const url = `data:text/javascript,${encodeURIComponent(source)}`;
    return new this.#host.globals.Worker(url, { type: "module" });
  }

  /** All that has happened, for telling whether two runs were the same. */
  get trace() {
    return `${this.readJournal()}${this.#machine.eventCount} events`;
  }

  listen(listeners) {
    Object.assign(this.#machine, listeners);
  }

  readJournal() {
    return this.#machine.files.get(this.journal);
  }

  /** On the journal's scale. */
  now() {
    return this.#origin + this.#machine.peek();
  }

  wallNow() {
    return Math.floor(this.now());
  }

  /** For code that runs beside the program, as `setTimeout` would. */
  sleep(ms) {
    return new Promise((resolve) => this.#host.setTimeout(resolve, ms));
  }

  advance(ms) {
    return this.#machine.advance(ms);
  }

  /** The program goes on before the host has heard of anything. */
  block(ms) {
    this.#host.busyUntil = this.#machine.peek() + ms + MAX_DELAY_MS;
    return this.advance(ms);
  }

  /** Lets time pass until `holds`. Returns false if it never does. */
  async until(holds) {
    for (let ms = 1; !holds(); ms *= 2) {
      if (ms > PATIENCE_MS) return false;
      await this.advance(ms);
    }
    return true;
  }

  /** Collects garbage on every thread, until `holds` or it is clear that it never will. */
  async collectUntil(holds) {
    for (let round = 0; round < COLLECTIONS; round++) {
      await this.advance(this.slack);
      await this.#machine.collector.collect();
      await this.advance(this.slack);
      if (holds()) return;
    }
  }

  /** The timers, ports and threads that are left once every grace has passed. */
  async leftovers() {
    await this.advance(this.long / 6);
    const handles = [...this.#host.handles].flatMap(({ label }) => label ?? []);
    const threads = [...this.#machine.realms]
      .filter((realm) => realm !== this.#host)
      .map(({ name }) => `the thread ${name}`);
    return [...handles, ...threads];
  }

  /** The program ends, so failures that no one has read are reported. */
  unload() {
    const type = this.#machine.isPage ? "pagehide" : "unload";
    this.#host.globals.dispatchEvent(new Event(type));
  }
}
