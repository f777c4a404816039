// The official instrumentation names a span, and a metric's operation, by the statement up to its first space. That
// takes in values if a line break comes first.
import { maskSql, operationOf } from '@callsight/otel/internal';
import type { Attributes } from '@opentelemetry/api';
import type { Instrumentation } from '@opentelemetry/instrumentation';
import { loadPgInstrumentation } from '../../support/lazy.ts';
import type { Library } from '../hooks/library.ts';
import { isMeasuredAbove, OPERATION } from '../hooks/queries.ts';

function pgInstrumentation(): Instrumentation {
  const instrumentation = new (loadPgInstrumentation().PgInstrumentation)({
    requestHook(span, { query, connection: { database } }): void {
      const masked = maskSql(query.text, 'postgres');
      span.setAttribute('db.query.text', masked);
      if (!query.name)
        span.updateName(`pg.query:${operationOf(masked).toUpperCase()}${database ? ` ${database}` : ''}`);
    },
  });
  // A private method, of the one version that the build takes in.
  const record: (attributes: Attributes, start: unknown) => void = Reflect.get(
    instrumentation,
    'recordOperationDuration',
  );
  Reflect.set(instrumentation, 'recordOperationDuration', (attributes: Attributes, start: unknown): void => {
    if (isMeasuredAbove(attributes)) return;
    const given = attributes[OPERATION];
    if (typeof given === 'string') attributes[OPERATION] = operationOf(maskSql(given, 'postgres'));
    record.call(instrumentation, attributes, start);
  });
  return instrumentation;
}

export const pg: Library = {
  name: 'pg',
  packages: { pg: '>=8.0.3 <9' },
  omits: 'values and comments',
  official: pgInstrumentation,
};
