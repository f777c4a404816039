// What the frameworks report about a request: its route, and the error that reached their error handling.
import type { EventEmitter } from 'node:events';
import type { IncomingHttpHeaders } from 'node:http';
import { FieldHolder, readProperty, type Slot, shared } from '@callsight/core/internal';
import type { DeferredNode } from '@callsight/otel/internal';
import { type Context, context, type Span } from '@opentelemetry/api';
import type { Emit } from '../emit-patch.ts';
import type { ServerFacts } from './span.ts';

/** The part of a response that is the same in HTTP/1 and HTTP/2. */
export interface Response {
  readonly statusCode: number;
  readonly headersSent: boolean;
  readonly writableEnded: boolean;
  readonly req?: { readonly url?: string | undefined; readonly headers: IncomingHttpHeaders };
  readonly socket?: { readonly destroyed: boolean } | null;
}

/** An error that a framework had to handle. */
export interface Thrown {
  readonly error: unknown;
  /** Whether the response had begun, so that it was too late for a 5xx. */
  readonly isLate: boolean;
}

/** What the routing needs of the request's server span. */
export interface Runner {
  run(emit: Emit, server: EventEmitter, args: Parameters<Emit>): boolean;
  /** Takes an error that comes after the span has ended. */
  failAfterEnd(error: unknown): void;
}

/** Where a framework leaves the route for the server span, by OpenTelemetry's convention. */
interface Metadata {
  route?: string | undefined;
}

const RPC_METADATA = Symbol.for('OpenTelemetry SDK Context Key RPC_METADATA');

class Routed extends FieldHolder {
  #routing: Routing | undefined;

  static get(holder: object): Routing | undefined {
    return #routing in holder ? holder.#routing : undefined;
  }

  static set(holder: object, routing: Routing): void {
    (#routing in holder ? holder : new Routed(holder)).#routing = routing;
  }
}

/** By request, by HTTP/2 stream, and by the metadata of a server span. A patch stays in a framework through a `start()` of another copy. */
const routings: Slot<Routing> = shared('routings', () => Routed);

/** Whether a thrown value only tells the error handler what to answer, as a body or an error with a 4xx status does. */
function isAnswer(error: unknown): boolean {
  const status = Number(readProperty(error, 'status') ?? readProperty(error, 'statusCode'));
  return status < 500 || (typeof error === 'object' && readProperty(error, 'stack') === undefined);
}

function supersedes(error: unknown, earlier: unknown): boolean {
  return isAnswer(earlier) && !isAnswer(error) && readProperty(error, 'cause') !== earlier;
}

/** Follows one request through the routers. It is also the request's metadata in the context. */
export class Routing implements Metadata {
  /** The mount paths around the code that is running, or nothing if one of them is not known. */
  declare mount: string | undefined;
  declare response: Response | undefined;
  declare thrown: Thrown | undefined;
  /** The framework's own object for the request, if that has the body and Node's does not. */
  declare wrapper: object | undefined;
  declare readonly runner: Runner | undefined;
  declare private readonly node: DeferredNode<ServerFacts> | undefined;
  declare private given: string | undefined;
  declare private found: string | undefined;
  /** Whether a route has the request. Otherwise middleware has, and a 404 means that nothing matched. */
  declare private isInRoute: boolean;
  /** The last route that passed the request on, other than a wildcard. */
  declare private passed: string | undefined;
  declare private isClosed: boolean;

  constructor(response: Response | undefined, node?: DeferredNode<ServerFacts>, runner?: Runner) {
    this.mount = '';
    this.response = response;
    this.thrown = undefined;
    this.wrapper = undefined;
    this.runner = runner;
    this.node = node;
    this.given = undefined;
    this.found = undefined;
    this.isInRoute = false;
    this.passed = undefined;
    this.isClosed = false;
  }

  get type(): 'http' {
    return 'http';
  }

  get span(): Span | undefined {
    return this.node?.apiSpan();
  }

  get route(): string | undefined {
    return this.routeFor(this.response?.statusCode);
  }

  /** What the app or another instrumentation sets wins over what the routers report. */
  set route(route: string | undefined) {
    this.given = typeof route === 'string' ? route : undefined;
    this.publish();
  }

  /** The route whose handler has the request now, if any has. */
  get activeRoute(): string | undefined {
    return this.isInRoute ? this.found : undefined;
  }

  /** The handlers of a route are about to run. */
  enterRoute(route: string | undefined): void {
    this.enter(route, true);
  }

  /** Middleware is about to run. If it has no path and answers, it does so for the route that came before it. */
  enterMiddleware(path?: string): void {
    this.enter(path, false);
  }

  /** The framework has found that no route matches. */
  notFound(): void {
    this.enter(undefined, false);
  }

  /** Keeps the first error, because error handlers wrap it or fail in turn. */
  fail(error: unknown): void {
    const { thrown, response } = this;
    if (this.isClosed && !isAnswer(error)) this.runner?.failAfterEnd(error);
    if (this.isClosed || response?.writableEnded) return;
    if (thrown !== undefined && !supersedes(error, thrown.error)) return;
    this.thrown = { error, isLate: response?.headersSent === true && response.socket?.destroyed === false };
  }

  /** The stream that was the body has failed, and the framework has closed the connection without saying why. */
  failBody(error: unknown): void {
    if (!this.isClosed && this.response?.headersSent) this.thrown = { error, isLate: true };
  }

  /** An error handler has let the request go on. Unless it has chosen the answer first, the error is dealt with. */
  recover(): void {
    const { thrown, response } = this;
    if (thrown !== undefined && response?.headersSent === false && response.statusCode < 500) this.thrown = undefined;
  }

  /** Settles the route, and lets go of the app's objects, since a timer or a pooled socket may keep the context for ever. */
  close(status: number | undefined): void {
    this.found = this.routeFor(status);
    this.isClosed = true;
    this.response = undefined;
    this.thrown = undefined;
    this.wrapper = undefined;
  }

  private routeFor(status: number | undefined): string | undefined {
    return this.given ?? (this.isInRoute || status !== 404 ? this.found : undefined);
  }

  private enter(path: string | undefined, isRoute: boolean): void {
    const { response } = this;
    // A handler that has answered may still call `next()`.
    if (this.isClosed || response?.writableEnded || (this.isInRoute && response?.headersSent)) return;
    if (this.isInRoute && this.found?.includes('*') === false) this.passed = this.found;
    this.found = isRoute ? path : (path ?? this.passed ?? (this.mount || undefined));
    this.isInRoute = isRoute;
    this.publish();
  }

  /** A span that is exported unfinished, as at a crash, has its route too. */
  private publish(): void {
    if (this.node?.ended === false) this.node.facts.route = this.given ?? this.found;
  }
}

/** The route of `path` under the mount paths `mount`. */
export function joinRoute(mount: string | undefined, path: string | undefined): string | undefined {
  if (mount === undefined || path === undefined) return undefined;
  if (mount === '') return path;
  return path === '/' ? mount : `${mount}${path.startsWith('*') ? '/' : ''}${path}`;
}

export function requestMetadata(active: Context = context.active()): Metadata | undefined {
  return active.getValue(RPC_METADATA) as Metadata | undefined;
}

export function setRouting(request: object, routing: Routing): void {
  routings.set(request, routing);
}

/** The routing of a request that is known to be a server's. */
export function knownRouting(request: object): Routing | undefined {
  return routings.get(request);
}

/** For a server span of the official instrumentation, which reads the route from its metadata at the end. */
function adopt(metadata: Metadata, response: Response | undefined): Routing {
  const routing = new Routing(response);
  routing.route = metadata.route;
  Object.defineProperty(metadata, 'route', {
    get: () => routing.route,
    set(route: string | undefined): void {
      routing.route = route;
    },
  });
  routings.set(metadata, routing);
  return routing;
}

function isOurs(metadata: Metadata): metadata is Routing {
  return 'enterRoute' in metadata;
}

/** The routing of `request`. One that a handler has made up, as `inject()` does, has none. */
export function routingOf(request: object, response?: Response): Routing | undefined {
  const known = routings.get(request);
  if (known !== undefined) return known;
  const metadata = requestMetadata();
  if (metadata === undefined || isOurs(metadata) || routings.get(metadata) !== undefined) return undefined;
  const routing = adopt(metadata, response);
  routings.set(request, routing);
  return routing;
}

/** The headers of the request that is being handled in `active`, while it lasts. */
export function incomingHeaders(active: Context): IncomingHttpHeaders | undefined {
  const metadata = requestMetadata(active);
  return metadata && isOurs(metadata) ? metadata.response?.req?.headers : undefined;
}

/** The routing of the request that is being handled, for a framework whose router does not see Node's request. */
export function activeRouting(): Routing | undefined {
  const metadata = requestMetadata();
  if (metadata === undefined || isOurs(metadata)) return metadata;
  return routings.get(metadata) ?? adopt(metadata, undefined);
}
