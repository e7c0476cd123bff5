import assert from "node:assert/strict";
import { Executors, task } from "../../mod.ts";
import { failure, Gate, range, until } from "../support/helpers.ts";
import { ALL, testOn } from "../support/kinds.ts";

const eventsOf = (recording, phase) =>
  JSON.parse(JSON.stringify(recording.toTrace())).traceEvents
    .filter(({ ph }) => ph === phase);

/** Each run as "name outcome thread". */
function runsOf(recording) {
  const names = new Map(
    eventsOf(recording, "M").map(({ tid, args }) => [tid, args.name]),
  );
  return eventsOf(recording, "X").map(({ name, args, tid }) =>
    `${name} ${args.outcome} ${names.get(tid)}`
  );
}

const deepest = (recording) =>
  Math.max(...eventsOf(recording, "C").map(({ args }) => args.depth));

testOn(
  ALL,
  "a recording notes each task between its start and its end",
  async ({ newPool }) => {
    const pool = newPool(1, { name: "t" });
    await pool.submit(function before() {});
    const recording = pool.record();
    const slow = ({ sleep }) => sleep(5);
    const wrong = () => JSON.parse("{");
    const late = ({ sleep }) => sleep(1e6);
    const futures = [
      pool.submit(slow),
      failure(pool.submit(wrong)),
      failure(pool.submit(late, { timeout: 1 })),
    ];
    pool.submit(function dropped() {}).cancel();
    await Promise.all(futures);
    await until(() => pool.activeCount === 0);
    recording[Symbol.dispose]();
    await pool.submit(function after() {});

    assert.deepEqual(runsOf(recording), [
      "slow completed t-1",
      "wrong failed t-1",
      "late timeout t-1",
    ]);
    const [first, second] = eventsOf(recording, "X");
    assert(first.ts >= 0 && first.dur >= 5000);
    assert(second.args.waitMicros >= 4000);
    assert.deepEqual(
      eventsOf(recording, "i").map(({ name, args }) => [name, args.outcome]),
      [["dropped", "cancelled"]],
    );
    assert(deepest(recording) >= 2);
  },
);

Deno.test("what is still running or waiting shows, and so does an idle thread", async () => {
  const threadFactory = Executors.defaultThreadFactory({ name: "t" });
  await using pool = Executors.newFixedThreadPool(2, { threadFactory });
  using recording = pool.record();
  const gate = new Gate();
  pool.submit(gate.task);
  pool.prestartAllCoreThreads();
  await gate.started();
  assert.deepEqual(runsOf(recording), ["anonymous unfinished t-1"]);
  assert.match(recording.toSvg(), />t-2<.*?>0%</s);
  pool.pause();
  for (const _ of range(3)) pool.execute(() => {});
  assert.equal(deepest(recording), 3);
  gate.open();
});

Deno.test("a stolen fork is noted on its thief, and overlapping ones on rows of their own", async () => {
  const threadFactory = Executors.defaultThreadFactory({ name: "t" });
  await using pool = Executors.newWorkStealingPool(2, { threadFactory });
  async function root({ fork, threadName }) {
    const count = new Int32Array(new SharedArrayBuffer(4));
    // The first ends once the second has started, which ends later.
    const futures = [2, 3].map((limit) =>
      fork(
        async function part(count, limit, { sleep }) {
          Atomics.add(count, 0, 1);
          while (Atomics.load(count, 0) < limit) await sleep(1);
          return limit;
        },
        count,
        limit,
      )
    );
    while (Atomics.load(count, 0) < 2);
    await futures[0];
    Atomics.add(count, 0, 1);
    return [threadName, await Promise.all(futures)];
  }
  await pool.submit(root);
  using recording = pool.record();
  const [owner, results] = await pool.submit(root);
  assert.deepEqual(results, [2, 3]);
  const thief = owner === "t-1" ? "t-2" : "t-1";
  assert.deepEqual(runsOf(recording), [
    `root completed ${owner}`,
    `part completed ${thief}`,
    `part completed ${thief} (2)`,
  ]);
  assert.match(recording.toSvg(), />stolen fork</);
});

Deno.test("a recording keeps its latest events, and several can run at once", async () => {
  await using pool = Executors.newSingleThreadExecutor();
  using small = pool.record({ maxEvents: 10 });
  using large = pool.record();
  await pool.invokeAll(range(5000).map((n) => task((n) => n, n)));
  await pool.submit(function last() {});
  assert.equal(runsOf(small).length, 10);
  assert.match(runsOf(small).at(-1), /^last /);
  assert(small.toTrace().traceEvents.length <= 22);
  assert.match(small.toSvg(), /4,991 earlier tasks not kept/);
  assert.equal(runsOf(large).length, 5001);
  assert(large.toSvg().length < 100_000);
  assert.throws(() => pool.record({ maxEvents: 0 }), /maxEvents must be/);
});

Deno.test("names stay text, in a picture of any number of threads", async () => {
  const name = `</text><script>"&'\0\ud800`;
  const threadFactory = Executors.virtualThreadFactory({ name });
  await using pool = Executors.newThreadPerTaskExecutor({ threadFactory });
  using recording = pool.record();
  assert.match(recording.toSvg(), /0 tasks/);
  const { [name]: named } = { [name]: ({ sleep }) => sleep(2) };
  await pool.invokeAll(range(1000).map(() => named));
  assert.equal(eventsOf(recording, "X")[0].name, name);
  const svg = recording.toSvg();
  const tags = new Set(svg.match(/(?<=<)\w+/g));
  assert.deepEqual([...tags].sort(), ["path", "rect", "svg", "text", "title"]);
  assert.doesNotMatch(svg, /&(?!#\d+;)|NaN|undefined/);
  assert(svg.isWellFormed() && !svg.includes("\0"));
  assert(Number(/height="(\d+)"/.exec(svg)[1]) < 5000);
});

Deno.test("the queue counter of a trace ends at the queue's size", async () => {
  const threadFactory = Executors.virtualThreadFactory();
  await using pool = Executors.newFixedThreadPool(1, { threadFactory });
  using recording = pool.record();
  const lastDepth = () => eventsOf(recording, "C").at(-1).args.depth;
  pool.pause();
  const futures = range(3).map(() => pool.submit(() => {}));
  futures[0].cancel();
  assert.equal(lastDepth(), 2);
  pool.resume();
  await Promise.allSettled(futures);
  assert.equal(lastDepth(), 0);
});
