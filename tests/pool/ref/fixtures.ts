export class Account {
  #balance;
  #listeners = [];
  #onDispose;
  constructor(balance, onDispose) {
    this.#balance = balance;
    this.#onDispose = onDispose;
  }
  async add(amount) {
    const before = this.#balance;
    await new Promise((resolve) => setTimeout(resolve, 0));
    this.#balance = before + amount;
    for (const listener of this.#listeners) await listener(this.#balance);
    return this.#balance;
  }
  subscribe(listener) {
    this.#listeners.push(listener);
  }
  *history() {
    yield* [0, this.#balance];
  }
  crash() {
    process.exit();
  }
  async [Symbol.asyncDispose]() {
    await this.#onDispose?.(this.#balance);
  }
}

export class Emitter {
  #listeners = new Set();
  on(listener) {
    this.#listeners.add(listener);
  }
  off(listener) {
    return this.#listeners.delete(listener);
  }
  emit() {
    return Promise.all([...this.#listeners].map((listener) => listener()));
  }
  during(action) {
    return action();
  }
  size() {
    return this.#listeners.size;
  }
}
