import { type Contender, PEERS } from "./contenders.ts";
import type { Results } from "./rounds.ts";
import type { Row } from "./rows.ts";
import { formatNumber } from "./statistics.ts";

/** The JDK is left to the table: it runs no JavaScript, and copies nothing. */
const SHOWN: readonly Contender[] = ["executors", ...PEERS];

const COLUMNS = 2;
const MARGIN = 20;
const PANEL = { width: 420, height: 176, heading: 44 };
const BAR = { left: 92, longest: 240, height: 16, pitch: 22 };
const COLOR = {
  ours: "#1f6feb",
  peer: "#afb8c1",
  ink: "#1f2328",
  note: "#59636e",
};

function text(x: number, y: number, style: string, content: string): string {
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}" ${style}>${escaped}</text>`;
}

function panel(row: Row, index: number, results: Results): string[] {
  const left = MARGIN + index % COLUMNS * PANEL.width;
  const top = MARGIN + Math.floor(index / COLUMNS) * PANEL.height;
  const figures = SHOWN.map((contender) => row.figure(results(contender)));
  const scale = BAR.longest / Math.max(...figures);
  const bars = SHOWN.flatMap((contender, place) => {
    const isOurs = contender === "executors";
    const [x, y] = [left + BAR.left, top + PANEL.heading + place * BAR.pitch];
    const width = Math.max(1, Math.round(figures[place]! * scale));
    const fill = isOurs ? COLOR.ours : COLOR.peer;
    const style = `fill="${COLOR.ink}"${isOurs ? ' font-weight="bold"' : ""}`;
    return [
      text(left, y + 12, style, contender),
      `<rect x="${x}" y="${y}" width="${width}" height="${BAR.height}" fill="${fill}"/>`,
      text(x + width + 6, y + 12, style, formatNumber(figures[place]!)),
    ];
  });
  const title = `fill="${COLOR.ink}" font-size="14" font-weight="bold"`;
  const note = `${row.unit}, ${row.better} is better`;
  return [
    text(left, top + 14, title, row.label),
    text(left, top + 32, `fill="${COLOR.note}"`, note),
    ...bars,
  ];
}

/** A bar chart for each row, each on its own linear scale from zero. */
export function renderChart(rows: readonly Row[], results: Results): string {
  const width = 2 * MARGIN + COLUMNS * PANEL.width;
  const height = MARGIN + Math.ceil(rows.length / COLUMNS) * PANEL.height;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="12">`,
    "<title>This package beside four other pools, on two threads</title>",
    `<rect width="${width}" height="${height}" fill="#ffffff"/>`,
    ...rows.flatMap((row, index) => panel(row, index, results)),
    "</svg>\n",
  ].join("\n");
}
