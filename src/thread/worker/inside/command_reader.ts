import { store } from "../../../base/atomics.ts";
import { LinkedQueue } from "../../../base/linked_queue.ts";
import { Packet } from "../../../codec/packet.ts";
import { noteShared } from "../../../platform/shared_memory.ts";
import type { Target } from "../../../task/call.ts";
import { answered } from "../../../task/callback.ts";
import type { Definition } from "../../../task/code.ts";
import { compile } from "../../../task/compile.ts";
import {
  type Boot,
  type Command,
  LAST_PING,
  SHARED_WEIGHT,
} from "../protocol/layout.ts";

const { Int32Array, Map, Object, Promise } = globalThis;

type ParcelCommand = Extract<Command, { type: "parcel" }>;
type Order = Extract<Command, { type: "interrupt" | "exit" }>;

/**
 * Receives what cannot come through a ring. A ring entry may overtake the
 * message that it depends on, so each lookup can come too early.
 */
export class CommandReader {
  readonly #definitions: Map<number, Definition>;
  readonly #compiled: (Target | undefined)[] = [];
  readonly #buffers: Map<number, SharedArrayBuffer>;
  readonly #parcels = new Map<number, ParcelCommand>();
  /** Absent if the worker loads its own code. */
  readonly #parts: Record<string, string> | undefined;
  readonly #signals: Int32Array;
  readonly #obey: (order: Order) => void;
  readonly #report: (error: unknown) => void;
  /** Each returns whether it has found what its task waits for. */
  readonly #lookups = new LinkedQueue<() => boolean>();

  constructor(
    boot: Boot,
    parts: Record<string, string> | undefined,
    report: (error: unknown) => void,
    obey: (order: Order) => void,
  ) {
    this.#definitions = new Map(boot.definitions);
    this.#buffers = new Map(boot.buffers.splice(0));
    this.#signals = new Int32Array(boot.workerSignals);
    this.#obey = obey;
    this.#report = report;
    this.#parts = parts;
    boot.port.onmessage = ({ data }) => this.#receive(data);
  }

  /** The code with this id, if it has come. Throws if it does not compile. */
  target(id: number): Target | undefined {
    const known = this.#compiled[id];
    if (known) return known;
    const definition = this.#definitions.get(id);
    if (definition) this.#compiled[id] = compile(definition);
    return this.#compiled[id];
  }

  /** The list with a shared buffer in the place of each id, if all have come. */
  withBuffers(items: readonly unknown[]): unknown[] | undefined {
    const buffers = items.map((item) =>
      typeof item === "number" ? this.#buffers.get(item) : item
    );
    return buffers.includes(undefined) ? undefined : buffers;
  }

  /** Whether this part of the thread's program has come. */
  hasPart(name: string): boolean {
    return !this.#parts || name in this.#parts;
  }

  takeParcel(id: number): ParcelCommand | undefined {
    const command = this.#parcels.get(id);
    this.#parcels.delete(id);
    return command;
  }

  /**
   * Resolves with the first result of `find` that is not `undefined`. Messages come in the order of
   * the entries that need them, so after each message only the oldest lookup has to be tried.
   */
  waitFor<T>(find: () => T | undefined): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#lookups.push(() => {
        try {
          const found = find();
          if (found === undefined) return false;
          resolve(found);
        } catch (error) {
          reject(error);
        }
        return true;
      });
    });
  }

  #receive(command: Command): void {
    switch (command.type) {
      case "define":
        this.#definitions.set(command.id, command.definition);
        break;
      case "share":
        this.#buffers.set(command.id, command.buffer);
        store(this.#signals, SHARED_WEIGHT, command.weight);
        break;
      case "unshare":
        for (const id of command.ids) {
          noteShared(this.#buffers.get(id));
          this.#buffers.delete(id);
        }
        break;
      case "parcel":
        this.#parcels.set(command.id, command);
        command.args.parcel.attachments?.forEach(noteShared);
        break;
      case "answer":
        answered(
          command.callId,
          command.failed,
          () => Packet.fromParcel(command.parcel).open(),
          this.#report,
        );
        break;
      case "parts":
        if (this.#parts) Object.assign(this.#parts, command.parts);
        break;
      case "ping":
        store(this.#signals, LAST_PING, command.number);
        break;
      case "recall": {
        const { args } = this.takeParcel(command.id)!;
        command.reply?.postMessage(args, args.transferred);
        break;
      }
      default:
        this.#obey(command);
    }
    while (this.#lookups.head?.item()) this.#lookups.shift();
  }
}
