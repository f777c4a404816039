import { fieldOf, type SpanEntry } from './entries.ts';

function endOf({ start, duration }: SpanEntry): number {
  return start + duration;
}

function hasException({ events }: SpanEntry): boolean {
  return events.some(({ name }) => name === 'exception');
}

function lastOf(spans: readonly SpanEntry[]): SpanEntry | undefined {
  return spans.reduce<SpanEntry | undefined>(
    (last, span) => (last && endOf(last) > endOf(span) ? last : span),
    undefined,
  );
}

/**
 * The span that threw the error which failed `root`. If that has not failed, it is the one that threw last. An error
 * that was caught on the way is passed over.
 */
export function failureIn(spans: readonly SpanEntry[], root: SpanEntry | undefined): SpanEntry | undefined {
  const failed = spans.filter((span) => span.failed);
  const lead = root?.failed ? root : lastOf(failed);
  if (lead === undefined) return undefined;
  // An error handler may answer before the calls that threw have all ended, so those come second.
  const others = failed.filter((span) => span !== lead && span.start <= endOf(lead));
  const before = others.filter((span) => endOf(span) <= endOf(lead));
  const causes = before.length > 0 ? before : others;
  // A request that the app has answered with a 500 by itself says no more than that.
  const told = lead.message || hasException(lead) ? lead : (lastOf(causes.filter(({ message }) => message)) ?? lead);
  const type = fieldOf(told, 'error.type');
  const isSource = (span: SpanEntry): boolean =>
    hasException(span) && span.message === told.message && fieldOf(span, 'error.type') === type;
  return lastOf(causes.filter(isSource)) ?? told;
}
