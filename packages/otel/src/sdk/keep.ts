import { reportFault } from '@callsight/core/internal';
import { activeEngine } from './engines.ts';

/**
 * Exports the running trace even if it was not sampled, as a failure would, within `limits.rescuesPerSecond`. The span
 * that asked has `callsight.kept` set to `manual`. Outside a trace it does nothing.
 *
 * @example
 * if (order.total > 10_000) keep();
 */
export function keep(): void {
  try {
    activeEngine().keep();
  } catch (error) {
    reportFault('keep()', error);
  }
}
