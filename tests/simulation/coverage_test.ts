// The generator cannot fall behind: every public method and option is either used by
// the programs that it writes, or is listed here with the reason.

import assert from "node:assert/strict";
import { join } from "node:path";
import { range, ROOT } from "../support/helpers.ts";
import { plan, programOf, THREAD_KINDS } from "./generator/mod.ts";
import { inTurn } from "./machine/turns.ts";
import { play } from "./player/play.ts";
import { planOf } from "./search.ts";
import { simulatedWorld } from "./worlds/simulated.ts";

const SEEDS = 4000;
const RARE = 8;

/** The types whose members a program can call, by the player's name for such objects. */
const FAMILIES = {
  executor:
    /^(\w*Executor(Service)?|ForkJoinPool|SchedulingPool|ThreadFactory)$/,
  future: /^(\w*Future|FutureTask|ScheduledJob)$/,
  ref: /^Ref$/,
  scope: /^StructuredTaskScope$/,
  completions: /^ExecutorCompletionService$/,
};

/** The types that are no executor, future, ref, scope or thread factory. */
const OTHER_SUBJECTS = {
  "Plain data, which has nothing to call":
    /(Error|Stats|^Percentiles|^Completion|^Callable)$/,
  "What a user implements or passes in":
    /^(Clock|Trigger|BullMQModule|TelemetryModule|TaskContext)$/,
  "Shared memory, which has stress tests and a model of its own":
    /^(Atomic|LongAdder|Concurrent|CopyOnWrite|Shared|CountDown|Cyclic|Exchanger|Condition|ReentrantLock|Semaphore)/,
  "Parallel arrays, which only submit and fork": /^Parallel/,
  "Tools and values":
    /^(ManualClock|TimeUnit|VitePlugin|RegisterClass|Recording$|\w*Queue$)/,
  "A pool of one thread and one task": /^(Standalone)?Thread(Options)?$/,
  "The other end of Redis, which has failure tests of its own":
    /^(TaskNode|ServeTasksOptions)$/,
};

const NOT_GENERATED = {
  "Only a real run over Redis has these, because the machine has no network": [
    "Executors.newDistributedExecutor",
    /^ClusterOptions\./,
  ],
  "They need the runtime's permissions, heap or page, which the machine does not imitate":
    [
      "Executors.privilegedThreadFactory",
      "Executors.processThreadFactory({ denoFlags })",
      /^ThreadFactoryOptions\.(permissions|memoryLimitMb|workerUrl)$/,
    ],
  "It only looks on, and needs OpenTelemetry's SDK": [
    "ObserveOptions.telemetry",
  ],
  "It cannot be closed, so a run could not end": ["ForkJoinPool.commonPool"],
  "A constant": [/\.\[Symbol\.toStringTag\]$/],
};

/** Each line of the API, which `deno task api` keeps current, as `{ owner, member, rest }`. */
function readApi() {
  const text = Deno.readTextFileSync(join(ROOT, ".ci/api.txt"));
  return text.trim().split("\n").map((line) => {
    const [, owner, member, rest] = /^(\w+)(?:\.(\[.*?\]|[\w~]+))?(.*)/.exec(
      line,
    );
    return { owner, member, rest };
  });
}

const API = readApi();

function familyOf(owner) {
  return Object.keys(FAMILIES).find((name) => FAMILIES[name].test(owner));
}

/** The options' types that a signature or a type mentions, and those that they extend. */
function optionTypesIn(text) {
  return [...text.matchAll(/\b\w+Options\b/g)].flatMap(([type]) => {
    const head = API.find(({ owner, member }) => owner === type && !member);
    return [type, ...optionTypesIn(head.rest)];
  });
}

/** The options that a signature spells out itself. */
function inlineOptionsOf({ owner, member, rest }) {
  return [...rest.matchAll(/& \{ (\w+)\??:/g)]
    .map(([, key]) => `${owner}.${member}({ ${key} })`);
}

/** Adds the names that a call uses to `used`. */
function noteCall(used, { subject, name, args }) {
  const className = subject.name?.replace("HookedPool", "ThreadPoolExecutor");
  const lines = API.filter(({ owner, member }) =>
    member === name &&
    (className ? owner === className : familyOf(owner) === subject.family)
  );
  const keys = args.filter((arg) => arg?.constructor === Object)
    .flatMap((options) => Object.keys(options));
  for (const line of lines) {
    used.add(`${line.owner}.${name}`);
    for (const key of keys) {
      used.add(`${line.owner}.${name}({ ${key} })`);
      for (const type of optionTypesIn(line.rest)) used.add(`${type}.${key}`);
    }
  }
}

/** The package calls these, on the classes and the factory that a program gives it. */
function noteHooks(used, { hooks }) {
  for (const { owner, member, rest } of API) {
    const isHook = rest.includes("[protected]") || member === "newThread";
    if (isHook && hooks.fired.has(member)) used.add(`${owner}.${member}`);
  }
}

/** Playing is slow, so this picks the plans whose programs have a word that is still rare. */
async function variedPlans() {
  const plans = plan(THREAD_KINDS);
  const counts = new Map();
  const picked = [];
  for (const seed of range(SEEDS)) {
    const drawn = await planOf(plans, seed);
    const words = new Set(programOf(drawn).match(/\.?[A-Za-z]+/g));
    if (words.values().every((word) => counts.get(word) >= RARE)) continue;
    for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
    picked.push(drawn);
  }
  return picked;
}

/** What is really called, and not only written. */
async function usedNames() {
  const used = new Set();
  const playPlan = async (drawn) => {
    const program = programOf(drawn);
    const world = await simulatedWorld(program, drawn.schedule);
    const onCall = (call) => noteCall(used, call);
    noteHooks(used, await play(program, world, onCall));
  };
  const plans = await variedPlans();
  await Promise.all(plans.map((drawn) => inTurn(() => playPlan(drawn))));
  return used;
}

Deno.test("every public method and option is generated, or is listed with the reason", async () => {
  const isOther = (owner) =>
    Object.values(OTHER_SUBJECTS).some((pattern) => pattern.test(owner));
  const names = API.filter(({ owner, member }) => member && !isOther(owner))
    .flatMap((
      line,
    ) => [`${line.owner}.${line.member}`, ...inlineOptionsOf(line)]);
  const listed = Object.values(NOT_GENERATED).flat();
  const matches = (name, entry) => entry.test?.(name) ?? entry === name;
  const used = await usedNames();

  const missing = new Set(
    names.filter((name) =>
      !used.has(name) && !listed.some((entry) => matches(name, entry))
    ),
  );
  assert.deepEqual([...missing], [], "Add these to the generator");
  const needless = listed.filter((entry) =>
    !names.some((name) => matches(name, entry) && !used.has(name))
  );
  assert.deepEqual(needless, [], "Take these off the list");
});
