// A timeline as a picture. Its size follows its pixels, not the number of runs.

import { isStolen, queueDepths, type Run, type Timeline } from "./timeline.ts";

const WIDTH = 960;
const MARGIN = 16;
const LEFT = 176;
const PLOT = 700;
const TOP = 44;
const QUEUE_HEIGHT = 56;
/** Beyond this, threads that are never busy at once share a lane, and the rest are left out. */
const MAX_LANES = 256;
/** A narrower run only darkens its pixels. */
const MIN_BAR = 3;
const CHARACTER_WIDTH = 6.6;

const INK = "#24292f";
const FAINT = "#57606a";
const IDLE = "#eef1f4";
const COLOURS = {
  "completed": "#2f6fc4",
  "stolen fork": "#1a8a78",
  "failed": "#cf222e",
  "timeout": "#c76b00",
  "cancelled": "#6e7781",
  "unfinished": "#8250df",
};
type Look = keyof typeof COLOURS;

interface Lane {
  label: string;
  readonly runs: Run[];
}

/** From a time to its distance from the plot's left edge. */
type Scale = (time: number) => number;

export function toSvg(timeline: Timeline, title: string): string {
  const { from, to, runs, droppedCount } = timeline;
  const scale: Scale = (time) =>
    Math.max(0, Math.min(PLOT, (time - from) / (to - from || 1) * PLOT));
  const all = lanesOf(timeline);
  const lanes = all.slice(0, MAX_LANES);
  const step = lanes.length <= 16 ? 30 : 16;
  const queueTop = TOP + lanes.length * step + 8;
  const axisTop = queueTop + QUEUE_HEIGHT;
  const height = axisTop + 56;
  const summary = [
    `${count(runs.length, "task")} in ${duration(to - from)}`,
    droppedCount > 0 && `${count(droppedCount, "earlier task")} not kept`,
    all.length > MAX_LANES &&
    `${count(all.length - MAX_LANES, "lane")} not shown`,
  ].filter(Boolean).join(", ");
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="12" role="img">`,
    `<title>${escape(title)}: ${summary}</title>`,
    rect(0, 0, WIDTH, height, "#fff"),
    text(
      MARGIN,
      24,
      `${shorten(title, 300)}: ${summary}`,
      'font-weight="bold"',
    ),
    text(WIDTH - MARGIN, TOP - 6, "busy", `text-anchor="end" fill="${FAINT}"`),
    ...lanes.flatMap((lane, i) =>
      drawLane(lane, scale, TOP + i * step, step - 4)
    ),
    ...drawQueue(queueDepths(timeline, PLOT), queueTop),
    ...drawAxis(timeline, scale, axisTop),
    ...drawLegend(runs, axisTop + 42),
    "</svg>\n",
  ].join("\n");
}

function lanesOf({ threads, runs }: Timeline): Lane[] {
  const own = new Map<string | undefined, Lane>(
    threads.map((label) => [label, { label, runs: [] }]),
  );
  for (const run of runs) own.get(run.thread)?.runs.push(run);
  if (own.size <= MAX_LANES) return [...own.values()];
  const used = [...own.values()].filter((lane) => lane.runs.length > 0)
    .sort((a, b) => a.runs[0]!.startedAt - b.runs[0]!.startedAt);
  const shared: Lane[] = [];
  for (const lane of used) {
    const { startedAt } = lane.runs[0]!;
    const free = shared.slice(0, MAX_LANES)
      .find(({ runs }) => runs.at(-1)!.endedAt <= startedAt);
    if (!free) shared.push(lane);
    else {
      free.label = "several threads";
      for (const run of lane.runs) free.runs.push(run);
    }
  }
  return shared;
}

function lookOf(run: Run): Look {
  return run.outcome === "completed" && isStolen(run)
    ? "stolen fork"
    : run.outcome;
}

function drawLane(
  { label, runs }: Lane,
  scale: Scale,
  top: number,
  height: number,
): string[] {
  const baseline = top + height / 2 + 4;
  const bars: string[] = [];
  /** By look, how much of each pixel narrow runs cover. */
  const shades = new Map<Look, Float64Array>();
  let [busy, busyUntil, barUntil] = [0, 0, 0];
  for (const run of runs) {
    const [x, end] = [scale(run.startedAt), scale(run.endedAt)];
    busy += Math.max(0, end - Math.max(x, busyUntil));
    busyUntil = Math.max(busyUntil, end);
    const look = lookOf(run);
    // Stolen forks overlap, and one that adds no pixels needs no bar.
    if (end - x >= MIN_BAR && (!isStolen(run) || end - barUntil >= MIN_BAR)) {
      if (isStolen(run)) barUntil = end;
      bars.push(...drawBar(run, LEFT + x, top, end - x, height));
      continue;
    }
    if (!shades.has(look)) shades.set(look, new Float64Array(PLOT));
    const shade = shades.get(look)!;
    for (let at = Math.min(Math.floor(x), PLOT - 1); at <= end; at++) {
      const cover = Math.min(end, at + 1) - Math.max(x, at);
      // One failure among many tasks must still show.
      const isUsual = run.outcome === "completed";
      if (at < PLOT) shade[at]! += isUsual ? Math.max(cover, 1e-9) : 1;
    }
  }
  const share = `${Math.round(100 * busy / PLOT)}%`;
  return [
    text(MARGIN, baseline, shorten(label, LEFT - MARGIN - 8), "", label),
    rect(LEFT, top, PLOT, height, IDLE),
    ...bars,
    ...(Object.keys(COLOURS) as Look[]).flatMap((look) =>
      drawShade(shades.get(look), COLOURS[look], top, height)
    ),
    text(WIDTH - MARGIN, baseline, share, 'text-anchor="end"'),
  ];
}

function drawBar(
  run: Run,
  x: number,
  top: number,
  width: number,
  height: number,
): string[] {
  const label = `${run.name}, ${duration(run.endedAt - run.startedAt)}`;
  const wait = isStolen(run)
    ? "stolen"
    : `waited ${duration(Math.max(0, run.startedAt - run.queuedAt))}`;
  const tip = `<title>${escape(label)}, ${wait}, ${run.outcome}</title>`;
  // A pixel is left out, to show where one bar ends and the next begins.
  const bar = rect(x, top, width - 1, height, COLOURS[lookOf(run)], "", tip);
  const fits = label.length * CHARACTER_WIDTH + 10 <= width && height >= 16;
  const baseline = top + height / 2 + 4;
  return fits ? [bar, text(x + 5, baseline, label, 'fill="#fff"')] : [bar];
}

function drawShade(
  shade: Float64Array | undefined,
  colour: string,
  top: number,
  height: number,
): string[] {
  const opacities = Array.from(
    shade ?? [],
    (cover) => Math.ceil(Math.min(1, cover) * 4) / 4,
  );
  const rects: string[] = [];
  for (let start = 0, end = 0; start < opacities.length; start = end) {
    const opacity = opacities[start];
    while (opacities[end] === opacity) end++;
    if (!opacity) continue;
    const style = `fill-opacity="${opacity}"`;
    rects.push(rect(LEFT + start, top, end - start, height, colour, style));
  }
  return rects;
}

function drawQueue(depths: number[], top: number): string[] {
  const most = Math.max(...depths);
  const bottom = top + QUEUE_HEIGHT;
  const steps = depths.map((depth, x) =>
    depth === depths[x - 1]
      ? ""
      : `H${LEFT + x}V${round(bottom - QUEUE_HEIGHT * depth / (most || 1))}`
  );
  const path = `M${LEFT} ${bottom}${steps.join("")}H${LEFT + PLOT}V${bottom}z`;
  const baseline = top + QUEUE_HEIGHT / 2 + 4;
  return [
    text(MARGIN, baseline, "queue depth"),
    rect(LEFT, top, PLOT, QUEUE_HEIGHT, IDLE),
    `<path d="${path}" fill="#d4a72c"/>`,
    text(
      WIDTH - MARGIN,
      baseline - 7,
      "at most",
      `text-anchor="end" fill="${FAINT}"`,
    ),
    text(
      WIDTH - MARGIN,
      baseline + 8,
      most.toLocaleString("en"),
      'text-anchor="end"',
    ),
  ];
}

function drawAxis({ from, to }: Timeline, scale: Scale, top: number): string[] {
  const length = to - from || 1;
  const power = 10 ** Math.floor(Math.log10(length / 8));
  const step = power * [1, 2, 5, 10].find((n) => length / (n * power) <= 8)!;
  const parts: string[] = [];
  for (let i = 0; i * step <= length; i++) {
    const x = LEFT + scale(from + i * step);
    const style = `text-anchor="middle" fill="${FAINT}"`;
    parts.push(
      rect(x, top, 1, 5, FAINT),
      text(x, top + 18, i === 0 ? "0" : duration(i * step), style),
    );
  }
  return parts;
}

function drawLegend(runs: readonly Run[], baseline: number): string[] {
  const used = new Set<string>(runs.filter((run) => run.thread).map(lookOf));
  const entries = Object.entries(COLOURS).filter(([look]) => used.has(look));
  return [...entries, ["idle", IDLE] as const].flatMap(([look, colour], i) => [
    rect(LEFT + i * 104, baseline - 10, 12, 12, colour),
    text(LEFT + i * 104 + 17, baseline, look),
  ]);
}

function rect(
  x: number,
  y: number,
  width: number,
  height: number,
  fill: string,
  style = "",
  content = "",
): string {
  const box = `x="${round(x)}" y="${y}" width="${
    round(width)
  }" height="${height}"`;
  return `<rect ${box} fill="${fill}" ${style}>${content}</rect>`;
}

function text(
  x: number,
  y: number,
  content: string,
  style = "",
  full = content,
): string {
  const fill = style.includes("fill=") ? "" : `fill="${INK}"`;
  const tip = full === content ? "" : `<title>${escape(full)}</title>`;
  const place = `x="${round(x)}" y="${round(y)}"`;
  return `<text ${place} ${fill} ${style}>${escape(content)}${tip}</text>`;
}

/** Markup becomes entities, and what XML cannot hold at all becomes U+FFFD. */
function escape(content: string): string {
  return content.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Keeps the end, where a thread's number is. */
function shorten(name: string, width: number): string {
  const most = Math.floor(width / CHARACTER_WIDTH);
  return name.length <= most ? name : `…${name.slice(1 - most)}`;
}

function duration(ms: number): string {
  const [amount, unit] = ms >= 1000
    ? [ms / 1000, "s"]
    : ms >= 1
    ? [ms, "ms"]
    : [ms * 1000, "µs"];
  return `${Number(amount.toPrecision(3))} ${unit}`;
}

function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

function round(number: number): number {
  return Math.round(number * 10) / 10;
}
