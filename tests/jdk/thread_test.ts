import assert from "node:assert/strict";
import {
  AtomicInteger,
  Executors,
  ManualClock,
  task,
  Thread,
  TimeUnit,
} from "../../mod.ts";
import { errorLog, failure, Gate, runProgram } from "../support/helpers.ts";
import { ALL, SHARING, testOn } from "../support/kinds.ts";
import { attempt } from "./support.ts";
import jdk from "./thread.json" with { type: "json" };

/** Java's `join` gives nothing. Ours says whether the thread has ended. */
const join = (thread, options) =>
  attempt(async () => {
    assert.equal(await thread.join(options), !thread.isAlive());
  });

testOn(
  SHARING,
  "a thread's life is as in the JDK",
  async ({ factory }) => {
    const gate = new Gate();
    const thread = new Thread(gate.task, { threadFactory: factory() });
    const hour = { timeout: { hours: 1 } };
    const seen = {
      "isAlive before start": thread.isAlive(),
      "join before start": await join(thread),
      "join with a timeout before start": await join(thread, hour),
    };
    thread.start();
    seen["isAlive while running"] = thread.isAlive();
    seen["start while running"] = await attempt(() => thread.start());
    seen["join with a timeout while running"] = {
      join: await join(thread, { timeout: 5 }),
      isAlive: thread.isAlive(),
    };
    gate.open();
    seen["join with a timeout that is not reached"] = {
      join: await join(thread, hour),
      isAlive: thread.isAlive(),
    };
    seen["isAlive after the end"] = thread.isAlive();
    seen["join after the end"] = await join(thread);
    seen["start after the end"] = await attempt(() => thread.start());
    for (const key in seen) assert.deepEqual(seen[key], jdk[key], key);
    assert.deepEqual(
      await attempt(() => thread.interrupt()),
      jdk["interrupt after the end"].interrupt,
    );
    assert.equal(gate.starts, 1);
  },
);

testOn(
  ALL,
  "a thread that is interrupted before its task starts still runs it, as in the JDK",
  async ({ factory }) => {
    for (const steps of [["interrupt", "start"], ["start", "interrupt"]]) {
      const { errors, onError } = errorLog();
      // What it throws is the one thing that comes back from every kind of thread.
      const thread = new Thread(async ({ signal, sleep }) => {
        throw {
          ran: true,
          isInterruptedAtStart: signal.aborted,
          sleep: await sleep({ hours: 1 }).catch(({ name }) => ({
            throws: name.replace("Error", "Exception"),
          })),
        };
      }, { threadFactory: factory(), onError });
      for (const step of steps) thread[step]();
      await thread.join();
      assert.deepEqual(errors, [jdk["interrupt before start"]]);
    }
  },
);

Deno.test("an interrupt ends a thread's wait, and is no failure", async () => {
  const [gate, { errors, onError }] = [new Gate(), errorLog()];
  const thread = new Thread(gate.task, { onError });
  thread.start();
  await gate.started();
  thread.interrupt();
  assert.equal(await thread.join(), true);
  assert.deepEqual(errors, []);
});

Deno.test("a failure goes to onError before join returns, as in the JDK", async () => {
  const calls = [];
  const thread = new Thread(() => {
    throw new Error("boom");
  }, {
    onError: ({ message }) =>
      calls.push({ message, isAlive: thread.isAlive() }),
  });
  thread.start();
  assert.deepEqual({
    join: await join(thread),
    handlerCallsBeforeJoinReturned: calls,
    isAlive: thread.isAlive(),
  }, jdk["uncaught exception"]);
});

Deno.test("a thread that dies, or cannot start, tells onError once and ends", async () => {
  const setup = () => Promise.reject(new Error("no setup"));
  for (const [body, options] of [[() => Deno.exit(1)], [() => {}, { setup }]]) {
    const { errors, onError } = errorLog();
    const thread = new Thread(body, { ...options, onError });
    thread.start();
    assert.equal(await thread.join(), true);
    assert.deepEqual(errors.map(({ name }) => name), ["ThreadDeathError"]);
  }
});

Deno.test("a thread's name is used as it is", async () => {
  const name = `it's "a"\nname`;
  const matches = new AtomicInteger();
  const check = (name, matches, { threadName }) =>
    matches.set(+(threadName === name));
  const thread = new Thread(task(check, name, matches), { name });
  thread.start();
  await thread.join();
  assert.deepEqual([thread.name, thread.daemon, matches.get()], [
    name,
    false,
    1,
  ]);
  assert.match(new Thread(() => {}).name, /^Thread-\d+$/);
  assert(thread instanceof Thread);
});

Deno.test("a join ends at its timeout or its signal, and timedJoin at its amount", async () => {
  const [gate, clock] = [new Gate(), new ManualClock()];
  const thread = new Thread(gate.task, { clock });
  thread.start();
  const [timed, unit] = [
    thread.join({ timeout: 1000 }),
    TimeUnit.SECONDS.timedJoin(thread, 1),
  ];
  await clock.advance(1000);
  assert.deepEqual([await timed, await unit], [false, undefined]);
  const signal = AbortSignal.abort("why");
  assert.equal(await failure(thread.join({ signal })), "why");
  gate.open();
  assert.equal(await thread.join(), true);
});

Deno.test("bad input is refused, and a refused start can be tried again", async () => {
  assert.throws(() => new Thread(1), /Cannot create thread: task must be/);
  assert.throws(() => new Thread(() => {}, { nmae: "a" }), /"nmae"/);
  const threadFactory = Executors.virtualThreadFactory();
  assert.throws(
    () => new Thread(() => {}, { threadFactory, daemon: true }),
    /daemon must be given to that/,
  );
  const argument = { bad() {} };
  const thread = new Thread(task(() => {}, argument));
  assert.throws(() => thread.start(), /args\[0\]\.bad/);
  assert.equal(thread.isAlive(), false);
  delete argument.bad;
  thread.start();
  assert.equal(await thread.join(), true);
});

Deno.test("a program waits for its threads, and for a daemon only while it is joined", async () => {
  const { code, stdout } = await runProgram(`
    const say = async (word, { sleep }) => (await sleep(20), console.log(word));
    const joined = new lib.Thread(lib.task(say, "joined"), { daemon: true });
    joined.start();
    await joined.join();
    new lib.Thread(({ sleep }) => sleep({ hours: 1 }), { daemon: true }).start();
    new lib.Thread(() => console.log("never started"));
    new lib.Thread(lib.task(say, "plain")).start();`);
  assert.deepEqual([code, stdout], [0, "joined\nplain"]);
});
