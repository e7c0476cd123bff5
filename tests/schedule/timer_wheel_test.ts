import assert from "node:assert/strict";
import * as fc from "fast-check";
import { TimerWheel } from "../../src/schedule/timer_wheel.ts";

const CENTURY = 100 * 365 * 864e5;

function entry(deadline, sequence = 0) {
  return { deadline, sequence, bucket: 0, place: 0 };
}

/** Spans of every size, many of them at the edge of a level. */
const span = fc.oneof(
  fc.integer({ min: 0, max: 40 }),
  fc.integer({ min: 0, max: 400 }).map((n) => n / 8),
  fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: -1, max: 1 }))
    .map(([level, offset]) => 32 ** level + offset),
  fc.tuple(fc.nat(1000), fc.nat(42)).map(([n, bits]) => n * 2 ** bits / 1000),
);
const change = fc.oneof(
  { weight: 4, arbitrary: fc.record({ insert: span }) },
  { weight: 1, arbitrary: fc.record({ insert: span.map((ms) => -ms) }) },
  { weight: 2, arbitrary: fc.record({ cancel: fc.nat() }) },
);
const inCallbacks = fc.array(change, { maxLength: 6 });
const step = fc.oneof(
  { weight: 8, arbitrary: change },
  { weight: 3, arbitrary: fc.record({ move: span, inCallbacks }) },
  fc.record({ move: span.map((ms) => -ms), inCallbacks }),
  fc.record({ toNext: fc.constant(true), inCallbacks }),
);

Deno.test("the wheel agrees with a sorted list under cancels, inserts from callbacks and jumps", () => {
  let fired = 0;
  const steps = fc.array(step, { maxLength: 150, size: "max" });
  const agrees = fc.property(span, steps, (now, steps) => {
    const wheel = new TimerWheel();
    const list = [];
    let sequence = 0;
    const apply = ({ insert, cancel }) => {
      if (insert !== undefined) {
        const added = entry(now + insert, sequence++);
        wheel.insert(added);
        list.push(added);
        list.sort((a, b) => a.deadline - b.deadline);
      } else if (list.length > 0) {
        wheel.remove(list.splice(cancel % list.length, 1)[0]);
      }
    };
    const fire = (changes) => {
      for (let due; (due = wheel.firstDue(now)); fired++) {
        assert.equal(due, list.shift());
        assert(due.deadline <= now);
        wheel.remove(due);
        if (changes.length > 0) apply(changes.pop());
      }
      assert(list.length === 0 || list[0].deadline > now);
      assert(wheel.nextDeadline > now);
    };
    for (const step of steps) {
      if (step.inCallbacks) {
        now = step.toNext ? list[0]?.deadline ?? now : now + step.move;
        fire([...step.inCallbacks]);
      } else apply(step);
      assert.equal(wheel.size, list.length);
      assert(wheel.nextDeadline <= (list[0]?.deadline ?? Infinity));
    }
    assert.deepEqual(new Set(wheel.entries()), new Set(list));
    now = list.at(-1)?.deadline ?? now;
    fire([]);
    assert.equal(wheel.size, 0);
  });
  fc.assert(agrees, { seed: 4, numRuns: 400 });
  assert(fired > 5000, `only ${fired} entries fired`);
});

Deno.test("the wheel asks for one wake for each deadline, however far apart they are", () => {
  const wheel = new TimerWheel();
  const deadlines = [0.5, 31, 32, 1025, 2 ** 31 + 1, 2 ** 32, 5 * CENTURY];
  for (const deadline of deadlines.toReversed()) wheel.insert(entry(deadline));
  const wakes = [];
  while (wheel.size > 0) {
    wakes.push(wheel.nextDeadline);
    wheel.remove(wheel.firstDue(wakes.at(-1)));
  }
  assert.deepEqual(wakes, deadlines);
  assert.equal(wheel.nextDeadline, Infinity);
});

Deno.test("an infinite deadline is held and never due", () => {
  const wheel = new TimerWheel();
  wheel.insert(entry(Infinity));
  assert.equal(wheel.firstDue(Number.MAX_VALUE), undefined);
  assert.equal(wheel.size, 1);
});
