// The same tasks, from a module that fails the first time that any thread loads it.

import { count, write } from "./journal.ts";

export * from "./mod.ts";

const journal = new URL(import.meta.url).searchParams.get("journal");
if (count(journal, { event: "load failed" }) === 0) {
  write(journal, { event: "load failed" });
  throw new Error("The module could not connect");
}
