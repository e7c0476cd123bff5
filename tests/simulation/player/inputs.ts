// What a program makes to give to executors: tasks, their arguments, and signals.

import { describeRequest } from "../tasks/request.ts";
import { NOTHING, subjectOf, unwrap } from "./watch.ts";

/** Too large for an entry of a ring. */
const LARGE_BYTES = 140_000;
export const SOURCE_CHUNKS = 3;

/** What the package takes for a readable stream of Node.js. A real one would use real timers. */
class NodeStream {
  #stream;
  #reader;

  constructor(stream) {
    this.#stream = stream;
  }

  pipe() {}

  read() {}

  destroy() {
    this.#reader.cancel().catch(() => {});
  }

  [Symbol.asyncIterator]() {
    this.#reader = this.#stream.getReader();
    return { next: () => this.#reader.read() };
  }
}

/** What the history notes of a ref that a task has. */
export function useOf({ id, kind, reservation }) {
  return { id, kind, reservation };
}

/** Made once, because a new error's stack would hold whichever callback is running. */
const CLIENT_LEFT = AbortSignal.abort().reason;

export class Inputs {
  /** By signal, the listeners that it has now. */
  listeners = new Map();
  #player;
  /** The entry in the history of each task, and of each job that is an object. */
  #tasks = new WeakMap();
  /** By id, what `transferOf` has yet to give out. */
  #transfers = new Map();

  constructor(player) {
    this.#player = player;
  }

  /** The history's entry for a task, a job, or a future that has a task. */
  taskOf(value) {
    if (typeof value === "string" && value.startsWith('{"id"')) {
      return this.#player.history.tasks.get(JSON.parse(value).id);
    }
    const isFuture = value instanceof this.#player.lib.FutureTask;
    return this.#tasks.get(isFuture ? value.task : value);
  }

  /** A task of a module, such as `work`, whose argument is a `job`. */
  task(module, name, id, scripts, extras) {
    const call = module[name](this.job(id, scripts, extras));
    this.#tasks.set(call, this.#player.history.tasks.get(id));
    return call;
  }

  /** As `Executors.callable(call)`, which makes a new task. */
  alias(alias, call) {
    this.#tasks.set(alias, this.taskOf(call));
  }

  /**
   * The argument that tells a task what to do: a script for each of its runs, the last
   * of which repeats. Without `extras` it is a string, which takes the quickest paths.
   */
  job(id, scripts, extras) {
    const { history, world } = this.#player;
    const task = history.newTask(id, { uses: [], payload: extras?.payload });
    scripts = scripts.map((script) => script.replaceAll("LONG", world.long));
    task.scripts = scripts;
    const input = { id, scripts, journal: world.journal };
    if (!extras) return JSON.stringify(input);

    const uses = (extras.uses ?? []).filter((ref) => unwrap(ref) !== NOTHING);
    task.uses = uses.map(subjectOf).map(useOf);
    Object.assign(input, this.#payload(task), { uses: uses.map(unwrap) });
    if (extras.disposal) {
      input.disposal = extras.disposal;
      this.taskOf(extras.disposal).how = "disposal";
    }
    if (extras.callback) input.callback = this.#callback(task);
    task.input = new WeakRef(input);
    this.#tasks.set(input, task);
    return input;
  }

  /** The `transfer` option for a task's payload. */
  transferOf(id) {
    const transfer = this.#transfers.get(id);
    this.#transfers.delete(id);
    return transfer;
  }

  /** A controller whose signal counts its listeners, and tells the history of its abort. */
  newController() {
    const controller = new AbortController();
    const { signal } = controller;
    const listeners = new Set();
    const { addEventListener, removeEventListener } = signal;
    this.listeners.set(signal, listeners);
    signal.addEventListener = (type, listener, options) => {
      listeners.add(listener);
      addEventListener.call(signal, type, listener, options);
    };
    signal.removeEventListener = (type, listener) => {
      listeners.delete(listener);
      removeEventListener.call(signal, type, listener);
    };
    const abort = () => {
      controller.abort("the program has aborted it");
      this.#player.submissions.aborted(signal);
    };
    return { signal, abort };
  }

  #payload(task) {
    switch (task.payload) {
      case "large":
        return { bytes: new Uint8Array(LARGE_BYTES) };
      case "buffer": {
        const bytes = new Uint8Array(16);
        this.#transfers.set(task.id, [bytes.buffer]);
        task.isUntouched = () => bytes.length > 0;
        return { bytes };
      }
      case "stream": {
        const stream = this.#source(task);
        this.#transfers.set(task.id, [stream]);
        return { stream };
      }
      case "unlisted":
        return { stream: this.#source(task) };
      case "iterable":
        return { stream: new NodeStream(this.#source(task)) };
      case "request": {
        const request = new Request("http://127.0.0.1/", {
          method: "POST",
          body: this.#source(task),
          duplex: "half",
          headers: { "x-task": task.id },
          ...task.id % 2 && { credentials: "omit", cache: "no-store" },
          ...task.id % 3 === 0 && { signal: AbortSignal.abort(CLIENT_LEFT) },
        });
        task.request = describeRequest(request);
        return { request };
      }
    }
  }

  #source(task) {
    const { journal, newSource } = this.#player.world;
    task.source = `the stream of task ${task.id}`;
    const about = { journal, name: task.source, thread: "main" };
    const stream = newSource(about, SOURCE_CHUNKS);
    const weak = new WeakRef(stream);
    task.isUntouched = () => !weak.deref()?.locked;
    return stream;
  }

  #callback(task) {
    const player = this.#player;
    const callback = () => player.hooks.fire("callback");
    task.callback = new WeakRef(callback);
    return player.lib.callback(callback);
  }
}
