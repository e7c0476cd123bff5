// A task that one executor passes to another.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { errorLog, failure, Gate, turn, until } from "../support/helpers.ts";
import { serviceOver } from "../support/services.ts";

const { Executors } = lib;

const sleeps = ({ sleep }) => sleep({ hours: 1 });
const virtual = (options) => ({
  threadFactory: Executors.virtualThreadFactory(),
  ...options,
});
const messages = (errors) => errors.map(({ message }) => message);

/** A task that fails in its first runs, and writes each run into `log`. */
function failing(times, log = [], name = "run") {
  let runs = 0;
  return () => {
    log.push(`${name} ${++runs}`);
    if (runs <= times) throw new Error(`${name} ${runs}`);
    return runs;
  };
}

/** Each gives a service in front of a pool. */
const WRAPPERS = {
  "a limiter": (pool) => Executors.limitedExecutor(pool, { concurrency: 1 }),
  "a user's service": serviceOver,
  "a limiter over a serial executor": (pool) =>
    Executors.limitedExecutor(new lib.SerialExecutor(pool), { concurrency: 2 }),
  "a service over a limiter": (pool) => {
    const tenant = Executors.limitedExecutor(pool, { capacity: 0 });
    return serviceOver(tenant);
  },
};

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

for (const [name, wrap] of Object.entries(WRAPPERS)) {
  Deno.test(`behind ${name}, attempts go on after both have shut down`, async () => {
    const clock = new lib.ManualClock();
    const pool = Executors.newFixedThreadPool(1, virtual({ clock }));
    const service = wrap(pool);
    const future = service.submit(failing(2), { attempts: 3, backoff: 10 });
    await until(() => pool.completedTaskCount === 1);
    const closed = Promise.race([service.close(), pool.close()]);
    const wasDone = closed.then(() => future.isDone());
    await clock.advance(30);
    assert.deepEqual([await future, await wasDone], [3, true]);
    await Promise.all([service.close(), pool.close()]);
  });

  Deno.test(`behind ${name}, a retry needs no room in the pool`, async () => {
    const clock = new lib.ManualClock();
    const workQueue = new lib.ArrayBlockingQueue(1);
    await using pool = new lib.ThreadPoolExecutor(
      virtual({ clock, corePoolSize: 1, workQueue }),
    );
    const future = wrap(pool).submit(failing(1), { attempts: 2, backoff: 10 });
    await until(() => pool.completedTaskCount === 1);
    const gate = new Gate();
    for (const work of [gate.task, () => {}]) pool.execute(work);
    await clock.advance(10);
    gate.open();
    assert.equal(await future, 2);
  });

  Deno.test(`behind ${name}, a pool that stops ends the attempts`, async () => {
    const { errors, onError } = errorLog();
    const clock = new lib.ManualClock();
    const retries = { attempts: 2, backoff: { hours: 1 } };
    for (const isPausing of [true, false]) {
      const pool = Executors.newFixedThreadPool(1, virtual({ clock, onError }));
      const service = wrap(pool);
      const gate = new Gate();
      const future = service.submit(
        isPausing ? failing(1) : gate.task,
        retries,
      );
      const error = failure(future);
      await until(() => pool.completedTaskCount + gate.starts > 0);
      pool.shutdownNow();
      const expected = isPausing ? "CancellationError" : "InterruptedError";
      assert.equal((await error).name, expected);
      await Promise.all([service.close(), pool.close()]);
    }
    assert.deepEqual(messages(errors), ["run 1"]);
  });
}

Deno.test("a task keeps its turn in a serial executor through its attempts", async () => {
  await using pool = perTask();
  const serial = new lib.SerialExecutor(pool);
  await using tenant = Executors.limitedExecutor(serial, { concurrency: 1 });
  const log = [];
  await Promise.all(
    ["a", "b"].map((name) =>
      tenant.submit(failing(1, log, name), { attempts: 2 })
    ),
  );
  assert.deepEqual(log, ["a 1", "a 2", "b 1", "b 2"]);
});

Deno.test("a retried keep does not lose its place to a task that waits for the value", async () => {
  await using pool = Executors.newFixedThreadPool(1, virtual());
  await using tenant = Executors.limitedExecutor(pool, { concurrency: 1 });
  using kept = tenant.keep(failing(1), { attempts: 2 });
  assert.equal(await tenant.submit(lib.task((value) => value, kept)), 2);
});

Deno.test("a service may send each attempt to another executor", async () => {
  await using first = perTask();
  await using second = perTask();
  const serials = [first, second].map((pool) => new lib.SerialExecutor(pool));
  let count = 0;
  const service = serviceOver(
    first,
    (future) => serials[count++ % 2].execute(future),
  );
  const futures = [1, 2, 3].map(() =>
    service.submit(failing(3), { attempts: 4 })
  );
  assert.deepEqual(await Promise.all(futures), [4, 4, 4]);
});

/** A service that refuses every task once it is shut down, and knows nothing of those that it has passed on. */
function strictService(passOn) {
  let isClosed = false;
  const lifeCycle = {
    shutdown: () => isClosed = true,
    shutdownNow: () => (isClosed = true, []),
    isShutdown: () => isClosed,
    awaitTermination: () => Promise.resolve(true),
  };
  return serviceOver(lifeCycle, (future) => {
    if (isClosed) throw new lib.RejectedExecutionError("closed");
    passOn(future);
  });
}

Deno.test("a service that refuses tasks once it is shut down still makes its remaining attempts as it closes", async () => {
  await using pool = perTask();
  for (
    const passOn of [(future) => pool.execute(future), (future) => future.run()]
  ) {
    for (const wrap of [(service) => service, Executors.limitedExecutor]) {
      const service = strictService(passOn);
      const future = wrap(service).submit(failing(2), { attempts: 3 });
      await service.close();
      assert.equal(future.resultNow(), 3);
    }
  }
});

Deno.test("the shutdownNow of such a service cancels a task that is between attempts", async () => {
  const { errors, onError } = errorLog();
  await using pool = perTask({ onError });
  const service = strictService((future) => pool.execute(future));
  const failed = Promise.withResolvers();
  const future = service.submit(failing(2), {
    attempts: 3,
    retryAfter: () => (failed.resolve(), { hours: 1 }),
  });
  await failed.promise;
  const closed = service.close();
  assert.deepEqual(service.shutdownNow(), [future]);
  await closed;
  assert.deepEqual([future.state, messages(errors)], ["CANCELLED", ["run 1"]]);
});

Deno.test("if a service refuses an attempt, the last error stands", async () => {
  const { errors, onError } = errorLog();
  await using pool = perTask({ onError });
  for (
    const refusal of [new lib.RejectedExecutionError(), new Error("fault")]
  ) {
    let count = 0;
    const service = serviceOver(pool, (future) => {
      if (count++ > 0) throw refusal;
      pool.execute(future);
    });
    const error = await failure(service.submit(failing(9), { attempts: 3 }));
    assert.equal(error.message, "run 1");
  }
  assert.deepEqual(messages(errors), ["fault"]);
});

Deno.test("the timeout of close ends the attempts of a service that runs its tasks itself", async () => {
  const lifeCycle = {
    shutdown() {},
    shutdownNow: () => [],
    isShutdown: () => false,
    awaitTermination: () => Promise.resolve(true),
  };
  const { errors, onError } = errorLog();
  const direct = new lib.DirectExecutor({ onError });
  const service = serviceOver(lifeCycle, (future) => direct.execute(future));
  const future = service.submit(failing(9), {
    attempts: 2,
    backoff: { hours: 1 },
  });
  await service.close({ timeout: 1 });
  assert.deepEqual([future.state, messages(errors)], ["CANCELLED", ["run 1"]]);
});

Deno.test("a map that is left while it waits for a limiter's room leaves no timer", async () => {
  await using pool = perTask();
  await using tenant = Executors.limitedExecutor(pool, {
    rate: { tasks: 1, per: { hours: 1 } },
    capacity: 0,
  });
  for await (const first of tenant.map([1, 2, 3], (n) => () => n)) {
    assert.equal(first, 1);
    await turn();
    break;
  }
});

Deno.test("a completion service follows its executor's clock", async () => {
  const clock = new lib.ManualClock();
  await using pool = perTask({ clock });
  const service = new lib.ExecutorCompletionService(pool);
  const polled = service.poll({ timeout: { hours: 1 } });
  await clock.advance({ hours: 1 });
  assert.equal(await polled, null);
});

Deno.test("a signal that a service adds for one attempt does not reach a later one", async () => {
  await using pool = perTask();
  const stops = [];
  const service = serviceOver(pool, (future) => {
    stops.at(-1)?.abort();
    stops.push(new AbortController());
    pool.execute(future, { signal: stops.at(-1).signal });
  });
  assert.equal(await service.submit(failing(2), { attempts: 3 }), 3);
});

Deno.test("attempts that a service adds are refused with what a first attempt would use up", async () => {
  await using pool = perTask();
  const service = serviceOver(
    pool,
    (future) => pool.execute(future, { attempts: 2 }),
  );
  const bytes = new Uint8Array(1);
  const calls = [
    () =>
      service.submit(lib.task(() => {}, bytes), { transfer: [bytes.buffer] }),
    () => service.stream(() => []),
  ];
  for (const call of calls) assert.throws(call, /attempts must not be given/);
  assert.equal(bytes.length, 1);
  const large = lib.task((bytes) => bytes.length, new Uint8Array(2 ** 20));
  assert.equal(await service.submit(large), 2 ** 20);
});

Deno.test("a limiter leaves a retry its way through a user's executor that keeps tasks in order", async () => {
  await using pool = perTask();
  for (const limits of [{ concurrency: 1 }, { rate: { tasks: 1, per: 1 } }]) {
    const seen = new Set();
    let last = Promise.resolve();
    const execute = (future) => {
      if (seen.has(future)) return pool.execute(future);
      seen.add(future);
      last = last.then(() => (pool.execute(future), future));
    };
    await using tenant = Executors.limitedExecutor({ execute }, limits);
    const retried = tenant.submit(failing(1), { attempts: 2, backoff: 5 });
    assert.deepEqual(await Promise.all([retried, tenant.submit(() => 0)]), [
      2,
      0,
    ]);
  }
});

for (
  const [name, wrap] of Object.entries({
    pools: (pool) => pool,
    "serial executors": (pool) => new lib.SerialExecutor(pool),
  })
) {
  Deno.test(`as a service over two ${name} closes, a retry that the second refuses goes back to the first`, async () => {
    await using first = Executors.newFixedThreadPool(1);
    await using second = perTask();
    const executors = [first, second].map(wrap);
    let count = 0;
    const service = serviceOver(
      first,
      (future) => executors[Math.min(count++, 1)].execute(future),
    );
    const threads = [];
    const future = service.submit(
      ({ threadName }) => Promise.reject(threadName),
      {
        attempts: 3,
        retryIf: (thread) => threads.push(thread) > 0,
      },
    );
    const last = failure(future);
    second.shutdown();
    await service.close();
    assert.deepEqual(threads, [await last, await last]);
    assert.equal(first.completedTaskCount, 3);
  });
}
