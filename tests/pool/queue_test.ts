import assert from "node:assert/strict";
import * as lib from "../../mod.ts";
import { PARKED } from "../../src/thread/worker/protocol/wake_signal.ts";
import { failure, Gate, range, turn, until } from "../support/helpers.ts";
import { ALL, FileGate, SHARING, testOn, WORKERS } from "../support/kinds.ts";
import { seededRandom } from "../support/random.ts";

const { task, ThreadPoolExecutor } = lib;

/** A task that returns its place among the tasks that its thread has run. */
const sequence = (...args) => task(() => globalThis.tickets++, ...args);
const setup = () => void (globalThis.tickets = 0);

testOn(
  ALL,
  "20 producers on one thread start in submit order, whatever their tasks carry",
  async ({ newPool }) => {
    const pool = newPool(1, { setup });
    const { signal } = new AbortController();
    const futures = [];
    await Promise.all(
      range(20).map(async (producer) => {
        for (let i = 0; i < 30; i++) {
          const payload = i % 7 === 0 ? new Uint8Array(producer * 10_000) : i;
          futures.push(
            pool.submit(
              sequence(payload),
              producer % 2 ? { signal } : undefined,
            ),
          );
          await (i % 10 ? turn() : futures.at(-1));
        }
      }),
    );
    assert.deepEqual(await Promise.all(futures), range(600));
  },
);

testOn(
  SHARING,
  "a queue longer than the ring keeps its order through cancels, and shows it",
  async ({ newPool }) => {
    const pool = newPool(1, { setup });
    const random = seededRandom(3);
    const gate = new Gate();
    pool.execute(gate.task);
    await gate.started();
    const kept = range(12_000).map(() => pool.submit(sequence())).filter((
      future,
    ) => random(3) || !future.cancel());
    assert.equal(pool.queue.size, kept.length);
    assert([...pool.queue].every((future, i) => future === kept[i]));
    gate.open();
    assert.deepEqual(await Promise.all(kept), range(kept.length));
  },
);

testOn(
  SHARING,
  "a priority queue runs higher first, ties in submit order, and forgets the cancelled",
  async ({ factory }) => {
    const workQueue = new lib.PriorityBlockingQueue();
    await using pool = new ThreadPoolExecutor({
      corePoolSize: 1,
      workQueue,
      threadFactory: factory({ setup }),
    });
    const random = seededRandom(4);
    pool.pause();
    const expected = range(500).map(() => random(9) - 4)
      .map((priority) => ({
        priority,
        future: pool.submit(sequence(), { priority }),
      }))
      .filter(({ future }) => random(4) || !pool.remove(future))
      .sort((a, b) => b.priority - a.priority).map(({ future }) => future);
    assert([...workQueue].every((future, i) => future === expected[i]));
    pool.resume();
    assert.deepEqual(await Promise.all(expected), range(expected.length));
  },
);

testOn(
  ["virtual"],
  "a comparator orders the queue, and one that throws loses no task",
  async ({ factory }) => {
    const errors = [];
    const workQueue = new lib.PriorityBlockingQueue((a, b) =>
      a.task.rank.value - b.task.rank.value
    );
    const onError = (error) => errors.push(error);
    await using pool = new ThreadPoolExecutor({
      corePoolSize: 1,
      workQueue,
      threadFactory: factory(),
      onError,
    });
    const log = [];
    const run = (ranks) => {
      pool.pause();
      const futures = ranks.map((value) =>
        pool.submit(
          Object.assign(() => log.push(value), { rank: value && { value } }),
        )
      );
      pool.resume();
      return Promise.all(futures);
    };
    await run([3, 1, 2]);
    assert.deepEqual([log, errors], [[1, 2, 3], []]);
    await run([null, null, null]);
    assert.deepEqual([log.length, errors.length], [6, 1]);
  },
);

testOn(
  ALL,
  "pause holds back what is queued, until resume or shutdown",
  async ({ newPool }) => {
    const pool = newPool();
    const [first, second, third] = range(3).map(() => new FileGate());
    const futures = [first, second].map((gate) => pool.submit(gate.task));
    await first.started();
    pool.pause();
    first.open();
    await futures[0];
    await turn();
    assert.deepEqual([pool.activeCount, pool.queue.size, second.hasStarted], [
      0,
      1,
      false,
    ]);
    pool.resume();
    second.open();
    await futures[1];
    pool.pause();
    third.open();
    const last = pool.submit(third.task);
    await pool.close();
    assert.equal(last.resultNow(), "opened");
  },
);

testOn(
  ALL,
  "remove takes only a waiting task of this pool",
  async ({ newPool }) => {
    const [pool, other] = [newPool(), newPool()];
    const gate = new FileGate();
    const [running, waiting] = [gate.task, () => {}].map((task) =>
      pool.submit(task)
    );
    await gate.started();
    assert.deepEqual([
      pool.remove(running),
      other.remove(waiting),
      pool.remove(waiting),
      pool.remove(waiting),
    ], [false, false, true, false]);
    assert(await failure(waiting) instanceof lib.CancellationError);
    gate.open();
    await running;
  },
);

testOn(
  WORKERS,
  "workers go on with the queue while the host is busy, and none waits behind a slow task",
  async ({ newPool }) => {
    const pool = newPool(2);
    await pool.invokeAll([() => {}, () => {}]);
    const stop = new Int32Array(new SharedArrayBuffer(4));
    pool.execute(task((stop) => void Atomics.wait(stop, 0, 0), stop));
    const futures = range(400).map((n) => pool.submit(task((n) => n, n)));
    while (!futures.every((future) => future.isDone()));
    Atomics.store(stop, 0, 1);
    Atomics.notify(stop, 0);
    assert.deepEqual(await Promise.all(futures), range(400));
  },
);

testOn(
  WORKERS,
  "the ring goes round and round past a long task",
  async ({ newPool }) => {
    const pool = newPool(2);
    await pool.invokeAll([() => {}, () => {}]);
    const long = pool.submit(({ sleep }) => sleep(Infinity));
    const futures = range(20_000).map((n) => pool.submit(task((n) => n, n)));
    assert.deepEqual(await Promise.all(futures), range(20_000));
    assert(long.cancel());
    await until(() => pool.activeCount === 0);
  },
);

testOn(
  WORKERS,
  "a task wakes a thread that has finished its last one, unknown to the host",
  async ({ newPool }) => {
    const pool = newPool();
    await pool.submit(() => {});
    // Too large for the shared ring, so it goes to the thread in particular.
    const first = pool.submit(task(() => 1, new Uint8Array(200_000)));
    const engine = Object.getOwnPropertySymbols(pool).find(({ description }) =>
      description === "engine"
    );
    const [{ thread }] = pool[engine].threads.live;
    while (!first.isDone() || thread.wakeSignal.state !== PARKED);
    const second = pool.submit(() => 2);
    await until(() => second.isDone());
    assert.deepEqual([await first, await second], [1, 2]);
  },
);

for (const levels of [1, 3, 20]) {
  Deno.test(`a queue with ${levels} priorities keeps its order while tasks come, go and are cancelled`, async () => {
    const pool = new ThreadPoolExecutor({
      corePoolSize: 1,
      workQueue: new lib.PriorityBlockingQueue(),
      threadFactory: lib.Executors.virtualThreadFactory(),
    });
    const random = seededRandom(levels);
    const finished = Promise.withResolvers();
    const waiting = [];
    let submitsLeft = 2000;
    let wrongCount = 0;
    function submit() {
      const priority = random(levels);
      const future = pool.submit(() => run(entry), { priority });
      const entry = { priority, future };
      waiting.push(entry);
    }
    function run(entry) {
      waiting.sort((a, b) => b.priority - a.priority);
      if (waiting.shift() !== entry) wrongCount++;
      if (waiting.length > 0 && random(3) === 0) {
        waiting.splice(random(waiting.length), 1)[0].future.cancel();
      }
      for (let n = 1 + random(2); n > 0 && submitsLeft-- > 0; n--) submit();
      if (waiting.length === 0) finished.resolve();
    }
    submit();
    await finished.promise;
    await pool.close();
    assert.equal(wrongCount, 0);
    assert(pool.completedTaskCount > 1000);
  });
}
