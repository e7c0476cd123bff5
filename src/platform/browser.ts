import type { InspectLimits, Runtime, TypeTests } from "./runtime.ts";

/** A test that calls a method or a getter of a class, which throws for anything but an instance. */
function brandTest(
  Class: { prototype: object } | undefined,
  key: string,
): (value: unknown) => boolean {
  if (!Class) return () => false;
  const { get, value: method } = Object.getOwnPropertyDescriptor(
    Class.prototype,
    key,
  )!;
  const probe = get ?? method;
  return (value) => {
    // A failed probe takes microseconds, so the prototype is asked first.
    if (
      !Object.prototype.isPrototypeOf.call(Class.prototype, value as object)
    ) return false;
    try {
      probe.call(value);
      return true;
    } catch {
      return false;
    }
  };
}

function typeTests(): TypeTests {
  const hasTag = (tag: string) => (value: unknown) =>
    Object(value)[Symbol.toStringTag] === tag;
  const isArrayBuffer = brandTest(ArrayBuffer, "byteLength");
  const isSharedArrayBuffer = brandTest(
    globalThis.SharedArrayBuffer,
    "byteLength",
  );
  const boxTests = [Number, String, Boolean, BigInt, Symbol].map((Class) =>
    brandTest(Class, "valueOf")
  );
  return {
    isArrayBuffer,
    isSharedArrayBuffer,
    isAnyArrayBuffer: (value: unknown) =>
      isArrayBuffer(value) || isSharedArrayBuffer(value),
    isBoxedPrimitive: (value: unknown) => boxTests.some((test) => test(value)),
    isDate: brandTest(Date, "getTime"),
    isGeneratorObject: (value: unknown) =>
      hasTag("Generator")(value) || hasTag("AsyncGenerator")(value),
    isMap: brandTest(Map, "size"),
    isModuleNamespaceObject: hasTag("Module"),
    isNativeError: (value: unknown) => value instanceof Error,
    // A browser cannot detect a proxy, so a proxy is copied as the object that it pretends to be.
    isProxy: () => false,
    isRegExp: brandTest(RegExp, "source"),
    isSet: brandTest(Set, "size"),
  } as unknown as TypeTests;
}

const SHOWN: InspectLimits = { depth: 2, items: 10, characters: 200 };

/** A browser's console has no function that returns text. */
function inspect(value: unknown, limits: InspectLimits = SHOWN): string {
  if (typeof value === "string") {
    return JSON.stringify(value.slice(0, limits.characters));
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") {
    return `[Function: ${value.name || "anonymous"}]`;
  }
  if (typeof value !== "object" || value === null || value instanceof Error) {
    return String(value);
  }
  const name = Object.getPrototypeOf(value)?.constructor?.name ?? "Object";
  if (limits.depth < 0) return `[${name}]`;
  const inner = { ...limits, depth: limits.depth - 1 };
  if (Array.isArray(value)) {
    return `[ ${
      value.slice(0, limits.items).map((item) => inspect(item, inner)).join(
        ", ",
      )
    } ]`;
  }
  const fields = ArrayBuffer.isView(value)
    ? []
    : Object.entries(value).slice(0, limits.items)
      .map(([key, item]) => `${key}: ${inspect(item, inner)}`);
  return `${name === "Object" ? "" : `${name} `}{${
    fields.length > 0 ? ` ${fields.join(", ")} ` : ""
  }}`;
}

/**
 * WebKit lacks these symbols. Code that has had `using` compiled away looks for them under these
 * keys.
 */
function defineDisposalSymbols(): void {
  for (const name of ["dispose", "asyncDispose"]) {
    if (name in Symbol) continue;
    Object.defineProperty(Symbol, name, {
      value: Symbol.for(`Symbol.${name}`),
      writable: true,
      configurable: true,
    });
  }
}

export function browserRuntime(): Runtime {
  defineDisposalSymbols();
  return {
    name: "a browser",
    isBrowser: true,
    system: undefined,
    inspectKey: "nodejs.util.inspect.custom",
    canStopLoops: true,
    canLimitHeap: false,
    canMeasureHeap: false,
    hasSubprocesses: false,
    hasAsyncContext: false,
    hasScriptPolicy: true,
    canTransferGraphics: true,
    canYieldByWaking: false,
    forgetsUnref: false,
    readsEnvFile: false,
    hasPermissions: false,
    prefersWebWorkers: true,
    types: typeTests(),
    inspect,
    isUntransferable: () => false,
    maySys: () => false,
    isModuleNotFound: (error) => error instanceof TypeError,
    compileScript: (expression) => (0, eval)(expression),
    onUnload: (listener) => addEventListener("pagehide", listener),
    reportError: (error) => reportError(error),
  };
}
