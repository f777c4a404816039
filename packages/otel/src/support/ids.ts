import { digitAt } from '@callsight/core/internal';

const { random } = Math;
const HEX = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));

/** Randomness and thresholds are the top 52 of the standard's 56 bits, which a double holds exactly. */
export const RANDOMNESS_RANGE: number = 2 ** 52;

function digit(bits: number, shift: number): number {
  return HEX[(bits >>> shift) & 15] as number;
}

/** Sixteen hex digits as one flat string, several times faster than `toString(16)` and padding. */
function hex(high: number, low: number): string {
  // biome-ignore format: two rows of eight
  return String.fromCharCode(
    digit(high, 28), digit(high, 24), digit(high, 20), digit(high, 16), digit(high, 12), digit(high, 8), digit(high, 4), digit(high, 0),
    digit(low, 28), digit(low, 24), digit(low, 20), digit(low, 16), digit(low, 12), digit(low, 8), digit(low, 4), digit(low, 0),
  );
}

/** Thirty-two of them. Two halves joined would have to be copied into one before anything could read them. */
function longHex(a: number, b: number, c: number, d: number): string {
  // biome-ignore format: four rows of eight
  return String.fromCharCode(
    digit(a, 28), digit(a, 24), digit(a, 20), digit(a, 16), digit(a, 12), digit(a, 8), digit(a, 4), digit(a, 0),
    digit(b, 28), digit(b, 24), digit(b, 20), digit(b, 16), digit(b, 12), digit(b, 8), digit(b, 4), digit(b, 0),
    digit(c, 28), digit(c, 24), digit(c, 20), digit(c, 16), digit(c, 12), digit(c, 8), digit(c, 4), digit(c, 0),
    digit(d, 28), digit(d, 24), digit(d, 20), digit(d, 16), digit(d, 12), digit(d, 8), digit(d, 4), digit(d, 0),
  );
}

function randomBits(): number {
  return (random() * 2 ** 32) | 0;
}

export function newSpanId(): string {
  return hex(randomBits(), randomBits() || 1);
}

export function newRandomness(): number {
  return Math.floor(random() * RANDOMNESS_RANGE);
}

/** A trace id whose last 56 bits carry `randomness`. The decision comes first, and most traces never need the id. */
export function traceIdFor(randomness: number): string {
  const spare = randomBits();
  const high = Math.floor(randomness / 2 ** 28);
  const low = randomness - high * 2 ** 28;
  return longHex(randomBits(), randomBits() || 1, (spare << 24) | high, (low << 4) | (spare >>> 28));
}

/** The first 13 of the 14 hex digits at `start`, as the standard writes randomness and thresholds. Missing ones are 0. */
export function parseRandomness(digits: string, start = 0): number {
  let value = 0;
  for (let index = start; index < start + 13; index++)
    value = value * 16 + (index < digits.length ? digitAt(digits, index) : 0);
  return value;
}
