import { createHash } from "node:crypto";

export interface Digest {
  path: string;
  size: number;
  gzipSize: number;
  sha256: string;
}

export interface Unreadable {
  path: string;
  reason: string;
}

/** Compresses and hashes a file as a stream, so that its size does not matter. */
export async function digest(path: string): Promise<Digest | Unreadable> {
  const hash = createHash("sha256");
  let size = 0;
  let gzipSize = 0;
  const measure = new TransformStream<Uint8Array<ArrayBuffer>, BufferSource>({
    transform(chunk, controller) {
      hash.update(chunk);
      size += chunk.length;
      controller.enqueue(chunk);
    },
  });
  try {
    const file = await Deno.open(path);
    const gzip = file.readable
      .pipeThrough(measure)
      .pipeThrough(new CompressionStream("gzip"));
    for await (const chunk of gzip) gzipSize += chunk.length;
  } catch (error) {
    return { path, reason: (error as Error).message };
  }
  return { path, size, gzipSize, sha256: hash.digest("hex") };
}
