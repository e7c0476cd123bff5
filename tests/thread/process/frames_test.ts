import assert from "node:assert/strict";
import { FrameReader, toFrame } from "../../../src/thread/process/pipes.ts";
import { pack } from "../../../src/codec/pack.ts";
import { printed } from "./support.ts";

Deno.test("frames come out whole wherever their bytes are cut", () => {
  const sent = [[1, -1, "a"], [3, 0, undefined], [6, 0.5, "b".repeat(70_000)]];
  const bytes = Uint8Array.from(sent.flatMap(([kind, number, value]) => {
    const packet = value && pack(value, { action: "", name: "" });
    return toFrame(kind, number, packet).flatMap((chunk) => [...chunk]);
  }));
  for (const size of [1, 7, 16, 17, 4096, bytes.length]) {
    const received = [];
    const reader = new FrameReader((kind, number, value) =>
      received.push([kind, number, value?.open()])
    );
    for (let at = 0; at < bytes.length; at += size) {
      reader.push(bytes.subarray(at, at + size));
    }
    assert.deepEqual(received, sent);
  }
});

// So that the way of Deno on Windows is tested on every system.
Deno.test("reports that the watcher relays arrive whole and in order, up to a crash", async () => {
  const source = `
    const { ChildProcess } = await import("node:child_process");
    const { spawn } = ChildProcess.prototype;
    let isRelayed = false;
    ChildProcess.prototype.spawn = function (options) {
      const [off, on] = [false, true].map((is) => encodeURIComponent('"relaysReports":' + is));
      const args = options.args.map((arg) => arg.replace(off, on));
      isRelayed = args.some((arg) => arg.includes(on));
      spawn.call(this, { ...options, args });
    };
    await using pool = newPool();
    const sizes = [];
    const crash = ({ report }) => {
      for (const size of [1, 70_000, 600_000, 2]) report(new Uint8Array(size).fill(7));
      Deno.kill(Deno.pid, "SIGKILL");
    };
    const onProgress = (bytes) => sizes.push(bytes.filter((byte) => byte === 7).length);
    const name = await pool.submit(crash, { onProgress }).catch(({ name }) => name);
    print([isRelayed, sizes, name]);`;
  const expected = [true, [1, 70_000, 600_000, 2], "ThreadDeathError"];
  assert.deepEqual(await printed(source), expected);
});
