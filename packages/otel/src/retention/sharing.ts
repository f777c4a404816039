import { notice, now } from '@callsight/core/internal';
import type { CompiledRules } from '../sampling/compiled-rule.ts';
import type { Kept } from '../spans/span-node.ts';
import { RecentMap } from './recent-map.ts';
import { RescueBudget } from './rescue-budget.ts';
import type { DropCounts } from './stats.ts';
import type { SharedRescue, TraceEntry } from './trace-entry.ts';
import type { TraceStore } from './trace-store.ts';

/** The way to the other processes. */
export interface Peers {
  readonly windowMs: number;
  announce(traceId: string, reason: Kept): void;
  /** Asks for a call of {@link SharedRescues.match}, outside the call that is running. */
  matchSoon(): void;
}

/** What the channel to the other processes drives. */
export interface SharedRescues {
  /** Received ids of which this process had a part, and those among them that the budget refused. */
  readonly matched: number;
  readonly refused: number;
  /** How far back the ring reaches, in milliseconds, up to the window. */
  readonly reachMs: number;
  /** Takes an id from another process. Call {@link match} after a batch of them. */
  hear(traceId: string, reason: Kept, from: string): void;
  /** Exports the parts, running or finished, of the traces that have been rescued since the last call. */
  match(): void;
  /** Lets go of what is too old to be asked for. Call it now and then. */
  expire(): void;
}

interface Rescue extends SharedRescue {
  time: number;
  /** What the budget said. It is asked when the first part turns up. */
  granted: boolean | undefined;
  parts: number;
  /** The spans that have been exported from the ring. */
  sent: Set<string> | undefined;
}

/** At least so many ids are remembered for the parts that have yet to begin, and at most twice as many. */
const REMEMBERED_IDS = 20_000;
/** The same for the spans that have left the ring, and may still have a node that a timer keeps. Each counts twice. */
const REMEMBERED_SPANS = 100_000;
/** A client may send all its requests under one trace id. */
const MAX_PARTS = 1000;

/** Tells other processes of rescues, and finds the parts that this process has of theirs. */
export class Sharing implements SharedRescues {
  matched = 0;
  refused = 0;
  readonly #peers: Peers;
  readonly #store: TraceStore;
  readonly #drops: DropCounts;
  readonly #rules: CompiledRules;
  readonly #export: (entry: TraceEntry) => void;
  readonly #known = new RecentMap<Rescue>(REMEMBERED_IDS);
  readonly #revived = new RecentMap<Rescue>(REMEMBERED_SPANS);
  #unmatched = new Map<string, Rescue>();
  /** Apart from that of local rescues, which another service's outage must not use up. */
  readonly #budget = new RescueBudget();

  constructor(
    peers: Peers,
    store: TraceStore,
    drops: DropCounts,
    rules: CompiledRules,
    exportTrace: (entry: TraceEntry) => void,
  ) {
    this.#peers = peers;
    this.#store = store;
    this.#drops = drops;
    this.#rules = rules;
    this.#export = exportTrace;
  }

  #recent(traceId: string, time: number): Rescue | undefined {
    const rescue = this.#known.get(traceId);
    return rescue !== undefined && time - rescue.time <= this.#peers.windowMs ? rescue : undefined;
  }

  #add(traceId: string, reason: Kept, from: string | undefined, time: number): Rescue {
    const rescue: Rescue = { reason, from, time, granted: undefined, parts: 0, sent: undefined };
    this.#known.set(traceId, rescue, time);
    this.#unmatched.set(traceId, rescue);
    return rescue;
  }

  /** Takes a trace that this process is about to rescue. */
  tell(entry: TraceEntry, reason: Kept): void {
    const { trace } = entry;
    // A rule rescues as a call starts, and far more often than anything fails. If the id has not left, nobody has a part.
    if (reason === 'rule' && trace.knownId === undefined) return;
    const { traceId } = trace;
    const time = now();
    const known = this.#recent(traceId, time);
    const rescue = known ?? this.#add(traceId, reason, undefined, time);
    rescue.granted = true;
    this.#join(entry, rescue);
    if (known === undefined) this.#peers.announce(traceId, reason);
    else this.#unmatched.set(traceId, rescue);
    this.#peers.matchSoon();
  }

  hear(traceId: string, reason: Kept, from: string): void {
    const time = now();
    const known = this.#recent(traceId, time);
    if (known === undefined) {
      this.#add(traceId, reason, from, time);
      if (this.#unmatched.size >= REMEMBERED_IDS) this.match();
    } else {
      known.time = time;
      this.#known.set(traceId, known, time);
    }
  }

  match(): void {
    const rescues = this.#unmatched;
    if (rescues.size === 0) return;
    this.#unmatched = new Map();
    const time = now();
    const { active, idle } = this.#store;
    for (const [traceId, rescue] of rescues) {
      for (const entry of active.find(traceId)) if (!entry.trace.sampled) this.#answer(entry, rescue, time);
      for (const entry of idle.revive(traceId, time)) {
        if (!this.#admit(rescue, time)) break;
        rescue.sent ??= this.#revived.get(traceId)?.sent ?? new Set();
        const before = rescue.sent.size;
        entry.stored?.standIn(rescue.sent);
        this.#revived.set(traceId, rescue, time, 0);
        this.#rescue(entry, rescue);
        this.#revived.set(traceId, rescue, time, rescue.sent.size - before);
      }
    }
  }

  /** Takes an unsampled trace in which something has begun to run, and rescues it if its id has come before it. */
  wake(entry: TraceEntry, time: number): void {
    const traceId = entry.trace.knownId;
    if (traceId === undefined) return;
    const revived = entry.stored && this.#revived.get(traceId);
    if (revived !== undefined && entry.stored?.sent !== revived.sent) {
      this.#rescue(entry, revived);
      return;
    }
    const rescue = this.#recent(traceId, time);
    if (rescue !== undefined) this.#answer(entry, rescue, time);
  }

  #answer(entry: TraceEntry, rescue: Rescue, time: number): void {
    // Only once, or a rescue that has run out would begin again.
    if (entry.sharedRescue !== rescue && this.#admit(rescue, time)) this.#rescue(entry, rescue);
  }

  #admit(rescue: Rescue, time: number): boolean {
    if (rescue.granted === undefined) {
      const { rescuesPerSecond } = this.#rules.limits;
      const asker = { group: rescue.reason, member: rescue.from ?? '', type: '' };
      rescue.granted = this.#budget.take(asker, rescuesPerSecond, time);
      this.matched++;
      if (!rescue.granted) this.#refuse(rescuesPerSecond);
    }
    if (!rescue.granted) return false;
    if (++rescue.parts > MAX_PARTS) this.#drops.lateCalls++;
    return rescue.parts <= MAX_PARTS;
  }

  #refuse(perSecond: number): void {
    this.refused++;
    this.#drops.rescuesPerSecond++;
    notice(
      'share-budget',
      `other processes ask for more than ${perSecond} traces a second of which this one has a part, so some of those parts are not exported. The bound is sampling.limits.rescuesPerSecond`,
    );
  }

  #rescue(entry: TraceEntry, rescue: Rescue): void {
    if (rescue.reason === 'error') entry.trace.failed = true;
    this.#join(entry, rescue);
    this.#export(entry);
  }

  /** Also tells the trace which of its calls a stand-in has exported from the ring, and reported as missing. */
  #join(entry: TraceEntry, rescue: Rescue): void {
    entry.sharedRescue = rescue;
    const { stored } = entry;
    const sent = stored && this.#revived.get(entry.trace.traceId)?.sent;
    if (stored === undefined || sent === undefined || stored.sent === sent) return;
    entry.missing -= stored.catchUp(sent);
    const { lines } = entry.held;
    if (lines === undefined || !stored.hasHadStandIn) return;
    lines.keepOnly(({ isCopied }) => !isCopied);
    lines.missing = 0;
  }

  expire(): void {
    const time = now();
    const limits = this.#rules.limits;
    this.#known.expire(this.#peers.windowMs, time);
    this.#revived.expire(this.#peers.windowMs + limits.idleTimeout, time);
    this.#store.expire(limits, time);
  }

  get reachMs(): number {
    return Math.round(Math.min(this.#peers.windowMs, now() - this.#store.idle.overwrittenAt));
  }
}
