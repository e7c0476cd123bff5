import { deadline, retry } from "@std/async";
import { FakeTime } from "@std/testing/time";
import assert from "node:assert/strict";
import { Executors, StructuredTaskScope, TimeoutError } from "../../mod.ts";

const clock = { now: () => Date.now() };
const virtual = () => Executors.newVirtualThreadPerTaskExecutor({ clock });

Deno.test("FakeTime drives the pause between attempts", async () => {
  using time = new FakeTime();
  await using pool = virtual();
  let runs = 0;
  const failed = Promise.withResolvers();
  const retryIf = () => (failed.resolve(), true);
  const future = pool.submit(() => ++runs < 2 ? Promise.reject(0) : runs, {
    attempts: 2,
    backoff: { hours: 1 },
    retryIf,
  });
  await failed.promise;
  time.tick(3_599_999);
  assert.equal(runs, 1);
  time.tick(1);
  assert.equal(await future, 2);
});

Deno.test("FakeTime drives a rate limit and a scope's timeout", async () => {
  using time = new FakeTime();
  await using pool = virtual();
  await using limited = Executors.limitedExecutor(pool, {
    rate: { tasks: 1, per: 1000 },
  });
  await using scope = StructuredTaskScope.open(limited, { timeout: 1500 });
  const [first, second, third] = [1, 2, 3].map((n) => scope.fork(() => n));
  await first;
  time.tick(1000);
  assert.equal(await second, 2);
  time.tick(500);
  await assert.rejects(scope.join(), TimeoutError);
  assert(third.isCancelled());
});

Deno.test("retry and deadline of @std/async take a limited executor's futures", async () => {
  await using pool = Executors.newVirtualThreadPerTaskExecutor();
  await using limited = Executors.limitedExecutor(pool, { concurrency: 1 });
  let runs = 0;
  const attempt = () =>
    limited.submit(() => ++runs < 3 ? Promise.reject(new Error("busy")) : runs);
  assert.equal(
    await deadline(retry(attempt, { minTimeout: 1, maxTimeout: 2 }), 30_000),
    3,
  );
});
