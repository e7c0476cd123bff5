// The simulation itself: it repeats, it notices faults, and it shrinks them.

import assert from "node:assert/strict";
import { range } from "../support/helpers.ts";
import { plan, programOf, THREAD_KINDS } from "./generator/mod.ts";
import { inTurn } from "./machine/turns.ts";
import { play } from "./player/play.ts";
import { planOf, playAll, shrink } from "./search.ts";
import { simulatedWorld } from "./worlds/simulated.ts";

const plans = plan(THREAD_KINDS);

function traceOf(program, schedule) {
  return inTurn(async () => {
    const world = await simulatedWorld(program, schedule);
    await play(program, world);
    return world.trace;
  });
}

Deno.test("the same seed gives the same run, alone or beside others", async () => {
  const drawn = await Promise.all(range(48).map((seed) => planOf(plans, seed)));
  const trace = (plan) => traceOf(programOf(plan), plan.schedule);
  const together = await Promise.all(drawn.map(trace));
  for (const [seed, plan] of drawn.entries()) {
    assert.equal(await trace(plan), together[seed], `seed ${seed}`);
  }
});

Deno.test("the schedule decides which thread gets there first", async () => {
  const program = `
    const threadFactory = Executors.defaultThreadFactory();
    const pool = Executors.newFixedThreadPool(2, { threadFactory });
    pool.submit(work(1, ["return"]));
    pool.submit(work(2, ["return"]));`;
  const firsts = new Set();
  for (const schedule of range(12)) {
    firsts.add(/"id":(\d)/.exec(await traceOf(program, schedule))[1]);
  }
  assert.deepEqual([...firsts].sort(), ["1", "2"]);
});

/** Replaces a method of the simulated host's package. */
function patch(object, name, replace) {
  object[name] = replace(object[name]);
}

/** For each rule, a law of it, and a fault that breaks that law. */
const FAULTS = {
  "Every future and wait settles": ({ ThreadPoolExecutor: { prototype } }) =>
    patch(prototype, "recycle", () => () => new Promise(() => {})),
  "A cancel or an abort settles the future": ({ FutureTask: { prototype } }) =>
    patch(prototype, "cancel", (cancel) =>
      function (...args) {
        const isIgnored = args.length === 0 && !this.isPeriodic;
        return isIgnored || cancel.apply(this, args);
      }),
  "Every other error is heard": ({ ThreadPoolExecutor: { prototype } }) =>
    patch(prototype, "submit", (submit) =>
      function (...args) {
        const future = submit.apply(this, args);
        future.catch(() => {});
        return future;
      }),
  "A limited executor keeps to its concurrency": (lib) =>
    patch(lib.Executors, "limitedExecutor", (limit) => (inner) => limit(inner)),
  "A refused task leaves its buffers and streams with the caller": (lib) =>
    patch(
      lib.ThreadPoolExecutor.prototype,
      "submit",
      (submit) =>
        function (task, options) {
          const buffers = options?.transfer?.filter((item) => item.transfer);
          buffers?.forEach((buffer) => buffer.transfer());
          return submit.call(this, task, options);
        },
    ),
  "Twins end alike": ({ SerialExecutor: { prototype } }) =>
    patch(prototype, "execute", (execute) =>
      function (future, options) {
        execute.call(this, future, { ...options, attempts: 1 });
      }),
};

function playerWith(fault) {
  const player = (program, schedule) =>
    inTurn(async () => {
      const world = await simulatedWorld(program, schedule);
      world.lib = { ...world.lib, Executors: { ...world.lib.Executors } };
      fault(world.lib);
      return (await play(program, world)).history.findings;
    });
  return Object.assign(player, { batchSize: 24 });
}

for (const [law, fault] of Object.entries(FAULTS)) {
  Deno.test(`a planted fault is found and shrunk to a few steps: ${law}`, async () => {
    const player = playerWith(fault);
    const breaks = (findings) => findings.find((one) => one.law === law);
    for await (const [seed, findings] of playAll(plans, player, range(1000))) {
      if (!breaks(findings)) continue;
      const program = await shrink(plans, player, seed, breaks(findings));
      const steps = program.split("\n").filter((line) =>
        !line.startsWith("//")
      );
      assert(steps.length <= 10, program);
      const [, schedule] = /with schedule (\d+)/.exec(program);
      assert(breaks(await player(program, Number(schedule))), program);
      return;
    }
    assert.fail("No seed has found it");
  });
}
