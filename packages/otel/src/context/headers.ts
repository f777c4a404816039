// Trace context in the headers of a message, through the registered propagator.
import { reportFault } from '@callsight/core/internal';
import type { Context, Span, TextMapGetter, TextMapPropagator } from '@opentelemetry/api';
import { registered, SPAN_KEY } from '../support/globals.ts';
import { isValid } from '../support/span-context.ts';
import { W3C } from './w3c.ts';

const BAGGAGE_KEY = Symbol.for('OpenTelemetry Baggage Key');
/** Twice what the standards allow in any trace header. A longer value is ignored. */
const MAX_LENGTH = 16_384;
const decoder = new TextDecoder();

/** A `Headers`, a `Map` or the like. */
interface Collection {
  get(name: string): unknown;
  keys(): Iterable<unknown>;
}

function isCollection(headers: Partial<Collection>): headers is Collection {
  return typeof headers.get === 'function' && typeof headers.keys === 'function';
}

function textOf(given: unknown): string | undefined {
  // SQS has the text of an attribute in a field.
  const value = (given as { StringValue?: unknown } | undefined)?.StringValue ?? given;
  if (typeof value === 'string') return value.length <= MAX_LENGTH ? value : undefined;
  return ArrayBuffer.isView(value) && value.byteLength <= MAX_LENGTH ? decoder.decode(value as Uint8Array) : undefined;
}

function namesIn(headers: object): string[] {
  return isCollection(headers) ? [...headers.keys()].filter((name) => typeof name === 'string') : Object.keys(headers);
}

function valueIn(headers: object, name: string): unknown {
  return isCollection(headers) ? headers.get(name) : Reflect.get(headers, name);
}

const getter: TextMapGetter<object> = {
  keys: (headers) => namesIn(headers).map((name) => name.toLowerCase()),
  get(headers, wanted) {
    const lower = wanted.toLowerCase();
    const name = namesIn(headers).find((one) => one.length === lower.length && one.toLowerCase() === lower);
    const value = name === undefined ? undefined : valueIn(headers, name);
    return Array.isArray(value) ? value.flatMap((item) => textOf(item) ?? []) : textOf(value);
  },
};

function propagator(): TextMapPropagator {
  return registered()?.propagation ?? W3C;
}

/** `base` with the span and the baggage of `headers` in place of its own. Headers that cannot be read give neither. */
export function extract(base: Context, headers: unknown): { context: Context; span: Span | undefined } {
  let context = base;
  for (const key of [SPAN_KEY, BAGGAGE_KEY])
    if (context.getValue(key) !== undefined) context = context.deleteValue(key);
  try {
    if (typeof headers === 'object' && headers !== null) context = propagator().extract(context, headers, getter);
    const span = context.getValue(SPAN_KEY) as Span | undefined;
    return { context, span: isValid(span?.spanContext()) ? span : undefined };
  } catch (error) {
    reportFault('reading trace headers', error);
    return { context, span: undefined };
  }
}

/** The headers that carry `context`. */
export function inject(context: Context): Record<string, string> {
  const headers: Record<string, string> = {};
  try {
    propagator().inject(context, headers, {
      set(_, name, value): void {
        if (value !== '') headers[name] = value;
      },
    });
  } catch (error) {
    reportFault('writing trace headers', error);
  }
  return headers;
}
