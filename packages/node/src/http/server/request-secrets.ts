// What a request has brought that may be secret, for `args: 'on-error'` to hide wherever the app has passed it on.
import type { Context } from '@opentelemetry/api';
import { Routing, requestMetadata } from './routing.ts';

/** A shorter word of a header is a scheme or a cookie's name. */
const SHORTEST_WORD = 8;
const MAX_QUERY = 8192;

/** Objects whose keys say which of their values are secrets. */
export function sentWithRequest(context: unknown): unknown[] {
  const routing = (context as Partial<Context> | undefined)?.getValue && requestMetadata(context as Context);
  const request = routing instanceof Routing ? routing.response?.req : undefined;
  if (request === undefined) return [];
  // The app takes the token out of `Bearer …`, and a session out of its cookies.
  const words = (value: unknown): string[] =>
    String(value)
      .split(/[\s;,=]+/)
      .filter((word) => word.length >= SHORTEST_WORD);
  const headers = Object.entries(request.headers).map(([name, value]) => [name, [value, ...words(value)]]);
  const query = /\?([^#]*)/.exec(String(request.url).slice(0, MAX_QUERY))?.[1];
  return [
    (routing as Routing).wrapper,
    request,
    Object.fromEntries(new URLSearchParams(query)),
    Object.fromEntries(headers),
  ];
}
