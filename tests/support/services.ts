import { AbstractExecutorService } from "../../mod.ts";

/** A service of a user's own, which ends with `pool`. `execute` stands for its method of that name. */
export function serviceOver(
  pool,
  execute = (future, _options) => pool.execute(future),
) {
  return new class extends AbstractExecutorService {
    execute(future, options) {
      execute(future, options);
    }
    shutdown() {
      pool.shutdown();
    }
    shutdownNow() {
      return pool.shutdownNow();
    }
    awaitTermination(...args) {
      return pool.awaitTermination(...args);
    }
    isShutdown() {
      return pool.isShutdown();
    }
    isTerminated() {
      return pool.isTerminated();
    }
  }();
}
