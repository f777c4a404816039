import { unsliced } from '@callsight/core/internal';
import type { DeferredShape, Facts, HistogramDefinition } from '@callsight/otel/internal';
import { type Attributes, SpanKind } from '@opentelemetry/api';
import {
  durationOf,
  HTTP_SCOPE,
  knownMethod,
  methodName,
  originalMethod,
  present,
  safeQuery,
  UNDICI_SCOPE,
} from '../conventions.ts';

/** What is kept of an outgoing request and its response. */
export class ClientFacts implements Facts {
  declare readonly method: string;
  declare readonly scheme: string;
  declare readonly host: string;
  declare port: number | undefined;
  /** The path and the query. */
  declare readonly target: string;
  declare userAgent: string | undefined;
  declare peerAddress: string | undefined;
  declare peerPort: number | undefined;
  declare version: string | undefined;
  declare status: number | undefined;
  declare errorType: string | undefined;
  /** Set if the app called the request off. */
  declare cancelled: true | undefined;

  constructor(method: string, scheme: string, host: string, port: number | undefined, target: string) {
    this.method = method;
    this.scheme = scheme;
    this.host = unsliced(host);
    this.port = port;
    this.target = unsliced(target);
    this.userAgent = undefined;
    this.peerAddress = undefined;
    this.peerPort = undefined;
    this.version = undefined;
    this.status = undefined;
    this.errorType = undefined;
    this.cancelled = undefined;
  }
}

/** Node's own clients, or undici. Their official instrumentations differ a little, and each is followed. */
export interface Client extends DeferredShape<ClientFacts> {
  readonly duration: HistogramDefinition;
  metricAttributes(facts: ClientFacts): Attributes;
}

function common(facts: ClientFacts): Attributes {
  return {
    'http.request.method': knownMethod(facts.method),
    'server.address': facts.host,
    'server.port': facts.port,
    'network.protocol.version': facts.version,
    'http.response.status_code': facts.status,
    'error.type': facts.errorType,
  };
}

function urlOf({ scheme, host, port, target }: ClientFacts): { full: string; path: string; query: string | undefined } {
  const mark = target.indexOf('?');
  const path = mark < 0 ? target : target.slice(0, mark);
  const query = mark < 0 ? undefined : safeQuery(target.slice(mark + 1));
  const name = host.includes(':') && !host.startsWith('[') ? `[${host}]` : host;
  const isUsual = port === undefined || port === (scheme === 'https' ? 443 : 80);
  // A request through a proxy has the whole address as its target.
  const origin = /^https?:/.test(path) ? '' : `${scheme}://${name}${isUsual ? '' : `:${port}`}`;
  // The target of a `CONNECT` is a host, and that of an `OPTIONS` may be `*`.
  const slash = origin === '' || path.startsWith('/') ? '' : '/';
  return { full: `${origin}${slash}${path}${query === undefined ? '' : `?${query}`}`, path, query };
}

function spanAttributes(facts: ClientFacts, more: Attributes): Attributes {
  const attributes = common(facts);
  attributes['http.request.method_original'] = originalMethod(facts.method);
  attributes['callsight.cancelled'] = facts.cancelled;
  attributes['user_agent.original'] = facts.userAgent;
  attributes['network.peer.address'] = facts.peerAddress;
  attributes['network.peer.port'] = facts.peerPort;
  return present(Object.assign(attributes, more));
}

export const NODE_HTTP: Client = {
  kind: SpanKind.CLIENT,
  scope: HTTP_SCOPE,
  duration: durationOf('client', HTTP_SCOPE),
  name: ({ method }) => methodName(method),
  metricAttributes: (facts) => present(common(facts)),
  attributes: (facts) => spanAttributes(facts, { 'url.full': urlOf(facts).full }),
};

export const UNDICI: Client = {
  kind: SpanKind.CLIENT,
  scope: UNDICI_SCOPE,
  duration: durationOf('client', UNDICI_SCOPE),
  name: ({ method }) => methodName(method),
  metricAttributes: (facts) => present({ ...common(facts), 'url.scheme': facts.scheme }),
  attributes(facts): Attributes {
    const { full, path, query } = urlOf(facts);
    return spanAttributes(facts, {
      'url.full': full,
      'url.path': path,
      'url.query': query || undefined,
      'url.scheme': facts.scheme,
    });
  },
};
