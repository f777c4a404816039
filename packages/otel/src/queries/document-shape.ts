const MAX_LENGTH = 4096;
const MAX_DEPTH = 32;

/** A string, which takes all that is left if it is never closed, or a word. With a colon after it, either is a key. */
const TOKEN = /("(?:[^"\\]+|\\.?)*"?|'(?:[^'\\]+|\\.?)*'?|[\p{L}\d_$.+-]+)(\s*:)?|\S/gsu;
const LITERAL = /^(?:["'\d+-]|\.\d|(?:true|false|null)$)/;
/** MongoDB's driver adds the bytes of the documents that it writes, and its instrumentation masks them one by one. */
const DRIVER_BYTES = /,"chunks":\[\{"type":"[^"]*","data":.*/s;

/** An object or a list that is being read. */
interface Level {
  readonly open: string;
  readonly items: Set<string>;
  item: string;
}

function begin(open: string): Level {
  return { open, items: new Set(), item: '' };
}

function endItem(level: Level): void {
  if (level.item !== '') level.items.add(level.item);
  level.item = '';
}

function close(levels: Level[]): void {
  const level = levels.pop() as Level;
  endItem(level);
  (levels.at(-1) as Level).item += `${level.open}${[...level.items].join(',')}${level.open === '[' ? ']' : '}'}`;
}

/** JSON, or a command of MongoDB's shell, with `"?"` in place of each value and each kind of item once in a list. */
export function documentShape(text: string): string {
  const outermost = begin('');
  const levels = [outermost];
  for (const [token, word, colon] of text.slice(0, MAX_LENGTH).replace(DRIVER_BYTES, '').matchAll(TOKEN)) {
    if (levels.length > MAX_DEPTH) break;
    const level = levels.at(-1) as Level;
    const isInside = level !== outermost;
    if (word !== undefined) level.item += colon ? `${word}:` : LITERAL.test(word) ? '"?"' : word;
    else if (token === '{' || token === '[') levels.push(begin(token));
    else if (isInside && (token === '}' || token === ']')) close(levels);
    else if (isInside && token === ',') endItem(level);
    else level.item += token;
  }
  // Where a long list was cut is no part of its shape.
  const cutList = levels.findLastIndex(({ open, items }) => open === '[' && items.size > 0);
  if (cutList > 0) {
    levels.length = cutList + 1;
    (levels[cutList] as Level).item = '';
  }
  while (levels.length > 1) close(levels);
  return outermost.item;
}
