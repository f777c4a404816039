// The official instrumentation names a span by the statement up to its first space. That takes in values if a line
// break comes first.
import { maskSql, operationOf } from '@callsight/otel/internal';
import type { Tracer } from '@opentelemetry/api';
import type { Instrumentation } from '@opentelemetry/instrumentation';
import { loadMySQL2Instrumentation } from '../../support/lazy.ts';
import type { Library } from '../hooks/library.ts';

function mysqlInstrumentation(): Instrumentation {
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

export const mysql2: Library = {
  name: 'mysql2',
  packages: { mysql2: '>=1.4.2 <4' },
  omits: 'values and comments',
  official: mysqlInstrumentation,
};
