import type { IncomingHttpHeaders } from 'node:http';
import type { DeferredShape, Facts, HistogramDefinition } from '@callsight/otel/internal';
import { type Attributes, SpanKind } from '@opentelemetry/api';
import { type AddressHeaders, clientAddress, forwardedScheme, serverAddress } from '../addresses.ts';
import { durationOf, HTTP_SCOPE, knownMethod, methodName, originalMethod, present, safeQuery } from '../conventions.ts';

/** What a request begins with, in any version of HTTP. */
export interface RequestHead {
  readonly method?: string | undefined;
  readonly url?: string | undefined;
  readonly httpVersion: string;
  readonly headers: IncomingHttpHeaders;
  readonly socket:
    | {
        readonly remoteAddress?: string | undefined;
        readonly remotePort?: number | undefined;
        readonly encrypted?: boolean;
      }
    | undefined;
}

/** What is kept of a request and its response. Nothing is parsed or built until the span is exported. */
export class ServerFacts implements Facts, AddressHeaders {
  declare readonly method: string;
  declare readonly target: string;
  declare readonly scheme: string;
  declare readonly version: string;
  declare readonly host: string | undefined;
  declare readonly forwarded: string | undefined;
  declare readonly forwardedFor: string | undefined;
  declare readonly forwardedHost: string | undefined;
  declare readonly forwardedProto: string | undefined;
  declare readonly userAgent: string | undefined;
  declare readonly peerAddress: string | undefined;
  declare readonly peerPort: number | undefined;
  declare route: string | undefined;
  /** Only if it was sent. */
  declare status: number | undefined;
  /** Set if the connection closed before the whole response was sent. */
  declare disconnected: true | undefined;
  declare errorType: string | undefined;

  constructor({ method, url, httpVersion, headers, socket }: RequestHead) {
    this.method = method || 'GET';
    this.target = url ?? '/';
    this.version = httpVersion;
    this.host = (headers[':authority'] as string | undefined) ?? headers.host;
    this.forwarded = headers.forwarded;
    // Node joins the repeats of these into one string.
    this.forwardedFor = headers['x-forwarded-for'] as string | undefined;
    this.forwardedHost = headers['x-forwarded-host'] as string | undefined;
    this.forwardedProto = headers['x-forwarded-proto'] as string | undefined;
    this.scheme = forwardedScheme(this) ?? (socket?.encrypted ? 'https' : 'http');
    this.userAgent = headers['user-agent'];
    this.peerAddress = socket?.remoteAddress;
    this.peerPort = socket?.remotePort;
    this.route = undefined;
    this.status = undefined;
    this.disconnected = undefined;
    this.errorType = undefined;
  }
}

/** A path that the URL parser would leave as it is. */
const PLAIN_PATH = /^(?:\/[\w~!$&'()*+,;=:@-][\w.~!$&'()*+,;=:@-]*)*\/?$/;

/** The path of a request's target, as the URL parser reads it. */
export function pathOf(target: string): string | undefined {
  const mark = target.indexOf('?');
  const path = mark < 0 ? target : target.slice(0, mark);
  if (path !== '' && PLAIN_PATH.test(path)) return path;
  // A target that starts with two slashes is a path, and names no host.
  const whole = target.startsWith('/') ? `http://host${target}` : target;
  return URL.canParse(whole, 'http://host') ? new URL(whole, 'http://host').pathname : undefined;
}

export function serverMetricAttributes(facts: ServerFacts): Attributes {
  return present({
    'http.request.method': knownMethod(facts.method),
    'url.scheme': facts.scheme,
    'network.protocol.version': facts.version,
    'http.route': facts.route,
    'http.response.status_code': facts.status,
    'error.type': facts.errorType,
  });
}

/** Written out, because the copy that `present()` makes is over 1% of the work for a sampled request. */
function spanAttributes(facts: ServerFacts): Attributes {
  const { method, target } = facts;
  const original = originalMethod(method);
  const path = method === 'CONNECT' && !target.startsWith('/') ? undefined : pathOf(target);
  const search = target.includes('?') && /^[^?#]*\?([^#]*)/.exec(target)?.[1];
  const server = serverAddress(facts, facts.scheme);
  const client = clientAddress(facts) ?? facts.peerAddress;
  const all: Attributes = { 'http.request.method': knownMethod(method) };
  if (original !== undefined) all['http.request.method_original'] = original;
  all['url.scheme'] = facts.scheme;
  if (path !== undefined) all['url.path'] = path;
  if (search) all['url.query'] = safeQuery(search);
  if (server !== undefined) all['server.address'] = server.host;
  if (server?.port !== undefined) all['server.port'] = server.port;
  if (client !== undefined) all['client.address'] = client;
  if (facts.peerAddress !== undefined) all['network.peer.address'] = facts.peerAddress;
  if (facts.peerPort !== undefined) all['network.peer.port'] = facts.peerPort;
  if (facts.version !== undefined) all['network.protocol.version'] = facts.version;
  if (facts.userAgent !== undefined) all['user_agent.original'] = facts.userAgent;
  if (facts.route !== undefined) all['http.route'] = facts.route;
  if (facts.status !== undefined) all['http.response.status_code'] = facts.status;
  if (facts.errorType !== undefined) all['error.type'] = facts.errorType;
  if (facts.disconnected) all['callsight.disconnected'] = true;
  return all;
}

export const SERVER_DURATION: HistogramDefinition = durationOf('server', HTTP_SCOPE);

export const SERVER_SPAN: DeferredShape<ServerFacts> = {
  kind: SpanKind.SERVER,
  scope: HTTP_SCOPE,
  name: ({ method, route }, given) => (route ? `${methodName(method)} ${route}` : (given ?? methodName(method))),
  attributes: spanAttributes,
};
