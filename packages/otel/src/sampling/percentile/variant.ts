// Spans of one name may do quite different work: every request is `GET` until it ends, and most queries are `SELECT`.
import type { Attributes, SpanKind } from '@opentelemetry/api';
import type { Variant } from './histories.ts';

const SERVER = 1;
const QUOTE = 39;
/** Of a longer statement, only so many characters count. */
const MAX_STATEMENT = 2048;

/**
 * A hash of the letters outside quotes, so that neither values nor the length of a list make a new statement. A number
 * takes no memory, and holds none of the app's data.
 */
function hashOf(statement: string): number {
  const end = Math.min(statement.length, MAX_STATEMENT);
  let hash = 0;
  let isQuoted = false;
  for (let at = 0; at < end; at++) {
    const code = statement.charCodeAt(at);
    if (code === QUOTE) isQuoted = !isQuoted;
    else if (code >= 65 && !isQuoted) hash = Math.imul(hash ^ code, 0x0100_0193);
  }
  // V8 allocates a number of more than 31 bits.
  return hash >> 1;
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** The route of a request, the statement of a query, or else the host that a span has called. */
export function variantIn(kind: SpanKind, attributes: Attributes): Variant | undefined {
  if (kind === SERVER) return textOf(attributes['http.route']);
  const statement = textOf(attributes['db.query.text'] ?? attributes['db.statement']);
  if (statement === undefined) return textOf(attributes['server.address']);
  const system = attributes['db.system.name'] ?? attributes['db.system'];
  // Their spans are named for the command, and the rest of the statement is a key.
  return system === 'redis' || system === 'memcached' ? undefined : hashOf(statement);
}
