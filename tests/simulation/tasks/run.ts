// One run of a task. It follows a script, such as "report, sleep 20, throw", and
// writes what it does in the journal.

import { currentTask } from "../../../src/task/current_task.ts";
import { count, write } from "./journal.ts";
import { describeRequest } from "./request.ts";
import { newSource } from "./source.ts";

/** A large result is longer than this by its task's id. */
export const LARGE_RESULT_BYTES = 2 ** 19;

/** What each word of a script does. It is given the run, and the number that follows the word. */
const ACTIONS = {
  return() {},
  throw(run) {
    throw run.newError();
  },
  report: (run) => run.context.report(run.id),
  sleep: (run, ms) => run.context.sleep(ms),
  /** Waits, whatever interrupts it. */
  ignore: (_run, ms) => new Promise((resolve) => setTimeout(resolve, ms)),
  /** Sleeps, and has a clean-up that fails. */
  guard: (run, ms) =>
    run.context.sleep(ms).catch(() => Promise.reject(run.newError())),
  call: (run) =>
    run.input.callback?.(run.id).catch((error) => {
      const isRefused = /^Cannot call back/.test(error?.message);
      if (isRefused && !run.context.signal.aborted) run.note("call refused");
      throw error;
    }),
  read: (run) => run.readInput(),
  fork: ({ context }) =>
    context.forker &&
    Promise.all([1, 2].map((ms) => context.fork((ms, c) => c.sleep(ms), ms))),
  exit: (run) => run.exit(),
  /** The thread ends after the task, perhaps under another. */
  "exit-after"(run, ms) {
    if (!globalThis.isSimulationHost) setTimeout(() => run.exit(), ms);
  },
  /** Returns so many bytes that a `map` takes fewer items ahead. */
  large(run) {
    run.result = new Uint8Array(LARGE_RESULT_BYTES + run.id);
  },
  /** Returns a response whose body has this many chunks, or is a string. */
  respond(run, chunks) {
    run.result = new Response(chunks ? run.newBody(chunks) : "body");
  },
};

export class Run {
  context = currentTask();

  /** `input` is what the player's `job` has made. `object` is the kept value whose method this is. */
  constructor(input, object) {
    this.input = typeof input === "string" ? JSON.parse(input) : input;
    const { id, journal, scripts, uses = [], request } = this.input;
    this.id = id;
    this.result = id;
    this.thread = this.context.threadName;
    const earlier = count(journal, { event: "start", id });
    this.name = `run ${earlier + 1} of task ${id} on ${this.thread}`;
    this.script = scripts[Math.min(earlier, scripts.length - 1)].split(", ");
    const values = object ? [object, ...uses] : uses;
    this.note("start", {
      script: this.script,
      received: values.map((value) => value.id ?? null),
      touched: values.flatMap((value) => value.touch?.(id) ?? []),
      request: request && describeRequest(request),
    });
  }

  note(event, details) {
    const { id, name: run, thread } = this;
    write(this.input.journal, { event, id, run, thread, ...details });
  }

  /** Returns a promise only if the action has to wait, so that a task can be synchronous. */
  act(action) {
    const [word, number] = action.split(" ");
    return ACTIONS[word](this, Number(number));
  }

  end() {
    this.note("end", { isInterrupted: this.context.signal.aborted });
  }

  newError() {
    this.note("throw", { isInterrupted: this.context.signal.aborted });
    return new Error(`Failure <${this.name}>`);
  }

  exit() {
    if (globalThis.isSimulationHost) throw this.newError();
    this.note("exit");
    const host = globalThis.Deno ?? globalThis.process;
    if (host) host.exit(1);
    // A browser's `close` returns, so the script has to stop by itself.
    globalThis.close();
    return new Promise(() => {});
  }

  async readInput() {
    const { request, stream = request?.body } = this.input;
    if (!stream) return;
    const text = await new Response(ReadableStream.from(stream)).text();
    this.note("read", { text });
  }

  /** The body asks the task's callback for each chunk, if there is one. */
  newBody(chunks) {
    const { journal, callback } = this.input;
    const { id, name, thread } = this;
    const about = { journal, name: `the body of ${name}`, thread };
    return newSource(about, chunks, callback && (() => callback(id)));
  }
}
