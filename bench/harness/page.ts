// A section as Markdown, and its place in docs/performance.md.

import { renderChart } from "./chart.ts";
import { describeMachine, placeMachines, readMachines } from "./machines.ts";
import { formatNumber } from "./measure.ts";
import {
  type Medians,
  ROUNDS,
  roundsOf,
  type Settings,
  TURN_MS,
  WARM_UP_MS,
} from "./rounds.ts";
import type { Section } from "./section.ts";

const DOCS = new URL("../../docs/", import.meta.url);

function renderTable([head, ...body]: string[][]): string {
  const widths = head!.map((title, column) =>
    Math.max(title.length, ...body.map((cells) => cells[column]!.length))
  );
  const rule = widths.map((width, column) =>
    "-".repeat(width - 1) + (column ? ":" : "-")
  );
  const pad = (cell: string, column: number) =>
    cell[column ? "padStart" : "padEnd"](widths[column]!);
  return [head!, rule, ...body]
    .map((cells) => `| ${cells.map(pad).join(" | ")} |`)
    .join("\n");
}

/** Says how to rerun a section, and its rounds if they are not the usual number. */
function describeRun(name: string, section: Section, settings: Settings) {
  if (settings.quick) {
    return "This was a moment's run on a part of the input, so its figures mean nothing.";
  }
  const counts = section.trials.map((trial) => roundsOf(trial, settings));
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  const rerun = `Rerun with \`deno task bench:report ${name}\`.`;
  if (least === ROUNDS && most === ROUNDS) return rerun;
  return `Rounds: ${least === most ? least : `${least} to ${most}`}. ${rerun}`;
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, " ");
}

/** `results` has an entry for each trial of the section. */
export function renderSection(
  name: string,
  section: Section,
  results: readonly Medians[],
  settings: Settings,
): string {
  const { title, conclusion, method, trials } = section;
  const columns = [
    ...new Set(results.flatMap((medians) => [...medians.keys()])),
  ];
  const show = (figure: number) =>
    Number.isFinite(figure) ? formatNumber(figure) : "–";
  const body = trials.flatMap(({ rows }, trial) =>
    rows.map(([label, unit], row) => [
      `${label} (${unit})`,
      ...columns.map((column) =>
        show(results[trial]!.get(column)?.[row] ?? NaN)
      ),
    ])
  );
  return [
    `## ${title}`,
    oneLine(conclusion),
    renderTable([["Work", ...columns], ...body]),
    `${oneLine(method)} ${describeRun(name, section, settings)}`,
  ].join("\n\n");
}

const METHOD = `## Method

The package is measured as it is published, which is the bundle of \`deno task release\`,
except in the sections on the codec and on browsers, which take its source.
Every contender has a process of its own, and a pool has two threads unless its
row or section says otherwise. Each contender warms up for ${WARM_UP_MS} ms. Then they take
turns of ${TURN_MS} ms, one at a time, with another going first in each round. Warm-up
and turns last for whole batches, so a long batch lengthens them. A figure is the
median of ${ROUNDS} rounds, unless its section gives another number. A cold row has a new
process for each turn, and no warm-up. Results are checked outside the timed part.`;

/** Replaces the text between a section's marks, or adds it before the method. */
function replace(page: string, name: string, text: string): string {
  const [open, close] = [`<!-- ${name}:start -->`, `<!-- ${name}:end -->`];
  const marked = `${open}\n\n${text}\n\n${close}`;
  const [start, end] = [page.indexOf(open), page.indexOf(close)];
  return start >= 0 && end > start
    ? page.slice(0, start) + marked + page.slice(end + close.length)
    : page.replace(/(?=<!-- method:start)|$/, () => `\n${marked}\n\n`);
}

/** Writes one section, and redraws the chart from the page's tables. */
export async function writeSection(name: string, text: string): Promise<void> {
  const file = new URL("performance.md", DOCS);
  const before = await Deno.readTextFile(file);
  const machines = readMachines(before).set(name, describeMachine());
  const rewritten = replace(replace(before, name, text), "method", METHOD);
  const page = placeMachines(rewritten, machines);
  await Deno.writeTextFile(file, page);
  await Deno.writeTextFile(new URL("performance.svg", DOCS), renderChart(page));
  await new Deno.Command(Deno.execPath(), {
    args: ["fmt", "--quiet", "performance.md", "performance.svg"],
    cwd: DOCS,
  }).spawn().status;
}
