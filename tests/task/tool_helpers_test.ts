// Inline tasks as tools leave them. `tests/install` runs the real tools.

import assert from "node:assert/strict";
import { failure } from "../support/helpers.ts";
import { REMOTE, testOn } from "../support/kinds.ts";

const rewritten = (text) => (0, eval)(text);

testOn(REMOTE, "the helpers of tools are supplied", async ({ newPool }) => {
  const covered = rewritten(`async () => {
    cov_1a2b().f[0]++, cov_1a2b().s[3]++, cov_1a2b().b[1][0]++;
    const { sep } = await __vite_ssr_dynamic_import__("node:path/posix");
    return __name2(() => {}, "inner").name + sep;
  }`);
  assert.equal(await newPool(1).submit(covered), "inner/");
});

testOn(
  REMOTE,
  "a helper that is missing is blamed on its tool",
  async ({ newPool }) => {
    const pool = newPool(1);
    const tools = {
      __webpack_require__: "webpack",
      __using: "esbuild",
      __addDisposableResource: "TypeScript",
      _usingCtx: "Babel",
      __vite_ssr_import_0__: "Vite",
    };
    for (const [helper, tool] of Object.entries(tools)) {
      const { message } = await failure(
        pool.submit(rewritten(`() => ${helper}()`)),
      );
      assert.match(message, new RegExp(`"${helper}" by ${tool}.*taskModule`));
    }
  },
);
