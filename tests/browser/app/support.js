// Stands in for the files of tests/support, and for `Deno.test`, on a page.

import { Executors, task } from "@concurrent/executors";

/** WebKitGTK has none even on an isolated page. */
export const HAS_SHARED_MEMORY = "SharedArrayBuffer" in globalThis;

export const tests = [];
globalThis.defineTest = (name, body) => tests.push([name, body]);

export const range = (count) => Array.from({ length: count }, (_, i) => i);

export const failure = (promise) =>
  Promise.resolve(typeof promise === "function" ? promise() : promise).then(
    () => Promise.reject(new Error("Expected a failure")),
    (error) => error,
  );

export async function until(condition) {
  while (!await condition()) {
    await new Promise((resolve) => setTimeout(resolve, 1));
  }
}

export function errorLog() {
  const errors = [];
  return { errors, onError: (error) => errors.push(error) };
}

export const KINDS = {
  "Web Worker": Executors.defaultThreadFactory,
  virtual: Executors.virtualThreadFactory,
  ...HAS_SHARED_MEMORY &&
    { carriers: () => Executors.virtualThreadFactory({ carriers: 2 }) },
};

/** Only work-stealing pools are asked about. They need shared memory, and no carriers. */
export const kindsWith = () =>
  HAS_SHARED_MEMORY ? ["Web Worker", "virtual"] : [];

/** Works through the flags of the test's server. */
export class FileGate {
  constructor(result = "opened") {
    this.url = `${location.origin}/flags/${crypto.randomUUID()}`;
    this.task = task(
      async (url, result, { signal }) => {
        const set = (name) => fetch(`${url}.${name}`, { method: "PUT" });
        await set("started");
        try {
          while (!await (await fetch(`${url}.open`)).json()) {
            signal
              .throwIfAborted();
          }
          return result;
        } catch (error) {
          await set("interrupted");
          throw error;
        }
      },
      this.url,
      result,
    );
  }

  #ask(method, name) {
    const request = new XMLHttpRequest();
    request.open(method, `${this.url}.${name}`, false);
    request.send();
    return JSON.parse(request.responseText);
  }

  get hasStarted() {
    return this.#ask("GET", "started");
  }

  get wasInterrupted() {
    return this.#ask("GET", "interrupted");
  }

  started() {
    return until(() => this.hasStarted);
  }

  interrupted() {
    return until(() => this.wasInterrupted);
  }

  open() {
    this.#ask("PUT", "open");
  }
}
