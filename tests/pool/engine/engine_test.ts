// The engine on threads that run nothing: the test says when each job ends, and
// when each thread dies.

import assert from "node:assert/strict";
import * as lib from "../../support/source.ts";
import { Effects } from "../../../src/engine/effects.ts";
import { BaseThread } from "../../../src/thread/thread.ts";
import { errorLog, range, turn } from "../../support/helpers.ts";

const { spec } = lib.Executors.virtualThreadFactory();

class ScriptedThread extends BaseThread {
  job = undefined;
  start() {}
  run(job) {
    job.sendTo(this);
    this.job = job;
  }
  stop() {
    this.host.exited();
  }
  withdraw() {
    return false;
  }
  abandon() {
    return true;
  }
  interrupt() {}

  finish(ending = "returned", value = undefined) {
    const { job } = this;
    this.job = undefined;
    job.endRun();
    this.host.finished(job, ending, value, 0, 0);
  }

  die() {
    const error = new lib.ThreadDeathError("scripted");
    this.host.died(error, true);
    this.finish("threw", error);
    this.host.exited();
  }
}

function scripted(options, Pool = lib.ThreadPoolExecutor) {
  const threads = [];
  const newThread = () => {
    threads.push(new ScriptedThread(`t${threads.length}`, spec));
    return threads.at(-1);
  };
  const { onError } = errorLog();
  const pool = new Pool({ threadFactory: { newThread }, onError, ...options });
  const running = () => threads.map(({ job }) => job?.future);
  return { pool, threads, running };
}

Deno.test("a pool fills its core, then its queue, then its extra threads, and then rejects", () => {
  const { pool, running } = scripted({
    corePoolSize: 1,
    maximumPoolSize: 2,
    workQueue: new lib.ArrayBlockingQueue(1),
  });
  const [first, , third] = range(3).map(() => pool.submit(() => {}));
  assert.deepEqual(running(), [first, third]);
  assert.throws(() => pool.submit(() => {}), lib.RejectedExecutionError);
});

Deno.test("the jobs of a key keep their order when their thread dies", async () => {
  const { pool, threads, running } = scripted({ corePoolSize: 2 });
  const futures = range(4).map(() =>
    pool.submit(() => {}, { affinity: "key" })
  );
  futures[0].catch(() => {});
  threads[0].die();
  for (const future of futures.slice(1)) {
    await turn();
    assert.deepEqual(running().filter(Boolean), [future]);
    threads.find(({ job }) => job).finish();
  }
});

Deno.test("a hook sees a pool whose change is whole", () => {
  const seen = [];
  class Watching extends lib.ThreadPoolExecutor {
    beforeExecute() {
      seen.push([this.activeCount, this.queue.size]);
    }
  }
  const { pool } = scripted({ corePoolSize: 3 }, Watching);
  pool.prestartAllCoreThreads();
  pool.pause();
  for (const _ of range(4)) pool.submit(() => {});
  pool.resume();
  assert.deepEqual(seen, [[3, 1], [3, 1], [3, 1]]);
});

Deno.test("a pool that is shut down terminates when its last job ends, and not before", async () => {
  const { pool, threads } = scripted({ corePoolSize: 1 });
  for (const _ of range(2)) pool.submit(() => {});
  pool.shutdown();
  for (const isTerminated of [false, true]) {
    threads[0].finish();
    await turn();
    assert.equal(pool.isTerminated(), isTerminated);
  }
});

Deno.test("discard-oldest drops keyed and plain tasks in the order of their arrival", () => {
  const { pool } = scripted({
    corePoolSize: 1,
    workQueue: new lib.ArrayBlockingQueue(5),
    rejectionPolicy: "discard-oldest",
  });
  const futures = range(200).map((i) =>
    pool.submit(() => {}, { affinity: i % 4 === 3 ? undefined : i % 4 })
  );
  const kept = range(200).filter((i) => !futures[i].isCancelled());
  assert.deepEqual(kept, [0, 195, 196, 197, 198, 199]);
});

Deno.test("effects run in order when the outermost change ends", () => {
  const effects = new Effects();
  const log = [];
  effects.change(() => {
    effects.add(() => log.push("first"));
    effects.change(() => effects.add(() => log.push("second")));
    log.push("changed");
  });
  assert.deepEqual(log, ["changed", "first", "second"]);
});
