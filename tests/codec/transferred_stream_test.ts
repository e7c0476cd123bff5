import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { failure, runProgram } from "../support/helpers.ts";
import { SHARING, testOn, WORKERS } from "../support/kinds.ts";

const { task } = lib;

testOn(
  SHARING,
  "transferred streams carry chunks and errors both ways",
  async ({ newPool }) => {
    const pool = newPool();
    const written = [];
    const streams = [
      ReadableStream.from(["a", "b"]),
      new TransformStream({
        transform: (text, out) => out.enqueue(text + text),
      }),
      new WritableStream({ write: (text) => void written.push(text) }),
    ];
    const pipe = (from, through, to) => from.pipeThrough(through).pipeTo(to);
    await pool.submit(task(pipe, ...streams), { transfer: streams });
    assert.deepEqual(written, ["aa", "bb"]);

    const failing = await pool.submit(({ transfer }) => {
      const stream = new ReadableStream({ pull: () => JSON.parse("{") });
      transfer(stream);
      return stream;
    });
    assert(await failure(Array.fromAsync(failing)) instanceof SyntaxError);
  },
);

testOn(
  WORKERS,
  "when a thread ends, a stream from it fails and a stream to it is cancelled",
  async ({ newPool }) => {
    const pool = newPool();
    const cancelled = Promise.withResolvers();
    const given = new ReadableStream({
      pull: (controller) => controller.enqueue(1),
      cancel: cancelled.resolve,
    });
    const swap = async (given, { transfer }) => {
      await given.getReader().read();
      const endless = new ReadableStream();
      transfer(endless);
      return endless;
    };
    const returned = await pool.submit(task(swap, given), {
      transfer: [given],
    });
    const reading = failure(returned.getReader().read());
    await pool.close();
    for (const error of [await reading, await cancelled.promise]) {
      assert(error instanceof lib.ThreadDeathError);
      assert.match(error.message, /transferred stream/);
    }
  },
);

Deno.test("a stream that is half read, or whose task never ran, lets the program end", async () => {
  const result = await runProgram(`
    const threadFactory = lib.Executors.defaultThreadFactory({ daemon: true });
    const pool = lib.Executors.newFixedThreadPool(1, { threadFactory });
    const first = async (stream) => (await stream.getReader().read()).value;
    const submit = (stream = ReadableStream.from("abc".split(""))) =>
      pool.submit(lib.task(first, stream), { transfer: [stream] });
    submit().cancel();
    console.log(await submit());`);
  assert.deepEqual(result, { code: 0, stdout: "a", stderr: "" });
});
