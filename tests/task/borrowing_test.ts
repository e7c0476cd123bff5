// How long a task has its submitter's callbacks, and the signals of its requests.

import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, Gate, until } from "../support/helpers.ts";
import { SHARING, testOn, WORKERS } from "../support/kinds.ts";

const { callback, task } = lib;

function abortable() {
  const client = new AbortController();
  const request = new Request("https://example.com", { signal: client.signal });
  return { request, abort: (reason) => client.abort(reason) };
}

testOn(
  SHARING,
  "a request's signal aborts its copy's, with its reason, and cancels no future",
  async ({ newPool }) => {
    const [first, second] = [abortable(), abortable()];
    const watch = (first, second, { report }) =>
      new Promise((resolve) => {
        // A request that is made from the copy follows it too.
        const derived = new Request(second);
        derived.signal.onabort = () =>
          resolve([first.signal.aborted, derived.signal.reason.message]);
        report();
      });
    const seen = newPool().submit(task(watch, first.request, second.request), {
      onProgress: () => second.abort(new Error("left")),
    });
    assert.deepEqual(await seen, [false, "left"]);
  },
);

testOn(
  SHARING,
  "a task sees from its start that its request has aborted, before the submit or in the queue",
  async ({ newPool }) => {
    const [pool, gate] = [newPool(), new Gate()];
    const [early, queued] = [abortable(), abortable()];
    pool.execute(gate.task);
    await gate.started();
    early.abort("early");
    const reasons = [early, queued, abortable()].map(({ request }) =>
      pool.submit(task(({ signal }) => signal.reason, request))
    );
    queued.abort("queued");
    gate.open();
    assert.deepEqual(await Promise.all(reasons), [
      "early",
      "queued",
      undefined,
    ]);
  },
);

testOn(
  SHARING,
  "an interrupt aborts the signal of a request",
  async ({ newPool }) => {
    const pool = newPool();
    const waits = ({ signal }, { report }) =>
      new Promise((resolve) => {
        signal.onabort = () => resolve(signal.reason.name);
        report();
      });
    const name = pool.submit(task(waits, abortable().request), {
      onProgress: () => pool.shutdownNow(),
    });
    assert.equal(await name, "InterruptedError");
  },
);

testOn(
  SHARING,
  "the signal lasts for a feed, even if the feed is cancelled first and its thread retires",
  async ({ newPool }) => {
    for (const cancelsFirst of [false, true]) {
      const [client, cleanedUp] = [abortable(), new lib.CountDownLatch(1)];
      const unsubscribe = callback(() => cleanedUp.countDown());
      const feed = (request, unsubscribe) => {
        request.signal.onabort = () => unsubscribe();
        return new Response(new ReadableStream());
      };
      const { body } = await newPool(1, { maxTasks: 1 })
        .submit(task(feed, client.request, unsubscribe));
      if (cancelsFirst) body.cancel();
      client.abort();
      await cleanedUp.await();
      await body.cancel();
    }
  },
);

testOn(
  SHARING,
  "a returned stream can use its task's callbacks, also to clean up",
  async ({ newPool }) => {
    const calls = [];
    const note = callback((what) => calls.push(what));
    const render = (note) => ({
      page: new ReadableStream({
        pull: async (out) => out.enqueue(await note("pull")),
        cancel: () => note("cancel"),
      }, { highWaterMark: 0 }),
    });
    const { page } = await newPool().submit(task(render, note));
    const reader = page.getReader();
    assert.equal((await reader.read()).value, 1);
    await reader.cancel();
    assert.deepEqual(calls, ["pull", "cancel"]);
  },
);

testOn(
  WORKERS,
  "once the streams have ended, a callback is refused and can be collected",
  async ({ newPool }) => {
    const pool = newPool();
    const weak = await (async () => {
      const fn = () => "answer";
      const keep = (fn) => (globalThis.kept = fn, new ReadableStream());
      const stream = await pool.submit(task(keep, callback(fn)));
      assert.equal(await pool.submit(() => globalThis.kept()), "answer");
      await stream.cancel();
      return new WeakRef(fn);
    })();
    const error = await failure(pool.submit(() => globalThis.kept()));
    assert.match(error.message, /has ended/);
    await until(() => (gc(), !weak.deref()));
  },
);

testOn(
  SHARING,
  "a body that its handler has not touched is cancelled when the request is over",
  async ({ newPool }) => {
    const [client, cancelled] = [
      new AbortController(),
      Promise.withResolvers(),
    ];
    const request = new Request("https://example.com", {
      method: "POST",
      body: new ReadableStream({ cancel: cancelled.resolve }),
      duplex: "half",
      signal: client.signal,
    });
    const keep = (request) => void (globalThis.keptRequest = request);
    await newPool().submit(task(keep, request));
    let reason;
    cancelled.promise.then((given) => reason = given);
    client.abort();
    await until(() => reason);
    assert.match(reason.message, /request is over/);
    delete globalThis.keptRequest;
  },
);

testOn(
  SHARING,
  "a stream that a task has yielded keeps its callbacks too",
  async ({ newPool }) => {
    const streams = await Array.fromAsync(
      newPool().stream(task(function* (load) {
        const pull = async (out) => (out.enqueue(await load()), out.close());
        yield new ReadableStream({ pull }, { highWaterMark: 0 });
      }, callback(() => "rows"))),
    );
    assert.deepEqual(await Array.fromAsync(streams[0]), ["rows"]);
  },
);

testOn(
  WORKERS,
  "a feed's signal aborts when its stream is dropped or cut, although the task has ended",
  async ({ newPool }) => {
    const feed = async (request, cleanedUp, wait) => {
      request.signal.onabort = () => cleanedUp.countDown();
      await wait();
      return new Response(new ReadableStream());
    };
    for (const isDropped of [true, false]) {
      const [pool, cleanedUp] = [newPool(), new lib.CountDownLatch(1)];
      const wait = callback(() => isDropped && future.cancel(false));
      const future = pool.submit(
        task(feed, abortable().request, cleanedUp, wait),
      );
      if (!isDropped) await future.then(() => pool.close({ timeout: 0 }));
      await cleanedUp.await();
    }
  },
);
