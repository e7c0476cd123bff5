// A cluster behind a limiter, a serial executor or a user's service.

import assert from "node:assert/strict";
import { Executors, SerialExecutor, share } from "../../mod.ts";
import { failure, until } from "../support/helpers.ts";
import { serviceOver } from "../support/services.ts";
import { takeErrors, tasks, test } from "./support/rig.ts";

const { limitedExecutor } = Executors;

const WRAPPERS = {
  "a limiter": (cluster) => limitedExecutor(cluster, { concurrency: 1 }),
  "a rate": (cluster) =>
    limitedExecutor(cluster, { rate: { tasks: 1, per: 5 } }),
  "a serial executor": (cluster) =>
    limitedExecutor(new SerialExecutor(cluster)),
  "a service": serviceOver,
};

for (const [name, wrap] of Object.entries(WRAPPERS)) {
  test(`behind ${name}, a task has its attempts, or those of the cluster`, async (rig) => {
    const wrapper = wrap(rig.client({ attempts: 2 }));
    rig.node();
    for (const [attempts, runs] of [[3, 3], [undefined, 2], [1, 1]]) {
      const work = tasks.failUntil(rig.journal().file, 9);
      const error = await failure(wrapper.submit(work, { attempts }));
      assert.equal(error.message, `attempt ${runs}`);
    }
    const last = wrapper.submit(tasks.failUntil(rig.journal().file, 2));
    await wrapper.close();
    assert.equal(last.resultNow(), 2);
  });

  test(`behind ${name}, a cluster refuses what it refuses directly`, (rig) => {
    const wrapper = wrap(rig.client());
    assert.throws(() => wrapper.stream(tasks.echo([])), /may run twice/);
    for (const option of ["retryIf", "retryAfter"]) {
      const options = { attempts: 2, [option]: () => {} };
      assert.throws(
        () => wrapper.submit(tasks.echo(1), options),
        new RegExp(option),
      );
    }
  });

  test(`behind ${name}, the timeout of close stops a running task`, async (rig) => {
    const [wrapper, journal] = [wrap(rig.client()), rig.journal()];
    rig.node();
    const future = wrapper.submit(tasks.gate(journal.file));
    await journal.has("started");
    await wrapper.close({ timeout: 0 });
    assert(future.isCancelled());
    await journal.has("interrupted");
  });
}

test("a task that waits in a limiter keeps a shared value that is disposed meanwhile", async (rig) => {
  const tenant = limitedExecutor(rig.client(), { concurrency: 1 });
  rig.node();
  const words = share(["to", "be"]);
  const futures = [0, 1].map(() => tenant.submit(tasks.echo(words)));
  words[Symbol.dispose]();
  assert.deepEqual(await Promise.all(futures), [["to", "be"], ["to", "be"]]);
});

test("a rate counts each attempt of a task on a cluster", async (rig) => {
  const cluster = rig.client();
  const api = limitedExecutor(cluster, {
    rate: { tasks: 2, per: { hours: 1 } },
  });
  const journal = rig.journal();
  rig.node();
  const future = api.submit(tasks.failUntil(journal.file, 9), { attempts: 3 });
  await until(() =>
    api.stats().completedTaskCount === 2 && api.stats().queueSize === 1
  );
  assert.deepEqual(cluster.shutdownNow(), [future]);
  assert.equal(journal.lines.length, 2);
  takeErrors(rig, /attempt 2/);
});

test("a task that a cluster refuses keeps its attempts for another executor", async (rig) => {
  const [cluster, pool] = [rig.client(), rig.pool()];
  const service = serviceOver(pool, (future) => {
    assert.throws(() => cluster.execute(future), /SharedArrayBuffer/);
    pool.execute(future);
  });
  const work = tasks.failUntil(rig.journal().file, 3, new SharedArrayBuffer(4));
  assert.equal(await service.submit(work, { attempts: 3 }), 3);
});

test("a rate counts a task on a cluster from its start, and not from when a node takes it", async (rig) => {
  const [cluster, journal] = [rig.client(), rig.journal()];
  const api = limitedExecutor(cluster, { rate: { tasks: 1, per: 1 } });
  const pool = rig.pool();
  rig.node({ executor: pool, concurrency: 8 });
  pool.pause();
  const first = api.submit(tasks.gate(journal.file));
  const second = api.submit(tasks.echo(2));
  await until(() => pool.queue.size === 1);
  cluster.submit(tasks.echo("a later job"));
  await until(() => pool.queue.size === 2);
  assert.equal(api.stats().queueSize, 1);
  pool.resume();
  await until(() => api.stats().queueSize === 0);
  journal.open();
  await Promise.all([first, second]);
});

test("the timeout of a limiter's close holds while Redis is down", async (rig) => {
  const cluster = rig.client({ connectTimeout: 1000 });
  const tenant = limitedExecutor(cluster, { concurrency: 2 });
  const futures = [1, 2].map((n) => tenant.submit(tasks.echo(n)));
  await rig.stored(2);
  await rig.redis.kill();
  await tenant.close({ timeout: 0 });
  assert(futures.every((future) => future.isCancelled()));
  assert(rig.log.errors.some(({ message }) => /2 of them may/.test(message)));
  await cluster.close();
  takeErrors(rig, /Redis at/);
});
