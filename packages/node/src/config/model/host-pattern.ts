// The entries of `propagateTo`.
import { optionError } from '@callsight/core/internal';

const ENTRY = '(\\[[\\da-fA-F:.*]+\\]|[\\w*-][\\w.*-]*)(?::(\\d{1,5}))?';
const PATTERN = new RegExp(`^${ENTRY}$`);
/** For the JSON Schema: one entry, or several with commas. */
export const HOST_LIST: string = `^(?!(?:true|false|all|none)$)${ENTRY}(?: *, *${ENTRY})*$`;
/** Anyone can name a host `10.example.com`, so a pattern such as `10.*` takes only addresses. */
const FOR_ADDRESSES = /^\d[\d.*]*$/;

/** A host with any number of `*` and perhaps a port, in lower case. */
export function parseHostPattern(where: string, value: unknown): string {
  const text = typeof value === 'string' ? value.trim().toLowerCase() : '';
  const [, host, port = '1'] = PATTERN.exec(text) ?? [];
  if (/^(?:true|false|all|none)$/.test(text))
    throw optionError(where, value, "a host. Write ['*'] for all, and [] for none");
  if (host !== undefined && Number(port) >= 1 && Number(port) <= 65_535) return text;
  // An address may hold a password.
  const shown = typeof value === 'string' ? value.replace(/^(\w+:\/\/)?.*@/s, '$1') : value;
  throw optionError(where, shown, 'a host with no scheme or path, such as *.internal, 10.*, [::1] or localhost:8080');
}

function bare(host: string): string {
  return host.replace(/^\[(.*)\]$|\.$/, '$1');
}

/** Whether a host is among those that `patterns` name. A port that is not known fits only a pattern with none. */
export function hostMatcher(patterns: readonly string[]): (host: string, port: number | undefined) => boolean {
  const entries = patterns.map((pattern) => {
    const [, host = '', port] = PATTERN.exec(pattern) ?? [];
    const star = host.startsWith('[') ? '[\\da-f:.]*' : FOR_ADDRESSES.test(host) ? '[\\d.]*' : '.*';
    const source = bare(host).replaceAll('.', '\\.').replace(/\*+/g, star);
    return { name: new RegExp(`^${source}$`, 'i'), port: port && Number(port) };
  });
  return (host, port) => entries.some((entry) => (!entry.port || entry.port === port) && entry.name.test(bare(host)));
}
