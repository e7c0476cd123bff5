// A task's place in a trace, on the thread that runs it. Only the W3C header
// gets there, so the OpenTelemetry API is reached where its packages and Deno
// register it.

const API = Symbol.for("opentelemetry.js.api.1");
const SPAN = Symbol.for("OpenTelemetry Context Key SPAN");

const HEADER = /^00-([\da-f]{32})-([\da-f]{16})-([\da-f]{2})$/;
/** A header has 50 hexadecimal digits after its version. */
export const TRACEPARENT_WORDS = 7;

/** OpenTelemetry's `SpanContext`. */
export interface SpanIds {
  readonly traceId: string;
  readonly spanId: string;
  readonly traceFlags: number;
  readonly isRemote?: boolean;
}

/** OpenTelemetry's `Context`. */
export interface TraceContext {
  getValue(key: symbol): unknown;
  setValue(key: symbol, value: unknown): TraceContext;
}

/** OpenTelemetry's `ContextManager`. */
export interface ContextManager {
  active(): TraceContext;
  with<T>(context: TraceContext, body: () => T): T;
}

/** The ids in a header, or `undefined` if it is not one. */
export function toSpanIds(header: unknown): SpanIds | undefined {
  const match = typeof header === "string" && HEADER.exec(header);
  if (!match) return undefined;
  const [, traceId = "", spanId = "", flags = ""] = match;
  if (/^0+$/.test(traceId) || /^0+$/.test(spanId)) return undefined;
  return { traceId, spanId, traceFlags: parseInt(flags, 16), isRemote: true };
}

/** The header of a span, or `undefined` if it is in no trace. */
export function toTraceparent(ids: SpanIds): string | undefined {
  const flags = (ids.traceFlags & 0xff).toString(16).padStart(2, "0");
  const header = `00-${ids.traceId}-${ids.spanId}-${flags}`.toLowerCase();
  return toSpanIds(header) && header;
}

/** A header as numbers, for shared memory. */
export function traceparentToWords(header: string): number[] {
  const digits = header.slice(3).replaceAll("-", "");
  return digits.match(/.{1,8}/g)!.map((word) => parseInt(word, 16) | 0);
}

export function traceparentFromWords(words: Iterable<number>): string {
  let digits = "";
  for (const word of words) {
    digits += (word >>> 0).toString(16).padStart(8, "0");
  }
  return `00-${digits.slice(0, 32)}-${digits.slice(32, 48)}-${
    digits.slice(-2)
  }`;
}

/** The ids of the span that is active in `context`. */
export function activeIds(context: TraceContext): SpanIds | undefined {
  return (context.getValue(SPAN) as ForeignSpan | undefined)?.spanContext();
}

/** `context`, with `span` active in it. */
export function withSpan(context: TraceContext, span: object): TraceContext {
  return context.setValue(SPAN, span);
}

/** `context`, with the span of this valid header active in it. */
export function withTraceparent(
  context: TraceContext,
  header: string,
): TraceContext {
  const ids = toSpanIds(header)!;
  return activeIds(context)?.spanId === ids.spanId
    ? context
    : withSpan(context, new ForeignSpan(ids));
}

/** Calls `body` so that the spans which it starts are children of the header's. */
export function continueTrace<T>(header: string, body: () => T): T {
  const manager: ContextManager | undefined = Reflect.get(globalThis, API)
    ?.context;
  if (!manager) return body();
  return manager.with(withTraceparent(manager.active(), header), body);
}

/** Stands for a span that another thread or machine records, and so records nothing itself. */
class ForeignSpan {
  readonly #ids: SpanIds;

  constructor(ids: SpanIds) {
    this.#ids = ids;
  }

  spanContext(): SpanIds {
    return this.#ids;
  }

  isRecording(): boolean {
    return false;
  }
}

for (
  const name of [
    "addEvent",
    "addLink",
    "addLinks",
    "end",
    "recordException",
    "setAttribute",
    "setAttributes",
    "setStatus",
    "updateName",
  ]
) {
  Reflect.set(ForeignSpan.prototype, name, function (this: ForeignSpan) {
    return this;
  });
}
