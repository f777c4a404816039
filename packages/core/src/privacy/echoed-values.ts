// Databases and their libraries quote the values of a query in their errors, with no name that would mark a password.
// So all such values are hidden, and the words around them stay.
import { isRevealed, REDACTED } from './secret-keys.ts';
import { redactStatements } from './sql-literals.ts';

/** OpenTelemetry's name for such values, by which `reveal` shows them. */
export const QUERY_PARAMETER = 'db.query.parameter';

/**
 * What comes before a value, and what comes after. Few of them escape it, so it runs to the last of the second before
 * the next of the first. With no second, it runs to the end of the message.
 */
const ECHOES: readonly (readonly [RegExp, string?])[] = [
  // Drizzle
  [/(?:\n|\\n)params: /],
  // PostgreSQL
  [/invalid input (?:syntax|value) for [\w ."]{1,128}: "/, '"'],
  [/(?:malformed \w{1,16} literal|syntax error in ts\w{1,8}|out of range|invalid \w{1,8} (?:address )?value): "/, '"'],
  [/\bvalue "(?=-?\d{1,64}" is out of range)/, '" is out of range'],
  [/\bKey \([^=\n]{1,256}\)=\(/, ') '],
  [/Failing row contains \(/, ')'],
  [/ at or near "(?=(?:[bBeEnNxX]|[uU]&)?'|\$(?!\d)|\d|\/\*)/, '"'],
  // SQLite
  [/(?<! at or )\bnear "(?=[xX]?'|\d)/, '": syntax error'],
  // Redis
  [/, with args beginning with: (?=['`])/],
  // MySQL and MariaDB
  [/Duplicate entry '/, "' for key"],
  [/\bIncorrect \w{1,16} value: '/, "' for "],
  [/Truncated incorrect \w{1,16} value: '/, "'"],
  [/right syntax to use near '/, "' at line"],
  // SQL Server
  [/The duplicate key value is \(/, ')'],
  [/(?:Truncated value:|when converting the \w{1,16} value) '/, "'"],
  // MongoDB
  [/ dup key: \{ ?(?:[\w.]{1,128}: )?/, ' }'],
  [/(?:with non-numeric argument:|' in element) \{(?:[\w.]{1,128}: )?/, '}'],
  [/Failed to parse \w{1,16} '/, "' in $convert"],
  // Mongoose
  [/Cast to \S{1,64} failed for value "/, '" (type '],
  [/Path `[^`\n]{1,128}` \(/, ') is '],
  [/Path `[^`\n]{1,128}` is invalid \(/, ').'],
  [/Validator failed for path `[^`\n]{1,128}` with value `/, '`'],
  [/No document found for query "/, '" on model'],
  [/\(\) must be an object, got "/, '" (type '],
  // TypeORM and Sequelize
  [/Could not find any entity of type "[^"\n]{1,128}" matching: /],
  [/Invalid value (?=[{[] )/],
];

/** Messages that begin with the value: what comes after it, and what may come before. */
const LEADING_ECHOES: readonly (readonly [RegExp, RegExp])[] = [
  // Mongoose
  [/` is not a valid enum value for path/, /(?:^|: )`/],
  // Sequelize
  [/" is not a valid (?:integer|bigint|number|float|decimal|boolean|date|uuid|string|blob|choice in)/, /"/],
];

const PRISMA = /Invalid `[^`\n]{1,128}` invocation/;
/** Prisma prints the arguments of the call, indented, and in colour on request. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour begins with an escape.
const COLOUR = /\u001b\[\d{1,3}m/g;
const INDENTED_LINE = /^[ +?→].*/gm;
/** Outside production it also prints the source before the call, with line numbers. That may have literals in any quotes. */
const SOURCE_BEFORE = /^( {2,9}\d{1,7} ).+/gm;
const SOURCE_OF_CALL = /^(→[^'"`\n]*)['"`].*/gm;

const HINT = new RegExp(
  [...ECHOES, ...LEADING_ECHOES, [PRISMA]].map(([pattern]) => (pattern as RegExp).source).join('|'),
);
const BETWEEN = ECHOES.map(([before, after]) => [new RegExp(`(${before.source})`), after] as const);
const LEADING = LEADING_ECHOES.map(([after, before]) => [new RegExp(`(${after.source})`), before] as const);

function hideBetween(message: string, before: RegExp, after: string | undefined): string {
  const hide = (part: string): string => {
    const end = after === undefined ? -1 : part.lastIndexOf(after);
    return end < 0 ? REDACTED : REDACTED + part.slice(end);
  };
  return message
    .split(before)
    .map((part, index) => (index > 0 && index % 2 === 0 && part !== '' ? hide(part) : part))
    .join('');
}

function hideLeading(message: string, after: RegExp, before: RegExp): string {
  return message
    .split(after)
    .map((part, index, parts) => {
      const opening = index % 2 === 0 && index < parts.length - 1 ? before.exec(part) : null;
      return opening ? part.slice(0, opening.index + opening[0].length) + REDACTED : part;
    })
    .join('');
}

function hideArgument(line: string): string {
  const [first, last] = [line.indexOf('"'), line.lastIndexOf('"')];
  if (first >= 0) return line.slice(0, first + 1) + REDACTED + (last > first ? line.slice(last) : '');
  return line.replace(/(?<=: | {2})-?\d[\d.e+n-]*(?=,?$)/, REDACTED);
}

function redactMessage(message: string): string {
  let clean = redactStatements(message);
  if (!HINT.test(clean)) return clean;
  for (const [before, after] of BETWEEN) if (before.test(clean)) clean = hideBetween(clean, before, after);
  for (const [after, before] of LEADING) clean = hideLeading(clean, after, before);
  const call = clean.search(PRISMA);
  if (call < 0) return clean;
  const printed = clean
    .slice(call)
    .replace(COLOUR, '')
    .replace(SOURCE_BEFORE, `$1${REDACTED}`)
    .replace(SOURCE_OF_CALL, `$1${REDACTED}`);
  return clean.slice(0, call) + printed.replace(INDENTED_LINE, hideArgument);
}

const AT_LINE = /^ +at /;
/** How a true frame ends. `util.inspect` puts a brace after the last. */
const FRAME_END = /(?:(?::\d+|<anonymous>|native|index \d+)\)?(?: \{)?|…)$/;

/** `text` as messages and the frames between them, in turns. Lines that a value could have put there are no frames. */
function splitAtFrames(text: string): string[] {
  const lines = text.split('\n');
  const isFrame = (index: number): boolean => FRAME_END.test((lines[index] as string).slice(-32));
  const parts: string[] = [];
  let taken = 0;
  for (let start = 1; start < lines.length; start++) {
    let end = start;
    while (end < lines.length && AT_LINE.test(lines[end] as string)) end++;
    if (end > start && isFrame(end - 1) && !lines[end]?.startsWith(',')) {
      while (!isFrame(start)) start++;
      parts.push(lines.slice(taken, start).join('\n'), lines.slice(start, end).join('\n'));
      taken = end;
    }
    start = end;
  }
  return taken < lines.length ? [...parts, lines.slice(taken).join('\n')] : parts;
}

/** `text`, which may be a stack with causes, without the values that a database or its library has quoted. */
export function redactEchoes(text: string): string {
  if (!text.includes(' ')) return text;
  const clean = text.includes('\n    at ')
    ? splitAtFrames(text)
        .map((part, index) => (index % 2 === 0 ? redactMessage(part) : part))
        .join('\n')
    : redactMessage(text);
  return clean !== text && isRevealed(QUERY_PARAMETER) ? text : clean;
}
