import * as bullmq from "bullmq";
import { Redis } from "ioredis";
import assert from "node:assert/strict";
import { Executors, RejectedExecutionError, serveTasks } from "../../mod.ts";
import { failure, until } from "../support/helpers.ts";
import { closedPort, HOST, listen } from "./support/redis.ts";
import { tasks, test } from "./support/rig.ts";

const PASSWORD = "s3cret/word";
const IN_URL = encodeURIComponent(PASSWORD);

function assertNoPassword(value) {
  const shown = Deno.inspect(value, { depth: 20, showHidden: true });
  assert.doesNotMatch(shown, /s3cret/);
}

test("an unreachable Redis fails the start, names the address and hides the password", async (rig) => {
  const port = await closedPort();
  const url = `redis://user:${IN_URL}@${HOST}:${port}`;
  const message = new RegExp(
    `^Cannot connect to Redis at ${HOST}:${port}: .*ECONNREFUSED`,
  );
  for (
    const connection of [url, new URL(url), { url }, {
      host: HOST,
      port,
      password: PASSWORD,
    }]
  ) {
    // With no time limit, only the refusal itself can end the wait.
    const options = { connection, connectTimeout: Infinity };
    const cluster = rig.client(options);
    const future = cluster.submit(tasks.echo(1));
    const errors = await Promise.all(
      [future, cluster.whenReady(), rig.node(options).whenReady()].map(failure),
    );
    for (const error of errors) assert.match(error.message, message);
    const refusal = await failure(() => cluster.submit(tasks.echo(1)));
    assert(refusal instanceof RejectedExecutionError);
    assert.equal(refusal.cause, errors[0]);
    assert(await cluster.awaitTermination());
    assertNoPassword([errors, refusal, cluster]);
  }
});

test("a failed start that no one waits for goes to onError", async (rig) => {
  const connection = { host: HOST, port: await closedPort() };
  await Promise.all([
    rig.client({ connection }).close(),
    rig.node({ connection }).close(),
  ]);
  const told = rig.log.errors.splice(0).map(({ message }) =>
    message.slice(0, 14)
  );
  assert.deepEqual(told, ["Cannot connect", "Cannot connect"]);
});

test("a server that never answers fails the start at connectTimeout", async (rig) => {
  const ended = Promise.withResolvers();
  await using server = await listen((socket) =>
    socket.on("error", () => {}).on("close", ended.resolve).resume()
  );
  const connection = { host: HOST, port: server.port };
  const cluster = rig.client({ connection, connectTimeout: 200 });
  const { message } = await failure(cluster.whenReady());
  assert.match(message, /no answer within 200 ms/);
  await cluster.close();
  await ended.promise;
});

test(
  "a wrong password is named as the cause and not shown, and the right one works",
  async (rig) => {
    const { port } = rig.redis.connection;
    const wrong = rig.client({
      connection: { host: HOST, port, password: `${PASSWORD}!` },
    });
    const error = await failure(wrong.whenReady());
    assert.match(error.message, /WRONGPASS/);
    assertNoPassword(error);
    assert.match((await failure(rig.node().whenReady())).message, /NOAUTH/);
    const connection = `redis://:${IN_URL}@${HOST}:${port}`;
    rig.node({ connection });
    assert.equal(await rig.client({ connection }).submit(tasks.echo(1)), 1);
  },
  ["--requirepass", PASSWORD],
);

test("a missing Redis driver is explained in Deno's terms", async (rig) => {
  bullmq.RedisConnection.clientFactory = () => {
    throw new Error("BullMQ could not load the optional 'ioredis' package.");
  };
  try {
    const error = await failure(rig.client().whenReady());
    assert.match(error.message, /no Redis driver. Add import "npm:ioredis"/);
  } finally {
    bullmq.RedisConnection.clientFactory = undefined;
  }
});

test("a Redis client can be the connection, and stays open", async (rig) => {
  const connection = new Redis({
    ...rig.redis.connection,
    maxRetriesPerRequest: null,
  });
  const [node, cluster] = [
    rig.node({ connection }),
    rig.client({ connection }),
  ];
  assert.equal(await cluster.submit(tasks.echo(1)), 1);
  await Promise.all([cluster.close(), node.close()]);
  assert.equal(await connection.quit(), "OK");
  await until(() => connection.status === "end");
});

test("bad options are refused at once, without showing a password", (rig) => {
  const url = `redis://:${PASSWORD}@${HOST}:${rig.redis.connection.port}`;
  const refuses = (make, options, expected) =>
    assert.throws(() => make(options), (error) => {
      assertNoPassword(error);
      assert.match(`${error}`, expected);
      return true;
    });
  const { connection } = rig.redis;
  const prefixed = { ...connection, password: PASSWORD, keyPrefix: "app" };
  const prefixedUrl =
    `redis://:${IN_URL}@${HOST}:${connection.port}?keyPrefix=app`;
  const client = (options) => new Redis({ ...options, lazyConnect: true });
  for (const make of [Executors.newDistributedExecutor, serveTasks]) {
    refuses(make, undefined, /options must be an object with bullmq/);
    refuses(make, url, /options must be an object.*not shown/);
    for (
      const [change, expected] of [
        [{ bullmq: undefined }, /TypeError.*bullmq must be BullMQ 6/],
        [{ bullmq: bullmq.Queue }, /bullmq must be BullMQ 6/],
        [{ connection: undefined }, /connection must be a URL/],
        [{ connection: url }, /percent-encoded/],
        [{ connection: { url } }, /percent-encoded/],
        [{ connection: prefixed }, /no keyPrefix \(use the prefix option/],
        [{ connection: prefixedUrl }, /no keyPrefix/],
        [{ connection: client(prefixed) }, /no keyPrefix/],
        [{ connection: client(connection) }, /maxRetriesPerRequest: null/],
        [{ queue: "a:b" }, /RangeError.*without a colon/],
        [{ queue: 1 }, /queue must be a string/],
        [{ modules: {} }, /at least one task module/],
        [{ modules: [tasks] }, /at least one task module/],
        [
          { modules: { plain: {} } },
          /modules.plain must be made by taskModule/,
        ],
        [{ connectTimeout: 0 }, /connectTimeout must be positive/],
        [{ password: PASSWORD }, /an option must be one of/],
      ]
    ) refuses(make, { ...rig.options, ...change }, expected);
  }
  const unbounded = rig.stack.use(Executors.newVirtualThreadPerTaskExecutor());
  for (
    const [change, expected] of [
      [{ executor: {} }, /executor must be an ExecutorService/],
      [{ executor: unbounded }, /concurrency must say how many/],
      [{ concurrency: 1.5 }, /concurrency must be an integer/],
      [{ stallTimeout: { days: 30 } }, /stallTimeout/],
      [{ maxStalls: -1 }, /maxStalls must be an integer/],
      [{ keepOutcomes: Infinity }, /keepOutcomes must be at most/],
    ]
  ) refuses(serveTasks, { ...rig.options, ...change }, expected);
});
