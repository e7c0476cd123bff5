// Where each version lies in a real Redis, as plain BullMQ sees it.
// tests/stored_format_test.ts has the values.

import { QueueEvents } from "bullmq";
import assert from "node:assert/strict";
import { currentTask, taskModule } from "../../mod.ts";
import { openReply } from "../../src/distributed/format.ts";
import { Money, Overdrawn } from "../task/money.ts";
import { until } from "../support/helpers.ts";
import samples from "./stored/version_1.json" with { type: "json" };
import { VALUES } from "./stored/version_1.ts";
import version2 from "./stored/version_2.json" with { type: "json" };
import { tasks, TASKS_URL, test } from "./support/rig.ts";
import { deafGate } from "./support/tasks.ts";

/** Serves the samples' `images.resize` with `resize`, and gives the job that `data` ends as. */
async function serve(rig, resize, data = samples.jobs.plain) {
  rig.node({ modules: { images: taskModule(TASKS_URL, { resize }) } });
  const queue = rig.queue();
  const { id } = await queue.add("images.resize", data, { priority: 2 ** 20 });
  await until(async () => (await queue.getJob(id)).finishedOn);
  return {
    ...await queue.getJob(id),
    logs: (await queue.getJobLogs(id)).logs,
  };
}

test("a client stores a version 1 job, with BullMQ's options for the rest", async (rig) => {
  const images = taskModule(TASKS_URL);
  const cluster = rig.client({ modules: { images } });
  const options = { priority: 5, attempts: 3, backoff: 250 };
  cluster.submit(images.resize("cat.png", 320));
  cluster.schedule(images.resize("cat.png", 320), { hours: 1 }, options);
  await rig.stored(2);
  const queue = rig.queue();
  const [[plain], [delayed]] = await Promise.all(
    ["prioritized", "delayed"].map((state) => queue.getJobs([state])),
  );
  for (const { name, data } of [plain, delayed]) {
    assert.deepEqual([name, data], ["images.resize", samples.jobs.plain]);
  }
  assert.equal(plain.priority, 1_048_576);
  const { priority, delay, attempts, backoff } = delayed.opts;
  assert.deepEqual({ priority, delay, attempts, backoff }, {
    priority: 1_048_571,
    delay: 3_600_000,
    attempts: 3,
    backoff: { type: "exponential", delay: 250 },
  });
});

test("a node runs a version 1 job, and its reply is the return value", async (rig) => {
  const resize = (values) => values.UTF8;
  const job = await serve(rig, resize, samples.jobs.withEveryValue);
  assert.deepEqual(job.returnvalue, samples.returned.UTF8);
});

test("the reply for a failure is the job's reason, as JSON", async (rig) => {
  const job = await serve(rig, () => Promise.reject(VALUES.ERROR));
  // Each runtime gives an error its own fields, in its own order.
  const [stored, sample] = [JSON.parse(job.failedReason), samples.replies.threw]
    .map((reply) => {
      const { name, message, stack, cause, code } = openReply(reply).value;
      return { ...reply, value: { name, message, stack, cause, code } };
    });
  assert.deepEqual(stored, sample);
});

test("the reply for progress is the job's progress", async (rig) => {
  const data = { ...samples.jobs.plain, wantsProgress: true };
  const job = await serve(rig, () => currentTask().report(0.5), data);
  assert.deepEqual(job.progress, samples.replies.progress);
});

test("a cancelled job does not run, and its reply says so", async (rig) => {
  const job = await serve(rig, assert.fail, samples.jobs.cancelled);
  assert.deepEqual(job.returnvalue, samples.replies.cancelled);
});

test("a long reply is the last row of the job's log", async (rig) => {
  const job = await serve(rig, () => "x".repeat(4096));
  assert.deepEqual(job.returnvalue, samples.replies.logged);
  // The tag for UTF-8, and 4,096 as a count.
  const value = btoa(`\x08\x00\x10\x00\x00${"x".repeat(4096)}`);
  assert.deepEqual(JSON.parse(job.logs.at(-1)), {
    version: 1,
    kind: "returned",
    value,
  });
});

test("a cancel is the version 1 data and event, as BullMQ's own reader sees them", async (rig) => {
  const { connection } = rig.redis;
  const [queue, journal, seen] = [rig.queue(), rig.journal(), {}];
  for (
    const [name, event] of [["work", "progress"], [
      "work.interrupts",
      "interrupt",
    ]]
  ) {
    const events = new QueueEvents(name, { connection, lastEventId: "0" });
    rig.stack.defer(() => events.close());
    events.on(event, (fields) => seen[event] = fields);
  }
  const resize = () => (currentTask().report(0.5), deafGate(journal.file));
  const modules = { images: taskModule(TASKS_URL, { resize }) };
  const data = { ...samples.jobs.plain, wantsProgress: true };
  const { id } = await queue.add("images.resize", data);
  rig.node({ modules, executor: rig.pool(2) });
  await until(() => seen.progress);
  assert.deepEqual(seen.progress, {
    jobId: id,
    data: samples.replies.progress,
  });

  const future = rig.client({ modules }).submit(modules.images.resize());
  await journal.has("started", 2);
  future.cancel();
  await until(() => seen.interrupt);
  assert.deepEqual(
    (await queue.getJob(seen.interrupt.jobId)).data,
    samples.jobs.cancelled,
  );
});

test("the version 1 event alone interrupts a task", async (rig) => {
  rig.node();
  const journal = rig.journal();
  const future = rig.client().submit(tasks.gate(journal.file));
  await journal.has("started");
  const [{ id }] = await rig.queue().getActive();
  await rig.redis.call(
    "XADD",
    "bull:work.interrupts:events",
    "*",
    "event",
    "interrupt",
    "jobId",
    id,
  );
  await until(() => future.isCancelled());
  assert.deepEqual(journal.lines, ["started", "interrupted"]);
});

test("a node runs a version 2 job, and a client opens version 2 replies", async (rig) => {
  const pay = ({ price }) => price instanceof Money && price;
  rig.node({ modules: { bank: taskModule(TASKS_URL, { pay }) } });
  const queue = rig.queue();
  const { id } = await queue.add("bank.pay", version2.job);
  await until(async () => (await queue.getJob(id)).finishedOn);
  assert.deepEqual((await queue.getJob(id)).returnvalue, version2.returned);
  assert.deepEqual(openReply(version2.returned).value, new Money(5));
  assert(openReply(version2.threw).value instanceof Overdrawn);
});
