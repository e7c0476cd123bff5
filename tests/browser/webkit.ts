// Drives WebKitGTK over WebDriver, which Puppeteer cannot. It offers as much of a browser as `runPage` uses.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { until } from "../support/helpers.ts";

const SCRIPT_CEILING_MS = 240_000;

function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

export async function launchWebKit() {
  const port = freePort();
  const args = ["-a", "WebKitWebDriver", "--host=127.0.0.1", `--port=${port}`];
  // In a group of its own, so that the display and the browser end with it.
  const driver = spawn("xvfb-run", args, { detached: true, stdio: "ignore" });
  const ask = async (method, path, body) => {
    const url = `http://127.0.0.1:${port}${path}`;
    const response = await fetch(url, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await until(() => ask("GET", "/status").catch(() => false));
  const alwaysMatch = { timeouts: { script: SCRIPT_CEILING_MS } };
  const { sessionId } = await ask("POST", "/session", {
    capabilities: { alwaysMatch },
  });
  const session = `/session/${sessionId}`;

  const page = {
    on() {},
    goto: (url) => ask("POST", `${session}/url`, { url }),
    async evaluate(body, ...args) {
      // WebKit reports a page as loaded before its modules have run.
      const script = `const done = [...arguments].at(-1);
        import(document.querySelector("script[src]").src)
          .then(() => (${body})(...[...arguments].slice(0, -1)))
          .then((value) => done({ value }), (error) => done({ failure: String(error) }));`;
      const { value, failure } = await ask("POST", `${session}/execute/async`, {
        script,
        args,
      });
      if (failure) throw new Error(failure);
      return value;
    },
    close: () => page.goto("about:blank"),
  };
  return {
    newPage: () => page,
    async close() {
      await ask("DELETE", session).catch(() => {});
      const exited = once(driver, "exit");
      Deno.kill(-driver.pid);
      await exited;
    },
  };
}
