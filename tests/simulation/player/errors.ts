// Errors as text. The history keeps no error, because a stack can keep a whole task alive.

/** The messages of a bug, as opposed to those of a refusal. */
const INTERNAL =
  /is a fault of @concurrent|Cannot (read|set) propert|Cannot destructure|is not (a function|iterable|defined)|undefined is not/;

/** An error and all that it holds: its causes, and the parts of an aggregate. */
export function textOf(error, depth = 0) {
  if (Object(error) !== error || depth > 5) return String(error);
  const parts = [error.cause, error.error, error.suppressed]
    .concat(error.errors ?? [])
    .filter((part) => part !== undefined);
  return [`${error}`, ...parts.map((part) => textOf(part, depth + 1))]
    .join(" <- ");
}

/** The names of the runs whose errors the text mentions. */
export function runsIn(text) {
  const names = text.matchAll(/Failure <(.*?)>/g).map((match) => match[1]);
  return [...new Set(names)];
}

/** Notes an error that has reached the program, and returns its text. */
export function caught(history, error) {
  const text = checked(history, error);
  for (const run of runsIn(text)) history.caught.add(run);
  return text;
}

/** Notes an error that has reached `onError`, or the console. */
export function reported(history, error, isPrinted = false) {
  const text = checked(history, error);
  history.reports.push({ text, runs: runsIn(text), isPrinted });
}

function checked(history, error) {
  const text = textOf(error);
  if (INTERNAL.test(text)) {
    history.find(
      3,
      "The package has no errors of its own",
      error.stack ?? text,
    );
  }
  return text;
}
