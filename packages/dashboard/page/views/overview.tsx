import type { VNode } from 'preact';
import type { OperationFilter, OperationList } from '../../src/protocol.ts';
import { count, percent, rate } from '../format.ts';
import { Chart } from '../parts/chart.tsx';
import { Figure } from '../parts/controls.tsx';

function lastMinute(values: readonly number[]): number {
  return values.slice(-60).reduce((sum, value) => sum + value, 0);
}

interface OverviewProps {
  readonly list: OperationList;
  readonly filter: OperationFilter;
  readonly running: number;
}

/** Requests say more about a service than calls do, so they are shown unless there are none or functions are asked for. */
export function Overview({ list, filter, running }: OverviewProps): VNode {
  const isRequests = filter === 'routes' || (filter === 'all' && list.requests.calls > 0);
  const { series, calls, errors } = isRequests ? list.requests : list.calls;
  const noun = isRequests ? 'Requests' : 'Calls';
  const [recent, failed] = [lastMinute(series.calls), lastMinute(series.errors)];
  return (
    <section class="card overview" aria-label="Overview">
      <dl class="figures">
        <Figure label={`${noun} a second`}>
          {rate(recent / Math.max(1, Math.min(60, series.calls.length)))} <small>last minute</small>
        </Figure>
        <Figure label="Failed" bad={failed > 0}>
          {percent(failed, recent)} <small>last minute</small>
        </Figure>
        <Figure label={`${noun} in all`}>
          {count(calls)} <small>{count(errors)} failed</small>
        </Figure>
        <Figure label="Running now">{count(running)}</Figure>
      </dl>
      <Chart kind="traffic" title={`${noun} a second`} series={series} />
    </section>
  );
}
