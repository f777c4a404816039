/** A member of a pool. */
export interface Pooled {
  readonly id: string;
  bytes: number;
  pool: Pool<Pooled> | undefined;
  older: Pooled | undefined;
  newer: Pooled | undefined;
}

/**
 * A queue bounded in members and in bytes, whose members grow and move between queues. It is a linked list, because
 * finding the first key of a `Map` takes longer with every key deleted from its front.
 */
export class Pool<Member extends Pooled> {
  size = 0;
  bytes = 0;
  #oldest: Pooled | undefined = undefined;
  #newest: Pooled | undefined = undefined;
  readonly #maxSize: number;
  readonly #maxBytes: number;
  readonly #index: Map<string, Pooled>;

  /** A member that is pushed out is deleted from `index`. */
  constructor(maxSize: number, maxBytes: number, index: Map<string, Member>) {
    this.#maxSize = maxSize;
    this.#maxBytes = maxBytes;
    this.#index = index;
  }

  /** Makes `member` the newest here, `growth` bytes larger, and pushes out the oldest until the rest fit. */
  put(member: Member, growth: number): void {
    if (member.pool) member.pool.#remove(member);
    member.bytes += growth;
    member.pool = this;
    member.older = this.#newest;
    if (this.#newest) this.#newest.newer = member;
    else this.#oldest = member;
    this.#newest = member;
    this.size++;
    this.bytes += member.bytes;
    while (this.#oldest && (this.size > this.#maxSize || this.bytes > this.#maxBytes)) {
      this.#index.delete(this.#oldest.id);
      this.#remove(this.#oldest);
    }
  }

  #remove(member: Pooled): void {
    if (member.older) member.older.newer = member.newer;
    else this.#oldest = member.newer;
    if (member.newer) member.newer.older = member.older;
    else this.#newest = member.older;
    member.older = member.newer = member.pool = undefined;
    this.size--;
    this.bytes -= member.bytes;
  }
}
