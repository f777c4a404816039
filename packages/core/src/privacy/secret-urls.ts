// Secrets in addresses: before the host, in the path and in the query.
import { isRevealed, REDACTED } from './secret-keys.ts';

const USER_INFO: readonly (readonly [RegExp, string])[] = [
  [/:\/\/[^\s/?#"<>]{1,2048}@/g, `://${REDACTED}@`],
  // A password may hold an unescaped `#`, `?` or `/`; digits and then one of those are a port.
  [/:\/\/[\w.%+-]{0,128}:(?!\d{0,5}[/?#])[^\s@"'<>]{1,256}@/g, `://${REDACTED}@`],
  [/(jdbc:oracle:\w{1,8}:)[^\s@]{1,256}@/g, `$1${REDACTED}@`],
];

/** The first group is what comes before the secret. The host is optional where it can be, as `url.path` has none. */
const IN_PATH = new RegExp(
  `(${[
    String.raw`/services/T[A-Z\d]{2,16}/B[A-Z\d]{2,16}/`, // Slack
    String.raw`/api(?:/v\d{1,2})?/webhooks/\d{1,24}/`, // Discord
    String.raw`/bot\d{5,16}:`, // Telegram
    '/IncomingWebhook/', // Teams
    String.raw`/hooks/catch/\d{1,16}/`, // Zapier
    String.raw`\.(?:infura\.io|alchemy\.com|alchemyapi\.io)(?:/ws)?/v\d/`,
  ].join('|')})[\\w-]+`,
  'g',
);
/** A segment that names a secret, or a link that works once, and then one that is too random to be a word. */
const NAMED_IN_PATH =
  /(token|secret|password|api[_-]?key|(?<=\/)key|(?<=\/)(?:password[_-])?reset|invit(?:e|ation)|magic[_-]link|verify(?:[_-]email)?|confirm|activate|unsubscribe)(?<=\/[\w-]{3,40})(s?\/)(?=[\w-]{0,64}\d)(?=[\d_-]{0,64}[a-z])[\w-]{12,}(?![\w-]|\.[a-z]{2,4}\b)/gi;

/** Names that are ordinary elsewhere, and a credential in a query. `url.query` has no `?` before its first. */
const IN_QUERY = /(^(?=\S*$)|[?&#])(key|code|sid|session|ticket|appid|hmac|sas)((?:\[\d{0,8}\])?=)([^\s&#"'<>\\]+)/gi;
/** A country, a status or the code of an error. */
const ORDINARY_CODE = /^(?:\w{1,3}|E[A-Z_]{3,40})$/;
const SESSION_COOKIE = /(?<=^|[\s;"'])(sid|_?session|\w{1,32}_session)=[^\s;&"'\\]{8,}/g;

function hideInQuery(whole: string, before: string, name: string, sign: string, value: string): string {
  return isRevealed(name) || (name === 'code' && ORDINARY_CODE.test(value)) ? whole : before + name + sign + REDACTED;
}

/** `text` without the credentials in its addresses. `?token=…` and its like are pairs, and found as such. */
export function redactUrls(text: string): string {
  let clean = text;
  if (clean.includes('@')) for (const [pattern, replacement] of USER_INFO) clean = clean.replace(pattern, replacement);
  if (clean.includes('/')) {
    clean = clean
      .replace(IN_PATH, `$1${REDACTED}`)
      .replace(NAMED_IN_PATH, (whole, name: string, slash: string) =>
        isRevealed(name) ? whole : name + slash + REDACTED,
      );
  }
  if (!clean.includes('=')) return clean;
  return clean
    .replace(IN_QUERY, hideInQuery)
    .replace(SESSION_COOKIE, (whole, name: string) => (isRevealed(name) ? whole : `${name}=${REDACTED}`));
}
