// Whether a failure was handled shows only when its request or job ends. Under `errors: 'unhandled'` its rescue and
// its log line wait here until then.
import { type DeferrableFailure, errorMode, notice, reportDeferred } from '@callsight/core/internal';
import { CallNode } from '../spans/call-node.ts';
import { isUnit } from '../spans/record-node.ts';
import { SERVER, type SpanNode } from '../spans/span-node.ts';
import { askerOf, MAX_DEFERRED, MAX_HANDLED_KINDS } from './policy.ts';
import type { Cause, DeferredFailure, TraceEntry } from './trace-entry.ts';

const MINUTE = 60_000;
/** So many handled failures must have been rescued before the notice about them. */
const NOTICE_AFTER = 30;

/** Whether a request or a job has ended badly. Nobody can say that a request was handled if it got no answer. */
function hasFailed(node: SpanNode): boolean {
  if (node.errorType !== undefined) return !(node instanceof CallNode && node.isSwallowed);
  if (node.kind !== SERVER) return false;
  const { attributes } = node;
  return attributes['callsight.disconnected'] === true && attributes['http.response.status_code'] === undefined;
}

/**
 * The span whose end decides on the failure of `node`, which may be that node itself: a message or operation, or
 * else the outermost that still runs, or a request inside that. There is none if its request has failed already.
 */
function unitOf(node: SpanNode): SpanNode | undefined {
  let unit = node;
  for (let above: SpanNode | undefined = node; above !== undefined; above = above.parent) {
    if (above.ended) {
      if (isUnit(above) && hasFailed(above)) return undefined;
    } else if (above.kind !== SERVER && isUnit(above)) return above;
    else if (above.kind === SERVER || unit.kind !== SERVER) unit = above;
  }
  return unit;
}

interface Rescuer {
  /** Asks the budget, which gives a call's failure the same answer each time. */
  mayRescue(node: SpanNode, cause: Cause): boolean;
  failAfterEnd(node: SpanNode, cause: Cause): void;
}

export class HandledFailures {
  readonly #rescuer: Rescuer;
  /** When each kind of failure was last kept, oldest first. */
  readonly #keptAt = new Map<string, number>();
  #handledRescues = 0;

  constructor(rescuer: Rescuer) {
    this.#rescuer = rescuer;
  }

  /** Hears of the end of each node, and gives the `cause` for which it is to be rescued now. */
  sift(entry: TraceEntry, node: SpanNode, cause: Cause | undefined): Cause | undefined {
    const waits = cause !== undefined && errorMode() === 'unhandled' && this.#mustWait(entry, node, cause);
    if (entry.deferred !== undefined) this.#decide(entry, entry.deferred, node);
    // Last, since the logger has yet to hear of this call, even if it is the one that has just decided.
    if (waits && typeof cause === 'object') (cause as DeferrableFailure).deferred ??= {};
    return waits ? undefined : cause;
  }

  #mustWait(entry: TraceEntry, node: SpanNode, cause: Cause): boolean {
    const failure = typeof cause === 'object' ? (cause as DeferrableFailure) : undefined;
    const unit = failure?.isReported ? undefined : unitOf(node);
    if (unit === undefined || (unit === node && hasFailed(node))) return false;
    if (failure?.deferred !== undefined) return true;
    if (this.#isFirstInAMinute(node, failure?.type ?? (cause as string))) return false;
    entry.deferred ??= [];
    // The latest are the likeliest to be why the request fails.
    if (entry.deferred.push({ unit, node, cause }) > MAX_DEFERRED) forget(entry.deferred.shift() as DeferredFailure);
    return true;
  }

  /** Hears that a trace which a failure has rescued is over, after `rescues` of all kinds. */
  rescuedTraceEnded(top: SpanNode, rescues: number): void {
    if (errorMode() !== undefined || hasFailed(top)) return;
    if (++this.#handledRescues < NOTICE_AFTER || this.#handledRescues * 2 <= rescues) return;
    notice(
      'handled-failures',
      'most rescued traces are of failures that the app has handled, such as a 404. To log and rescue only those whose request answers 5xx or whose job fails, set errors: unhandled. Setting errors: all ends this notice',
    );
  }

  reset(): void {
    this.#keptAt.clear();
    this.#handledRescues = 0;
  }

  #decide(entry: TraceEntry, all: readonly DeferredFailure[], ended: SpanNode): void {
    if (!all.some(({ unit }) => unit === ended)) return;
    const others = all.filter(({ unit }) => unit !== ended);
    entry.deferred = others.length > 0 ? others : undefined;
    const due = all.filter(({ unit }) => unit === ended);
    if (hasFailed(ended)) this.#report(due);
    else due.forEach(forget);
  }

  #report(due: readonly DeferredFailure[]): void {
    // The first rescue exports the whole trace. It would put the others to their `perSecond`, and give their `exception`
    // events to their callers.
    for (const { node, cause } of due) {
      if (!node.rule.keepErrors || node.exported) continue;
      if (!node.dropped) node.restore();
      if (typeof cause === 'object' && node instanceof CallNode && this.#rescuer.mayRescue(node, cause))
        node.claimException();
    }
    for (const { node, cause } of due) this.#rescuer.failAfterEnd(node, cause);
    for (const { cause } of due) if (typeof cause === 'object') reportDeferred(cause);
  }

  #isFirstInAMinute(node: SpanNode, type: string): boolean {
    const { group, member } = askerOf(node, type);
    const key = [type, ...(node instanceof CallNode ? [node.shape.name, node.file] : [group, member])].join('\n');
    const keptAt = this.#keptAt;
    if (node.endTime - (keptAt.get(key) ?? -Infinity) < MINUTE) return false;
    for (const [oldest, time] of keptAt) {
      if (node.endTime - time < MINUTE) break;
      keptAt.delete(oldest);
    }
    if (keptAt.size >= MAX_HANDLED_KINDS) return false;
    keptAt.delete(key);
    keptAt.set(key, node.endTime);
    return true;
  }
}

function forget({ cause }: DeferredFailure): void {
  if (typeof cause === 'object') (cause as DeferrableFailure).deferred = undefined;
}
