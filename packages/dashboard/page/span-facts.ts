// What the attributes of a span say about its inputs and its time.
import type { Fields, SpanView, Value } from '../src/protocol.ts';
import { count, duration, plural } from './format.ts';

const ARGS = 'callsight.args.';
const OMITTED: Readonly<Record<string, string>> = {
  flood: 'They were left out, because it failed in this way more than 10 times a second.',
  unavailable: 'They were not available when it failed.',
};

export function attribute({ attributes }: SpanView, wanted: string): Value | undefined {
  return attributes.find(([key]) => key === wanted)?.[1];
}

export function figure(span: SpanView, key: string): number | undefined {
  const value = attribute(span, key);
  return typeof value === 'number' ? value : undefined;
}

export function isArgument([key]: Fields[number]): boolean {
  return key.startsWith(ARGS);
}

export function argumentsOf({ attributes }: SpanView): Fields {
  return attributes.filter(isArgument).map(([key, value]) => [key.slice(ARGS.length), value]);
}

/** For a failed call that has no arguments on its span. */
export function whyNoArguments(span: SpanView): string | undefined {
  if (!span.failed || attribute(span, 'code.function.name') === undefined) return undefined;
  const reason = attribute(span, 'callsight.args_omitted');
  return OMITTED[String(reason)] ?? 'None were captured. args: on-error captures those of a call that fails.';
}

/** How many calls it stands for, if it is a summary. */
export function summarised(span: SpanView): number | undefined {
  return figure(span, 'aggregation.span_count');
}

/** A query has no self time of its own, since no span is beneath it. */
export function ownTime(span: SpanView, isLeaf: boolean): number | undefined {
  return figure(span, 'callsight.self_ms') ?? (isLeaf ? span.duration : undefined);
}

/** The time in which a span could not have run. A block that has no name is left out, since it may be the span's own. */
export function heldUp(span: SpanView): number {
  const causes = attribute(span, 'callsight.blocked_by') ? ['blocked', 'gc', 'suspended'] : ['gc', 'suspended'];
  return causes.reduce((sum, cause) => sum + (figure(span, `callsight.${cause}_ms`) ?? 0), 0);
}

/** Where its time went, in words. */
export function timeOf(span: SpanView): Fields {
  const time = (key: string, scale = 1): string | undefined => {
    const value = figure(span, key);
    return value === undefined ? undefined : duration(value / scale);
  };
  const [calls, folded, cut] = [
    summarised(span),
    figure(span, 'callsight.folded.count'),
    figure(span, 'callsight.cut'),
  ];
  const [blocked, by] = [time('callsight.blocked_ms'), attribute(span, 'callsight.blocked_by')];
  const [total, min, max] = ['total', 'min', 'max'].map((part) => time(`aggregation.duration_${part}_ns`, 1e6));
  const repeats = figure(span, 'callsight.repeats.count');
  const rows: [string, string | number | undefined][] = [
    ['self time', time('callsight.self_ms')],
    ['stands for', calls && `${plural(calls, 'call')} of ${min} to ${max}, ${total} in all`],
    ['folded into it', folded && `${plural(folded, 'call')}; the timed ones took ${time('callsight.folded.ms')}`],
    ['held the event loop', time('callsight.blocking_ms')],
    ['blocked', blocked && `${blocked}, by ${by ?? 'code that has no span'}`],
    ['garbage collection', time('callsight.gc_ms')],
    ['process suspended', time('callsight.suspended_ms')],
    ['repeated query', repeats && `${count(repeats)} times: ${attribute(span, 'callsight.repeats.query')}`],
    ['cut by a limit', cut && plural(cut, 'span')],
  ];
  return rows.flatMap(([label, text]) => (text ? [[label, text] as const] : []));
}
