// Gives a task the values that the refs among its arguments stand for.

import type { CallbackMaker } from "../codec/callback.ts";
import type { Encoded } from "../codec/encoded.ts";
import {
  KEPT,
  type RefEntry,
  type RefHeader,
  RESULT,
  SHARED,
} from "../codec/ref_handle.ts";
import { wait } from "../time/wait.ts";
import type { CopiedArguments } from "./call.ts";
import { callAndWait } from "./callback.ts";
import type { Context } from "./context.ts";
import { lastingCallback } from "./lasting_callbacks.ts";
import { type CallHost, NO_ANSWER, RETAIN_CALLBACKS } from "./messages.ts";
import {
  decodeWhenReady,
  disposeValue,
  keepValue,
  keptValues,
  makers,
  protect,
  sharedValues,
  tasks,
} from "./ref_values.ts";

/**
 * Each task looks whether an earlier one has detached a buffer of a shared value by its own means.
 * This bounds the cost.
 */
const MAX_WATCHED_BUFFERS = 64;

/** In a host call, an index below zero asks for a copy of a ref's value. */
export function indexOfCopy(position: number): number {
  return -1 - position;
}

/** The refs of one run of a task. */
export class RefArguments {
  readonly #header: RefHeader;
  readonly #context: Context;
  readonly #callHost: CallHost;
  readonly #values: unknown[] = [];

  constructor(header: RefHeader, context: Context, callHost: CallHost) {
    this.#header = header;
    this.#context = context;
    this.#callHost = callHost;
    context.refsKey = header.key;
  }

  /** Finds the values, and returns a promise if some have to come from the host. */
  gather(): Promise<unknown> | undefined {
    let missing: Promise<unknown>[] | undefined;
    const { entries } = this.#header;
    for (let position = 0; position < entries.length; position++) {
      const arriving = this.#find(entries[position]!, position);
      if (!arriving) continue;
      missing ??= [];
      missing.push(arriving);
    }
    if (!missing) return undefined;
    const all = Promise.all(missing);
    const { clock, signal } = this.#context;
    all.catch(() => {});
    return wait("get value", clock, { signal }, (resolve, reject) => {
      all.then(resolve, reject);
    });
  }

  /** Decodes the arguments, once the values are here. */
  open(args: CopiedArguments, callbackMaker: CallbackMaker): unknown[] {
    const { key, entries, callbackIds } = this.#header;
    const areLasting = callbackIds.length > 0 &&
      entries.some(({ kind }) => kind !== SHARED);
    if (areLasting) this.#callHost(NO_ANSWER, [key, RETAIN_CALLBACKS]);
    const maker = areLasting
      ? this.#lastingMaker(callbackMaker)
      : callbackMaker;
    const opened = args.open(maker, this.#values) as unknown[];
    if (this.keepsResult) opened.pop();
    return opened;
  }

  get keepsResult(): boolean {
    return this.#header.entries.at(-1)!.kind === RESULT;
  }

  /**
   * Calls `make`, and keeps its result. An attempt that timed out may have left a value here,
   * or may still be running. Only the value of the attempt that began last is kept.
   */
  async keepResultOf(
    make: () => unknown,
    onError: (error: unknown) => void,
  ): Promise<void> {
    const { id } = this.#header.entries.at(-1)!;
    const disposing = keptValues.has(id) &&
      tasks.disposeKept([id]).catch(onError);
    makers.set(id, this);
    try {
      if (disposing) await disposing;
      const value = await make();
      if (makers.get(id) !== this) return await disposeValue(value);
      keepValue(id, { value, threadName: this.#context.threadName });
    } finally {
      if (makers.get(id) === this) makers.delete(id);
    }
  }

  #find({ kind, id }: RefEntry, position: number): Promise<void> | undefined {
    if (kind === SHARED) return this.#findShared(id, position);
    if (kind !== KEPT) return undefined;
    const kept = keptValues.get(id);
    if (kept?.threadName === this.#context.threadName) {
      this.#values[position] = kept.value;
      return undefined;
    }
    return this.#fetch(this.#header.key, indexOfCopy(position))
      .then(([value]) => void (this.#values[position] = value));
  }

  #findShared(id: number, position: number): Promise<void> | undefined {
    const isDamaged = sharedValues.get(id)?.buffers?.some(({ detached }) =>
      detached
    );
    if (isDamaged) sharedValues.delete(id);
    const shared = sharedValues.get(id) ?? {};
    if (!sharedValues.has(id)) {
      sharedValues.set(id, shared);
      shared.arriving = this.#fetch(id, indexOfCopy(0)).then(([value]) => {
        shared.buffers = protect(value).slice(0, MAX_WATCHED_BUFFERS);
        shared.value = value;
        shared.arriving = undefined;
      }, (error) => {
        sharedValues.delete(id);
        throw error;
      });
    }
    const take = () => {
      this.#values[position] = shared.value;
    };
    if (shared.arriving) return shared.arriving.then(take);
    take();
  }

  /** No interrupt ends this, because other tasks of the thread may wait for the same value. */
  async #fetch(key: number, index: number): Promise<[unknown]> {
    const send = (callId: number) => this.#callHost(callId, [key, index]);
    return decodeWhenReady(await callAndWait(undefined, send) as Encoded);
  }

  #lastingMaker(own: CallbackMaker): CallbackMaker {
    const { callbackIds } = this.#header;
    return {
      makeCallback: (index) =>
        lastingCallback(callbackIds[index]!, this.#context, this.#callHost),
      makeSignal: (index) => own.makeSignal(index),
    };
  }
}
