/** The pixels of one square tile, whose top left corner is at `left` and `top` in the complex plane. */
export function drawTile({ left, top, step, size, limit }) {
  const pixels = new Uint8ClampedArray(4 * size * size);
  for (let i = 0; i < size * size; i++) {
    const count = escapeCount(
      left + i % size * step,
      top + Math.floor(i / size) * step,
      limit,
    );
    const shade = (phase) =>
      count === limit
        ? 0
        : 128 + 127 * Math.sin(Math.sqrt(count) * 0.7 + phase);
    pixels.set([shade(3.6), shade(4.2), shade(5), 255], 4 * i);
  }
  return pixels;
}

function escapeCount(re, im, limit) {
  let x = 0;
  let y = 0;
  let count = 0;
  while (count < limit && x * x + y * y <= 4) {
    const nextX = x * x - y * y + re;
    y = 2 * x * y + im;
    x = nextX;
    count++;
  }
  return count;
}
