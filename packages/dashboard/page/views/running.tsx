import type { VNode } from 'preact';
import type { RunningList, RunningRow } from '../../src/protocol.ts';
import { usePoll } from '../api.ts';
import { duration, plural } from '../format.ts';
import { Empty, NoMatch, Only, Pager, Search } from '../parts/controls.tsx';
import { href, listParams, type Route } from '../route.ts';

/** Why a row deserves a look. A query or an outgoing request has no figures to go by, but the call above it has. */
function overdueIn({ kind, age, usual }: RunningRow): string | undefined {
  if (kind === 'other' || age <= 1000) return undefined;
  if (usual === null) return 'none has ended yet';
  return age > usual * 3 ? 'longer than usual' : undefined;
}

function Row({ row }: { row: RunningRow }): VNode {
  const { age, usual, traceId, ancestors } = row;
  const overdue = overdueIn(row);
  return (
    <tr>
      <td class={`number age ${overdue ? 'late' : ''}`}>{duration(age)}</td>
      <td class="wraps">
        <span class="name">{row.name}</span> {overdue && <span class="badge warn">{overdue}</span>}
        {ancestors.length > 0 && (
          <div class="muted ancestors">
            in {row.moreAncestors && '… › '}
            {ancestors.map(({ name, ended }) => (ended ? `${name} (ended)` : name)).join(' › ')}
          </div>
        )}
        {row.attributes.length > 0 && (
          <div class="chips">
            {row.attributes.map(([key, value]) => (
              <code key={key}>
                <span class="muted">{key.replace(/^callsight\./, '')}</span> {value}
              </code>
            ))}
          </div>
        )}
      </td>
      <td class="number muted from-7">{duration(usual)}</td>
      <td class="rule from-5">
        {row.hasSpans ? (
          <a class="mono" href={href({ view: 'traces', id: traceId })} title={traceId}>
            {traceId.slice(0, 8)}
          </a>
        ) : (
          <span class="mono muted" title={traceId}>
            {traceId.slice(0, 8)}
          </span>
        )}{' '}
        <span class={row.sampled ? 'badge accent' : 'badge'}>{row.sampled ? 'sampled' : 'not sampled'}</span>
      </td>
    </tr>
  );
}

export function RunningView({ route }: { route: Route }): VNode {
  const params = listParams(route);
  const { data } = usePoll<RunningList>('running', params);
  return (
    <section class="card list" aria-label="Running now">
      <div class="toolbar">
        <Search value={params.search} label="Filter by name or path" />
        {data?.only && <Only label={`Only ${data.only}`} />}
        <span class="muted">
          Oldest first, sampled or not.
          {data && data.unlisted > 0 && ` Past the limit of the list: ${plural(data.unlisted, 'more call')}.`}
        </span>
        {data && <Pager list={data} />}
      </div>
      {data && data.rows.length > 0 && (
        <table class="tall">
          <thead>
            <tr>
              <th class="number w-age" aria-sort="descending">
                Age
              </th>
              <th class="wraps">Request or call</th>
              <th class="number w-age from-7">Usual p95</th>
              <th class="w-trace from-5">Trace</th>
            </tr>
          </thead>
          <tbody>
            {data.rows.map((row) => (
              <Row key={row.id} row={row} />
            ))}
          </tbody>
        </table>
      )}
      {data?.matching === 0 &&
        (params.search || params.only ? (
          <NoMatch noun="running call" />
        ) : (
          <Empty title="Nothing is running">
            A request, a call or a query is listed from its start until it ends. Quick ones pass between two updates; a
            stuck one stays at the top.
          </Empty>
        ))}
    </section>
  );
}
