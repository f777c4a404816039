// The spans of libraries other than HTTP. They are the engine's light records, so rules, rescue and redaction apply.
import type { Failure } from '@callsight/core';
import { notice, redactText } from '@callsight/core/internal';
import {
  type DeferredNode,
  type DeferredShape,
  engine,
  type Facts,
  type HistogramDefinition,
  inject,
  linksTo,
  quiet,
  SCOPE,
} from '@callsight/otel/internal';
import { hub } from '@callsight/pino/internal';
import { type Attributes, type Context, SpanKind, trace } from '@opentelemetry/api';
import { mayPropagateTo } from '../../http/client/trace-headers.ts';
import { BUCKETS, present } from '../../http/conventions.ts';
import { followOutcome } from './outcome.ts';
import { type Method, reportLibraryFault, safely } from './patching.ts';

/** A histogram of the durations of all operations of one type, sampled or not. */
export interface DurationMetric {
  readonly name: string;
  readonly description: string;
  /** The attributes of the span that tell its series apart, beside `error.type`. The most varied comes last. */
  readonly by: readonly string[];
  readonly buckets?: readonly number[];
}

export interface OperationOptions extends Pick<DeferredShape, 'isUnit' | 'isQuery'> {
  readonly duration?: DurationMetric;
}

interface OperationFacts extends Facts {
  readonly name: string;
  /** Only of primitives, which keep nothing of the app's alive. */
  readonly attributes: Attributes;
}

/** What all the spans of one library, and of one kind, have in common. */
export interface OperationType extends DeferredShape<OperationFacts> {
  readonly duration: (HistogramDefinition & DurationMetric) | undefined;
}

/** An app may make the name of a queue or an operation from its data. */
const MAX_NAME = 256;
const HANDLING = Symbol('callsight.handling');

export function operationType(library: string, kind: SpanKind, options: OperationOptions = {}): OperationType {
  const scope = { name: `callsight-${library}`, version: SCOPE.version };
  return {
    ...options,
    kind,
    scope,
    duration: options.duration && {
      unit: 's',
      scope,
      ...options.duration,
      buckets: options.duration.buckets ?? BUCKETS,
    },
    name: (facts, given) => given ?? facts.name,
    attributes: ({ attributes, errorType }) => present({ ...attributes, 'error.type': errorType }),
  };
}

function picked(attributes: Attributes, keys: readonly string[]): Attributes {
  const safe = (value: Attributes[string]): Attributes[string] =>
    typeof value === 'string' ? redactText(value) : value;
  return present(Object.fromEntries(keys.map((key) => [key, safe(attributes[key])])));
}

/** The span of one message, call or query. None of its methods throws for a fault of ours. */
export class Operation {
  /** The context in which the span is the active one. */
  readonly context: Context;
  readonly #node: DeferredNode<OperationFacts>;
  readonly #type: OperationType;
  #failure: Failure | undefined;
  /** What a framework has caught from the handler of a call, before it chose the status. */
  caught: unknown;
  #holds = 0;
  #isEndDue = false;

  private constructor(type: OperationType, node: DeferredNode<OperationFacts>, parent: Context) {
    const context = trace.setSpan(parent, node.apiSpan());
    const isHandling = type.kind === SpanKind.CONSUMER || type.kind === SpanKind.SERVER;
    this.context = isHandling ? context.setValue(HANDLING, this) : context;
    this.#node = node;
    this.#type = type;
  }

  /** Gives nothing where tracing is off. It keeps `attributes`, in which `undefined` stands for no value. */
  static begin(
    type: OperationType,
    given: string,
    attributes: Attributes,
    parent: Context = engine.activeContext(),
  ): Operation | undefined {
    try {
      const name = given.length > MAX_NAME ? redactText(given).slice(0, MAX_NAME) : given;
      const node = engine.spans.start(type, { name, attributes, errorType: undefined }, parent, name, name);
      return node && new Operation(type, node, parent);
    } catch (error) {
      reportLibraryFault(error);
      return undefined;
    }
  }

  /** The message or the call that the running code handles, if its span is still open. */
  static handling(): Operation | undefined {
    const operation = engine.activeContext().getValue(HANDLING) as Operation | undefined;
    return operation?.ended ? undefined : operation;
  }

  get isMessage(): boolean {
    return this.#type.kind === SpanKind.CONSUMER;
  }

  get ended(): boolean {
    return this.#node.ended;
  }

  set(key: string, value: Attributes[string]): void {
    if (!this.ended) this.#node.facts.attributes[key] = value;
  }

  /** Links the span to the one that each set of headers names. */
  link(headers: readonly unknown[]): void {
    this.#node.links = safely(linksTo)(headers, this.#node.links);
  }

  /** The headers that make this span a parent, or none if `propagateTo` leaves out its `server.address`. */
  headers(): Record<string, string> {
    const { name, attributes } = this.#node.facts;
    const host = attributes['server.address'] as string | undefined;
    if (mayPropagateTo(host, attributes['server.port'] as number | undefined)) return inject(this.context);
    if (host === undefined)
      notice(
        'propagate-unknown-host',
        `propagateTo names hosts, and callsight cannot tell the host of "${name}", so it sends no trace headers there`,
        this.#type.scope.name,
      );
    return {};
  }

  /** Records a thrown value, and says whether it is a failure and not an expected error. `type` is for `error.type`. */
  fail(error: unknown, type?: string): boolean {
    if (this.ended) return false;
    const failure = safely(() => engine.spans.fail(this.#node, error))();
    if (failure === undefined) return false;
    if (type !== undefined) this.#node.facts.errorType = type;
    this.#failure = failure;
    return true;
  }

  /** Keeps the span open until what this returns is called, for a handler that its framework does not wait for. */
  hold(): () => void {
    let isHeld = true;
    this.#holds++;
    return () => {
      if (isHeld && --this.#holds === 0 && this.#isEndDue) this.end();
      isHeld = false;
    };
  }

  end(): void {
    this.#isEndDue = true;
    if (this.ended || this.#holds > 0) return;
    this.caught = undefined;
    try {
      engine.spans.end(this.#node);
      this.#measure();
      // After the end, so that the line says that its trace was rescued.
      this.#log();
    } catch (error) {
      reportLibraryFault(error);
    }
  }

  /** Calls the app's code inside the span, which ends when that has returned or its promise has settled. */
  handle(fn: Method, receiver: unknown, args: unknown[], isFailure?: (error: unknown) => boolean): unknown {
    return this.#follow(this.context, fn, receiver, args, isFailure);
  }

  /** The same for the library's own code, whose commands and requests get no spans beside this one. */
  perform(fn: Method, receiver: unknown, args: unknown[]): unknown {
    return this.#follow(quiet(this.context), fn, receiver, args, undefined);
  }

  #follow(
    context: Context,
    fn: Method,
    receiver: unknown,
    args: unknown[],
    isFailure: ((error: unknown) => boolean) | undefined,
  ): unknown {
    return followOutcome(
      () => engine.runIn(context, fn, receiver, args),
      (thrown) => {
        if (thrown && (isFailure === undefined || safely(isFailure)(thrown.error) !== false)) this.fail(thrown.error);
        this.end();
      },
    );
  }

  #measure(): void {
    const { duration } = this.#type;
    if (duration === undefined) return;
    const { attributes, errorType } = this.#node.facts;
    const key = [errorType, ...duration.by.map((name) => attributes[name])];
    const describe = (): Attributes =>
      picked({ ...attributes, 'error.type': errorType }, [...duration.by, 'error.type']);
    engine.store?.histogram(duration).record(key, undefined, describe, this.#node);
  }

  /** A piece of work that has failed gets a line. The failure of a client goes on to its caller. */
  #log(): void {
    const failure = this.#failure;
    this.#failure = undefined;
    const { kind, isUnit } = this.#type;
    if (failure === undefined || !(isUnit || kind === SpanKind.SERVER || kind === SpanKind.CONSUMER)) return;
    const { name, facts, startTime, endTime } = this.#node;
    const attributes = picked(facts.attributes, Object.keys(facts.attributes));
    hub.logFailedRequest?.({ name, duration: endTime - startTime, attributes, failure, context: this.context });
  }
}
