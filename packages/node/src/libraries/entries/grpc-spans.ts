// What the spans of gRPC's clients and servers share, by OpenTelemetry's conventions for RPC.
import { type Attributes, type Context, SpanKind } from '@opentelemetry/api';
import { Operation, type OperationType, operationType } from '../hooks/operation.ts';

export interface Status {
  readonly code: number;
  readonly details?: unknown;
}

/** By their numbers. */
const CODES = [
  'OK',
  'CANCELLED',
  'UNKNOWN',
  'INVALID_ARGUMENT',
  'DEADLINE_EXCEEDED',
  'NOT_FOUND',
  'ALREADY_EXISTS',
  'PERMISSION_DENIED',
  'RESOURCE_EXHAUSTED',
  'FAILED_PRECONDITION',
  'ABORTED',
  'OUT_OF_RANGE',
  'UNIMPLEMENTED',
  'INTERNAL',
  'UNAVAILABLE',
  'DATA_LOSS',
  'UNAUTHENTICATED',
];
const STATUS_CODE = 'rpc.status_code';

function callType(side: string, kind: SpanKind, by: readonly string[]): OperationType {
  return operationType('grpc', kind, {
    duration: {
      name: `rpc.${side}.call.duration`,
      description: `Duration of the calls of an RPC ${side}.`,
      by: ['rpc.system.name', STATUS_CODE, ...by, 'rpc.method'],
    },
  });
}

export const CLIENT_CALL: OperationType = callType('client', SpanKind.CLIENT, ['server.address', 'server.port']);
export const SERVER_CALL: OperationType = callType('server', SpanKind.SERVER, []);

/** `path` is `/package.Service/Method`. */
export function beginCall(type: OperationType, path: string, more: Attributes, parent: Context): Operation | undefined {
  const method = path.replace(/^\//, '');
  return Operation.begin(type, method, { 'rpc.system.name': 'grpc', 'rpc.method': method, ...more }, parent);
}

/** Ends a call's span. `error` is what the app has given as the reason for the status, if it has. */
export function endCall(
  operation: Operation,
  { code, details }: Status,
  isFailure: (name: string) => boolean,
  error?: unknown,
): void {
  const name = CODES[code] ?? 'UNKNOWN';
  operation.set(STATUS_CODE, name);
  if (isFailure(name)) operation.fail(error instanceof Error ? error : statusError(name, code, details), name);
  operation.end();
}

/** `expectedErrors` can list it by its name or its number. A stack would show only callsight. */
function statusError(name: string, code: number, details: unknown): Error {
  return Object.assign(new Error(typeof details === 'string' ? details : ''), { name, code, stack: undefined });
}
