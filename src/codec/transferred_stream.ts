// A transferred stream stays with its owner, and the receiver gets one that asks for
// each chunk through a port. The runtime's own transfer reads ahead, keeps the
// program alive, and waits for ever once the other thread has ended.

import { describeError } from "../base/describe.ts";
import { ThreadDeathError } from "../base/errors.ts";
import { realm } from "../base/realm.ts";
import { hasEnded, onThreadEnd } from "../base/thread_table.ts";
import { pack } from "./pack.ts";
import { Packet, type Parcel } from "./packet.ts";

// Tasks share this realm, and may replace any global.
const { Object } = globalThis;

const CHUNK = { action: "pass on a stream's chunk", name: "chunk" };

/** What is sent in a stream's place. */
export interface TransferredStream {
  readonly stream: "readable" | "writable" | "transform";
  readonly port: MessagePort;
  readonly ownerId: number;
}

/** `open` has the receiver's thread id. The others are methods of a reader or a writer. */
type Method = "open" | "read" | "cancel" | "write" | "close" | "abort";
type Request = [id: number, method: Method, argument: unknown];
type Reply = [id: number, failed: boolean, value: unknown];
type Port = MessagePort & { ref?(): void; unref?(): void };

/** One side of a stream, and what it does if the other side's thread ends. */
interface Side {
  peerId: number;
  fail(error: Error): void;
}

const sides = new Set<Side>();

function watch(side: Side): void {
  sides.add(side);
  onThreadEnd(failOrphans);
  if (hasEnded(side.peerId)) failOrphans();
}

function failOrphans(): void {
  for (const side of sides) {
    if (!hasEnded(side.peerId)) continue;
    side.fail(
      new ThreadDeathError(
        "Cannot use a transferred stream: the thread at its other end has ended. " +
          "Finish with the stream while that thread lives, or use executor.stream()",
      ),
    );
  }
}

export function isTransferredStream(
  attachment: unknown,
): attachment is TransferredStream {
  return Object.hasOwn(attachment as object, "ownerId");
}

/** Locks a stream for good, and serves it to whoever gets the returned port. */
export function transferStream(
  stream: ReadableStream | WritableStream | TransformStream,
): TransferredStream {
  const isPair = "readable" in stream;
  let reader = "getWriter" in stream
    ? undefined
    : (isPair ? stream.readable : stream).getReader();
  let writer = "getReader" in stream
    ? undefined
    : (isPair ? stream.writable : stream).getWriter();
  const { port1, port2 } = new MessageChannel();
  const close = () => {
    sides.delete(side);
    port1.close();
  };
  const side: Side = {
    peerId: 0,
    fail(error) {
      Promise.allSettled([reader?.cancel(error), writer?.abort(error)]);
      close();
    },
  };
  const call = (method: Method, argument: unknown) => {
    if (method === "open") {
      return watch(Object.assign(side, { peerId: argument }));
    }
    const target = method === "read" || method === "cancel" ? reader : writer;
    return target && Reflect.get(target, method).call(target, argument);
  };
  port1.onmessage = async (
    { data: [id, method, argument] }: MessageEvent<Request>,
  ) => {
    let isLast = method === "cancel" || method === "close" ||
      method === "abort";
    try {
      const value = await call(
        method,
        method === "write" ? openChunk(argument) : argument,
      );
      isLast ||= value?.done === true;
      if (method === "read") postChunk(port1, id, false, value);
      else port1.postMessage([id, false, undefined]);
    } catch (error) {
      isLast = true;
      post(port1, [id, true, error]);
    }
    if (!isLast) return;
    if (method === "read" || method === "cancel") reader = undefined;
    else writer = undefined;
    if (!reader && !writer) close();
  };
  (port1 as Port).unref?.();
  const kind = isPair ? "transform" : reader ? "readable" : "writable";
  return { stream: kind, port: port2, ownerId: realm.threadId };
}

/** The receiver's stream. It keeps the program alive only while a read or a write is pending. */
export function openStream(transferred: TransferredStream): object {
  const port: Port = transferred.port;
  const pending = new Map<number, PromiseWithResolvers<unknown>>();
  let failure: Error | undefined;
  let lastId = 0;
  let openCount = transferred.stream === "transform" ? 2 : 1;
  const side: Side = {
    peerId: transferred.ownerId,
    fail(error) {
      failure = error;
      for (const { reject } of pending.values()) reject(error);
      sides.delete(side);
      port.close();
    },
  };
  const call = (method: Method, argument?: unknown) => {
    if (failure) return Promise.reject(failure);
    const reply = Promise.withResolvers();
    if (method === "write") postChunk(port, ++lastId, method, argument);
    else post(port, [++lastId, method, argument]);
    pending.set(lastId, reply);
    port.ref?.();
    return reply.promise;
  };
  /** For the readable and the writable half: calls the owner, and notes the half's end. */
  const half = () => {
    let isOpen = true;
    return async (method: Method, argument?: unknown) => {
      let isLast = true;
      try {
        const reply = await call(method, argument);
        const value = method === "read" ? openChunk(reply) : reply;
        isLast = method === "read"
          ? (value as IteratorResult<unknown>).done!
          : method !== "write";
        return value;
      } finally {
        if (isLast && isOpen && --openCount === 0) {
          side.fail(new Error("closed"));
        }
        isOpen &&= !isLast;
      }
    };
  };
  port.onmessage = ({ data: [id, failed, value] }: MessageEvent<Reply>) => {
    pending.get(id)?.[failed ? "reject" : "resolve"](value);
    pending.delete(id);
    if (pending.size === 0) port.unref?.();
  };
  port.unref?.();
  port.postMessage([0, "open", realm.threadId]);
  watch(side);

  const [reading, writing] = [half(), half()];
  const readable = () =>
    new ReadableStream({
      async pull(controller) {
        const { done, value } = await reading("read") as IteratorResult<
          unknown
        >;
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: (reason) => reading("cancel", reason).then(() => {}, () => {}),
    }, { highWaterMark: 0 });
  const writable = () =>
    new WritableStream({
      write: (chunk) => writing("write", chunk) as Promise<void>,
      close: () => writing("close") as Promise<void>,
      abort: (reason) => writing("abort", reason).then(() => {}, () => {}),
    });
  if (transferred.stream === "readable") return readable();
  if (transferred.stream === "writable") return writable();
  return Object.create(TransformStream.prototype, {
    readable: { value: readable() },
    writable: { value: writable() },
  });
}

/** The runtime's own copy would drop a `Buffer`'s class, and bring along the other Buffers of its pool. */
function postChunk(
  port: MessagePort,
  id: number,
  kind: Method | false,
  chunk: unknown,
): void {
  const [parcel, transferred] = pack(chunk, CHUNK).toParcel();
  port.postMessage([id, kind, parcel], transferred);
}

function openChunk(parcel: unknown): unknown {
  return Packet.fromParcel(parcel as Parcel).open();
}

/** Posts a message whose last part is a reason, which goes as text if it cannot be copied. */
function post(port: MessagePort, [id, kind, reason]: Request | Reply): void {
  try {
    port.postMessage([id, kind, reason]);
  } catch {
    port.postMessage([id, kind, new Error(describeError(reason))]);
  }
}
