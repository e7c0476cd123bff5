// Errors end up in logs, so none shows what a refused object holds.

import assert from "node:assert/strict";
import { Executors, task } from "../../mod.ts";
import { failure } from "../support/helpers.ts";
import { REMOTE, testOn } from "../support/kinds.ts";

const SECRET = "made-up-secret";

class Session extends WeakMap {
  token = SECRET;
}

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  assert.fail("nothing was thrown");
}

testOn(
  REMOTE,
  "a value that cannot be copied is named by class and path",
  async ({ newPool }) => {
    const pool = newPool(1);
    const { message } = errorOf(() =>
      pool.submit(task(() => {}, { user: new Session() }))
    );
    assert.match(message, /\.user, which is Session, cannot be copied/);
    const thrown = await failure(pool.submit(task((token) => {
      throw Object.assign(new WeakSet(), { token });
    }, SECRET)));
    assert.match(thrown.message, /threw WeakSet, which cannot be copied/);
  },
);

Deno.test("an argument of the wrong type is shown without its text", async () => {
  await using pool = Executors.newFixedThreadPool(1);
  const values = [
    [new URL(`postgres://app:${SECRET}@localhost/db`), "URL"],
    [new Request("http://localhost", { headers: { SECRET } }), "Request"],
    [{ password: SECRET, port: 1 }, '{ password: "…", port: 1 }'],
    [[SECRET, { SECRET }], '[ "…", Object ]'],
  ];
  for (const [value, shown] of values) {
    const { message } = errorOf(() => pool.submit(value));
    assert(message.includes(`received ${shown}`), message);
    assert(!message.includes(SECRET), message);
  }
});
