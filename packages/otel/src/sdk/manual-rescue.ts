import { notice, now } from '@callsight/core/internal';
import type { Context, Span } from '@opentelemetry/api';
import { CallContext } from '../context/call-context.ts';
import { TracerNode } from '../spans/tracer-node.ts';
import { SPAN_KEY } from '../support/globals.ts';
import type { EngineParts } from './site-observer.ts';

/** The work of `keep()`, for the trace in `context`. */
export function keepRunning({ placer, retention, mode }: EngineParts, context: Context): void {
  const span = context instanceof CallContext ? context.span : (context.getValue(SPAN_KEY) as Span | undefined);
  const node = placer.nodeOf(span);
  if (mode.kind !== 'tracer') {
    if (node !== undefined && mode.kind !== 'off') retention.keep(node, 'manual');
    return;
  }
  notice(
    'keep-unsupported',
    'keep() cannot rescue a trace in this SDK, and at most gives a dropped call its span. Give the SDK the sampler and the processor of createSampling()',
  );
  if (!(node instanceof TracerNode) || node.ended || node.exported || node.kept !== undefined) return;
  node.endTime = now();
  if (retention.mayRescue(node, 'manual')) node.kept = 'manual';
}
