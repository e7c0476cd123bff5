export function echo<T>(value: T): T {
  return value;
}
