import { DatabaseSync } from "node:sqlite";

type Listener = (name: string, balance: number) => unknown;

/** Accounts in a SQLite database. Every call blocks, so it belongs on a thread of its own. */
export class Bank {
  readonly #database: DatabaseSync;
  readonly #listeners: Listener[] = [];

  constructor(path: string) {
    this.#database = new DatabaseSync(path);
    this.#database.exec(
      "CREATE TABLE IF NOT EXISTS accounts (name TEXT PRIMARY KEY, balance INTEGER CHECK (balance >= 0))",
    );
  }

  open(name: string, balance: number): void {
    this.#database.prepare("INSERT INTO accounts VALUES (?, ?)").run(
      name,
      balance,
    );
  }

  /** A whole transaction is one call, so that no other caller's statement can fall inside it. */
  async transfer(from: string, to: string, amount: number): Promise<void> {
    const add = this.#database.prepare(
      "UPDATE accounts SET balance = balance + ? WHERE name = ? RETURNING name, balance",
    );
    let changed;
    this.#database.exec("BEGIN");
    try {
      changed = [add.get(amount, to), add.get(-amount, from)];
      if (changed.includes(undefined)) {
        throw new RangeError("There is no such account");
      }
      this.#database.exec("COMMIT");
    } catch (error) {
      this.#database.exec("ROLLBACK");
      throw error;
    }
    for (const row of changed) {
      for (const listener of this.#listeners) {
        await listener(String(row!["name"]), Number(row!["balance"]));
      }
    }
  }

  subscribe(listener: Listener): void {
    this.#listeners.push(listener);
  }

  *accounts(): Generator<string> {
    for (
      const row of this.#database.prepare(
        "SELECT * FROM accounts ORDER BY name",
      ).iterate()
    ) {
      yield `${row["name"]} has ${row["balance"]}`;
    }
  }

  [Symbol.dispose](): void {
    this.#database.close();
  }
}
