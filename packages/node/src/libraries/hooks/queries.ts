// The spans of SQL statements, with the attributes and the metric that pg's instrumentation gives.
import { readProperty } from '@callsight/core/internal';
import { engine, maskSql, operationOf } from '@callsight/otel/internal';
import { type Attributes, SpanKind } from '@opentelemetry/api';
import { type DurationMetric, type OperationType, operationType } from './operation.ts';

export const SYSTEM = 'db.system.name';
export const NAMESPACE = 'db.namespace';
export const OPERATION = 'db.operation.name';
export const QUERY_TEXT = 'db.query.text';

const DURATION: DurationMetric = {
  name: 'db.client.operation.duration',
  description: 'Duration of database client operations.',
  by: [SYSTEM, 'server.address', 'server.port', NAMESPACE, OPERATION],
  buckets: [0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10],
};

export function queryType(library: string, { isMeasured = true }: { isMeasured?: boolean } = {}): OperationType {
  return operationType(library, SpanKind.CLIENT, { isQuery: true, ...(isMeasured && { duration: DURATION }) });
}

/** The statement without its values, and its first word. */
export function describeSql(text: string, system: string): Record<typeof QUERY_TEXT | typeof OPERATION, string> {
  const masked = maskSql(text, system === 'mysql' ? 'mysql' : 'postgres');
  return { [QUERY_TEXT]: masked, [OPERATION]: operationOf(masked).toUpperCase() };
}

/** For `error.type`: an SQLSTATE such as `23505`, or a code such as `ECONNREFUSED`. */
export function codeOf(error: unknown, key = 'code'): string | undefined {
  const code = readProperty(error, key);
  return typeof code === 'string' ? code : undefined;
}

/** In a context, the {@link DriverListener} of the ORM's span that stands in for the driver's. */
export const DRIVER_LISTENER: unique symbol = Symbol('callsight driver listener');

/** Gets the attributes of a driver's metric, and says whether it measures that statement in the driver's place. */
export type DriverListener = (attributes: Attributes) => boolean;

/** For a driver whose statement has ended. An ORM does not know the server, and the two must not both count it. */
export function isMeasuredAbove(attributes: Attributes): boolean {
  return (engine.activeContext().getValue(DRIVER_LISTENER) as DriverListener | undefined)?.(attributes) === true;
}
