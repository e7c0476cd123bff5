/**
 * Java's natural order, for numbers and bigints, strings, booleans and dates: -0 comes before 0,
 * and `NaN` last. Throws for any other pair. This function is also serialized as source text, so it
 * must name nothing outside itself.
 */
export function compareNaturally(a: unknown, b: unknown): number {
  if (typeof a !== "number" || typeof b !== "number") {
    const kindOf = (value: unknown) => {
      if (value instanceof Date) return "Date";
      if (value === null) return "null";
      return typeof value === "bigint" ? "number" : typeof value;
    };
    const [left, right] = [kindOf(a), kindOf(b)];
    const isOrdered = left === "string" || left === "number" ||
      left === "Date" || left === "boolean";
    if (left !== right || !isOrdered) {
      throw new TypeError(
        `Cannot compare items: they must be all numbers, all strings, all booleans or all dates, received ${left} and ${right}. Pass a compare function`,
      );
    }
    if (left === "Date") [a, b] = [Number(a), Number(b)];
  }
  if ((a as number) < (b as number)) return -1;
  if ((a as number) > (b as number)) return 1;
  return +Number.isNaN(a) - +Number.isNaN(b) ||
    +Object.is(b, -0) - +Object.is(a, -0);
}
