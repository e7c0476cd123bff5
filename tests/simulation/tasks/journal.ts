// The journal is a file to which every thread and process of a run appends, so its
// lines are in the order in which things really happened.

const { appendFileSync, readFileSync } = process.getBuiltinModule("node:fs");

/** Comparable between threads and processes. */
export function now() {
  return performance.timeOrigin + performance.now();
}

export function write(journal, event) {
  appendFileSync(journal, `${JSON.stringify({ ...event, time: now() })}\n`);
}

/** How many events begin with these fields. */
export function count(journal, fields) {
  const start = JSON.stringify(fields).replace(/}$/, ",");
  return readFileSync(journal, "utf8").split(start).length - 1;
}
