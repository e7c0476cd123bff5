import { currentTask } from "@concurrent/executors";

export interface Order {
  readonly id: number;
  readonly amount: number;
}

export function parse(line: string): Order {
  const { id, amount } = JSON.parse(line);
  if (!Number.isInteger(id) || !Number.isFinite(amount)) {
    throw new TypeError("An order needs an id and an amount");
  }
  return { id, amount };
}

/** Stands for a service that is slow, and that fails one call in five. */
export async function addTax({ amount }: Order): Promise<number> {
  await currentTask().sleep(1);
  if (Math.random() < 0.2) {
    throw Object.assign(new Error("The tax service is busy"), { code: "BUSY" });
  }
  return amount * 1.25;
}
