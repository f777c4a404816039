// All that the other packages may ask of the engine.
import type { Failure } from '@callsight/core';
import type { Context, Span, SpanOptions } from '@opentelemetry/api';
import type { LoopHost } from '../event-loop/loop-host.ts';
import type { SeriesStore } from '../metrics/series.ts';
import type { Peers, SamplingStats, SharedRescues } from '../retention/retention.ts';
import type { RuleSet, RuleSources } from '../sampling/rule-set.ts';
import type { DeferredNode, DeferredShape, Facts } from '../spans/deferred-node.ts';
import type { FinishedSpan } from '../spans/finished-span.ts';
import type { LineReader } from '../spans/log-line.ts';
import type { RecordNode, RecordSource } from '../spans/record-node.ts';
import type { CountLimits } from '../spans/span-edits.ts';
import type { SpanNode } from '../spans/span-node.ts';
import type { Schedule } from '../support/ticker.ts';
import type { DemotedFunction } from '../tuning/site-tuning.ts';
import type { Inspection } from './inspection.ts';

/** A tracer's `startSpan`. It gives nothing where tracing is off. */
export type StartSpan = (name: string, options: SpanOptions, context: Context) => Span | undefined;

/** The spans that are no observed calls. */
export interface InstrumentationSpans {
  /** For instrumentations that use the OpenTelemetry API. */
  tracerFor(scope: RecordSource['scope']): StartSpan;
  /** For callsight's own. It gives nothing where tracing is off. Rules know the span, for now called `name`, as `matchedAs`. */
  start<Known extends Facts>(
    shape: DeferredShape<Known>,
    facts: Known,
    context: Context,
    name: string,
    matchedAs: string,
  ): DeferredNode<Known> | undefined;
  /** The context for the handler of a request, whose server span is `node`. */
  contextOf(node: RecordNode, base: Context, metadata: object): Context;
  /** Records a thrown value as an observed call would. Gives the trace's one failure for it, unless it is expected. */
  fail<Known extends Facts>(node: DeferredNode<Known>, error: unknown): Failure | undefined;
  /** Ends a server span. A rule may spell out its route and yet not fit its path, as after a rewrite. */
  endRequest(node: RecordNode, method: string, target: string, route: string | undefined): void;
  end(node: RecordNode, time?: number): void;
}

/** The engine as `start()` sees it. */
export interface EngineApi extends Pick<Inspection, 'untraced'> {
  readonly spans: InstrumentationSpans;
  /** The rules in force. */
  readonly ruleSet: RuleSet;
  /** Where metrics go. */
  readonly store: SeriesStore | undefined;
  /** Sends spans to `receive`, redacted, and keeps metrics in the returned store, whatever SDK is registered. */
  own(resource: unknown, receive: (span: FinishedSpan) => void, limits?: CountLimits, schedule?: Schedule): SeriesStore;
  /** Undoes {@link own}. */
  disown(): void;
  setRules(sources: Partial<RuleSources>): void;
  /** Shares rescues with `peers`, until {@link disown}. */
  share(peers: Peers): SharedRescues;
  stats(): SamplingStats;
  /** The engine as the dashboard sees it. */
  inspect(): Inspection;
  /** The functions that are only counted, hottest first. */
  demoted(): DemotedFunction[];
  /** Adds the calls that were only counted to the metrics. */
  reportCounts(): void;
  /** Exports the finished spans that wait for the rest of their trace. */
  releaseSpans(): void;
  activeContext(): Context;
  /** Like the API's `context.with`, but with fewer frames, which would push the app's own out of an error's stack. */
  runIn<Args extends unknown[], Result>(
    context: Context,
    fn: (...args: Args) => Result,
    receiver: unknown,
    args: Args,
  ): Result;
  /** Enters a context in place, for a hook that has no callback. Returns the way back, which must be taken in the same tick. */
  enter(context: Context): () => void;
  /** Whether the trace of a span began in this process. */
  beganHere(span: Span | undefined): boolean;
  /** Calls `hook` as the top span of a trace's local part ends, before it is exported. Returns the way to stop. */
  onTraceEnd(hook: (top: SpanNode) => void): () => void;
  /** Makes a log line an event of the span in `context`. `read` gets `text` only if that span is exported. */
  addLine(context: Context, severity: number, read: LineReader, text: string): void;
  /** Says whether lines are coming. A server span then waits for those that are written as its response closes. */
  expectLines(areComing: boolean): void;
  /** Has spans say when the event loop was held, for as long as there is a `host`. */
  watchLoop(host: LoopHost | undefined): void;
  /** Puts an uncaught error on the span that it came from, and rescues that trace. */
  reportUncaught(error: unknown): void;
  /** Exports the calls that are still running. A crash counts as a failure of each. */
  exportUnfinished(crashed: boolean): void;
}
