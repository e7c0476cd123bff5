// A worker's mailbox: shared memory for the answer to one call of a callback. A message
// would wake the worker's event loop, which takes far longer than a quick callback does.

import {
  compareExchange,
  load,
  notify,
  store,
  wait,
} from "../../../base/atomics.ts";
import { Block, copyWords, wordsFor } from "../../../codec/block.ts";
import { Packet } from "../../../codec/packet.ts";

/** CLOSED, FULL, or the number of the call whose answer the worker is waiting for. */
const STATE = 0;
const BYTE_LENGTH = 1;
const VALUE = 2;
export const MAILBOX_WORDS = 1024;

const CLOSED = 0;
const FULL = -1;

/** The host and the worker each have a `Mailbox` over the same memory. */
export class Mailbox {
  readonly #block: Block;
  readonly #words: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.#block = new Block(memory);
    this.#words = this.#block.words;
  }

  /** For the host. Returns false if the answer has to go by message. */
  put(callId: number, answer: Packet): boolean {
    const words = this.#words;
    const count = wordsFor(answer.byteLength);
    const fits = !answer.extras && VALUE + count <= MAILBOX_WORDS;
    if (load(words, STATE) !== callId) return false;
    if (fits) {
      words[BYTE_LENGTH] = answer.byteLength;
      copyWords(answer.block.words, answer.start, words, VALUE, count);
    }
    const state = fits ? FULL : CLOSED;
    const wasOpen = compareExchange(words, STATE, callId, state) === callId;
    notify(words, STATE);
    return fits && wasOpen;
  }

  /** For the worker, before it sends the call. */
  open(callId: number): void {
    store(this.#words, STATE, callId);
  }

  readonly isOver = (): boolean => load(this.#words, STATE) <= CLOSED;

  /** Blocks the worker until the host has answered, or `ms` have passed. */
  wait(callId: number, ms: number): void {
    wait(this.#words, STATE, callId, ms);
  }

  /**
   * Returns the answer if it has come. Otherwise this makes sure that the answer comes by message.
   */
  close(callId: number): Packet | undefined {
    const words = this.#words;
    if (compareExchange(words, STATE, callId, CLOSED) !== FULL) {
      return undefined;
    }
    const answer = new Packet(
      this.#block,
      VALUE,
      words[BYTE_LENGTH]!,
      undefined,
    );
    return answer.toOwned();
  }
}
