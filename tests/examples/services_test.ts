import assert from "node:assert/strict";
import { serve } from "../../examples/render_server.ts";
import { Executors } from "../../mod.ts";
import {
  folder,
  range,
  resultOf,
  ROOT,
  start,
  until,
} from "../support/helpers.ts";

const run = (name, ...args) =>
  start(["run", "--allow-read", `examples/${name}.ts`, ...args], { cwd: ROOT });
const ordersOf = (count) =>
  range(count).map((id) => JSON.stringify({ id, amount: 4 }));

Deno.test("the database commits, rolls back no other request, and tells its subscriber", async () => {
  const { code, stdout } = await resultOf(run("database"));
  assert.match(
    stdout,
    /^Rolled back: .*CHECK.*\nGrace now has 30\nAda now has 67\nAda has 67\nEdsger has 5\nGrace has 30$/,
  );
  assert.equal(code, 0);
});

Deno.test("the server renders on a worker, and a client may leave in the middle of a page", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  await using server = serve(pool, 0);
  const url = `http://127.0.0.1:${server.addr.port}/`;
  await (await fetch(`${url}?rows=100000`)).body.cancel();
  const page = await (await fetch(url, { method: "POST", body: "rows=2" }))
    .text();
  assert.match(page, /<td>0<td>168\n<tr><td>1000<td>135\n<\/table>/);
});

Deno.test("the batch skips bad lines, and retries the rest", async () => {
  await using dir = await folder({
    "orders.ndjson": ordersOf(200).toSpliced(3, 0, "{", "{}").join("\n"),
  });
  const { stdout, stderr } = await resultOf(
    run("ndjson_batch", `${dir.path}/orders.ndjson`),
  );
  assert.equal(stdout, "Finished: 200 orders come to 1000, and 2 were skipped");
  assert.match(
    stderr,
    /Skipped line 4: SyntaxError.*Skipped line 5: TypeError.*200 orders so far/s,
  );
});

Deno.test("the batch stops cleanly at Ctrl+C", async () => {
  await using dir = await folder({
    "orders.ndjson": ordersOf(200_000).join("\n"),
  });
  await using child = run("ndjson_batch", `${dir.path}/orders.ndjson`);
  let hasProgress = false;
  const reading = child.stderr.pipeTo(
    new WritableStream({ write: () => void (hasProgress = true) }),
  );
  await until(() => hasProgress);
  child.kill("SIGINT");
  assert.match(await new Response(child.stdout).text(), /^Stopped: \d+ orders/);
  assert.equal((await child.status).code, 130);
  await reading;
});
