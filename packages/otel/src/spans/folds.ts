// What a span says of the calls that have no span of their own.
import type { HrTime } from '@opentelemetry/api';
import { roundMs } from '../support/clock.ts';
import { Extension, withExtensions } from './extension.ts';
import type { FinishedSpan } from './finished-span.ts';
import type { SpanNode } from './span-node.ts';

/** Many calls of one function. Durations are in milliseconds, and `start` and `end` are on the clock of `now()`. */
export interface Summary {
  readonly count: number;
  readonly total: number;
  readonly min: number;
  readonly max: number;
  readonly start: number;
  readonly end: number;
  readonly wallTimes: readonly [HrTime, HrTime];
}

/** The names are those of the Collector's span pruning processor. */
function showSummary(span: FinishedSpan, { count, total, min, max, wallTimes }: Summary): void {
  [span.startTime, span.endTime] = wallTimes;
  Object.assign(span.attributes, {
    'aggregation.is_summary': true,
    'aggregation.span_count': count,
    'aggregation.duration_total_ns': Math.round(total * 1e6),
    'aggregation.duration_min_ns': Math.round(min * 1e6),
    'aggregation.duration_max_ns': Math.round(max * 1e6),
  });
}

/** On the node that stands for them, which may go on to join a larger summary. */
export const SUMMARY: Extension<Summary> = new Extension(showSummary, { mayFold: true });

/** Gives the span of a node all that is added at its export. */
export function withFolds(node: SpanNode, span: FinishedSpan): FinishedSpan {
  const { foldedCalls, foldedMs } = node;
  if (foldedCalls > 0) {
    span.attributes = {
      ...span.attributes,
      'callsight.folded.count': foldedCalls,
      'callsight.folded.ms': roundMs(foldedMs),
    };
  }
  return withExtensions(node, span);
}
