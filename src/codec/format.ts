// The byte format of a value: a tag, then what the tag's comment says. Numbers
// are little-endian. A "count" is a 32-bit unsigned integer.
//
// Stored jobs hold versions 1 and 2. Never change or reuse one of their numbers,
// and never reorder a list.

// Version 1.

export const UNDEFINED = 0;
export const NULL = 1;
export const FALSE = 2;
export const TRUE = 3;
/** Four bytes. */
export const INT32 = 4;
/** Eight bytes. */
export const DOUBLE = 5;
/** A string value: a sign, then hexadecimal digits. */
export const BIGINT = 6;
/** One byte of length, then one byte a character. */
export const SHORT_ASCII = 7;
/** A count of bytes, then UTF-8. */
export const UTF8 = 8;
/** A count of code units, then two bytes each. Version 1 has it only for text with lone surrogates. */
export const UTF16 = 9;
/** A count: the position of an earlier object, in order of first appearance. */
export const REFERENCE = 10;
/** Properties: pairs of a string value and a value, then END. */
export const OBJECT = 11;
/** A count, then that many values. */
export const ARRAY = 12;
/** A count for the length, then properties. For holes and named properties. */
export const SPARSE_ARRAY = 13;
/** Eight bytes of time. */
export const DATE = 14;
/** Two string values: source and flags. */
export const REGEXP = 15;
/** A count, then that many pairs of values. */
export const MAP = 16;
/** A count, then that many values. */
export const SET = 17;
/** The primitive value inside. */
export const BOXED = 18;
/** A count, a value for `maxByteLength` or `undefined`, then the bytes. */
export const ARRAY_BUFFER = 19;
/** One byte into VIEW_NAMES, then values: buffer, offset (see BUFFER_MARK), and length or `undefined`. */
export const VIEW = 20;
/** String values for class, name and message, then hidden properties, then visible ones. */
export const ERROR = 21;
/** A count: the position of an object among the attachments. */
export const ATTACHED_OBJECT = 22;
/** A count: the position of a string among the attachments. */
export const ATTACHED_STRING = 23;
/** A string value for the kind, then a value for the state. */
export const SHAREABLE = 24;
export const END = 25;

// Version 2: instances of registered classes.

/** A string value for the class, the object without its class, then more properties. */
export const INSTANCE = 26;
/** A string value for the class, then the value to give to its `decode`. */
export const ENCODED_INSTANCE = 27;

// Compact tags. They are faster ways to write what version 1 can, and are never stored.

/** Keys as string values, END, then a value for each key. The keys are the next shape. */
export const NEW_SHAPE = 64;
/** Two bytes: the position of an earlier shape. Then a value for each of its keys. */
export const SHAPE = 65;
/** A count, then four bytes for each item of an array. */
export const INT32_ARRAY = 66;
/** A count, then eight bytes for each item of an array. */
export const DOUBLE_ARRAY = 67;
/** A count: a string of the next so many code units of the text. See `text.ts`. */
export const SLICE = 68;
/** A count: the position of a function among those that stay with the sender. */
export const CALLBACK = 69;
/** A string follows, which is the whole value as JSON. */
export const JSON_TEXT = 70;
/** The first byte of arguments that include refs. See `ref_handle.ts`. */
export const REF_HEADER = 71;
/** A position among the header's refs follows. */
export const REF = 72;
/** A name and a value follow. See `web/web_values.ts`. */
export const WEB_VALUE = 73;
/** This and every higher tag: a SLICE of `tag - SHORT_SLICE` code units. */
export const SHORT_SLICE = 128;

/**
 * Added to the offset of a VIEW that is a Node.js `Buffer`. A view's constructor
 * drops the fraction, so a reader that does not know the mark makes a `Uint8Array`.
 */
export const BUFFER_MARK = 0.5;

export const VIEW_NAMES: readonly string[] = [
  "DataView",
  "Int8Array",
  "Uint8Array",
  "Uint8ClampedArray",
  "Int16Array",
  "Uint16Array",
  "Int32Array",
  "Uint32Array",
  "Float16Array",
  "Float32Array",
  "Float64Array",
  "BigInt64Array",
  "BigUint64Array",
];

/** How deep values may nest. Deno's `structuredClone` reaches about half of this. */
export const MAX_DEPTH = 10_000;

/** The most bytes that one encoded value may take. Attachments do not count. */
export const MAX_BYTES = 2 ** 30;
