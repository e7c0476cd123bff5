// The globals of a realm. Whatever has to do with time, chance, collection or other
// threads is the machine's. The rest is Deno's own.

import { cloneInto, Port } from "./ports.ts";
import { builtInsOf } from "./built_ins.ts";
import { makePage } from "./page.ts";
import { webWorkerClass } from "./workers.ts";

const internals = Deno[Deno.internal];
const CPU_COUNT = 2;

/** An object that is `base`, apart from `overrides`. */
function derive(base, overrides) {
  return Object.create(base, Object.getOwnPropertyDescriptors(overrides));
}

export function globalsOf(realm) {
  const { machine, events } = realm;
  const origin = machine.clock.wallNow() - machine.clock.now();
  const wallNow = () => Math.floor(origin + machine.now());
  const print = (...values) => machine.onPrint(values, realm);
  const clearTimer = (handle) => handle?.close();

  const globals = derive(globalThis, {
    globalThis: undefined,
    self: undefined,
    name: realm.name,
    navigator: { userAgent: "Deno", hardwareConcurrency: CPU_COUNT },
    console: derive(console, { error: print, warn: print }),

    performance: { now: () => machine.now(), timeOrigin: origin },
    Date: new Proxy(Date, {
      get: (Date, key) => key === "now" ? wallNow : Date[key],
      construct: (Date, args) => new Date(...args.length ? args : [wallNow()]),
    }),
    Math: derive(Math, { random: machine.random }),
    setTimeout: (callback, ms) => realm.setTimeout(callback, ms),
    setImmediate: (callback) => realm.setTimeout(callback),
    clearTimeout: clearTimer,
    clearImmediate: clearTimer,

    Atomics: derive(Atomics, machine.waiters.functionsFor(realm)),
    FinalizationRegistry: machine.collector.registryClassFor(realm),
    MessagePort: Port,
    MessageChannel: function () {
      return Port.channel(realm);
    },
    structuredClone: (value, options) =>
      cloneInto(realm, value, options?.transfer),
    Worker: webWorkerClass(realm),
    DedicatedWorkerGlobalScope: class extends EventTarget {},

    addEventListener: events.addEventListener.bind(events),
    removeEventListener: events.removeEventListener.bind(events),
    dispatchEvent: events.dispatchEvent.bind(events),
    postMessage: undefined,
    close: undefined,
    reportError: (error) => realm.stray("error", error),

    Deno: denoOf(realm),
    process: processOf(realm),
    $import: (url) => realm.import(url),
  });
  globals.globalThis = globals;
  globals.self = globals;
  if (machine.isPage) makePage(globals);
  return globals;
}

function denoOf(realm) {
  const evalContext = (text) => [realm.evaluate(text), null];
  const endProcess = () => {
    let main = realm;
    while (main.parent?.pipes) main = main.parent;
    // Not at once, because the caller's own stack is still running.
    main.schedule(0, () => main.end());
  };
  return derive(Deno, {
    [Deno.internal]: { core: derive(internals.core, { evalContext }) },
    exit: endProcess,
    kill: endProcess,
    stdin: undefined,
    addSignalListener() {},
  });
}

function processOf(realm) {
  const builtIns = builtInsOf(realm);
  return {
    platform: "linux",
    env: {},
    stdout: {},
    stderr: {},
    exit: (code) => realm.globals.Deno.exit(code),
    getBuiltinModule: (url) =>
      builtIns[url.slice("node:".length)]?.() ??
        globalThis.process.getBuiltinModule(url),
    memoryUsage: () => ({
      heapUsed: realm.machine.random() * 2 ** 26,
      external: 0,
    }),
  };
}
