import type { VNode } from 'preact';
import type { EventView, SpanView } from '../../src/protocol.ts';
import { duration, offset } from '../format.ts';
import { FieldList } from '../parts/controls.tsx';
import { href } from '../route.ts';
import { argumentsOf, isArgument, timeOf, whyNoArguments } from '../span-facts.ts';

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
  const [args, noArgs, time] = [argumentsOf(span), whyNoArguments(span), timeOf(span)];
  const attributes = span.attributes.filter((field) => !isArgument(field));
  return (
    <aside class="card panel" aria-label="Span">
      <h2 class="name">
        {span.operation === undefined ? (
          span.name
        ) : (
          <a href={href({ view: 'functions', id: String(span.operation) })} title="The figures of all its calls">
            {span.name}
          </a>
        )}
      </h2>
      <p class="muted">
        {duration(span.duration)} · starts at {offset(span.start - traceStart)} · {span.kind} ·{' '}
        <span class="mono">{span.id}</span>
      </p>
      {(args.length > 0 || noArgs) && (
        <section aria-label="Arguments">
          <h3>Arguments</h3>
          {args.length > 0 ? <FieldList fields={args} /> : <p class="muted">{noArgs}</p>}
        </section>
      )}
      {exceptions.map((event) => (
        <Exception key={event} event={event} />
      ))}
      {span.failed && exceptions.length === 0 && (
        <section class="problem">
          <strong>Failed</strong>
          {span.message && <p>{span.message}</p>}
        </section>
      )}
      {time.length + span.links.length > 0 && (
        <section aria-label="Time">
          <h3>Time</h3>
          <FieldList fields={time} />
          {span.links.map((id) => (
            <a key={id} href={href({ view: 'traces', id })}>
              Linked trace <span class="mono">{id.slice(0, 8)}</span>
            </a>
          ))}
        </section>
      )}
      <section>
        <h3>Attributes</h3>
        {attributes.length > 0 ? <FieldList fields={attributes} /> : <p class="muted">None.</p>}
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
