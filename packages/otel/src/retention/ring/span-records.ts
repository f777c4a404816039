// A whole span in bytes, for the nodes that have more than a name and attributes.
import type { Link, TraceState } from '@opentelemetry/api';
import type { FinishedSpan } from '../../spans/finished-span.ts';
import { EMPTY_TRACE_STATE } from '../../support/trace-state.ts';
import type { Reader } from './reader.ts';
import type { SpanFields } from './stored-node.ts';
import type { Writer } from './writer.ts';

type FlatLink = Omit<Link, 'context'> & { context: Omit<Link['context'], 'traceState'>; state: string | undefined };

/** The `tracestate` that `serialize()` made this text of. */
export function parseState(text: string | undefined): TraceState | undefined {
  if (!text) return undefined;
  // Each `set` puts its entry first.
  return text.split(',').reduceRight((state, entry) => {
    const mark = entry.indexOf('=');
    return state.set(entry.slice(0, mark), entry.slice(mark + 1));
  }, EMPTY_TRACE_STATE);
}

function flatten({ context: { traceId, spanId, traceFlags, isRemote, traceState }, ...rest }: Link): FlatLink {
  return {
    ...rest,
    context: { traceId, spanId, traceFlags, ...(isRemote && { isRemote }) },
    state: traceState?.serialize(),
  };
}

function unflatten({ context, state, ...rest }: FlatLink): Link {
  const traceState = parseState(state);
  return { ...rest, context: { ...context, ...(traceState && { traceState }) } };
}

export function writeSpan(writer: Writer, span: FinishedSpan): void {
  writer.text(span.name);
  writer.byte(span.kind);
  writer.fields(span.attributes);
  writer.value(span.startTime);
  writer.value(span.endTime);
  writer.fields(span.status);
  writer.value(span.events);
  writer.value(span.links.length === 0 ? span.links : span.links.map(flatten));
  writer.shared(span.instrumentationScope);
  writer.integer(span.droppedAttributesCount);
  writer.integer(span.droppedEventsCount);
  writer.integer(span.droppedLinksCount);
}

export function readSpan(reader: Reader): SpanFields {
  return {
    name: reader.text(),
    kind: reader.byte(),
    attributes: reader.fields(),
    startTime: reader.value(),
    endTime: reader.value(),
    status: reader.fields(),
    events: reader.value(),
    links: reader.value<FlatLink[]>().map(unflatten),
    instrumentationScope: reader.shared(),
    droppedAttributesCount: reader.integer(),
    droppedEventsCount: reader.integer(),
    droppedLinksCount: reader.integer(),
  };
}
