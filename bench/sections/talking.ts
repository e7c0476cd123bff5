import { callback, Executors, task } from "@concurrent/executors";
import assert from "node:assert/strict";
import process from "node:process";
import { bytesUsed, rate, scaled, sleep, times } from "../harness/measure.ts";
import { row, type Section, type Turn } from "../harness/section.ts";

const VALUES = scaled(20_000);

function* count(to: number) {
  for (let n = 0; n < to; n++) yield n;
}

const summing = (run: () => Promise<number>) =>
  rate(VALUES, {
    run,
    check: (sum) => assert.equal(sum, VALUES * (VALUES - 1) / 2),
  });

function streamed(highWaterMark?: number): Turn {
  const pool = Executors.newFixedThreadPool(1);
  return summing(async () => {
    let sum = 0;
    for await (const n of pool.stream(task(count, VALUES), { highWaterMark })) {
      sum += n;
    }
    return sum;
  });
}

function posted(): Turn {
  const source =
    "onmessage = ({ data }) => { for (let n = 0; n < data; n++) postMessage(n); }";
  const worker = new Worker(`data:text/javascript,${source}`, {
    type: "module",
  });
  return summing(() =>
    new Promise((resolve) => {
      let sum = 0;
      worker.onmessage = ({ data }) => {
        sum += data;
        if (data === VALUES - 1) resolve(sum);
      };
      worker.postMessage(VALUES);
    })
  );
}

function callingBack(): Turn {
  const [pool, calls] = [Executors.newFixedThreadPool(1), scaled(1000)];
  const next = callback((n: number) => n + 1);
  const calling = task(
    async (next, calls) => {
      let n = 0;
      while (n < calls) n = await next(n);
      return n;
    },
    next,
    calls,
  );
  return rate(calls, {
    run: () => pool.submit(calling),
    check: (n) => assert.equal(n, calls),
  });
}

function withAffinity(): Turn {
  const pool = Executors.newFixedThreadPool(2);
  const items = times(scaled(5000), (n) => n);
  const echo = (n: number) =>
    pool.submit(task((n) => n, n), { affinity: n % 100 });
  return rate(items.length, {
    run: () => Promise.all(items.map(echo)),
    check: (results) => assert.deepEqual(results, items),
  });
}

async function onCarriers(): Promise<Turn> {
  const [carriers, size] = [2, scaled(10_000)];
  const pool = Executors.newVirtualThreadPerTaskExecutor({ carriers });
  const waiting = async (size: number) => {
    const futures = times(
      size,
      () => pool.submit(({ sleep }) => sleep({ hours: 1 })),
    );
    // Each carrier starts its tasks in order, so these come after the others.
    await pool.invokeAll(times(8, () => () => {}));
    await sleep(200);
    return futures;
  };
  const heaps = async () => {
    const read = `gc(); gc(); return Deno.memoryUsage().heapUsed;`;
    const byCarrier = new Map(
      await Promise.all(
        // These keys lead to both carriers, however busy each is.
        times(16, (affinity) =>
          pool.submit(
            task((read, { threadName }) =>
              [threadName, new Function(read)()] as [string, number], read),
            { affinity },
          )),
      ),
    );
    assert.equal(byCarrier.size, carriers);
    return byCarrier.values().reduce((a, b) => a + b, bytesUsed());
  };
  await waiting(100);
  return async () => {
    const [heap, resident] = [await heaps(), process.memoryUsage.rss()];
    const futures = await waiting(size);
    const grown = [await heaps() - heap, process.memoryUsage.rss() - resident];
    assert(futures.every((future) => !future.isDone()));
    return grown.map((bytes) => bytes / size);
  };
}

export default {
  title: "Talking to threads",
  conclusion:
    `A stream delivers small values faster than bare \`postMessage\`. A callback
    costs more than a streamed value, because the task waits for each answer. A
    waiting task needs so little memory that a carrier can hold thousands.`,
  method:
    `A stream has 20,000 numbers, which a bare worker posts without waiting for
    its reader. A task awaits each callback before the next. Affinity has 100 keys.
    Each of 10,000 tasks on two carriers sleeps; "heaps" adds up those of the host and the
    carriers after a collection.`,
  trials: [
    row("A stream of small values", "values/s", {
      executors: () => streamed(),
      postMessage: posted,
    }),
    row("The same, with `highWaterMark: 1024`", "values/s", {
      executors: () => streamed(1024),
      postMessage: posted,
    }),
    row("Callbacks", "calls/s", { executors: callingBack }),
    row("Tiny tasks with an affinity", "tasks/s", { executors: withAffinity }),
    {
      rows: [
        ["A waiting task on a carrier, heaps", "bytes"],
        ["The same, resident memory", "bytes"],
      ],
      contenders: { executors: onCarriers },
      cold: true,
      rounds: 1,
    },
  ],
} satisfies Section;
