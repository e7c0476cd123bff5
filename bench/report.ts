// Measures this package beside its peers. `--help` says how.

import { parseArgs } from "node:util";
import { renderChart } from "./harness/chart.ts";
import { CONTENDERS } from "./harness/contenders.ts";
import { runRounds } from "./harness/rounds.ts";
import { ROWS } from "./harness/rows.ts";
import { renderTable } from "./harness/table.ts";
import { PEER_QUEUE_LENGTH, PHASE_MS } from "./harness/trials.ts";

const PAGE = new URL("../docs/performance.md", import.meta.url);
const CHART = new URL("../docs/performance.svg", import.meta.url);
const [START, END] = ["<!-- report:start -->", "<!-- report:end -->"];
const ROUNDS = 5;
const ROW_NAMES = [...new Set(ROWS.map(({ trials }) => trials[0]!))];

const USAGE = `Usage: deno task bench:report [options]

  --rows a,b        ${ROW_NAMES.join(", ")}
  --contenders a,b  ${CONTENDERS.join(", ")}
  --rounds n        how many processes each figure is the median of (${ROUNDS})

Without options, it measures everything and rewrites the table in
docs/performance.md and the chart beside it. With any, it only prints.`;

function choose<T extends string>(
  flag: string,
  list: string | undefined,
  known: readonly T[],
): readonly T[] {
  const names = list?.split(",") ?? known;
  const wrong = names.find((name) => !known.includes(name as T));
  if (wrong === undefined) return known.filter((name) => names.includes(name));
  throw new RangeError(`--${flag} has no "${wrong}"`);
}

function readOptions() {
  try {
    const { values } = parseArgs({
      args: Deno.args,
      options: {
        rows: { type: "string" },
        contenders: { type: "string" },
        rounds: { type: "string", default: `${ROUNDS}` },
        help: { type: "boolean" },
      },
    });
    if (values.help) {
      console.log(USAGE);
      Deno.exit();
    }
    if (!/^[1-9]\d*$/.test(values.rounds)) {
      throw new RangeError(
        `--rounds must be a positive integer, received "${values.rounds}"`,
      );
    }
    const names = choose("rows", values.rows, ROW_NAMES);
    return {
      rows: ROWS.filter(({ trials }) => names.includes(trials[0]!)),
      contenders: choose("contenders", values.contenders, CONTENDERS),
      rounds: Number(values.rounds),
    };
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    Deno.exit(2);
  }
}

function method(): string {
  const { os, arch } = Deno.build;
  const queued = PEER_QUEUE_LENGTH.toLocaleString("en-US");
  return `Measured by \`deno task bench:report\` on ${navigator.hardwareConcurrency} ${arch} cores, ${os}, Deno ${Deno.version.deno}.
Each figure is the median of ${ROUNDS} interleaved rounds, each in a new process with
two threads, and every result is checked. Warm-up and measurement each last for
whole batches and at least ${PHASE_MS} ms. A ratio above 1 is in this package's favour.
A pool's mean pass is compared with the plain loop's fastest.
Memory is the growth of the host's heap and external memory, with 1,000,000
tasks queued here and ${queued} in a peer. It misses the messages that poolifier
and postMessage have posted, which the runtime holds. Poolifier cannot transfer
a result, so it copies the buffer back. The JDK's threads copy nothing.`;
}

/** Replaces the marked section of the page, or adds one at its end. */
async function writeSection(section: string): Promise<void> {
  const page = await Deno.readTextFile(PAGE).catch((error) => {
    if (error instanceof Deno.errors.NotFound) return "# Performance\n";
    throw error;
  });
  const [start, end] = [page.indexOf(START), page.indexOf(END)];
  const marked = `${START}\n\n${section}\n\n${END}`;
  await Deno.writeTextFile(
    PAGE,
    start >= 0 && end > start
      ? page.slice(0, start) + marked + page.slice(end + END.length)
      : `${page}\n${marked}\n`,
  );
}

const { rows, contenders, rounds } = readOptions();
const trials = [...new Set(rows.flatMap((row) => row.trials))];
const results = await runRounds(trials, contenders, rounds, (trial) => {
  console.error(`[${trials.indexOf(trial) + 1}/${trials.length}] ${trial}`);
});
const table = renderTable(rows, contenders, results);
console.log(table);

if (Deno.args.length === 0) {
  await Deno.mkdir(new URL(".", PAGE), { recursive: true });
  const charted = rows.filter((row) => row.charted);
  await Deno.writeTextFile(CHART, renderChart(charted, results));
  const picture = "![Bar charts of the table's main rows](performance.svg)";
  await writeSection([picture, table, method()].join("\n\n"));
  // So that a new report passes `deno fmt --check` as it is.
  await new Deno.Command(Deno.execPath(), {
    args: ["fmt", "--quiet", "performance.md", "performance.svg"],
    cwd: new URL(".", PAGE),
  }).spawn().status;
}
