// A SQLite database that lives on one thread, with concurrent requests and a subscription.
//
//   deno run --allow-read examples/database.ts

import {
  callback,
  Executors,
  reserve,
  task,
  taskModule,
} from "@concurrent/executors";

const { Bank } = taskModule<typeof import("./tasks/bank.ts")>(
  import.meta.resolve("./tasks/bank.ts"),
);

await using pool = Executors.newFixedThreadPool(2);
using kept = pool.keep(Bank(":memory:"));
const bank = pool.bind(kept);

/** Stands for something that a transaction has to ask another service for. */
async function feeFor(amount: number): Promise<number> {
  await new Promise((resolve) => setTimeout(resolve, 10));
  return amount / 10;
}

/** Without the reservation, another request's statement could fall inside this transaction, and be rolled back with it. */
async function transfer(
  from: string,
  to: string,
  amount: number,
): Promise<void> {
  using mine = await reserve(kept);
  const transaction = pool.bind(mine);
  await transaction.begin();
  try {
    await transaction.add(to, amount);
    await transaction.add(from, -amount - await feeFor(amount));
  } catch (error) {
    await transaction.rollBack();
    console.log(`Rolled back: ${error}`);
    return;
  }
  await transaction.commit();
}

// These requests are all under way at once. They get the database in the order in which they ask.
await Promise.all([
  bank.open("Ada", 100),
  bank.open("Grace", 0),
  bank.subscribe(
    callback((name, balance) => console.log(`${name} now has ${balance}`)),
  ),
  transfer("Ada", "Grace", 500),
  bank.open("Edsger", 5),
  transfer("Ada", "Grace", 30),
]);

for await (const line of pool.stream(task((bank) => bank.accounts(), kept))) {
  console.log(line);
}
