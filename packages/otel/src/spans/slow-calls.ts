// Applies a percentile in `keepSlowerThan` to nodes.
import type { SpanKind } from '@opentelemetry/api';
import type { Variant } from '../sampling/percentile/histories.ts';
import type { PercentileRule } from '../sampling/percentile/percentile-rule.ts';
import { isSampled } from '../support/span-context.ts';
import { Extension, type ExtensionEntry } from './extension.ts';
import type { LocalTrace } from './local-trace.ts';

const [SERVER, CONSUMER] = [1, 4];

/** What is needed of a `SpanNode`, which imports this file. */
interface TimedNode {
  readonly trace: LocalTrace;
  readonly kind: SpanKind;
  readonly variant: Variant | undefined;
  readonly startTime: number;
  readonly endTime: number;
  readonly ended: boolean;
  readonly exported: boolean;
  readonly dropped: boolean;
  extensions: ExtensionEntry | undefined;
  isFoldable: boolean;
  kept: string | undefined;
}

/** The milliseconds that a slow node has exceeded. Its span shows them only if it comes to rescue the trace. */
export const SLOWER_THAN: Extension<number> = new Extension<number>(undefined, { mayFold: true });

/** Whether a rescue would add nothing: the node is exported anyway, and there is no caller to tell. */
function isKeptAnyway({ dropped, trace }: TimedNode): boolean {
  if (dropped || !trace.sampled) return false;
  return trace.decision === 'rescued' || trace.upstream === undefined || isSampled(trace.upstream);
}

/** Whether a node is to keep its trace. It has not been added to its history yet, and may be still running. */
export function exceedsPercentile(node: TimedNode, percentile: PercentileRule): boolean {
  const ms = node.endTime - node.startTime;
  if (node.ended || node.exported) return false;
  const isEntry = node.trace.root === node || node.kind === SERVER || node.kind === CONSUMER;
  const variant = percentile.hasVariants ? node.variant : undefined;
  const needsRescue = !isKeptAnyway(node);
  if (!needsRescue && !(isEntry && node.trace.decision === 'rescued')) return false;
  const bar = needsRescue ? percentile.claim(variant, ms, node.endTime, isEntry) : percentile.exceededBy(variant, ms);
  if (bar === undefined) return false;
  SLOWER_THAN.set(node, Math.floor(bar * 10) / 10);
  // A call beneath it was first. Jaeger finds a tag together with a route only if both are on one span.
  if (!needsRescue) node.kept ??= 'slow';
  return needsRescue;
}
