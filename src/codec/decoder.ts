// The bytes may come from Redis, damaged. Whatever they are, decoding ends in a
// value or an error, in time and memory that are linear in their length.

import type { CallbackMaker } from "./callback.ts";
import { blankError } from "./error_classes.ts";
import * as tags from "./format.ts";
import { decodeInstance, withClass } from "./instances.ts";
import { fromJsonText } from "./json_text.ts";
import { malformed, type Reader } from "./reader.ts";
import { defineField, setField, Shape, type Source } from "./shapes.ts";
import { revivers } from "./shareable.ts";
import { isTicket, type StreamTicket } from "./stream/protocol.ts";
import { ProxyEnd } from "./stream/proxy_end.ts";
import { TextReader } from "./text.ts";
import { RECURSION_DEPTH, trampoline, type Walk } from "./trampoline.ts";
import { newView } from "./views.ts";
import { fromWebData } from "./web/web_values.ts";

// Tasks share this realm, and may replace any global.
const { Array, ArrayBuffer, BigInt, Date, Map, Object, RegExp } = globalThis;
const { Set, Uint8Array } = globalThis;

/** A string, a view's buffer and that buffer's limit lie below the encoder's last level. */
const MAX_NESTED_TAGS = tags.MAX_DEPTH + 3;
/** Below `RECURSION_DEPTH`, only what holds few values still recurses. */
const MAX_FRAMES = RECURSION_DEPTH + 100;

/** Rebuilds one value that an `Encoder` wrote. */
export class Decoder implements Source {
  /** The streams among what has been decoded. */
  streams: ProxyEnd[] | undefined;

  readonly #in: Reader;
  readonly #attachments: readonly unknown[] | undefined;
  readonly #refs: readonly unknown[] | undefined;
  readonly #callbackMaker: CallbackMaker | undefined;
  #seen: unknown[] | undefined;
  #shapes: Shape[] | undefined;
  #text: TextReader | undefined;
  #depth = 0;
  /** Every item takes a byte, so all the lists together have no more items than this. */
  #itemsLeft: number;

  constructor(
    reader: Reader,
    attachments: readonly unknown[] | undefined,
    callbackMaker?: CallbackMaker,
    refs?: readonly unknown[],
  ) {
    this.#refs = refs;
    this.#callbackMaker = callbackMaker;
    this.#in = reader;
    this.#attachments = attachments;
    this.#itemsLeft = reader.remaining;
  }

  value(tag: number = this.#in.byte()): unknown {
    const input = this.#in;
    if (tag >= tags.SHORT_SLICE) return this.#slice(tag - tags.SHORT_SLICE);
    switch (tag) {
      case tags.UNDEFINED:
        return undefined;
      case tags.NULL:
        return null;
      case tags.FALSE:
        return false;
      case tags.TRUE:
        return true;
      case tags.INT32:
        return input.int32();
      case tags.DOUBLE:
        return input.double();
      case tags.SHORT_ASCII:
        return input.string(tag);
    }
    const isDeep = ++this.#depth > RECURSION_DEPTH;
    const value = isDeep ? this.#deep(tag) : this.#compound(tag);
    this.#depth--;
    return value;
  }

  remember<T>(object: T): T {
    if (this.#seen) this.#seen.push(object);
    else this.#seen = [object];
    return object;
  }

  /** Each level of a value puts a frame of this method on the stack, so it has no variables. */
  #compound(tag: number): unknown {
    switch (tag) {
      case tags.SHAPE:
        return this.#earlierShape().build(this);
      case tags.NEW_SHAPE:
        return this.#newShape().build(this);
      case tags.OBJECT:
        return this.#properties(this.remember({}));
      case tags.ARRAY:
        return this.#array();
      case tags.SPARSE_ARRAY:
        return this.#sparseArray();
      case tags.MAP:
        return this.#map();
      case tags.SET:
        return this.#set();
      case tags.ERROR:
        return this.#error();
      case tags.INSTANCE:
        return this.#instance();
      case tags.ENCODED_INSTANCE:
        return this.#encodedInstance();
      default:
        return this.#leaf(tag);
    }
  }

  /** A value that holds none of the user's other values. */
  #leaf(tag: number): unknown {
    const input = this.#in;
    switch (tag) {
      case tags.INT32_ARRAY:
        return this.remember(input.int32s(input.count()));
      case tags.DOUBLE_ARRAY:
        return this.remember(input.doubles(input.count()));
      case tags.BIGINT: {
        const digits = this.#string();
        return digits[0] === "-"
          ? -BigInt(`0x${digits.slice(1)}`)
          : BigInt(`0x${digits}`);
      }
      case tags.REFERENCE:
        return this.#itemOf(this.#seen);
      case tags.DATE:
        return this.remember(new Date(input.double()));
      case tags.REGEXP:
        return this.remember(new RegExp(this.#string(), this.#string()));
      case tags.BOXED:
        return this.remember(Object(this.value()));
      case tags.ARRAY_BUFFER:
        return this.remember(this.#buffer());
      case tags.VIEW:
        return this.#fill(
          this.#reserve(),
          newView(input.byte(), this.value(), this.value(), this.value()),
        );
      case tags.ATTACHED_OBJECT: {
        const attachment = this.#itemOf(this.#attachments);
        return this.remember(
          isTicket(attachment) ? this.#stream(attachment) : attachment,
        );
      }
      case tags.ATTACHED_STRING:
        return this.#itemOf(this.#attachments);
      case tags.CALLBACK:
        if (!this.#callbackMaker) throw malformed("a callback is out of place");
        return this.#callbackMaker.makeCallback(input.count());
      case tags.REF:
        if (!this.#refs) throw malformed("a ref is out of place");
        return this.#refs[input.count()];
      case tags.WEB_VALUE:
        return this.#fill(this.#reserve(), this.#webValue());
      case tags.JSON_TEXT:
        return fromJsonText(this.#string());
      case tags.SHAREABLE:
        return this.#fill(this.#reserve(), this.#shareable());
      default:
        return this.#string(tag);
    }
  }

  #string(tag = this.#in.byte()): string {
    if (tag >= tags.SHORT_SLICE) return this.#slice(tag - tags.SHORT_SLICE);
    if (tag === tags.SLICE) return this.#slice(this.#in.count());
    return this.#in.string(tag);
  }

  #slice(length: number): string {
    this.#text ??= new TextReader(this.#in, this.#attachments);
    return this.#text.slice(length);
  }

  #itemCount(): number {
    const count = this.#in.count();
    this.#itemsLeft -= count;
    if (this.#itemsLeft < 0) throw malformed("it ends too early");
    return count;
  }

  #itemOf(list: readonly unknown[] | undefined): unknown {
    const item = list?.[this.#in.count()];
    if (item === undefined) throw malformed("it refers to a missing part");
    return item;
  }

  /** The position of an object that is numbered before its parts, but can only be made after them. */
  #reserve(): number {
    this.remember(undefined);
    return this.#seen!.length - 1;
  }

  #fill(position: number, object: object): object {
    this.#seen![position] = object;
    return object;
  }

  #earlierShape(): Shape {
    const shape = this.#shapes?.[this.#in.uint16()];
    if (!shape) throw malformed("it refers to a missing shape");
    return shape;
  }

  #newShape(): Shape {
    const keys: string[] = [];
    for (let tag = this.#in.byte(); tag !== tags.END; tag = this.#in.byte()) {
      keys.push(this.#in.string(tag));
    }
    const shape = Shape.of(keys);
    if (!shape) throw malformed("a shape is too large");
    this.#shapes ??= [];
    this.#shapes.push(shape);
    return shape;
  }

  #properties(owner: object): object {
    for (let tag = this.#in.byte(); tag !== tags.END; tag = this.#in.byte()) {
      const key = tag === tags.SHORT_ASCII
        ? this.#in.string(tag)
        : this.#string(tag);
      setField(owner, key, this.value());
    }
    return owner;
  }

  #definedProperties(owner: object, enumerable: boolean): object {
    for (let tag = this.#in.byte(); tag !== tags.END; tag = this.#in.byte()) {
      defineField(owner, this.#string(tag), this.value(), enumerable);
    }
    return owner;
  }

  #array(): object {
    const count = this.#itemCount();
    const array = this.remember(new Array(count));
    for (let i = 0; i < count; i++) array[i] = this.value();
    return array;
  }

  #map(): object {
    const map = this.remember(new Map());
    for (let n = this.#itemCount(); n > 0; n--) {
      map.set(this.value(), this.value());
    }
    return map;
  }

  #set(): object {
    const set = this.remember(new Set());
    for (let n = this.#itemCount(); n > 0; n--) set.add(this.value());
    return set;
  }

  #sparseArray(): object {
    const array = this.#holes();
    for (let tag = this.#in.byte(); tag !== tags.END; tag = this.#in.byte()) {
      setField(array, this.#arrayKey(tag), this.value());
    }
    return array;
  }

  #arrayKey(tag: number): string {
    const key = this.#string(tag);
    if (key === "length") throw malformed("an array has two lengths");
    return key;
  }

  #holes(): unknown[] {
    const array = this.remember<unknown[]>([]);
    const length = this.#in.count();
    // Setting the last index first keeps V8 from allocating the whole length.
    if (length > 0) {
      array[length - 1] = undefined;
      delete array[length - 1];
    }
    return array;
  }

  #buffer(): ArrayBufferLike {
    const byteLength = this.#in.count();
    const maxByteLength = this.value();
    const bytes = this.#in.bytes(byteLength);
    if (maxByteLength === undefined) return new Uint8Array(bytes).buffer;
    if (typeof maxByteLength !== "number") {
      throw malformed("a buffer's limit is not a number");
    }
    // The limit reserves addresses, and no memory.
    const buffer = new ArrayBuffer(byteLength, { maxByteLength });
    new Uint8Array(buffer).set(bytes);
    return buffer;
  }

  #error(): object {
    const error = this.#blankError();
    return this.#definedProperties(this.#definedProperties(error, false), true);
  }

  #blankError(): object {
    return this.remember(
      blankError(this.#string(), this.#string(), this.#string()),
    );
  }

  #stream(ticket: StreamTicket): object {
    const end = ProxyEnd.of(ticket);
    this.streams ??= [];
    this.streams.push(end);
    return end.open();
  }

  #webValue(): object {
    const name = this.#string();
    const value = fromWebData(name, this.value(), this.#callbackMaker);
    if (!value) throw malformed(`${name} is no class of the web`);
    return value;
  }

  #shareable(): object {
    // Without memory to adopt, a reviver would allocate what the bytes ask for.
    if (!this.#attachments) throw malformed("its shared memory is missing");
    const kind = this.#string();
    const revive = revivers.get(kind);
    if (!revive) {
      throw malformed(
        `${kind} is not known on this thread. Import it from the package`,
      );
    }
    return revive(this.value() as never);
  }

  #encodedInstance(): object {
    const position = this.#reserve();
    const name = this.#string();
    return this.#fill(position, decodeInstance(name, this.value()));
  }

  /** The class comes last, so that none of its setters runs. */
  #instance(): object {
    const name = this.#string();
    const position = this.#seen?.length ?? 0;
    const tag = this.#in.byte();
    const copy = tag !== tags.INSTANCE && this.#compound(tag);
    this.#checkOwn(copy, position);
    return withClass(name, this.#definedProperties(copy, true));
  }

  #checkOwn(copy: unknown, position: number): asserts copy is object {
    if (copy && copy === this.#seen?.[position]) return;
    throw malformed("an instance is not an object of its own");
  }

  // The same for the levels below `RECURSION_DEPTH`.

  #deep(tag: number): unknown {
    if (this.#depth > MAX_FRAMES) throw malformed("it nests too deep");
    return trampoline(this.#deepValue(this.#depth, tag));
  }

  *#deepValue(depth: number, tag = this.#in.byte()): Walk {
    if (depth > MAX_NESTED_TAGS) throw malformed("it nests too deep");
    const next = () => this.#deepValue(depth + 1);
    switch (tag) {
      case tags.OBJECT:
        return yield* this.#deepFields(this.remember({}), true, next);
      case tags.SPARSE_ARRAY:
        return yield* this.#deepFields(this.#holes(), true, next);
      case tags.ERROR: {
        const error = yield* this.#deepFields(this.#blankError(), false, next);
        return yield* this.#deepFields(error, true, next);
      }
      case tags.ARRAY: {
        const array = this.remember<unknown[]>([]);
        for (let n = this.#itemCount(); n > 0; n--) array.push(yield next());
        return array;
      }
      case tags.MAP: {
        const map = this.remember(new Map());
        for (let n = this.#itemCount(); n > 0; n--) {
          map.set(yield next(), yield next());
        }
        return map;
      }
      case tags.SET: {
        const set = this.remember(new Set());
        for (let n = this.#itemCount(); n > 0; n--) set.add(yield next());
        return set;
      }
      case tags.INSTANCE: {
        const name = this.#string();
        const position = this.#seen?.length ?? 0;
        const inner = this.#in.byte();
        const copy = inner !== tags.INSTANCE &&
          (yield this.#deepValue(depth, inner));
        this.#checkOwn(copy, position);
        return withClass(name, yield* this.#deepFields(copy, true, next));
      }
      case tags.ENCODED_INSTANCE: {
        const position = this.#reserve();
        const name = this.#string();
        return this.#fill(position, decodeInstance(name, yield next()));
      }
      default:
        return tag <= tags.DOUBLE ? this.value(tag) : this.#compound(tag);
    }
  }

  *#deepFields(
    owner: object,
    enumerable: boolean,
    next: () => Walk,
  ): Walk<object> {
    for (let tag = this.#in.byte(); tag !== tags.END; tag = this.#in.byte()) {
      const key = Array.isArray(owner)
        ? this.#arrayKey(tag)
        : this.#string(tag);
      defineField(owner, key, yield next(), enumerable);
    }
    return owner;
  }
}
