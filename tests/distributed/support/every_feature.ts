import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { failure, until } from "../../support/helpers.ts";
import { tasks } from "./rig.ts";

/** The arguments of the manual's `ACL` command. */
export function leastAcl() {
  const url = new URL("../../../docs/distributed.md", import.meta.url);
  const [, rule] = readFileSync(url, "utf8").match(
    /^ACL (SETUSER [^`]+)/m,
  );
  return rule.trim().split(/\s+/);
}

/** Has a client and a node with these options use each thing that they ask of Redis. */
export async function useEveryFeature(rig, options) {
  const node = rig.node({ ...options, stallTimeout: 400 });
  const cluster = rig.client(options);
  const long = "long ".repeat(2000);
  assert.equal(await cluster.submit(tasks.echo(long)), long);
  assert.equal(await failure(cluster.submit(tasks.raise(long))), long);
  assert.equal(await cluster.schedule(tasks.echo(1), 5), 1);
  for (const backoff of [0, 5]) {
    const flaky = tasks.failUntil(rig.journal().file, 2);
    assert.equal(await cluster.submit(flaky, { attempts: 2, backoff }), 2);
  }
  const seen = [];
  const onProgress = (progress) => seen.push(progress);
  await cluster.submit(tasks.freeze(rig.journal().file, 450), { onProgress });
  const journal = rig.journal();
  cluster.submit(tasks.gate(journal.file), { onProgress });
  await until(() => seen.length === 2);
  assert.deepEqual(seen, ["thawed", "started"]);
  cluster.submit(tasks.echo());
  cluster.schedule(tasks.echo(), { days: 1 });
  await failure(cluster.submit(tasks.echo()).get({ timeout: 150 }));
  cluster.shutdownNow();
  await journal.has("interrupted");
  await Promise.all([cluster.close(), node.close()]);
}
