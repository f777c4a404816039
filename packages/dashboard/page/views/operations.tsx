import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import {
  OPERATION_FILTERS,
  OPERATION_SORTS,
  type OperationFilter,
  type OperationList,
  type OperationRow,
  type OperationSort,
  type Status,
} from '../../src/protocol.ts';
import { usePoll } from '../api.ts';
import { count, duration, percent, rate } from '../format.ts';
import { Choices, Empty, KindBadge, NoMatch, Pager, Search } from '../parts/controls.tsx';
import { Rows } from '../parts/rows.tsx';
import { Sparkline } from '../parts/sparkline.tsx';
import { choice, href, listParams, type Route, setParams } from '../route.ts';
import { OperationPanel, recordedShare, selfTime, totalTime } from './operation-panel.tsx';
import { Overview } from './overview.tsx';
import { RuleSummary } from './sampling.tsx';

const WINDOW = 'Of the latest 1,000 calls, to within 5%';
// The higher the N in its class `from-N`, the wider the table must be for a column to show.
const COLUMNS: readonly { title: string; sort?: OperationSort; class: string; hint?: string }[] = [
  { title: 'Name', sort: 'name', class: '' },
  { title: 'Last minute', class: 'w-spark from-14' },
  { title: 'Calls', sort: 'calls', class: 'number', hint: 'Since the process started, sampled or not' },
  { title: 'Rate/s', sort: 'rate', class: 'number from-11', hint: 'Calls a second over the last minute' },
  { title: 'Errors', sort: 'errors', class: 'number', hint: 'Since the process started' },
  { title: 'Running', sort: 'running', class: 'number from-15' },
  { title: 'Total', sort: 'total', class: 'number from-5', hint: 'The time of all its calls' },
  {
    title: 'Self',
    sort: 'self',
    class: 'number from-5',
    hint: 'The part in which no timed call or span beneath it ran',
  },
  { title: 'p50', sort: 'p50', class: 'number from-9', hint: WINDOW },
  { title: 'p95', sort: 'p95', class: 'number', hint: WINDOW },
  { title: 'p99', sort: 'p99', class: 'number from-11', hint: WINDOW },
  { title: 'Recorded', sort: 'recorded', class: 'number from-7', hint: 'The share of recent calls that became spans' },
  { title: 'Rule', sort: 'ratio', class: 'w-rule from-9' },
];

function Row({ row, route }: { row: OperationRow; route: Route }): VNode {
  const id = String(row.id);
  return (
    <tr class={route.id === id ? 'selected' : undefined}>
      <td>
        <div class="line tight">
          <a class="opens name clip" id={`function-${id}`} href={href({ ...route, id })} title={row.name}>
            {row.name}
          </a>
          <KindBadge kind={row.kind} />
          {row.whyCounted && (
            <span class="badge" title={`Only counted, because it is ${row.whyCounted}`}>
              counted
            </span>
          )}
        </div>
        {row.file && (
          <div class="muted clip file" title={row.file}>
            <bdi>{row.file}</bdi>
          </div>
        )}
      </td>
      <td class="from-14">
        <Sparkline spark={row.spark} />
      </td>
      <td class="number">{count(row.calls)}</td>
      <td class="number from-11">{rate(row.rate)}</td>
      <td class={`number ${row.errors ? 'bad' : 'muted'}`} title={`${percent(row.errors, row.calls)} of the calls`}>
        {count(row.errors)}
      </td>
      <td class={`number from-15 ${row.running ? '' : 'muted'}`}>{count(row.running)}</td>
      <td class="number from-5">{totalTime(row)}</td>
      <td class="number from-5">{selfTime(row)}</td>
      <td class="number from-9">{duration(row.p50)}</td>
      <td class="number">{duration(row.p95)}</td>
      <td class="number from-11">{duration(row.p99)}</td>
      <td class="number from-7">{recordedShare(row)}</td>
      <td class="clip rule from-9">{row.rule && <RuleSummary rule={row.rule} begins={row.hasBegunTrace} />}</td>
    </tr>
  );
}

/** While `steady`, rows stay where they are, also one that has left the page. The figures of the others go on changing. */
function useOrder(rows: readonly OperationRow[], steady: boolean): readonly OperationRow[] {
  const shown = useRef(rows);
  const latest = new Map(rows.map((row) => [row.id, row]));
  const held = new Map(shown.current.map((row) => [row.id, row]));
  shown.current = steady
    ? [...new Map([...held, ...latest]).values()].slice(0, Math.max(held.size, rows.length))
    : rows;
  return shown.current;
}

function Nothing({ search, filter }: { search: string; filter: OperationFilter }): VNode {
  if (search) return <NoMatch noun="name or file" />;
  if (filter === 'routes')
    return (
      <Empty title="No requests yet">A route or a queue appears here when its first request or message ends.</Empty>
    );
  if (filter === 'counted') {
    return (
      <Empty title="No function is only counted">
        That happens to a function that a pattern takes in, while it is hot and short in crowded traces.
      </Empty>
    );
  }
  return (
    <Empty title="No calls yet">
      Mark a function with <code>observe(fn)</code> or <code>@observe</code>, or name its file in <code>include</code>.
      It appears here at its first call.
    </Empty>
  );
}

export function OperationsView({ route, status }: { route: Route; status: Status }): VNode {
  const params = listParams(route);
  const filter = choice(route, 'filter', OPERATION_FILTERS);
  const sort = choice(route, 'sort', OPERATION_SORTS);
  const order = choice(route, 'order', sort === 'name' ? ['asc', 'desc'] : ['desc', 'asc']);
  const { data, isCurrent, refresh } = usePoll<OperationList>('functions', { ...params, filter, sort, order });
  const [aiming, setAiming] = useState(false);
  // The first answer to another question is shown as it comes.
  const wasCurrent = useRef(false);
  const rows = useOrder(data?.rows ?? [], aiming && wasCurrent.current);
  wasCurrent.current = isCurrent;
  const sortBy = (column: OperationSort): void =>
    setParams({ sort: column, order: column !== sort ? '' : order === 'asc' ? 'desc' : 'asc' });
  return (
    <div class={route.id ? 'split with-panel' : 'split'}>
      <div class="stack">
        {data && <Overview list={data} filter={filter} running={status.running} />}
        <section class="card list" aria-label="Functions">
          <div class="toolbar">
            <Search value={params.search} label="Filter by name or file" />
            <Choices label="Show" param="filter" value={filter} options={OPERATION_FILTERS} />
            {data && <Pager list={data} />}
          </div>
          {rows.length > 0 && (
            <table class="operations">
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
              <Rows onAim={setAiming}>
                {rows.map((row) => (
                  <Row key={row.id} row={row} route={route} />
                ))}
              </Rows>
            </table>
          )}
          {data?.matching === 0 && <Nothing search={params.search} filter={filter} />}
        </section>
      </div>
      {route.id && <OperationPanel key={route.id} id={route.id} route={route} onChange={refresh} />}
    </div>
  );
}
