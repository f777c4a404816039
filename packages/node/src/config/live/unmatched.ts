// Finds the sampling rules and the entries of `functions` that match nothing, which is what a slip in a name leads to.
import { notice, now } from '@callsight/core/internal';
import { type MatchListener, matchesAll, type PlacedRule, splitWhen } from '@callsight/otel/internal';
import { after, type Timer } from '../../support/timers.ts';

type Kind = 'rules' | 'functions';
type Selector = Pick<PlacedRule, 'match' | 'file' | 'when' | 'source'>;

const REPORT_AFTER_MS = 60_000;
/** More would use up the notices that the process has for other things. */
const MAX_REPORTS = 20;
/** Past this many, what is known of rules that are no longer in force is forgotten. */
const MAX_REMEMBERED = 10_000;

const FOR_REQUESTS = /^(?:[A-Z_-]+ [/*]|\* \/)/;

interface Progress {
  readonly loadedAt: number;
  state: 'waiting' | 'reported' | 'matched';
}

/** A rule for all names has no name to get wrong, and that no call has had the attributes of a `when` is no fault. */
function namesSomething({ match, file, when }: Selector): boolean {
  return !matchesAll(match) || file !== undefined || splitWhen(when).code !== undefined;
}

/** Keeps track of what has matched, through reloads, and reports the rest. */
export class Unmatched implements MatchListener {
  readonly #isReporting: boolean;
  /** By what a rule selects, which stays the same when its fields or its line change. */
  readonly #remembered = new Map<string, Progress>();
  readonly #inForce: Record<Kind, Map<Selector, Progress>> = { functions: new Map(), rules: new Map() };
  /** When the first thing was observed, and the first request. Until then, no rule has had a chance. */
  #firstSeenAt: number | undefined;
  #firstRequestAt: number | undefined;
  #reports = 0;
  #timer: Timer | undefined;
  #isStopped = false;

  /** Without `isReporting` it writes no notices. */
  constructor(isReporting: boolean) {
    this.#isReporting = isReporting;
  }

  /** Takes the rules, or the entries, that are now in force. */
  load(kind: Kind, selectors: readonly Selector[]): void {
    const inForce = new Map<Selector, Progress>();
    const loadedAt = now();
    for (const selector of selectors.filter(namesSomething)) {
      const key = JSON.stringify([kind, selector.match, selector.file, selector.when]);
      const progress = this.#remembered.get(key) ?? { loadedAt, state: 'waiting' };
      this.#remembered.set(key, progress);
      inForce.set(selector, progress);
    }
    this.#inForce[kind] = inForce;
    if (this.#remembered.size > MAX_REMEMBERED) {
      const kept = new Set(this.#all().map(([, progress]) => progress));
      for (const [key, progress] of this.#remembered) if (!kept.has(progress)) this.#remembered.delete(key);
    }
    this.#schedule();
  }

  saw(isRequest: boolean): void {
    this.#firstSeenAt ??= now();
    if (isRequest) this.#firstRequestAt ??= now();
  }

  matched(selector: Selector): void {
    const progress = this.#inForce.rules.get(selector) ?? this.#inForce.functions.get(selector);
    if (progress !== undefined) progress.state = 'matched';
  }

  /** Those in force that have matched nothing so far, in words. */
  list(): string[] {
    return this.#all().flatMap(([{ source }, { state }]) => (state === 'matched' ? [] : source));
  }

  /** For the end of the process or of `start()`: reports all that have had a chance, however short. */
  finish(): void {
    this.#report(0);
    this.stop();
  }

  stop(): void {
    this.#isStopped = true;
    this.#timer?.cancel();
  }

  #all(): [Selector, Progress][] {
    return [...this.#inForce.functions, ...this.#inForce.rules];
  }

  /** The rules that may yet be reported, each with how long it has had a chance to match, if it has had one. */
  #waiting(): { source: string; progress: Progress; waitedMs: number | undefined }[] {
    if (!this.#isReporting || this.#isStopped) return [];
    return this.#all().flatMap(([selector, progress]) => {
      if (progress.state !== 'waiting') return [];
      const isForRequests = this.#inForce.rules.has(selector) && !selector.file && FOR_REQUESTS.test(selector.match);
      const since = isForRequests ? this.#firstRequestAt : this.#firstSeenAt;
      const waitedMs = since === undefined ? undefined : now() - Math.max(since, progress.loadedAt);
      return { source: selector.source, progress, waitedMs };
    });
  }

  #schedule(): void {
    this.#timer?.cancel();
    const waiting = this.#waiting();
    if (waiting.length === 0) return;
    const longest = waiting.reduce((most, { waitedMs = 0 }) => Math.max(most, waitedMs), 0);
    this.#timer = after(Math.max(1, Math.ceil(REPORT_AFTER_MS - longest)), () => {
      this.#report(REPORT_AFTER_MS);
      this.#schedule();
    });
  }

  #report(minimumMs: number): void {
    for (const { source, progress, waitedMs } of this.#waiting()) {
      if (waitedMs === undefined || waitedMs < minimumMs) continue;
      progress.state = 'reported';
      if (++this.#reports > MAX_REPORTS)
        notice(
          'rule-unmatched',
          'more rules or entries have matched nothing so far, and stats().unmatched lists them all',
        );
      else
        notice(
          'rule-unmatched',
          `${source} has matched nothing so far in this process. If what it names has run, check its spelling, that it is observed, and that no earlier rule takes its calls`,
          source,
        );
    }
  }
}
