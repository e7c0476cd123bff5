// A server that counts primes on a pool, and so stays quick to answer. It says
// 503 when its queue is full, and stops the work of a client that has left. A client
// with an X-Tenant header gets one thread at a time, and 429 if it asks for too much.
//
//   deno run --allow-read --allow-net=127.0.0.1 --unstable-no-legacy-abort \
//     examples/http_server.ts [port]
//   curl "http://127.0.0.1:8000/primes?below=5000000"
//   curl "http://127.0.0.1:8000/stats"
//
// The last flag only silences Deno's warning about `request.signal`.
// With OTEL_DENO=true, Deno sends the pool's metrics to your OpenTelemetry
// collector, and a span for each task under that of its request.

import {
  ArrayBlockingQueue,
  CancellationError,
  Executors,
  type ExecutorService,
  type LimitedExecutorService,
  RejectedExecutionError,
  taskModule,
  ThreadPoolExecutor,
  TimeoutError,
} from "@concurrent/executors";
// deno-lint-ignore no-import-prefix
import * as telemetry from "npm:@opentelemetry/api@1.10.0";

const primes = taskModule<typeof import("./tasks/primes.ts")>(
  import.meta.resolve("./tasks/primes.ts"),
);

const LARGEST = 2_000_000_000;
const TENANT_LIMITS = { concurrency: 1, capacity: 2 };
const GRACE = { seconds: 10 };

function text(
  status: number,
  message: string,
  headers: HeadersInit = {},
): Response {
  return new Response(`${message}\n`, { status, headers });
}

async function countPrimes(
  executor: ExecutorService,
  below: string,
  signal: AbortSignal,
): Promise<Response> {
  const limit = Number(below);
  if (!/^\d+$/.test(below) || limit > LARGEST) {
    const received = JSON.stringify(below);
    return text(
      400,
      `below must be from 0 to ${LARGEST}, received ${received}`,
    );
  }
  try {
    const count = await executor.submit(primes.countPrimes(0, limit), {
      signal,
      timeout: { seconds: 30 },
    });
    return Response.json({ below: limit, count });
  } catch (error) {
    if (error instanceof RejectedExecutionError) {
      return text(503, "Too busy: try again shortly", { "retry-after": "1" });
    }
    if (error instanceof TimeoutError) return text(504, "That took too long");
    // No one is left to read this one. It is for the access log.
    if (error instanceof CancellationError) return text(499, "Cancelled");
    throw error;
  }
}

/** Serves `pool` on the loopback address. Port 0 picks a free one. */
export function serve(
  pool: ThreadPoolExecutor,
  port: number,
): Deno.HttpServer<Deno.NetAddr> {
  const tenants = new Map<string, LimitedExecutorService>();
  return Deno.serve({ hostname: "127.0.0.1", port }, (request) => {
    const { pathname, searchParams } = new URL(request.url);
    if (request.method !== "GET") return text(405, "Use GET", { allow: "GET" });
    if (pathname === "/stats") return Response.json(pool.stats());
    if (pathname !== "/primes") return text(404, "Try /primes?below=1000000");
    // The request's signal aborts when the client leaves, which cancels the task.
    const below = searchParams.get("below") ?? "";
    // A real server takes the tenant from a login, and so has a bounded number of them.
    const name = request.headers.get("x-tenant");
    if (name === null) return countPrimes(pool, below, request.signal);
    const tenant = tenants.get(name) ??
      Executors.limitedExecutor(pool, TENANT_LIMITS);
    tenants.set(name, tenant);
    if (tenant.stats().queueSize === TENANT_LIMITS.capacity) {
      return text(429, "Too many requests of yours are waiting", {
        "retry-after": "1",
      });
    }
    return countPrimes(tenant, below, request.signal);
  });
}

if (import.meta.main) {
  const [port = "8000"] = Deno.args;
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    console.error(
      `Cannot serve: port must be from 0 to 65535, received ${port}`,
    );
    Deno.exit(2);
  }
  const threads = navigator.hardwareConcurrency;
  await using pool = new ThreadPoolExecutor({
    corePoolSize: threads,
    workQueue: new ArrayBlockingQueue(4 * threads),
    threadFactory: Executors.defaultThreadFactory({ name: "primes" }),
    telemetry,
  });
  const server = serve(pool, Number(port));

  // The first signal lets the requests under way finish, for a while. The second does not.
  const signals = ["SIGINT", "SIGTERM"] as const;
  const stop = async () => {
    for (const signal of signals) Deno.removeSignalListener(signal, stop);
    await Promise.race([server.shutdown(), pool.awaitTermination(GRACE)]);
    await pool.close({ timeout: 0 });
  };
  for (const signal of signals) Deno.addSignalListener(signal, stop);
  await server.finished;
}
