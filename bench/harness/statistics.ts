/** The value that `percent` of the samples do not exceed. */
export function percentile(
  samples: readonly number[],
  percent: number,
): number {
  const sorted = Float64Array.from(samples).sort();
  const rank = (sorted.length - 1) * percent / 100;
  return (sorted[Math.floor(rank)]! + sorted[Math.ceil(rank)]!) / 2;
}

/** Three significant digits, with thousands separated. */
export function formatNumber(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}
