import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { FunctionList, FunctionRow, FunctionSort, Status } from '../../src/protocol.ts';
import { usePoll } from '../api.ts';
import { count, duration, percent, rate, ratio } from '../format.ts';
import { Chart } from '../parts/chart.tsx';
import { Empty, Figure, NoMatch, Pager, Search } from '../parts/controls.tsx';
import { Rows } from '../parts/rows.tsx';
import { Sparkline } from '../parts/sparkline.tsx';
import { choice, href, listParams, type Route, setParams } from '../route.ts';
import { FunctionPanel } from './function-panel.tsx';

/** The first is the default. */
const SORTS: readonly FunctionSort[] = ['calls', 'name', 'rate', 'errors', 'running', 'p50', 'p95', 'p99', 'ratio'];

// The higher the N in its class `from-N`, the wider the table must be for a column to show.
const COLUMNS: readonly { title: string; sort?: FunctionSort; class: string; hint?: string }[] = [
  { title: 'Function', sort: 'name', class: '' },
  { title: 'Last minute', class: 'w-spark from-9' },
  { title: 'Calls', sort: 'calls', class: 'number', hint: 'Since the process started, sampled or not' },
  { title: 'Rate/s', sort: 'rate', class: 'number from-7', hint: 'Calls a second over the last minute' },
  { title: 'Errors', sort: 'errors', class: 'number', hint: 'Since the process started' },
  { title: 'Running', sort: 'running', class: 'number from-11' },
  { title: 'p50', sort: 'p50', class: 'number from-7', hint: 'Of the latest 1,000 calls, to within 5%' },
  { title: 'p95', sort: 'p95', class: 'number', hint: 'Of the latest 1,000 calls, to within 5%' },
  { title: 'p99', sort: 'p99', class: 'number from-7', hint: 'Of the latest 1,000 calls, to within 5%' },
  { title: 'Sampling', sort: 'ratio', class: 'w-rule from-5' },
];

function Overview({
  total: { series, calls, errors },
  status,
}: Pick<FunctionList, 'total'> & { status: Status }): VNode {
  const lastMinute = (values: readonly number[]): number => values.slice(-60).reduce((sum, value) => sum + value, 0);
  const [recent, failed] = [lastMinute(series.calls), lastMinute(series.errors)];
  return (
    <section class="card overview" aria-label="Overview">
      <dl class="figures">
        <Figure label="Calls a second">
          {rate(recent / Math.max(1, Math.min(60, series.calls.length)))} <small>last minute</small>
        </Figure>
        <Figure label="Failed" bad={failed > 0}>
          {percent(failed, recent)} <small>last minute</small>
        </Figure>
        <Figure label="Calls in all">
          {count(calls)} <small>{count(errors)} failed</small>
        </Figure>
        <Figure label="Running now">{count(status.running)}</Figure>
      </dl>
      <Chart kind="traffic" series={series} />
    </section>
  );
}

function Row({ row, route }: { row: FunctionRow; route: Route }): VNode {
  const { rule } = row;
  const id = String(row.id);
  return (
    <tr class={route.id === id ? 'selected' : undefined}>
      <td class="clip">
        <a class="opens name" id={`function-${id}`} href={href({ ...route, id })} title={row.name}>
          {row.name}
        </a>
      </td>
      <td class="from-9">
        <Sparkline spark={row.spark} />
      </td>
      <td class="number">{count(row.calls)}</td>
      <td class="number from-7">{rate(row.rate)}</td>
      <td class={`number ${row.errors ? 'bad' : 'muted'}`} title={`${percent(row.errors, row.calls)} of the calls`}>
        {count(row.errors)}
      </td>
      <td class={`number from-11 ${row.running ? '' : 'muted'}`}>{count(row.running)}</td>
      <td class="number from-7">{duration(row.p50)}</td>
      <td class="number">{duration(row.p95)}</td>
      <td class="number from-7">{duration(row.p99)}</td>
      <td class="clip rule from-5" title={rule && `Set by ${rule.source}`}>
        {rule && (
          <>
            <span class={`badge ${rule.overridden ? 'warn' : rule.followsTrace ? '' : 'accent'}`}>
              {ratio(rule.ratio)}
            </span>{' '}
            <span class="muted">{rule.source}</span>
            {rule.limits.map(({ field, value }) => ` · ${field} ${value}`)}
          </>
        )}
      </td>
    </tr>
  );
}

/** While `steady`, rows keep the order they had. Their figures go on changing. */
function useOrder(rows: readonly FunctionRow[], steady: boolean): readonly FunctionRow[] {
  const places = useRef(new Map<number, number>());
  const place = ({ id }: FunctionRow): number => places.current.get(id) ?? rows.length;
  const ordered = steady ? rows.toSorted((a, b) => place(a) - place(b)) : rows;
  places.current = new Map(ordered.map(({ id }, index) => [id, index]));
  return ordered;
}

export function FunctionsView({ route, status }: { route: Route; status: Status }): VNode {
  const params = listParams(route);
  const sort = choice(route, 'sort', SORTS);
  const order = choice(route, 'order', sort === 'name' ? ['asc', 'desc'] : ['desc', 'asc']);
  const { data, refresh } = usePoll<FunctionList>('functions', { ...params, sort, order });
  const [aimedIn, setAimedIn] = useState<string>();
  const query = JSON.stringify([params, sort, order]);
  const rows = useOrder(data?.rows ?? [], aimedIn === query);
  const sortBy = (column: FunctionSort): void =>
    setParams({ sort: column, order: column !== sort ? '' : order === 'asc' ? 'desc' : 'asc' });
  return (
    <div class={route.id ? 'split with-panel' : 'split'}>
      <div class="stack">
        {data && <Overview total={data.total} status={status} />}
        <section class="card list" aria-label="Functions">
          <div class="toolbar">
            <Search value={params.search} label="Filter functions" />
            {data && <Pager list={data} />}
          </div>
          {rows.length > 0 && (
            <table>
              <thead>
                <tr>
                  {COLUMNS.map(({ title, sort: column, class: classes, hint }) => (
                    <th
                      key={title}
                      class={classes}
                      title={hint}
                      aria-sort={column === sort ? `${order}ending` : undefined}
                    >
                      {column ? (
                        <button type="button" onClick={() => sortBy(column)}>
                          {title}
                        </button>
                      ) : (
                        title
                      )}
                    </th>
                  ))}
                </tr>
              </thead>
              <Rows onAim={(aiming) => setAimedIn(aiming ? query : undefined)}>
                {rows.map((row) => (
                  <Row key={row.id} row={row} route={route} />
                ))}
              </Rows>
            </table>
          )}
          {data?.matching === 0 &&
            (params.search ? (
              <NoMatch noun="function" />
            ) : (
              <Empty title="No calls yet">
                Mark a function with <code>observe(fn)</code> or <code>@observe</code>. It appears here at its first
                call.
              </Empty>
            ))}
        </section>
      </div>
      {route.id && <FunctionPanel key={route.id} id={route.id} route={route} onChange={refresh} />}
    </div>
  );
}
