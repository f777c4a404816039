// Finds `password=…` and its like in text: query strings, headers, JSON, JSON inside JSON, and `util.inspect` output.
import { isRevealed, isSecret, partsOf, REDACTED } from './secret-keys.ts';

// It finds the sign and then looks back for the key, which is quicker than trying every word, and still linear.
// The colons of a stack frame are passed over first, which halves the time for an error.
const KEY =
  /[:=](?<!\.[cm]?[jt]sx?:|:\d{1,7}:|[ (](?:file|node):(?=\S))(?<=((?:(?:api|access|private|secret) |(?:api|access|private|signing|session|connect)\.)?[\w\u00c0-\u1fff\u3040-\ud7ff-]+|(?=\]))(\]?\\?["']|["']?\])?[ \t]{0,4}[:=])(?:(?<=:)(?!:)|(?<==)(?:>|(?!=)))[ \t]{0,4}/gi;
/** The whole of a nested name, such as `user[password][0]` or `password.new`, from where it ends. */
const NESTED = /(?<=([\w-]{1,64}(?:\.[\w-]{1,64}|\[[^\s[\]=&]{0,64}\]){1,16})(?:\\?["'])?[ \t]{0,4})/y;
const QUOTE = /\\?["'`]/y;
const REST_OF_LINE = upTo(String.raw`[\r\n]`);
const UP_TO_SEPARATOR = upTo(String.raw`[\s&;]`);
const UP_TO_SPACE = upTo(String.raw`\s`);
const UP_TO_SEMICOLON = upTo(String.raw`[;\r\n]`);
const AFTER_SEMICOLON = /(?<=; ?)/y;
const BEFORE_NEXT_SETTING = /[^;=\r\n]{0,128}; ?[\w ]{1,32}=/y;
const BOOLEAN = /(?:true|false)(?=$|[\s,;&)}\]]|\\?")/y;
const PLACEHOLDER = /(?:\$\d{1,3}|\?)(?=$|[\s,)])/y;
const JSON_SCALAR = /[^\s,}\]]*/y;

const WHOLE_LINE_KEY = /(?:authori[sz]ation|cookie)$/i;
const ERROR_NAME = /(?:Error|Exception|Warning)$/;
/** What follows "Invalid token:" and its like in an ordinary message. */
const PROSE =
  /(?:expired|invalid|missing|required|malformed|unexpected|unknown|undefined|null|true|false|failed|denied|not|no|cannot|could|must|the|connect|request|timeout|\w{0,40}Error|E[A-Z]{4,14}|[^\w\s]{1,3})[.,:;]?(?:\s|$)/y;

/** A value without quotes. It also ends where a JSON string around it does. */
function upTo(stop: string): RegExp {
  return new RegExp(String.raw`[^]*?(?=${stop}|\\?"(?:,\\?"|[}\]])|$)`, 'y');
}

function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

function closingQuote(text: string, from: number, quote: string): number {
  // Inside JSON that is itself in a string, quotes are `\"`, and an escape is `\\` and then what it escapes.
  const escaping = quote.length === 1 ? '\\' : '\\\\';
  let at = from;
  while (at < text.length) {
    // SQL and connection strings escape a quote by doubling it.
    if (at > from && quote.length === 1 && text[at] === quote && text[at + 1] === quote) at += 2;
    else if (text.startsWith(quote, at)) break;
    else if (text.startsWith(escaping, at)) at += escaping.length + (quote.length > 1 && text[at + 2] === '\\' ? 2 : 1);
    else at++;
  }
  return Math.min(at, text.length);
}

function afterBrackets(text: string, from: number): number {
  let depth = 0;
  for (let at = from; at < text.length; at++) {
    const char = text[at];
    const opened = endOf(QUOTE, text, at);
    if (opened > at) at = closingQuote(text, opened, text.slice(at, opened)) + opened - at - 1;
    else if (char === '[' || char === '{') depth++;
    else if ((char === ']' || char === '}') && --depth === 0) return at + 1;
  }
  return text.length;
}

/** In `Server=db;Pwd=two words;` only a semicolon ends a value. */
function inConnectionString(text: string, keyAt: number, valueAt: number): boolean {
  AFTER_SEMICOLON.lastIndex = keyAt;
  return AFTER_SEMICOLON.test(text) || endOf(BEFORE_NEXT_SETTING, text, valueAt) > valueAt;
}

/** The name before a sign that makes its value a secret: the last, or one that the last is nested in. */
function secretName(text: string, match: RegExpExecArray): string | undefined {
  const [whole, last = '', closer] = match;
  if (last !== '' && isSecret(last)) return last;
  // Before a bare colon, a name with dots is a host or a file.
  if (whole[0] === ':' && closer === undefined) return undefined;
  NESTED.lastIndex = match.index;
  const nested = NESTED.exec(text)?.[1];
  if (nested === undefined || isRevealed(nested) || isRevealed(last)) return undefined;
  return [nested, ...partsOf(nested)].find((name) => isSecret(name));
}

/** Where the secret after `key` starts and ends, unless what follows is no secret. */
function secretAfter(text: string, match: RegExpExecArray, key: string): [number, number] | undefined {
  const [whole, last = '', closer] = match;
  const sign = whole[0];
  const from = match.index + whole.length;
  const numeric = /^\d+(?![\w-])/.test(text.slice(from, from + 16));
  if (numeric && !isSecret(key, 0)) return undefined;
  if (endOf(BOOLEAN, text, from) > from && !isSecret(key, true)) return undefined;
  if (whole.endsWith(' ') && endOf(PLACEHOLDER, text, from) > from) return undefined;
  const bare = sign === ':' && closer === undefined;
  // The name of an error, a host and its port, or a file and its line.
  if (
    bare &&
    (ERROR_NAME.test(key) || (numeric && whole === ':' && /[/\\@.]/.test(text[match.index - key.length - 1] ?? '')))
  )
    return undefined;
  const opened = endOf(QUOTE, text, from);
  if (opened > from) return [opened, closingQuote(text, opened, text.slice(from, opened))];
  if (text[from] === '[' || text[from] === '{') {
    const closed = afterBrackets(text, from);
    // A password may begin with a bracket.
    return [from, /\w/.test(text.charAt(closed)) ? endOf(UP_TO_SEPARATOR, text, closed) : closed];
  }
  if (bare && endOf(PROSE, text, from) > from) return undefined;
  if (sign === ':' && !bare) return [from, endOf(JSON_SCALAR, text, from)];
  if (WHOLE_LINE_KEY.test(key)) return [from, endOf(REST_OF_LINE, text, from)];
  if (!bare && inConnectionString(text, match.index - last.length, from))
    return [from, endOf(UP_TO_SEMICOLON, text, from)];
  const to = endOf(bare ? UP_TO_SPACE : UP_TO_SEPARATOR, text, from);
  // What closes the text around the pair is not part of the value.
  const closing = /["',;)}]{1,4}$/.exec(text.slice(Math.max(from, to - 4), to));
  return [from, to - (closing?.[0].length ?? 0)];
}

/** `text` without the values of its secret keys. */
export function redactPairs(text: string): string {
  let clean = '';
  let copied = 0;
  KEY.lastIndex = 0;
  for (let match = KEY.exec(text); match; match = KEY.exec(text)) {
    const key = secretName(text, match);
    if (key === undefined) continue;
    const [from, to] = secretAfter(text, match, key) ?? [0, 0];
    if (to === from) continue;
    clean += text.slice(copied, from) + REDACTED;
    copied = KEY.lastIndex = to;
  }
  return clean + text.slice(copied);
}
