// A SQLite database that lives on one thread, with transactions and a subscription.
//
//   deno run --allow-read examples/database.ts

import { callback, Executors, task, taskModule } from "@concurrent/executors";

const { Bank } = taskModule<typeof import("./tasks/bank.ts")>(
  import.meta.resolve("./tasks/bank.ts"),
);

await using pool = Executors.newFixedThreadPool(2);
using kept = pool.keep(Bank(":memory:"));
const bank = pool.bind(kept);

// Calls run in the order in which they are made, so there is no need to await each.
await Promise.all([
  bank.open("Ada", 100),
  bank.open("Grace", 0),
  bank.subscribe(
    callback((name, balance) => console.log(`${name} now has ${balance}`)),
  ),
  bank.transfer("Ada", "Grace", 30),
]);
await bank.transfer("Ada", "Grace", 500).catch((error) =>
  console.log(`Rolled back: ${error}`)
);

for await (const line of pool.stream(task((bank) => bank.accounts(), kept))) {
  console.log(line);
}
