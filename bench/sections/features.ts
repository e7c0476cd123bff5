import {
  ArrayBlockingQueue,
  Executors,
  PriorityBlockingQueue,
  taskModule,
  ThreadPoolExecutor,
  type ThreadPoolExecutorOptions,
} from "@concurrent/executors";
import assert from "node:assert/strict";
import { load, rate, scaled, times } from "../harness/measure.ts";
import { type Prepare, row, type Section } from "../harness/section.ts";
import { started } from "../pools/batches.ts";
import { type PoolName, THREADS, WORK } from "../pools/contenders.ts";
import * as work from "../tasks/work.ts";

const tasks = taskModule(WORK, work);
const ITEMS = times(scaled(5000), (n) => n);
/** Steps of `spin` that take about 10 µs. */
const STEPS = ITEMS.map((n) => 6000 + n % 2);

const newPool = (options?: Partial<ThreadPoolExecutorOptions>) =>
  new ThreadPoolExecutor({ corePoolSize: THREADS, ...options });

class HookedPool extends ThreadPoolExecutor {
  protected override beforeExecute(): void {}
}

function batch(run: () => Promise<unknown[]>, expected: unknown[] = ITEMS) {
  return rate(expected.length, {
    run,
    check: (results) => assert.deepEqual(results, expected),
  });
}

const atOnce = (
  call: (n: number) => unknown,
  items = ITEMS,
  expected = items,
) => batch(() => Promise.all(items.map((n) => call(n))), expected);

function echoing(options?: Partial<ThreadPoolExecutorOptions>, items = ITEMS) {
  const pool = newPool(options);
  return atOnce((n) => pool.submit(tasks.echo(n)), items);
}

async function throwing(name: PoolName) {
  const fail = (await started(name)).caller("fail");
  const items = ITEMS.slice(0, 1000);
  const messageOf = (n: number) =>
    fail(n).then(undefined, (error) => error.message);
  return batch(
    () => Promise.all(items.map(messageOf)),
    items.map((n) => `No item ${n}`),
  );
}

/** So that each batch pays for replacing every thread. */
const manyItems = () => times(scaled(THREADS * 10_000), (n) => n);

const compare = (label: string, first: Prepare, second: Prepare) =>
  row(label, "tasks/s", { "with it": first, "the alternative": second });

export default {
  title: "Features",
  conclusion:
    `\`map\`, a bounded queue and recording cost little or nothing. A hook,
    \`captureStacks\`, a low \`maxTasks\` and a thrown error each make tiny
    tasks several times slower.`,
  method:
    `Each row names two ways to run a batch of 5,000 tasks, which are tiny unless
    the row says otherwise. The batch that throws has 1,000 tasks, and the batch
    with \`maxTasks\` has 20,000, so that it pays for new threads. The priority
    queue has three priorities.`,
  trials: [
    compare("`map`, and `submit`, with tasks of about 10 µs", () => {
      const pool = newPool();
      return batch(
        () => Array.fromAsync(pool.map(STEPS, tasks.spin)),
        STEPS.map(work.spin),
      );
    }, () => {
      const pool = newPool();
      return atOnce(
        (n) => pool.submit(tasks.spin(n)),
        STEPS,
        STEPS.map(work.spin),
      );
    }),
    compare("`PriorityBlockingQueue`, and the default queue", () => {
      const pool = newPool({ workQueue: new PriorityBlockingQueue() });
      return atOnce((n) => pool.submit(tasks.echo(n), { priority: n % 3 }));
    }, echoing),
    compare(
      "`ArrayBlockingQueue`, and the default queue",
      () => echoing({ workQueue: new ArrayBlockingQueue(5000) }),
      echoing,
    ),
    compare("A `beforeExecute` hook, and a plain pool", () => {
      const pool = new HookedPool({ corePoolSize: THREADS });
      return atOnce((n) => pool.submit(tasks.echo(n)));
    }, echoing),
    compare(
      "`maxTasks: 10_000`, and a plain pool",
      () =>
        echoing({
          threadFactory: Executors.defaultThreadFactory({ maxTasks: 10_000 }),
        }, manyItems()),
      () => echoing({}, manyItems()),
    ),
    compare("While recording, and a plain pool", () => {
      const pool = newPool();
      pool.record();
      return atOnce((n) => pool.submit(tasks.echo(n)));
    }, echoing),
    compare(
      "`captureStacks`, and a plain pool",
      () => echoing({ captureStacks: true }),
      echoing,
    ),
    compare(
      "Tasks that throw, here and in piscina",
      () => throwing("executors"),
      () => throwing("piscina"),
    ),
    compare("Virtual threads, and p-limit, 16 at a time", () => {
      const threadFactory = Executors.virtualThreadFactory();
      const pool = Executors.newFixedThreadPool(16, { threadFactory });
      return atOnce((n) => pool.submit(() => Promise.resolve(n)));
    }, async () => {
      const limit = (await load<typeof import("p-limit")>("p-limit")).default(
        16,
      );
      return atOnce((n) => limit(() => Promise.resolve(n)));
    }),
  ],
} satisfies Section;
