// Deno's own OpenTelemetry, which exports to a collector stub on loopback.

import assert from "node:assert/strict";
import { folder, MOD_URL, resultOf, start, until } from "../support/helpers.ts";

const API = JSON.stringify(import.meta.resolve("@opentelemetry/api"));

const FILES = {
  "tasks.js": `
    import { trace } from ${API};
    import { currentTask, taskModule } from "${MOD_URL}";
    const self = taskModule(import.meta.url);
    export async function work(name, started) {
      if (started) Atomics.store(started, 0, 1);
      await currentTask().sleep(1);
      trace.getTracer("user").startSpan("inside " + name).end();
    }
    export function root(name) {
      const started = new Int32Array(new SharedArrayBuffer(4));
      const stolen = currentTask().fork(self.work(name, started));
      while (Atomics.load(started, 0) === 0);
      return stolen;
    }`,
  "main.js": `
    import * as telemetry from ${API};
    import { Executors, taskModule } from "${MOD_URL}";
    const tasks = taskModule(import.meta.resolve("./tasks.js"));
    await telemetry.trace.getTracer("user").startActiveSpan("request", async (span) => {
      for (const kind of ["default", "virtual", "process"]) {
        const threadFactory = Executors[kind + "ThreadFactory"]({ name: kind });
        await using pool = Executors.newFixedThreadPool(1, { threadFactory, telemetry });
        await pool.submit(tasks.work(kind));
      }
      await using pool = Executors.newWorkStealingPool(2, { telemetry });
      await pool.submit(tasks.root("stolen"));
      span.end();
    });
    const threadFactory = Executors.virtualThreadFactory({ name: "open" });
    await using open = Executors.newFixedThreadPool(1, { threadFactory, telemetry });
    await new Response(Deno.stdin.readable).text();`,
};

Deno.test("with OTEL_DENO, one trace goes through every kind of thread, and metrics arrive", async () => {
  const [spans, metrics] = [[], []];
  const address = { hostname: "127.0.0.1", port: 0, onListen() {} };
  await using collector = Deno.serve(address, async (request) => {
    const { resourceSpans = [], resourceMetrics = [] } = await request.json();
    for (const scope of resourceSpans.flatMap((one) => one.scopeSpans)) {
      spans.push(...scope.spans);
    }
    for (const scope of resourceMetrics.flatMap((one) => one.scopeMetrics)) {
      metrics.push(...scope.metrics);
    }
    return Response.json({});
  });
  await using dir = await folder(FILES);
  const env = {
    OTEL_DENO: "true",
    OTEL_EXPORTER_OTLP_PROTOCOL: "http/json",
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.addr.port}`,
    OTEL_METRIC_EXPORT_INTERVAL: "50",
    NO_PROXY: "127.0.0.1",
  };
  const options = { cwd: dir.path, env, stdin: "piped" };
  const child = start(["run", "-A", "main.js"], options);
  // Deno reads the levels at its interval, and not as it exits.
  await until(() => JSON.stringify(metrics).includes('"open"'));
  await child.stdin.close();
  const { code, stderr } = await resultOf(child);
  assert.equal(code, 0, stderr);

  const byId = new Map(spans.map((span) => [span.spanId, span]));
  const pathOf = (span) =>
    span ? [...pathOf(byId.get(span.parentSpanId)), span.name] : [];
  const inner = spans.filter(({ name }) => name.startsWith("inside"));
  assert.deepEqual(inner.map((span) => pathOf(span).join(" > ")).sort(), [
    "request > root > inside stolen",
    "request > work > inside default",
    "request > work > inside process",
    "request > work > inside virtual",
  ]);
  assert.equal(new Set(inner.map(({ traceId }) => traceId)).size, 1);
  const work = spans.find(({ name }) => name === "work");
  const { attributes, startTimeUnixNano, endTimeUnixNano } = work;
  assert(attributes.some(({ value }) => value.stringValue === "default-1"));
  assert(endTimeUnixNano - startTimeUnixNano >= 1e6);
  const names = metrics.map(({ name }) => name)
    .filter((name) => name.startsWith("executor."));
  assert.deepEqual([...new Set(names)].sort(), [
    "executor.queue.size",
    "executor.task.ended",
    "executor.task.run.duration",
    "executor.task.wait.duration",
    "executor.thread.active",
    "executor.thread.count",
  ]);
});
