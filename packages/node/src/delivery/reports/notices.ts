import { type NoticeCode, wallClock, warn } from '@callsight/core/internal';
import type { Signal } from '../../config/model/settings.ts';
import type { Trouble } from '../worker/messages.ts';
import type { Route } from '../worker/transport.ts';
import { explain } from './explain.ts';
import type { SignalStats } from './ledger.ts';
import { scrub } from './scrub.ts';

export const NOUNS: Record<Signal, string> = { traces: 'spans', logs: 'log records', metrics: 'metric points' };

/** As in "1 span" and "2 spans". */
function counted(count: number, signal: Signal): string {
  return `${count} ${count === 1 ? NOUNS[signal].slice(0, -1) : NOUNS[signal]}`;
}

function refusedIn({ droppedBy }: SignalStats): number {
  return (droppedBy.refused ?? 0) + (droppedBy.rejected ?? 0);
}

/** A trouble in words. It is told once for each code and subject. */
interface Wording {
  readonly code: NoticeCode;
  readonly subject: string;
  readonly message: string;
  /** How many refused items the words account for. */
  readonly refused: number;
}

function word(signal: Signal, route: Route, trouble: Trouble): Wording {
  if (trouble.kind === 'queue-full') {
    const message = `the queue of ${NOUNS[signal]} is full, so the oldest are being dropped, failures last. stats() counts them`;
    return { code: 'queue-full', subject: signal, message, refused: 0 };
  }
  if (trouble.kind === 'partial') {
    const { rejected } = trouble;
    const reason = scrub(trouble.message, route) || 'no reason given';
    if (rejected === 0)
      return {
        code: 'export-warning',
        subject: signal,
        message: `the collector takes ${NOUNS[signal]}, but warns: ${reason}`,
        refused: 0,
      };
    const message = `the collector rejected ${counted(rejected, signal)} (${reason}). stats() counts them`;
    return { code: 'export-rejected', subject: signal, message, refused: rejected };
  }
  const { cause, problem, dropped } = trouble;
  const message = explain(signal, route, cause, problem);
  const detail = cause === 'refused' || cause === 'too-large' ? `${signal}:${problem.status ?? problem.grpcCode}` : '';
  const about = { code: `export-${cause}`, subject: `${new URL(route.url).host}:${detail}` } as const;
  if (dropped === 0) return { ...about, message, refused: 0 };
  if (cause === 'traces-only') return { ...about, message: `${message}. What it refuses is dropped`, refused: 0 };
  return {
    ...about,
    message: `${message}. What it refuses is dropped, first ${counted(dropped, signal)}`,
    refused: dropped,
  };
}

/** Why a signal is not being delivered. Times are in milliseconds since 1970. */
interface Outage {
  readonly message: string;
  readonly since: number;
  /** Whether the backend only does not take this signal, as Jaeger does not take logs. */
  readonly isExpected: boolean;
  /** Whether the queue has overflowed in it. */
  readonly hasOverflowed: boolean;
}

export type Outages = Readonly<Partial<Record<Signal, Outage>>>;

/** Tells the user of each kind of trouble once, and at the end of what was lost. */
export class DeliveryNotices {
  lastError: { readonly time: number; readonly message: string } | undefined;
  readonly outages: Partial<Record<Signal, Outage>> = {};
  readonly #told = new Set<string>();
  #refusalsTold = 0;
  #failureTold = false;
  #lossTold = false;
  /** Lines held back during the last flush, so that a cause and its loss make one line. */
  #heldBack: { code: NoticeCode; message: string; isCause: boolean }[] | undefined;

  tell(signal: Signal, route: Route, trouble: Trouble): void {
    const { code, subject, message, refused } = word(signal, route, trouble);
    const key = `${code}:${subject}`;
    const expected = trouble.kind === 'failed' && trouble.cause === 'traces-only';
    const warning = trouble.kind === 'partial' && trouble.rejected === 0;
    if (!warning) this.#note(signal, message, expected, trouble.kind === 'queue-full');
    if (this.#told.has(key)) return;
    this.#told.add(key);
    this.#refusalsTold += refused;
    this.#failureTold ||= trouble.kind === 'failed' && trouble.dropped === 0;
    if (this.#heldBack) this.#heldBack.push({ code, message, isCause: !expected && !warning });
    else warn(code, message);
  }

  /** Hears that the collector has taken something. */
  delivered(signal: Signal): void {
    delete this.outages[signal];
  }

  #note(signal: Signal, said: string, isExpected: boolean, isOverflow: boolean): void {
    const [time, known] = [wallClock(), this.outages[signal]];
    // A full queue follows from the failures before it, and must not hide them.
    const message = isOverflow && known ? known.message : said;
    const hasOverflowed = isOverflow || known?.hasOverflowed === true;
    this.outages[signal] = { message, since: known?.since ?? time, isExpected, hasOverflowed };
    // That a backend takes no metrics or logs must not hide why it takes no traces either.
    if (!isExpected || this.lastError === undefined) this.lastError = { time, message };
  }

  holdBack(): void {
    this.#heldBack ??= [];
  }

  /** Says what is still waiting, and what was refused. `whyWaiting` is for when no failure explains the waiting. */
  tellLoss(stats: readonly (readonly [Signal, SignalStats])[], whyWaiting: string | undefined): void {
    const lines = this.#heldBack ?? [];
    this.#heldBack = undefined;
    const list = (count: (one: SignalStats) => number): string =>
      stats.flatMap(([signal, one]) => (count(one) > 0 ? counted(count(one), signal) : [])).join(', ');
    const [waiting, refused] = [list((one) => one.waiting), list(refusedIn)];
    const untold = stats.reduce((sum, [, one]) => sum + refusedIn(one), 0) > this.#refusalsTold;
    const isNews = !this.#lossTold && (waiting !== '' || untold);
    const cause = isNews ? lines.findLast(({ isCause }) => isCause) : undefined;
    for (const line of lines) if (line !== cause) warn(line.code, line.message);
    if (!isNews) return;
    this.#lossTold = true;
    const sentences = [
      cause?.message,
      waiting && !this.#failureTold && whyWaiting,
      waiting && `Not delivered: ${waiting}`,
      refused && `Refused in all: ${refused}`,
    ];
    warn('not-delivered', sentences.filter(Boolean).join('. '));
  }
}
