import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32, inflateSync } from "node:zlib";
import { folder } from "../support/helpers.ts";
import { runExample } from "./support.ts";

/** Runs the example in an empty folder, and gives what it wrote to `out.png`. */
async function mandelbrot(...args) {
  await using dir = await folder();
  const flags = ["--allow-write=."];
  const result = await runExample("mandelbrot", args, flags, dir.path);
  const png = await Deno.readFile(`${dir.path}/out.png`).catch(() => undefined);
  return { ...result, png };
}

function chunksOf(png) {
  assert.equal(png.toString("hex", 0, 8), "89504e470d0a1a0a");
  const chunks = {};
  for (let at = 8; at < png.length;) {
    const end = at + 8 + png.readUInt32BE(at);
    assert.equal(png.readUInt32BE(end), crc32(png.subarray(at + 4, end)));
    chunks[png.toString("latin1", at + 4, at + 8)] = png.subarray(at + 8, end);
    at = end + 4;
  }
  return chunks;
}

Deno.test("the Mandelbrot example fills its bar and writes the set as a PNG", async () => {
  const { code, stdout, stderr, png } = await mandelbrot("out.png", "400");
  assert.equal(code, 0, stderr);
  assert.match(stdout, /^\[#{40}\] 100%\nWrote out\.png: 400 × 300 pixels/);

  const chunks = chunksOf(Buffer.from(png));
  assert.deepEqual(Object.keys(chunks), ["IHDR", "PLTE", "IDAT", "IEND"]);
  assert.deepEqual([0, 4].map((at) => chunks.IHDR.readUInt32BE(at)), [
    400,
    300,
  ]);
  const data = inflateSync(chunks.IDAT);
  assert.equal(data.length, 401 * 300);
  const row = (y) => data.subarray(y * 401 + 1, (y + 1) * 401);
  for (let y = 0; y < 300; y++) {
    assert.deepEqual(row(y), row(299 - y));
    assert.equal(row(y)[0], 1, `row ${y} was painted`);
  }
  // The area of the set is known to be about 1.507.
  const inside = data.filter((index) => index === 0).length - 300;
  const area = inside * (3.2 / 400) ** 2;
  assert(Math.abs(area - 1.507) < 0.02, `the area is ${area}`);
});

Deno.test("the Mandelbrot example explains bad arguments", async () => {
  const cases = [
    [["out.png", "wide"], /width must be a whole number.*"wide"/],
    [["--help"], /unexpected argument "--help"/],
    [["missing/out.png", "8"], /Cannot write the picture: .*missing/],
  ];
  for (const [args, pattern] of cases) {
    const { code, stderr, png } = await mandelbrot(...args);
    assert.deepEqual([code, png], [2, undefined]);
    assert.match(stderr, pattern);
    assert.match(stderr, /Usage:/);
  }
});
