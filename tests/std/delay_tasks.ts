import { delay } from "@std/async/delay";
import { currentTask } from "../../mod.ts";

let caught;

export async function waitAnHour() {
  const { signal, report } = currentTask();
  const waiting = delay(3_600_000, { signal });
  report("waiting");
  await waiting.catch((error) => caught = error);
}

export function lastError() {
  return caught?.name;
}
