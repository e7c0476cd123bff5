// A computer in which one event happens at a time, in an order that a seed decides.
//
// The host, its workers and its subprocesses are realms of this machine. Each runs
// the package's own code, unchanged, with globals that lead here. Every timer,
// message and wake-up is a timer of one `ManualClock`.

import { ManualClock } from "../../../mod.ts";
import { seededRandom } from "../../support/random.ts";
import { Collector } from "./collector.ts";
import { Realm } from "./realm.ts";
import { Waiters } from "./waiters.ts";

/** Reading the time takes time, or a thread that spins would never stop. */
const READING_MS = 0.002;
/** No event is delayed by more than this. */
export const MAX_DELAY_MS = 25;

/** A run that needs more is taken for an endless one. */
const MAX_EVENTS = 10_000;

export class Machine {
  clock = new ManualClock({ start: new Date("2030-01-01T00:00:00Z") });
  collector = new Collector();
  waiters = new Waiters(this);
  /** By path, the text of the only files that there are. */
  files = new Map();
  /** Every realm that has not ended. */
  realms = new Set();
  /** The realm whose event came last. It answers for a promise that rejects unhandled. */
  current;
  /** Called before each event. */
  onEvent = () => {};
  /** Told of what no realm has caught, and of what the host prints. */
  onStray = () => {};
  onPrint = () => {};
  eventCount = 0;

  #lastReading = 0;

  /** `modules` has the text of each module that a realm can import, by its URL. */
  constructor(seed, modules, isPage) {
    const draw = seededRandom(seed);
    this.random = () => draw(2 ** 32) / 2 ** 32;
    this.modules = modules;
    this.isPage = isPage;
    // Some machines are calm, and on others a thread is often held up.
    this.stallChance = [0, 0.02, 0.2][Math.floor(this.random() * 3)];
    this.host = new Realm(this, "host");
    this.current = this.host;
  }

  /** The time for code in a realm. It may be a little ahead of the clock. */
  now() {
    const time = Math.max(this.clock.now(), this.#lastReading);
    this.#lastReading = time + READING_MS;
    return this.#lastReading;
  }

  /** The time for an observer, whose looking must not change the run. */
  peek() {
    return Math.max(this.clock.now(), this.#lastReading);
  }

  /** The running thread has been blocked for `ms`. */
  pass(ms) {
    this.#lastReading = this.now() + ms;
  }

  /** How long the next message or wake-up takes. */
  delay() {
    const isStalled = this.random() < this.stallChance;
    return this.random() ** 3 * (isStalled ? MAX_DELAY_MS : 0.2);
  }

  /** Returns whether the event may happen. A run that has had too many is cut off, and so seems to hang. */
  countEvent() {
    if (++this.eventCount > MAX_EVENTS) return false;
    this.onEvent();
    return true;
  }

  /** Calls `callback` after `ms`. Returns the function that calls it off. */
  after(ms, callback) {
    const ahead = this.peek() - this.clock.now();
    return this.clock.setTimer(callback, ahead + ms);
  }

  /** Runs every event of the next `ms`. */
  async advance(ms) {
    const onRejection = (event) => {
      event.preventDefault();
      this.current.stray("unhandledrejection", event.reason);
    };
    addEventListener("unhandledrejection", onRejection);
    try {
      await this.clock.advance(this.peek() - this.clock.now() + ms);
    } finally {
      removeEventListener("unhandledrejection", onRejection);
      this.current = this.host;
    }
  }
}
