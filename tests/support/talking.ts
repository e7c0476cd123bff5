import { KINDS } from "./kinds.ts";

/** Every kind of thread that differs in how it talks to its host. */
export const EVERY_KIND = Object.keys(KINDS)
  .filter((kind) => kind !== "node worker");

/** A callback's function that the test answers when it likes. */
export class Held {
  calls = [];
  #called = Promise.withResolvers();
  fn = (...args) =>
    new Promise((resolve) => {
      this.calls.push({ args, resolve });
      this.#called.resolve();
    });

  /** Resolves once there have been this many calls. */
  async called(count = 1) {
    while (this.calls.length < count) {
      await this.#called.promise;
      this.#called = Promise.withResolvers();
    }
  }

  answerAll(value) {
    for (const { resolve } of this.calls) resolve(value);
  }
}
