// What the server and the clients share of OpenTelemetry's conventions for HTTP.
import { type DeferredNode, type Facts, type HistogramDefinition, SCOPE } from '@callsight/otel/internal';
import { type Attributes, SpanStatusCode } from '@opentelemetry/api';

/** The scopes of the official instrumentations, whose place these take, so that queries on them keep working. */
export const HTTP_SCOPE: typeof SCOPE = { name: '@opentelemetry/instrumentation-http', version: SCOPE.version };
export const UNDICI_SCOPE: typeof SCOPE = { name: '@opentelemetry/instrumentation-undici', version: SCOPE.version };

/** In seconds. The conventions for messaging and RPC have the same. */
export const BUCKETS: readonly number[] = [0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.25, 0.5, 0.75, 1, 2.5, 5, 7.5, 10];
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'DELETE', 'CONNECT', 'OPTIONS', 'TRACE', 'PATCH', 'QUERY'];
const SIGNATURES =
  /(?<=(?:^|&)(?:sig|Signature|AWSAccessKeyId|X-Goog-Signature|X-Amz-(?:Signature|Credential|Security-Token))=)[^&]*/g;

export function durationOf(side: 'server' | 'client', scope: typeof SCOPE): HistogramDefinition {
  const name = `http.${side}.request.duration`;
  return { name, description: `Duration of HTTP ${side} requests.`, unit: 's', buckets: BUCKETS, scope };
}

let known: ReadonlySet<string> = new Set(METHODS);

/** Takes the list in `OTEL_INSTRUMENTATION_HTTP_KNOWN_METHODS`, which stands in for the usual one. */
export function setKnownMethods(methods: readonly string[] = METHODS): void {
  known = new Set(methods);
}

/** The value of `http.request.method`. A client can send any method, and each would be a metric series of its own. */
export function knownMethod(method: string): string {
  if (known.has(method)) return method;
  return known.has(method.toUpperCase()) ? method.toUpperCase() : '_OTHER';
}

/** The method as a span's name has it. */
export function methodName(method: string): string {
  const name = knownMethod(method);
  return name === '_OTHER' ? 'HTTP' : name;
}

/** The value of `http.request.method_original`. */
export function originalMethod(method: string): string | undefined {
  return knownMethod(method) === method ? undefined : method;
}

/** gRPC runs on HTTP/2, and has conventions and an instrumentation of its own. */
export function isGrpc(contentType: unknown): boolean {
  return typeof contentType === 'string' && /^application\/grpc(?:$|[+;])/.test(contentType);
}

/** A query as it was sent, so that patterns to redact still match, but without the signatures that the conventions name. */
export function safeQuery(search: string): string {
  return search.replace(SIGNATURES, 'REDACTED');
}

/** `attributes` without those that have no value. */
export function present(attributes: Attributes): Attributes {
  const kept: Attributes = {};
  for (const key in attributes) if (attributes[key] !== undefined) kept[key] = attributes[key];
  return kept;
}

/** Marks a span as failed by something thrown or emitted, which need not be an error. */
export function recordError<Known extends Facts>(node: DeferredNode<Known>, thrown: unknown, type?: string): void {
  const { name, message, stack, code } = Object(thrown) as Partial<Error> & { code?: unknown };
  node.facts.errorType = type ?? (typeof name === 'string' ? name : '_OTHER');
  const span = node.apiSpan().setStatus({ code: SpanStatusCode.ERROR, message });
  // A span takes the code for the type, and that of a `DOMException` is a number such as 23.
  const exception = typeof code === 'number' ? { name, message, stack } : thrown;
  span.recordException(typeof thrown === 'object' && thrown !== null ? (exception as Error) : String(thrown));
}
