import type { ConcurrentHashMap, LongAdder } from "@concurrent/executors";

/** Anything longer is taken for data, and not counted. */
const MAX_WORD_LENGTH = 40;
const TOO_LONG = "x".repeat(MAX_WORD_LENGTH + 1);
const GAPS = /[^\p{L}\p{M}]+/u;

/** Adds a file's words to `counts`, and their number to `total`. */
export async function countWords(
  path: string,
  counts: ConcurrentHashMap<string, number>,
  total: LongAdder,
): Promise<void> {
  // Counted here first, as a plain Map is much quicker than a shared one.
  const own = new Map<string, number>();
  const note = (piece: string) => {
    if (piece === "" || piece.length > MAX_WORD_LENGTH) return;
    const word = piece.toLowerCase();
    own.set(word, (own.get(word) ?? 0) + 1);
  };

  const file = await Deno.open(path);
  let unfinished = "";
  for await (const text of file.readable.pipeThrough(new TextDecoderStream())) {
    const pieces = (unfinished + text).split(GAPS);
    // The last piece may go on in the next chunk. One that is too long stays so.
    unfinished = pieces.pop()!;
    if (unfinished.length > MAX_WORD_LENGTH) unfinished = TOO_LONG;
    pieces.forEach(note);
  }
  note(unfinished);

  for (const [word, count] of own) {
    await counts.merge(word, count, (a, b) => a + b);
    total.add(count);
  }
}
