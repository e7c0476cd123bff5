// Runs one trial on one pool, and prints its figures as JSON. To profile one:
//
//   deno run -A --v8-flags=--expose-gc --cpu-prof bench/harness/trial_main.ts executors tiny

import { POOLS } from "./contenders.ts";
import { type TrialName, TRIALS } from "./trials.ts";

const [contender, trial] = Deno.args as [keyof typeof POOLS, TrialName];
const figures = await TRIALS[trial](await POOLS[contender](), contender);
console.log(JSON.stringify(figures));
Deno.exit();
