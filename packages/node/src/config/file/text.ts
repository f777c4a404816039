import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';

const MAX_FILE_BYTES = 1024 * 1024;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'this user may not read it',
  ELOOP: 'its symbolic links form a loop',
};

/** The bytes of a file of at most 1 MiB. The error says why not, in words that can follow the file's name. */
export function readBytes(path: string): Buffer {
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe waits for a writer.
    descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder, not a file' : 'it is not a plain file');
    if (stats.size > MAX_FILE_BYTES) throw new Error(`it has ${stats.size} bytes, and the limit is 1 MiB`);
    const bytes = Buffer.alloc(stats.size);
    let length = 0;
    for (let count = 1; count > 0 && length < bytes.length; length += count)
      count = readSync(descriptor, bytes, length, bytes.length - length, length);
    return bytes.subarray(0, length);
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new Error(reason) : error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  return Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const point = littleEndian ? bytes.readUInt32LE(index * 4) : bytes.readUInt32BE(index * 4);
    return String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }).join('');
}

/** Tells the encoding as YAML does: by the byte-order mark, or else by the zero bytes of the first character. */
function decodeBytes(bytes: Buffer): string {
  const [a, b, c, d] = bytes;
  const markedLittle = a === 0xff && b === 0xfe;
  if (a === 0 && b === 0) return decodeUtf32(bytes, false);
  if ((markedLittle || b === 0) && c === 0 && d === 0) return decodeUtf32(bytes, true);
  if (markedLittle || b === 0) return bytes.toString('utf16le');
  if ((a === 0xfe && b === 0xff) || a === 0)
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le');
  return bytes.toString('utf8');
}

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'|(?<![\w:])\/\/.*|(?<![\w/])\/\*[\s\S]*?(?:\*\/|$)/g;

/** Blanks out the comments that editors allow in JSON. What is left is YAML, on the same lines. */
function blankComments(text: string): string {
  return text
    .replace(STRING_OR_COMMENT, (found) => (found.startsWith('/') ? found.replace(/[^\n]/g, ' ') : found))
    .replace(/^[\t ]+/gm, (indent) => ' '.repeat(indent.length));
}

/** A file's text as the parser takes it. A byte that is not UTF-8 becomes U+FFFD, which only a comment may hold. */
export function decode(bytes: Buffer, path: string): string {
  const text = decodeBytes(bytes)
    // An accent saved as a character of its own looks the same, and would match no function's name.
    .normalize()
    .replace(/\r\n?/g, '\n')
    // Text pasted from a web page or joined from several files has these, and no editor shows them.
    .replace(/[\ufeff\u200b]/g, '')
    .replace(/[\u00a0\u2007\u2009\u202f]/g, ' ');
  const isJson = /\.json[c5]?$/i.test(path) || /^\s*(\/[/*]|\{\s*["/])/.test(text);
  return isJson ? blankComments(text) : text;
}
