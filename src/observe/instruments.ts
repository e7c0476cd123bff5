import { PACKAGE } from "../base/copies.ts";
import type { Counter, Histogram, MeterProvider } from "./telemetry_api.ts";

const at = PACKAGE.lastIndexOf("@");
/** The name and version under which spans and metrics are reported. */
export const SCOPE = [PACKAGE.slice(0, at), PACKAGE.slice(at + 1)] as const;

/** The histograms' bucket boundaries, in seconds. The API's default boundaries suit milliseconds. */
const BOUNDARIES = [1e-5, 1e-4, 1e-3, 0.01, 0.1, 1, 10]
  .flatMap((step) => [step, step * 2.5, step * 5])
  .map((bound) => Number(bound.toPrecision(2)));

/** How full a pool is. */
export interface Levels {
  readonly queueSize: number;
  readonly activeCount: number;
  readonly poolSize: number;
}

/** A pool, as its metrics read it. */
export interface Measured {
  readonly name: string;
  /** `undefined` once it has terminated. */
  levels(): Levels | undefined;
}

const LEVELS = [
  ["queueSize", "executor.queue.size", "{task}", "Tasks that are waiting"],
  ["activeCount", "executor.thread.active", "{thread}", "Threads with a task"],
  ["poolSize", "executor.thread.count", "{thread}", "Threads in the pool"],
] as const;

/** The name that a thread factory gets by default. */
const DEFAULT_NAME = /^pool-\d+-thread$/;

/**
 * The `executor.name` of an executor's metrics. Unnamed executors share one,
 * because an SDK keeps every series for good and has room for only so many.
 */
export function seriesName(executorName: string): string {
  return DEFAULT_NAME.test(executorName) ? "pool" : executorName;
}

const byProvider = new WeakMap<MeterProvider, Instruments>();

/** The metrics of all executors that report to one provider. */
export class Instruments {
  readonly ended: Counter;
  readonly wait: Histogram;
  readonly run: Histogram;
  /** Weak, so that a pool that is never closed can still be collected. */
  readonly #pools = new Set<WeakRef<Measured>>();
  /** Every series that has been reported. An SDK repeats the last value of a series that is left out. */
  readonly #seriesNames = new Set<string>();
  readonly #collected = new FinalizationRegistry<WeakRef<Measured>>((pool) =>
    this.#pools.delete(pool)
  );

  static of(provider: MeterProvider): Instruments {
    let instruments = byProvider.get(provider);
    if (!instruments) {
      instruments = new Instruments(provider);
      byProvider.set(provider, instruments);
    }
    return instruments;
  }

  private constructor(provider: MeterProvider) {
    const meter = provider.getMeter(...SCOPE);
    const duration = (name: string, description: string) =>
      meter.createHistogram(name, {
        unit: "s",
        description,
        advice: { explicitBucketBoundaries: BOUNDARIES },
      });
    this.wait = duration("executor.task.wait.duration", "Time in the queue");
    this.run = duration("executor.task.run.duration", "Time on a thread");
    this.ended = meter.createCounter("executor.task.ended", {
      unit: "{task}",
      description: "Tasks that have ended, or were rejected",
    });
    for (const [level, name, unit, description] of LEVELS) {
      meter.createObservableUpDownCounter(name, { unit, description })
        .addCallback((result) => {
          for (const [name, sum] of this.#sumsByName(level)) {
            result.observe(sum, { "executor.name": name });
          }
        });
    }
  }

  add(pool: Measured): void {
    const reference = new WeakRef(pool);
    this.#pools.add(reference);
    this.#collected.register(pool, reference);
  }

  #sumsByName(level: keyof Levels): Map<string, number> {
    const sums = new Map<string, number>();
    for (const name of this.#seriesNames) sums.set(name, 0);
    for (const reference of this.#pools) {
      const pool = reference.deref();
      const levels = pool?.levels();
      if (!pool || !levels) continue;
      const name = seriesName(pool.name);
      this.#seriesNames.add(name);
      sums.set(name, (sums.get(name) ?? 0) + levels[level]);
    }
    return sums;
  }
}
