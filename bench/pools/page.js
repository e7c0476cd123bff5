// The page of the browser's race. `main` resolves to one contender's tasks a second.

import { Executors, taskModule } from "@concurrent/executors";
import { wrap } from "comlink";
import workerpool from "workerpool";

const startWorker = (name) =>
  new Worker(`./page_${name}.js`, { type: "module" });

const CONTENDERS = {
  executors: () =>
    Executors.newFixedThreadPool(2).bind(
      taskModule(import.meta.resolve("./page_echo.js")),
    ).echo,
  Comlink() {
    const remotes = [0, 1].map(() => wrap(startWorker("comlink")));
    return (n) => remotes[n & 1].echo(n);
  },
  workerpool() {
    const pool = workerpool.pool("./page_workerpool.js", {
      maxWorkers: 2,
      workerOpts: { type: "module" },
    });
    return (n) => pool.exec("echo", [n]);
  },
};

const opened = {};

globalThis.main = async (name, size, ms) => {
  opened[name] ??= CONTENDERS[name]();
  const start = performance.now();
  let count = 0;
  do {
    const results = await Promise.all(
      Array.from({ length: size }, (_, n) => opened[name](n)),
    );
    if (results.at(-1) !== size - 1) {
      throw new Error(`${name} gave a wrong result`);
    }
    count += size;
  } while (performance.now() - start < ms);
  return count / (performance.now() - start) * 1000;
};
