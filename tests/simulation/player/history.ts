// All that has happened in one run: what the program has called, and what the
// journal says that its tasks have done. The rules read this, and nothing else.
//
// A mark is a moment, as `{ at, time }`. `at` orders marks exactly, even between
// threads. `time` is in milliseconds, and is only as exact as the world's `slack`.

const DEFAULT_KILL_AFTER_MS = 1000;
/** The host's marks lie between two lines of the journal, in steps of this size. */
const MARK_STEP = 1e-6;

export class History {
  /** By id. See `newTask`. */
  tasks = new Map();
  /** By name: `{ task, thread, script, start, end, threw, isInterrupted, … }`. */
  runs = new Map();
  /** Every executor, in the order of their making. See `executors.ts`. */
  executors = [];
  /** Every future that the program has been given. See `futures.ts`. */
  futures = [];
  /** Every promise that it has been given: `{ label, began, ended }`. */
  waits = [];
  scopes = [];
  /** By name, the kept values and streams: `{ thread, releases }`. */
  resources = new Map();
  /** What each `ref.get()` has given: `{ ref, asked, users }`. */
  copies = [];
  /** Each call of `reserve`: `{ id, outer, asked, granted, disposed }`. */
  reservations = [];
  /** What each loop over a stream, a map or a body has seen. See `readers.ts`. */
  readings = [];
  /** Pairs of tasks that must end alike. */
  twins = [];
  /** The names of the runs whose errors the program has caught, and whose errors `retryIf` has declined. */
  caught = new Set();
  declined = new Set();
  /** What `onError` and the console have been told: `{ text, runs, isPrinted }`. */
  reports = [];
  /** The threads that a task has ended. */
  exited = new Set();
  /** When a module failed to load, if it has. */
  loadFailure;
  /** What the program's thread factories have in common. */
  threads = { kind: "virtual", killAfter: undefined, maxTasks: 0 };
  /** What has broken a rule at the moment when it happened: `{ rule, law, detail }`. */
  findings = [];

  #world;
  #readLength = 0;
  #lineCount = 0;
  #markCount = 0;

  constructor(world) {
    this.#world = world;
    this.slack = world.slack;
    this.long = world.long;
  }

  newTask(id, fields) {
    const task = {
      id,
      runs: [],
      /** The executors that it goes through, from the one that it was given to. */
      path: [],
      /** The method that it was given to. */
      how: undefined,
      /** Those of that call, with `true` for a value that is an object or a function. */
      options: {},
      /** The marks before and after that call, and the text of its error. */
      submitted: undefined,
      accepted: undefined,
      refusal: undefined,
      /** Its entry in `futures`, unless no one can see its future. */
      future: undefined,
      /** When a cancel was accepted, or its signal aborted. */
      cancelled: undefined,
      progress: [],
      ...fields,
    };
    this.tasks.set(id, task);
    return task;
  }

  find(rule, law, detail) {
    this.findings.push({ rule, law, detail });
  }

  /** The present moment. */
  mark() {
    this.readJournal();
    const at = this.#lineCount + ++this.#markCount * MARK_STEP;
    return { at, time: this.#world.now() };
  }

  readJournal() {
    const text = this.#world.readJournal();
    const end = text.lastIndexOf("\n") + 1;
    if (end <= this.#readLength) return;
    const lines = text.slice(this.#readLength, end - 1).split("\n");
    this.#readLength = end;
    for (const line of lines) {
      const event = JSON.parse(line);
      const mark = { at: ++this.#lineCount, time: event.time };
      // A thread's code may run on for a moment after it has called `exit`.
      if (!this.exited.has(event.thread)) this.#take(event, mark);
    }
  }

  /** Whether anything has happened that interrupts tasks. */
  get hasInterrupts() {
    return this.executors.some(({ stopped }) => stopped) ||
      this.tasks.values().some((task) => mayBeInterrupted(task));
  }

  /** Whether a task has ended the thread, or its pool may have killed it or given it up. */
  mayHaveDied(thread) {
    if (this.exited.has(thread)) return true;
    if (!this.hasInterrupts) return false;
    const { killAfter = DEFAULT_KILL_AFTER_MS } = this.threads;
    if (killAfter <= this.slack) return true;
    return this.runs.values().some((run) =>
      run.thread === thread && (!run.end ||
        run.isInterrupted &&
          run.end.time - run.start.time + this.slack >= killAfter)
    );
  }

  #take(event, mark) {
    const { id, name, thread } = event;
    const run = this.runs.get(event.run);
    switch (event.event) {
      case "start": {
        const task = this.tasks.get(id);
        task.runs.push({ ...event, name: event.run, task, start: mark });
        return this.runs.set(event.run, task.runs.at(-1));
      }
      case "throw":
        return run.threw = { ...mark, isInterrupted: event.isInterrupted };
      case "read":
        return run.read = event.text;
      case "call refused":
        return run.isCallRefused = true;
      case "end":
        run.isInterrupted = event.isInterrupted;
        return run.end = mark;
      case "exit":
        return this.exited.add(thread);
      case "acquired":
        return this.resources.set(name, { name, thread, releases: [] });
      case "released":
        return this.resources.get(name).releases.push(mark);
      case "load failed":
        return this.loadFailure ??= mark;
      default:
        throw new Error(`The journal has an unknown event: ${event.event}`);
    }
  }
}

/** These cancel their tasks by rules of their own. */
const CANCELLING = /^(map|stream|invoke|fork|stage|periodic|setup)/;

function mayBeInterrupted({ cancelled, options, how }) {
  return cancelled || options.timeout || CANCELLING.test(how ?? "");
}

/** Whether an executor on the task's way has been told to interrupt its tasks. */
export function mayBeStopped({ path }) {
  return path.some(({ lifecycle }) => lifecycle?.stopped);
}

/** The pool at the end of a task's way. */
export function poolOf({ path }) {
  return path.at(-1);
}

/** Whether the task runs many times by design, and not as attempts. */
export function repeats({ how }) {
  return /^(periodic|broadcast|setup|teardown|disposal|runAndReset)$/.test(how);
}

/** Whether the pool runs the task for a thread's sake. */
export function isLifecycle({ how }) {
  return /^(setup|teardown|disposal)$/.test(how);
}
