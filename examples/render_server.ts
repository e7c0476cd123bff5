// A server whose pages are rendered on workers. Requests and responses cross
// threads as they are, and their bodies stream with backpressure.
//
//   deno run --allow-read --allow-net=127.0.0.1 --unstable-no-legacy-abort examples/render_server.ts
//   curl "http://127.0.0.1:8000/?rows=5"

import {
  Executors,
  type ExecutorService,
  taskModule,
} from "@concurrent/executors";

const pages = taskModule<typeof import("./tasks/pages.ts")>(
  import.meta.resolve("./tasks/pages.ts"),
);

/** Serves on the loopback address. Port 0 picks a free one. */
export function serve(
  pool: ExecutorService,
  port: number,
): Deno.HttpServer<Deno.NetAddr> {
  return Deno.serve(
    { hostname: "127.0.0.1", port },
    (request) => pool.submit(pages.handle(request), { signal: request.signal }),
  );
}

if (import.meta.main) {
  await using pool = Executors.newFixedThreadPool();
  await serve(pool, 8000).finished;
}
