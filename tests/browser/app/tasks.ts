import { currentTask } from "@concurrent/executors";

export const join = (...parts: string[]): string => parts.join("/");

export async function nameAfterAwait(): Promise<string> {
  await 0;
  return currentTask().threadName;
}

export class Counter {
  count = 0;
  add(amount: number): number {
    return this.count += amount;
  }
}

export function explode() {
  throw new RangeError("too far");
}
