// Sockets that lead to the wrong server or to none, and the settings of their driver.

import assert from "node:assert/strict";
import { Redis } from "ioredis";
import { until } from "../support/helpers.ts";
import { HOST, RedisServer, Wire } from "./support/redis.ts";
import { takeErrors, tasks, test } from "./support/rig.ts";

function userClient(rig, options) {
  const client = new Redis({ ...options, maxRetriesPerRequest: null });
  rig.stack.defer(async () => {
    const ended = new Promise((resolve) => client.once("end", resolve));
    client.disconnect();
    await ended;
  });
  return client;
}

const FORMS = {
  options: (_rig, options) => options,
  "a client": userClient,
};

for (const [form, connectionOf] of Object.entries(FORMS)) {
  test(`tasks land after a failover behind one address (${form})`, async (rig) => {
    const next = rig.stack.use(await RedisServer.start());
    const wire = rig.stack.use(await Wire.to(rig.redis.connection));
    const connection = connectionOf(rig, wire.connection);
    const cluster = rig.client({ connection });
    rig.node({ connection });
    assert.equal(await cluster.submit(tasks.echo(1)), 1);
    wire.target = next.connection;
    await rig.redis.call("REPLICAOF", HOST, next.connection.port);
    assert.equal(await cluster.submit(tasks.echo(2)), 2);
    assert(rig.log.errors.some(({ message }) => /READONLY/.test(message)));
    takeErrors(rig, /^Trouble with/);
  });
}

test("silent sockets are reported and replaced", async (rig) => {
  const wire = rig.stack.use(await Wire.to(rig.redis.connection));
  const options = { connection: wire.connection, connectTimeout: 1000 };
  const cluster = rig.client(options);
  rig.node(options);
  assert.equal(await cluster.submit(tasks.echo(1)), 1);
  wire.silence();
  assert.equal(await cluster.submit(tasks.echo(2)), 2);
  await until(() => rig.log.errors.length >= 2);
  takeErrors(rig, /^Trouble with Redis at .*fallen silent/);
});

const UNFIT = {
  commandTimeout: 100,
  protocol: 3,
  replyMapping: "resp3",
  stringNumbers: true,
};

const UNFIT_FORMS = {
  ...FORMS,
  "a URL": (_rig, { host, port }) =>
    `redis://${host}:${port}?commandTimeout=100&stringNumbers=true`,
};

for (const [form, connectionOf] of Object.entries(UNFIT_FORMS)) {
  test(`settings that BullMQ cannot work with are overridden (${form})`, async (rig) => {
    const connection = connectionOf(rig, { ...rig.redis.connection, ...UNFIT });
    const [cluster, journal, progress] = [
      rig.client({ connection }),
      rig.journal(),
      [],
    ];
    await rig.node({ connection }).whenReady();
    // Until a blocking read has outlasted the timeout.
    await until(async () =>
      /idle=[1-9].*cmd=xread/.test(await rig.redis.call("CLIENT", "LIST"))
    );
    const onProgress = (value) => progress.push(value);
    assert.equal(
      await cluster.submit(tasks.count(2), { onProgress }),
      "counted",
    );
    assert.equal(progress.length, 2);
    const future = cluster.submit(tasks.gate(journal.file));
    await journal.has("started");
    future.cancel();
    await journal.has("interrupted");
  });
}

test("a client that is closed after a long outage does not connect again", async (rig) => {
  const cluster = rig.client({ connectTimeout: 1000 });
  await cluster.whenReady();
  await rig.redis.kill();
  // BullMQ gives a blocking read up after 11 seconds of real time.
  await new Promise((resolve) => setTimeout(resolve, 12_000));
  await cluster.close({ timeout: 0 });
  await rig.redis.restart();
  // The driver would try again within a second.
  await new Promise((resolve) => setTimeout(resolve, 2000));
  assert.match(
    await rig.redis.call("INFO", "clients"),
    /connected_clients:1\b/,
  );
  takeErrors(rig, /Redis at/);
});
