// What the package uses of `@opentelemetry/api`, which it does not import.

import { wrongType } from "../base/check.ts";
import type {
  ContextManager,
  SpanIds,
  TraceContext,
} from "../task/trace_context.ts";

/** OpenTelemetry's API, as `import * as telemetry from "npm:@opentelemetry/api@1"` gives it. */
export interface TelemetryModule {
  /** Its `context` API. */
  readonly context: { active(): unknown };
  /** Its `trace` API. */
  readonly trace: { getTracer(name: string): unknown };
  /** Its `metrics` API. */
  readonly metrics: { getMeterProvider(): unknown };
}

export type Attributes = Record<string, string | number>;

export interface Api {
  /** Missing if the user passed only the parts that are required. */
  readonly ROOT_CONTEXT?: TraceContext;
  readonly context: ContextManager;
  readonly trace: { getTracer(name: string, version: string): Tracer };
  readonly metrics: { getMeterProvider(): MeterProvider };
}

export interface Tracer {
  startSpan(
    name: string,
    options: { kind: number; startTime: number; attributes: Attributes },
    parent: TraceContext,
  ): Span;
}

export interface Span {
  spanContext(): SpanIds;
  setAttributes(attributes: Attributes): unknown;
  addEvent(name: string, attributes: Attributes, time: number): unknown;
  setStatus(status: { code: number; message: string }): unknown;
  end(time: number): void;
}

export const SPAN_KIND = { internal: 0, producer: 3, consumer: 4 } as const;
export const STATUS_ERROR = 2;

export interface MeterProvider {
  getMeter(name: string, version: string): Meter;
}

interface InstrumentOptions {
  unit: string;
  description: string;
  advice?: { explicitBucketBoundaries: number[] };
}

export interface Counter {
  add(value: number, attributes: Attributes): void;
}

export interface Histogram {
  record(value: number, attributes: Attributes): void;
}

export interface Meter {
  createCounter(name: string, options: InstrumentOptions): Counter;
  createHistogram(name: string, options: InstrumentOptions): Histogram;
  createObservableUpDownCounter(name: string, options: InstrumentOptions): {
    addCallback(
      callback: (
        result: { observe(value: number, attributes: Attributes): void },
      ) => void,
    ): void;
  };
}

export function checkTelemetry(action: string, telemetry: unknown): void {
  const { context, trace, metrics } = Object(telemetry);
  const fits = [context?.with, trace?.getTracer, metrics?.getMeterProvider]
    .every((member) => typeof member === "function");
  if (fits || telemetry === undefined) return;
  const requirement =
    'telemetry must be the API module, as import * as telemetry from "npm:@opentelemetry/api@1" gives';
  throw wrongType(action, requirement, telemetry);
}
