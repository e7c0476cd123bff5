import {
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { abortable, deadline, pooledMap, retry, RetryError } from "@std/async";
import { afterEach, beforeEach, describe, it } from "@std/testing/bdd";
import { stub } from "@std/testing/mock";
import { CancellationError, Executors, task, taskModule } from "../../mod.ts";
import { CEILING_MS, Gate } from "../support/helpers.ts";

const delays = taskModule(import.meta.resolve("./delay_tasks.ts"));

describe("@std/async", () => {
  let pool;
  beforeEach(() => void (pool = Executors.newFixedThreadPool(2)));
  afterEach(() => (pool.shutdownNow(), pool.close()));

  it("deadline gives the result of a future that is in time", async () => {
    assertEquals(await deadline(pool.submit(() => 42).get(), CEILING_MS), 42);
  });

  it("deadline ends the wait and leaves the task running", async () => {
    const gate = new Gate();
    const future = pool.submit(gate.task);
    const error = await assertRejects(() => deadline(future.get(), 1));
    assertEquals([error.name, future.state], ["TimeoutError", "NEW"]);
    gate.open();
    assertEquals(await future, "opened");
  });

  it("abortable and submit share a signal, which ends the wait and the task", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const gate = new Gate();
    const future = pool.submit(gate.task, { signal });
    const waiting = abortable(future.get(), signal);
    await gate.started();
    controller.abort(new Error("enough"));
    await assertRejects(() => waiting, Error);
    const error = await assertRejects(() => future.get(), CancellationError);
    assertEquals(error.cause, signal.reason);
  });

  it("retry submits again until a task succeeds, or gives up with its error", async () => {
    const flaky = (attempt) => {
      if (attempt < 3) throw new RangeError(`attempt ${attempt}`);
      return attempt;
    };
    const run = (maxAttempts) => {
      let attempts = 0;
      const options = { maxAttempts, minTimeout: 1 };
      return retry(() => pool.submit(task(flaky, ++attempts)), options);
    };
    assertEquals(await run(3), 3);
    const error = await assertRejects(() => run(2), RetryError);
    assertInstanceOf(error.cause, RangeError);
  });

  it("pooledMap yields the futures' results in order", async () => {
    const square = (n) => pool.submit(task((n) => n * n, n));
    const results = pooledMap(2, [1, 2, 3, 4, 5], square);
    assertEquals(await Array.fromAsync(results), [1, 4, 9, 16, 25]);
  });

  it("delay inside a task is interrupted by cancel, and the thread lives on", async () => {
    await using single = Executors.newSingleThreadExecutor();
    const future = single.submit(delays.waitAnHour(), {
      onProgress: () => future.cancel(),
    });
    await assertRejects(() => future.get(), CancellationError);
    assertEquals(await single.submit(delays.lastError()), "InterruptedError");
  });
});

Deno.test("the example shows each helper at work", async () => {
  using log = stub(console, "log");
  await import("../../examples/std_async.ts");
  const lines = log.calls.map(({ args }) => args[0]);
  assertStringIncludes(lines[0], "TimeoutError, the task is NEW");
  assertEquals(lines.slice(1), [
    "abortable: changed my mind, the task is INTERRUPTED",
    "retry: attempt 3 succeeded",
    "pooledMap: 4, 168, 9592 primes",
  ]);
});
