// Draws the Mandelbrot set on a pool. The page stays responsive, because its own
// thread only paints the tiles that workers have computed.

import { Executors, taskModule } from "@concurrent/executors";

const SIZE = 96;
const ZOOM = 4;

const { drawTile } = taskModule(import.meta.resolve("./tile.js"));
const pool = Executors.newFixedThreadPool(navigator.hardwareConcurrency);
const canvas = document.querySelector("canvas");
const status = document.querySelector("output");
const view = { left: -2.2, top: -1.125, step: 3 / canvas.width };
let drawing = new AbortController();

async function draw() {
  // The tiles of the last view are of no use any more.
  drawing.abort();
  drawing = new AbortController();
  const { signal } = drawing;
  const { left, top, step } = view;
  const limit = Math.round(200 * Math.log2(1 / step));

  const tiles = [];
  for (let y = 0; y < canvas.height; y += SIZE) {
    for (let x = 0; x < canvas.width; x += SIZE) {
      const tile = {
        left: left + x * step,
        top: top + y * step,
        step,
        size: SIZE,
        limit,
      };
      const paint = (pixels) => {
        if (!signal.aborted) {
          canvas.getContext("2d").putImageData(
            new ImageData(pixels, SIZE),
            x,
            y,
          );
        }
      };
      tiles.push(pool.submit(drawTile(tile), { signal }).then(paint));
    }
  }
  try {
    status.value = "Drawing…";
    await Promise.all(tiles);
    status.value =
      `Drew ${tiles.length} tiles, and has cancelled ${pool.stats().cancelledCount} stale ones.`;
  } catch (error) {
    if (!signal.aborted) status.value = `${error}`;
  }
}

canvas.addEventListener("click", ({ offsetX, offsetY, shiftKey }) => {
  const step = shiftKey ? view.step * ZOOM : view.step / ZOOM;
  view.left += offsetX * view.step - canvas.width / 2 * step;
  view.top += offsetY * view.step - canvas.height / 2 * step;
  view.step = step;
  draw();
});

draw();
