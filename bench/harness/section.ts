// What a file in `sections/` is made of.

/** Works for at least `ms`, and gives a figure for each row of its trial. */
export type Turn = (ms: number) => Promise<number | number[]>;

/** Sets up one contender, in a process that holds no other. It is not timed. */
export type Prepare = () => Turn | Promise<Turn>;

/** `java` names a trial of `pools/JdkTrial.java`. */
export type Contender = Prepare | { readonly java: string };

/** More is better in a unit that has "/s" or "×", and less in any other. */
export type Row = readonly [label: string, unit: string];

export interface TrialOptions {
  /** How many turns each figure is the median of. */
  readonly rounds?: number;
  /** Each turn has a new process, and no warm-up. */
  readonly cold?: boolean;
}

/** One measurement, which fills one or more rows. */
export interface Trial extends TrialOptions {
  readonly rows: readonly Row[];
  /** By the title of their column. */
  readonly contenders: Readonly<Record<string, Contender>>;
}

/** One table of the report. */
export interface Section {
  readonly title: string;
  /**
   * What a reader should learn from the table, in one to three sentences of
   * Markdown. It repeats no figure, and must stay true when the figures move by
   * a third, because a rerun does not change it.
   */
  readonly conclusion: string;
  /** What a reader must know to repeat the figures, in Markdown. */
  readonly method: string;
  readonly trials: readonly Trial[];
}

/** A trial that fills one row. */
export function row(
  label: string,
  unit: string,
  contenders: Trial["contenders"],
  options?: TrialOptions,
): Trial {
  return { rows: [[label, unit]], contenders, ...options };
}

/** Contenders that are all set up by one function. */
export function each<Name extends string>(
  names: readonly Name[],
  prepare: (name: Name) => ReturnType<Prepare>,
): Record<string, Prepare> {
  return Object.fromEntries(names.map((name) => [name, () => prepare(name)]));
}

export function isHigherBetter(unit: string): boolean {
  return /\/s|×/.test(unit);
}

export async function loadSection(name: string): Promise<Section> {
  const file = `../sections/${name.replaceAll("-", "_")}.ts`;
  return (await import(import.meta.resolve(file))).default;
}
