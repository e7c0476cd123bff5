// Draws two equal tasks on two equal pools, one of them behind wrappers that limit nothing.

import * as fc from "fast-check";
import { objectText, oneOf, rarely } from "./choices.ts";
import { wrapper, writePool, writeWrappers } from "./executors.ts";
import { submit } from "./steps/submitting.ts";
import { retries } from "./tasks.ts";

/** No outcome here depends on timing. */
export const twins = fc.record({
  wrappers: fc.array(wrapper, { minLength: 1, maxLength: 3 }),
  scripts: fc.array(oneOf("return", "throw", "sleep 1, throw", "exit"), {
    minLength: 1,
    maxLength: 3,
  }),
  payload: rarely(3, "object", "buffer", "request", "stream", "iterable"),
  callback: rarely(5, true),
  timesOut: rarely(5, true),
  options: fc.record({
    priority: rarely(5, 1, 0.5),
    affinity: rarely(4, '"a"'),
    onProgress: rarely(5, "() => {}"),
  }),
  retries: retries("retries"),
  isShutDown: rarely(10, true),
});

export function writeTwins(writer, drawn, drawnPool) {
  const { payload, callback, timesOut } = drawn;
  const { carriers } = drawnPool.threads;
  const { killAfter } = writer;
  const plainPool = { ...drawnPool, threads: { carriers, killAfter } };
  const wrappers = drawn.wrappers.map((one) => ({
    ...one,
    limits: {},
    delay: 0,
  }));
  const scripts = (timesOut ? ["sleep LONG"] : drawn.scripts)
    .map((script) => ({ actions: [script], calls: true, reads: true }));

  const ids = [[], wrappers].map((wrappers) => {
    const pool = writePool(writer, plainPool);
    const executor = writeWrappers(writer, wrappers, pool);
    if (drawn.isShutDown && pool.is.includes("service")) {
      writer.do(`${pool.name}.shutdown()`);
    }
    const task = writer.task("work", { scripts, payload, callback, uses: [] });
    const options = objectText({
      ...drawn.options,
      ...drawn.retries,
      timeout: timesOut && 20,
      transfer: task.transfer,
    });
    submit(writer, executor, task.text, options);
    return task.id;
  });
  writer.do(`expectSame(${ids.join(", ")})`);
}
