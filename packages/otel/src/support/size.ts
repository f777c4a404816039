/** What a value takes beside its characters, in bytes. A character counts as two, the most that V8 gives it. */
const OVERHEAD = 24;
const MAX_DEPTH = 16;

/** About how many bytes plain data takes. */
export function sizeOf(value: unknown, depth = 0): number {
  if (typeof value === 'string') return OVERHEAD + 2 * value.length;
  if (typeof value !== 'object' || value === null || depth > MAX_DEPTH) return 0;
  if (ArrayBuffer.isView(value)) return OVERHEAD + value.byteLength;
  let size = OVERHEAD;
  for (const key in value) size += 8 + sizeOf((value as Record<string, unknown>)[key], depth + 1);
  return size;
}
