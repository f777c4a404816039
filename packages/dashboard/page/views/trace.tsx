import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { LogView, Status, TracePart, TraceRow } from '../../src/protocol.ts';
import { request, useLive } from '../api.ts';
import { clock, duration, offset, plural } from '../format.ts';
import { useKeys } from '../keys.ts';
import { Copy, Empty, FieldList } from '../parts/controls.tsx';
import { go, href, listParams, type Route } from '../route.ts';
import { arrange, mostTelling, type SpanNode } from '../span-tree.ts';
import { Findings } from './findings.tsx';
import { SpanPanel } from './span-panel.tsx';
import { TraceBadges } from './traces.tsx';
import { Waterfall } from './waterfall.tsx';

const REASONS: Readonly<Record<string, string>> = {
  error: 'failed',
  slow: 'was slower than its keepSlowerThan',
  rule: 'passed a ratio of its own',
  manual: 'called keep()',
  repeats: 'repeated a query',
  blocking: 'held the event loop',
};
const LEVELS: Readonly<Record<string, string>> = { fatal: 'bad', error: 'bad', warn: 'warn', info: 'accent' };

/** Adds to `known` what has arrived since. */
async function loadTrace(id: string, known: TracePart | undefined): Promise<TracePart> {
  let whole = known;
  do {
    const part = await request<TracePart>(`traces/${id}?cursor=${whole?.cursor ?? ''}`);
    // An array that is not replaced saves arranging the spans again.
    const join = <Item,>(old: readonly Item[], added: readonly Item[]): readonly Item[] =>
      added.length > 0 ? [...old, ...added] : old;
    whole =
      whole && !part.first
        ? { ...part, spans: join(whole.spans, part.spans), logs: join(whole.logs, part.logs) }
        : part;
  } while (whole.more);
  return whole;
}

function whyKept({ kept, open }: TraceRow): string {
  // The span that names the reason for a rescue may be one that has yet to end.
  if (!kept) return open ? '' : 'Kept because it was sampled.';
  return `Rescued because ${kept.by ?? 'a span in another process'} ${REASONS[kept.reason] ?? `was marked "${kept.reason}"`}.`;
}

interface LogsProps {
  readonly data: TracePart;
  readonly nodes: readonly SpanNode[];
  readonly selected: SpanNode;
  onSelect(id: string): void;
}

function Logs({ data: { logs, cutLogs, trace }, nodes, selected, onSelect }: LogsProps): VNode {
  const names = useMemo(() => new Map(nodes.map(({ span }) => [span.id, span.name])), [nodes]);
  const [opened, setOpened] = useState<ReadonlySet<LogView>>(new Set());
  return (
    <section class="card logs" aria-label="Log lines">
      <h3>Log lines</h3>
      {logs.length === 0 && <p class="muted">None in this trace.</p>}
      {logs.map((line) => (
        <details
          key={line}
          class={line.span === selected.span.id ? 'selected' : undefined}
          onToggle={() => setOpened(new Set(opened).add(line))}
        >
          <summary>
            <span class="muted digits">{offset(line.time - trace.start)}</span>
            <span class={`badge ${LEVELS[line.level.toLowerCase()] ?? ''}`}>{line.level}</span>
            <span>{line.message}</span>
          </summary>
          {opened.has(line) && <FieldList fields={line.attributes} />}
          {line.span && names.has(line.span) && (
            <button type="button" onClick={() => onSelect(line.span as string)}>
              Show {names.get(line.span)}
            </button>
          )}
        </details>
      ))}
      {cutLogs > 0 && <p class="muted">Past the limit for one trace: {plural(cutLogs, 'more line')}.</p>}
    </section>
  );
}

export function TraceView({ id, route, status }: { id: string; route: Route; status: Status }): VNode {
  const { data, failure } = useLive<TracePart>(id, (known) => loadTrace(id, known));
  const [chosen, setChosen] = useState<string>();
  const nodes = useMemo(() => arrange(data?.spans ?? []), [data?.spans]);
  // From the failed traces of one function, the trace opens where that one failed.
  const { only } = listParams(route);
  const asked = only ? nodes.findLast(({ span }) => span.failed && span.operation === Number(only)) : undefined;
  const selected = nodes.find(({ span }) => span.id === chosen) ?? asked ?? mostTelling(nodes, data?.trace.errorSpan);
  const list = { ...route, id: undefined };
  useKeys({ Escape: () => go(list) });
  const back = <a href={href(list)}>‹ Traces</a>;
  const jaeger = (
    <a class="button" href={`${status.jaegerUrl}/trace/${id}`} target="_blank" rel="noreferrer">
      Open in Jaeger
    </a>
  );

  if (!data || !selected) {
    return (
      <div class="stack">
        {back}
        {failure?.status === 404 && (
          <div class="card">
            <Empty title="This process no longer holds that trace">Only the latest are kept here. {jaeger}</Empty>
          </div>
        )}
      </div>
    );
  }
  const { trace } = data;
  return (
    <div class="stack">
      <div class="trace-head">
        <div>
          {back}
          <div class="line">
            <h2 class="name">{trace.name}</h2>
            <TraceBadges trace={trace} />
          </div>
          {trace.target && <p class="mono">{trace.target}</p>}
          <p class="muted">
            {trace.open && '≥'}
            {duration(trace.duration)} · {plural(trace.spans, 'span')} · started at {clock(trace.start)} ·{' '}
            <span class="mono">{id}</span>
          </p>
          <p>
            {whyKept(trace)}
            {trace.disconnected && ' The client left before it had the whole answer.'}
            {trace.open && ' Spans appear as they end.'}
            {trace.extent - trace.duration > 1 && ` Work in the background went on until ${offset(trace.extent)}.`}
            {data.cutSpans > 0 &&
              ` Past the limit of this page, though not of the export: ${plural(data.cutSpans, 'span')}.`}
          </p>
        </div>
        <div class="line">
          <Copy text={id} label="Copy trace id" />
          {jaeger}
        </div>
      </div>
      <Findings trace={trace} nodes={nodes} onSelect={setChosen} />
      <div class="trace">
        <Waterfall trace={trace} nodes={nodes} selected={selected} onSelect={setChosen} />
        <SpanPanel span={selected.span} traceStart={trace.start} />
        <Logs data={data} nodes={nodes} selected={selected} onSelect={setChosen} />
      </div>
    </div>
  );
}
