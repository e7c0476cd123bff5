// The rows of the report, and the target of each.

import { type Contender, LIBRARY_PEERS, PEERS } from "./contenders.ts";
import type { Lookup } from "./rounds.ts";
import { formatNumber } from "./statistics.ts";
import type { TrialName } from "./trials.ts";

/** How this package did. `met` is absent if what it needs was not measured. */
export interface Verdict {
  readonly ratio: string;
  readonly target: string;
  readonly met: boolean | undefined;
}

type Target = (figureOf: (contender: Contender) => number, row: Row) => Verdict;

export interface Row {
  /** What has to run. The first is the row's name on the command line. */
  readonly trials: readonly TrialName[];
  readonly label: string;
  readonly unit: string;
  readonly better: "higher" | "lower";
  readonly figure: (lookup: Lookup) => number;
  readonly targets: readonly Target[];
  readonly charted?: boolean;
}

/** At least `times` as good as the best of `peers`. */
function beats(peers: readonly Contender[], times: number, name = ""): Target {
  return (figureOf, { better }) => {
    const ours = figureOf("executors");
    const ratios = peers.map((peer) =>
      better === "higher" ? ours / figureOf(peer) : figureOf(peer) / ours
    );
    const measured = ratios.filter((ratio) => !Number.isNaN(ratio));
    const ratio = Math.min(...measured);
    const best = peers[ratios.indexOf(ratio)];
    return {
      ratio: best ? `${formatNumber(ratio)} × ${best}` : "",
      target: `${times} × ${name || peers[0]}`,
      met: measured.length === peers.length || ratio < times
        ? ratio >= times
        : undefined,
    };
  };
}

function reaches(limit: number): Target {
  return (figureOf, { better, unit }) => {
    const ours = figureOf("executors");
    const met = better === "higher" ? ours >= limit : ours <= limit;
    return {
      ratio: "",
      target: `${better === "higher" ? "≥" : "≤"} ${limit} ${unit}`,
      met: Number.isNaN(ours) ? undefined : met,
    };
  };
}

const BEST_PEER = beats(PEERS, 1, "the best peer");

function row(
  [trial, figure]: [TrialName, string],
  label: string,
  [unit, better]: readonly [string, Row["better"]],
  ...targets: Target[]
): Row {
  const read = (lookup: Lookup) => lookup(trial, figure);
  return { trials: [trial], label, unit, better, figure: read, targets };
}

const charted = (row: Row): Row => ({ ...row, charted: true });

const RATE = ["tasks/s", "higher"] as const;
const SPEEDUP = ["× a plain loop", "higher"] as const;
const SHARE = ["%", "higher"] as const;
const MICROS = ["µs", "lower"] as const;
const MILLIS = ["ms", "lower"] as const;
const CPU = ["% of a core", "lower"] as const;
const BYTES = ["bytes", "lower"] as const;

export const ROWS: readonly Row[] = [
  charted(row(
    ["tiny", "rate"],
    "20,000 tiny tasks at once",
    RATE,
    beats(["piscina"], 20),
    beats(["postMessage"], 5),
  )),
  row(["cold", "rate"], "The same, in a new process and pool", RATE),
  charted(row(
    ["object", "rate"],
    "A small object in and out",
    RATE,
    beats(["piscina"], 10),
  )),
  charted(row(
    ["latency", "median"],
    "One at a time, median round trip",
    MICROS,
    beats(["piscina"], 10),
  )),
  row(
    ["latency", "p99"],
    "One at a time, 99th percentile",
    MICROS,
    beats(["piscina"], 1),
  ),
  charted(row(["10us", "speedup"], "Tasks of 10 µs", SPEEDUP, reaches(1.5))),
  row(["1ms", "speedup"], "Tasks of 1 ms", SPEEDUP, reaches(1.9)),
  row(["string1k", "rate"], "1 KB strings", RATE, BEST_PEER),
  charted(row(["string64k", "rate"], "64 KB strings", RATE, BEST_PEER)),
  row(["copy", "rate"], "1 MB buffers, copied", RATE, BEST_PEER),
  row(["transfer", "rate"], "1 MB buffers, transferred", RATE, BEST_PEER),
  row(["map", "rate"], "A Map of 100 entries", RATE, BEST_PEER),
  charted(row(
    ["start", "ms"],
    "From a new pool to its first result",
    MILLIS,
    beats(LIBRARY_PEERS, 1, "the best library"),
  )),
  {
    ...row(["eight", "rate"], "Eight threads against two", SHARE, reaches(70)),
    trials: ["eight", "tiny"],
    figure: (lookup) => 100 * lookup("eight", "rate") / lookup("tiny", "rate"),
  },
  row(["cpu", "idle"], "Idle", CPU, reaches(0.5)),
  row(["cpu", "trickle"], "One task every 10 ms", CPU, beats(["piscina"], 1)),
  row(
    ["timers", "p99"],
    "Lateness of the host's timers, 99th percentile",
    MILLIS,
    reaches(5),
  ),
  row(["memory", "whole"], "A queued task, in all", BYTES),
  row(
    ["memory", "beyondArguments"],
    "A queued task, less its argument array",
    BYTES,
    reaches(200),
  ),
  row(["million", "short"], "100,000 tasks at once", RATE),
  row(["million", "long"], "1,000,000 tasks at once", RATE),
  {
    ...row(
      ["million", "long"],
      "1,000,000 against 100,000",
      SHARE,
      reaches(70),
    ),
    figure: (lookup) =>
      100 * lookup("million", "long") / lookup("million", "short"),
  },
];
