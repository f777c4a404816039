import { addObserver } from '@callsight/core';
import { onSwitch, reportFault, settleCounts, shared, switchInPlace } from '@callsight/core/internal';
import type { Context, Span } from '@opentelemetry/api';
import { CallContext, ContextCarrier } from '../context/call-context.ts';
import { Placer } from '../context/placement.ts';
import type { LoopHost } from '../event-loop/loop-host.ts';
import { forwardingStore } from '../metrics/sdk-instruments.ts';
import { SeriesStore } from '../metrics/series.ts';
import { type Peers, Retention, type SamplingStats, type SharedRescues } from '../retention/retention.ts';
import { CompiledRules } from '../sampling/compiled-rule.ts';
import { RuleSet, type RuleSources } from '../sampling/rule-set.ts';
import type { FinishedSpan, SpanSink } from '../spans/finished-span.ts';
import type { LineReader } from '../spans/log-line.ts';
import type { CountLimits } from '../spans/span-edits.ts';
import type { SpanNode } from '../spans/span-node.ts';
import { EMPTY_CONTEXT, type Registered, registered, SCOPE, SPAN_KEY, SUPPRESS_KEY } from '../support/globals.ts';
import { type Schedule, scheduleGlobally, Ticker } from '../support/ticker.ts';
import type { DemotedFunction } from '../tuning/site-tuning.ts';
import { Tuner } from '../tuning/tuner.ts';
import type { EngineApi } from './engine-api.ts';
import { activate, activeEngine, addEngine, type Peer } from './engines.ts';
import type { ExportedSpan, Inspection } from './inspection.ts';
import { inspect } from './inspector.ts';
import { keepRunning } from './manual-rescue.ts';
import { type Mode, OFF } from './mode.ts';
import { RecordSpans } from './record-spans.ts';
import { Repeats } from './repeats.ts';
import { PROBE_KEY } from './sampler.ts';
import { SdkHooks } from './sdk-hooks.ts';
import { type EngineParts, SiteObserver } from './site-observer.ts';
import { TracerSpans } from './tracer-spans.ts';
import { blameFor } from './uncaught.ts';

/** A fault in one part of another SDK must not cost the signals of the others. */
function contained(what: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    reportFault(what, error);
  }
}

/** Connects observed calls to whichever SDK is registered, now or later. */
export class Engine implements EngineApi, EngineParts, Peer {
  readonly rules: CompiledRules = new CompiledRules();
  readonly retention: Retention = new Retention(this.rules, () => this.#ticker.wake());
  readonly repeats: Repeats = new Repeats(this);
  readonly placer: Placer = new Placer(this.retention);
  readonly tuner: Tuner = new Tuner(this.rules, this.placer, () => this.#ticker.wake());
  readonly tracerSpans: TracerSpans = new TracerSpans(this.placer, this.retention);
  readonly spans: RecordSpans = new RecordSpans(this);
  readonly hooks: SdkHooks = new SdkHooks(this);
  /** Changed only through `#setMode`. */
  mode: Mode = OFF;
  /** Where metrics go, which has nothing to do with where spans go unless `start()` has both. */
  store: SeriesStore | undefined;
  /** Whether `createSampling()` has handed out a processor, which makes a new tracer provider worth a probe. */
  hasProcessor = false;
  readonly #carrier = new ContextCarrier();
  readonly #ticker = new Ticker(() => [this.tuner.tick(), this.retention.tick()].includes(true));
  #listeners: readonly ((span: ExportedSpan) => void)[] = [];
  /** What was registered when last looked at. */
  #trace: Registered['trace'];
  #metrics: Registered['metrics'];
  #context: Registered['context'];

  constructor() {
    addEngine(this);
    const when = (): boolean => activeEngine() === this && this.connect();
    addObserver((site) => new SiteObserver(this, site), { when, carrier: this.#carrier });
  }

  #setMode(mode: Mode): void {
    this.mode = mode;
    this.retention.sink = 'sink' in mode ? mode.sink : undefined;
  }

  /**
   * Runs before each call, and says whether its signals have anywhere to go. A provider can be registered or replaced
   * at any time, and nothing announces it.
   */
  connect(): boolean {
    const api = registered();
    if (
      api !== undefined &&
      (api.trace !== this.#trace || api.metrics !== this.#metrics || api.context !== this.#context)
    )
      this.#rebind(api);
    return this.mode !== OFF || this.store !== undefined;
  }

  #rebind({ trace, metrics, context }: Registered): void {
    const traceChanged = trace !== this.#trace;
    const metricsChanged = metrics !== this.#metrics;
    this.#trace = trace;
    this.#metrics = metrics;
    this.#context = context;
    contained('the registered context manager', () => this.#carrier.use(context));
    if (this.owned) return;
    if (metricsChanged) {
      this.store = undefined;
      contained('the registered meter provider', () => {
        this.store = metrics && forwardingStore(metrics);
      });
    }
    if (traceChanged) this.#useTracer(this.hasProcessor);
  }

  #useTracer(probe: boolean): void {
    this.#setMode(OFF);
    contained('the registered tracer provider', () => {
      const tracer = this.#trace?.getTracer(SCOPE.name, SCOPE.version);
      if (tracer === undefined) return;
      this.#setMode({ kind: 'tracer', tracer });
      // If the SDK has our processor, this span makes it call `lend`. It is never ended, so never exported.
      if (probe) tracer.startSpan('callsight.probe', {}, EMPTY_CONTEXT.setValue(PROBE_KEY, true));
    });
  }

  /** Sends spans straight to processors of the user's SDK, unless `start()` or another provider has them. */
  lend(sink: SpanSink): void {
    this.connect();
    if (this.retention.sink === undefined) this.#setMode({ kind: 'processor', sink });
  }

  /** Undoes {@link lend}. */
  takeBack(sink: SpanSink): void {
    if (this.retention.sink === sink) this.#useTracer(false);
  }

  own(
    resource: unknown,
    receive: (span: FinishedSpan) => void,
    limits: CountLimits = {},
    schedule: Schedule = scheduleGlobally,
  ): SeriesStore {
    this.#ticker.use(schedule);
    this.tuner.start();
    this.spans.limits = this.retention.spans.eventLimits = limits;
    const sink: SpanSink = {
      resource,
      mutates: false,
      receive: (span): void => {
        receive(span);
        if (this.#listeners.length > 0) this.#announce(span);
      },
    };
    activate(this);
    this.#setMode({ kind: 'owned', sink });
    this.store = new SeriesStore();
    return this.store;
  }

  disown(): void {
    this.tuner.stop();
    this.#ticker.use(scheduleGlobally);
    this.#setMode(OFF);
    this.store = this.#trace = this.#metrics = undefined;
    this.rules.ruleSet = new RuleSet();
    this.retention.reset();
    this.repeats.reset();
  }

  /** True from `start()` to `shutdown()`. */
  get owned(): boolean {
    return this.mode.kind === 'owned';
  }

  activeContext(): Context {
    this.connect();
    return this.#carrier.active();
  }

  readonly runIn: EngineApi['runIn'] = this.#carrier.run.bind(this.#carrier) as EngineApi['runIn'];

  enter(context: Context): () => void {
    const store = switchInPlace(this.#carrier);
    const [saved, entered] = [store.save(), store.enter(context)];
    return () => store.restore(saved, entered);
  }

  keep(): void {
    keepRunning(this, this.activeContext());
  }

  beganHere(span: Span | undefined): boolean {
    const node = this.placer.nodeOf(span);
    return node !== undefined && node.trace.upstream === undefined;
  }

  onTraceEnd(hook: (top: SpanNode) => void): () => void {
    return this.retention.onTraceEnd(hook);
  }

  share(peers: Peers): SharedRescues {
    return this.retention.share(peers);
  }

  addLine(context: Context, severity: number, read: LineReader, text: string): void {
    const node = this.placer.nodeOf(context.getValue(SPAN_KEY) as Span | undefined);
    if (node !== undefined && this.owned) this.retention.addLine(node, severity, read, text);
  }

  watchLoop(host: LoopHost | undefined): void {
    this.retention.watchLoop(host);
    const { loop } = this.retention;
    onSwitch(
      loop &&
        (({ context }, resumes): void => {
          if (context instanceof CallContext && context.node !== undefined) loop.switched(context.node, resumes);
        }),
    );
  }

  expectLines(areComing: boolean): void {
    this.retention.spans.awaitsLines = areComing;
  }

  reportUncaught(error: unknown): void {
    blameFor(error, this.placer.nodeOf(this.activeContext().getValue(SPAN_KEY) as Span | undefined), this.retention);
  }

  get ruleSet(): RuleSet {
    return this.rules.ruleSet;
  }

  exportUnfinished(crashed: boolean): void {
    this.hooks.abandonPending();
    this.retention.exportUnfinished(crashed);
  }

  setRules(sources: Partial<RuleSources>): void {
    this.rules.ruleSet = new RuleSet({ ...this.rules.ruleSet.sources, ...sources });
    this.tuner.review();
  }

  releaseSpans(): void {
    settleCounts();
    this.retention.releaseAll();
  }

  reportCounts(): void {
    this.tuner.report();
  }

  demoted(): DemotedFunction[] {
    return this.tuner.demoted();
  }

  stats(): SamplingStats {
    return this.retention.stats();
  }

  #announce(span: FinishedSpan): void {
    for (const listener of this.#listeners) {
      contained('the dashboard', () => listener(span.spellOut() as unknown as ExportedSpan));
    }
  }

  inspect(): Inspection {
    return inspect(this);
  }

  onSpan(listener: (span: ExportedSpan) => void): () => void {
    this.#listeners = [...this.#listeners, listener];
    return () => {
      this.#listeners = this.#listeners.filter((other) => other !== listener);
    };
  }

  untraced<T>(work: () => T): T {
    this.connect();
    return this.#carrier.run(EMPTY_CONTEXT.setValue(SUPPRESS_KEY, true), work, undefined, []) as T;
  }
}

/** A digest of the source, which the build fills in. */
declare const BUILD_ID: string | undefined;

/** One engine for all copies of this build in the thread, such as its two module formats. Importing this connects it. */
export const engine: Engine = shared(
  `engine.${typeof BUILD_ID === 'string' ? BUILD_ID : 'source'}`,
  () => new Engine(),
);
