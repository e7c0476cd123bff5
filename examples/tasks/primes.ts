import { currentTask } from "@concurrent/executors";

function isPrime(n: number): boolean {
  if (n % 2 === 0) return n === 2;
  for (let divisor = 3; divisor * divisor <= n; divisor += 2) {
    if (n % divisor === 0) return false;
  }
  return n > 1;
}

/** Counts the primes from `from` up to `to`, slowly. It stops when interrupted. */
export function countPrimes(from: number, to: number): number {
  const { throwIfInterrupted } = currentTask();
  let count = 0;
  for (let n = from; n < to; n++) {
    if (n % 1024 === 0) throwIfInterrupted();
    if (isPrime(n)) count++;
  }
  return count;
}
