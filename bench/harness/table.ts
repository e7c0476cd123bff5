import type { Contender } from "./contenders.ts";
import type { Results } from "./rounds.ts";
import type { Row } from "./rows.ts";
import { formatNumber } from "./statistics.ts";

/** The results as a Markdown table, laid out as `deno fmt` would. */
export function renderTable(
  rows: readonly Row[],
  contenders: readonly Contender[],
  results: Results,
): string {
  const head = ["Work", ...contenders, "Ratio", "Target", "Met"];
  const body = rows.map((row) => {
    const figureOf = (contender: Contender) => row.figure(results(contender));
    const verdicts = row.targets.map((target) => target(figureOf, row));
    const met = verdicts.map(({ met }) =>
      met === undefined ? "–" : met ? "yes" : "**no**"
    );
    return [
      `${row.label} (${row.unit})`,
      ...contenders.map(figureOf).map((figure) =>
        Number.isNaN(figure) ? "–" : formatNumber(figure)
      ),
      verdicts.map(({ ratio }) => ratio).filter(Boolean).join("; "),
      verdicts.map(({ target }) => target).join("; "),
      met.join("; "),
    ];
  });
  const widths = head.map((title, column) =>
    Math.max(title.length, ...body.map((cells) => cells[column]!.length))
  );
  const isFigure = (column: number) =>
    column > 0 && column <= contenders.length;
  const rule = widths.map((width, column) =>
    "-".repeat(width - 1) + (isFigure(column) ? ":" : "-")
  );
  const pad = (cell: string, column: number) =>
    cell[isFigure(column) ? "padStart" : "padEnd"](widths[column]!);
  return [head, rule, ...body]
    .map((cells) => `| ${cells.map(pad).join(" | ")} |`)
    .join("\n");
}
