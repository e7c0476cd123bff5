import { hasHandles } from "../platform/buffer_handles.ts";
import { is } from "../platform/mod.ts";
import { callbackOf } from "./callback.ts";
import {
  hasRegistrations,
  type Registration,
  registrationOf,
} from "./class_registry.ts";
import {
  denseItems,
  fieldsBeside,
  mapItems,
  setItems,
  withoutDeleted,
} from "./contents.ts";
import { errorClassKey } from "./error_classes.ts";
import { type ErrorFields, errorFields, Sieve } from "./error_fields.ts";
import * as tags from "./format.ts";
import { Handover, isLocked } from "./handover.ts";
import { toJsonText } from "./json_text.ts";
import { cloneNative, type Kind, kindOf, kindOfOther } from "./kinds.ts";
import { isNodeBuffer } from "./node_buffer.ts";
import { BY_VALUE, hasRefs, RefHandle, toHeaderWords } from "./ref_handle.ts";
import { Seen } from "./seen.ts";
import { Shape } from "./shapes.ts";
import { SHARE, type Shareable } from "./shareable.ts";
import { isWebStream } from "./stream/iterables.ts";
import type { Streamable } from "./stream/source_end.ts";
import { MAX_SLICE_LENGTH, TextWriter } from "./text.ts";
import { RECURSION_DEPTH, trampoline, type Walk } from "./trampoline.ts";
import { Uncopyable, within } from "./uncopyable.ts";
import { isInBounds, tracksLength } from "./views.ts";
import {
  hasStreams,
  type Sender,
  toWebData,
  webClassOf,
} from "./web/web_values.ts";
import { textBytes, Writer } from "./writer.ts";

// Tasks share this realm, and may replace any global.
const { Array, Date, Map, Math, Object, RegExp, Set, Symbol } = globalThis;
const { Uint8Array } = globalThis;
const { isProxy } = is;
const { getPrototypeOf, keys, values } = Object;

/** From here on, one copy and a transfer beat copying in and out of a ring. */
const ATTACHED_BUFFER_BYTES = 96 * 1024;
/** A value of this size is sent by message, which copies strings faster than any loop. */
const ATTACHED_TEXT_BYTES = 120 * 1024;
/** Shapes and slices cost more than they save in a value's first bytes. */
const SHAPES_FROM_BYTES = 128;
const SLICES_FROM_BYTES = 768;
/** Beyond this, size counts for more than speed. */
const MAX_UTF16_LENGTH = 2 ** 24;
/** A value whose new shapes outnumber its repeated ones by this many uses keys as data. */
const SPARE_SHAPES = 512;

/**
 * After a value of this size, JSON is tried for the next value. Each time that JSON does not suit
 * a value, more values are encoded without trying it, up to `MAX_DOCUMENT_PAUSE`.
 */
const DOCUMENT_BYTES = 512;
const MAX_DOCUMENT_PAUSE = 15;

/** Counts the values that have had shapes, on any encoder of this thread. */
let encodings = 0;

/** What the value is for, and so what may be done to it. */
export interface EncodeOptions {
  /** Bytes only, for another process: nothing may be attached. */
  readonly portable?: boolean | undefined;
  /**
   * For a value that another release may read. It gets no compact tags, and `portable` defaults
   * to true. The packet tells its `version`.
   */
  readonly stored?: boolean | undefined;
  /** For the arguments of a submitted task. */
  readonly allowsCallbacks?: boolean | undefined;
  /** Objects to attach as they are, because the caller will transfer them. */
  readonly transfer?: readonly Transferable[] | undefined;
  /** The value will be decoded more than once, so it can have no body and no stream. */
  readonly isRepeatable?: boolean | undefined;
  /** Leave out properties that cannot be copied. Always so inside an error. */
  readonly lenient?: boolean | undefined;
  /** The value is a list of arguments: a plain array that nothing else refers to. */
  readonly isList?: boolean | undefined;
  /** For arguments that are encoded a second time, the key that their refs have. */
  readonly refKey?: number | undefined;
}

/**
 * Writes values as `structuredClone` would copy them. See `format.ts`.
 *
 * The methods that recurse are kept short, with few variables: `RECURSION_DEPTH`
 * frames of each must fit the stack before V8 has optimized any.
 */
export class Encoder implements Sender {
  readonly out: Writer = new Writer();
  /** What the bytes refer to but cannot hold. */
  attachments: unknown[] | undefined;
  /** The attachments that are this encoder's own copies, free to be transferred. */
  copies: ArrayBuffer[] | undefined;
  shareables: Shareable[] | undefined;
  callbacks: ((...args: unknown[]) => unknown)[] | undefined;

  refs: RefHandle[] | undefined;
  handover: Handover | undefined;

  readonly #seen = new Seen();
  #portable = false;
  #isStored = false;
  #isList = false;
  #isRepeatable = false;
  #allowsCallbacks = false;
  #refPositions: Map<RefHandle, number> | undefined;
  #transferred: Set<unknown> | undefined;
  #hasInstances = false;
  /** The instances whose `encode` gave what is being written. */
  #unfinished: Set<object> | undefined;

  #lenient = false;
  #sieve: Sieve | undefined;

  /** False for a stored value, and wherever the writing of a field may have to be undone. */
  #mayCompact = false;
  #isCompact = false;
  #text: TextWriter | undefined;
  #encoding = 0;
  #shapeCount = 0;
  #spareShapes = 0;
  /** A program's values tend to be alike, so the last one says whether to try JSON for the next. */
  #mayBeDocument = false;
  #documentPause = 0;
  #nextPause = 0;

  /** The stored format that the output needs, if it may be stored. */
  get version(): 1 | 2 | undefined {
    if (this.#isCompact || !this.#portable) return undefined;
    return this.#hasInstances ? 2 : 1;
  }

  get isLenient(): boolean {
    return this.#lenient;
  }

  get isArgument(): boolean {
    return this.#allowsCallbacks;
  }

  takeFrom(owner: object, what: "body" | "stream" = "body"): Handover {
    if (this.#portable) throw new Uncopyable(owner, "unportable");
    if (this.#isRepeatable) throw new Uncopyable(owner, what);
    return this.handover ??= new Handover();
  }

  lendSignal(request: Request): number {
    this.handover ??= new Handover();
    return this.handover.requests.push(request) - 1;
  }

  /** Replaces the output with `value`. */
  encode(value: unknown, options: EncodeOptions): void {
    const { transfer, stored = false } = options;
    this.out.reset();
    this.attachments = undefined;
    this.copies = undefined;
    this.shareables = undefined;
    this.callbacks = undefined;
    this.refs = undefined;
    this.handover = undefined;
    this.#isStored = stored;
    this.#isList = options.isList === true;
    this.#isRepeatable = options.isRepeatable === true;
    this.#allowsCallbacks = options.allowsCallbacks === true && !stored;
    this.#portable = options.portable ?? stored;
    this.#transferred = transfer?.length ? new Set(transfer) : undefined;
    this.#lenient = options.lenient === true;
    this.#mayCompact = !stored && !this.#lenient;
    this.#hasInstances = false;
    this.#isCompact = false;
    this.#shapeCount = 0;
    this.#spareShapes = SPARE_SHAPES;
    if (this.#mayBeDocument && this.#document(value)) return;
    try {
      if (options.isList) this.#list(value as unknown[]);
      else this.#value(value, 0);
      if (this.#text) this.#endText(this.#text);
      if (this.refs) {
        this.out.prepend(
          toHeaderWords(
            tags.REF_HEADER,
            this.refs,
            this.callbacks,
            options.refKey,
          ),
        );
      }
      this.#mayBeDocument = this.out.length >= DOCUMENT_BYTES &&
        --this.#documentPause < 0;
    } finally {
      this.#seen.clear();
      this.#refPositions = undefined;
      this.#text = undefined;
      this.#sieve = undefined;
      this.#transferred = undefined;
      this.#unfinished = undefined;
    }
  }

  /** Writes `value` as JSON text and returns true, if that suits it. */
  #document(value: unknown): boolean {
    if (!this.#mayCompact || this.#transferred) return false;
    const text = toJsonText(value);
    this.#mayBeDocument = text !== undefined && text.length >= DOCUMENT_BYTES;
    if (text === undefined) {
      this.#documentPause = this.#nextPause;
      this.#nextPause = Math.min(2 * this.#nextPause + 1, MAX_DOCUMENT_PAUSE);
      return false;
    }
    this.#nextPause = 0;
    if (!this.#mayBeDocument) return false;
    this.#isCompact = true;
    this.out.byte(tags.JSON_TEXT);
    this.#inlineString(text);
    return true;
  }

  #endText(text: TextWriter): void {
    this.#isCompact = true;
    text.writeTo(this.out, (piece) => {
      // Latin-1 is quick to write. With a handle, any amount of it needs no message.
      const isInline = hasHandles() && textBytes(piece) === piece.length;
      if (isInline) this.out.longString(piece);
      else this.#longString(piece);
    });
  }

  #value(value: unknown, depth: number): void {
    const { out } = this;
    if (typeof value === "number") out.number(value);
    else if (typeof value === "string") this.#string(value);
    else if (typeof value === "object") {
      if (value === null) out.byte(tags.NULL);
      else this.#object(value, depth + 1);
    } else if (typeof value === "boolean") {
      out.byte(value ? tags.TRUE : tags.FALSE);
    } else if (value === undefined) {
      out.byte(tags.UNDEFINED);
    } else if (typeof value === "bigint") {
      out.byte(tags.BIGINT);
      out.string(value.toString(16));
    } else this.#callback(value);
  }

  #callback(value: unknown): void {
    const fn = callbackOf(value);
    if (!fn) throw new Uncopyable(value, "type");
    if (!this.#allowsCallbacks) throw new Uncopyable(fn, "callback");
    this.callbacks ??= [];
    const index = this.callbacks.push(fn) - 1;
    this.#isCompact = true;
    this.out.int32(tags.CALLBACK, index);
  }

  #string(text: string): void {
    const { out } = this;
    if (text.length > MAX_SLICE_LENGTH) this.#longString(text);
    else if (this.#mayCompact && out.length >= SLICES_FROM_BYTES && text) {
      this.#text ??= new TextWriter();
      this.#text.add(out, text);
    } else out.string(text);
  }

  #longString(text: string): void {
    const total = textBytes(text) + this.out.length +
      (this.#text?.byteLength ?? 0);
    if (total >= ATTACHED_TEXT_BYTES && !this.#portable) {
      this.#attach(tags.ATTACHED_STRING, text);
    } else this.#inlineString(text);
  }

  #inlineString(text: string): void {
    if (this.#mayCompact && text.length <= MAX_UTF16_LENGTH) {
      this.out.longString(text);
    } else this.out.string(text);
  }

  #object(value: object, depth: number): void {
    if (depth > RECURSION_DEPTH) return this.#deep(value, depth);
    if (hasRefs && RefHandle.is(value)) return this.#ref(value, depth);
    const earlier = this.#seen.add(value);
    if (earlier >= 0) return this.#reference(value, earlier);
    if (isProxy(value)) throw new Uncopyable(value, "type");
    const isArray = Array.isArray(value);
    if (isArray && !hasRegistrations()) return this.#array(value, depth);
    const prototype = getPrototypeOf(value);
    if (prototype === (isArray ? Array : Object).prototype) {
      return isArray ? this.#array(value, depth) : this.#record(value, depth);
    }
    const registration = registrationOf(prototype);
    if (registration?.decode) this.#encodedInstance(value, registration, depth);
    else if (registration) this.#instance(value, registration, depth);
    else this.#ofKind(kindOf(value, prototype), value, depth);
  }

  #reference(value: object, position: number): void {
    if (this.#unfinished?.has(value)) throw new Uncopyable(value, "cycle");
    this.out.int32(tags.REFERENCE, position);
  }

  #record(record: object, depth: number): void {
    const names = keys(record);
    const shape = this.#shapeOf(names);
    if (!shape) {
      this.out.byte(tags.OBJECT);
      return this.#properties(record, names, depth);
    }
    // 16 ns for five values, against 37 to read them by key.
    const items = values(record);
    if (items.length === names.length) this.#shape(shape, names);
    else return this.#record(withoutDeleted(record, names, items), depth);
    let i = 0;
    try {
      for (; i < items.length; i++) this.#value(items[i], depth);
    } catch (error) {
      throw within(names[i]!, error);
    }
  }

  #shapeOf(names: string[]): Shape | undefined {
    const pays = this.#mayCompact && this.out.length >= SHAPES_FROM_BYTES &&
      this.#spareShapes > 0 && this.#shapeCount <= 0xffff;
    return pays ? Shape.of(names) : undefined;
  }

  #shape(shape: Shape, names: string[]): void {
    if (this.#shapeCount === 0) this.#encoding = ++encodings;
    if (shape.encoding === this.#encoding) {
      this.#spareShapes++;
      return this.out.uint16(tags.SHAPE, shape.position);
    }
    this.#isCompact = true;
    this.#spareShapes--;
    shape.encoding = this.#encoding;
    shape.position = this.#shapeCount++;
    this.out.byte(tags.NEW_SHAPE);
    for (const name of names) this.out.string(name);
    this.out.byte(tags.END);
  }

  #properties(owner: object, names: string[], depth: number): void {
    if (this.#lenient) return this.#possibleProperties(owner, names, depth);
    let i = 0;
    try {
      for (; i < names.length; i++) {
        this.#key(names[i]!);
        this.#value((owner as Record<string, unknown>)[names[i]!], depth);
      }
    } catch (error) {
      throw within(names[i]!, error);
    }
    this.out.byte(tags.END);
  }

  #key(name: string): void {
    const isSlice = this.out.length >= SLICES_FROM_BYTES &&
      name.length <= MAX_SLICE_LENGTH;
    if (isSlice) this.#string(name);
    else this.out.string(name);
  }

  /** Writes the properties that can be copied, and leaves out the others. */
  #possibleProperties(owner: object, names: string[], depth: number): void {
    const sieve = this.#getSieve();
    for (let i = 0; i < names.length; i++) {
      const undo = this.#checkpoint();
      try {
        const value = sieve.read(owner, names[i]!);
        if (!sieve.passes(value)) continue;
        this.out.string(names[i]!);
        this.#value(value, depth);
      } catch {
        undo();
      }
    }
    this.out.byte(tags.END);
  }

  #getSieve(): Sieve {
    return this.#sieve ??= new Sieve(this.#portable, this.#transferred);
  }

  /** Returns a function that undoes whatever is written from now on. */
  #checkpoint(): () => void {
    const { length } = this.out;
    const { count } = this.#seen;
    const hadInstances = this.#hasInstances;
    const partCount = this.handover?.size ?? 0;
    return () => {
      this.handover?.truncate(partCount);
      this.out.length = length;
      this.#seen.truncate(count);
      this.#hasInstances = hadInstances;
    };
  }

  /** Skips the search for holes and names, which costs more than a small task's arguments. */
  #list(items: unknown[]): void {
    this.#seen.add(items);
    this.#items(tags.ARRAY, items, 0);
  }

  #array(array: unknown[], depth: number): void {
    const items = denseItems(array);
    if (!items) {
      this.out.int32(tags.SPARSE_ARRAY, array.length);
      this.#properties(array, keys(array), depth);
    } else if (this.#mayCompact && this.out.numbers(items)) {
      this.#isCompact = true;
    } else this.#items(tags.ARRAY, items, depth);
  }

  #items(tag: number, items: unknown[], depth: number): void {
    // A getter may change the length meanwhile.
    const { length } = items;
    this.out.int32(tag, tag === tags.MAP ? length / 2 : length);
    let i = 0;
    try {
      for (; i < length; i++) this.#value(items[i], depth);
    } catch (error) {
      throw within(tag === tags.MAP ? i >> 1 : i, error);
    }
  }

  /** Only the arguments of a submitted task can refer to a value. Anywhere else it is copied. */
  #ref(ref: RefHandle, depth: number): void {
    if (!this.#allowsCallbacks) return this.#value(ref[BY_VALUE](), depth);
    this.refs ??= [];
    this.#isCompact = true;
    this.out.int32(tags.REF, this.#positionOf(ref, this.refs));
  }

  /**
   * Adds the ref to the list, unless it is there. Most lists have a single ref, and need no map.
   */
  #positionOf(ref: RefHandle, refs: RefHandle[]): number {
    if (refs.length === 0) refs.push(ref);
    if (refs[0] === ref) return 0;
    this.#refPositions ??= new Map();
    const position = this.#refPositions.get(ref) ?? refs.push(ref) - 1;
    this.#refPositions.set(ref, position);
    return position;
  }

  #ofKind(kind: Kind, value: object, depth: number): void {
    switch (kind) {
      case "record":
        return this.#record(value, depth);
      case "array":
        return this.#array(value as unknown[], depth);
      case "map":
        return this.#items(tags.MAP, mapItems(value), depth);
      case "set":
        return this.#items(tags.SET, setItems(value), depth);
      case "error":
        return this.#error(value as Error, depth);
      case "iterable":
        if (this.#isList || this.#isStored) {
          return this.#stream(value as Streamable);
        }
        return this.#ofKind(
          kindOfOther(value, getPrototypeOf(value)),
          value,
          depth,
        );
      case "native":
        return this.#native(value, depth);
      default:
        return this.#leaf(kind, value, depth);
    }
  }

  /** An object that holds none of the user's other values. */
  #leaf(kind: Kind, value: object, depth: number): void {
    const { out } = this;
    switch (kind) {
      case "view":
        return this.#view(value as ArrayBufferView, depth);
      case "buffer":
        return this.#buffer(value as ArrayBuffer);
      case "sharedBuffer":
        return this.#attachObject(value, value);
      case "date":
        return out.double(tags.DATE, Date.prototype.getTime.call(value));
      case "regExp": {
        const { source, flags } = new RegExp(value as RegExp);
        out.byte(tags.REGEXP);
        out.string(source);
        return out.string(flags);
      }
      case "boxed":
        out.byte(tags.BOXED);
        return this.#value(value.valueOf(), depth);
      case "shareable":
        return this.#shareable(value as Shareable, depth);
      default:
        throw new Uncopyable(value, kind as "future" | "executor");
    }
  }

  #instance(value: object, { name }: Registration, depth: number): void {
    this.#className(tags.INSTANCE, name);
    const kind = kindOf(value, getPrototypeOf(value));
    if (kind === "record") this.#record(value, depth);
    else if (kind === "error") this.#error(value as Error, depth);
    else this.#ofKind(kind, value, depth);
    this.#properties(value, fieldsBeside(kind, value), depth);
  }

  #encodedInstance(
    value: object,
    { name, encode }: Registration,
    depth: number,
  ): void {
    this.#className(tags.ENCODED_INSTANCE, name);
    this.#unfinished ??= new Set();
    this.#unfinished.add(value);
    try {
      if (encode) return this.#value(encode(value), depth);
      // The copy that `decode` is given is an object, and a level, of its own.
      this.#seen.add({});
      this.#ofKind(kindOf(value, getPrototypeOf(value)), value, depth + 1);
    } finally {
      this.#unfinished.delete(value);
    }
  }

  #className(tag: number, name: string): void {
    this.#hasInstances = true;
    this.out.byte(tag);
    this.out.string(name);
  }

  #webValue(name: string, value: object, depth: number): void {
    if (this.#portable && hasStreams(name)) {
      throw new Uncopyable(value, "unportable");
    }
    const data = toWebData(name, value, this);
    this.#isCompact = true;
    this.out.byte(tags.WEB_VALUE);
    this.out.string(name);
    // None of its parts may be left out.
    const restore = this.#lenient ? this.#setLenient(false) : undefined;
    try {
      this.#value(data, depth);
    } finally {
      restore?.();
    }
  }

  #stream(stream: Streamable): void {
    const handover = this.takeFrom(stream, "stream");
    // A locked stream in the transfer list is refused by that list's check, with its own message.
    if (isLocked(stream) && !this.#isTransferred(stream)) {
      throw new Uncopyable(stream, "locked");
    }
    handover.addStream(stream, this.attachments?.length ?? 0);
    this.#attach(tags.ATTACHED_OBJECT, null);
  }

  #native(value: object, depth: number): void {
    const name = this.#isStored ? undefined : webClassOf(value);
    if (name) return this.#webValue(name, value, depth);
    if (isWebStream(value)) return this.#stream(value);
    const copy = this.#isTransferred(value) ? value : cloneNative(value);
    if (copy === "refused") throw new Uncopyable(value, "type");
    if (copy === "record") this.#record(value, depth);
    else this.#attachObject(value, copy);
  }

  #buffer(buffer: ArrayBuffer): void {
    if (buffer.detached) throw new Uncopyable(buffer, "detached");
    if (!this.#portable && this.#isTransferred(buffer)) {
      return this.#attachObject(buffer, buffer);
    }
    const limit = buffer.resizable ? buffer.maxByteLength : undefined;
    this.#bytes(new Uint8Array(buffer), limit);
  }

  /** Writes an `ArrayBuffer` that holds `bytes`. */
  #bytes(bytes: Uint8Array, maxByteLength?: number): void {
    const isLarge = bytes.length >= ATTACHED_BUFFER_BYTES;
    if (isLarge && !this.#portable && maxByteLength === undefined) {
      // Unlike `slice`, this does not clear the memory before it fills it.
      const copy = new Uint8Array(bytes).buffer;
      this.copies ??= [];
      this.copies.push(copy);
      return this.#attach(tags.ATTACHED_OBJECT, copy);
    }
    this.out.int32(tags.ARRAY_BUFFER, bytes.length);
    this.#value(maxByteLength, 0);
    this.out.bytes(bytes);
  }

  #view(view: ArrayBufferView, depth: number): void {
    const buffer = view.buffer as ArrayBuffer;
    if (buffer.resizable && !buffer.detached && !isInBounds(view)) {
      throw new Uncopyable(view, "bounds");
    }
    const name = (view as Uint8Array)[Symbol.toStringTag];
    this.out.byte(tags.VIEW);
    this.out.byte(Math.max(0, tags.VIEW_NAMES.indexOf(name)));
    const isBuffer = isNodeBuffer(view);
    if (isBuffer && this.#leavesItsBuffer(view)) {
      this.#seen.add({});
      this.#bytes(view as Uint8Array);
      this.out.number(tags.BUFFER_MARK);
      return this.out.byte(tags.UNDEFINED);
    }
    this.#value(buffer, depth - 1);
    this.out.number(view.byteOffset + (isBuffer ? tags.BUFFER_MARK : 0));
    const length = (view as Uint8Array).length ?? view.byteLength;
    this.#value(tracksLength(view) ? undefined : length, depth);
  }

  /** A `Buffer` is often cut from a slab whose other bytes are not its owner's to send. */
  #leavesItsBuffer({ buffer, byteLength }: ArrayBufferView): boolean {
    if (byteLength === buffer.byteLength || "growable" in buffer) return false;
    return this.#portable || !this.#isTransferred(buffer);
  }

  #error(error: Error, depth: number): void {
    const { hidden, visible } = this.#errorHead(error);
    const restore = this.#setLenient(true);
    this.#possibleProperties(error, hidden, depth);
    this.#possibleProperties(error, visible, depth);
    restore();
  }

  #errorHead(error: Error): ErrorFields {
    const fields = errorFields(error);
    this.out.byte(tags.ERROR);
    this.out.string(errorClassKey(error));
    this.out.string(fields.name);
    this.out.string(fields.message);
    return fields;
  }

  /** Returns the function that restores the earlier mode. */
  #setLenient(isLenient: boolean): () => void {
    const wasLenient = this.#lenient;
    const couldCompact = this.#mayCompact;
    this.#lenient = isLenient;
    this.#mayCompact &&= !isLenient;
    return () => {
      this.#lenient = wasLenient;
      this.#mayCompact = couldCompact;
    };
  }

  #shareable(value: Shareable, depth: number): void {
    if (this.#portable) throw new Uncopyable(value, "unportable");
    const { kind, state } = value[SHARE]();
    this.shareables ??= [];
    this.shareables.push(value);
    this.out.byte(tags.SHAREABLE);
    this.out.string(kind);
    this.#value(state, depth);
  }

  #isTransferred(value: object): boolean {
    return this.#transferred?.has(value) === true;
  }

  #attachObject(original: object, attachment: object): void {
    if (this.#portable) throw new Uncopyable(original, "unportable");
    this.#attach(tags.ATTACHED_OBJECT, attachment);
  }

  #attach(tag: number, attachment: unknown): void {
    this.attachments ??= [];
    this.out.int32(tag, this.attachments.push(attachment) - 1);
  }

  // The same format for the levels below `RECURSION_DEPTH`, without the compact tags.

  #deep(value: object, depth: number): void {
    trampoline(this.#deepValue(value, depth - 1));
  }

  *#deepValue(value: unknown, depth: number): Walk<void> {
    if (typeof value !== "object" || !value) return this.#value(value, depth);
    depth++;
    if (hasRefs && RefHandle.is(value)) return this.#ref(value, depth);
    const earlier = this.#seen.add(value);
    if (earlier >= 0) return this.#reference(value, earlier);
    if (depth > tags.MAX_DEPTH) throw new Uncopyable(value, "depth");
    if (isProxy(value)) throw new Uncopyable(value, "type");
    const prototype = getPrototypeOf(value);
    const kind = kindOf(value, prototype);
    const registration = registrationOf(prototype);
    if (!registration) return yield* this.#deepOfKind(kind, value, depth);
    if (registration.decode) {
      return yield* this.#deepEncodedInstance(kind, value, registration, depth);
    }
    this.#className(tags.INSTANCE, registration.name);
    yield* this.#deepOfKind(kind, value, depth);
    yield* this.#deepProperties(value, fieldsBeside(kind, value), depth);
  }

  *#deepEncodedInstance(
    kind: Kind,
    value: object,
    { name, encode }: Registration,
    depth: number,
  ): Walk<void> {
    this.#className(tags.ENCODED_INSTANCE, name);
    this.#unfinished ??= new Set();
    this.#unfinished.add(value);
    try {
      if (encode) yield this.#deepValue(encode(value), depth);
      else {
        this.#seen.add({});
        yield this.#deepOfKind(kind, value, depth + 1);
      }
    } finally {
      this.#unfinished.delete(value);
    }
  }

  *#deepOfKind(kind: Kind, value: object, depth: number): Walk<void> {
    switch (kind) {
      case "record":
        this.out.byte(tags.OBJECT);
        return yield* this.#deepProperties(value, keys(value), depth);
      case "array": {
        const items = denseItems(value as unknown[]);
        if (items) return yield* this.#deepItems(tags.ARRAY, items, depth);
        this.out.int32(tags.SPARSE_ARRAY, (value as unknown[]).length);
        return yield* this.#deepProperties(value, keys(value), depth);
      }
      case "map":
        return yield* this.#deepItems(tags.MAP, mapItems(value), depth);
      case "set":
        return yield* this.#deepItems(tags.SET, setItems(value), depth);
      case "error": {
        const { hidden, visible } = this.#errorHead(value as Error);
        const restore = this.#setLenient(true);
        yield* this.#deepProperties(value, hidden, depth);
        yield* this.#deepProperties(value, visible, depth);
        return restore();
      }
      default:
        return this.#ofKind(kind, value, depth);
    }
  }

  *#deepItems(tag: number, items: unknown[], depth: number): Walk<void> {
    const { length } = items;
    this.out.int32(tag, tag === tags.MAP ? length / 2 : length);
    let i = 0;
    try {
      for (; i < length; i++) yield this.#deepValue(items[i], depth);
    } catch (error) {
      throw within(tag === tags.MAP ? i >> 1 : i, error);
    }
  }

  *#deepProperties(owner: object, names: string[], depth: number): Walk<void> {
    const sieve = this.#lenient ? this.#getSieve() : undefined;
    for (const name of names) {
      const undo = sieve && this.#checkpoint();
      try {
        const value = sieve
          ? sieve.read(owner, name)
          : Reflect.get(owner, name);
        if (sieve && !sieve.passes(value)) continue;
        this.out.string(name);
        yield this.#deepValue(value, depth);
      } catch (error) {
        if (!undo) throw within(name, error);
        undo();
      }
    }
    this.out.byte(tags.END);
  }
}
