// A rule may be copied from the name of a span, and so hold a route as its framework writes it.

/** `:id(\d+)` in Express 4 and Fastify, and `:id{[0-9]+}` in Hono. */
const CONSTRAINED = /(\/:\w+)(\([^/]*\)|\{[^/]*\})(?=\??(?:\/|$))/g;
/** `{/:id}` and `{*rest}` in Express 5 and Koa, and `/:id?` in the others. */
const OPTIONAL = /\{([/*][^{}]*)\}|(\/:\w+)\?(?=\/|$)/;
/** The usual names only, because `*` and then other text asks for a path that ends in that text. */
const NAMED_WILDCARD = /(?<=\/)\*(?:splat|path|rest|wildcard|filepath|any|all)$/;
const MAX_OPTIONAL = 4;

function expand(text: string, room: number): string[] {
  const found = room > 0 ? OPTIONAL.exec(text) : null;
  if (found === null) return [text.replace(NAMED_WILDCARD, '*').replace(/ $/, ' /')];
  const part = (found[1] ?? found[2] ?? '').replace(/\*\w+$/, '*');
  const [before, after] = [text.slice(0, found.index), text.slice(found.index + found[0].length)];
  return [part, ''].flatMap((one) => expand(before + one + after, room - 1));
}

/** `text`, and the plain patterns that it stands for if it holds a route. A parameter's own pattern is not checked. */
export function routeSpellings(text: string): string[] {
  if (!text.includes(' /')) return [text];
  const plain = text.replace(CONSTRAINED, (_, name: string, own: string) => (/^.\.[*+].$/.test(own) ? '/*' : name));
  return [...new Set([text, ...expand(plain, MAX_OPTIONAL)])];
}
