import assert from "node:assert/strict";
import {
  CompletableFuture,
  Executors,
  FutureTask,
  ManualClock,
  SerialExecutor,
  task,
} from "../../mod.ts";
import { errorLog, failure, Gate } from "../support/helpers.ts";
import { ALL, REMOTE, testOn } from "../support/kinds.ts";

const ON = { captureStacks: true };
const HEADING = "\n    --- submitted ---\n";

function explode() {
  throw new RangeError("boom");
}

/** The names in each list of frames that has been added to an error. */
const submittersOf = ({ stack }) =>
  stack.split(HEADING).slice(1).map((frames) =>
    /^ +at (?:async )?(?:\w+\.)?(\w+)/.exec(frames.split("\n")[1])[1]
  );

testOn(
  ALL,
  "a failure and a timeout go on with the frames of the submit",
  async ({ newPool }) => {
    const pool = newPool(1, {}, ON);
    const handleRequest = (...args) => pool.submit(...args);
    const error = await failure(handleRequest(explode));
    assert(error instanceof RangeError);
    assert.match(error.stack, /^RangeError: boom\n +at .*explode/);
    assert.match(error.stack, /---\n +at ThreadPoolExecutor\.submit /);
    assert.deepEqual(submittersOf(error), ["handleRequest"]);
    const slow = handleRequest(({ sleep }) => sleep(1e6), { timeout: 1 });
    assert.deepEqual(submittersOf(await failure(slow)), ["handleRequest"]);
    assert.deepEqual(
      submittersOf(await failure(newPool().submit(explode))),
      [],
    );
  },
);

testOn(REMOTE, "so does a thread's death", async ({ newPool }) => {
  const handleRequest = () => newPool(1, {}, ON).submit(() => Deno.exit(1));
  assert.deepEqual(submittersOf(await failure(handleRequest())), [
    "handleRequest",
  ]);
});

Deno.test("tasks that one death fails each have their own frames", async () => {
  await using pool = Executors.newVirtualThreadPerTaskExecutor({
    carriers: 1,
    ...ON,
  });
  const gate = new Gate();
  const first = () => pool.submit(gate.task);
  const second = () => pool.submit(() => Deno.exit(1));
  const waiting = first();
  await gate.started();
  const errors = await Promise.all([waiting, second()].map(failure));
  assert.deepEqual(errors.map(submittersOf), [["first"], ["second"]]);
  assert.equal(errors[0].message, errors[1].message);
});

Deno.test("a task that is submitted later has the frames of the call that asked for it", async () => {
  const [clock, { errors, onError }] = [new ManualClock(), errorLog()];
  await using pool = Executors.newScheduledThreadPool(1, {
    threadFactory: Executors.virtualThreadFactory(),
    clock,
    onError,
    ...ON,
  });
  const [serial, future] = [new SerialExecutor(pool), new FutureTask(explode)];
  const uses = {
    byMap: () => pool.map([1], () => explode),
    byStage: () =>
      CompletableFuture.completedFuture().thenRunAsync(explode, pool),
    byStream: () => pool.stream(explode),
    bySerial: () => (serial.execute(() => {}), serial.execute(future), future),
  };
  for (const [name, use] of Object.entries(uses)) {
    const result = use();
    const error = await failure(result.next?.() ?? result);
    assert.deepEqual(submittersOf(error), [name]);
  }
  const bySchedule = () =>
    pool.scheduleAtFixedRate(explode, 1, 1, { continueOnError: true });
  bySchedule();
  await clock.advance(2);
  assert.deepEqual(errors.map(submittersOf), [["bySchedule"], ["bySchedule"]]);
});

Deno.test("an error gathers the frames of nested tasks, but not of each time that it is thrown", async () => {
  await using pool = Executors.newVirtualThreadPerTaskExecutor(ON);
  const shared = new Error("shared");
  const inner = () => pool.submit(() => Promise.reject(shared));
  const outer = () => pool.submit(inner);
  for (let i = 0; i < 3; i++) {
    assert.equal(await failure(outer()), shared);
    assert.deepEqual(submittersOf(shared), ["inner", "outer"]);
  }
});

Deno.test("what has no stack to add to arrives as it is", async () => {
  await using pool = Executors.newVirtualThreadPerTaskExecutor(ON);
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  for (const value of [null, "text", {}, Object.freeze({ stack: "a" })]) {
    assert.equal(
      await failure(pool.submit(() => Promise.reject(value))),
      value,
    );
  }
  const future = pool.submit(task(() => Promise.reject(proxy)));
  assert(await future.then(undefined, (error) => error === proxy));
});
