import { currentTask } from "@concurrent/executors";

/** Lays out a report, a page at a time. */
export function render(title: string, pages: number): string[] {
  const { report, throwIfInterrupted } = currentTask();
  return Array.from({ length: pages }, (_, page) => {
    throwIfInterrupted();
    report(page / pages);
    return `${title}, page ${page + 1} of ${pages}`;
  });
}
