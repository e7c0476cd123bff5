// Each pool behind one interface. A library is imported only when it is asked
// for, so that a trial's process holds no other.

import { fileURLToPath } from "node:url";
import type { ExecutorService } from "../../mod.ts";
import type * as work from "./threads/work.ts";

export type WorkName = keyof typeof work;

export interface Pool {
  /** The function that runs one export of `threads/work.ts` on the pool. */
  caller(name: WorkName): (input: unknown) => PromiseLike<unknown>;
  /** Runs `stamp`, transferring the buffer in each direction that the pool can. */
  move(buffer: ArrayBuffer): PromiseLike<unknown>;
  close(): PromiseLike<unknown> | void;
}

export type OpenPool = (threads: number) => Pool;

const threadFile = (name: string) =>
  new URL(`./threads/${name}`, import.meta.url);

/** Loads this package, and gives the function that adapts one of its executors. */
export async function loadAdapter(): Promise<(pool: ExecutorService) => Pool> {
  const { taskModule } = await import("../../mod.ts");
  return (pool) => {
    const tasks = taskModule<Record<WorkName, (input: unknown) => unknown>>(
      threadFile("work.ts"),
    );
    const { move } = taskModule<typeof import("./threads/executors.ts")>(
      threadFile("executors.ts"),
    );
    return {
      caller(name) {
        const toTask = tasks[name];
        return (input) => pool.submit(toTask(input));
      },
      move: (buffer) => pool.submit(move(buffer), { transfer: [buffer] }),
      close: () => pool.close(),
    };
  };
}

/** Default options. */
async function executors(): Promise<OpenPool> {
  const { Executors } = await import("../../mod.ts");
  const adapt = await loadAdapter();
  return (threads) => adapt(Executors.newFixedThreadPool(threads));
}

/** Its README's advice: `FixedQueue`, synchronous atomics, threads that stay. No timing. */
async function piscina(): Promise<OpenPool> {
  const { Piscina, FixedQueue } = await import("piscina");
  return (threads) => {
    const pool = new Piscina({
      filename: threadFile("piscina.js").href,
      minThreads: threads,
      maxThreads: threads,
      taskQueue: new FixedQueue(),
      atomics: "sync",
      recordTiming: false,
    });
    return {
      caller(name) {
        const options = { name };
        return (input) => pool.run(input, options);
      },
      move: (buffer) =>
        pool.run(buffer, {
          name: "move",
          transferList: [buffer] as never,
        }),
      close: () => pool.destroy(),
    };
  };
}

/** A fixed pool without events or task queues, so that each task is posted at once. */
async function poolifier(): Promise<OpenPool> {
  const { FixedThreadPool } = await import("poolifier-web-worker");
  return (threads) => {
    const pool = new FixedThreadPool(threads, threadFile("poolifier.js"), {
      enableEvents: false,
      enableTasksQueue: false,
    });
    return {
      caller: (name) => (input) => pool.execute(input, name),
      move: (buffer) => pool.execute(buffer, "move", undefined, [buffer]),
      close: () => pool.destroy(),
    };
  };
}

/** A dedicated worker script, with every thread started at once. */
async function workerpool(): Promise<OpenPool> {
  const { default: library } = await import("workerpool");
  return (threads) => {
    const pool = library.pool(fileURLToPath(threadFile("workerpool.js")), {
      minWorkers: "max",
      maxWorkers: threads,
      workerType: "thread",
    });
    return {
      caller: (name) => (input) => pool.exec(name, [input]) as never,
      move: (buffer) =>
        pool.exec("move", [buffer], { transfer: [buffer] }) as never,
      close: () => pool.terminate() as never,
    };
  };
}

/** The least that can be called a pool: round robin, with no queue and no errors. */
function postMessagePool(threads: number): Pool {
  const lanes = Array.from({ length: threads }, () => {
    const worker = new Worker(threadFile("post_message.js"), {
      type: "module",
    });
    // A worker answers in order, so a message needs no id.
    const waiting = new Map<number, (result: unknown) => void>();
    let sent = 0;
    let answered = 0;
    worker.onmessage = ({ data }) => {
      waiting.get(answered)!(data);
      waiting.delete(answered++);
    };
    const post = (name: string, input: unknown, transfer?: Transferable[]) =>
      new Promise((resolve) => {
        waiting.set(sent++, resolve);
        if (transfer) worker.postMessage([name, input], transfer);
        else worker.postMessage([name, input]);
      });
    return { worker, post };
  });
  let turn = 0;
  const nextLane = () => lanes[turn++ % threads]!;
  return {
    caller: (name) => (input) => nextLane().post(name, input),
    move: (buffer) => nextLane().post("move", buffer, [buffer]),
    close: () => lanes.forEach(({ worker }) => worker.terminate()),
  };
}

/** For each contender, the function that loads its library. */
export const POOLS = {
  executors,
  piscina,
  poolifier,
  workerpool,
  postMessage: (): Promise<OpenPool> => Promise.resolve(postMessagePool),
};

export type Contender = keyof typeof POOLS | "jdk";

export const LIBRARY_PEERS = ["piscina", "poolifier", "workerpool"] as const;
export const PEERS = [...LIBRARY_PEERS, "postMessage"] as const;
export const CONTENDERS: readonly Contender[] = ["executors", ...PEERS, "jdk"];
