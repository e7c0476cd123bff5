// These wait for a report that comes after three seconds of real time, so each test starts many waits at once.

import assert from "node:assert/strict";
import * as lib from "../../../mod.ts";
import { until } from "../../support/helpers.ts";
import { testOn } from "../../support/kinds.ts";
import { EVERY_KIND, Held } from "../../support/talking.ts";

const { callback, Executors, reserve, task } = lib;
const { Emitter } = lib.taskModule(import.meta.resolve("./fixtures.ts"));

/** Each starts a deadlock, and is listed with what its report has to say. */
const DEADLOCKS = [
  [/^Task size .* task emit .*callback/, async (pool, kept) => {
    const emitter = pool.bind(kept);
    await emitter.on(callback(() => emitter.size()));
    await emitter.emit();
  }],
  [/^Task size .* task during .*callback/, (pool, kept) => {
    const emitter = Executors.limitedExecutor(pool, { concurrency: 1 }).bind(
      kept,
    );
    return emitter.during(
      callback(async () => (await undefined, emitter.size())),
    );
  }],
  [
    /^A Ref's get\(\) .* task during /,
    (pool, kept) => pool.bind(kept).during(callback(() => kept.get())),
  ],
  [
    /^A call of reserve\(\) .* task during /,
    (pool, kept) => pool.bind(kept).during(callback(() => reserve(kept))),
  ],
  [/^Task size .* task missing .*retryIf/, async (pool, kept) => {
    const mine = await reserve(kept);
    const retryIf = () => pool.bind(mine).size();
    return pool.bind(mine, { attempts: 2, retryIf }).missing();
  }],
  [/^Task (size|during) .* task during /, (pool, kept) => {
    const [a, b] = [pool.bind(kept), pool.bind(pool.keep(Emitter()))];
    return a.during(callback(() => b.during(callback(() => a.size()))));
  }],
  [/^Task (size|anonymous) .* task during /, async (pool, kept) => {
    const other = pool.keep(Emitter());
    await other.whenReady();
    return pool.bind(kept).during(callback(() => {
      pool.submit(task(() => {}, kept, other)).catch(() => {});
      return pool.bind(other).size();
    }));
  }],
  [/^Task size .* task count .*stream/, async (pool, kept) => {
    const count = function* () {
      for (let n = 0;; n++) yield n;
    };
    for await (const _ of pool.stream(task(count, kept))) {
      await pool.bind(kept).size();
    }
  }],
];

testOn(
  EVERY_KIND,
  "onError is told of a wait that cannot end, with both calls, and of no other",
  async ({ newPool, errors }) => {
    const [quiet, held] = [newPool(2), new Held()];
    const [first, second] = [1, 2].map(() => quiet.bind(quiet.keep(Emitter())));
    // A call that no one awaits, and another caller's, behind callbacks that are only slow.
    const harmless = [
      first.during(callback(() => (first.size(), held.fn()))),
      second.during(callback(held.fn)),
    ];
    await held.called(2);
    harmless.push(second.size());
    const ended = Promise.allSettled(harmless);

    const reports = DEADLOCKS.map(([, start]) => {
      const messages = [];
      const pool = newPool(2, {}, {
        onError: ({ message }) => messages.push(message),
      });
      start(pool, pool.keep(Emitter())).catch(() => {});
      return messages;
    });
    await until(
      () => reports.every(({ length }) => length > 0),
      () => `${reports.map(({ length }) => length)}`,
    );
    DEADLOCKS.forEach(([expected], i) => assert.match(reports[i][0], expected));
    held.answerAll();
    await ended;
    assert.deepEqual(errors, []);
  },
);

testOn(
  EVERY_KIND,
  "a broadcast that an object's listener awaits either runs beside the method, or is reported",
  async ({ kind, newPool, errors }) => {
    const pool = newPool(2);
    const publish = callback(() => pool.broadcast(() => 1));
    const call = pool.bind(pool.keep(Emitter())).during(publish);
    if (kind === "carriers") {
      await call;
      return assert.deepEqual(errors, []);
    }
    call.catch(() => {});
    await until(() => errors.length > 0);
    assert.match(errors[0].message, /waits for a thread that task during /);
  },
);

testOn(
  EVERY_KIND,
  "a call that a disposer awaits on its own thread either runs beside that, or is reported",
  async ({ kind, newPool, errors }) => {
    const pool = newPool(1);
    const store = pool.bind(pool.keep(Emitter()));
    let isFlushed = false;
    const flush = callback(async () => {
      await store.size().catch(() => {});
      isFlushed = true;
    });
    const session = pool.keep(
      task((flush) => ({ [Symbol.asyncDispose]: flush }), flush),
    );
    await session.whenReady();
    session[Symbol.dispose]();
    await until(() => isFlushed || errors.length > 0);
    if (kind === "carriers" && isFlushed) return;
    assert.match(errors[0].message, /^Task size .* task disposeKept /);
    await pool.close({ timeout: 0 });
  },
);
