import type { VNode } from 'preact';
import type { EventView, SpanView } from '../../src/protocol.ts';
import { duration, offset } from '../format.ts';
import { FieldList } from '../parts/controls.tsx';

const LIBRARY_FRAME = /^\s+at .*(?:node:|node_modules)/;

function Exception({ event }: { event: EventView }): VNode {
  const [type, message, stack] = ['type', 'message', 'stacktrace'].map(
    (part) => event.attributes.find(([key]) => key === `exception.${part}`)?.[1],
  );
  const others = event.attributes.filter(([key]) => !/^exception\.(?:type|message|stacktrace)$/.test(key));
  return (
    <section class="problem" aria-label="Exception">
      <strong>{type ?? 'Exception'}</strong>
      <p>{message}</p>
      {stack && (
        <pre>
          {String(stack)
            .split(/(?<=\n)/)
            .map((line) => (LIBRARY_FRAME.test(line) ? <span class="muted">{line}</span> : line))}
        </pre>
      )}
      {others.length > 0 && <FieldList fields={others} />}
    </section>
  );
}

export function SpanPanel({ span, traceStart }: { span: SpanView; traceStart: number }): VNode {
  const exceptions = span.events.filter(({ name }) => name === 'exception');
  const events = span.events.filter(({ name }) => name !== 'exception');
  return (
    <aside class="card panel" aria-label="Span">
      <h2 class="name">{span.name}</h2>
      <p class="muted">
        {duration(span.duration)} · starts at {offset(span.start - traceStart)} · {span.kind} ·{' '}
        <span class="mono">{span.id}</span>
      </p>
      {exceptions.map((event) => (
        <Exception key={event} event={event} />
      ))}
      {span.failed && exceptions.length === 0 && (
        <section class="problem">
          <strong>Failed</strong>
          {span.message && <p>{span.message}</p>}
        </section>
      )}
      <section>
        <h3>Attributes</h3>
        {span.attributes.length > 0 ? <FieldList fields={span.attributes} /> : <p class="muted">None.</p>}
      </section>
      {events.length > 0 && (
        <section>
          <h3>Events</h3>
          {events.map((event) => (
            <div key={event}>
              <p>
                <strong>{event.name}</strong> <span class="muted">{offset(event.time - traceStart)}</span>
              </p>
              <FieldList fields={event.attributes} />
            </div>
          ))}
        </section>
      )}
    </aside>
  );
}
