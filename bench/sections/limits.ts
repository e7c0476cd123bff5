import { Executors } from "@concurrent/executors";
import PQueue from "p-queue";
import { bytesUsed, rate, times } from "../harness/measure.ts";
import { each, row, type Section } from "../harness/section.ts";

const NAMES = ["limitedExecutor", "p-queue"] as const;
const virtual = Executors.newVirtualThreadPerTaskExecutor();

export default {
  title: "Limits",
  conclusion:
    `A limit costs little beside a network request, though p-queue tends to be
    faster. An idle limited executor is small enough that each user can have
    one.`,
  method:
    `Async tasks that do nothing run eight at a time, on virtual threads for the
    limited executor. The rate of a billion a second is never reached, so its
    row shows what keeping count costs. The size is the growth of the heap over
    10,000 instances.`,
  trials: [
    ...[false, true].map((hasRate) =>
      row(
        hasRate ? "With a rate too" : "With a concurrency",
        "tasks/s",
        each(NAMES, (name) => {
          const limited = Executors.limitedExecutor(virtual, {
            concurrency: 8,
            rate: hasRate ? { tasks: 1e9, per: 1000 } : undefined,
          });
          const queue = new PQueue({
            concurrency: 8,
            ...hasRate && { intervalCap: 1e9, interval: 1000, strict: true },
          });
          const work = () => Promise.resolve();
          const submit = name === "p-queue"
            ? () => queue.add(work)
            : () => limited.submit(work);
          return rate(5000, { run: () => Promise.all(times(5000, submit)) });
        }),
      )
    ),
    row(
      "An idle one",
      "bytes",
      each(NAMES, (name) => () => {
        const before = bytesUsed();
        const all = times(
          10_000,
          () =>
            name === "p-queue"
              ? new PQueue({ concurrency: 1 })
              : Executors.limitedExecutor(virtual, { concurrency: 1 }),
        );
        return Promise.resolve((bytesUsed() - before) / all.length);
      }),
    ),
  ],
} satisfies Section;
