import { now } from '@callsight/core/internal';
import type { ParsedLimits } from '../sampling/settings.ts';
import { type LineReader, LogLine } from '../spans/log-line.ts';
import type { SpanNode } from '../spans/span-node.ts';
import { hostFor } from './line-export.ts';
import type { Sharing } from './sharing.ts';
import type { SpanExport } from './span-export.ts';
import { TraceEntry } from './trace-entry.ts';
import type { TraceStore } from './trace-store.ts';

/** Keeps a log line that was written under `node` until a span takes it. */
export function takeLine(
  store: TraceStore,
  spans: SpanExport,
  sharing: Sharing | undefined,
  limits: ParsedLimits,
  node: SpanNode,
  severity: number,
  read: LineReader,
  text: string,
): void {
  const { trace } = node;
  const entry = TraceEntry.of(trace);
  const time = now();
  if (trace.running === 0 && node.ended) {
    // A timer or a pool keeps the context of a trace that is long over.
    if (time - Math.max(node.endTime, trace.root?.endTime ?? 0) > limits.idleTimeout) return;
    // Another process may have had the trace exported from the ring.
    if (!trace.sampled) sharing?.wake(entry, time);
  }
  const isRunning = !node.ended && !node.dropped && !node.exported;
  const host = isRunning ? node : hostFor(entry, node, (other) => spans.isOpen(entry, other));
  if (host === undefined) return;
  host.isFoldable = false;
  store.addLine(entry, LogLine.of(host, time, severity, read, text), limits);
}
