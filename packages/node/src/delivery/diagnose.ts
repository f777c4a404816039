import type { Destination, Signal } from '../config/settings.ts';
import type { Problem } from './transport.ts';

/** What is most likely wrong. */
export type Cause =
  | 'not-listening'
  | 'unknown-host'
  | 'wrong-protocol'
  | 'tls'
  | 'auth'
  | 'wrong-path'
  | 'traces-only'
  | 'busy'
  | 'silent'
  | 'reset'
  | 'refused';

export interface Diagnosis {
  readonly cause: Cause;
  /** One sentence or two: what happened, and what to try. It holds no credentials. */
  readonly message: string;
}

const TLS = /CERT|SSL|TLS|EPROTO|SELF_SIGNED|UNABLE_TO_|wrong version number|certificate/i;

/** Whether trying again within seconds is pointless, so that an exit need not wait. */
export function isHopeless(cause: Cause): boolean {
  return cause === 'not-listening' || cause === 'unknown-host' || cause === 'wrong-protocol' || cause === 'tls';
}

/** Names the likely cause of a failed request. */
export function diagnose(
  signal: Signal,
  { protocol, url }: Destination,
  { status, grpcCode, code = '', message }: Problem,
): Diagnosis {
  const address = new URL(url);
  const origin = `${address.protocol}//${address.host}`;
  const because = (cause: Cause, text: string): Diagnosis => ({ cause, message: text });
  if (code === 'ECONNREFUSED')
    return because(
      'not-listening',
      `nothing is listening at ${origin}. Start Jaeger or a collector there, or set the endpoint`,
    );
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN' || /name resolution failed/i.test(message)) {
    return because('unknown-host', `the host name in ${origin} cannot be resolved. Check the endpoint`);
  }
  if (status === undefined && TLS.test(`${code} ${message}`)) {
    return because(
      'tls',
      `TLS with ${origin} failed (${code || message}). Check http:// against https://, and OTEL_EXPORTER_OTLP_CERTIFICATE`,
    );
  }
  if (
    protocol !== 'grpc' &&
    (code.startsWith('HPE_') || status === 415 || (code === 'ECONNRESET' && address.port === '4317'))
  ) {
    return because(
      'wrong-protocol',
      `${origin} does not answer in ${protocol}, and may be the gRPC port. Use the HTTP port, usually 4318, or set the protocol to grpc`,
    );
  }
  if (protocol === 'grpc' && /protocol error|http\/1|ERR_HTTP2/i.test(message)) {
    return because(
      'wrong-protocol',
      `${origin} does not answer in gRPC. Use the gRPC port, usually 4317, or set the protocol to http/json`,
    );
  }
  if (status === 401 || status === 403 || grpcCode === 7 || grpcCode === 16) {
    return because(
      'auth',
      `${origin} refuses the credentials (${status ? `HTTP ${status}` : `gRPC status ${grpcCode}`}). Check the headers`,
    );
  }
  const absent = status === 404 || status === 405 || grpcCode === 12;
  if (absent && signal !== 'traces') {
    return because(
      'traces-only',
      `${origin} does not take ${signal}. Jaeger takes only traces, and those go on; a Collector takes metrics and logs too`,
    );
  }
  if (absent || code === 'WEB_PAGE') {
    return because(
      'wrong-path',
      `${origin}${address.pathname} is no OTLP endpoint (${message}). Check the path and the port, usually ${protocol === 'grpc' ? 4317 : 4318}`,
    );
  }
  if (status === 'busy') return because('busy', `${origin} is overloaded or unavailable (${message})`);
  if (code === 'TIMEOUT' || code === 'ETIMEDOUT' || grpcCode === 4)
    return because('silent', `${origin} does not answer`);
  if (status === undefined && (code !== '' || grpcCode === 14))
    return because('reset', `the connection to ${origin} broke (${message})`);
  return because('refused', `${origin} refuses ${signal} (${message})`);
}
