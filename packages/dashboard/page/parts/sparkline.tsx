import type { VNode } from 'preact';
import type { OperationRow } from '../../src/protocol.ts';

const SECONDS = 60;
const HEIGHT = 20;

/** One bar for each of the last 60 seconds, with the failed calls in red. */
export function Sparkline({ spark: { calls, errors } }: Pick<OperationRow, 'spark'>): VNode {
  const peak = Math.max(0, ...calls);
  const bars = (values: readonly number[]): string =>
    values
      .map((value, index) => {
        const height = Math.max(2, (value / peak) * HEIGHT).toFixed(1);
        return value === 0 ? '' : `M${SECONDS - values.length + index} ${HEIGHT}v-${height}h1v${height}z`;
      })
      .join('');
  return (
    <svg class="spark" viewBox={`0 0 ${SECONDS} ${HEIGHT}`} preserveAspectRatio="none" role="img">
      <title>{`Calls in the last minute: at most ${peak} a second`}</title>
      <path class="calls" d={bars(calls)} />
      <path class="errors" d={bars(errors)} />
    </svg>
  );
}
