// Restores the class of a registered class's instance, once its data has arrived.

import { describe, describeError } from "../base/describe.ts";
import { type Registration, registrationNamed } from "./class_registry.ts";

const { Object, TypeError } = globalThis;

const refusals = new WeakSet<object>();

/** For the INSTANCE tag. */
export function withClass(name: string, copy: object): object {
  return Object.setPrototypeOf(copy, find(name, false, copy).prototype);
}

/** For the ENCODED_INSTANCE tag. */
export function decodeInstance(name: string, data: unknown): object {
  const { decode, prototype } = find(name, true, data);
  let instance: object;
  try {
    instance = decode!(data);
  } catch (cause) {
    throw refusal(
      name,
      `its decode failed with ${describeError(cause)}`,
      cause,
    );
  }
  if (Object.prototype.isPrototypeOf.call(prototype, instance)) return instance;
  const fault = `its decode must return one, received ${describe(instance)}`;
  throw refusal(name, fault, data);
}

/** What did arrive is the error's cause, so that a task's own error is not lost. */
function find(name: string, isEncoded: boolean, data: unknown): Registration {
  const registration = registrationNamed(name);
  if (registration && !!registration.decode === isEncoded) return registration;
  const fault = registration
    ? "only one side has registered its class with a decode"
    : "its class is not registered on the receiving side";
  const remedy = "Call registerClass in a module that both sides import";
  throw refusal(name, `${fault}. ${remedy}`, data);
}

function refusal(name: string, fault: string, cause: unknown): TypeError {
  const action = `receive an instance of ${describe(name)}`;
  const error = new TypeError(`Cannot ${action}: ${fault}`, { cause });
  refusals.add(error);
  return error;
}

/** Whether decoding failed over a class, and not over damaged bytes. */
export function isClassRefusal(error: unknown): boolean {
  return refusals.has(error as object);
}
