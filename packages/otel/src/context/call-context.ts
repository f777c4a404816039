import type { Call, Carrier } from '@callsight/core';
import { type AnyFunction, createStorage, switchFor } from '@callsight/core/internal';
import type { Context, Span } from '@opentelemetry/api';
import type { SeriesGroup } from '../metrics/series.ts';
import type { CallNode } from '../spans/call-node.ts';
import { SpanNode } from '../spans/span-node.ts';
import { EMPTY_CONTEXT, type Registered, SPAN_KEY, SUPPRESS_KEY } from '../support/globals.ts';
import { storageOf } from './manager-storage.ts';
import { RequestContext } from './request-context.ts';

const CALL_KEY = Symbol('callsight call');

/**
 * The OpenTelemetry context inside an observed call. The API's own context copies a map for each value set; this one
 * is a few fields, and makes a span object only when someone asks for it.
 */
export class CallContext implements Context {
  declare readonly call: Call;
  /** All other values. Call contexts never stack on each other, so a long chain of calls keeps no chain of contexts. */
  declare base: Context;
  /** The active span: at first that of the caller, then the call's own. */
  declare span: SpanNode | Span | undefined;
  declare readonly suppressed: boolean;
  declare node: CallNode | undefined;
  declare series: SeriesGroup | undefined;

  constructor(call: Call, base: Context, span: SpanNode | Span | undefined, suppressed: boolean) {
    this.call = call;
    this.base = base;
    this.span = span;
    this.suppressed = suppressed;
    this.node = undefined;
    this.series = undefined;
  }

  getValue(key: symbol): unknown {
    if (key === SPAN_KEY) return this.span instanceof SpanNode ? this.span.apiSpan() : this.span;
    return key === CALL_KEY ? this.call : this.base.getValue(key);
  }

  setValue(key: symbol, value: unknown): Context {
    if (key === SPAN_KEY) return new CallContext(this.call, this.base, value as Span | undefined, this.suppressed);
    return new CallContext(
      this.call,
      this.base.setValue(key, value),
      this.span,
      key === SUPPRESS_KEY ? value === true : this.suppressed,
    );
  }

  deleteValue(key: symbol): Context {
    if (key === SPAN_KEY) return this.setValue(key, undefined);
    return new CallContext(this.call, this.base.deleteValue(key), this.span, key !== SUPPRESS_KEY && this.suppressed);
  }
}

/** The observed call that a context is inside. */
export function callIn(context: Context): Call | undefined {
  return context instanceof CallContext ? context.call : (context.getValue(CALL_KEY) as Call | undefined);
}

type Manager = NonNullable<Registered['context']>;

/** For an SDK that has registered no context manager, such as one with only metrics. */
function ownManager(): Manager {
  const storage = createStorage<Context>();
  return {
    active: () => storage.getStore() ?? EMPTY_CONTEXT,
    with: (context, fn, receiver, ...args) => storage.run(context, () => Reflect.apply(fn, receiver, args)),
  };
}

/** Carries calls in the OpenTelemetry context, so that one store serves both. */
export class ContextCarrier implements Carrier<Context> {
  readonly #own = ownManager();
  #manager = this.#own;
  storage: Carrier['storage'];

  use(manager: Manager | undefined): void {
    this.#manager = manager ?? this.#own;
    // First, so that a check that throws cannot leave the store of the manager before.
    this.storage = undefined;
    this.storage = storageOf(manager);
  }

  /** Where core lays the context of rewritten code, if `storage` cannot take it. */
  get manager(): Manager {
    return this.#manager;
  }

  active(): Context {
    return this.#manager.active();
  }

  callOf(context: Context): Call | undefined {
    return callIn(context);
  }

  /** Core reports a thrown value once in each trace, and only we know where one ends. */
  traceIdOf({ context }: Call): string | undefined {
    return context instanceof CallContext ? context.node?.trace.traceId : undefined;
  }

  extend(outer: Context, call: Call): Context {
    if (outer instanceof CallContext) return new CallContext(call, outer.base, outer.span, outer.suppressed);
    if (outer instanceof RequestContext) return new CallContext(call, outer, outer.node, false);
    return new CallContext(
      call,
      outer,
      outer.getValue(SPAN_KEY) as Span | undefined,
      outer.getValue(SUPPRESS_KEY) === true,
    );
  }

  run(context: Context, fn: AnyFunction, receiver: unknown, args: ArrayLike<unknown>): unknown {
    const storage = switchFor(this.storage);
    // Not the manager's own `thisArg`, which turns a null receiver into undefined and binds the function each time.
    if (storage === undefined) return this.#manager.with(context, Reflect.apply, undefined, fn, receiver, args);
    if (this.active() === context) return Reflect.apply(fn, receiver, args);
    const outer = storage.save();
    const entered = storage.enter(context);
    try {
      return Reflect.apply(fn, receiver, args);
    } finally {
      storage.restore(outer, entered);
    }
  }
}
