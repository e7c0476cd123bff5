// Subprocesses and their pipes. A subprocess is a new realm, which runs the module
// that the package has it preload.

import { Buffer } from "node:buffer";
import { EventEmitter } from "node:events";
import { Realm } from "./realm.ts";
import { runModule } from "./workers.ts";

const PRELOAD = "--preload=";

/** One end of a pipe. It has as much of `net.Socket` as the package uses. */
class PipeEnd extends EventEmitter {
  other;
  #realm;
  /** Chunks, and then `null` for the pipe's end. */
  #arriving = [];
  #unread = Buffer.alloc(0);
  #delivery;
  #isClosed = false;

  /** Nothing is delivered before a realm has opened it. */
  open(realm) {
    this.#realm = realm;
    this.#deliverSoon();
    return this;
  }

  write(chunk) {
    if (!this.#isClosed) this.other.#arrive(Buffer.from(chunk));
  }

  read(count) {
    if (this.#unread.length < count) return null;
    const bytes = this.#unread.subarray(0, count);
    this.#unread = this.#unread.subarray(count);
    return bytes;
  }

  destroy() {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#arriving = [];
    this.other.#arrive(null);
    this.#realm?.soon(() => this.emit("close"));
  }

  unref() {}

  #arrive(chunk) {
    if (this.#isClosed) return;
    this.#arriving.push(chunk);
    this.#deliverSoon();
  }

  #deliverSoon() {
    if (this.#delivery || this.#arriving.length === 0) return;
    this.#delivery = this.#realm?.soon(() => {
      this.#delivery = undefined;
      const chunk = this.#arriving.shift();
      this.#deliverSoon();
      if (chunk === null) this.destroy();
      else if (chunk && !this.emit("data", chunk)) {
        this.#unread = Buffer.concat([this.#unread, chunk]);
        this.emit("readable");
      }
    });
  }
}

function newPipe(parentRealm) {
  const [parent, child] = [new PipeEnd(), new PipeEnd()];
  parent.other = child;
  child.other = parent;
  return { parent: parent.open(parentRealm), child };
}

export function socketClass(realm) {
  return function ({ fd }) {
    return realm.pipes[fd].child.open(realm);
  };
}

export function childProcessClass(starter) {
  return class extends EventEmitter {
    pid = 2;
    #realm;
    #signal = null;

    spawn({ args, stdio }) {
      const realm = new Realm(starter.machine, "subprocess");
      const pipes = stdio.map((kind, fd) =>
        kind === "pipe" && fd > 0 ? newPipe(starter) : undefined
      );
      this.#realm = realm;
      this.stdio = pipes.map((pipe) => pipe?.parent);
      this.stdin = Object.assign(new EventEmitter(), {
        end: (text) => realm.globals.Deno.stdin = readerOf(text),
      });
      realm.pipes = pipes;
      realm.onEnd = () => {
        for (const pipe of pipes) pipe?.child.destroy();
        starter.soon(() => this.emit("exit", 0, this.#signal));
      };
      const url = args.find((arg) => arg.startsWith(PRELOAD));
      realm.soon(() => runModule(realm, url.slice(PRELOAD.length)));
    }

    kill(signal) {
      this.#signal = signal;
      this.#realm.end();
    }

    ref() {}

    unref() {}
  };
}

function readerOf(text) {
  let rest = Buffer.from(text);
  return {
    readSync(target) {
      const count = rest.copy(target);
      rest = rest.subarray(count);
      return count;
    },
  };
}
