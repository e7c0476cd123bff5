import { checkOptions } from "../base/check.ts";
import { toNonNegativeMillis } from "../time/duration.ts";
import { uninterruptibly } from "../time/wait.ts";
import type { CloseOptions, ExecutorService } from "./executor_service.ts";

const ACTION = "close executor";

/** The timeout of `close`, in milliseconds, or `Infinity`. */
export function closeTimeoutOf(options: CloseOptions | undefined): number {
  // A bound `close` may be a listener, and be given an event or a signal's name.
  const isOptions = typeof options === "object" && options !== null &&
    Object.getPrototypeOf(options) === Object.prototype;
  if (!isOptions) return Infinity;
  checkOptions(ACTION, options, ["timeout"]);
  const { timeout = Infinity } = options;
  return toNonNegativeMillis(ACTION, "timeout", timeout);
}

/** See `PoolExecutorService.close`. */
export async function close(
  executor: ExecutorService,
  options: CloseOptions | undefined,
): Promise<void> {
  const timeout = closeTimeoutOf(options);
  executor.shutdown();
  if (timeout !== Infinity) {
    const hasEnded = await uninterruptibly(() =>
      executor.awaitTermination(timeout)
    );
    if (!hasEnded) executor.shutdownNow();
  }
  await uninterruptibly(() => executor.awaitTermination());
}
