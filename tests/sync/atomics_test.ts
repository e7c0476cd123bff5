import assert from "node:assert/strict";
import {
  AtomicBoolean,
  AtomicInteger,
  AtomicLong,
  LongAdder,
} from "../../mod.ts";

for (const [Class, n] of [[AtomicInteger, Number], [AtomicLong, BigInt]]) {
  Deno.test(`each method of ${Class.name} returns the old or the new value, as its name says`, () => {
    const steps = [
      ["get", [], 10, 10],
      ["getAndSet", [3], 10, 3],
      ["getAndAdd", [-4], 10, 6],
      ["addAndGet", [4], 14, 14],
      ["getAndIncrement", [], 10, 11],
      ["incrementAndGet", [], 11, 11],
      ["getAndDecrement", [], 10, 9],
      ["decrementAndGet", [], 9, 9],
      ["getAndUpdate", [(a) => a * a], 10, 100],
      ["updateAndGet", [(a) => a * a], 100, 100],
      ["getAndAccumulate", [3, (a, b) => a - b], 10, 7],
      ["accumulateAndGet", [3, (a, b) => a - b], 7, 7],
    ];
    for (const [method, args, returned, left] of steps) {
      const number = new Class(10);
      assert.equal(number[method](...args), n(returned), method);
      assert.equal(number.get(), n(left), method);
    }
  });

  Deno.test(`${Class.name} is set by compareAndSet only from the expected value`, () => {
    const number = new Class();
    assert.equal(number.compareAndSet(1, 2), false);
    assert.equal(number.compareAndSet(-0, 2), true);
    assert.equal(`${number}`, "2");
  });

  Deno.test(`an update of ${Class.name} runs again if the value changed under it`, () => {
    const number = new Class(1);
    const seen = [];
    number.updateAndGet((value) => {
      if (seen.push(value) === 1) number.set(5);
      return value + value;
    });
    assert.deepEqual([seen, number.get()], [[n(1), n(5)], n(10)]);
  });

  Deno.test(`${Class.name} refuses what does not fit, and keeps its value`, () => {
    const number = new Class(7);
    for (const bad of [1.5, NaN, Infinity, 2 ** 53]) {
      assert.throws(() => new Class(bad), RangeError);
      assert.throws(() => number.set(bad), RangeError);
      assert.throws(() => number.addAndGet(bad), RangeError);
      assert.throws(() => number.updateAndGet(() => bad), RangeError);
    }
    assert.throws(() => number.set("1"), /TypeError: Cannot set.*"1"/);
    assert.throws(() => number.updateAndGet(1), TypeError);
    assert.equal(number.get(), n(7));
  });
}

Deno.test("sums wrap around at 32 and at 64 bits", () => {
  assert.equal(new AtomicInteger(2 ** 31 - 1).incrementAndGet(), -(2 ** 31));
  assert.equal(new AtomicLong(2n ** 63n - 1n).incrementAndGet(), -(2n ** 63n));
  assert.throws(() => new AtomicInteger(2 ** 31), RangeError);
  assert.throws(() => new AtomicLong(2n ** 63n), RangeError);
});

Deno.test("an AtomicBoolean holds a boolean and nothing else", () => {
  const flag = new AtomicBoolean(true);
  assert.equal(flag.compareAndSet(false, false), false);
  assert.equal(flag.getAndSet(false), true);
  assert.equal(flag.compareAndSet(false, true), true);
  assert.throws(() => flag.set(0), TypeError);
  assert.equal(flag.get(), true);
});

Deno.test("a LongAdder sums what it is given until it is reset", () => {
  const adder = new LongAdder();
  adder.add(2n ** 60n);
  adder.add(-3);
  adder.increment();
  adder.increment();
  adder.decrement();
  assert.throws(() => adder.add(0.5), RangeError);
  assert.equal(adder.sumThenReset(), 2n ** 60n - 2n);
  assert.equal(adder.sum(), 0n);
});
