// The value of an AHEAD frame: several jobs, each with its arguments as bytes.

import { Block, copyWords, wordsFor } from "../../codec/block.ts";
import { Packet } from "../../codec/packet.ts";

/** What a thread needs to start a job. */
export interface BatchedJob {
  readonly codeId: number;
  readonly flags: number;
  /** Bytes only: a job whose arguments have `extras` is never sent ahead. */
  readonly args: Packet | undefined;
}

// The header before each job's arguments. It has an even number of words, because a packet has to
// start at an even word.
const CODE_ID = 0;
const FLAGS = 1;
const BYTE_LENGTH = 2;
const HEADER_WORDS = 4;

export function toBatch(jobs: readonly BatchedJob[]): Packet {
  let length = 0;
  for (const { args } of jobs) {
    length += HEADER_WORDS + wordsFor(args?.byteLength ?? 0);
  }
  const block = Block.ofSize(4 * length);
  const { words } = block;
  let at = 0;
  for (const { codeId, flags, args } of jobs) {
    words[at + CODE_ID] = codeId;
    words[at + FLAGS] = flags;
    words[at + BYTE_LENGTH] = args?.byteLength ?? 0;
    at += HEADER_WORDS;
    if (!args) continue;
    const count = wordsFor(args.byteLength);
    copyWords(args.block.words, args.start, words, at, count);
    at += count;
  }
  return new Packet(block, 0, 4 * length, undefined);
}

export function fromBatch({ block, start, byteLength }: Packet): BatchedJob[] {
  const { words } = block;
  const jobs: BatchedJob[] = [];
  for (let at = start; at < start + byteLength / 4;) {
    const size = words[at + BYTE_LENGTH]!;
    const argsAt = at + HEADER_WORDS;
    jobs.push({
      codeId: words[at + CODE_ID]!,
      flags: words[at + FLAGS]!,
      args: size > 0 ? new Packet(block, argsAt, size, undefined) : undefined,
    });
    at = argsAt + wordsFor(size);
  }
  return jobs;
}
