import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Fields, OperationDetail, OperationRow } from '../../src/protocol.ts';
import { usePoll } from '../api.ts';
import { count, duration, percent, rate } from '../format.ts';
import { useKeys } from '../keys.ts';
import { Chart } from '../parts/chart.tsx';
import { FieldList, Figure } from '../parts/controls.tsx';
import { go, href, type Route } from '../route.ts';
import { Sampling } from './sampling.tsx';

/** The time of calls that were only counted comes from a sample. */
export function totalTime({ total, counted }: OperationRow): string {
  return `${counted > 0 ? '~' : ''}${duration(total)}`;
}

export function selfTime({ self, counted }: OperationRow): string {
  return `${counted > 0 ? '≥' : ''}${duration(self)}`;
}

export function recordedShare({ recorded }: OperationRow): string {
  return recorded ? percent(recorded.part, recorded.of) : '–';
}

function Counts({ title, fields }: { title: string; fields: Fields }): VNode | null {
  if (fields.length === 0) return null;
  return (
    <section aria-label={title} class="counts">
      <h3>{title}</h3>
      <FieldList fields={fields} />
    </section>
  );
}

function Details({ detail, onChange }: { detail: OperationDetail; onChange(): void }): VNode {
  const only = String(detail.id);
  return (
    <>
      {detail.place && <p class="muted mono">{detail.place}</p>}
      <dl class="figures small">
        <Figure label="Calls">{count(detail.calls)}</Figure>
        <Figure label="Rate/s">{rate(detail.rate)}</Figure>
        <Figure label="Failed" bad={detail.errors > 0}>
          {percent(detail.errors, detail.calls)}
        </Figure>
        <Figure label="p50">{duration(detail.p50)}</Figure>
        <Figure label="p95">{duration(detail.p95)}</Figure>
        <Figure label="p99">{duration(detail.p99)}</Figure>
        <Figure label="Total time">{totalTime(detail)}</Figure>
        <Figure label="Self time">{selfTime(detail)}</Figure>
        <Figure label="Recorded">{recordedShare(detail)}</Figure>
      </dl>
      {detail.counted > 0 && (
        <p class="muted">
          {count(detail.counted)} of its calls were only counted. Their time is estimated from a sample, and is self
          time of their callers.{' '}
          {detail.whyCounted ? `It is ${detail.whyCounted}.` : 'At present all its calls are timed.'}
        </p>
      )}
      <p class="line links">
        <a href={href({ view: 'traces', params: { only } })}>Its traces</a>
        {detail.errors > 0 && (
          <a href={href({ view: 'traces', params: { only, filter: 'failed' } })}>Its failed traces</a>
        )}
        <a href={href({ view: 'running', params: { only } })}>{count(detail.running)} running</a>
      </p>
      <Counts title="Errors by type" fields={detail.errorTypes} />
      <Counts title="Calls that repeated a query" fields={detail.repeats} />
      <Sampling detail={detail} onChange={onChange} />
      <section>
        <Chart kind="traffic" title="Calls a second" series={detail.series} />
        <Chart kind="time" title="Duration" series={detail.series} />
      </section>
      <Counts title="Policies" fields={detail.outcomes} />
    </>
  );
}

export function OperationPanel({ id, route, onChange }: { id: string; route: Route; onChange(): void }): VNode {
  const { data, failure, refresh } = usePoll<OperationDetail>(`functions/${id}`);
  const panel = useRef<HTMLElement>(null);
  const close = (): void => {
    go({ ...route, id: undefined });
    document.getElementById(`function-${id}`)?.focus();
  };
  const changed = (): void => {
    refresh();
    onChange();
  };
  useKeys({ Escape: close });
  useLayoutEffect(() => panel.current?.focus({ preventScroll: true }), []);
  return (
    <aside ref={panel} class="card panel covers" aria-label="Details" tabIndex={-1}>
      <div class="panel-head">
        <h2 class="name">{data?.name ?? failure?.message}</h2>
        <button type="button" class="icon" aria-label="Close" onClick={close}>
          ×
        </button>
      </div>
      {data && <Details detail={data} onChange={changed} />}
    </aside>
  );
}
