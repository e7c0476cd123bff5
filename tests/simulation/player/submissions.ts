// Notes which tasks a call gives to an executor, and with which options.

import { runsIn, textOf } from "./errors.ts";

/** The history's word for the methods that differ only in name. */
const HOW = {
  scheduleAtFixedRate: "periodic",
  scheduleWithFixedDelay: "periodic",
  scheduleOn: "periodic",
  supplyAsync: "stage",
  runAsync: "stage",
  completeAsync: "stage",
  thenRunAsync: "stage",
  runAfterBothAsync: "stage",
  runAfterEitherAsync: "stage",
  work: "bind",
};
/** These options are the wait's, and not each task's. */
const HAS_WAIT_OPTIONS = /^invoke/;

export class Submissions {
  #player;
  /** By signal, the tasks that have it. */
  #bySignal = new Map();

  constructor(player) {
    this.#player = player;
  }

  /** Returns the tasks of a call that is about to be made. It may replace functions among the arguments. */
  begin(call) {
    const { history, inputs } = this.#player;
    const { subject, name, args, others } = call;
    const isMaking = name === "constructor" || name === "callable";
    if (isMaking || name === "remove") return [];
    const isRun = /^run(AndReset)?$/.test(name);
    // A stage only waits for the futures that it is given.
    const isTask = (value) => name === "execute" || !value?.isDone;
    const given = isRun ? [subject.target] : args.flat().filter(isTask);
    const tasks = given.flatMap((value) => inputs.taskOf(value) ?? [])
      .filter((task) => !task.how);
    const at = args.findLastIndex((arg) => arg?.constructor === Object);
    const ownOptions = name === "work" ? undefined : args[at];
    if (ownOptions && (tasks.length > 0 || name === "bind")) {
      args[at] = this.#observed(ownOptions);
    }
    const executor = subject.executor ??
      others.find((other) => other?.executor)?.executor;
    const areDropped = name === "execute" && executor?.dropsOptions;
    const options = areDropped ? {} : subject.options ?? ownOptions ?? {};
    const submitted = history.mark();
    for (const task of tasks) {
      task.how = HOW[name] ?? name;
      task.path = executor?.path ?? [];
      task.scope = subject.scope;
      subject.scope?.forks.push(task);
      task.submitted = submitted;
      task.hook = this.#player.hooks.running;
      task.options = summaryOf(HAS_WAIT_OPTIONS.test(name) ? {} : options);
      if (subject.ref) task.uses.unshift(subject.ref);
      if (name === "schedule" && typeof args[1] === "number") {
        task.delay = args[1];
      }
      if (options.signal) this.#listen(task, options.signal);
    }
    return tasks;
  }

  accepted(tasks) {
    const mark = this.#player.history.mark();
    // A hook may have passed on a future in the middle of its ending.
    this.#player.futures.look();
    for (const task of tasks) {
      task.accepted = mark;
      // These may yet refuse the task, or never come to it. What is listed is taken only by an executor that will run it.
      const mayLeave = /map|invoke|fork/.test(task.how) ||
        task.payload === "stream" || task.future?.outcome;
      if (!mayLeave || !task.source) task.isUntouched = undefined;
    }
  }

  refused(tasks, text) {
    for (const task of tasks) {
      task.refusal = text;
      task.wasUntouched = task.isUntouched?.() ?? true;
      task.isUntouched = undefined;
    }
  }

  /** The signal's listeners have all run. */
  aborted(signal) {
    const { history, futures } = this.#player;
    for (const task of this.#bySignal.get(signal) ?? []) {
      if (task.refusal) continue;
      task.cancelled ??= history.mark();
      if (task.future) futures.mustBeDone(task.future, "its signal aborted");
    }
  }

  #listen(task, signal) {
    if (signal.aborted) task.cancelled = task.submitted;
    this.#bySignal.set(signal, [...this.#bySignal.get(signal) ?? [], task]);
  }

  /** The same options, with functions that tell the history and call the hooks. */
  #observed(options) {
    const { history, hooks } = this.#player;
    const { retryIf, retryAfter, onProgress, onResult } = options;
    const observed = { ...options };
    if (retryIf) {
      observed.retryIf = (error, attempt) => {
        const runs = runsIn(textOf(error));
        const note = (isWanted) => {
          if (!isWanted) runs.forEach((run) => history.declined.add(run));
          return isWanted;
        };
        hooks.fire("retryIf");
        const answer = retryIf(error, attempt);
        return answer instanceof Promise ? answer.then(note) : note(answer);
      };
    }
    if (retryAfter) {
      observed.retryAfter = (error, attempt) => {
        hooks.fire("retryIf");
        return retryAfter(error, attempt);
      };
    }
    if (onProgress) {
      observed.onProgress = (id) => {
        history.tasks.get(id).progress.push(history.mark());
        hooks.fire("onProgress");
      };
    }
    if (onResult) observed.onResult = () => hooks.fire("onResult");
    return observed;
  }
}

/** Options without what could keep anything alive. */
export function summaryOf(options = {}) {
  const summary = {};
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    summary[key] = Object(value) === value ? true : value;
  }
  return summary;
}
