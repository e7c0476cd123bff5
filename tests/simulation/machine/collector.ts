// `FinalizationRegistry`, whose callbacks come only when the run asks for a collection.

import { collectGarbage } from "./turns.ts";

export class Collector {
  /** In the order of their registration. */
  #entries = new Set();

  registryClassFor(realm) {
    const entries = this.#entries;
    return class {
      #callback;
      #byToken = new WeakMap();

      constructor(callback) {
        this.#callback = callback;
      }

      register(target, held, token) {
        const callback = this.#callback;
        const entry = { realm, callback, held, target: new WeakRef(target) };
        entries.add(entry);
        if (token) this.#byToken.getOrInsert(token, []).push(entry);
      }

      unregister(token) {
        const own = this.#byToken.get(token) ?? [];
        this.#byToken.delete(token);
        return own.filter((entry) => entries.delete(entry)).length > 0;
      }
    };
  }

  /** Collects all garbage, and gives each realm the events for what it has lost. */
  async collect() {
    await collectGarbage();
    for (const entry of this.#entries) {
      const { realm, callback, held, target } = entry;
      if (realm.isAlive && target.deref()) continue;
      this.#entries.delete(entry);
      if (realm.isAlive) realm.soon(() => callback(held));
    }
  }
}
