/** A spread of durations, in milliseconds. Percentiles are within 4% of the truth. */
export interface Percentiles {
  /** The median. */
  readonly p50: number;
  /** The 90th percentile. */
  readonly p90: number;
  /** The 99th percentile. */
  readonly p99: number;
  /** The longest. */
  readonly max: number;
}

// A float's exponent and the first four bits of its fraction number a bucket,
// which gives 16 buckets for each doubling.
const BUCKET_SHIFT = 19;
const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

function bucketOf(ms: number): number {
  float[0] = ms;
  return floatBits[0]! >> BUCKET_SHIFT;
}

function middleOf(bucket: number): number {
  floatBits[0] = bucket << BUCKET_SHIFT | 1 << BUCKET_SHIFT - 1;
  return float[0]!;
}

/** About 60 ns, and about 50 days. */
const SHORTEST_MS = 2 ** -14;
const LONGEST_MS = 2 ** 32;
const FIRST_BUCKET = bucketOf(SHORTEST_MS);

/** Counts durations in constant memory. */
export class Histogram {
  readonly #counts = new Float64Array(bucketOf(LONGEST_MS) - FIRST_BUCKET + 1);
  #max = 0;

  record(ms: number): void {
    if (ms > this.#max) this.#max = ms;
    const clamped = ms > SHORTEST_MS ? Math.min(ms, LONGEST_MS) : SHORTEST_MS;
    this.#counts[bucketOf(clamped) - FIRST_BUCKET]!++;
  }

  /** All zero if nothing has been recorded. */
  percentiles(): Percentiles {
    const total = this.#counts.reduce((sum, count) => sum + count);
    const at = (fraction: number) => {
      let seen = 0;
      const index = this.#counts.findIndex((count) =>
        (seen += count) >= total * fraction
      );
      return Math.min(middleOf(FIRST_BUCKET + index), this.#max);
    };
    return { p50: at(0.5), p90: at(0.9), p99: at(0.99), max: this.#max };
  }
}
