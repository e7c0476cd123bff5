// Message ports. Each keeps the order of its messages, and delays them by the seed.

export class Port {
  /** The realm that has this end. */
  #owner;
  #other;
  #messages = [];
  #listener;
  #delivery;
  #isClosed = false;
  #isRefed = true;

  constructor(owner) {
    this.moveTo(owner);
  }

  /** Two ends, which belong to these realms. */
  static channel(realm, otherRealm = realm) {
    const [port1, port2] = [new Port(realm), new Port(otherRealm)];
    port1.#other = port2;
    port2.#other = port1;
    return { port1, port2 };
  }

  get [Symbol.toStringTag]() {
    return "MessagePort";
  }

  /** A port counts as open until one of its two ends is closed. */
  get label() {
    const isOpen = this.#listener && !this.#other.#isClosed;
    if (!isOpen) return undefined;
    return this.#isRefed ? "an open port" : "an open port that is unreferenced";
  }

  get onmessage() {
    return this.#listener;
  }

  set onmessage(listener) {
    this.#listener = listener;
    this.#deliverSoon();
  }

  moveTo(realm) {
    this.#owner?.handles.delete(this);
    this.#delivery?.close();
    this.#delivery = undefined;
    this.#listener = undefined;
    this.#owner = realm;
    if (realm.isAlive) realm.handles.add(this);
    else this.close();
  }

  postMessage(message, transfer) {
    const other = this.#other;
    if (this.#isClosed) return;
    const list = Array.isArray(transfer) ? transfer : transfer?.transfer ?? [];
    const data = cloneInto(other.#owner, message, list);
    const ports = list.filter((item) => item instanceof Port);
    if (other.#isClosed) return ports.forEach((port) => port.close());
    other.#messages.push({ data, ports });
    other.#deliverSoon();
  }

  /** As `receiveMessageOnPort`. */
  receive() {
    return this.#messages.length > 0 ? { message: this.#take() } : undefined;
  }

  close() {
    this.#isClosed = true;
    this.#listener = undefined;
    this.#delivery?.close();
    this.#owner.handles.delete(this);
    for (const { ports } of this.#messages.splice(0)) {
      ports.forEach((port) => port.close());
    }
  }

  ref() {
    this.#isRefed = true;
  }

  unref() {
    this.#isRefed = false;
  }

  /** The port may have gone to another realm since the message was posted. */
  #take() {
    const { data, ports } = this.#messages.shift();
    for (const port of ports) port.moveTo(this.#owner);
    return data;
  }

  #deliverSoon() {
    if (this.#delivery || !this.#listener || !this.#messages.length) return;
    this.#delivery = this.#owner.soon(() => {
      this.#delivery = undefined;
      if (!this.#listener || !this.#messages.length) return;
      const data = this.#take();
      this.#deliverSoon();
      this.#listener({ data });
    });
  }
}

/** As `structuredClone`. Shared memory and ports are the same objects in every realm. */
export function cloneInto(realm, value, transfer = []) {
  const copies = new Map();
  for (const item of transfer) {
    if (item instanceof Port) item.moveTo(realm);
    else copies.set(item, item.transfer());
  }
  const clone = (value) => {
    const isShared = value instanceof Port ||
      (value?.buffer ?? value) instanceof SharedArrayBuffer;
    if (typeof value !== "object" || value === null || isShared) return value;
    if (copies.has(value)) return copies.get(value);
    if (Array.isArray(value)) return value.map(clone);
    if (Object.getPrototypeOf(value) !== Object.prototype) {
      return structuredClone(value);
    }
    const copy = {};
    for (const key in value) copy[key] = clone(value[key]);
    return copy;
  };
  return clone(value);
}
