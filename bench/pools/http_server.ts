// For `deno serve`. With the argument "pool", its pages are rendered on workers.

import { page } from "../tasks/pages.ts";

async function onPool() {
  const { Executors, taskModule } = await import("@concurrent/executors");
  const pool = Executors.newFixedThreadPool(2);
  const pages = taskModule<{ page: typeof page }>(
    import.meta.resolve("../tasks/pages.ts"),
  );
  return (request: Request) => pool.submit(pages.page(request));
}

const render = Deno.args[0] === "pool" ? await onPool() : page;

export default {
  fetch: (request: Request) =>
    request.url.endsWith("/health") ? new Response("ok") : render(request),
};
