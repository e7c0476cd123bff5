// Web Workers, and those of `node:worker_threads`. Each is a new realm, which runs
// the module that the package has written for it.

import { EventEmitter } from "node:events";
import { Port } from "./ports.ts";
import { Realm } from "./realm.ts";

const IMPORT = /import (\w+|\{[^}]*\}) from "(node:\w+)";/g;

/** Runs the module at a `data:` URL, which may import built-ins and await. */
export function runModule(realm, url) {
  const source = decodeURIComponent(`${url}`.replace(/^[^,]*,/, ""))
    .replace(IMPORT, 'const $1 = globalThis.process.getBuiltinModule("$2");');
  realm.evaluate(`(async () => {${source}\n})()`);
}

/** Returns the new realm, the starter's port, and the function that terminates the worker. */
function start(starter, url, name) {
  const realm = new Realm(starter.machine, name, starter);
  const { port1, port2 } = Port.channel(starter, realm);
  const post = (message) => port2.postMessage(message);
  realm.parentPort = Object.assign(new EventEmitter(), { postMessage: post });
  realm.globals.postMessage = post;
  realm.soon(() => {
    runModule(realm, url);
    port2.onmessage = ({ data }) => {
      realm.parentPort.emit("message", data);
      realm.events.dispatchEvent(Object.assign(new Event("message"), { data }));
    };
  });
  return {
    realm,
    port: port1,
    terminate() {
      port1.close();
      realm.end();
    },
  };
}

export function webWorkerClass(starter) {
  return class extends EventTarget {
    constructor(url, { name = "worker" }) {
      super();
      const { port, terminate } = start(starter, url, name);
      port.onmessage = ({ data }) =>
        this.dispatchEvent(Object.assign(new Event("message"), { data }));
      this.postMessage = port.postMessage.bind(port);
      this.terminate = terminate;
    }
  };
}

export function nodeWorkerClass(starter) {
  return class extends EventEmitter {
    constructor(url, { name }) {
      super();
      const { realm, port, terminate } = start(starter, url, name);
      realm.onEnd = () => starter.soon(() => this.emit("exit", 1));
      this.postMessage = port.postMessage.bind(port);
      this.terminate = terminate;
    }

    unref() {}
  };
}
