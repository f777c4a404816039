/** What a value takes beside its characters, in bytes. A character counts as two, the most that V8 gives it. */
const OVERHEAD = 24;
/** V8 copies a shorter slice. A longer one keeps alive the whole of the text that it was cut from. */
const SHORTEST_SLICE = 13;
const MAX_DEPTH = 16;

/** A copy of `text` that keeps nothing else alive. */
export function unsliced(text: string): string {
  return ` ${text}`.slice(1);
}

/** About how many bytes plain data takes. With `unslice`, each text in it is replaced by a copy that is no slice. */
export function sizeOf(value: unknown, unslice: boolean, depth = 0): number {
  if (typeof value === 'string') return OVERHEAD + 2 * value.length;
  if (typeof value !== 'object' || value === null || depth > MAX_DEPTH) return 0;
  if (ArrayBuffer.isView(value)) return OVERHEAD + value.byteLength;
  let size = OVERHEAD;
  for (const key in value) {
    const item = (value as Record<string, unknown>)[key];
    size += 8 + sizeOf(item, unslice, depth + 1);
    if (unslice && typeof item === 'string' && item.length >= SHORTEST_SLICE) Reflect.set(value, key, unsliced(item));
  }
  return size;
}
