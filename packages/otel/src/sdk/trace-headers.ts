import { inject } from '../context/headers.ts';
import { activeEngine } from './engines.ts';

/**
 * The running trace as headers to put on a message, for the `parent` or `links` option of the function that takes it.
 * They come from the registered propagator, or else are W3C's `traceparent` and `tracestate`. Outside a trace there are none.
 *
 * @example
 * await queue.add('receipt', { order, headers: traceHeaders() });
 */
export function traceHeaders(): Record<string, string> {
  return inject(activeEngine().activeContext());
}
