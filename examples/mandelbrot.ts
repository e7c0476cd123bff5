// Draws the Mandelbrot set. Rows through its middle take far longer than those
// at its edge, so threads that finish early steal from the others.
//
//   deno run --allow-read --allow-write examples/mandelbrot.ts [file] [width]

import { Executors, task, type TaskContext } from "@concurrent/executors";
import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";

const USAGE =
  "Usage: deno run --allow-read --allow-write examples/mandelbrot.ts [file] [width]";
const MAX_WIDTH = 16_000;
const BAR_LENGTH = 40;

interface Picture {
  readonly width: number;
  readonly height: number;
  /** An index into the palette for each pixel, on shared memory. */
  readonly pixels: Uint8Array;
}

/** Paints the rows from `top` up to `bottom`, and reports how many as it goes. */
async function paint(
  picture: Picture,
  top: number,
  bottom: number,
  { fork, report }: TaskContext,
): Promise<void> {
  if (bottom - top > 8) {
    const middle = top + bottom >> 1;
    await Promise.all([
      fork(paint, picture, top, middle),
      fork(paint, picture, middle, bottom),
    ]);
    return;
  }
  // This function travels as text, so its constants are inside it.
  const MAX_STEPS = 1000;
  const { width, height, pixels } = picture;
  const scale = 3.2 / width;
  for (let row = top; row < bottom; row++) {
    const cy = (row + 0.5 - height / 2) * scale;
    for (let column = 0; column < width; column++) {
      const cx = (column + 0.5) * scale - 2.3;
      let x = 0, y = 0, steps = 0;
      for (; steps < MAX_STEPS && x * x + y * y <= 4; steps++) {
        const nextX = x * x - y * y + cx;
        y = 2 * x * y + cy;
        x = nextX;
      }
      pixels[row * width + column] = steps < MAX_STEPS
        ? Math.min(steps, 255)
        : 0;
    }
  }
  report(bottom - top);
}

/** Black for the set, then from blue through orange to white. */
function palette(): Uint8Array {
  return Uint8Array.from({ length: 256 * 3 }, (_, i) => {
    const t = Math.log1p(Math.floor(i / 3)) / Math.log(256);
    const blue = Math.max(0, t + 0.5 * Math.sin(2 * Math.PI * t));
    return 255 * [Math.min(1, 2 * t * t), t * t, blue * (0.5 + t / 2)][i % 3]!;
  });
}

function encodePng({ width, height, pixels }: Picture): Uint8Array {
  const uint32 = (n: number) => Uint8Array.of(n >>> 24, n >>> 16, n >>> 8, n);
  const chunk = (type: string, ...parts: Uint8Array[]) => {
    const body = Buffer.concat([Buffer.from(type), ...parts]);
    return Buffer.concat([uint32(body.length - 4), body, uint32(crc32(body))]);
  };
  // Each row starts with a zero, which says that it is not filtered.
  const rows = new Uint8Array(height * (width + 1));
  for (let row = 0; row < height; row++) {
    const start = row * width;
    rows.set(pixels.subarray(start, start + width), start + row + 1);
  }
  const eightBitPalette = Uint8Array.of(8, 3, 0, 0, 0);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", uint32(width), uint32(height), eightBitPalette),
    chunk("PLTE", palette()),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND"),
  ]);
}

/** A terminal's bar is redrawn in place. A log file gets only the full one. */
function drawBar(share: number): void {
  const bar = "#".repeat(share * BAR_LENGTH).padEnd(BAR_LENGTH, ".");
  const line = `[${bar}] ${Math.floor(share * 100)}%`;
  if (share === 1) console.log(line);
  else if (Deno.stdout.isTerminal()) {
    Deno.stdout.writeSync(new TextEncoder().encode(`${line}\r`));
  }
}

function fail(message: string): never {
  console.error(`${message}\n${USAGE}`);
  Deno.exit(2);
}

const [path = "mandelbrot.png", widthText = "1600", ...extra] = Deno.args;
const width = Number(widthText);
if (path.startsWith("-") || extra.length > 0) {
  fail(`Cannot draw: unexpected argument "${extra[0] ?? path}"`);
}
if (!Number.isInteger(width) || width < 1 || width > MAX_WIDTH) {
  fail(
    `Cannot draw: width must be a whole number from 1 to ${MAX_WIDTH}, received "${widthText}"`,
  );
}
const height = Math.ceil(width * 3 / 4);
const pixels = new Uint8Array(new SharedArrayBuffer(width * height));
const picture = { width, height, pixels };

await using pool = Executors.newWorkStealingPool();
const start = performance.now();
let rowsDone = 0;
await pool.submit(task(paint, picture, 0, height), {
  onProgress: (rows) => drawBar((rowsDone += rows as number) / height),
});
const ms = Math.round(performance.now() - start);

await Deno.writeFile(path, encodePng(picture))
  .catch((error) => fail(`Cannot write the picture: ${error.message}`));
console.log(
  `Wrote ${path}: ${width} × ${height} pixels in ${ms} ms. ` +
    `Threads: ${pool.parallelism}. Steals: ${pool.stealCount}.`,
);
