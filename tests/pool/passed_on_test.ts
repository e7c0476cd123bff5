// A task that one executor passes to another.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure } from "../support/helpers.ts";
import { serviceOver } from "../support/services.ts";

const { Executors } = lib;

const sleeps = ({ sleep }) => sleep({ hours: 1 });
const perTask = (options) => Executors.newVirtualThreadPerTaskExecutor(options);

Deno.test("options that a service adds are merged into those of the submit", async () => {
  const clock = new lib.ManualClock();
  await using pool = perTask({ clock });
  const ofService = new AbortController();
  const service = serviceOver(
    pool,
    (future) => pool.execute(future, { priority: 1, signal: ofService.signal }),
  );

  const timed = failure(service.submit(sleeps, { timeout: 10 }));
  await clock.advance(10);
  assert(await timed instanceof lib.TimeoutError);

  const values = service.stream(function* () {
    yield* [1, 2];
  });
  assert.deepEqual(await Array.fromAsync(values), [1, 2]);

  const ofSubmit = new AbortController();
  const [first, second] = [ofSubmit.signal, new AbortController().signal]
    .map((signal) => service.submit(sleeps, { signal }));
  ofSubmit.abort();
  assert.deepEqual([first.isCancelled(), second.isCancelled()], [true, false]);
  ofService.abort();
  assert(second.isCancelled());
});

Deno.test("an executor refuses an option behind a wrapper as it does directly", async () => {
  await using pool = Executors.newWorkStealingPool(1, {
    threadFactory: Executors.virtualThreadFactory(),
  });
  const tenant = Executors.limitedExecutor(pool, { concurrency: 1 });
  const running = tenant.submit(sleeps);
  for (const executor of [tenant, serviceOver(pool)]) {
    assert.throws(() => executor.submit(() => 1, { affinity: 1 }), /affinity/);
  }
  running.cancel();
});
