import assert from "node:assert/strict";
import { serve } from "../../examples/http_server.ts";
import { ArrayBlockingQueue, task, ThreadPoolExecutor } from "../../mod.ts";
import { ROOT, until } from "../support/helpers.ts";

const ENDLESS = "/primes?below=2000000000";

/** A server with one thread and one place in its queue. */
function start() {
  const workQueue = new ArrayBlockingQueue(1);
  const pool = new ThreadPoolExecutor({ corePoolSize: 1, workQueue });
  const server = serve(pool, 0);
  const get = async (path, init) => {
    const { hostname, port } = server.addr;
    const response = await fetch(`http://${hostname}:${port}${path}`, init);
    const { status, headers } = response;
    return { status, headers, body: await response.text() };
  };
  return {
    pool,
    server,
    get,
    /** Begins a request, and returns the function that walks away from it. */
    visit(path) {
      const controller = new AbortController();
      const request = get(path, { signal: controller.signal });
      return () => {
        controller.abort();
        return assert.rejects(request, { name: "AbortError" });
      };
    },
    async [Symbol.asyncDispose]() {
      pool.shutdownNow();
      await Promise.all([server.shutdown(), pool.close()]);
    },
  };
}

Deno.test("the server answers from its pool, on the loopback address only", async () => {
  await using site = start();
  assert.equal(site.server.addr.hostname, "127.0.0.1");
  const { body } = await site.get("/primes?below=1000");
  assert.deepEqual(JSON.parse(body), { below: 1000, count: 168 });
  const stats = JSON.parse((await site.get("/stats")).body);
  assert.deepEqual([stats.completedTaskCount, stats.cancelledCount], [1, 0]);
});

Deno.test("the server refuses a bad request before it reaches the pool", async () => {
  await using site = start();
  for (const below of ["", "-1", "1.5", "ten", "2000000001"]) {
    const { status, body } = await site.get(`/primes?below=${below}`);
    assert.equal(status, 400);
    assert(body.includes(`received "${below}"`));
  }
  assert.equal((await site.get("/")).status, 404);
  assert.equal((await site.get("/primes", { method: "POST" })).status, 405);
  assert.equal(site.pool.taskCount, 0);
});

Deno.test("the server says 503 when full, and has room again when its clients leave", async () => {
  await using site = start();
  const { pool } = site;
  const leaveRunning = site.visit(ENDLESS);
  await until(() => pool.activeCount === 1);
  const leaveQueued = site.visit(ENDLESS);
  await until(() => pool.queue.size === 1);

  const { status, headers } = await site.get("/primes?below=10");
  assert.deepEqual([status, headers.get("retry-after")], [503, "1"]);

  await leaveQueued();
  await until(() => pool.queue.size === 0);
  await leaveRunning();
  await until(() => pool.activeCount === 0);
  const { cancelledCount, failedCount } = pool.stats();
  assert.deepEqual([cancelledCount, failedCount], [2, 0]);
  assert.equal((await site.get("/primes?below=10")).status, 200);
});

Deno.test("a tenant that asks for too much gets 429, and fills no place in the pool's queue", async () => {
  await using site = start();
  const headers = { "x-tenant": "greedy" };
  const leaving = [1, 2, 3, 4].map(() => new AbortController());
  const requests = leaving.map(({ signal }) =>
    site.get(ENDLESS, { headers, signal })
  );
  assert.equal((await Promise.race(requests)).status, 429);
  assert.deepEqual([site.pool.activeCount, site.pool.queue.size], [1, 0]);
  for (const controller of leaving) controller.abort();
  await Promise.allSettled(requests);
});

for (const signal of ["SIGINT", "SIGTERM"]) {
  Deno.test(`the server runs with the flags in its header, and ends at ${signal}`, async () => {
    const flags = [
      "--no-prompt",
      "--allow-read",
      "--allow-net=127.0.0.1",
      "--unstable-no-legacy-abort",
    ];
    await using child = new Deno.Command(Deno.execPath(), {
      args: ["run", ...flags, "examples/http_server.ts", "0"],
      cwd: ROOT,
      env: { NO_COLOR: "1" },
      stderr: "piped",
    }).spawn();
    let log = "";
    const reading = child.stderr.pipeThrough(new TextDecoderStream())
      .pipeTo(new WritableStream({ write: (text) => void (log += text) }));
    const address = /http:\/\/127\.0\.0\.1:\d+\//;
    await until(() => address.test(log), () => log);
    const response = await fetch(`${log.match(address)}primes?below=10`);
    assert.deepEqual(await response.json(), { below: 10, count: 4 });
    child.kill(signal);
    assert.equal((await child.status).code, 0);
    await reading;
  });
}

Deno.test("an upload that the handler ignores does not make the server reset its connection", async () => {
  await using pool = new ThreadPoolExecutor({ corePoolSize: 1 });
  const hostname = "127.0.0.1";
  await using server = Deno.serve(
    { hostname, port: 0, onListen() {} },
    (request) => pool.submit(task(() => new Response("no"), request)),
  );
  const client = await Deno.connect({ hostname, port: server.addr.port });
  const head =
    "POST / HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: 5000";
  await client.write(
    new TextEncoder().encode(`${head}\r\n\r\n${"x".repeat(5000)}`),
  );
  assert.match(await new Response(client.readable).text(), /\r\nno$/);
});
