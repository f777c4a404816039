import { now } from '@callsight/core/internal';
import type { Signal } from '../../config/model/settings.ts';
import { SteppedTimeout } from '../../support/stepped-timeout.ts';
import { after, type Timer } from '../../support/timers.ts';
import { splitRequest } from '../encode/split.ts';
import { type Cause, causeOf, isHopeless } from './causes.ts';
import type { DropReason, Tally, Trouble } from './messages.ts';
import { type Batch, BatchQueue, type QueueLimits } from './queue.ts';
import type { Attempt, Route, Transport } from './transport.ts';

const MiB = 2 ** 20;
const QUEUE_LIMITS: Record<Signal, QueueLimits> = {
  traces: { items: 50_000, bytes: 64 * MiB },
  logs: { items: 50_000, bytes: 32 * MiB },
  metrics: { items: 200_000, bytes: 32 * MiB },
};

const MAX_IN_FLIGHT = 4;
const BACKOFF = { first: 250, max: 5000 };
/** While someone waits for a flush. */
const HURRIED_BACKOFF = { first: 20, max: 250 };
const MAX_RETRY_AFTER = 300_000;
/** How often in a row a flush hears that nothing is there before it stops waiting. */
const HOPELESS_TRIES = 3;
/** Some servers cut off a large request in place of answering 413, and metrics cannot go round one that is stuck. */
const SUSPECT = { failures: 3, bytes: 32_000 };

interface Flush {
  /** The batches that were waiting when it began. Later ones must not keep it waiting for ever. */
  readonly upTo: number;
  readonly timeout: SteppedTimeout;
  hopeless: number;
  done(): void;
}

/** Delivers the batches of one signal, and retries them by OTLP's rules. */
export class RetryingExporter {
  /** The size of the smallest request of several items that the collector has found too large. */
  tooLarge: number = Infinity;
  readonly #signal: Signal;
  readonly #route: Route;
  readonly #transport: Transport;
  readonly #report: (trouble?: Trouble) => void;
  readonly #queue: BatchQueue;
  readonly #tally: Omit<Tally, 'queued'> = { received: 0, exported: 0, dropped: {} };
  readonly #flushes = new Set<Flush>();
  #failures = 0;
  #pause: Timer | undefined;
  /** When the pause that the collector asked for ends. */
  #askedUntil = 0;
  #closed = false;

  /** `report` is called whenever the tally has changed. */
  constructor(
    signal: Signal,
    route: Route,
    transport: Transport,
    report: (trouble?: Trouble) => void,
    maxItems: number = QUEUE_LIMITS[signal].items,
  ) {
    this.#signal = signal;
    this.#route = route;
    this.#transport = transport;
    this.#report = report;
    this.#queue = new BatchQueue({ ...QUEUE_LIMITS[signal], items: maxItems });
  }

  get tally(): Tally {
    return { ...this.#tally, dropped: { ...this.#tally.dropped }, queued: this.#queue.items };
  }

  get isPaused(): boolean {
    return this.#pause !== undefined;
  }

  add(batch: Batch): void {
    this.#tally.received += batch.count;
    this.#overflowed(this.#queue.add(batch));
    this.#pump();
  }

  /** Tries at once. Resolves when all that waits now is settled, when that is hopeless, or after `timeoutMs`. */
  flush(timeoutMs: number): Promise<void> {
    return new Promise((resolve) => {
      const flush: Flush = {
        upTo: this.#queue.added,
        timeout: new SteppedTimeout(timeoutMs, () => flush.done()),
        hopeless: 0,
        done: () => {
          flush.timeout.cancel();
          this.#flushes.delete(flush);
          resolve();
        },
      };
      this.#flushes.add(flush);
      this.#failures = Math.min(this.#failures, 1);
      this.#resume();
      this.#changed();
    });
  }

  close(): void {
    this.#closed = true;
    this.#pause?.cancel();
    for (const flush of this.#flushes) flush.done();
    this.#transport.close();
  }

  #resume(): void {
    this.#pause?.cancel();
    this.#pause = undefined;
    this.#askedUntil = 0;
    this.#pump();
  }

  #pump(): void {
    // One request at a time finds out whether a collector is back. A flush cannot wait behind one that has stalled.
    const room = this.#flushes.size > 0 ? 2 * MAX_IN_FLIGHT : this.#failures > 0 ? 1 : MAX_IN_FLIGHT;
    while (!this.#closed && this.#pause === undefined && this.#queue.inFlight < room) {
      const batch = this.#queue.take();
      if (batch === undefined) return;
      void this.#transport.send(batch.bytes).then((attempt) => {
        if (this.#closed) return;
        this.#changed(this.#settle(batch, attempt));
        this.#overflowed(this.#queue.evict());
        this.#pump();
      });
    }
  }

  #settle(batch: Batch, attempt: Attempt): Trouble | undefined {
    if (attempt.result === 'accepted') {
      this.#failures = 0;
      for (const flush of this.#flushes) flush.hopeless = 0;
      this.#queue.forget(batch);
      const rejected = Math.min(attempt.rejected, batch.count);
      this.#tally.exported += batch.count - rejected;
      if (rejected > 0) this.#drop('rejected', rejected);
      return rejected > 0 || attempt.message ? { kind: 'partial', rejected, message: attempt.message } : undefined;
    }
    const { problem } = attempt;
    const cause = causeOf(this.#signal, this.#route, problem);
    if (attempt.result === 'retry') {
      if (this.#blocksBySize(batch, cause)) this.#split(batch);
      else this.#queue.putBack(batch);
      this.#backOff(cause, problem.retryAfterMs);
      return { kind: 'failed', cause, problem, dropped: 0 };
    }
    this.#failures = 0;
    if (cause === 'too-large' && batch.count > 1) {
      this.tooLarge = Math.min(this.tooLarge, batch.bytes.byteLength);
      this.#split(batch);
      return undefined;
    }
    this.#queue.forget(batch);
    this.#drop(cause === 'traces-only' ? 'unsupported' : 'refused', batch.count);
    return { kind: 'failed', cause, problem, dropped: batch.count };
  }

  #blocksBySize({ collection, count, bytes }: Batch, cause: Cause): boolean {
    const stuck = collection !== undefined && cause === 'reset' && this.#failures >= SUSPECT.failures;
    return stuck && count > 1 && bytes.byteLength > SUSPECT.bytes;
  }

  #split(batch: Batch): void {
    const count = Math.ceil(batch.count / 2);
    const [first, second] = splitRequest(this.#signal, this.#route.protocol, batch.bytes, count);
    this.#queue.replace(batch, [
      { ...batch, bytes: first, count },
      { ...batch, bytes: second, count: batch.count - count },
    ]);
  }

  #backOff(cause: Cause, retryAfterMs = 0): void {
    const asked = Math.min(retryAfterMs, MAX_RETRY_AFTER);
    // Requests that fail together are one failure, unless one of them names a later time.
    if (this.#pause !== undefined && (asked === 0 || now() + asked <= this.#askedUntil)) return;
    for (const flush of this.#flushes) flush.hopeless = isHopeless(cause) ? flush.hopeless + 1 : 0;
    const { first, max } = this.#flushes.size > 0 ? HURRIED_BACKOFF : BACKOFF;
    const backoff = Math.min(max, first * 2 ** this.#failures++) * (0.5 + Math.random() / 2);
    this.#askedUntil = now() + asked;
    this.#pause?.cancel();
    this.#pause = after(Math.max(backoff, asked), () => this.#resume());
  }

  #overflowed(dropped: number): void {
    if (dropped === 0) return;
    this.#drop('queue-full', dropped);
    this.#changed({ kind: 'queue-full' });
  }

  #drop(reason: DropReason, count: number): void {
    this.#tally.dropped[reason] = (this.#tally.dropped[reason] ?? 0) + count;
  }

  #changed(trouble?: Trouble): void {
    this.#report(trouble);
    const idleFor = this.#queue.inFlight === 0 ? this.#askedUntil - now() : -Infinity;
    for (const flush of this.#flushes) {
      const futile = flush.hopeless >= HOPELESS_TRIES || idleFor >= flush.timeout.left;
      if (futile || this.#queue.oldest >= flush.upTo) flush.done();
    }
  }
}
