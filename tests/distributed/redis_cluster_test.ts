// A real Redis Cluster: three masters, and a replica of the one with the queue.

import * as newest from "bullmq";
import * as oldest from "bullmq-oldest";
import { Cluster } from "ioredis";
import assert from "node:assert/strict";
import { failure, until } from "../support/helpers.ts";
import { leastAcl, useEveryFeature } from "./support/every_feature.ts";
import { closedPort, HOST, RedisServer } from "./support/redis.ts";
import { takeErrors, tasks, test } from "./support/rig.ts";

/** Its slot is 9631. */
const prefix = "{jobs}";
const CLUSTER_ACL = [
  "+cluster|info",
  "+cluster|slots",
  "+asking",
  "allkeys",
];
const SLOTS = [[5461, 10922], [0, 5460], [10923, 16383]];

async function startCluster(rig) {
  const servers = [];
  for (let i = 0; i < 4; i++) {
    const busPort = await closedPort();
    const server = rig.stack.use(
      await RedisServer.start(
        ...["--cluster-enabled", "yes", "--cluster-port", `${busPort}`],
        ...[
          "--cluster-node-timeout",
          "1000",
          "--repl-diskless-sync-delay",
          "0",
        ],
      ),
    );
    await server.call("CLUSTER", "SET-CONFIG-EPOCH", i + 1);
    await server.call("ACL", ...leastAcl(), ...CLUSTER_ACL);
    if (SLOTS[i]) await server.call("CLUSTER", "ADDSLOTSRANGE", ...SLOTS[i]);
    for (const other of servers) {
      await other.call(
        "CLUSTER",
        "MEET",
        HOST,
        server.connection.port,
        busPort,
      );
    }
    servers.push(server);
  }
  const [master, , , replica] = servers;
  const says = (server, text, ...command) =>
    until(async () => (await server.call(...command)).includes(text));
  const id = await master.call("CLUSTER", "MYID");
  await says(replica, id, "CLUSTER", "NODES");
  await replica.call("CLUSTER", "REPLICATE", id);
  await says(replica, "master_link_status:up", "INFO");
  for (const server of servers) {
    await says(server, "cluster_state:ok", "CLUSTER", "INFO");
    await says(server, "slave", "CLUSTER", "NODES");
  }
  const connection = new Cluster(servers.map(({ connection }) => connection), {
    redisOptions: {
      username: "reports",
      password: "password",
      maxRetriesPerRequest: null,
      disconnectTimeout: 0,
    },
  }).on("error", () => {});
  rig.stack.defer(() => connection.disconnect());
  return { servers, master, replica, connection };
}

test("a Redis Cluster works with a hash tag, and otherwise the start names that remedy", async (rig) => {
  const { servers, connection } = await startCluster(rig);
  for (
    const options of [
      { connection },
      { connection: servers[0].connection },
      { connection: servers[1].connection, prefix },
    ]
  ) {
    const future = rig.client(options).submit(tasks.echo(1));
    for (
      const error of await Promise.all(
        [future, rig.node(options).whenReady()].map(failure),
      )
    ) {
      assert.match(error.message, /hash tag, as in prefix: .*Cluster client/);
    }
  }
  for (const server of servers) assert.equal(await server.call("DBSIZE"), 0);
  for (const bullmq of [oldest, newest]) {
    await useEveryFeature(rig, { bullmq, connection, prefix });
  }
  assert.equal(await connection.exists(`${prefix}:work:id`), 1);
});

test("a closing node opens no new connection to a Cluster", async (rig) => {
  const { servers, master, connection } = await startCluster(rig);
  const copies = [];
  const duplicate = connection.duplicate.bind(connection);
  connection.duplicate = (...args) => {
    copies.push(duplicate(...args));
    return copies.at(-1);
  };
  const node = rig.node({ connection, prefix });
  await node.whenReady();
  await until(async () =>
    (await master.call("CLIENT", "LIST")).includes("cmd=bzpopmin")
  );
  // BullMQ connects anew only if its read ends before the client's last socket does.
  assert(copies.length > 0);
  await Promise.all(
    copies.flatMap((copy) => copy.nodes("master"))
      .filter(({ options }) => options.port !== master.connection.port)
      .map((other) => other.info()),
  );
  await servers[1].freeze();
  let attempts = 0;
  for (const copy of copies) copy.on("connecting", () => attempts++);
  await node.close();
  assert.equal(attempts, 0);
});

for (const [fate, end] of [["dies", "kill"], ["falls silent", "freeze"]]) {
  test(`no task is lost or run twice when a master ${fate}, and both sides then close`, async (rig) => {
    const { master, replica, connection } = await startCluster(rig);
    const options = { connection, prefix };
    const [node, idleNode] = [
      rig.node({ ...options, executor: rig.pool(2) }),
      rig.node({ ...options, queue: "idle" }),
    ];
    const [cluster, ending, endless] = [
      rig.client(options),
      rig.journal(),
      rig.journal(),
    ];
    const running = cluster.submit(tasks.gate(ending.file, "running"));
    const cancelled = cluster.submit(tasks.gate(endless.file));
    const waiting = cluster.submit(tasks.echo("waiting"));
    await Promise.all([
      ending.has("started"),
      endless.has("started"),
      idleNode.whenReady(),
    ]);
    const offset = async (server) =>
      +(await server.call("INFO")).match(/master_repl_offset:(\d+)/)[1];
    const written = await offset(master);
    await until(async () => await offset(replica) >= written);

    await master[end]();
    const idleClosed = idleNode.close();
    const during = cluster.submit(tasks.echo("during"));
    cancelled.cancel();
    ending.open();
    assert.deepEqual(await Promise.all([running, waiting, during]), [
      "running",
      "waiting",
      "during",
    ]);
    await Promise.all([cluster.close(), node.close(), idleClosed]);
    assert.deepEqual(ending.lines, ["started", "ended"]);
    assert.deepEqual(endless.lines, ["started", "interrupted"]);
    assert.deepEqual(
      await replica.call("KEYS", "*:work:????????????????????-*"),
      [],
    );
    takeErrors(rig, /^(Trouble with|Closing the node without) Redis Cluster: /);
  });
}
