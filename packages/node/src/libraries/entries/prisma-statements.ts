// The span of each statement that Prisma sends. It stands in for the driver's, and is named by the model and the method.
import { readProperty } from '@callsight/core/internal';
import { engine, quiet } from '@callsight/otel/internal';
import type { Attributes, Context } from '@opentelemetry/api';
import { Operation, type OperationType } from '../hooks/operation.ts';
import { followOutcome } from '../hooks/outcome.ts';
import { safely } from '../hooks/patching.ts';
import {
  codeOf,
  DRIVER_LISTENER,
  type DriverListener,
  describeSql,
  NAMESPACE,
  OPERATION,
  QUERY_TEXT,
  queryType,
  SYSTEM,
} from '../hooks/queries.ts';
import { activeDispatch, type Request } from './prisma-dispatch.ts';

const STATEMENT = queryType('prisma');
/** The same statement in a further trace. It has run only once. */
const SHARED = queryType('prisma', { isMeasured: false });
const FROM_DRIVER = [NAMESPACE, 'server.address', 'server.port'];
/** These belong to no one call of a batch. */
const ENDS_TRANSACTION = /^(?:COMMIT|ROLLBACK)$/;
/** What Prisma gives as the text where a driver ends the transaction by a method of its own. */
const IMPLICIT = /^-- Implicit "(COMMIT|ROLLBACK)" query via underlying driver$/;

function beginSpan(type: OperationType, described: Attributes, request: Request | undefined): Operation | undefined {
  const verb = String(described[OPERATION]);
  if (request === undefined || ENDS_TRANSACTION.test(verb))
    return Operation.begin(type, `prisma:${verb}`, { ...described });
  const { model, method, context } = request;
  const attributes = { ...described, 'prisma.model': model, 'prisma.method': method };
  return Operation.begin(type, model ? `prisma:${model}.${method}` : `prisma:${method}`, attributes, context);
}

const begin = safely((given: Attributes | undefined): { spans: Operation[]; context: Context } | undefined => {
  const system = String(given?.[SYSTEM]);
  const text = String(given?.[QUERY_TEXT]).replace(IMPLICIT, '$1');
  const described = { [SYSTEM]: system, ...describeSql(text, system) };
  const dispatch = activeDispatch();
  const spans = [
    beginSpan(STATEMENT, described, dispatch?.current),
    ...(dispatch?.sharers() ?? []).map((request) => beginSpan(SHARED, described, request)),
  ].filter((span) => span !== undefined);
  const [first] = spans;
  if (first === undefined) return undefined;
  let isHeard = false;
  // A connection keeps the context in which it was opened, so this may also hear of later statements.
  const listener: DriverListener = (attributes) => {
    if (isHeard || first.ended) return false;
    isHeard = true;
    for (const span of spans) for (const key of FROM_DRIVER) span.set(key, attributes[key]);
    return true;
  };
  return { spans, context: quiet(first.context).setValue(DRIVER_LISTENER, listener) };
});

/** The database's own code, which a driver's span would have, or else Prisma's. */
function typeOf(error: unknown): string | undefined {
  const fromAdapter = readProperty(readProperty(error, 'meta'), 'driverAdapterError') ?? error;
  return codeOf(readProperty(fromAdapter, 'cause'), 'originalCode') ?? codeOf(error);
}

/** `attributes` are those that Prisma would put on its own span. */
export function runStatement(attributes: Attributes | undefined, run: () => unknown): unknown {
  const begun = begin(attributes);
  if (begun === undefined) return run();
  return followOutcome(
    () => engine.runIn(begun.context, run, undefined, []),
    (thrown) => {
      for (const span of begun.spans) {
        if (thrown) span.fail(thrown.error, typeOf(thrown.error));
        span.end();
      }
    },
  );
}
