import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { errorLog, failure, until } from "../support/helpers.ts";
import { ALL, testOn } from "../support/kinds.ts";
import { serviceOver } from "../support/services.ts";

const { Executors, StructuredTaskScope: Scope, task } = lib;
const forEver = ({ sleep }) => sleep({ hours: 1 });
const failing = (message) =>
  task((message) => Promise.reject(new RangeError(message)), message);
const virtual = (options) => Executors.newVirtualThreadPerTaskExecutor(options);

testOn(
  ALL,
  "join gives the results in the order of the forks",
  async ({ newPool }) => {
    await using scope = Scope.open(newPool(2));
    scope.fork(({ sleep }) => sleep(5).then(() => 1));
    scope.fork(() => 2);
    assert.deepEqual(await scope.join(), [1, 2]);
    assert.match(
      (await failure(scope.join())).message,
      /join\(\) has been called/,
    );
    assert.throws(() => scope.fork(() => {}), /join\(\) has been called/);
  },
);

testOn(
  ALL,
  "the first failure cancels the rest, and leaving waits until they have stopped",
  async ({ newPool }) => {
    const pool = newPool(2);
    const scope = Scope.open(pool);
    const others = [scope.fork(forEver)];
    const bad = scope.fork(failing("bad"));
    others.push(scope.fork(forEver));
    await failure(bad);
    others.push(scope.fork(forEver));
    assert.equal((await failure(scope.join())).message, "bad");
    await scope.close();
    assert(others.every((future) => future.isCancelled()));
    assert.equal(pool.activeCount, 0);
  },
);

Deno.test("any-successful gives the first result, or else the earliest failure", async () => {
  const { errors, onError } = errorLog();
  await using pool = virtual({ onError });
  const join = async (...tasks) => {
    await using scope = Scope.open(pool, { joiner: "any-successful" });
    for (const one of tasks) scope.fork(one);
    return await scope.join();
  };
  assert.equal(
    await join(
      failing("ignored"),
      forEver,
      ({ sleep }) => sleep(1).then(() => 7),
    ),
    7,
  );
  assert.equal(
    (await failure(join(failing("first"), failing("second")))).message,
    "first",
  );
  assert.match((await failure(join())).message, /there is none/);
  assert.deepEqual(errors.map(({ message }) => message), ["second"]);
});

Deno.test("all gives the futures, whatever failed", async () => {
  await using pool = virtual();
  await using scope = Scope.open(pool, { joiner: "all" });
  scope.fork(failing("bad"));
  scope.fork(({ sleep }) => sleep(1).then(() => "good"));
  const [bad, good] = await scope.join();
  assert.deepEqual([bad.exceptionNow().message, good.resultNow()], [
    "bad",
    "good",
  ]);
});

Deno.test("the timeout counts from open, and spares a scope whose forks ended in time", async () => {
  const clock = new lib.ManualClock();
  await using pool = virtual({ clock });
  await using late = Scope.open(pool, { timeout: 100 });
  await using prompt = Scope.open(pool, { timeout: 100 });
  await clock.advance(60);
  late.fork(() => new lib.CompletableFuture().get());
  await prompt.fork(() => 1);
  await clock.advance(40);
  assert(await failure(late.join()) instanceof lib.TimeoutError);
  assert.deepEqual(await prompt.join(), [1]);
});

Deno.test("a signal, or an interrupt of the task that opened it, reaches the forks", async () => {
  await using pool = virtual();
  const controller = new AbortController();
  const forks = [];
  const run = async (options) => {
    await using scope = Scope.open(pool, options);
    forks.push(scope.fork(forEver));
    await scope.join();
  };
  const aborted = failure(run({ signal: controller.signal }));
  const owner = pool.submit(() => run());
  await until(() => forks.length === 2);
  controller.abort("why");
  owner.cancel();
  await owner.whenStopped();
  assert.deepEqual([await aborted, forks.map((fork) => fork.isCancelled())], [
    "why",
    [true, true],
  ]);
});

Deno.test("the failure of a scope that is never joined is reported", async () => {
  const { errors, onError } = errorLog();
  await using pool = virtual({ onError });
  {
    await using scope = Scope.open(pool);
    await scope.fork(failing("unheard")).whenStopped();
  }
  assert.deepEqual(errors.map(({ message }) => message), ["unheard"]);
  assert.throws(
    () => Scope.open(pool, { joiner: "some" }),
    /joiner must be.*"some"/,
  );
});

Deno.test("a scope that is opened with a spent deadline times out at join", async () => {
  await using pool = virtual();
  for (const timeout of [0, -5]) {
    await using scope = Scope.open(pool, { timeout });
    assert(scope.fork(() => assert.fail()).isCancelled());
    assert(await failure(scope.join()) instanceof lib.TimeoutError);
  }
});

for (const joiner of ["any-successful", "all"]) {
  Deno.test(`under ${joiner}, a scope that times out tells of its failed forks, even through a user's service`, async () => {
    const [clock, { errors, onError }] = [new lib.ManualClock(), errorLog()];
    await using pool = virtual({ clock, onError });
    for (const isTimed of [true, false]) {
      const stop = new AbortController();
      const scope = isTimed
        ? Scope.open(pool, { joiner, timeout: 100 })
        : Scope.open(serviceOver(pool), { joiner, signal: stop.signal });
      await scope.fork(failing("refused")).whenStopped();
      scope.fork(forEver);
      const joined = failure(scope.join());
      await clock.advance(100);
      stop.abort();
      await joined;
      await scope.close();
      assert.deepEqual(errors.splice(0).map(String), ["RangeError: refused"]);
    }
  });
}

Deno.test("a scope reports to the onError of a DirectExecutor", async () => {
  const { errors, onError } = errorLog();
  const direct = new lib.DirectExecutor({ onError });
  await using scope = Scope.open(direct, { joiner: "any-successful" });
  for (const name of ["first", "second"]) scope.fork(failing(name));
  assert.equal((await failure(scope.join())).message, "first");
  assert.deepEqual(errors.map(String), ["RangeError: second"]);
});

Deno.test("a task whose join has thrown its interrupt can open another scope to clean up", async () => {
  const { errors, onError } = errorLog();
  await using pool = virtual({ onError });
  const [joining, cleanedUp] = [
    Promise.withResolvers(),
    Promise.withResolvers(),
  ];
  const future = pool.submit(async () => {
    await using first = Scope.open(pool);
    first.fork(forEver);
    joining.resolve();
    assert(await failure(first.join()) instanceof lib.InterruptedError);
    await using second = Scope.open(pool);
    second.fork(() => "released");
    cleanedUp.resolve(second.join());
    await cleanedUp.promise;
  });
  await joining.promise;
  future.cancel();
  assert.deepEqual(await cleanedUp.promise, ["released"]);
  await future.whenStopped();
  assert.deepEqual(errors, []);
});
