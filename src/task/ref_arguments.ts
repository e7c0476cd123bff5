// Gives a task the values that the refs among its arguments stand for.

import { runningTask } from "../base/realm.ts";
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
import { callAndWait, callback } from "./callback.ts";
import type { Context } from "./context.ts";
import {
  decodeWhenReady,
  disposeValue,
  freezeDeeply,
  keptValues,
  makers,
  sharedValues,
  tasks,
} from "./ref_values.ts";

/** Sends a `HOST_CALL`. The call ends with the key and the index of a host function. */
export type CallHost = (callId: number, call: unknown[]) => void;

/** In a host call, an index below zero asks for a copy of a ref's value. Others name callbacks. */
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
    const keeps = this.#header.entries.some(({ kind }) => kind !== SHARED);
    const maker = keeps
      ? {
        makeCallback: (index: number) => this.#lasting(index),
        makeSignal: (index: number) => callbackMaker.makeSignal(index),
      }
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
      keptValues.set(id, { value, threadName: this.#context.threadName });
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
    const shared = sharedValues.get(id) ?? {};
    if (!sharedValues.has(id)) {
      sharedValues.set(id, shared);
      shared.arriving = this.#fetch(id, indexOfCopy(0)).then(([value]) => {
        freezeDeeply(value);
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

  /** A callback that a kept value may hold on to, and call after its task has ended. */
  #lasting(index: number): (...args: unknown[]) => Promise<unknown> {
    const { key } = this.#header;
    const callHost = this.#callHost;
    const context = this.#context;
    return callback((...args: unknown[]) => {
      const caller = runningTask() ?? context;
      return callAndWait(
        caller.ended ? undefined : caller,
        (callId) => callHost(callId, [...args, key, index]),
      );
    });
  }
}
