// Stands in for a query whose rows take time to compute.

const PRODUCTS = ["tea", 'a 12" pan', "salt, coarse", "crème fraîche"];
const ROWS_PER_CHUNK = 1000;

function field(value: string | number): string {
  const text = `${value}`;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The first `count` orders as CSV, in chunks of bytes. */
export function* exportOrders(count: number): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let text = "id,product,cents\r\n";
  for (let id = 1; id <= count; id++) {
    const row = [id, PRODUCTS[id % PRODUCTS.length]!, id * 7919 % 10_000];
    text += `${row.map(field).join(",")}\r\n`;
    if (id % ROWS_PER_CHUNK !== 0) continue;
    yield encoder.encode(text);
    text = "";
  }
  if (text) yield encoder.encode(text);
}
