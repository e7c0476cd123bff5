// Redis answers, but will not do what it is asked.

import assert from "node:assert/strict";
import { failure, until } from "../support/helpers.ts";
import { takeErrors, tasks, test } from "./support/rig.ts";
import { leastAcl, useEveryFeature } from "./support/every_feature.ts";

const setMaxMemory = (rig, bytes) =>
  rig.redis.call("CONFIG", "SET", "maxmemory", bytes);
/** Redis takes no writes while it has fewer replicas than this. */
const needReplicas = (rig, count) =>
  rig.redis.call("CONFIG", "SET", "min-replicas-to-write", count);

/** Waits until Redis has refused `count` commands with this error. */
function refused(rig, code, count) {
  return until(async () => {
    const stats = await rig.redis.call("INFO", "errorstats");
    return stats.match(`errorstat_${code}:count=(\\d+)`)?.[1] >= count;
  });
}

test("the manual's ACL is enough for every feature", async (rig) => {
  await rig.redis.call("ACL", ...leastAcl());
  const connection = {
    ...rig.redis.connection,
    username: "reports",
    password: "password",
  };
  await useEveryFeature(rig, { connection, queue: "reports" });
  const denied = (await rig.redis.call("ACL", "LOG", 100)).map((row) =>
    row[row.indexOf("object") + 1]
  );
  assert.deepEqual(denied.filter((name) => !name.startsWith("client")), []);
});

test("an ACL that is too narrow fails the start, and says so", async (rig) => {
  await rig.redis.call(
    "ACL",
    "SETUSER",
    "default",
    "resetkeys",
    "~bull:work:*",
  );
  assert.match(
    (await failure(rig.client().whenReady())).message,
    /NOPERM.*the ACL in/,
  );
});

test("a cancel reaches its task while Redis is out of memory", async (rig) => {
  const [node, cluster, journal] = [rig.node(), rig.client(), rig.journal()];
  cluster.submit(tasks.gate(journal.file));
  cluster.submit(tasks.note(journal.file, "waiting"));
  await journal.has("started");
  await setMaxMemory(rig, 1);
  cluster.shutdownNow();
  await cluster.close();
  await node.close();
  assert.deepEqual(journal.lines, ["started", "interrupted"]);
  assert.deepEqual(await rig.jobKeys(), []);
  takeErrors(rig, /OOM/);
});

for (
  const [what, options] of [["progress", (onProgress) => ({ onProgress })], [
    "a long result",
    () => ({}),
  ]]
) {
  test(`${what} waits for room in Redis`, async (rig) => {
    rig.node();
    const [journal, seen] = [rig.journal(), []];
    const listening = options((progress) => seen.push(progress.get("step")));
    const future = rig.client().submit(
      tasks.gateThenReport(journal.file, 9000),
      listening,
    );
    await journal.has("started");
    await setMaxMemory(rig, 1);
    journal.open();
    await refused(rig, "OOM", 3);
    await setMaxMemory(rig, 0);
    assert.equal((await future).length, 9000);
    assert.deepEqual(seen, listening.onProgress ? [0, 1, 2] : []);
    takeErrors(rig, /OOM/);
  });
}

test("a result that finds no room within stallTimeout fails its task with the reason", async (rig) => {
  const node = rig.node({ stallTimeout: 300 });
  const journal = rig.journal();
  const future = rig.client().submit(tasks.gateThenReport(journal.file, 9000));
  await journal.has("started");
  await setMaxMemory(rig, 1);
  journal.open();
  assert.match(
    (await failure(future)).message,
    /Cannot store outcome in .*OOM/,
  );
  await node.close();
  takeErrors(rig, /OOM/);
});

test("tasks, cancels and outcomes all land once Redis takes writes again", async (rig) => {
  rig.node({ executor: rig.pool(3) });
  const [cluster, ending, endless] = [
    rig.client(),
    rig.journal(),
    rig.journal(),
  ];
  const returns = cluster.submit(tasks.gate(ending.file, "returned"));
  const throws = failure(
    cluster.submit(tasks.gate(ending.file, new Error("threw"))),
  );
  const running = cluster.submit(tasks.gate(endless.file));
  const waiting = cluster.schedule(tasks.echo(), { days: 1 });
  await Promise.all([ending.has("started", 2), endless.has("started")]);
  await needReplicas(rig, 1);
  running.cancel();
  waiting.cancel();
  const late = cluster.submit(tasks.echo("late"));
  ending.open();
  await refused(rig, "NOREPLICAS", 25);
  await needReplicas(rig, 0);
  assert.deepEqual([await returns, (await throws).message, await late], [
    "returned",
    "threw",
    "late",
  ]);
  await cluster.close();
  assert.deepEqual(ending.lines, ["started", "started", "ended", "ended"]);
  assert.deepEqual(endless.lines, ["started", "interrupted"]);
  assert.deepEqual(await rig.jobKeys(), []);
  takeErrors(rig, /NOREPLICAS/);
});

test("a client and a node close although Redis goes on refusing, and say what that cost", async (rig) => {
  const options = { connectTimeout: 1000 };
  const [node, cluster, journal] = [
    rig.node(options),
    rig.client(options),
    rig.journal(),
  ];
  cluster.submit(tasks.gate(journal.file));
  await journal.has("started");
  await needReplicas(rig, 1);
  cluster.shutdownNow();
  journal.open();
  await Promise.all([cluster.close(), node.close()]);
  const told = rig.log.errors.splice(0).join("\n");
  assert.match(told, /Cannot remove cancelled tasks.*1 of them may still run/);
  assert.match(told, /Closing the node without Redis.*will run again/);
});

test("an event that is not JSON does not silence a client", async (rig) => {
  const [cluster, seen] = [rig.client(), []];
  await cluster.whenReady();
  await rig.redis.call(
    "XADD",
    "bull:work:events",
    "*",
    "event",
    "progress",
    "jobId",
    "1",
    "data",
    "{",
  );
  rig.node();
  await cluster.submit(tasks.count(2), {
    onProgress: (step) => seen.push(step),
  });
  assert.equal(seen.length, 2);
});
