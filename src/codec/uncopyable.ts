// Why a value cannot be copied, and how that is put to the user.

import {
  describe,
  describeClass,
  describeError,
  isInstance,
} from "../base/describe.ts";
import { is } from "../platform/mod.ts";
import { MAX_DEPTH } from "./format.ts";

const { AbortSignal, Object, RangeError, TypeError } = globalThis;

/** Thrown for a part of a value that cannot be copied. */
export class Uncopyable {
  readonly value: unknown;
  readonly reason: keyof typeof REMEDIES | "depth";
  /** The keys from the part up to the whole value. */
  readonly path: (string | number)[] = [];
  readonly #brand = true;

  constructor(value: unknown, reason: Uncopyable["reason"]) {
    this.value = value;
    this.reason = reason;
  }

  /** Unlike `instanceof`, this runs no code of whatever a getter threw. */
  static is(thrown: unknown): thrown is Uncopyable {
    return Object(thrown) === thrown && #brand in (thrown as object);
  }
}

/** Notes that `thrown` came from the part under `key`, and returns it. */
export function within(key: string | number, thrown: unknown): unknown {
  if (Uncopyable.is(thrown)) thrown.path.push(key);
  return thrown;
}

/** What `bind` has made for kept values. */
export const boundObjects: WeakSet<object> = new WeakSet();

/** Of a long path, so many keys are shown at each end. */
const SHOWN_KEYS = 20;

const REMEDIES = {
  type: "cannot be copied to another thread. Pass plain data instead",
  signal:
    "cannot be copied. Pass it as submit's signal option, and read the task's own signal",
  stream: "is a stream, which can be read only once. Pass its contents instead",
  locked:
    "is locked, or has been transferred already. Release its reader, or pass a branch of tee()",
  generator:
    "is a generator, and cannot be copied. Run its task with executor.stream()",
  future: "is a future, and cannot be copied. Await it, and pass its result",
  executor:
    "is an executor, and cannot be copied. Submit to it from this thread, or create one inside the task",
  bound:
    "is an object from bind(), whose methods work only on this thread. Pass the Ref itself, or a method wrapped in callback()",
  cycle:
    "is part of what its class's encode returned for it. Leave that link out, and restore it in decode",
  callback:
    "is a callback, which works only among the arguments of a task that is submitted on this machine, and not in a fork, a setup or a result",
  body: "has a body, which can be read only once. Pass its bytes instead",
  bounds: "lies outside its buffer, which has shrunk. Make a new view",
  detached: "has been transferred already. Copy it before you transfer it",
  unportable:
    "cannot leave this process. Pass plain data, or use threads that share memory",
};

/** The error to show for whatever encoding the value called `name` threw. */
export function explain(error: unknown, action: string, name: string): Error {
  if (!Uncopyable.is(error)) {
    const Class = isInstance(error, RangeError) ? RangeError : TypeError;
    return new Class(
      `Cannot ${action}: copying ${name} failed with ${describeError(error)}`,
      { cause: error },
    );
  }
  if (error.reason === "depth") {
    return new RangeError(
      `Cannot ${action}: ${name} must nest at most ${MAX_DEPTH} levels deep. Flatten it`,
    );
  }
  const path = error.path.toReversed().map((key) =>
    /^[A-Za-z_$][\w$]*$/.test(`${key}`) ? `.${key}` : `[${describe(key)}]`
  );
  if (path.length > 2 * SHOWN_KEYS) {
    path.splice(SHOWN_KEYS, path.length - 2 * SHOWN_KEYS, "…");
  }
  const reason = betterReason(error) ?? error.reason;
  return new TypeError(
    `Cannot ${action}: ${name}${path.join("")}, which is ${
      describeClass(error.value)
    }, ${REMEDIES[reason]}`,
  );
}

/** Some values have a remedy of their own. */
function betterReason(
  { value, reason }: Uncopyable,
): keyof typeof REMEDIES | undefined {
  if (isInstance(value, AbortSignal)) return "signal";
  if (reason !== "type") return undefined;
  if (boundObjects.has(value as object)) return "bound";
  return is.isGeneratorObject(value) ? "generator" : undefined;
}
