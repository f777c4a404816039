/** One bucket for so many bytes of the ring, which is a few traces. */
const BYTES_PER_BUCKET = 2048;
const MAX_BUCKETS = 2 ** 20;

export function hashOf(traceId: string): number {
  let hash = 0;
  for (let index = 0; index < traceId.length; index++) hash = (Math.imul(hash, 31) + traceId.charCodeAt(index)) | 0;
  return hash ^ (hash >>> 15);
}

/**
 * Finds entries of the ring by trace id, with no object for each. A bucket has the position of its newest entry, and each
 * entry has that of the one before. Nothing is ever deleted: a chain ends where the ring has moved on.
 */
export class TraceIndex {
  readonly #newest: Float64Array;

  constructor(ringBytes: number) {
    const buckets = Math.min(MAX_BUCKETS, Math.max(1, ringBytes / BYTES_PER_BUCKET));
    this.#newest = new Float64Array(2 ** Math.floor(Math.log2(buckets)));
  }

  get bytes(): number {
    return this.#newest.byteLength;
  }

  newest(hash: number): number {
    return this.#newest[hash & (this.#newest.length - 1)] as number;
  }

  add(hash: number, position: number): void {
    this.#newest[hash & (this.#newest.length - 1)] = position;
  }
}
