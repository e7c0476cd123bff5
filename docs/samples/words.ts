import { currentTask } from "@concurrent/executors";

/** Counts the words of a text. */
export function countWords(text: string): number {
  if (typeof text !== "string") throw new TypeError("That is no text");
  return text.split(/\s+/).filter(Boolean).length;
}

/** Remembers in which documents each word is. */
export class SearchIndex {
  readonly #documents = new Map<string, string[]>();

  add(name: string, text: string): void {
    for (const word of new Set(text.split(/\s+/))) {
      currentTask().throwIfInterrupted();
      this.#documents.set(word, [...this.find(word), name]);
    }
  }

  find(word: string): string[] {
    return this.#documents.get(word) ?? [];
  }
}
