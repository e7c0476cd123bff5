// The waits for streams that take seconds of real time, and a server under a long load.

import assert from "node:assert/strict";
import { Executors } from "../../mod.ts";
import { failure, runProgram } from "../support/helpers.ts";

Deno.test("a close gives up on a reader or a source that has stopped, unless it has a timeout to wait for", async () => {
  const pools = [1, 2, 3].map(() => Executors.newFixedThreadPool(1));
  const [left, waiting, slow] = await Promise.all(
    pools.map(async (pool, i) => {
      const make = i === 1
        ? () => new ReadableStream()
        : () => ReadableStream.from([1]);
      return (await pool.submit(make)).getReader();
    }),
  );
  const unanswered = failure(waiting.read());
  const bounded = pools[2].close({ timeout: { hours: 1 } });
  await Promise.all([pools[0].close(), pools[1].close()]);
  assert.match((await failure(left.read())).message, /has closed/);
  assert.match((await unanswered).message, /has closed/);
  assert.equal((await slow.read()).value, 1);
  await slow.cancel();
  await bounded;
});

/** Of the requests that the suite sends. `deno task soak` sends 100,000. */
const COUNT = Number(Deno.env.get("REQUEST_COUNT") ?? 12_000);

const SERVER = `
  const handle = async (request, load) => {
    const encode = (text) => new TextEncoder().encode(text);
    switch (new URL(request.url).pathname) {
      case "/echo": return new Response(request.body);
      case "/read": return new Response(await request.text());
      case "/ignore": return new Response(null, { status: 401 });
      case "/fail": throw new Error("failed");
      case "/file": return new Response((await Deno.open("main.js")).readable);
      case "/slow": await new Promise((go) => setTimeout(go, 5));
        return new Response((await Deno.open("main.js")).readable);
      case "/feed": {
        let timer;
        request.signal.onabort = () => clearInterval(timer);
        const start = async (out) => {
          timer = setInterval(() => {}, 1000);
          globalThis.timers = (globalThis.timers ?? 0) + 1;
          request.signal.addEventListener("abort", () => globalThis.timers--);
          out.enqueue(encode(await load()));
        };
        return new Response(new ReadableStream({ start }));
      }
      default: return new Response("page");
    }
  };
  const pool = lib.Executors.newFixedThreadPool(2, { onError: (error) => console.error(error) });
  const load = lib.callback(() => "data");
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {}, onError: () => new Response(null, { status: 500 }) },
    (request) => pool.submit(lib.task(handle, request, load), { signal: request.signal }),
  );
  const PATHS = ["/", "/echo", "/read", "/ignore", "/fail", "/file", "/slow", "/feed"];
  const visit = async (n) => {
    const [path, client] = [PATHS[n % PATHS.length], new AbortController()];
    const body = n % 3 ? "small" : new Blob(["x".repeat(20_000)]).stream();
    const init = { signal: client.signal, ...n % PATHS.length < 5 && { method: "POST", body } };
    if (path === "/slow" && n % 3) setTimeout(() => client.abort(), 2);
    try {
      const response = await fetch("http://127.0.0.1:" + server.addr.port + path, init);
      if (path === "/feed") await response.body.getReader().read();
      else await response.bytes();
    } catch {
      // It has left, or the server has answered before the body was sent.
    }
    client.abort();
  };
  const measureAfter = async (count) => {
    await Promise.all(Array.from({ length: 16 }, async () => {
      while (count > 0) await visit(count--);
    }));
    let threads;
    for (let round = 0; round < 5; round++) {
      await new Promise((go) => setTimeout(go, 150));
      threads = await pool.broadcast(() => (gc(), [Deno.memoryUsage().heapUsed, globalThis.timers ?? 0]));
      gc();
    }
    const sum = (i) => threads.reduce((sum, thread) => sum + thread[i], 0);
    return {
      heapMb: (Deno.memoryUsage().heapUsed + sum(0)) / 2 ** 20,
      descriptors: [...Deno.readDirSync("/dev/fd")].length,
      feeds: sum(1),
      streams: pool.stats().threads.filter((thread) => thread.openStreamCount).length,
    };
  };
  console.log(JSON.stringify([await measureAfter(4000), await measureAfter(${COUNT})]));
  await server.shutdown();
  await pool.close();`;

Deno.test("memory and descriptors stay flat over mixed requests whose clients leave", async () => {
  const { code, stdout, stderr } = await runProgram(SERVER, {
    flags: ["-A", "--v8-flags=--expose-gc"],
    ceilingMs: 60_000 + 5 * COUNT,
  });
  assert.equal(code, 0, stderr);
  console.log(stdout);
  const [before, after] = JSON.parse(stdout);
  assert(after.heapMb - before.heapMb < 3, stdout);
  // The client keeps a varying number of idle connections.
  assert(after.descriptors - before.descriptors < 40, stdout);
  assert.deepEqual([after.feeds, after.streams], [0, 0]);
  // Deno itself warns once of how it aborts signals.
  assert.equal(stderr.replace(/^Deno\.serve: .*/, ""), "");
});

Deno.test("the manual's recipes for overload, tenants, scopes and shutdown work together", async () => {
  const { stdout, stderr } = await runProgram(
    `
    const pool = new lib.ThreadPoolExecutor({
      corePoolSize: 2,
      workQueue: new lib.PriorityBlockingQueue(undefined, { capacity: 100 }),
    });
    const tenant = lib.Executors.limitedExecutor(pool, { concurrency: 1, capacity: 20 });
    const [arrived, gate] = [new lib.CountDownLatch(4), Promise.withResolvers()];
    const render = async (request, wait) => {
      if (request.url.endsWith("feed")) return new Response(new ReadableStream({ start: (out) => out.enqueue(new Uint8Array(1)) }));
      await wait();
      return new Response(new Blob([await request.text()]).stream());
    };
    const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
      await using scope = lib.StructuredTaskScope.open(tenant);
      const options = { signal: request.signal, priority: 1, timeout: { seconds: 30 } };
      scope.fork(lib.task(render, request, lib.callback(() => gate.promise)), options);
      scope.fork(() => "the orders");
      arrived.countDown();
      return (await scope.join())[0];
    });
    const url = "http://127.0.0.1:" + server.addr.port;
    const feed = (await fetch(url + "/feed")).text().then(() => "whole", () => "ended");
    const answers = ["a", "b", "c"].map(async (body) => (await fetch(url, { method: "POST", body })).text());
    await arrived.await();
    const drained = server.shutdown();
    gate.resolve();
    console.log((await Promise.all(answers)).join());
    // The deadline.
    pool.close({ timeout: 0 });
    await drained;
    await pool.close();
    console.log(await feed);`,
    { flags: ["-A", "--unstable-no-legacy-abort"] },
  );
  assert.equal(stdout, "a,b,c\nended", stderr);
});

Deno.test("an upload that its handler ignores is dropped, also where no signal aborts", async () => {
  const { stdout, stderr } = await runProgram(
    `
    await using pool = lib.Executors.newFixedThreadPool(1);
    const refuse = (request) => (globalThis.kept = request, new Response(null, { status: 413 }));
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      (request) => pool.submit(lib.task(refuse, request)),
    );
    using client = await Deno.connect({ hostname: "127.0.0.1", port: server.addr.port });
    await client.write(new TextEncoder().encode("POST / HTTP/1.1\\r\\nHost: a\\r\\nConnection: close\\r\\nContent-Length: 4\\r\\n\\r\\npart"));
    // This ends only when the server closes the connection.
    console.log((await new Response(client.readable).text()).slice(9, 12));`,
    { flags: ["-A", "--unstable-no-legacy-abort"] },
  );
  assert.equal(stdout, "413", stderr);
});
