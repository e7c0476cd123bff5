import { noteShared } from "../../platform/shared_memory.ts";
import { Packet } from "../../codec/packet.ts";
import { type Code, UNNUMBERED } from "../../task/code.ts";
import { type Entry, MAX_ENTRY_BYTES } from "./deque.ts";
import type { Replica } from "./layout.ts";
import type { PeerNetwork } from "./peer_network.ts";

/** A replica that this thread has sent out. */
export interface SentReplica {
  readonly id: number;
  /** The code or value that it stands for. */
  readonly key: unknown;
  readonly replica: Replica;
  /** How many of this thread's forks need it. */
  users: number;
}

/** A fork's code and arguments, as a deque can hold them. */
export interface Contents {
  /** The code, then the attachments, then the bytes if `args` is empty. */
  readonly replicas: readonly number[];
  readonly args: Packet;
  readonly sent: readonly SentReplica[] | undefined;
}

const NO_BYTES = Packet.fromBytes(new Uint8Array());

/**
 * Functions, shared buffers and large values, which every thread is sent before
 * an entry names them by id. A thief then needs nothing from the owner, which
 * may not return to its event loop for a long time.
 */
export class Replicas {
  readonly #network: PeerNetwork;
  readonly #sent = new Map<unknown, SentReplica>();
  readonly #sentById = new Map<number, SentReplica>();
  /** The replicas that have been sent out, and whose last user may have ended. */
  readonly #maybeUnused = new Set<SentReplica>();
  /** By a code's own id, the id of its replica. Numbered code is sent once and never dropped. */
  readonly #codeIds: (readonly number[] | undefined)[] = [];
  readonly #received = new Map<number, { sender: number; replica: Replica }>();
  /** Lets a thief fork over a buffer without sending it out again. */
  readonly #receivedIds = new Map<unknown, number>();

  constructor(network: PeerNetwork) {
    this.#network = network;
  }

  /** Sends out whatever the fork needs. `args` may be in borrowed memory. */
  prepare(code: Code, args: Packet): Contents {
    const attachments = args.extras?.attachments ?? [];
    const fits = args.byteLength <= MAX_ENTRY_BYTES / 2;
    const known = this.#codeIds[code.id];
    if (known && fits && !args.extras) {
      return { replicas: known, args, sent: undefined };
    }
    const codeReplica = this.#send(code, () => {
      return { kind: "code", value: code.definition };
    });
    const sent = code.id === UNNUMBERED ? [codeReplica] : [];
    if (code.id !== UNNUMBERED) this.#codeIds[code.id] = [codeReplica.id];
    const replicas = [codeReplica.id];
    for (const value of fits ? attachments : [...attachments, args]) {
      let id = this.#receivedIds.get(value);
      if (id === undefined) {
        const record = this.#send(value, () => toReplica(value));
        sent.push(record);
        id = record.id;
      }
      replicas.push(id);
    }
    return { replicas, args: fits ? args : NO_BYTES, sent };
  }

  /** Call when the fork that {@linkcode Replicas.prepare} was called for has ended. */
  release(sent: readonly SentReplica[]): void {
    for (const record of sent) {
      if (--record.users === 0) this.#maybeUnused.add(record);
    }
  }

  /** Has every thread let go of what no fork needs any more. */
  dropUnused(): void {
    if (this.#maybeUnused.size === 0) return;
    const unused = [...this.#maybeUnused].filter(({ users }) => users === 0);
    this.#maybeUnused.clear();
    if (unused.length === 0) return;
    for (const { key, id } of unused) {
      this.#sent.delete(key);
      this.#sentById.delete(id);
    }
    this.#network.broadcast({
      type: "forget",
      ids: unused.map(({ id }) => id),
    });
  }

  /** Sends a thread that has just joined all that it has missed. */
  sendAllTo(peer: number): void {
    for (const { id, replica } of this.#sent.values()) {
      this.#network.send(peer, { type: "replica", id, replica });
    }
  }

  receive(sender: number, id: number, replica: Replica): void {
    if (this.#received.has(id)) return;
    this.#received.set(id, { sender, replica });
    if (
      replica.kind === "value" && replica.value instanceof SharedArrayBuffer
    ) {
      this.#receivedIds.set(replica.value, id);
    }
  }

  forget(id: number): void {
    const value = this.#received.get(id)?.replica.value;
    noteShared(value);
    this.#receivedIds.delete(value);
    this.#received.delete(id);
  }

  forgetAllOf(peer: number): void {
    for (const [id, { sender }] of this.#received) {
      if (sender === peer) this.forget(id);
    }
  }

  hasAll({ replicas }: Entry): boolean {
    return replicas.every((id) => this.#find(id));
  }

  /** The code and the arguments of an entry whose replicas are all here. */
  open({ replicas, args }: Entry): [Code["definition"], Packet] {
    const [code, ...rest] = replicas.map((id) => this.#find(id)!);
    const attachments = rest.map(({ kind, value }) =>
      kind === "bytes" ? new Uint8Array(new Uint8Array(value)).buffer : value
    );
    const { block, byteLength } = args.byteLength > 0
      ? args
      : Packet.fromBytes(new Uint8Array(attachments.pop() as ArrayBuffer));
    const buffer = block.buffer as ArrayBuffer;
    return [
      code!.value as Code["definition"],
      Packet.fromParcel({ buffer, byteLength, attachments }),
    ];
  }

  /**
   * The sent replicas are searched too, because a stolen fork may name a replica that this thread
   * has sent out.
   */
  #find(id: number): Replica | undefined {
    return (this.#received.get(id) ?? this.#sentById.get(id))?.replica;
  }

  #send(key: unknown, make: () => Replica): SentReplica {
    let record = this.#sent.get(key);
    if (!record) {
      record = {
        id: this.#network.pool.newId(),
        key,
        replica: make(),
        users: 0,
      };
      this.#network.broadcast({
        type: "replica",
        id: record.id,
        replica: record.replica,
      });
      this.#sent.set(key, record);
      this.#sentById.set(record.id, record);
    }
    record.users++;
    return record;
  }
}

function toReplica(value: unknown): Replica {
  const bytes = value instanceof Packet
    ? value.bytes
    : value instanceof ArrayBuffer && new Uint8Array(value);
  if (!bytes) return { kind: "value", value };
  const copy = new SharedArrayBuffer(bytes.length);
  new Uint8Array(copy).set(bytes);
  return { kind: "bytes", value: copy };
}
