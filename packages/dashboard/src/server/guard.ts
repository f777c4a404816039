import { timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';

/** An answer other than 200. Its message is shown to the user. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIP(host) === 4 && host.startsWith('127.'));
}

/** The port is not compared, because a tunnel or a container maps it. It is a foreign name that DNS rebinding needs. */
function isOwnHost(header: string, bound: string): boolean {
  const match = /^(?:\[([\da-f:.]+)]|([\w.-]+))(?::\d{1,5})?$/.exec(header.toLowerCase());
  const name = match?.[1] ?? match?.[2];
  if (name === undefined) return false;
  if (name === bound || isLoopback(name)) return true;
  return !isLoopback(bound) && (isIP(name) !== 0 || name === hostname().toLowerCase());
}

/** Throws unless the request names this machine and comes from the dashboard's own page, or from no page. */
export function checkSource({ host = '', origin }: IncomingHttpHeaders, bound: string): void {
  if (!isOwnHost(host, bound)) {
    throw new Refusal(403, 'The Host header does not name this machine. Open the address that the app printed.');
  }
  if (origin !== undefined && origin.toLowerCase() !== `http://${host.toLowerCase()}`) {
    throw new Refusal(403, 'The dashboard does not answer other sites.');
  }
}

/** Throws unless the request has the token. There is no cookie: a browser would send it to every port of the host. */
export function checkToken({ authorization }: IncomingHttpHeaders, query: URLSearchParams, token: string): void {
  const given = Buffer.from(/^Bearer (.+)$/i.exec(authorization ?? '')?.[1] ?? query.get('token') ?? '');
  const wanted = Buffer.from(token);
  if (given.length === wanted.length && timingSafeEqual(given, wanted)) return;
  throw new Refusal(
    401,
    'Open the whole address that the app printed, with its token. The token is new at each start.',
  );
}
