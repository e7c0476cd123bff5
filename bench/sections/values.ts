import assert from "node:assert/strict";
import { load, rate, scaled, times } from "../harness/measure.ts";
import { each, row, type Section, type Turn } from "../harness/section.ts";
import { started } from "../pools/batches.ts";
import type { Pool } from "../pools/contenders.ts";
import { VALUES } from "../tasks/inputs.ts";

const MEGABYTE = 2 ** 20;

function compare(
  label: string,
  prepare: (pool: Pool, isOurs: boolean) => Turn | Promise<Turn>,
) {
  const contenders = each(
    ["executors", "postMessage"],
    async (name) => prepare(await started(name), name === "executors"),
  );
  return row(label, "tasks/s", contenders);
}

function echoed(label: string, count: number, make: () => unknown) {
  return compare(label, async (pool) => {
    const [echo, value, size] = [
      pool.caller("echo"),
      await make(),
      scaled(count),
    ];
    assert.deepEqual(await echo(value), structuredClone(value));
    return rate(size, {
      run: () => Promise.all(times(size, () => echo(value))),
    });
  });
}

/** Decoding gives a flat string, so that no contender pays to flatten a rope. */
const letters = (length: number) =>
  new TextDecoder().decode(Uint8Array.from({ length }, (_, i) => 97 + i % 26));

/** Each task adds one to `counter`, which `read` reads. */
function adding(
  call: (counter: unknown) => unknown,
  counter: unknown,
  read: () => number,
) {
  const size = scaled(5000);
  let expected = 0;
  return rate(size, {
    run: () => Promise.all(times(size, () => call(counter))),
    check: () => assert.equal(read(), expected += size),
  });
}

function sharedView(pool: Pool) {
  const cells = new Int32Array(new SharedArrayBuffer(4));
  return adding(pool.caller("addToCell"), cells, () => cells[0]!);
}

async function atomicInteger(pool: Pool, isOurs: boolean) {
  if (!isOurs) return sharedView(pool);
  const { AtomicInteger } = await load<typeof import("@concurrent/executors")>(
    "@concurrent/executors",
  );
  const counter = new AtomicInteger();
  return adding(pool.caller("addToCounter"), counter, () => counter.get());
}

function megabytes(count: number, send: Pool["move"], moves: boolean) {
  let buffers = times(count, () => new ArrayBuffer(MEGABYTE));
  let trips = 0;
  return rate(count, {
    run: () => Promise.all(buffers.map((buffer) => send(buffer))),
    check(results) {
      assert.equal(buffers[0]!.detached, moves);
      buffers = results as ArrayBuffer[];
      trips++;
      for (const buffer of buffers) {
        assert.equal(new Uint8Array(buffer).at(-1), trips % 256);
      }
    },
  });
}

export default {
  title: "Values",
  conclusion:
    `Copying a large value costs far more than sending a task, here as with bare
    \`postMessage\`. Transfer a large buffer, or use a \`SharedArrayBuffer\` if
    it goes back and forth.`,
  method:
    `A task takes the value and returns it, in batches of 4 to 5,000 by the
    value's size. The first copy is checked. With shared memory, a task adds one to it
    and returns nothing, and \`postMessage\` sends a view in both rows.`,
  trials: [
    ...Object.entries(VALUES).map(([label, value]) => echoed(label, ...value)),
    echoed("A string of 1 KB", 2000, () => letters(1024)),
    echoed("A string of 64 KB", 200, () => letters(65_536)),
    echoed(
      "A `Map` of 100 entries",
      500,
      () => new Map(times(100, (i) => [`k${i}`, i])),
    ),
    compare("A view of a `SharedArrayBuffer`", sharedView),
    compare("An `AtomicInteger`", atomicInteger),
    compare(
      "1 MB, copied",
      (pool) => megabytes(4, pool.caller("stamp"), false),
    ),
    compare("1 MB, transferred", (pool) => megabytes(64, pool.move, true)),
  ],
} satisfies Section;
