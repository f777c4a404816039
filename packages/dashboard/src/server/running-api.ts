import type { Call, Site } from '@callsight/core';
import { now } from '@callsight/core/internal';
import type { DashboardHost } from '../host.ts';
import type { Fields, RunningList, RunningRow } from '../protocol.ts';
import type { Recorder } from '../recorder.ts';
import { cleanName, matcher, paged, remembered } from './present.ts';

const MAX_ANCESTORS = 16;
const MAX_ATTRIBUTES = 8;
const MAX_VALUE = 200;

let lastId = 0;
const idOf = remembered((_call: Call) => ++lastId);
const nameOf = remembered((site: Site) => cleanName(site.name));

/** Core has redacted these already. */
function someAttributes({ attributes }: Call): Fields {
  return Object.entries(attributes)
    .slice(0, MAX_ATTRIBUTES)
    .map(([key, value]) => {
      const text = String(value);
      return [key, text.length > MAX_VALUE ? `${text.slice(0, MAX_VALUE).toWellFormed()}…` : text];
    });
}

export function listRunning(host: DashboardHost, recorder: Recorder, search: string, page: number): RunningList {
  const listed = recorder.running.list();
  const matches = matcher(search);
  const time = now();
  const toRow = (call: Call): RunningRow => {
    const ancestors: RunningRow['ancestors'][number][] = [];
    let ancestor = call.parent;
    for (; ancestor && ancestors.length < MAX_ANCESTORS; ancestor = ancestor.parent) {
      ancestors.unshift({ name: nameOf(ancestor.site), ended: ancestor.ended });
    }
    const ids = host.idsOf(call.context);
    return {
      id: idOf(call),
      name: nameOf(call.site),
      age: time - call.startTime,
      ancestors,
      moreAncestors: ancestor !== undefined,
      attributes: someAttributes(call),
      traceId: ids?.traceId,
      sampled: ids?.sampled ?? false,
      hasSpans: ids !== undefined && recorder.traces.get(ids.traceId) !== undefined,
      usual: listed.get(call)?.durations.percentiles()?.[1] ?? null,
    };
  };
  const calls = [...listed.keys()].filter((call) => matches(nameOf(call.site)));
  return { ...paged(calls, page, toRow), unlisted: recorder.running.count - listed.size };
}
