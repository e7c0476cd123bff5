import { assertEquals, assertInstanceOf } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  assertSpyCallArgs,
  assertSpyCalls,
  spy,
  stub,
} from "@std/testing/mock";
import { Executors, task } from "../../mod.ts";

const fail = () => {
  throw new RangeError("boom");
};

describe("spies", () => {
  it("see each report, in order, before the result", async () => {
    await using pool = Executors.newFixedThreadPool(1);
    const onProgress = spy();
    await pool.submit(({ report }) => (report("a"), report("b")), {
      onProgress,
    });
    assertEquals(onProgress.calls.map(({ args }) => args), [["a"], ["b"]]);
  });

  it("see a failure under execute reach onError once", async () => {
    const onError = spy();
    const pool = Executors.newFixedThreadPool(1, { onError });
    pool.execute(fail);
    await pool.close();
    assertSpyCalls(onError, 1);
    assertInstanceOf(onError.calls[0].args[0], RangeError);
  });

  it("see it reach console.error when there is no onError", async () => {
    using error = stub(console, "error");
    const pool = Executors.newFixedThreadPool(1);
    pool.execute(fail);
    await pool.close();
    assertSpyCalls(error, 1);
  });

  it("can be the task itself on a virtual thread", async () => {
    await using executor = Executors.newVirtualThreadPerTaskExecutor();
    const double = spy((n) => n * 2);
    assertEquals(await executor.submit(task(double, 21)), 42);
    assertSpyCalls(double, 1);
    assertSpyCallArgs(double, 0, 0, 1, [21]);
  });
});
