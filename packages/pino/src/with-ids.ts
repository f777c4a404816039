// Ids are added to the finished text, so that the app's objects are not touched and no option or format buries them.
import type { SpanContext } from '@opentelemetry/api';
import { parseLine } from './parse-line.ts';
import { flagsOf } from './registered.ts';

const ID_KEY = /"(?:trace_id|span_id|trace_flags)"\s*:/;

/** The fields to add beside `own`. A trace id of the app's may name another trace, so nothing of ours joins it. */
export function missingIds(ids: SpanContext, own: object): [key: string, value: string][] {
  if (Object.hasOwn(own, 'trace_id')) return [];
  const all: [string, string][] = [
    ['trace_id', ids.traceId],
    ['span_id', ids.spanId],
    ['trace_flags', flagsOf(ids)],
  ];
  return all.filter(([key]) => !Object.hasOwn(own, key));
}

/** `line` with the ids as its last fields. One that is not shaped like a JSON object stays as it is. */
export function withIds(line: string, ids: SpanContext): string {
  const end = line.trimEnd().length - 1;
  if (line[0] !== '{' || line[end] !== '}') return line;
  // A search is quickest for a rare first character.
  const own = (line.includes('_id"') || line.includes('_flags"')) && ID_KEY.test(line) ? parseLine(line) : undefined;
  const added = own
    ? missingIds(ids, own)
        .map(([key, value]) => `"${key}":"${value}"`)
        .join()
    : `"trace_id":"${ids.traceId}","span_id":"${ids.spanId}","trace_flags":"${flagsOf(ids)}"`;
  return added === '' ? line : `${line.slice(0, end)}${end > 1 ? ',' : ''}${added}${line.slice(end)}`;
}
