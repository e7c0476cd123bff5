// Turns what a program calls, and what it gets back, into a history.

import { caught } from "./errors.ts";
import * as executors from "./executors.ts";
import { Futures } from "./futures.ts";
import { History } from "./history.ts";
import { Hooks } from "./hooks.ts";
import { Inputs, useOf } from "./inputs.ts";
import { Reservations } from "./reservations.ts";
import { Submissions, summaryOf } from "./submissions.ts";
import { Watcher } from "./watch.ts";

export class Player {
  hooks = new Hooks();
  inputs = new Inputs(this);
  reservations = new Reservations(this);
  submissions = new Submissions(this);
  /** Told of every call, for the test of what the generator covers. */
  onCall = () => {};

  /** See `worlds/` for what a world is. */
  constructor(world) {
    this.world = world;
    this.lib = world.lib;
    this.history = new History(world);
    this.futures = new Futures(this.history);
    this.watcher = new Watcher(this.history, (call) => this.#observe(call));
  }

  /** Notes a promise that has to settle. Returns its entry in the history. */
  wait(label, promise, onValue) {
    const { history } = this;
    const wait = { label, began: history.mark(), ended: undefined };
    history.waits.push(wait);
    promise.then(onValue, (error) => caught(history, error))
      .then(() => wait.ended = history.mark());
    return wait;
  }

  #observe(call) {
    const { history, submissions } = this;
    const { subject } = call;
    this.onCall(call);
    const tasks = submissions.begin(call);
    if (/Either|anyOf|allOf|Both|Combine/.test(call.name)) {
      for (const other of call.others) {
        if (other?.future?.task) other.future.task.isStageInput = true;
      }
    }
    if (subject.reservation && call.name === "[Symbol.dispose]") {
      subject.reservation.disposed ??= history.mark();
    }
    if (subject.family === "executor") {
      executors.noteCall(history, subject.executor, call);
    }
    return {
      threw: (text) => submissions.refused(tasks, text),
      returned: (result) => {
        submissions.accepted(tasks);
        return this.#returned(call, tasks, result);
      },
    };
  }

  /** Returns what the program is to get in the place of `result`. */
  #returned(call, tasks, result) {
    const { history, inputs, lib } = this;
    const { subject, name, args, others } = call;
    const watch = (family, fields) =>
      this.watcher.watch({ family, target: result, ...fields });
    const executor = subject.executor ?? others[0]?.executor;

    if (name === "bind") {
      const ref = others[0] && useOf(others[0]);
      return watch("bound", { executor, ref, options: args[1] ?? {} });
    }
    if (result instanceof Promise) return this.#awaited(call, result);
    if (result instanceof lib.FutureTask) {
      return watch("future", { future: this.#follow(call, tasks, result) });
    }
    if (result instanceof lib.StructuredTaskScope) {
      const scope = { options: summaryOf(args[1]), forks: [] };
      history.scopes.push(scope);
      return watch("scope", { executor, scope });
    }
    if (result instanceof lib.ExecutorCompletionService) {
      return watch("completions", { executor });
    }
    if (result?.[Symbol.toStringTag] === "Ref") {
      return watch("ref", { id: tasks[0].id, kind: "kept", keeper: executor });
    }
    if (result?.execute) {
      const made = executors.noteExecutor(history, call);
      return watch("executor", { executor: made });
    }
    if (result?.next) return watch("iterator", { how: name, tasks });
    if (name === "record") return watch("recording");
    if (name.endsWith("ThreadFactory")) {
      executors.noteFactory(history, inputs, call);
    }
    if (name === "callable") inputs.alias(result, args[0]);
    if (name === "runNow" && result) subject.future.task.delay = 0;
    if (name === "exceptionNow") caught(history, result);
    if (name === "isTerminated" && result) {
      executors.noteTermination(this, executor);
    }
    this.#noteCancels(call, result);
    return result;
  }

  #follow({ subject, name, args }, tasks, future) {
    const isStage = future instanceof this.lib.CompletableFuture;
    const task = name === "constructor"
      ? this.inputs.taskOf(args[0])
      : tasks[0];
    const label = task
      ? `the future of task ${task.id}`
      : `the stage from ${name === "constructor" ? subject.name : name}`;
    return this.futures.follow(future, label, isStage ? undefined : task);
  }

  #noteCancels({ subject, name, args }, result) {
    const { history, futures } = this;
    const cancelled = (entry, isUnstarted) => {
      if (!entry?.task) return;
      entry.task.cancelled ??= history.mark();
      if (isUnstarted) entry.task.withdrawn ??= history.mark();
      futures.mustBeDone(entry, `${name} has given it up`);
    };
    if (subject.future && /^(cancel|\[Symbol.dispose)/.test(name)) {
      if (result === false) futures.mustBeDone(subject.future, "cancel failed");
      else cancelled(subject.future, false);
    }
    if (name === "remove" && result) cancelled(futures.entryOf(args[0]), true);
    if (name === "shutdownNow") {
      for (const future of result) cancelled(futures.entryOf(future), true);
    }
  }

  #awaited({ subject, name, args }, promise) {
    const { history } = this;
    const { family, executor } = subject;
    const isClosing = /^(close|\[Symbol.asyncDispose)/.test(name);
    const asked = history.mark();
    const wait = this.wait(`${name} of a ${family}`, promise, (value) => {
      const hasTerminated = family === "executor" &&
        (isClosing || name === "awaitTermination" && value);
      if (hasTerminated) executors.noteTermination(this, executor);
      if (isClosing && subject.scope) subject.scope.closed ??= history.mark();
      if (name === "whenStopped" && subject.future.task) {
        subject.future.task.stopped ??= history.mark();
      }
      if (family === "ref" && value?.users) {
        const { id, keeper, reservation } = subject;
        history.copies.push({
          id,
          keeper,
          reservation,
          asked,
          users: value.users,
        });
      }
    });
    wait.needsShutdown = name === "awaitTermination";
    if (family === "executor" && name === "close") {
      Object.assign(wait, { executor, timeout: args[0]?.timeout });
    }
  }
}
