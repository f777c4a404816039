import { now, setTuner, settleCounts, type Tally } from '@callsight/core/internal';
import { CallContext } from '../context/call-context.ts';
import type { Placer } from '../context/placement.ts';
import type { CompiledRules } from '../sampling/compiled-rule.ts';
import { takesLateCalls } from '../spans/lifetime.ts';
import type { DemotedFunction, SiteTuning, TuningHost } from './site-tuning.ts';

/** Looks after the functions that are only counted. */
export class Tuner implements TuningHost {
  /** Those that are demoted, or may have counts left to report. */
  readonly #watched = new Set<SiteTuning>();
  readonly #rules: CompiledRules;
  readonly #placer: Placer;
  readonly #wake: () => void;

  /** After `wake`, {@link tick} must be called each second until it says no. */
  constructor(rules: CompiledRules, placer: Placer, wake: () => void) {
    this.#rules = rules;
    this.#placer = placer;
    this.#wake = wake;
  }

  get spansPerTrace(): number {
    return this.#rules.limits.spansPerTrace;
  }

  start(): void {
    setTuner(this);
  }

  /** A call that no observed call is around, or that would begin a trace, is always timed. */
  tallyOf(context: unknown): Tally | undefined {
    const node = context instanceof CallContext ? this.#placer.nodeOf(context.span) : undefined;
    return node !== undefined && (!node.ended || takesLateCalls(node, this.#rules.limits)) ? node : undefined;
  }

  watch(tuning: SiteTuning): void {
    this.#watched.add(tuning);
    this.#wake();
  }

  tick(): boolean {
    const time = now();
    settleCounts();
    for (const tuning of this.#watched) if (!tuning.tick(time)) this.#watched.delete(tuning);
    return this.#watched.size > 0;
  }

  /** Brings the metrics up to date. */
  report(): void {
    for (const tuning of this.#watched) tuning.report();
  }

  /** Has the next call of each function timed, so that it looks at its rule again. */
  review(): void {
    for (const tuning of this.#watched) tuning.review();
  }

  stop(): void {
    for (const tuning of this.#watched) {
      tuning.promote();
      tuning.report();
    }
    this.#watched.clear();
    setTuner(undefined);
  }

  demoted(): DemotedFunction[] {
    const all = [...this.#watched].flatMap((tuning) => tuning.describe() ?? []);
    return all.sort((a, b) => b.callsPerSecond - a.callsPerSecond);
  }
}
