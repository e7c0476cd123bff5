import { write } from "./journal.ts";

const CHUNK_MS = 2;

/** A stream of one "x" for each chunk, which stands for a file: the journal knows when it is released. */
export function newSource({ journal, name, thread }, chunks, beforeChunk) {
  const note = (event) => write(journal, { event, name, thread });
  let isReleased = false;
  const release = () => {
    if (!isReleased) note("released");
    isReleased = true;
  };
  note("acquired");
  return new ReadableStream({
    async pull(controller) {
      try {
        await new Promise((resolve) => setTimeout(resolve, CHUNK_MS));
        await beforeChunk?.();
      } catch (error) {
        release();
        throw error;
      }
      if (isReleased) return;
      controller.enqueue(new TextEncoder().encode("x"));
      if (--chunks > 0) return;
      release();
      controller.close();
    },
    cancel: release,
  }, { highWaterMark: 0 });
}
