// The one way to run a task: on a worker, in a subprocess, on this event loop
// or as a fork. What differs between those is in a `Link`.

import type { TaskWrapper } from "../base/realm.ts";
import type { CallbackMaker } from "../codec/callback.ts";
import { pack, packThrown } from "../codec/pack.ts";
import type { Packet } from "../codec/packet.ts";
import type { RefHeader } from "../codec/ref_handle.ts";
import { cancelIfStream, streamsIn } from "../codec/stream/find_streams.ts";
import type { Handover } from "../codec/handover.ts";
import { receivedWith } from "../codec/stream/received.ts";
import { lookAhead, needsLookAhead } from "../codec/web/body.ts";
import type { Clock } from "../time/clock.ts";
import { afterTurn } from "../time/event_loop.ts";
import { Borrowing } from "./borrowing.ts";
import {
  type AnyFunction,
  type CopiedArguments,
  isImmutable,
  type Target,
} from "./call.ts";
import { explainCapture } from "./compile.ts";
import { Context, type ContextDriver } from "./context.ts";
import type { Link } from "./link.ts";
import { type Importer, loadExport } from "./load_export.ts";
import {
  CALL,
  type CallHost,
  CLOSING,
  HAS_ABORTED_REQUEST,
  HOST_CALL,
  INVOKED,
  IS_STREAMED,
  LEAVES_RESULT,
  type MessageKind,
  packMessage,
  rulesOf,
  STARTS_INTERRUPTED,
  WANTS_INVOKED,
  WANTS_RESULT,
  YIELDED,
} from "./messages.ts";
import { produce } from "./produce.ts";
import { RefArguments } from "./ref_arguments.ts";
import { failStalledOnInterrupt } from "./stalled_streams.ts";
import { continueTrace } from "./trace_context.ts";

const { Promise } = globalThis;
const { isArray } = Array;

const NO_ARGS: readonly unknown[] = [];
const RESULT = { action: "return the task's result", name: "result" };

/** One run of one task: the task's end of the conversation with its host. */
export class TaskRunner implements ContextDriver, CallbackMaker, Importer {
  readonly context: Context;
  readonly #link: Link;
  #isInline = false;
  /** Present if the arguments have callbacks or requests. */
  #borrowing: Borrowing | undefined = undefined;

  constructor(link: Link) {
    this.#link = link;
    this.context = new Context(this);
  }

  get threadName(): string {
    return this.#link.threadName;
  }

  get clock(): Clock {
    return this.#link.clock;
  }

  get wrapper(): TaskWrapper | undefined {
    return this.#link.wrapper;
  }

  isInterrupted(): boolean {
    return this.#link.isInterrupted();
  }

  tell(kind: MessageKind, value: unknown): void {
    const { flags, delivery, relaysMessages } = this.#link;
    const { wantedWith } = rulesOf(kind);
    // Only a fork's root knows what its host wants.
    const isWanted = !wantedWith || flags & wantedWith || relaysMessages;
    if (isWanted) this.#send(kind, 0, value);
    else if (delivery !== "value") cancelIfStream(value);
  }

  get startsInterrupted(): boolean {
    return (this.#link.flags & STARTS_INTERRUPTED) !== 0;
  }

  uncaught(error: unknown): void {
    this.#link.uncaught(error);
  }

  makeCallback(index: number): AnyFunction {
    return this.#borrow().makeCallback(index);
  }

  makeSignal(index: number): AbortSignal {
    return this.#borrow().makeSignal(index);
  }

  #borrow(originals?: CopiedArguments): Borrowing {
    return this.#borrowing ??= new Borrowing(this.context, {
      call: (callId, call) => this.#send(CALL, callId, call),
      callAfterEnd: (callId, call) => hostCallerOf(this.#link)(callId, call),
    }, originals);
  }

  /** Returns a promise, which never rejects, unless the function has ended already. */
  run(): Promise<void> | void {
    // As `whenEnded`. Here and below, closures are made in methods of their own,
    // because V8 allocates their variables on every path through a method.
    let value: unknown;
    try {
      const target = this.#link.target();
      const fn = target instanceof Promise
        ? this.#loadLater(target)
        : this.#load(target);
      value = typeof fn === "function" ? this.#call(fn) : this.#callLater(fn);
      if (isThenable(value)) return this.#returnLater(value);
    } catch (error) {
      return this.#returned(true, error);
    }
    return this.#returned(false, value);
  }

  /** Ends the context, and hands the outcome to the link. */
  end(failed: boolean, outcome: unknown): void {
    const link = this.#link;
    // The context ends before the outcome is packed, because ending may run the task's own code,
    // which may pack a value too.
    this.context.end();
    if (link.delivery === "value") {
      this.#borrowing?.passedOn(outcome);
      return link.finish(failed, outcome);
    }
    try {
      if (!failed) outcome = this.#deliverResult(outcome);
    } catch (error) {
      streamsIn(outcome).forEach(cancelIfStream);
      [failed, outcome] = [true, error];
    }
    link.finish(failed, failed ? this.#deliverError(outcome) : outcome);
    this.#borrowing?.taskEnded();
  }

  #returned(failed: boolean, outcome: unknown): Promise<void> | void {
    const link = this.#link;
    if (link.delivery === "packet" && needsLookAhead(outcome)) {
      return this.#returnResponse(failed, outcome);
    }
    if (failed && this.context.hasNoticedInterrupt) {
      this.#send(CLOSING, 0, undefined);
    }
    if (link.join) link.join(failed, outcome);
    else this.end(failed, outcome);
  }

  /**
   * Finds out first whether the body is complete. A blob's body takes two turns of the event loop
   * to read.
   */
  async #returnResponse(failed: boolean, response: Response): Promise<void> {
    const deadline = Promise.withResolvers<void>();
    let stop = afterTurn(() => stop = afterTurn(deadline.resolve));
    await lookAhead(response, deadline.promise);
    stop();
    this.#returned(failed, response);
  }

  #returnLater(pending: PromiseLike<unknown>): Promise<void> {
    return Promise.resolve(pending).then(
      (result) => this.#returned(false, result),
      (error) => this.#returned(true, error),
    );
  }

  #loadLater(pending: Promise<Target>): Promise<AnyFunction> {
    return pending.then((target) => this.#load(target));
  }

  #callLater(pending: Promise<AnyFunction>): Promise<unknown> {
    return pending.then((fn) => this.#call(fn));
  }

  #load(target: Target): AnyFunction | Promise<AnyFunction> {
    this.#isInline = typeof target === "function";
    return typeof target === "function" ? target : loadExport(target, this);
  }

  #call(fn: AnyFunction): unknown {
    const args = this.#link.takeArguments();
    if (!args) return this.#invoke(fn, NO_ARGS);
    if (isArray(args)) return this.#invoke(fn, args as unknown[]);
    const copied = args as CopiedArguments;
    if (copied.callbacks || copied.handover) this.#borrow(copied);
    const header = copied.refHeader;
    if (header) return this.#callWithRefs(fn, copied, header);
    const opened = copied.open(this) as unknown[];
    const isPlain = !this.#borrowing && !copied.hasAttachments;
    return isPlain ? this.#invoke(fn, opened) : this.#invokeOpened(fn, opened);
  }

  #callWithRefs(
    fn: AnyFunction,
    args: CopiedArguments,
    header: RefHeader,
  ): unknown {
    const refs = new RefArguments(
      header,
      this.context,
      hostCallerOf(this.#link),
    );
    const call = () => this.#invokeOpened(fn, refs.open(args, this));
    const invoke = refs.keepsResult
      ? () => refs.keepResultOf(call, (error) => this.uncaught(error))
      : call;
    const arriving = refs.gather();
    return arriving ? arriving.then(invoke) : invoke();
  }

  /** As `#invoke`, for arguments that may have requests or streams. */
  #invokeOpened(fn: AnyFunction, args: readonly unknown[]): unknown {
    const streams = receivedWith(args);
    if (streams) failStalledOnInterrupt(this.context, streams);
    const learning = this.#link.flags & HAS_ABORTED_REQUEST &&
      this.#borrowing?.learnOfAborts();
    return learning
      ? this.#invokeAfter(learning, fn, args)
      : this.#invoke(fn, args);
  }

  #invokeAfter(
    pending: Promise<unknown>,
    fn: AnyFunction,
    args: readonly unknown[],
  ): Promise<unknown> {
    return pending.then(() => this.#invoke(fn, args));
  }

  #invoke(fn: AnyFunction, args: readonly unknown[]): unknown {
    const { context } = this;
    const { traceparent, flags, enter } = this.#link;
    context.traceparent = traceparent;
    if (flags & WANTS_INVOKED) this.#send(INVOKED, 0, undefined);
    const isPlain = !(flags & IS_STREAMED) && !traceparent && !enter &&
      context.isEntered;
    if (!isPlain) return this.#invokeWrapped(fn, args);
    // The function is called without a wrapper, because Deno takes about 10 µs to write each frame
    // of an error's stack.
    return this.#isInline ? fn(...args, context) : fn(...args);
  }

  #invokeWrapped(fn: AnyFunction, args: readonly unknown[]): unknown {
    const { context } = this;
    const link = this.#link;
    const isStreamed = (link.flags & IS_STREAMED) !== 0;
    const { traceparent } = link;
    const call = this.#isInline
      ? () => fn(...args, context)
      : () => fn(...args);
    const run = isStreamed
      ? () =>
        produce(
          call(),
          context,
          link,
          (kind, value) => this.#send(kind, 0, value),
        )
      : call;
    const body = traceparent ? () => continueTrace(traceparent, run) : run;
    return link.enter ? link.enter(body) : context.enter(body);
  }

  /** Throws into the task if the value cannot be copied. */
  #send(kind: MessageKind, number: number, value: unknown): void {
    if (this.context.ended) return;
    const encoded = this.#encode(kind, value);
    // The host's code gets such a value, and its streams may need the task's callbacks later.
    const isForSubmitter = kind !== CALL &&
      typeof rulesOf(kind).value === "object";
    if (this.#borrowing && isForSubmitter) {
      if (this.#link.delivery === "value") this.#borrowing.passedOn(value);
      else this.#borrowing.outlast((encoded as Packet).handover);
    }
    this.#link.send(kind, number, encoded);
  }

  #encode(kind: MessageKind, value: unknown): unknown {
    const { delivery } = this.#link;
    const transfer = kind === YIELDED
      ? this.context.takeTransfers()
      : undefined;
    if (delivery === "value" || this.#link.relaysMessages) return value;
    return packMessage(kind, value, delivery === "bytes", transfer);
  }

  #deliverResult(result: unknown): unknown {
    const { delivery, flags, resultNames = RESULT } = this.#link;
    const wantsResult = flags & WANTS_RESULT;
    const transfer = this.context.takeTransfers();
    if (!(flags & (WANTS_RESULT | LEAVES_RESULT))) cancelIfStream(result);
    if (!wantsResult || result === undefined) return this.#deliver(undefined);
    if (delivery === "copy" && !transfer && isImmutable(result)) return result;
    const portable = delivery === "bytes";
    return this.#deliver(
      pack(
        result,
        transfer || portable
          ? { ...resultNames, transfer, portable }
          : resultNames,
      ),
    );
  }

  #deliverError(error: unknown): unknown {
    if (this.#isInline) error = explainCapture(error);
    try {
      return this.#deliver(
        packThrown(error, this.#link.delivery === "bytes"),
      );
    } catch {
      // The runtime refuses a part of the error, so the error is packed again as bytes alone.
      return this.#deliver(packThrown(error, true));
    }
  }

  #deliver(packet: Packet | undefined): unknown {
    if (packet?.handover) this.#prepareStreams(packet, packet.handover);
    else this.#link.prepare?.(packet);
    return this.#link.delivery === "copy" ? packet?.open() : packet;
  }

  #prepareStreams(packet: Packet, handover: Handover): void {
    // The host keeps the values of such a task for as long as its loan lasts.
    if (this.context.refsKey !== undefined) this.#borrow();
    this.#borrowing?.outlast(handover);
    try {
      this.#link.prepare?.(packet);
    } catch (refusal) {
      handover.cancel(refusal as Error);
      throw refusal;
    }
  }
}

/**
 * The returned function holds nothing of the link's task, because a kept value's callbacks outlast
 * the task.
 */
function hostCallerOf(link: Link): CallHost {
  const { delivery } = link;
  const send = link.hostCaller!();
  if (delivery === "value") return send;
  return (callId, call) =>
    send(callId, packMessage(HOST_CALL, call, delivery === "bytes"));
}

/** Tells `onEnd` what `body` returns or throws: at once, or else through the returned promise. */
export function whenEnded(
  body: () => unknown,
  onEnd: (failed: boolean, outcome: unknown) => void,
): Promise<void> | void {
  let value: unknown;
  try {
    value = body();
    if (isThenable(value)) {
      return Promise.resolve(value).then(
        (result) => onEnd(false, result),
        (error) => onEnd(true, error),
      );
    }
  } catch (error) {
    return onEnd(true, error);
  }
  onEnd(false, value);
}

/** Whether `await` would wait for `value`. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return (typeof value === "object" || typeof value === "function") &&
    value !== null &&
    typeof (value as PromiseLike<unknown>).then === "function";
}
