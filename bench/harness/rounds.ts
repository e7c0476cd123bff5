// Runs trials in processes of their own, and takes the medians.

import { fileURLToPath } from "node:url";
import type { Contender } from "./contenders.ts";
import { percentile } from "./statistics.ts";
import type { Figures, TrialName } from "./trials.ts";

/** The median of one figure, or `NaN` if it was not measured. */
export type Lookup = (trial: TrialName, figure: string) => number;
export type Results = (contender: Contender) => Lookup;

const TRIAL_LIMIT_MS = 90_000;
/** A process starts its pool only once, so that trial needs more processes. */
const STARTS_PER_ROUND = 3;
const JDK_TRIALS: readonly TrialName[] = [
  "tiny",
  "object",
  "latency",
  "10us",
  "1ms",
  "start",
  "eight",
  "million",
];

const pathOf = (name: string) => fileURLToPath(import.meta.resolve(name));

async function output(command: string, args: string[]): Promise<string> {
  const { success, stdout, stderr, signal } = await new Deno.Command(command, {
    args,
    signal: AbortSignal.timeout(TRIAL_LIMIT_MS),
  }).output();
  const decoder = new TextDecoder();
  if (success) return decoder.decode(stdout);
  const reason = signal ? `it was ended by ${signal}` : decoder.decode(stderr);
  throw new Error(`Cannot run ${[command, ...args].join(" ")}: ${reason}`);
}

/** Compiles the JDK's trials into `folder`, and says whether that could be done. */
async function compileJava(folder: string): Promise<boolean> {
  try {
    await output("javac", ["-d", folder, pathOf("./JdkTrial.java")]);
    return true;
  } catch (error) {
    console.error(`Leaving out the JDK, which needs Java 17. ${error}`);
    return false;
  }
}

function takesPart(contender: Contender, trial: TrialName): boolean {
  if (contender === "jdk") return JDK_TRIALS.includes(trial);
  return trial !== "million" || contender === "executors";
}

async function runTrial(
  contender: Contender,
  trial: TrialName,
  classPath: string,
): Promise<Figures> {
  const deno = ["run", "-A", "--v8-flags=--expose-gc"];
  return JSON.parse(
    contender === "jdk"
      ? await output("java", ["-cp", classPath, "JdkTrial", trial])
      : await output(Deno.execPath(), [
        ...deno,
        pathOf("./trial_main.ts"),
        contender,
        trial,
      ]),
  );
}

/** Within a trial the contenders take turns, and each round another goes first. */
export async function runRounds(
  trials: readonly TrialName[],
  contenders: readonly Contender[],
  rounds: number,
  onTrial: (trial: TrialName) => void,
): Promise<Results> {
  const samples = new Map<string, number[]>();
  const classPath = await Deno.makeTempDir();
  try {
    const hasJava = contenders.includes("jdk") && await compileJava(classPath);
    const present = contenders.filter((name) => name !== "jdk" || hasJava);
    for (const trial of trials) {
      onTrial(trial);
      const field = present.filter((name) => takesPart(name, trial));
      const count = trial === "start" ? rounds * STARTS_PER_ROUND : rounds;
      for (let round = 0; round < count; round++) {
        for (let turn = 0; turn < field.length; turn++) {
          const contender = field[(round + turn) % field.length]!;
          const figures = await runTrial(contender, trial, classPath);
          for (const [figure, value] of Object.entries(figures)) {
            const key = `${contender} ${trial} ${figure}`;
            samples.set(key, [...samples.get(key) ?? [], value]);
          }
        }
      }
    }
  } finally {
    await Deno.remove(classPath, { recursive: true });
  }
  return (contender) => (trial, figure) =>
    percentile(samples.get(`${contender} ${trial} ${figure}`) ?? [], 50);
}
