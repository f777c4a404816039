import { notice, now, reportFault, warn } from '@callsight/core/internal';
import type { FinishedSpan } from '@callsight/otel/internal';
import type { ReadableLogRecord } from '@opentelemetry/sdk-logs';
import type { Settings, Signal } from '../../config/model/settings.ts';
import { hasStackRoom } from '../../support/stack-room.ts';
import { every, type Timer } from '../../support/timers.ts';
import { proxyNote } from '../reports/explain.ts';
import { Ledger, type SignalStats } from '../reports/ledger.ts';
import { DeliveryNotices, NOUNS, type Outages } from '../reports/notices.ts';
import type { Reply, SenderSettings } from '../worker/messages.ts';
import type { Batch } from '../worker/queue.ts';
import type { Route } from '../worker/transport.ts';
import { Batcher } from './batcher.ts';
import { EarlyEncoder, type GatheredSpan, inFailedTrace } from './early-encoder.ts';
import { FLUSH_TIMEOUT_MS, Flushes } from './flushes.ts';
import { redactForExport } from './redaction.ts';
import { RequestMaker } from './request-maker.ts';
import { resolveRoutes } from './routes.ts';
import { WorkerClient } from './worker-client.ts';

export { FLUSH_TIMEOUT_MS };

/** What has become of all that was to be exported. */
export interface DeliveryStats {
  readonly spans: SignalStats;
  readonly logs: SignalStats;
  /** In data points. */
  readonly metrics: SignalStats;
  /** The latest failure to deliver. `time` is in milliseconds since 1970. */
  readonly lastError: { readonly time: number; readonly message: string } | undefined;
}

/** What the standard `OTEL_*` variables can change. */
export interface DeliveryOptions {
  /** The most items in one request. Default: 2,048 spans, or 1,024 log records. */
  readonly batchSize?: { readonly traces?: number | undefined; readonly logs?: number | undefined } | undefined;
  /** The most items that wait for the collector. Default: 50,000. */
  readonly queueSize?: { readonly traces?: number | undefined; readonly logs?: number | undefined } | undefined;
  /** How long log records gather. Default: as long as spans. */
  readonly logsDelayMs?: number | undefined;
  /** The `OTEL_EXPORTER_OTLP_*` variables, unquoted. Default: those of `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
}

/** A request costs the sending thread about as much whatever its size, and spans wait as bytes. */
const BATCH_SIZE = { traces: 2048, logs: 1024 };
const ERROR_SEVERITY = 17;
const SIGNALS = ['traces', 'logs', 'metrics'] as const;

/** The app's side of delivery: batches, encodes, hands to the sender and keeps the accounts. */
export class Delivery {
  readonly spans: Batcher<GatheredSpan>;
  readonly logs: Batcher<ReadableLogRecord>;
  readonly #routes: SenderSettings['routes'];
  readonly #ledgers: Record<Signal, Ledger> = { traces: new Ledger(), logs: new Ledger(), metrics: new Ledger() };
  readonly #makers: { [signal in Signal]?: RequestMaker } = {};
  readonly #early: EarlyEncoder;
  readonly #notices = new DeliveryNotices();
  readonly #worker: WorkerClient;
  readonly #flushes: Flushes;
  readonly #timers: Timer[];
  #closed = false;

  constructor(destinations: Settings['destinations'], delayMs: number, options: DeliveryOptions = {}) {
    const { batchSize, queueSize = {}, logsDelayMs = delayMs, env = process.env } = options;
    const { routes, faults } = resolveRoutes(destinations, env);
    for (const fault of faults) warn('certificate-unreadable', fault);
    this.#routes = routes;
    for (const [signal, { protocol }] of Object.entries(routes) as [Signal, Route][])
      this.#makers[signal] = new RequestMaker(signal, protocol);
    this.#worker = new WorkerClient(
      { routes, queueSize },
      (reply) => this.#onReply(reply),
      () => this.#writeOff('fault'),
    );
    this.#flushes = new Flushes(this.#worker);
    const size = (signal: 'traces' | 'logs'): number =>
      Math.max(1, Math.min(batchSize?.[signal] ?? BATCH_SIZE[signal], queueSize[signal] ?? Infinity));
    this.#early = new EarlyEncoder(routes.traces?.protocol ?? 'http/json');
    this.spans = new Batcher(
      this.#ledgers.traces,
      size('traces'),
      inFailedTrace,
      (spans, urgent) => this.#ship('traces', spans, { urgent }),
      (waiting) => this.#early.keepOnly(waiting),
    );
    this.logs = new Batcher<ReadableLogRecord>(
      this.#ledgers.logs,
      size('logs'),
      (log) => (log.severityNumber ?? 0) >= ERROR_SEVERITY,
      (logs, urgent) => this.#ship('logs', logs, { urgent }),
    );
    this.#timers = [every(delayMs, () => this.spans.drain()), every(logsDelayMs, () => this.logs.drain())];
  }

  get sendsSpans(): boolean {
    return this.#routes.traces !== undefined;
  }

  /** Whether {@link flushNow} can deliver. */
  get canBlock(): boolean {
    return this.#worker.threaded || !this.#worker.open;
  }

  addSpan(span: FinishedSpan): void {
    this.spans.add(this.#early.gather(span));
    if (this.#early.isFull && hasStackRoom()) this.spans.drain();
  }

  /** Sends metric points, which `toPayload` turns into a `ResourceMetrics`. Collections arrive in the order of their numbers. */
  addMetrics<Point>(points: Point[], toPayload: (points: Point[]) => unknown, collection: number): void {
    this.#ledgers.metrics.made += points.length;
    this.#ship('metrics', points, { urgent: false, collection }, toPayload);
  }

  stats(): DeliveryStats {
    this.#worker.poll();
    const { traces, logs, metrics } = this.#ledgers;
    return { spans: traces.stats(), logs: logs.stats(), metrics: metrics.stats(), lastError: this.#notices.lastError };
  }

  /** The signals whose latest request has failed, as of the last {@link stats}. */
  get outages(): Outages {
    return this.#notices.outages;
  }

  /** Tries at once and never rejects. The collector gets the time that is left until `deadline`, and at least a second. */
  flush(deadline: number = now() + FLUSH_TIMEOUT_MS): Promise<void> {
    const timeoutMs = Math.min(FLUSH_TIMEOUT_MS, Math.max(1000, deadline - now()));
    this.#drain();
    return this.#flushes.wait(timeoutMs);
  }

  /** Hands all that has gathered to the sender, and takes in its replies, with no event loop and no wait. */
  handOn(): void {
    this.#drain();
    this.#worker.poll();
  }

  /** The deadline for {@link flushNow}. It blocks until the sending thread has started. */
  deadlineForExit(): number {
    return this.#flushes.blockingDeadline();
  }

  /** Like {@link flush}, blocking this thread. */
  flushNow(deadline: number): void {
    this.#drain();
    this.#flushes.block(deadline);
  }

  /** Marks the start of the last flush. */
  beginEnd(): void {
    this.#worker.poll();
    this.#notices.holdBack();
  }

  /** Says what the last flush leaves undelivered. */
  reportEnd(): void {
    const stats = SIGNALS.map((signal) => [signal, this.#ledgers[signal].stats()] as const);
    const stuck = stats.find(([, { waiting }]) => waiting > 0);
    const route = stuck && this.#routes[stuck[0]];
    const whyWaiting = this.#flushes.starved
      ? 'the sending thread got no time to run, as under a tight CPU limit'
      : route && `the collector did not answer within ${FLUSH_TIMEOUT_MS / 1000} s${proxyNote(route)}`;
    this.#notices.tellLoss(stats, this.canBlock ? whyWaiting : undefined);
  }

  close(): void {
    for (const timer of this.#timers) timer.cancel();
    this.#drain();
    this.#worker.poll();
    this.reportEnd();
    this.#worker.close();
    this.#closed = true;
    this.#writeOff('shutdown');
  }

  #drain(): void {
    this.spans.drain();
    this.logs.drain();
  }

  #ship<Item>(
    signal: Signal,
    items: Item[],
    marks: Omit<Batch, 'bytes' | 'count'>,
    toPayload: (items: Item[]) => unknown = (all) => all,
  ): void {
    const ledger = this.#ledgers[signal];
    const maker = this.#makers[signal];
    if (maker === undefined || this.#closed) {
      ledger.drop('shutdown', items.length);
      return;
    }
    let posted = 0;
    try {
      const ready = signal === 'traces' ? this.#early.finish(items as GatheredSpan[]) : redactForExport(signal, items);
      maker.make(ready as Item[], toPayload, (bytes, count) => {
        this.#worker.post({ type: 'batch', signal, batch: { bytes, count, ...marks } });
        ledger.posted += count;
        posted += count;
      });
    } catch (error) {
      reportFault(`redacting ${NOUNS[signal]}`, error);
    }
    ledger.drop('fault', items.length - posted);
  }

  #onReply(reply: Reply): void {
    if (this.#closed) return;
    if (reply.type === 'flushed') this.#flushes.answered(reply.id);
    if (reply.type === 'exporter-changed')
      notice(
        'exporter-internals',
        '@opentelemetry/exporter-trace-otlp-http is not built as callsight expects, so spans go through its base class. Nothing is lost',
      );
    if (reply.type !== 'tally') return;
    const { signal, tally, trouble, tooLarge, isPaused } = reply;
    // A request that was already under way may succeed after the collector has asked for a pause.
    if (tally.exported > this.#ledgers[signal].tally.exported && !isPaused) this.#notices.delivered(signal);
    this.#ledgers[signal].tally = tally;
    this.#makers[signal]?.stayUnder(tooLarge);
    if (trouble !== undefined) this.#notices.tell(signal, this.#routes[signal] as Route, trouble);
  }

  /** The sender is gone, with all that it held. */
  #writeOff(reason: 'fault' | 'shutdown'): void {
    for (const signal of SIGNALS) this.#ledgers[signal].writeOff(reason);
    this.#flushes.abandon();
  }
}
