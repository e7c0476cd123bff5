import { currentTask } from "@concurrent/executors";

/** Whether `n` has exactly two divisors. */
export function isPrime(n: number): boolean {
  for (let divisor = 2; divisor * divisor <= n; divisor++) {
    if (n % divisor === 0) return false;
  }
  return n >= 2;
}

/** How many primes there are below `limit`. Reports the share that is done. */
export function countPrimes(limit: number): number {
  const { report, throwIfInterrupted } = currentTask();
  let count = 0;
  for (let n = 0; n < limit; n++) {
    if (n % 10_000 === 0) {
      throwIfInterrupted();
      report(n / limit);
    }
    if (isPrime(n)) count++;
  }
  return count;
}
