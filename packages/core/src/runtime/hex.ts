// Reads hex digits by table. A regular expression is slower, since no processor can guess which digits are letters.

const VALUE = 15;
const UPPER_CASE = 16;
const NO_DIGIT = 32;

const CODES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  const value = '0123456789abcdef'.indexOf(character.toLowerCase());
  return value < 0 ? NO_DIGIT : value | (/[A-F]/.test(character) ? UPPER_CASE : 0);
});

/** The codes of the characters from `from` up to `to`, joined by OR. */
function scan(text: string, from: number, to: number): number {
  let all = 0;
  for (let index = from; index < to; index++) all |= CODES[text.charCodeAt(index)] ?? NO_DIGIT;
  return all;
}

/** The value of the digit at `index`, and 0 for any other character. */
export function digitAt(text: string, index: number): number {
  return (CODES[text.charCodeAt(index)] ?? NO_DIGIT) & VALUE;
}

/** Whether `text` is one or more digits of either case. */
export function isHex(text: unknown): text is string {
  return typeof text === 'string' && text !== '' && scan(text, 0, text.length) < NO_DIGIT;
}

/** Whether `id` is `length` digits of either case, not all of them zero. */
export function isId(id: unknown, length: number): boolean {
  const all = typeof id === 'string' && id.length === length ? scan(id, 0, length) : 0;
  return all > 0 && all < NO_DIGIT;
}

/** Whether `text` has an id in lower case from `from` up to `to`. */
export function hasLowerCaseId(text: string, from: number, to: number): boolean {
  const all = scan(text, from, to);
  return all > 0 && all < UPPER_CASE;
}
