import type { Context, ContextManager, MeterProvider, TextMapPropagator, TracerProvider } from '@opentelemetry/api';

/** What an SDK has registered. */
export interface Registered {
  readonly trace?: TracerProvider;
  readonly metrics?: MeterProvider;
  readonly propagation?: TextMapPropagator;
  readonly context?: Pick<ContextManager, 'active' | 'with'>;
}

const API = Symbol.for('opentelemetry.js.api.1');

export const SPAN_KEY: symbol = Symbol.for('OpenTelemetry Context Key SPAN');
export const SUPPRESS_KEY: symbol = Symbol.for('OpenTelemetry SDK Context Key SUPPRESS_TRACING');

/** The name and version under which spans and metrics are reported. */
export const SCOPE: { readonly name: string; readonly version: string } = { name: 'callsight', version: '0.2.0' };

/**
 * Reads the global that every 1.x version of the API shares. Going through an imported API instead would cost tens of
 * milliseconds to load, and would silently miss an SDK registered by an older copy of it.
 */
export function registered(): Registered | undefined {
  return (globalThis as { [API]?: Registered })[API];
}

/** A list with one link for each key. A context has few keys, and a copy of a map for each value costs far more. */
class PlainContext implements Context {
  readonly #key: symbol | undefined;
  readonly #value: unknown;
  readonly #rest: PlainContext | undefined;

  constructor(key?: symbol, value?: unknown, rest?: PlainContext) {
    this.#key = key;
    this.#value = value;
    this.#rest = rest;
  }

  getValue(key: symbol): unknown {
    for (let link: PlainContext | undefined = this; link !== undefined; link = link.#rest)
      if (link.#key === key) return link.#value;
    return undefined;
  }

  setValue(key: symbol, value: unknown): Context {
    let rest: PlainContext | undefined;
    for (let link: PlainContext | undefined = this; link !== undefined; link = link.#rest)
      if (link.#key !== key && link.#value !== undefined) rest = new PlainContext(link.#key, link.#value, rest);
    return new PlainContext(key, value, rest);
  }

  deleteValue(key: symbol): Context {
    return this.setValue(key, undefined);
  }
}

export const EMPTY_CONTEXT: Context = new PlainContext();
