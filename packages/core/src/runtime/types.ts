// biome-ignore-all lint/suspicious/noExplicitAny: only `any` lets every function type be assignable here.

/** Any function. */
export type AnyFunction = (...args: any[]) => any;

/** Any class. */
export type AnyClass = abstract new (...args: any[]) => any;

/** Milliseconds, or a string with a unit: `'250ms'`, `'2s'`, `'5m'`, `'1h'`. */
export type Duration = number | string;

/** A share from 0 to 1, or a percentage such as `'10%'`. */
export type Ratio = number | `${number}%`;

/** A value as spans, logs and observers see it. */
export type AttributeValue = string | number | boolean | readonly string[] | readonly number[] | readonly boolean[];

/** Attributes as spans, logs and observers see them: redacted and bounded. */
export type Attributes = Readonly<Record<string, AttributeValue>>;

/** Attributes as you give them. `undefined` and `null` are left out; an object becomes bounded, redacted JSON. */
export type AttributesInput = Readonly<Record<string, unknown>>;

/** The level of a log line. */
export type LogLevel = 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal';

/** The role of a span in a trace. */
export type SpanKind = 'internal' | 'server' | 'client' | 'producer' | 'consumer';

/** Decides which calls of a function become spans. Metrics count every call whatever it says. */
export interface Rule {
  /** Share of traces in which the function is recorded. Default: follow the trace. */
  ratio?: Ratio | undefined;
  /** At most this many spans a second. Default: no limit. */
  perSecond?: number | undefined;
  /** At least this many spans a second, if the function is called that often. Default: 0. */
  minPerSecond?: number | undefined;
  /** The ratio adjusts itself toward this many spans a second. A `ratio` beside it is its ceiling. Default: off. */
  targetPerSecond?: number | undefined;
  /** At most this many spans in one trace. Default: no limit. */
  maxPerTrace?: number | undefined;
  /** A failure keeps its trace, whatever the limits say. Default: `true`. */
  keepErrors?: boolean | undefined;
  /**
   * A call slower than this keeps its trace: a duration, or a percentile of the recent calls of the same function or
   * route, such as `'p99'`. `false` turns it off. Default: off.
   */
  keepSlowerThan?: Duration | false | undefined;
  /** A trace that begins here is kept if one query ran this often in it; `false` turns it off. Default: off. */
  keepRepeats?: number | false | undefined;
}

/** The headers of a request or a message, in any letter case: an object, a `Headers` or a `Map`. */
export type HeadersInput = object | null | undefined;

/** Options of {@link observe} and {@link observeAll}. `Args` are the arguments of the observed function. */
export interface ObserveOptions<Args extends readonly unknown[] = any[]> {
  /** Span name and `code.function.name`; on a class or object, the prefix. Default: `Class.method` or `fn.name`. */
  name?: string | undefined;
  /** A ratio or a rule for this function. Default: follow the trace. */
  sample?: Ratio | Rule | undefined;
  /**
   * With `'full'`, every call is timed and may be a span. With `'auto'`, short calls in a crowded trace may be folded
   * into their parent, and a hot function only counted. With `'off'`, the function runs as if it were not observed.
   * Default: `'full'`, and `'auto'` for a function that a file pattern observes.
   */
  detail?: 'full' | 'auto' | 'off' | undefined;
  /** Default: `'internal'`. */
  spanKind?: SpanKind | undefined;
  /** Attributes for spans and logs, or a function of the arguments that gives them. */
  attributes?: AttributesInput | ((...args: Args) => AttributesInput | undefined) | undefined;
  /** Like `attributes`, and on metrics too. Keep the values few: series per function are capped. */
  labels?: AttributesInput | ((...args: Args) => AttributesInput | undefined) | undefined;
  /**
   * Capture the arguments: `true` for all, or names by position, with `null` to skip one. `'on-error'` captures them
   * by parameter name, and only if the call fails. Default: off.
   */
  args?: boolean | 'on-error' | readonly (string | null | undefined)[] | undefined;
  /** Capture the result. Default: off. */
  result?: boolean | undefined;
  /** Level of the line for a successful call, or `false` for no lines at all. Default: `'debug'`. */
  log?: LogLevel | false | undefined;
  /** Return `false` for an expected outcome, such as not-found. Default: all but a thrown redirect are errors. */
  isError?: ((error: any) => boolean) | undefined;
  /** Treat a returned thenable as the work, and hand back a native promise. Default: off. */
  await?: boolean | undefined;
  /** The call ends when the stream, async iterable or Observable that it returns, or resolves to, ends. Default: off. */
  follow?: boolean | undefined;
  /** The call ends when its last argument, a Node-style callback, is first called. Default: off. */
  callback?: boolean | undefined;
  /** Each call begins a trace, with a link to the span that it would have been under. Default: off. */
  root?: boolean | undefined;
  /** Gives the headers whose trace the call continues. Without a good `traceparent` in them, it begins a trace. */
  parent?: ((...args: Args) => HeadersInput) | undefined;
  /** Gives the headers of each trace that the call links to, such as those of the messages in a batch. */
  links?: ((...args: Args) => readonly HeadersInput[] | undefined) | undefined;
  /** On a class or object, take in getters and setters too. Default: off. */
  accessors?: boolean | undefined;
}

/** A wrapped function. */
export interface Site {
  /** `Class.method`, the function's name, or the `name` option. */
  readonly name: string;
  /** How the function is declared. */
  readonly kind: 'sync' | 'async' | 'generator' | 'async-generator';
  /** The file in which it was wrapped, where known. */
  readonly file: string | undefined;
  /** The line in that file, where known. */
  readonly line: number | undefined;
  /** The options given to `observe`, those of its class included. Empty for a decorator of your own. */
  readonly options: Readonly<ObserveOptions>;
}

/** What callsight takes from a thrown value, redacted and bounded. */
export interface ErrorDetails {
  /** The class name, or for a `DOMException` its `name`, else `_OTHER`. */
  readonly type: string;
  readonly message: string;
  /** The error's `name`, when it differs from `type`. */
  readonly name?: string;
  readonly stack?: string;
  readonly code?: string | number;
  readonly cause?: ErrorDetails;
  /** The members of an `AggregateError`. */
  readonly errors?: readonly ErrorDetails[];
}

/** One thrown value. Every call of a trace that it reaches has the same `Failure`. */
export interface Failure {
  /** The thrown value itself, not redacted. */
  readonly error: unknown;
  /** The class name, or for a `DOMException` its `name`, else `_OTHER`. */
  readonly type: string;
  readonly details: ErrorDetails;
  /** True the first time it is asked with this key, so an observer can report a failure once however far it rises. */
  claim(key: string): boolean;
}

/** Something that happened during a call. */
export interface CallEvent {
  readonly name: string;
  /** On the clock of `performance.now()`. */
  readonly time: number;
  readonly attributes: Attributes;
}

/** One run of an observed function. It gives neither the arguments nor the result. */
export interface Call {
  readonly site: Site;
  /** The observed call in which this one started. */
  readonly parent: Call | undefined;
  /** On the clock of `performance.now()`: the real one, whatever fake timers say. */
  readonly startTime: number;
  /** In milliseconds; 0 until the call ends. */
  readonly duration: number;
  readonly ended: boolean;
  /** From the options, capture and {@link annotate}. Labels are among them. At most 128. */
  readonly attributes: Attributes;
  readonly labels: Attributes;
  /** At most 128. */
  readonly events: readonly CallEvent[];
  /** How many attributes the limit has cut. */
  readonly droppedAttributes: number;
  /** How many events the limit has cut. */
  readonly droppedEvents: number;
  /** Set when the call failed. An error that `isError` turned down is no failure. */
  readonly failure: Failure | undefined;
  /** What the {@link Carrier} in force made for this call; under OpenTelemetry, its `Context`. */
  readonly context: unknown;
  /** Adds attributes, unless the call has ended. */
  annotate(attributes: AttributesInput): void;
  /** Adds an event, unless the call has ended. */
  addEvent(name: string, attributes?: AttributesInput): void;
  /** Counts one outcome of a policy, as in `count('cache', 'hit')`. Both words should come from a small set. */
  count(policy: string, outcome: string): void;
  /** Marks the call as failed although it will return, for a policy that swallows the error. */
  recordError(error: unknown): void;
}

/** Watches calls. A fault in an observer is reported once on stderr and never reaches the caller. */
export interface Observer {
  /** Runs before the function does. */
  start?(call: Call): void;
  /** Runs once for each call that the observer saw start. */
  end?(call: Call): void;
  /** Runs for each {@link Call.count}. */
  count?(call: Call, policy: string, outcome: string): void;
}

/** Carries the running call across asynchronous steps, inside a context of the carrier's own making. */
export interface Carrier<Context = any> {
  /** The context in force now. */
  active(): Context;
  /** The call that a context carries. */
  callOf(context: Context): Call | undefined;
  /** The context inside `call`, which started in `outer`. */
  extend(outer: Context, call: Call): Context;
  /** The `AsyncLocalStorage` behind `active` and `run`, if there is one. Using it directly keeps stack traces short. */
  readonly storage?: { getStore(): unknown; enterWith(context: unknown): void } | undefined;
  /** The id of the trace of `call`, in which a thrown value is one failure. Default: each outermost call is a trace. */
  traceIdOf?(call: Call): string | undefined;
  /** Applies `fn` inside a context. It must return or throw what `fn` does: a fault here reaches the caller. */
  run(context: Context, fn: AnyFunction, receiver: unknown, args: ArrayLike<unknown>): unknown;
}

/** Options of {@link addObserver}. */
export interface ObserverOptions {
  /** Asked before every call, so it must be cheap and call no observed function. Default: always on. */
  when?: (() => boolean) | undefined;
  /** Replaces the built-in carrier while the observer is on. */
  carrier?: Carrier | undefined;
}

/** Works as `decorator(fn)` and as `@decorator`, in both decorator modes, and keeps the type of what it wraps. */
export interface Decorator {
  <F extends AnyFunction | AnyClass>(target: F): F;
  <F extends AnyFunction | AnyClass>(
    target: F,
    context:
      | ClassDecoratorContext
      | ClassMethodDecoratorContext<any>
      | ClassGetterDecoratorContext
      | ClassSetterDecoratorContext<any, any>,
  ): F;
  <This, Value>(
    target: ClassAccessorDecoratorTarget<This, Value>,
    context: ClassAccessorDecoratorContext<This, Value>,
  ): ClassAccessorDecoratorResult<This, Value>;
  <This, Value extends AnyFunction | undefined>(
    target: undefined,
    context: ClassFieldDecoratorContext<This, Value>,
  ): (initial: Value) => Value;
  // It returns the descriptor, but under `experimentalDecorators` an `accessor` admits only `void` and `any`.
  <Value>(target: object, key: string | symbol, descriptor: TypedPropertyDescriptor<Value>): any;
  (target: object, key: string | symbol): void;
}
