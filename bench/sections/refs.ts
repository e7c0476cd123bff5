import { Executors, share, task, taskModule } from "@concurrent/executors";
import { duration, rate, scaled, times } from "../harness/measure.ts";
import { each, row, type Section } from "../harness/section.ts";
import { javaScriptFiles } from "../tasks/inputs.ts";

const WAYS = ["with refs", "without"] as const;
const analyse = taskModule<typeof import("../tasks/analyse.ts")>(
  import.meta.resolve("../tasks/analyse.ts"),
);

type Table = { id: number; name: string; score: number }[];

const newTable = (): Table =>
  times(scaled(20_000), (id) => ({ id, name: `user ${id}`, score: id % 100 }));
const newPool = () => Executors.newFixedThreadPool(2);

const lookUp = (table: Table, i: number) => table[i]!.id;
const parse = (text: string): Table => JSON.parse(text);
const filter = (table: Table) => table.filter(({ score }) => score > 0);
const count = (table: Table) => table.length;

export default {
  title: "Values that stay on threads",
  conclusion:
    `When several tasks use a large value, leaving it on the threads saves much
    of their time. A tiny call is slower as a method of a kept object than as a
    plain task.`,
  method:
    `The table has 20,000 records, and sharing it is part of the time. The second
    row starts from that table's JSON. The files are those of [Real
    work](#real-work). Without refs, each value is copied to and from the
    caller, and the method is a plain tiny task.`,
  trials: [
    row(
      "60 tasks on one table",
      "ms",
      each(WAYS, (way) => {
        const [pool, table] = [newPool(), newTable()];
        return duration({
          async run() {
            if (way === "without") {
              return await Promise.all(
                times(60, (i) => pool.submit(task(lookUp, table, i))),
              );
            }
            using ref = share(table);
            return await Promise.all(
              times(60, (i) => pool.submit(task(lookUp, ref, i))),
            );
          },
        });
      }),
    ),
    row(
      "Parse, filter and count",
      "ms",
      each(WAYS, (way) => {
        const [pool, text] = [newPool(), JSON.stringify(newTable())];
        return duration({
          async run() {
            if (way === "without") {
              const table = await pool.submit(task(parse, text));
              return await pool.submit(
                task(count, await pool.submit(task(filter, table))),
              );
            }
            using table = pool.keep(task(parse, text));
            using rest = pool.keep(task(filter, table));
            return await pool.submit(task(count, rest));
          },
        });
      }),
    ),
    row(
      "Parse files, and analyse each twice",
      "ms",
      each(WAYS, async (way) => {
        const [pool, files] = [newPool(), await javaScriptFiles()];
        const analyses = (tree: unknown) =>
          Promise.all(
            ["Identifier", "CallExpression"].map((type) =>
              pool.submit(analyse.count(tree, type))
            ),
          );
        const check = async (file: string) => {
          if (way === "without") {
            return await analyses(await pool.submit(analyse.parse(file)));
          }
          using tree = pool.keep(analyse.parse(file));
          return await analyses(tree);
        };
        return duration({
          run: () =>
            Promise.all(files.slice(0, scaled(files.length)).map(check)),
        });
      }),
    ),
    row(
      "Calls of a method",
      "calls/s",
      each(WAYS, (way) => {
        const pool = newPool();
        const { echo } = pool.bind(
          pool.keep(() => ({ echo: (n: number) => n })),
        );
        const call = way === "without"
          ? (n: number) => pool.submit(task((n) => n, n))
          : echo;
        return rate(5000, { run: () => Promise.all(times(5000, call)) });
      }),
    ),
  ],
} satisfies Section;
