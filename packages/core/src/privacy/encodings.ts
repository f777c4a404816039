// The ways in which text is commonly spelt inside other text. A secret is looked for in each reading of a text, and
// hidden in the text itself, so that all around it keeps its spelling.
import { attempt } from '../runtime/builtin.ts';
import { REDACTED } from './secret-keys.ts';

interface Encoding {
  /** A quick test that most texts fail. */
  readonly hint: string;
  /** Matches one encoded piece, and has no groups. */
  readonly piece: RegExp;
  decode(piece: string): string;
}

type Range = [from: number, to: number];

/** JSON in the query of a URL in the query of a URL. */
const MAX_LAYERS = 3;

const CONTINUATION = String.raw`%[89ab][\da-f]`;
const PERCENT = String.raw`%[0-7][\da-f]|%[cd][\da-f]${CONTINUATION}|%e[\da-f](?:${CONTINUATION}){2}|%f[0-4](?:${CONTINUATION}){3}`;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const ENTITIES: Readonly<Record<string, string>> = {
  amp: '&',
  quot: '"',
  apos: "'",
  lt: '<',
  gt: '>',
  nbsp: ' ',
  equals: '=',
  colon: ':',
  sol: '/',
  commat: '@',
};
/** Four characters of Base64 that can stand for three of ASCII text. Few words have three such groups in a row. */
const TEXT_QUAD = '[CDI-Za-f][AC-HQS-Xgi-nwyz0-3][ABEFIJMNQRUVYZcdghklopstwx014589][\\w+/-]';
// biome-ignore lint/suspicious/noControlCharactersInRegex: these show that the bytes are no text.
const CONTROL = /[\u0000-\u0008\u000e-\u001f]/;

function decodePercent(piece: string): string {
  return piece === '+' ? ' ' : (attempt(() => decodeURIComponent(piece)) ?? piece);
}

function decodeEscape(piece: string): string {
  const rest = piece.slice(1);
  return rest.length > 1 ? String.fromCharCode(Number.parseInt(rest.slice(1), 16)) : (ESCAPES[rest] ?? rest);
}

function decodeEntity(piece: string): string {
  const name = piece.slice(1, -1).toLowerCase();
  return ENTITIES[name] ?? String.fromCharCode(Number(name.replace('#', '0')));
}

function decodeBase64(piece: string): string {
  const standard = piece.replaceAll('-', '+').replaceAll('_', '/').replaceAll('=', '');
  const bytes = atob(standard.length % 4 === 1 ? standard.slice(0, -1) : standard);
  if (CONTROL.test(bytes)) return piece;
  return (
    attempt(() =>
      decodeURIComponent(bytes.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`)),
    ) ?? bytes
  );
}

const ENCODINGS: readonly Encoding[] = [
  { hint: '%', piece: new RegExp(PERCENT, 'gi'), decode: decodePercent },
  // The names of a query alone, since in its values an `&` that is decoded would end the secret.
  { hint: '%', piece: /(?<![\w.%[\]-])[\w.%[\]-]{1,256}(?==)/g, decode: decodePercent },
  // A form has `+` for a space, and elsewhere it stands for itself.
  { hint: '+', piece: new RegExp(String.raw`\+|${PERCENT}`, 'gi'), decode: decodePercent },
  { hint: '\\', piece: /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|[nrt"'\\/])/g, decode: decodeEscape },
  {
    hint: '&',
    piece: new RegExp(String.raw`&(?:#\d{1,5}|#x[\da-f]{1,4}|${Object.keys(ENTITIES).join('|')});`, 'gi'),
    decode: decodeEntity,
  },
  { hint: '', piece: new RegExp(String.raw`(?<![\w+-])(?:${TEXT_QUAD}){3}[\w+/-]*={0,2}`, 'g'), decode: decodeBase64 },
];

function decode(text: string, { hint, piece, decode: one }: Encoding): string {
  return text.includes(hint) ? text.replace(piece, one) : text;
}

/**
 * The parts of `text` that `clean` hides, or nothing if it differs in another way too. Where the words between two
 * secrets also occur inside them, all that could be either is taken.
 */
function hiddenParts(text: string, clean: string): Range[] | undefined {
  const kept = clean.split(REDACTED);
  const [first, last] = [kept[0] as string, kept.at(-1) as string];
  if (!text.startsWith(first) || !text.endsWith(last) || (kept.length === 1 && text !== clean)) return undefined;
  const parts: Range[] = [];
  let [from, to] = [first.length, text.length - last.length];
  for (let index = 1; index < kept.length; index++) {
    if (from > to) return undefined;
    parts.push([from, to]);
    if (index === kept.length - 1) break;
    const at = text.indexOf(kept[index] as string, from + 1);
    if (at < 0) return undefined;
    from = at + (kept[index] as string).length;
  }
  for (let index = parts.length - 1; index > 0; index--) {
    const between = kept[index] as string;
    to = text.lastIndexOf(between, to - between.length - 1);
    (parts[index - 1] as Range)[1] = to;
  }
  return parts.every(([start, end]) => start <= end) ? parts : undefined;
}

/** Turns ranges of the decoded text into ranges of `text`. One that touches a piece takes all of it. */
function inOriginal(text: string, { piece, decode: one }: Encoding, ranges: readonly Range[]): Range[] {
  const [starts, ends]: [number[], number[]] = [[], []];
  const add = (count: number, start: number, end: number): void => {
    for (let left = count; left > 0; left--) {
      starts.push(start);
      ends.push(end);
    }
  };
  let at = 0;
  for (const { 0: found, index } of text.matchAll(piece)) {
    const decoded = one(found);
    if (decoded === found) continue;
    for (; at < index; at++) add(1, at, at + 1);
    at += found.length;
    add(decoded.length, index, at);
  }
  for (; at <= text.length; at++) add(1, at, at + 1);
  return ranges.map(([from, to]) => [
    starts[from] as number,
    to > from ? (ends[to - 1] as number) : (starts[from] as number),
  ]);
}

function hide(text: string, ranges: Range[]): string {
  let clean = '';
  let copied = -1;
  for (const [from, to] of ranges.sort(([a], [b]) => a - b)) {
    if (from > copied) clean += text.slice(Math.max(0, copied), from) + REDACTED;
    copied = Math.max(copied, to);
  }
  return clean + text.slice(Math.max(0, copied));
}

/**
 * `text` without those of its secrets that are in quotes or brackets, or fill a parameter of a query. They end where they seem to, and once decoded a
 * quote inside one would be taken for the start of another. Any other may go on in an encoding, and is left for that.
 */
function withoutDelimited(text: string, clean: string): string {
  const isDelimited = ([from, to]: Range): boolean =>
    /^[[{]/.test(text.charAt(from)) ||
    (text[from - 1] === '=' && /^&[\w.%[\]-]+=/.test(text.slice(to, to + 128))) ||
    (/["'`]/.test(text.charAt(from - 1)) && /^\\?["'`]/.test(text.slice(to, to + 2)));
  return clean === text ? text : hide(text, hiddenParts(text, clean)?.filter(isDelimited) ?? []);
}

/** `written` without what `redact` hides in it, or in any reading of it through up to three layers of encoding. */
export function redactEveryReading(
  written: string,
  redact: (text: string) => string,
  layers: number = MAX_LAYERS,
  known?: Map<string, string>,
): string {
  const clean = redact(written);
  if (layers === 0) return clean;
  const text = withoutDelimited(written, clean);
  // Most encodings give the same text in either order.
  let readings = known;
  let ranges: Range[] | undefined;
  for (const encoding of ENCODINGS) {
    const decoded = decode(text, encoding);
    if (decoded === text) continue;
    readings ??= new Map();
    const key = `${layers}${decoded}`;
    const inner = readings.get(key) ?? redactEveryReading(decoded, redact, layers - 1, readings);
    readings.set(key, inner);
    if (inner === decoded) continue;
    const found = hiddenParts(decoded, inner);
    ranges ??= hiddenParts(text, clean);
    // The spelling is given up where the places cannot be told.
    if (!found || !ranges) return redactEveryReading(decode(clean, encoding), redact, layers - 1, readings);
    ranges = ranges.concat(inOriginal(text, encoding, found));
  }
  return ranges === undefined ? clean : hide(text, ranges);
}
