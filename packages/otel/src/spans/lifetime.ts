// A context outlives its call: timers, sockets and pools keep it for ever. This file says when a trace stops taking
// in the work that starts in such a context.
import { now } from '@callsight/core/internal';
import type { SpanKind } from '@opentelemetry/api';
import type { CompiledRule } from '../sampling/compiled-rule.ts';
import type { ParsedLimits } from '../sampling/settings.ts';
import type { SpanNode, Trace } from './span-node.ts';

const SERVER = 1;
const CONSUMER = 4;

/** Why a span begins a trace and does not join its parent's: nothing runs there, or it is past one of the limits. */
export type Departure = 'idle' | 'idleTimeout' | 'lateCalls';

/** Whether a span of this kind handles a request or a message. */
export function isHandler(kind: SpanKind): boolean {
  return kind === SERVER || kind === CONSUMER;
}

/** Since when work under a parent is late. Middleware ends before its request does, so a request's end counts too. */
function lateSince({ root }: Trace, parentEnd: number | undefined): number | undefined {
  if (parentEnd === undefined || root === undefined || !isHandler(root.kind)) return parentEnd;
  return root.ended ? Math.max(parentEnd, root.endTime) : undefined;
}

/** Whether a call that starts now under `parent`, which has ended, would still join its trace. */
export function takesLateCalls(parent: SpanNode, { idleTimeout, lateCalls }: ParsedLimits): boolean {
  const since = lateSince(parent.trace, parent.endTime);
  return since === undefined || (parent.trace.lateCalls < lateCalls && now() - since <= idleTimeout);
}

/** Lets a span join `trace`, and counts it if it is late, or says why not. `parentEnd` is undefined while the parent runs. */
export function admit(
  trace: Trace,
  parentEnd: number | undefined,
  kind: SpanKind,
  rule: CompiledRule,
  time: number,
): Departure | undefined {
  const { idleTimeout, lateCalls } = rule.ruleSet.sources.settings.limits;
  const since = lateSince(trace, parentEnd);
  if (since === undefined) {
    if (!isHandler(kind)) return undefined;
    // A loop that takes messages never ends, so its handlers count as late. A request's own handler must always fit.
    if (trace.lateCalls >= Math.max(lateCalls, 1)) return 'lateCalls';
  } else {
    if (isHandler(kind) && trace.running === 0) return 'idle';
    if (time - since > idleTimeout) return 'idleTimeout';
    // Here `maxPerTrace` would silence the function for good.
    const isSilenced = rule.maxPerTrace > 0 && trace.isFull(rule);
    if (trace.lateCalls >= lateCalls || trace.loop === rule.usage || isSilenced) return 'lateCalls';
  }
  trace.lateCalls++;
  return undefined;
}
