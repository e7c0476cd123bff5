import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import * as lib from "../../mod.ts";
import { failure, range, until } from "../support/helpers.ts";
import { testOn } from "../support/kinds.ts";
import { EVERY_KIND, Held } from "../support/talking.ts";

const { callback, task } = lib;

testOn(
  EVERY_KIND,
  "a callback may be anywhere in the arguments, and runs in its submitter's async context",
  async ({ newPool }) => {
    const storage = new AsyncLocalStorage();
    const echo = callback((value) => [value, storage.getStore()]);
    const nested = { list: [new Map([["echo", echo]])], again: echo };
    const use = async ({ list, again }) => [
      await list[0].get("echo")(new Date(5)),
      await again(new Uint8Array(200_000)).then(([bytes]) => bytes.length),
    ];
    const pool = newPool();
    const future = storage.run("mine", () => pool.submit(task(use, nested)));
    assert.deepEqual(await future, [[new Date(5), "mine"], 200_000]);
  },
);

testOn(
  EVERY_KIND,
  "calls that overlap each get their own answer",
  async ({ newPool }) => {
    const held = new Held();
    const future = newPool().submit(
      task(
        (ask) => Promise.all([0, 1, 2].map((n) => ask(n))),
        callback(held.fn),
      ),
    );
    await held.called(3);
    for (const { args, resolve } of held.calls.reverse()) resolve(args[0] * 10);
    assert.deepEqual(await future, [0, 10, 20]);
  },
);

testOn(
  EVERY_KIND,
  "a callback's error arrives with its class, code and cause",
  async ({ newPool }) => {
    const failing = callback(() => {
      throw Object.assign(new RangeError("no", { cause: 1 }), { code: "E" });
    });
    const inspect = (fail) =>
      fail().catch((e) => [e instanceof RangeError, e.code, e.cause]);
    assert.deepEqual(await newPool().submit(task(inspect, failing)), [
      true,
      "E",
      1,
    ]);
  },
);

testOn(
  EVERY_KIND,
  "an interrupt ends the wait for an answer, which may come late",
  async ({ newPool, errors }) => {
    const pool = newPool();
    const held = new Held();
    const future = pool.submit(task((ask) => ask(), callback(held.fn)));
    await held.called();
    future.cancel(true);
    assert.equal(await pool.submit(() => "free"), "free");
    held.answerAll("late");
    assert.equal(await pool.submit(() => "still"), "still");
    assert.deepEqual(errors, []);
  },
);

testOn(
  EVERY_KIND,
  "a callback that outlives its task is refused, and is let go of",
  async ({ newPool }) => {
    const pool = newPool();
    const keep = (kept) => void (globalThis.kept = kept);
    const submit = () => {
      const fn = () => "answer";
      return [
        new WeakRef(fn),
        pool.submit(task(keep, callback(fn))).then(() => {}),
      ];
    };
    const [weak, ended] = submit();
    await ended;
    const late = () => {
      const { kept } = globalThis;
      delete globalThis.kept;
      return kept();
    };
    assert.match((await failure(pool.submit(late))).message, /has ended/);
    await until(() => (gc(), !weak.deref()));
  },
);

testOn(
  ["Web Worker", "subprocess"],
  "what cannot travel fails the call, in either direction, and names the place",
  async ({ newPool }) => {
    const leaky = callback(() => ({ handle: () => {} }));
    const both = (ask) =>
      Promise.all(
        [ask(1, () => {}), ask()].map((call) => call.catch((e) => e.message)),
      );
    const [there, back] = await newPool().submit(task(both, leaky));
    assert.match(there, /call back.*args\[1\]/);
    assert.match(back, /callback's result.*result\.handle/);
  },
);

Deno.test("a callback works in a stream, a broadcast and each run of a periodic task", async () => {
  await using pool = lib.Executors.newScheduledThreadPool(2);
  let count = 0;
  const next = callback(() => count++);
  const rows = task(async function* (next) {
    for (let i = 0; i < 3; i++) yield await next();
  }, next);
  assert.deepEqual(await Array.fromAsync(pool.stream(rows)), range(3));
  const once = task((next) => next(), next);
  assert.deepEqual((await pool.broadcast(once)).sort(), [3, 4]);
  const periodic = pool.scheduleWithFixedDelay(once, 0, 1);
  await until(() => count >= 8);
  periodic.cancel(false);
});

Deno.test("a callback is refused where no submitter could answer it", async () => {
  const fn = callback(() => {});
  const map = new lib.ConcurrentHashMap(1);
  assert.match((await failure(() => map.put("key", fn))).message, /callback/);
  await using pool = lib.Executors.newWorkStealingPool(1);
  const forking = task((fn, { fork }) => fork((fn) => fn(), fn), fn);
  assert.match((await failure(pool.submit(forking))).message, /callback/);
  const setup = task((fn) => fn(), fn);
  assert.throws(
    () => lib.Executors.defaultThreadFactory({ setup }),
    /callback/,
  );
  assert.throws(() => callback(5), /fn must be a function, received 5/);
});

testOn(
  ["Web Worker"],
  "a task can hand its callback on to a pool of its own",
  async ({ newPool }) => {
    const nesting = async (mod, ask) => {
      const { Executors, task } = await import(mod);
      const pool = Executors.newFixedThreadPool(1);
      return pool.submit(task((ask) => ask(20), ask)).finally(() =>
        pool.close()
      );
    };
    const mod = import.meta.resolve("../../mod.ts");
    assert.equal(
      await newPool().submit(task(nesting, mod, callback((n) => n + 1))),
      21,
    );
  },
);

testOn(
  EVERY_KIND,
  "many quick calls each get their own answer, whatever its size, and the task's timers still fire",
  async ({ kind, newPool }) => {
    const textOf = (n) => `${n}`.repeat(n % 50 === 0 ? 2000 : n % 7);
    const answer = callback((n) => {
      if (n % 101 === 0) throw new RangeError(textOf(n));
      return textOf(n);
    });
    const ask = async (answer, isRemote) => {
      let hasFired = !isRemote;
      if (isRemote) setTimeout(() => hasFired = true, 1);
      const answers = [];
      for (let n = 0; n < 1000 || !hasFired; n++) {
        answers.push(await answer(n).catch(({ message }) => message));
      }
      return answers;
    };
    const answers = await newPool().submit(
      task(ask, answer, kind !== "virtual"),
    );
    assert.deepEqual(answers, range(answers.length).map(textOf));
  },
);
