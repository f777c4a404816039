import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Narrowed, SLOW_TRACE, TRACE_FILTERS, TRACE_SORTS, type TraceRow } from '../../src/protocol.ts';
import { usePoll } from '../api.ts';
import { clock, count, duration } from '../format.ts';
import { Choices, Empty, NoMatch, Only, Pager, Search } from '../parts/controls.tsx';
import { Rows } from '../parts/rows.tsx';
import { choice, href, listParams, type Route } from '../route.ts';

export function TraceBadges({ trace }: { trace: TraceRow }): VNode {
  const isSlowBehind = trace.duration < Math.min(SLOW_TRACE, trace.extent / 2);
  return (
    <>
      {trace.failed && !trace.succeeded && <span class="badge bad">failed</span>}
      {trace.failed && trace.succeeded && (
        <span class="badge warn" title="A span failed, but the outermost did not">
          failed inside
        </span>
      )}
      {trace.slow && <span class="badge warn">{isSlowBehind ? 'slow in the background' : 'slow'}</span>}
      {trace.repeats && <span class="badge">same query ×{count(trace.repeats)}</span>}
      {trace.blocked && <span class="badge">blocked {duration(trace.blocked)}</span>}
      {trace.disconnected && <span class="badge warn">client left</span>}
      {trace.open && <span class="badge">in progress</span>}
    </>
  );
}

function Row({ trace, route, longest }: { trace: TraceRow; route: Route; longest: number }): VNode {
  return (
    <tr>
      <td class="muted digits from-5">{clock(trace.start + trace.duration)}</td>
      <td class="lead">
        <div class="line tight wraps-narrow">
          <a class="opens name clip" href={href({ ...route, id: trace.id })} title={trace.name}>
            {trace.name}
          </a>
          <TraceBadges trace={trace} />
          <span class="muted clip rest">{trace.error ?? trace.target}</span>
        </div>
      </td>
      <td class="number from-7">{count(trace.spans)}</td>
      <td class="number">
        {trace.open && '≥'}
        {duration(trace.duration)}
      </td>
      <td class="from-9">
        <div class={trace.failed ? 'bar failed' : 'bar'} style={{ width: `${(trace.duration / longest) * 100}%` }} />
      </td>
      <td class="muted clip from-7">{trace.kept ? `rescued: ${trace.kept.reason}` : !trace.open && 'sampled'}</td>
    </tr>
  );
}

function Nothing({ isNarrowed, filter }: { isNarrowed: boolean; filter: string }): VNode {
  if (isNarrowed) return <NoMatch noun="trace" />;
  if (filter === 'failed')
    return <Empty title="No failed traces">A trace is listed here when a span in it fails.</Empty>;
  if (filter === 'slow') {
    return (
      <Empty title="No slow traces">
        A trace is listed here when it lasts {duration(SLOW_TRACE)} or more, or when <code>keepSlowerThan</code> rescues
        it.
      </Empty>
    );
  }
  return (
    <Empty title="No traces yet">
      A trace appears here when it is sampled, or rescued for a failed or slow call. To see more, raise a ratio under{' '}
      <a href={href({ view: 'functions' })}>Functions</a>.
    </Empty>
  );
}

export function TracesView({ route }: { route: Route }): VNode {
  const params = listParams(route);
  const filter = choice(route, 'filter', TRACE_FILTERS);
  const sort = choice(route, 'sort', TRACE_SORTS);
  const [aiming, setAiming] = useState(false);
  const { data } = usePoll<Narrowed<TraceRow>>('traces', { ...params, filter, sort }, aiming);
  const rows = data?.rows ?? [];
  const longest = Math.max(Number.MIN_VALUE, ...rows.map((trace) => trace.duration));
  return (
    <section class="card list" aria-label="Traces">
      <div class="toolbar">
        <Search value={params.search} label="Filter by span, path, error or id" />
        <Choices label="Show" param="filter" value={filter} options={TRACE_FILTERS} />
        <Choices label="Order" param="sort" value={sort} options={TRACE_SORTS} />
        {data?.only && <Only label={filter === 'failed' ? `Where ${data.only} failed` : `With ${data.only}`} />}
        {aiming && <span class="muted from-11">Held while you choose</span>}
        {data && <Pager list={data} />}
      </div>
      {rows.length > 0 && (
        <table>
          <thead>
            <tr>
              <th class="w-age from-5">Ended</th>
              <th class="lead">Trace</th>
              <th class="number from-7">Spans</th>
              <th class="number w-age">Duration</th>
              <td class="w-spark from-9" />
              <th class="w-spark from-7">Why kept</th>
            </tr>
          </thead>
          <Rows onAim={setAiming}>
            {rows.map((trace) => (
              <Row key={trace.id} trace={trace} route={route} longest={longest} />
            ))}
          </Rows>
        </table>
      )}
      {data?.matching === 0 && <Nothing isNarrowed={Boolean(params.search || params.only)} filter={filter} />}
    </section>
  );
}
