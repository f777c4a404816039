// The official instrumentations for SQL, kept from recording values. They name a span, and a metric's operation, by the
// statement up to its first space, which is more than one word when a line break or a bracket comes first.
import type { Attributes, Tracer } from '@opentelemetry/api';
import { loadMySQL2Instrumentation, loadPgInstrumentation } from '../support/lazy.ts';
import type { Switchable } from './library.ts';
import { maskSql, operationOf } from './sql-text.ts';

const OPERATION = 'db.operation.name';

export function pgInstrumentation(): Switchable {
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
    const given = attributes[OPERATION];
    if (typeof given === 'string') attributes[OPERATION] = operationOf(maskSql(given, 'postgres'));
    record.call(instrumentation, attributes, start);
  });
  return instrumentation;
}

export function mysqlInstrumentation(): Switchable {
  class Masked extends loadMySQL2Instrumentation().MySQL2Instrumentation {
    protected override get tracer(): Tracer {
      const tracer = super.tracer;
      return {
        startActiveSpan: tracer.startActiveSpan.bind(tracer),
        startSpan: (_name, options, context) =>
          tracer.startSpan(operationOf(String(options?.attributes?.['db.query.text'])), options, context),
      };
    }
  }
  return new Masked({ maskStatement: true, maskStatementHook: (text) => maskSql(text, 'mysql') });
}
