// Serves `app.js` directly and from pools, with the runtime's usual server. It prints how
// many answers it has compared, and those that differ, as JSON.

import { Executors, taskModule } from "@concurrent/executors";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer, request } from "node:http";
import process from "node:process";
import { gunzipSync, gzipSync } from "node:zlib";
import * as app from "./app.js";

const HOST = "127.0.0.1";
const tasks = taskModule(import.meta.resolve("./app.js"), app);

/** Resolves to the server's port. */
async function serve(fetch) {
  const options = { hostname: HOST, port: 0 };
  if (globalThis.Bun) return Bun.serve({ ...options, fetch }).port;
  if (globalThis.Deno) {
    return Deno.serve({ ...options, onListen() {} }, fetch).addr.port;
  }
  const { serve } = await import("@hono/node-server");
  const server = serve({ ...options, fetch });
  await once(server, "listening");
  return server.address().port;
}

const origin = createServer((_request, response) => {
  const body = gzipSync("packed ".repeat(300));
  response.writeHead(200, {
    "content-type": "text/plain",
    "content-encoding": "gzip",
    "content-length": body.length,
  }).end(body);
}).listen(0, HOST);
await once(origin, "listening");

const FORM = [
  "--b",
  'Content-Disposition: form-data; name="name"\r\n\r\nAda',
  "--b",
  'Content-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\nhéllo',
  "--b--\r\n",
].join("\r\n");

const GETS = "text long empty json?a=1&a=2 html bytes blob nothing redirect " +
  "cookies headers refused stream events proxy missing";
const CALLS = [
  ...GETS.split(" ").map((path) => ({ path })),
  { path: "text", method: "HEAD" },
  { path: "text", method: "OPTIONS" },
  { path: "text", headers: { "if-none-match": "*" } },
  { path: "text", headers: { authorization: "none" } },
  { path: "text", body: "" },
  { path: "text", body: "x".repeat(300_000) },
  { path: "json", body: '{"é":[1]}' },
  {
    path: "form",
    body: FORM,
    headers: { "content-type": "multipart/form-data; boundary=b" },
  },
  { path: "limited", body: "short" },
  { path: "limited", body: "x".repeat(200) },
  { path: "ignored", body: "x".repeat(5000) },
  { path: "echo", body: "x".repeat(100_000) },
];

/** What a client receives. */
async function ask(port, { path, body, method, headers }) {
  const call = request({
    host: HOST,
    port,
    path,
    agent: false,
    method: method ?? (body === undefined ? "GET" : "POST"),
    headers: {
      "accept-encoding": "gzip",
      authorization: `Basic ${btoa("ada:secret")}`,
      cookie: "b=2; c=3",
      origin: "https://example.com",
      "x-id": "7",
      "x-origin": `http://${HOST}:${origin.address().port}/`,
      ...headers,
    },
  }).end(body);
  const [response] = await once(call, "response");
  const sent = Buffer.concat(await Array.fromAsync(response));
  const { date: _date, ...received } = response.headers;
  const isPacked = received["content-encoding"] === "gzip" && sent.length > 0;
  // The adapter for Node.js replaces the main thread's `Response`, and spells this otherwise.
  received["content-type"] &&= received["content-type"].replace("; ", ";");
  const bytes = isPacked ? gunzipSync(sent) : sent;
  return {
    status: response.statusCode,
    ...Object.fromEntries(Object.entries(received).sort()),
    body: `${bytes.length} ${createHash("md5").update(bytes).digest("hex")}`,
  };
}

const direct = await serve(app.handle);
const pools = {
  fixed: Executors.newFixedThreadPool(2),
  "per task": Executors.newThreadPerTaskExecutor(),
};
const calls = ["plain", "headed", "tagged", "packed", "guarded"].flatMap((
  prefix,
) => CALLS.map((call) => ({ ...call, path: `/${prefix}/${call.path}` })));
const report = { count: 0, differences: [], fetched: [] };
for (const [name, pool] of Object.entries(pools)) {
  const port = await serve(async (request) =>
    await pool.submit(tasks.handle(request))
  );
  // A thread for each request is slow, so that pool gets two of the prefixes.
  for (
    const call of calls.slice(0, name === "fixed" ? Infinity : 2 * CALLS.length)
  ) {
    const [own, pooled] = [await ask(direct, call), await ask(port, call)];
    report.count++;
    // A pool may find a body complete that the server alone would have sent in chunks.
    if (own["transfer-encoding"] && pooled["content-length"]) {
      delete own["transfer-encoding"];
      delete pooled["content-length"];
    }
    for (const key of Object.keys({ ...own, ...pooled })) {
      if (`${own[key]}` === `${pooled[key]}`) continue;
      const { path, method = "" } = call;
      report.differences.push({
        name,
        path,
        method,
        key,
        own: own[key],
        pooled: pooled[key],
      });
    }
  }
  // Served directly, this one is corrupt on Node.js.
  report.fetched.push(parseInt((await ask(port, { path: "/fetch" })).body));
  await pool.close();
}
process.stdout.write(JSON.stringify(report), () => process.exit());
