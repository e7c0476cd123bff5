import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import * as lib from "../../mod.ts";
import { failure, folder, MOD_URL, turn, until } from "../support/helpers.ts";
import { ALL, testOn } from "../support/kinds.ts";

const { Executors, FutureTask, InterruptedError } = lib;

/** A paused pool that is full, and the wait under test, which `pool.resume()` or `shutdown()` ends. */
const WAITS = {
  get: (_pool, queued) => queued.get(),
  invokeAll: (pool) => pool.invokeAll([() => {}]),
  invokeAny: (pool) => pool.invokeAny([() => {}]),
  awaitTermination: (pool) => pool.awaitTermination(),
  whenReady: (pool) => (pool.submit(() => {}), pool.whenReady()),
  take(pool) {
    const service = new lib.ExecutorCompletionService(pool);
    service.submit(() => {});
    return service.take();
  },
};

function pausedPool() {
  const pool = new lib.ThreadPoolExecutor({
    corePoolSize: 1,
    workQueue: new lib.ArrayBlockingQueue(2),
    threadFactory: Executors.virtualThreadFactory(),
  });
  pool.pause();
  return [pool, pool.submit(() => {})];
}

/** Runs `body(interrupt, context)` as a task, and gives its outcome although it is cancelled. */
function asTask(body) {
  const { promise, resolve } = Promise.withResolvers();
  const future = new FutureTask((context) => {
    const outcome = body(() => future.cancel(), context);
    resolve(outcome);
    return outcome;
  });
  future.run();
  return promise;
}

for (const [name, wait] of Object.entries(WAITS)) {
  Deno.test(`an interrupt ends a pending ${name}, or else the next`, async () => {
    for (const isPending of [true, false]) {
      const [pool, queued] = pausedPool();
      const error = await failure(asTask((interrupt, { signal }) => {
        if (!isPending) interrupt();
        // Looking at the flag does not clear it.
        assert.equal(signal.aborted, !isPending);
        const waiting = wait(pool, queued);
        interrupt();
        return waiting;
      }));
      assert(error instanceof InterruptedError, `${error}`);
      await pool.close();
    }
  });

  Deno.test(`${name} works in the clean-up of a task that has had its error`, async () => {
    const [pool, queued] = pausedPool();
    await asTask(async (interrupt, { sleep }) => {
      interrupt();
      assert(await failure(sleep(1)) instanceof InterruptedError);
      const waiting = wait(pool, queued);
      await turn();
      pool.resume();
      await turn();
      pool.shutdown();
      await waiting;
    });
    await pool.close();
  });
}

Deno.test("close(), await and a done future's get() outlast an interrupt, and leave it for the next wait", async () => {
  const [pool, queued] = pausedPool();
  await asTask(async (interrupt, { signal }) => {
    const child = pool.submit(() => {}, { signal });
    interrupt();
    assert(child.isCancelled());
    await Promise.all([queued, pool.close()]);
    await queued.get();
    const error = await failure(new FutureTask(() => {}).get());
    assert(error instanceof InterruptedError);
  });
});

for (const isEarly of [false, true]) {
  const when = isEarly ? "before its start" : "while it waits";
  testOn(
    ALL,
    `each interrupt of a Thread ends a wait, if the first comes ${when}`,
    async ({ kind, factory }) => {
      const waitThrice = async (url, path) => {
        const { CompletableFuture } = await import(url);
        for (let ended = 0; ended < 3; ended++) {
          Deno.writeTextFileSync(`${path}/${ended}`, "");
          await new CompletableFuture().get().catch(() => {});
        }
      };
      await using notes = await folder();
      const thread = new lib.Thread(lib.task(waitThrice, MOD_URL, notes.path), {
        threadFactory: factory(
          kind === "subprocess" ? { killAfter: Infinity } : {},
        ),
      });
      if (isEarly) thread.interrupt();
      thread.start();
      for (let count = isEarly ? 1 : 0; count < 3; count++) {
        await until(() => existsSync(`${notes.path}/${count}`));
        thread.interrupt();
      }
      assert(await thread.join());
    },
  );
}
