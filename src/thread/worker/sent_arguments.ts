// Transferred arguments leave for a worker before it has claimed their task. If the
// task is withdrawn meanwhile, the worker hands them back.

import type { Packet, TransferredParts } from "../../codec/packet.ts";
import { canReceiveNow, receiveNow } from "../../platform/mod.ts";
import { soon } from "../../time/event_loop.ts";
import type { Command, PostedArguments } from "./protocol/layout.ts";

type Post = (command: Command, transfer: Transferable[]) => void;

/** A parcel that has been posted, and its packet if the job needs its transferred parts back. */
export interface PostedParcel {
  readonly id: number;
  readonly packet: Packet | undefined;
}

/**
 * Closes the port that was meant for a worker which never received it. The arguments of `parcels`
 * are first taken out of the port and returned to their packets. Every message is read, because a
 * shared buffer in a message that is never received is never freed.
 */
export function closeUnread(
  workersPort: MessagePort,
  parcels: Iterable<PostedParcel> = [],
): void {
  const posted = new Map<number, PostedArguments>();
  for (const command of unreadMessages<Command>(workersPort)) {
    if (command.type === "parcel") posted.set(command.id, command.args);
  }
  for (const { id, packet } of parcels) {
    if (!packet) continue;
    packet.expect(Promise.resolve(partsOf(posted.get(id))));
    posted.delete(id);
  }
  // No job needs the remaining arguments, so the ports among them are closed.
  for (const { transferred } of posted.values()) closePortsAmong(transferred);
  workersPort.close();
}

/** A port in an unread message stays open, as those do that introduce a work-stealing pool's workers to each other. */
function closePortsAmong(items: readonly unknown[]): void {
  for (const item of items) {
    if (!(item instanceof MessagePort)) continue;
    for (const message of unreadMessages<object>(item)) {
      closePortsAmong(Object.values(message));
    }
    item.close();
  }
}

function* unreadMessages<T>(port: MessagePort): Generator<T> {
  for (let next = receiveNow<T>(port); next; next = receiveNow<T>(port)) {
    yield next;
  }
}

/** The arguments that one worker has been asked to hand back. */
export class Recalls {
  /**
   * One function for each pending recall, which ends the recall with whatever has arrived by then.
   */
  readonly #pending = new Set<() => void>();
  #onNone: (() => void) | undefined;

  get size(): number {
    return this.#pending.size;
  }

  add({ id, packet }: PostedParcel, post: Post): void {
    if (!packet) return post({ type: "recall", id }, []);
    const { port1, port2 } = new MessageChannel();
    // `receiveNow` needs a module, and loading it may run pending microtasks, which must not happen
    // inside `giveUp`. So the module is loaded now, from a microtask, inside which no other can
    // run.
    soon(canReceiveNow);
    packet.expect(
      new Promise((resolve) => {
        const end = (posted = receiveNow<PostedArguments>(port1)) => {
          this.#pending.delete(end);
          port1.close();
          resolve(partsOf(posted));
          if (this.size === 0) this.#onNone?.();
        };
        this.#pending.add(end);
        port1.onmessage = ({ data }) => end(data);
      }),
    );
    post({ type: "recall", id, reply: port2 }, [port2]);
  }

  /** Calls `callback` as soon as no recall is pending. */
  whenNone(callback: () => void): void {
    if (this.size === 0) callback();
    else this.#onNone = callback;
  }

  /** The worker will not answer, so what has not come is lost. */
  giveUp(): void {
    for (const end of this.#pending) end();
  }
}

function partsOf(
  posted: PostedArguments | undefined,
): TransferredParts | undefined {
  if (!posted) return undefined;
  const { parcel, transferred } = posted;
  const transferable = transferred.filter((item) => item !== parcel.buffer);
  return { attachments: parcel.attachments!, transferable };
}
