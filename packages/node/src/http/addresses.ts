// Who asked, and for which host, as proxies report it.

/** The headers that say so. */
export interface AddressHeaders {
  readonly host: string | undefined;
  readonly forwarded: string | undefined;
  readonly forwardedFor: string | undefined;
  readonly forwardedHost: string | undefined;
  readonly forwardedProto: string | undefined;
}

const PORTS: Readonly<Record<string, number>> = { http: 80, https: 443 };
const PAIR = /(?:^|[;\s])([a-z]+)=(?:"([^"]*)"|([^;\s"]*))/gi;

/** The first element of a `Forwarded` header that has `key`. */
function forwardedWith(header: string | undefined, key: string): Map<string, string> | undefined {
  if (header === undefined) return undefined;
  for (const element of header.split(',')) {
    const pairs = new Map<string, string>();
    for (const [, name = '', quoted, bare] of element.matchAll(PAIR))
      pairs.set(name.toLowerCase(), quoted ?? bare ?? '');
    if (pairs.get(key)) return pairs;
  }
  return undefined;
}

export function splitHost(text: string, scheme: string | undefined): { host: string; port: number | undefined } {
  const [, host = text, port] = /^(\[[^\]]*\]|[^:]*):(\d{1,5})$/.exec(text) ?? [];
  return { host, port: port ? Number(port) : Object.hasOwn(PORTS, scheme ?? '') ? PORTS[scheme as string] : undefined };
}

/** Each proxy on the way adds to a list, and the first entry is the client's. */
function first(list: string | undefined): string | undefined {
  return list?.split(',', 1)[0]?.trim();
}

/** The scheme that the client used. It goes into metrics, so no other word than these two is believed. */
export function forwardedScheme({ forwarded, forwardedProto: proto }: AddressHeaders): string | undefined {
  if (forwarded === undefined && proto === undefined) return undefined;
  const scheme = (forwardedWith(forwarded, 'proto')?.get('proto') ?? first(proto))?.toLowerCase();
  return scheme === 'http' || scheme === 'https' ? scheme : undefined;
}

export function serverAddress(headers: AddressHeaders, scheme: string): ReturnType<typeof splitHost> | undefined {
  const forwarded = forwardedWith(headers.forwarded, 'host')?.get('host') || first(headers.forwardedHost);
  if (forwarded) return splitHost(forwarded, forwardedScheme(headers));
  return headers.host ? splitHost(headers.host, scheme) : undefined;
}

export function clientAddress({ forwarded, forwardedFor }: AddressHeaders): string | undefined {
  const given = forwardedWith(forwarded, 'for')?.get('for') ?? first(forwardedFor);
  return given ? splitHost(given, undefined).host.replace(/^\[(.*)\]$/, '$1') : undefined;
}
