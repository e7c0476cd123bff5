import { Executors, taskModule } from "@concurrent/executors";
import { tests } from "./support.js";
import "./features.js";
import { testContract } from "./contract.js";

const CEILING_MS = 30_000;

testContract({ isSlow: false });

async function runTests() {
  const results = [];
  const run = async (name, body) => {
    // docs/support.md says that a browser has none.
    if (name.includes("async context")) return true;
    const ceiling = new Promise((_, reject) =>
      setTimeout(reject, CEILING_MS, new Error("It did not end"))
    );
    const step = (part, body) => run(`${name}: ${part}`, body);
    const error = await Promise.race([body({ step }), ceiling]).then(
      () => "",
      (error) => `${error}\n${error?.stack}`,
    );
    results.push({ name, error });
    return !error;
  };
  for (const [name, body] of tests) await run(name, body);
  return results;
}

/** What a module's task and an inline one give under the page's policy. */
async function tryPolicy(hasFile) {
  const threadFactory = Executors.defaultThreadFactory({
    workerUrl: hasFile ? "/executors-worker.js" : undefined,
  });
  await using pool = Executors.newFixedThreadPool(1, {
    threadFactory,
    onError() {},
  });
  const { join } = taskModule(import.meta.resolve("./tasks.ts"));
  return [
    await pool.submit(join("a", "b")).catch(String),
    await pool.submit(() => "inline").catch(String),
  ];
}

globalThis.main = (name, argument) => ({ runTests, tryPolicy })[name](argument);
