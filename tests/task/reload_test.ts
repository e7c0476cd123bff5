// A task module that has failed to load.

import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Executors, task, taskModule, Thread } from "../../mod.ts";
import { failure, folder, MOD_URL, range, until } from "../support/helpers.ts";
import { ALL, REMOTE, testOn } from "../support/kinds.ts";
import { kindsWith } from "../support/supported.ts";

/** Counts its loads, and fails until there is a rate. */
const RATES = `
  import { appendFileSync, readFileSync } from "node:fs";
  appendFileSync(new URL("./loads.txt", import.meta.url), "+");
  const rate = Number(readFileSync(new URL("./rate.txt", import.meta.url), "utf8"));
  export const convert = (amount) => amount * rate;`;
const FILES = {
  "rates.js": RATES,
  "prices.js": 'export { convert } from "./rates.js";',
};

/** Hides that its failure is that of an import. */
const WRAPPING = `
  export const { convert } = await import("./rates.js").catch((cause) => {
    throw new Error("wrapping.js has no rates", { cause });
  });`;

const moduleIn = (home, file) =>
  taskModule(pathToFileURL(`${home.path}/${file}`).href);
const threadName = ({ threadName }) => threadName;

testOn(
  ALL,
  "a module whose top level has failed is loaded again, on the same thread",
  async ({ newPool }) => {
    await using home = await folder(FILES);
    const [pool, rates] = [newPool(), moduleIn(home, "rates.js")];
    const before = await pool.submit(threadName);
    const retryIf = () => (writeFileSync(`${home.path}/rate.txt`, "3"), true);
    assert.equal(
      await pool.submit(rates.convert(2), { attempts: 2, retryIf }),
      6,
    );
    assert.equal(await pool.submit(rates.convert(3)), 9);
    assert.equal(readFileSync(`${home.path}/loads.txt`, "utf8"), "++");
    assert.equal(await pool.submit(threadName), before);
  },
);

testOn(
  REMOTE,
  "if one of its imports has failed, the module is loaded again on a new thread",
  async ({ newPool, errors }) => {
    await using home = await folder(FILES);
    const [pool, prices] = [newPool(), moduleIn(home, "prices.js")];
    const retryIf = () => (writeFileSync(`${home.path}/rate.txt`, "3"), true);
    assert.equal(
      await pool.submit(prices.convert(2), { attempts: 2, retryIf }),
      6,
    );
    assert.deepEqual(errors, []);
  },
);

for (const file of Object.keys(FILES)) {
  testOn(
    ALL,
    `a module that always fails is not loaded for every task (${file})`,
    async ({ newPool }) => {
      await using home = await folder(FILES);
      const [pool, module] = [newPool(), moduleIn(home, file)];
      for (const _ of range(300)) {
        assert.match(
          (await failure(pool.submit(module.convert(1)))).message,
          /rate\.txt/,
        );
      }
      // The waits double, so this many loads would take minutes.
      assert(readFileSync(`${home.path}/loads.txt`).length < 100);
    },
  );
}

testOn(
  REMOTE,
  "a module that wraps the failure of an import is loaded again on a new thread",
  async ({ newPool }) => {
    await using home = await folder({ ...FILES, "wrapping.js": WRAPPING });
    const work = moduleIn(home, "wrapping.js").convert(2);
    const retryIf = () => (writeFileSync(`${home.path}/rate.txt`, "3"), true);
    assert.equal(await newPool().submit(work, { attempts: 3, retryIf }), 6);
  },
);

testOn(
  ALL,
  "onError hears of a failure to load that comes after its tasks have given up",
  async ({ newPool, errors }) => {
    await using home = await folder({
      "slow.js": `
        import { existsSync, writeFileSync } from "node:fs";
        const file = (name) => new URL(name, import.meta.url);
        const isFirst = !existsSync(file("begun"));
        writeFileSync(file("begun"), "");
        while (!existsSync(file("open"))) await new Promise((go) => setTimeout(go, 2));
        if (isFirst) throw new Error("refused");
        export const run = () => "loaded";`,
    });
    const [pool, slow] = [newPool(), moduleIn(home, "slow.js")];
    const impatient = pool.submit(slow.run());
    await until(() => existsSync(`${home.path}/begun`));
    impatient.cancel();
    await impatient.whenStopped();
    writeFileSync(`${home.path}/open`, "");
    await until(() => errors.length > 0);
    assert.equal(await pool.submit(slow.run()), "loaded");
    assert.deepEqual(errors.map(String), ["Error: refused"]);
  },
);

testOn(
  REMOTE.filter((kind) => kindsWith("Work-stealing pools").includes(kind)),
  "a module that only forks use is loaded again on a new thread",
  async ({ factory }) => {
    await using home = await folder(FILES);
    await using pool = Executors.newWorkStealingPool(1, {
      threadFactory: factory(),
    });
    const root = task(
      async (packageUrl, url, { fork }) => {
        const { taskModule } = await import(packageUrl);
        return await fork(taskModule(url).convert(2));
      },
      MOD_URL,
      pathToFileURL(`${home.path}/prices.js`).href,
    );
    const retryIf = () => (writeFileSync(`${home.path}/rate.txt`, "3"), true);
    assert.equal(await pool.submit(root, { attempts: 2, retryIf }), 6);
  },
);

testOn(
  ALL,
  "a Thread that is interrupted before its start loads its module, and runs",
  async ({ kind, factory }) => {
    await using home = await folder();
    const threadFactory = factory(
      kind === "subprocess" ? { killAfter: Infinity } : {},
    );
    const { writeFileSync: write } = taskModule("node:fs");
    const thread = new Thread(write(`${home.path}/ran`, ""), { threadFactory });
    thread.interrupt();
    thread.start();
    await thread.join();
    assert(existsSync(`${home.path}/ran`));
  },
);

testOn(
  ALL,
  "a module that registers a class before it fails can be loaded again",
  async ({ kind, newPool }) => {
    await using home = await folder({
      "rates.js": `
        import { registerClass } from ${JSON.stringify(MOD_URL)};
        registerClass(class Rate${kind.replace(" ", "")} {});
        ${RATES}`,
    });
    const work = moduleIn(home, "rates.js").convert(2);
    const retryIf = () => (writeFileSync(`${home.path}/rate.txt`, "3"), true);
    assert.equal(await newPool().submit(work, { attempts: 2, retryIf }), 6);
  },
);
