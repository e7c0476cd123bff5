// Adds up a file of orders, one JSON object to a line, in two stages. It skips bad
// lines, retries a flaky service, shows its progress, and stops cleanly at Ctrl+C.
//
//   deno run --allow-read examples/ndjson_batch.ts orders.ndjson

import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { Executors, taskModule } from "@concurrent/executors";
import type { Order } from "./tasks/billing.ts";

const orders = taskModule<typeof import("./tasks/billing.ts")>(
  import.meta.resolve("./tasks/billing.ts"),
);

const [path] = Deno.args;
if (!path) {
  console.error("Cannot add up orders: give the path of an NDJSON file");
  Deno.exit(2);
}

const stopping = new AbortController();
Deno.addSignalListener("SIGINT", () => stopping.abort());
const { signal } = stopping;

// Parsing needs CPUs, and calling a service only needs to wait.
await using parsers = Executors.newFixedThreadPool();
await using callers = Executors.newVirtualThreadPerTaskExecutor({
  maxThreads: 16,
});
const counts = { done: 0, skipped: 0, total: 0 };

async function* readOrders(path: string): AsyncGenerator<Order> {
  const lines = createInterface({ input: createReadStream(path) })
    [Symbol.asyncIterator]();
  for await (
    const line of parsers.map(lines, orders.parse, { settled: true, signal })
  ) {
    if (line.status === "fulfilled") yield line.value;
    else {
      counts.skipped++;
      console.error(`Skipped line ${line.index + 1}: ${line.reason}`);
    }
  }
}

try {
  const amounts = callers.map(readOrders(path), orders.addTax, {
    ordered: false,
    signal,
    attempts: 20,
    backoff: 1,
    retryIf: (error) => Object(error).code === "BUSY",
  });
  for await (const amount of amounts) {
    counts.total += amount;
    if (++counts.done % 100 === 0) {
      console.error(`${counts.done} orders so far`);
    }
  }
} catch (error) {
  if (!signal.aborted) throw error;
  Deno.exitCode = 130;
}
const ending = signal.aborted ? "Stopped" : "Finished";
console.log(
  `${ending}: ${counts.done} orders come to ${counts.total}, and ${counts.skipped} were skipped`,
);
