// Nodes are processes of their own here, and things die.

import assert from "node:assert/strict";
import { ThreadDeathError } from "../../mod.ts";
import { failure, until } from "../support/helpers.ts";
import { Wire } from "./support/redis.ts";
import { takeErrors, tasks, test } from "./support/rig.ts";

const PERSISTENT = ["--appendonly", "yes", "--appendfsync", "always"];
const stallTimeout = 1000;

/** Checks that `onError` has heard of an outage, and of nothing else. */
function takeOutage(rig) {
  takeErrors(rig, /^Trouble with Redis at 127\.0\.0\.1:\d+: /);
}

test("a task whose node is killed runs again on another", async (rig) => {
  const victim = await rig.spawnNode({ stallTimeout });
  const [cluster, journal] = [rig.client(), rig.journal()];
  const future = cluster.submit(tasks.gate(journal.file, "survived"));
  await journal.has("started");
  await rig.spawnNode({ stallTimeout });
  await victim.kill();
  journal.open();
  assert.equal(await future, "survived");
  assert.deepEqual(journal.lines, ["started", "started", "ended"]);
  await cluster.close();
  assert.deepEqual(await rig.jobKeys(), []);
});

test("a task that kills each node that takes it fails after maxStalls", async (rig) => {
  const options = { stallTimeout, maxStalls: 1 };
  const cluster = rig.client();
  const future = cluster.submit(tasks.killNode());
  const nodes = await Promise.all([1, 2, 3].map(() => rig.spawnNode(options)));
  const error = await failure(future);
  assert(error instanceof ThreadDeathError, error);
  const [, pid] = await cluster.submit(tasks.whoRan());
  for (const node of nodes.filter((node) => node.pid !== pid)) {
    assert.equal((await node.status).signal, "SIGKILL");
  }
});

test("a cancelled task whose node is dead leaves Redis, and close returns", async (rig) => {
  const victim = await rig.spawnNode({ stallTimeout });
  const [cluster, journal] = [rig.client(), rig.journal()];
  const future = cluster.submit(tasks.gate(journal.file));
  await journal.has("started");
  await victim.kill();
  future.cancel();
  await cluster.close();
  assert.deepEqual(await rig.jobKeys(), []);
});

test(
  "no task is lost when Redis is killed and restarted with persistence on",
  async (rig) => {
    await rig.spawnNode({ stallTimeout });
    const [cluster, journal] = [rig.client(), rig.journal()];
    const running = cluster.submit(tasks.gate(journal.file, "running"));
    await journal.has("started");
    const waiting = cluster.submit(tasks.echo("waiting"));
    const delayed = cluster.schedule(tasks.echo("delayed"), 300);
    await rig.stored(4);

    await rig.redis.kill();
    await until(() => rig.log.errors.length > 0);
    const during = cluster.submit(tasks.echo("during"));
    journal.open();
    await journal.has("ended");
    await rig.redis.restart();

    const results = await Promise.all([running, waiting, delayed, during]);
    assert.deepEqual(results, ["running", "waiting", "delayed", "during"]);
    await cluster.close();
    assert.deepEqual(await rig.jobKeys(), []);
    takeOutage(rig);
  },
  PERSISTENT,
);

test("a future fails, and does not hang, when Redis comes back empty", async (rig) => {
  const cluster = rig.client();
  const future = cluster.submit(tasks.echo(1));
  await rig.stored(1);
  await rig.redis.restart();
  assert.match((await failure(future)).message, /no longer in Redis/);
  rig.node();
  assert.equal(await cluster.submit(tasks.echo(2)), 2);
  takeOutage(rig);
});

for (const eventsAreKept of [true, false]) {
  const fate = eventsAreKept ? "kept" : "gone";
  test(`a client that reconnects gets the outcomes that it missed, whose events are ${fate}`, async (rig) => {
    const wire = rig.stack.use(await Wire.to(rig.redis.connection));
    const cluster = rig.client({ connection: wire.connection });
    const large = "large ".repeat(10_000);
    const progress = [];
    const futures = [
      cluster.submit(tasks.count(2), { onProgress: (p) => progress.push(p) }),
      cluster.submit(tasks.echo(large)),
      cluster.submit(tasks.raise("thrown")).catch((error) => error),
    ];
    await rig.stored(3);
    wire.cut();

    await rig.spawnNode();
    const queue = rig.queue();
    await until(async () =>
      await queue.getJobCountByTypes("completed", "failed") === 3
    );
    if (!eventsAreKept) {
      await rig.redis.call("XTRIM", "bull:work:events", "MAXLEN", 0);
    }
    assert(!futures[0].isDone());
    wire.mend();

    assert.deepEqual(await Promise.all(futures), ["counted", large, "thrown"]);
    assert.equal(progress.length, eventsAreKept ? 2 : 0);
    await cluster.close();
    assert.deepEqual(await rig.jobKeys(), []);
    takeOutage(rig);
  });
}

for (const eventIsKept of [true, false]) {
  test(`a task that is cancelled while its node is cut off is interrupted afterwards, with the event ${eventIsKept ? "kept" : "gone"}`, async (rig) => {
    const wire = rig.stack.use(await Wire.to(rig.redis.connection));
    await rig.spawnNode({ connection: wire.connection });
    const [cluster, journal] = [rig.client(), rig.journal()];
    const future = cluster.submit(tasks.gate(journal.file));
    await journal.has("started");
    wire.cut();
    future.cancel();
    const stream = "bull:work.interrupts:events";
    await until(() => rig.redis.call("XLEN", stream));
    if (!eventIsKept) await rig.redis.call("XTRIM", stream, "MAXLEN", 0);
    wire.mend();
    await journal.has("interrupted");
    await cluster.close();
  });
}

test("every task runs once although its client's wire is cut again and again", async (rig) => {
  await rig.spawnNode();
  const wire = rig.stack.use(await Wire.to(rig.redis.connection));
  const [cluster, journal] = [
    rig.client({ connection: wire.connection }),
    rig.journal(),
  ];
  await cluster.whenReady();
  const futures = [];
  for (let round = 0; round < 6; round++) {
    await cluster.submit(tasks.echo(), { priority: 1 });
    for (let i = 0; i < 200; i++) {
      futures.push(cluster.submit(tasks.note(journal.file, futures.length)));
    }
    await until(async () => (await rig.jobKeys()).length > 0);
    wire.cut();
    wire.mend();
  }
  await Promise.all(futures);
  await cluster.close();
  assert.deepEqual(journal.lines.map(Number).sort((a, b) => a - b), [
    ...futures.keys(),
  ]);
  assert.deepEqual(await rig.jobKeys(), []);
  takeOutage(rig);
});

test("10,000 tasks run over three nodes, and none is lost when one is killed", async (rig) => {
  const nodes = await Promise.all(
    [1, 2, 3].map(() => rig.spawnNode({ threads: 2, stallTimeout: 2000 })),
  );
  const cluster = rig.client();
  const numbers = [...new Array(10_000).keys()];
  const futures = numbers.map((n) => cluster.submit(tasks.whoRan(n)));
  await futures[5000];
  await nodes[0].kill();
  const results = await Promise.all(futures);
  assert.deepEqual(results.map(([n]) => n), numbers);
  assert.deepEqual(
    new Set(results.map(([, pid]) => pid)),
    new Set(nodes.map(({ pid }) => pid)),
  );
  await cluster.close();
  assert.deepEqual(await rig.jobKeys(), []);
  for (const node of nodes.slice(1)) {
    await node.stop();
    assert.equal((await node.status).code, 0);
  }
});

test("a client and a node both close although Redis is gone, and say what that cost", async (rig) => {
  const options = { connectTimeout: 1000 };
  const [node, cluster, journal] = [
    rig.node(options),
    rig.client(options),
    rig.journal(),
  ];
  cluster.submit(tasks.gate(journal.file));
  await journal.has("started");
  await rig.redis.kill();
  await until(() => rig.log.errors.length > 0);
  cluster.shutdownNow();
  const closed = node.close().then(() => journal.lines);
  await cluster.close();
  journal.open();
  assert.deepEqual(await closed, ["started", "ended"]);
  const told = rig.log.errors.splice(0).join("\n");
  assert.match(told, /Cannot remove cancelled tasks.*1 of them may still run/);
  assert.match(told, /Closing the node without Redis.*will run again/);
});

test("an idle node closes although Redis is frozen", async (rig) => {
  const node = rig.node({ connectTimeout: 1000 });
  await until(async () =>
    /blocked_clients:2/.test(await rig.redis.call("INFO"))
  );
  rig.redis.freeze();
  await node.close();
  takeErrors(rig, /^Closing the node without Redis/);
});

test("a task that Redis has no room for fails with the reason", async (rig) => {
  const cluster = rig.client();
  await cluster.whenReady();
  await rig.redis.call("CONFIG", "SET", "maxmemory", "1");
  const error = await failure(cluster.submit(tasks.echo(1)));
  assert.match(error.message, /Cannot store task in Redis at .*OOM/);
  await cluster.close();
  takeOutage(rig);
});

test("onError hears of a failed attempt whose task is cancelled before the next", async (rig) => {
  const [cluster, queue] = [rig.client(), rig.queue()];
  rig.node();
  const retries = { attempts: 3, backoff: { hours: 1 } };
  const heard = async () => {
    await until(() => rig.log.errors.length > 0);
    await rig.stored(0);
    return rig.log.errors.splice(0).map(({ message }) => message.slice(0, 5));
  };

  for (const message of ["short", "long ".repeat(2000)]) {
    const pausing = cluster.submit(tasks.raise(new Error(message)), retries);
    await until(async () => await queue.getDelayedCount() === 1);
    pausing.cancel();
    assert.deepEqual(await heard(), [message.slice(0, 5)]);

    const journal = rig.journal();
    const running = cluster.submit(
      tasks.gate(journal.file, new Error(message)),
    );
    await journal.has("started");
    running.cancel(false);
    await until(async () => (await queue.getActive())[0].data.cancelled);
    journal.open();
    assert.deepEqual(await heard(), [message.slice(0, 5)]);
  }
});
