import {
  type DeferredNode,
  type DeferredShape,
  engine,
  type Facts,
  type HistogramDefinition,
} from '@callsight/otel/internal';
import { type Attributes, type Context, propagation, SpanKind, trace } from '@opentelemetry/api';
import { createEdits, durationOf, HTTP_SCOPE, knownMethod, present, safeQuery, UNDICI_SCOPE } from './conventions.ts';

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

  constructor(method: string, scheme: string, host: string, port: number | undefined, target: string) {
    this.method = method;
    this.scheme = scheme;
    this.host = host;
    this.port = port;
    this.target = target;
    this.userAgent = undefined;
    this.peerAddress = undefined;
    this.peerPort = undefined;
    this.version = undefined;
    this.status = undefined;
    this.errorType = undefined;
  }
}

/** One of Node's two HTTP clients. Their official instrumentations differ a little, and each is followed. */
export interface Client extends DeferredShape<ClientFacts> {
  readonly duration: HistogramDefinition;
  metricAttributes(facts: ClientFacts): Attributes;
}

export type ClientNode = DeferredNode<ClientFacts>;

/** Uploads of Sentry 11, which are not marked as untraced in OpenTelemetry's way. */
const SENTRY_UPLOAD = /\/api\/\d+\/envelope\/\?/;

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

function urlOf({ scheme, host, port, target }: ClientFacts): { full: string; path: string; query: string } {
  const mark = target.indexOf('?');
  const path = mark < 0 ? target : target.slice(0, mark);
  const query = mark < 0 ? '' : `?${safeQuery(target.slice(mark + 1))}`;
  const name = host.includes(':') && !host.startsWith('[') ? `[${host}]` : host;
  const isUsual = port === undefined || port === (scheme === 'https' ? 443 : 80);
  // A request through a proxy has the whole address as its target.
  const origin = /^https?:/.test(path) ? '' : `${scheme}://${name}${isUsual ? '' : `:${port}`}`;
  return { full: origin + path + query, path, query };
}

function spanAttributes(facts: ClientFacts, more: Attributes): Attributes {
  const attributes = common(facts);
  attributes['user_agent.original'] = facts.userAgent;
  attributes['network.peer.address'] = facts.peerAddress;
  attributes['network.peer.port'] = facts.peerPort;
  return present(Object.assign(attributes, more));
}

export const NODE_HTTP: Client = {
  kind: SpanKind.CLIENT,
  scope: HTTP_SCOPE,
  duration: durationOf('client', HTTP_SCOPE),
  createEdits,
  name: ({ method }) => method,
  metricAttributes: (facts) => present(common(facts)),
  attributes: (facts) =>
    spanAttributes(facts, {
      'url.full': urlOf(facts).full,
      'http.request.method_original': knownMethod(facts.method) === facts.method ? undefined : facts.method,
    }),
};

export const UNDICI: Client = {
  kind: SpanKind.CLIENT,
  scope: UNDICI_SCOPE,
  duration: durationOf('client', UNDICI_SCOPE),
  createEdits,
  name: ({ method }) => (knownMethod(method) === '_OTHER' ? 'HTTP' : knownMethod(method)),
  metricAttributes: (facts) => present({ ...common(facts), 'url.scheme': facts.scheme }),
  attributes(facts): Attributes {
    const { full, path, query } = urlOf(facts);
    return spanAttributes(facts, {
      'url.full': full,
      'url.path': path,
      'url.query': query,
      'url.scheme': facts.scheme,
      'http.request.method_original': facts.method,
    });
  },
};

/** Starts the span of a request, unless it is not to be traced, and hands `setHeader` each of its trace headers. */
export function startClient(
  client: Client,
  facts: ClientFacts,
  context: Context,
  setHeader: (name: string, value: string) => void,
): ClientNode | undefined {
  if (SENTRY_UPLOAD.test(facts.target)) return undefined;
  const name = client.name(facts, undefined);
  const node = engine.deferredSpans.start(client, facts, context, name, name);
  if (node !== undefined)
    propagation.inject(trace.setSpan(context, node.apiSpan()), undefined, {
      set: (_, key, value) => setHeader(key, value),
    });
  return node;
}

export function recordStatus({ facts }: ClientNode, status: number | undefined): void {
  facts.status = status;
  if (status !== undefined && status >= 400) facts.errorType = String(status);
}

export function endClient(client: Client, node: ClientNode): void {
  if (node.ended) return;
  const { facts } = node;
  engine.deferredSpans.end(node);
  const { scheme, version, method, errorType, status, port, host } = facts;
  const key = [scheme, version, knownMethod(method), errorType, status, port, host];
  engine.store?.histogram(client.duration).record(key, facts, client.metricAttributes, node);
}
