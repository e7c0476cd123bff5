// A transferred stream stays with its owner, behind a `SourceEnd`. The receiver gets a
// ticket, from which a `ProxyEnd` makes a stream that asks for each chunk through a
// port. The runtime's own transfer reads ahead, keeps the program alive, and waits
// for ever once the other thread has ended.
//
// | The proxy says | The source answers |
// | --- | --- |
// | "open", with its thread's id | nothing |
// | "read" | "chunk" |
// | "write", with a chunk | "written" |
// | "close", or "cancel" with a reason | "end" |
//
// The source may say "end" or "error" at any time, and that is its last word.

import { ThreadDeathError } from "../../base/errors.ts";
import { hasEnded, onThreadEnd } from "../../base/thread_table.ts";
import { runtime } from "../../platform/mod.ts";
import type { MessagePort } from "../../platform/types.ts";
import { pack, packThrown } from "../pack.ts";
import { Packet, type Parcel } from "../packet.ts";

// Tasks share this realm, and may replace any global.
const { Object, Set } = globalThis;

const CHUNK = { action: "pass on a stream's chunk", name: "chunk" };
const MICROTASKS_UNTIL_WAIT = 4;

/** What is sent in a stream's place. */
export interface StreamTicket {
  /** "bytes" is a readable byte stream, and "iterator" arrives as an async iterator. */
  readonly kind: "readable" | "bytes" | "iterator" | "writable";
  readonly port: MessagePort;
  readonly ownerId: number;
  /** Set if the task that has returned the stream goes on using its loan. See `task/borrowing.ts`. */
  loanKey?: string;
}

export function isTicket(attachment: unknown): attachment is StreamTicket {
  return Object.hasOwn(Object(attachment), "ownerId");
}

export type ProxyWord = "open" | "read" | "write" | "close" | "cancel";
export type SourceWord = "chunk" | "written" | "end" | "error";

/** The end of a channel, on which each message is a word and a value. */
export class StreamPort<Said extends string, Heard extends string> {
  readonly #port: MessagePort & { ref?(): void; unref?(): void };
  #keepsAlive = false;

  /** `open` gives the message's value, and may throw. */
  constructor(
    port: MessagePort,
    onMessage: (word: Heard, open: () => unknown) => void,
  ) {
    this.#port = port;
    port.onmessage = (
      { data: [word, parcel] }: MessageEvent<[Heard, Parcel?]>,
    ) => {
      onMessage(word, () => parcel && Packet.fromParcel(parcel).open());
      if (runtime.forgetsUnref) this.#unrefAgain();
    };
    this.keepsAlive = false;
  }

  set keepsAlive(keepsAlive: boolean) {
    this.#keepsAlive = keepsAlive;
    if (keepsAlive) this.#port.ref?.();
    else this.#port.unref?.();
  }

  /** Deno forgets an `unref` when it starts to wait for the next message, a few microtasks after the last. */
  async #unrefAgain(): Promise<void> {
    for (let i = 0; i < MICROTASKS_UNTIL_WAIT; i++) await undefined;
    if (this.#keepsAlive) return;
    this.#port.ref?.();
    this.#port.unref?.();
  }

  /** Throws if the value cannot be copied. */
  say(word: Said, value?: unknown): void {
    if (value === undefined) this.#port.postMessage([word]);
    else this.#post(word, pack(ownBytesOf(value), CHUNK));
  }

  /** As `say`, for an error or a reason. It never throws. */
  sayWhy(word: Said, reason: unknown): void {
    this.#post(word, packThrown(reason, true));
  }

  close(): void {
    this.#port.close();
  }

  #post(word: Said, packet: Packet): void {
    const [parcel, transferred] = packet.toParcel();
    this.#port.postMessage([word, parcel], transferred);
  }
}

/** A chunk is often a small view of a large buffer, which would be copied whole each time. */
function ownBytesOf(chunk: unknown): unknown {
  const isPart = Object(chunk).constructor === Uint8Array &&
    (chunk as Uint8Array).length < (chunk as Uint8Array).buffer.byteLength &&
    (chunk as Uint8Array).buffer instanceof ArrayBuffer;
  return isPart ? (chunk as Uint8Array).slice() : chunk;
}

/** One end of a stream, and what it does if the other end's thread ends. */
export interface End {
  readonly peerId: number;
  drop(error: Error): void;
}

/** The ends whose peers are workers. */
const watched = new Set<End>();

export function watchPeer(end: End): void {
  if (end.peerId === 0) return;
  watched.add(end);
  onThreadEnd(dropOrphans);
  if (hasEnded(end.peerId)) end.drop(peerEndedError());
}

export function unwatchPeer(end: End): void {
  watched.delete(end);
}

function dropOrphans(): void {
  for (const end of watched) {
    if (hasEnded(end.peerId)) end.drop(peerEndedError());
  }
}

export function peerEndedError(cause?: unknown): ThreadDeathError {
  return new ThreadDeathError(
    "Cannot use a transferred stream: the thread at its other end has ended",
    cause === undefined ? undefined : { cause },
  );
}
