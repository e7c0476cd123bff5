/** Answers a request. It is written as for any server, and knows nothing of threads. */
export async function handle(request: Request): Promise<Response> {
  const form = new URLSearchParams(
    request.method === "POST"
      ? await request.text()
      : new URL(request.url).search,
  );
  const rows = Math.min(Number(form.get("rows") ?? 10) || 0, 100_000);
  const body = ReadableStream.from(render(rows)).pipeThrough(
    new TextEncoderStream(),
  );
  return new Response(body, {
    headers: { "content-type": "text/html; charset=utf-8" },
  });
}

function* render(rows: number): Generator<string> {
  yield "<!DOCTYPE html><title>Primes</title><table>\n";
  for (let row = 0; row < rows; row++) {
    const from = 1000 * row;
    yield `<tr><td>${from}<td>${primesIn(from, from + 1000)}\n`;
  }
  yield "</table>\n";
}

function primesIn(from: number, to: number): number {
  let count = 0;
  for (let n = Math.max(from, 2); n < to; n++) {
    let divisor = 2;
    while (divisor * divisor <= n && n % divisor !== 0) divisor++;
    if (divisor * divisor > n) count++;
  }
  return count;
}
