// Three stages joined by two bounded queues: a producer cuts the numbers below
// a limit into ranges, consumers find the longest Collatz chain in each, and
// the main thread keeps the best. A full queue makes the stage before it wait.
//
//   deno run --allow-read examples/pipeline.ts [limit]

import { Executors, SharedBlockingQueue, task } from "@concurrent/executors";

type Range = { from: number; to: number };
type Chain = { start: number; steps: number };

/** Chains that start below this stay within the integers that a number holds exactly. */
const MAX_LIMIT = 100_000_000;

async function produce(ranges: SharedBlockingQueue<Range>, limit: number) {
  const size = 10_000;
  for (let from = 1; from < limit; from += size) {
    await ranges.put({ from, to: Math.min(from + size, limit) });
  }
}

/** Resolves with the number of ranges that it took. */
async function consume(
  ranges: SharedBlockingQueue<Range>,
  chains: SharedBlockingQueue<Chain>,
) {
  let taken = 0;
  for await (const { from, to } of ranges) {
    let longest = { start: from, steps: 0 };
    for (let start = from; start < to; start++) {
      let steps = 0;
      for (let n = start; n > 1; steps++) {
        const half = n / 2;
        n = Number.isInteger(half) ? half : 3 * n + 1;
      }
      if (steps > longest.steps) longest = { start, steps };
    }
    await chains.put(longest);
    taken++;
  }
  return taken;
}

const limit = Number(Deno.args[0] ?? 1_000_000);
const isValid = Number.isInteger(limit) && limit >= 2 && limit <= MAX_LIMIT;
if (!isValid || Deno.args.length > 1) {
  console.error(
    `Expected one whole number from 2 to ${MAX_LIMIT}, received ${
      JSON.stringify(Deno.args.join(" "))
    }\nUsage: deno run --allow-read examples/pipeline.ts [limit]`,
  );
  Deno.exit(2);
}

// A task keeps its thread while it waits, so every stage needs one of its own.
const consumerCount = navigator.hardwareConcurrency;
await using pool = Executors.newFixedThreadPool(1 + consumerCount);
const ranges = new SharedBlockingQueue<Range>(16);
const chains = new SharedBlockingQueue<Chain>(16);

const producer = pool.submit(task(produce, ranges, limit));
const consumers = Array.from(
  { length: consumerCount },
  () => pool.submit(task(consume, ranges, chains)),
);

// The queues are closed from here, so that no stage is left waiting for one
// that has failed, or whose thread has died.
const stages = Promise.all([
  producer.finally(() => ranges.close()),
  Promise.all(consumers).finally(() => {
    ranges.close();
    chains.close();
  }),
]);

async function findLongest(): Promise<Chain> {
  let longest = { start: 1, steps: 0 };
  for await (const chain of chains) {
    // Chains come in any order. Of two that tie, the smaller start wins.
    const lead = chain.steps - longest.steps || longest.start - chain.start;
    if (lead > 0) longest = chain;
  }
  return longest;
}

const [{ start, steps }, [, taken]] = await Promise.all([
  findLongest(),
  stages,
]);
console.log(`Ranges taken by each consumer: ${taken.join(", ")}`);
console.log(`Longest chain below ${limit}: ${steps} steps, from ${start}`);
