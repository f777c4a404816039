// The trace of one request.
import { randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { outline, readOtlp, type Span } from '../../support/otlp.ts';
import { readingOf } from '../load.ts';
import { ask } from '../responses.ts';
import type { Started } from './launch.ts';

const CALLER = 'b7ad6b7169203331';
/** Calls may end a little after the response has gone. */
const SETTLE_MS = 200;

/** Sends a request that its caller has sampled, and has the app flush. */
export async function sampledRequest(
  { child, port }: Started,
  path: string,
): Promise<{ traceId: string; body: string }> {
  const traceId = randomBytes(16).toString('hex');
  const { body } = await ask(port, path, { traceparent: `00-${traceId}-${CALLER}-01` });
  await setTimeout(SETTLE_MS);
  await readingOf(child);
  return { traceId, body };
}

/** The spans of a trace that was sent under a receiver's /kept. */
export async function keptSpans(receiver: string, traceId: string): Promise<Span[]> {
  const bodies = (await (await fetch(`${receiver}/bodies/${traceId}`)).json()) as unknown[];
  return bodies.flatMap((body) => readOtlp(body).spans).filter((span) => span.traceId === traceId);
}

/** The spans whose parent is neither in the trace nor the request's caller. */
export function orphans(spans: readonly Span[]): Span[] {
  const ids = new Set([CALLER, ...spans.map(({ spanId }) => spanId)]);
  return spans.filter(({ parentSpanId = '' }) => !ids.has(parentSpanId));
}

function label({ name, start, end, attributes }: Span): string {
  const marks = Object.entries(attributes)
    .filter(([key]) => /^(callsight|aggregation)\./.test(key))
    .map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  return [name, `${(Number(end - start) / 1e6).toFixed(3)} ms`, ...marks].join('  ');
}

export function printTrace(spans: readonly Span[]): void {
  console.log(['', ...outline(spans.map((span) => ({ ...span, name: label(span) })))].join('\n'));
}
