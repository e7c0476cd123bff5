import { DatabaseSync } from "node:sqlite";

type Listener = (name: string, balance: number) => unknown;

/** Accounts in a SQLite database. Every call blocks, so it belongs on a thread of its own. */
export class Bank {
  readonly #database: DatabaseSync;
  readonly #listeners: Listener[] = [];
  /** The balances that the present transaction has changed. */
  #changed = new Map<string, number>();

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

  begin(): void {
    this.#database.exec("BEGIN");
  }

  /** Throws if the balance would fall below zero. */
  add(name: string, amount: number): void {
    const row = this.#database.prepare(
      "UPDATE accounts SET balance = balance + ? WHERE name = ? RETURNING balance",
    ).get(amount, name);
    if (!row) throw new RangeError(`There is no account named ${name}`);
    this.#changed.set(name, Number(row["balance"]));
  }

  async commit(): Promise<void> {
    this.#database.exec("COMMIT");
    const changed = this.#changed;
    this.#changed = new Map();
    for (const [name, balance] of changed) {
      for (const listener of this.#listeners) await listener(name, balance);
    }
  }

  rollBack(): void {
    this.#database.exec("ROLLBACK");
    this.#changed.clear();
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
