// The places where the package calls its user's code, and the classes that a user
// would write. A program can have any of its steps made from such a place.

import { later } from "./watch.ts";

export class Hooks {
  /** The hooks that the package has called. */
  fired = new Set();
  /** The hook whose step is being made. */
  running;
  /** By hook, the steps that wait for its next call. */
  #waiting = new Map();

  /** Makes a step when the hook is next called. Returns what stands for the step's result. */
  when(hook, step) {
    let result;
    if (!this.#waiting.has(hook)) this.#waiting.set(hook, []);
    this.#waiting.get(hook).push(() => result = step());
    return later(() => result);
  }

  fire(hook) {
    this.fired.add(hook);
    const outer = this.running;
    this.running = hook;
    try {
      this.#waiting.get(hook)?.shift()?.();
    } finally {
      this.running = outer;
    }
  }

  /** The steps that are still waiting are never made. */
  clear() {
    this.#waiting.clear();
  }
}

/** Subclasses that override every hook. Each has the name of its base in the program. */
export function userClasses(lib, hooks) {
  class FutureTask extends lib.FutureTask {
    set(value) {
      hooks.fire("set");
      super.set(value);
    }

    setException(error) {
      hooks.fire("setException");
      super.setException(error);
    }

    done() {
      hooks.fire("done");
    }
  }

  class HookedPool extends lib.ThreadPoolExecutor {
    newTaskFor(task) {
      hooks.fire("newTaskFor");
      return new FutureTask(task);
    }

    beforeExecute() {
      hooks.fire("beforeExecute");
    }

    afterExecute() {
      hooks.fire("afterExecute");
    }

    terminated() {
      hooks.fire("terminated");
    }
  }

  /** The manual's service. It gives futures to `executor` through `passOn`, and has the life cycle of `service`. */
  class Service extends lib.AbstractExecutorService {
    #executor;
    #service;
    #passOn;

    constructor(executor, service, passOn) {
      super();
      this.#executor = executor;
      this.#service = service;
      this.#passOn = passOn;
    }

    execute(future, options) {
      this.#passOn(this.#executor, future, options);
    }

    shutdown() {
      this.#service.shutdown();
    }

    shutdownNow() {
      return this.#service.shutdownNow();
    }

    awaitTermination(timeout) {
      return this.#service.awaitTermination(timeout);
    }

    isShutdown() {
      return this.#service.isShutdown();
    }

    isTerminated() {
      return this.#service.isTerminated();
    }
  }

  return { FutureTask, HookedPool, Service };
}
