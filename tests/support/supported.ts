// The tables of docs/support.md, which say what the tests run where.

import { readFileSync } from "node:fs";

const rows = readFileSync(
  new URL("../../docs/support.md", import.meta.url),
  "utf8",
)
  .split("\n")
  .filter((line) => line.startsWith("|"))
  .map((line) => line.split("|").slice(1, -1).map((cell) => cell.trim()));

/** "yes", "no" or "refused". */
export function supportOf(feature, column) {
  let header;
  for (const row of rows) {
    if (row[0] === "Feature") header = row;
    if (row[0] === feature && header.includes(column)) {
      return row[header.indexOf(column)];
    }
  }
  throw new Error(
    `docs/support.md does not say whether ${column} has ${feature}`,
  );
}

/** The column of each kind of thread that the tests have. */
export const COLUMNS = {
  "Web Worker": "Worker",
  "node worker": "Worker",
  virtual: "Virtual thread",
  subprocess: "Subprocess",
  carriers: "Carriers",
};

/** The kinds of thread that have a feature, among `kinds`. */
export function kindsWith(feature, kinds = Object.keys(COLUMNS)) {
  return kinds.filter((kind) => supportOf(feature, COLUMNS[kind]) === "yes");
}

const SYSTEM =
  { linux: "Linux", darwin: "macOS", win32: "Windows" }[process.platform];

/** Whether the system that the tests run on has a feature. */
export function systemHas(feature) {
  return supportOf(feature, SYSTEM) === "yes";
}
