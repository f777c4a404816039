import { now } from '@callsight/core/internal';
import type { LiveSpan } from '@callsight/otel/internal';
import type { DashboardHost } from '../host.ts';
import type { Fields, RunningList, RunningRow } from '../protocol.ts';
import type { Recorder } from '../recorder.ts';
import type { OperationRecord } from '../stores/operations.ts';
import { operationName } from './operations-api.ts';
import { cleanName, type ListQuery, matcher, paged, remembered, withTarget } from './present.ts';

export const MAX_RUNNING = 10_000;
/** So that one function whose calls never end cannot fill the list and hide the others. */
export const MAX_RUNNING_EACH = 1000;
const MAX_ANCESTORS = 16;
const MAX_ATTRIBUTES = 8;
const MAX_VALUE = 200;
/** These are in a row's name, or the same for nearly every row. */
const DULL =
  /^(?:network\.|server\.|user_agent\.|url\.(?:scheme|path|full)$|(?:http\.request\.method|callsight\.unfinished)$)/;

let lastId = 0;
const idOf = remembered((_identity: object) => ++lastId);
/** The path of a request stays the same while it runs, though its route may not. */
const requestNames = new WeakMap<object, string>();

function nameOf(span: LiveSpan, recorder: Recorder): string {
  const { role, identity } = span;
  if (role === 'function') {
    const record = recorder.operations.find(span);
    return record ? operationName(record) : cleanName(span.name);
  }
  let name = requestNames.get(identity);
  if (name === undefined) {
    const { attributes } = span.details();
    const method = attributes['http.request.method'];
    if (method === undefined) return cleanName(span.name);
    name = withTarget(String(method), (key) => attributes[key]?.toString());
    requestNames.set(identity, name);
  }
  return name;
}

function someAttributes(attributes: object, isCall: boolean): Fields {
  return Object.entries(attributes)
    .filter(([key]) => isCall || !DULL.test(key))
    .slice(0, MAX_ATTRIBUTES)
    .map(([key, value]) => {
      const text = String(value);
      return [key, text.length > MAX_VALUE ? `${text.slice(0, MAX_VALUE).toWellFormed()}…` : text];
    });
}

function toRow(span: LiveSpan, recorder: Recorder, time: number): RunningRow {
  const ancestors: RunningRow['ancestors'][number][] = [];
  let ancestor = span.parent;
  for (; ancestor && ancestors.length < MAX_ANCESTORS; ancestor = ancestor.parent)
    ancestors.unshift({ name: nameOf(ancestor, recorder), ended: ancestor.ended });
  const { attributes, traceId, sampled } = span.details();
  return {
    id: idOf(span.identity),
    kind: span.role,
    name: nameOf(span, recorder),
    age: time - span.startTime,
    ancestors,
    moreAncestors: ancestor !== undefined,
    attributes: someAttributes(attributes, span.role === 'function'),
    traceId,
    sampled,
    hasSpans: recorder.traces.get(traceId) !== undefined,
    usual: recorder.operations.find(span)?.durations.percentiles()?.[1] ?? null,
  };
}

function withinLimits(all: readonly LiveSpan[]): LiveSpan[] {
  const counts = new Map<string, number>();
  const hasRoom = ({ name }: LiveSpan): boolean => {
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return count < MAX_RUNNING_EACH;
  };
  return all.filter(hasRoom).slice(0, MAX_RUNNING);
}

/** With `only`, just the calls of that operation. */
export function listRunning(
  host: DashboardHost,
  recorder: Recorder,
  { search, page }: ListQuery,
  only: OperationRecord | undefined,
): RunningList {
  const all = host.running().filter((span) => !only || recorder.operations.find(span) === only);
  const listed = withinLimits(all);
  const matches = matcher(search);
  const found = search === '' ? listed : listed.filter((span) => matches(nameOf(span, recorder)));
  const time = now();
  return {
    ...paged(found, page, (span) => toRow(span, recorder, time)),
    unlisted: all.length - listed.length,
    only: only && operationName(only),
  };
}
