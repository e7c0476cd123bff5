// The part of node:assert/strict that the shared tests use.

const show = (value) =>
  JSON.stringify(value, (_, item) => item instanceof Error ? `${item}` : item);

function isSame(a, b) {
  if (Object(a) !== a || Object(b) !== b) return Object.is(a, b);
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (a instanceof Map || a instanceof Set) return isSame([...a], [...b]);
  if (a instanceof Date || a instanceof Error) return `${a}` === `${b}`;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length &&
    keys.every((key) => isSame(a[key], b[key]));
}

export default function assert(value, message = "The value is falsy") {
  if (!value) throw new Error(message);
}

assert.equal = (a, b) =>
  Object.is(a, b) || assert(false, `${show(a)} is not ${show(b)}`);
assert.notEqual = (a, b) => assert(!Object.is(a, b), "The values are the same");
assert.deepEqual = (a, b) =>
  isSame(a, b) || assert(false, `${show(a)} differs from ${show(b)}`);
assert.match = (text, pattern) =>
  assert(pattern.test(text), `${text} does not match ${pattern}`);
assert.throws = (body, expected) => {
  try {
    body();
  } catch (error) {
    if (expected instanceof RegExp) return assert.match(`${error}`, expected);
    if (typeof expected === "function") {
      return assert(error instanceof expected, `${error}`);
    }
    for (const [key, value] of Object.entries(expected ?? {})) {
      (value instanceof RegExp ? assert.match : assert.equal)(
        error[key],
        value,
      );
    }
    return;
  }
  assert(false, "Nothing was thrown");
};
