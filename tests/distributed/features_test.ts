// The features of local executors that a cluster has too, or refuses.

import assert from "node:assert/strict";
import { callback } from "../../mod.ts";
import {
  headerOf,
  idOf,
  outcomeOf,
  parentOf,
  startSdk,
  telemetry,
} from "../observe/sdk.ts";
import { failure } from "../support/helpers.ts";
import { tasks, test } from "./support/rig.ts";

test("a module can be bound, and what needs a local thread is refused with the reason", async (rig) => {
  const cluster = rig.client();
  assert.throws(() => cluster.stream(tasks.echo([])), /may run twice/);
  assert.throws(() => cluster.record(), /no threads of its own/);
  assert.throws(
    () => cluster.submit(tasks.echo(1), { affinity: "a" }),
    /any node may take/,
  );
  assert.throws(
    () => cluster.submit(tasks.echo({ ask: callback(() => 1) })),
    /args\[0\]\.ask.*callback/,
  );
  assert.deepEqual(await rig.jobKeys(), []);
  rig.node();
  assert.equal(await cluster.bind(tasks).echo(1), 1);
});

for (const where of ["its own pool", "a given pool"]) {
  test(`a trace goes on across Redis, into ${where}`, async (rig) => {
    using sdk = startSdk();
    const cluster = rig.client({ telemetry });
    rig.node({
      telemetry,
      ...where === "its own pool" && { executor: undefined },
    });
    await sdk.under(async (parent) => {
      const header = await cluster.submit(tasks.traceparent());
      const [onNode, onClient] = sdk.spans;
      assert.equal(header, headerOf(onNode));
      assert.deepEqual(
        [onNode, onClient].map((span) => [parentOf(span), span.kind]),
        [
          [idOf(onClient), telemetry.SpanKind.CONSUMER],
          [idOf(parent), telemetry.SpanKind.PRODUCER],
        ],
      );
      assert.deepEqual(sdk.spans.map(outcomeOf), ["completed", "completed"]);
    });
  });
}

test("a traced job is of version 1, and a node without telemetry passes its header on", async (rig) => {
  using sdk = startSdk();
  const cluster = rig.client({ telemetry });
  const futures = [0, 1].map(() => cluster.submit(tasks.traceparent()));
  await rig.stored(2);
  const [, key] = (await rig.jobKeys()).sort();
  const data = JSON.parse(await rig.redis.call("HGET", key, "data"));
  assert.equal(data.version, 1);
  const damaged = JSON.stringify({ ...data, traceparent: "00-no" });
  await rig.redis.call("HSET", key, "data", damaged);
  rig.node();
  assert.deepEqual(await Promise.all(futures), [
    headerOf(sdk.spans[0]),
    undefined,
  ]);
});

test("a failure on a node goes on with the frames of the client's submit", async (rig) => {
  rig.node();
  const cluster = rig.client({ captureStacks: true });
  // In an array, as Bun drops the frame of a tail call.
  const handleRequest = () => [cluster.submit(tasks.raise(new Error("boom")))];
  const { stack } = await failure(handleRequest()[0]);
  assert.match(stack, /^Error: boom.*--- submitted ---.*handleRequest/s);
});

test("an untraced job is no child of its node's start-up", async (rig) => {
  using sdk = startSdk();
  await sdk.under(() => rig.node({ telemetry }).whenReady());
  const header = await rig.client().submit(tasks.traceparent());
  const span = sdk.spans.find((span) => headerOf(span) === header);
  assert.equal(parentOf(span), undefined);
});
