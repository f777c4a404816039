import { failuresById, now, reportDeferred } from '@callsight/core/internal';
import type { Retention } from '../retention/retention.ts';
import { Extension } from '../spans/extension.ts';
import { errorStatus, exceptionAttributes, FailureSummary } from '../spans/failure-summary.ts';
import type { SpanNode } from '../spans/span-node.ts';

/** A call may outlive many. The first ones stay, since those are usually the cause, and the latest. */
const MAX_ERRORS = 8;

const UNCAUGHT = new Extension<readonly FailureSummary[]>((span, failures) => {
  for (const failure of failures) {
    const { details } = failure;
    if (!span.status.message) {
      span.status = errorStatus(details);
      span.attributes['error.type'] = details.type;
    }
    const isShown = span.events.some((event) => event.attributes?.['exception.message'] === details.message);
    if (failure.claim() && !isShown)
      span.events = [
        ...span.events,
        { name: 'exception', time: span.endTime, attributes: exceptionAttributes(details) },
      ];
  }
});

/** The running node at or above `active`. If all have ended, that is `active` itself, while its trace takes late work. */
function culpritFor(active: SpanNode | undefined): SpanNode | undefined {
  for (let node = active; node !== undefined; node = node.parent) if (!node.ended) return node;
  if (active === undefined || active.exported) return undefined;
  return now() - active.endTime <= active.rule.ruleSet.sources.settings.limits.idleTimeout ? active : undefined;
}

/** An error from a timer or a listener passes through no call, so the one that set it going takes the blame. */
export function blameFor(error: unknown, active: SpanNode | undefined, retention: Retention): void {
  const thrower = retention.refusedAt(error);
  if (thrower !== undefined) retention.rescueCulprit(thrower);
  const culprit = culpritFor(active);
  if (culprit === undefined || (culprit.ended && thrower?.trace === culprit.trace)) return;
  const thrown = failuresById(culprit.trace.traceId).of(error, culprit.startTime, now());
  const failure = FailureSummary.of(thrown);
  failure.compact();
  const known = UNCAUGHT.get(culprit) ?? [];
  // A rejection that nothing handles is heard of twice.
  if (known.includes(failure)) return;
  UNCAUGHT.set(culprit, [...known.slice(0, MAX_ERRORS - 1), failure]);
  retention.rescueCulprit(culprit);
  // It is unhandled, whatever its request goes on to answer.
  reportDeferred(thrown);
}
