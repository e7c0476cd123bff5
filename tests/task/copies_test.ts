// A thread runs its own copy of the package, and a task module brings another.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as lib from "../../mod.ts";
import { failure, folder, ROOT } from "../support/helpers.ts";
import { REMOTE, testOn } from "../support/kinds.ts";
import { Point } from "./copies_tasks.ts";

const { Executors, task } = lib;
const TASKS_URL = import.meta.resolve("./copies_tasks.ts");
const tasks = lib.taskModule(TASKS_URL);
const WORKER = ["Web Worker"];

testOn(
  REMOTE,
  "errors and registered classes keep their class both ways",
  async ({ newPool }) => {
    const pool = newPool();
    for (const name of ["TimeoutError", "QueueClosedError"]) {
      assert.deepEqual(await pool.submit(tasks.classesOf(new lib[name]())), [
        name,
      ]);
      assert.equal(
        (await failure(pool.submit(tasks.fail(name)))).constructor,
        lib[name],
      );
    }
    assert(
      await failure(pool.submit(tasks.fail("OwnError"))) instanceof
        lib.TimeoutError,
    );
    assert(!await pool.submit(tasks.isOwnError(new lib.TimeoutError())));
    assert.deepEqual(await pool.submit(tasks.echo(new Point())), [
      true,
      new Point(),
    ]);
  },
);

testOn(
  WORKER,
  "an interrupt ends a module's wait with its InterruptedError",
  async ({ newPool }) => {
    const [started, never] = [1, 1].map((n) => new lib.CountDownLatch(n));
    const seen = new lib.SharedBlockingQueue(1);
    const future = newPool().submit(tasks.awaitInterrupt(started, never, seen));
    await started.await();
    future.cancel(true);
    assert.deepEqual(await seen.take(), ["InterruptedError"]);
  },
);

testOn(
  WORKER,
  "a lock that arrived before the module is the module's lock too",
  async ({ newPool }) => {
    const [pool, lock] = [newPool(), new lib.ReentrantLock()];
    await pool.submit(task((lock) => void (globalThis.kept = lock), lock));
    assert.deepEqual(await pool.submit(tasks.classesOf(lock)), [
      "ReentrantLock",
    ]);
    assert.deepEqual(await pool.submit(tasks.relock(lock)), [true, 2]);
  },
);

testOn(WORKER, "a module's lock comes back as itself", async ({ newPool }) => {
  const pool = newPool();
  const lock = await pool.submit(tasks.keepLock());
  assert(await pool.submit(task((lock) => lock === globalThis.kept, lock)));
  const signal = async (lock, condition) => {
    await lock.lock();
    condition.signal();
    lock.unlock();
  };
  await pool.submit(task(signal, lock, lock.newCondition()));
});

Deno.test("a module forks the tasks that it makes", async () => {
  await using pool = Executors.newWorkStealingPool(1);
  assert.equal(await pool.submit(tasks.forkTask()), 2);
});

testOn(
  WORKER,
  "a module's pools know how deep they are",
  async ({ newPool }) => {
    const [depth, message] = await newPool().submit(tasks.nest(TASKS_URL, 1));
    assert.equal(depth, 4);
    assert.match(message, /nested 4 deep/);
  },
);

for (
  const [what, from, isShared] of [["version", "executors@", true], [
    "protocol",
    "executors protocol ",
    false,
  ]]
) {
  testOn(
    WORKER,
    `another ${what} is ${
      isShared ? "one with" : "apart from"
    } the thread's copy`,
    async ({ newPool }) => {
      await using dir = await folder();
      for (const entry of ["mod.ts", "src"]) {
        await cp(join(ROOT, entry), join(dir.path, entry), { recursive: true });
      }
      // Only a release has the second.
      const files = ["src/base/copies.ts", "src/bundle/executors_main.js"]
        .map((path) => join(dir.path, path)).filter((file) => existsSync(file));
      for (const file of files) {
        const text = await Deno.readTextFile(file);
        await Deno.writeTextFile(file, text.replaceAll(from, `${from}9`));
      }
      const look = async (url, counter) => {
        const other = await import(url);
        counter.incrementAndGet();
        const isInTask = await Promise.try(other.currentTask).then(
          () => true,
          () => false,
        );
        return [counter instanceof other.AtomicInteger, isInTask, counter];
      };
      const [pool, counter] = [newPool(), new lib.AtomicInteger()];
      const url = pathToFileURL(join(dir.path, "mod.ts")).href;
      for (const count of [1, 2]) {
        const seen = await pool.submit(task(look, url, counter));
        assert.deepEqual(seen.slice(0, 2), [isShared, isShared]);
        assert.equal(seen[2], counter);
        assert.equal(counter.get(), count);
      }
    },
  );
}

testOn(
  REMOTE,
  "a stack names the task and the package's functions",
  async ({ newPool }) => {
    const { stack } = await failure(
      newPool().submit(function faulty() {
        throw new Error("no");
      }),
    );
    assert.match(stack, /at faulty \(.*inline-task/);
    assert.match(stack, /at Context\.enter \(.*(\$thread|bundle)\/\w+\.js:\d+/);
    assert.doesNotMatch(stack, /data:/);
  },
);
