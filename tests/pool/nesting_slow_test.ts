import assert from "node:assert/strict";
import { taskModule } from "../../mod.ts";
import { moduleOf } from "../support/programs.ts";
import { failure, MOD_URL } from "../support/helpers.ts";
import { testOn } from "../support/kinds.ts";

testOn(
  ["Web Worker"],
  "pools nest four deep, and the fifth is refused",
  async ({ newPool }) => {
    const url = moduleOf(
      `import { Executors, taskModule } from ${JSON.stringify(MOD_URL)};
      export async function nest(depth) {
        if (depth === 1) return "bottom";
        await using pool = Executors.newFixedThreadPool(1);
        return await pool.submit(taskModule(import.meta.url).nest(depth - 1));
      }`,
    );
    const pool = newPool();
    assert.equal(await pool.submit(taskModule(url).nest(4)), "bottom");
    const error = await failure(pool.submit(taskModule(url).nest(5)));
    assert.match(error.message, /nested 4 deep/);
  },
);
