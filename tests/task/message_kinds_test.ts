// No public call can send these messages. They are what a new feature would get wrong.

import assert from "node:assert/strict";
import { Executors, task } from "../../mod.ts";
import { JOB } from "../../src/future/internal_future.ts";
import { receive } from "../../src/future/receiver.ts";
import { FIRST_LINK_KIND, YIELDED } from "../../src/task/messages.ts";
import { failure } from "../support/helpers.ts";
import { ALL, testOn } from "../support/kinds.ts";
import * as source from "../support/source.ts";

const UNUSED_KIND = FIRST_LINK_KIND - 1;

testOn(
  ALL,
  "a message of an unknown kind fails its task",
  async ({ newPool }) => {
    const sending = task((kind, context) => context.tell(kind, 1), UNUSED_KIND);
    const error = await failure(newPool(1).submit(sending));
    assert.match(error.message, /kind is unknown, received 15.*messages\.ts/);
  },
);

Deno.test("a kind that the host has no case for fails the task", async () => {
  await using executor = source.Executors.newVirtualThreadPerTaskExecutor();
  const started = Promise.withResolvers();
  const future = executor.submit(({ sleep }) => {
    started.resolve();
    return sleep({ hours: 1 });
  });
  await started.promise;
  receive(future[JOB], UNUSED_KIND, 0, undefined, undefined);
  assert.match((await failure(future)).message, /kind is unknown/);
});

Deno.test("a fork's message that is not relayed does not arrive as progress", async () => {
  await using pool = Executors.newWorkStealingPool(1);
  const progress = [];
  const future = pool.submit(
    task(
      (kind, { fork }) => fork((kind, context) => context.tell(kind, 1), kind),
      YIELDED,
    ),
    { onProgress: (value) => progress.push(value) },
  );
  assert.match((await failure(future)).message, /from a fork.*isRelayed/);
  assert.deepEqual(progress, []);
});
