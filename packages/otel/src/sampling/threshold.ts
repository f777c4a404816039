import type { SpanContext, TraceState } from '@opentelemetry/api';
import { parseRandomness, RANDOMNESS_RANGE } from '../support/ids.ts';
import { EMPTY_TRACE_STATE } from '../support/trace-state.ts';

/** A ratio in OpenTelemetry's consistent scheme: a trace is kept when its randomness is at least `value`. */
export interface Threshold {
  readonly value: number;
  /** What follows `th:`. */
  readonly text: string;
  /** A `tracestate` with nothing else in it. */
  readonly state: TraceState;
}

/** Rounded to four hex digits past the leading `f`s, as the standard advises: 0.1 is `e666` and 0.01 is `fd70a`. */
export function thresholdFor(ratio: number): Threshold {
  if (ratio <= 0) return { value: RANDOMNESS_RANGE, text: '', state: EMPTY_TRACE_STATE };
  const digits = Math.min(13, 4 + Math.floor(-Math.log2(ratio) / 4));
  const scaled = Math.min(16 ** digits - 1, Math.round((1 - ratio) * 16 ** digits));
  const text = scaled.toString(16).padStart(digits, '0').replace(/0+$/, '') || '0';
  return { value: parseRandomness(text), text, state: EMPTY_TRACE_STATE.set('ot', `th:${text}`) };
}

/** The randomness of a trace: its `rv`, else the end of its id. */
export function randomnessOf({ traceId, traceState }: Pick<SpanContext, 'traceId' | 'traceState'>): number {
  const given = traceState && /(?:^|;)rv:([\da-f]{14})(?:;|$)/.exec(traceState.get('ot') ?? '')?.[1];
  return given === undefined ? parseRandomness(traceId, 18) : parseRandomness(given);
}

/** `state` with its threshold replaced, or erased. All else in it stays. */
export function withThreshold(state: TraceState | undefined, threshold: Threshold | undefined): TraceState | undefined {
  if (state === undefined) return threshold?.state;
  const ot = state.get('ot');
  if (ot === undefined && threshold === undefined) return state;
  const fields = (ot ?? '').split(';').filter((field) => field !== '' && !field.startsWith('th:'));
  if (threshold) fields.unshift(`th:${threshold.text}`);
  return fields.length > 0 ? state.set('ot', fields.join(';')) : state.unset('ot');
}

/** The `tracestate` of a sampled parent, less a threshold that this trace could not have passed. */
export function inheritedState(state: TraceState | undefined, randomness: number): TraceState | undefined {
  const text = state && /(?:^|;)th:([^;]*)/.exec(state.get('ot') ?? '')?.[1];
  if (text === undefined || (/^[\da-f]{1,14}$/.test(text) && randomness >= parseRandomness(text))) return state;
  return withThreshold(state, undefined);
}
