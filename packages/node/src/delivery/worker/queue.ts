import { release } from './buffers.ts';

/** One encoded request. */
export interface Batch {
  /** The queue gives them up when the batch is settled. */
  readonly bytes: Uint8Array;
  /** How many spans, log records or data points it holds. */
  readonly count: number;
  /** Whether it is about failures, which go out first and are dropped last. */
  readonly urgent: boolean;
  /**
   * For metrics: the number of the collection that it is part of. It is sent only when all earlier ones are settled,
   * because Prometheus refuses a sample that is older than one it has.
   */
  readonly collection?: number | undefined;
}

export interface QueueLimits {
  readonly items: number;
  readonly bytes: number;
}

/** The batches of one signal that are not yet delivered. Those being sent count towards the limits too. */
export class BatchQueue {
  items = 0;
  /** How many batches have ever been added, which numbers them. */
  added = 0;
  /** The unsettled batches by their number, oldest first. The parts of a split batch share its number. */
  readonly #unsettled = new Map<number, Set<Batch>>();
  readonly #numbers = new Map<Batch, number>();
  readonly #sending = new Set<Batch>();
  readonly #sent = new WeakSet<Batch>();
  #bytes = 0;
  #urgentFailed = false;
  readonly #limits: QueueLimits;
  readonly #urgent: Batch[] = [];
  readonly #ordinary: Batch[] = [];

  constructor(limits: QueueLimits) {
    this.#limits = limits;
  }

  /** The number of the oldest batch that is not settled. */
  get oldest(): number {
    return this.#unsettled.keys().next().value ?? this.added;
  }

  /** How many batches have been taken and have not come back. */
  get inFlight(): number {
    return this.#sending.size;
  }

  /** Adds a batch, and returns how many items were dropped to make room. */
  add(batch: Batch): number {
    this.#laneOf(batch).push(batch);
    this.#count(batch, this.added++);
    return this.evict();
  }

  /** Drops what is past the limits, the oldest first and ordinary batches before urgent ones. Returns how many items. */
  evict(): number {
    let dropped = 0;
    while (this.#isOver([])) {
      // An ordinary batch that is being sent cannot be dropped until it comes back, and must not cost an urgent one.
      const mayDropUrgent = (): boolean => this.#isOver([...this.#sending].filter(({ urgent }) => !urgent));
      const victim = this.#ordinary.shift() ?? (mayDropUrgent() ? this.#urgent.shift() : undefined);
      if (victim === undefined) break;
      this.forget(victim);
      dropped += victim.count;
    }
    return dropped;
  }

  #isOver(without: readonly Batch[]): boolean {
    const items = without.reduce((left, { count }) => left - count, this.items);
    const bytes = without.reduce((left, batch) => left - batch.bytes.byteLength, this.#bytes);
    return items > this.#limits.items || bytes > this.#limits.bytes;
  }

  /** The next batch that may be sent. It must come back through `putBack`, `replace` or `forget`. */
  take(): Batch | undefined {
    const ordinaryFirst = this.#urgent.length === 0 || (this.#urgentFailed && this.#ordinary.length > 0);
    const lane = ordinaryFirst ? this.#ordinary : this.#urgent;
    const [batch] = lane;
    const [sending] = this.#sending;
    if (batch === undefined || (sending !== undefined && sending.collection !== batch.collection)) return undefined;
    this.#urgentFailed = false;
    this.#sending.add(batch);
    this.#sent.add(batch);
    return lane.shift();
  }

  /** As far back as order allows, and the other lane goes next, so that a batch which always fails holds up little. */
  putBack(batch: Batch): void {
    const lane = this.#laneOf(batch);
    const later = lane.findIndex(({ collection }) => collection !== batch.collection);
    lane.splice(later < 0 ? lane.length : later, 0, batch);
    this.#sending.delete(batch);
    this.#urgentFailed = batch.urgent;
  }

  /** Puts the parts of a batch in its place, to be sent next. */
  replace(batch: Batch, parts: readonly Batch[]): void {
    for (const part of parts) this.#count(part, this.#numbers.get(batch) as number);
    this.#laneOf(batch).unshift(...parts);
    this.forget(batch);
  }

  forget(batch: Batch): void {
    const number = this.#numbers.get(batch) as number;
    const parts = this.#unsettled.get(number);
    if (parts?.delete(batch) && parts.size === 0) this.#unsettled.delete(number);
    this.#numbers.delete(batch);
    this.#sending.delete(batch);
    this.items -= batch.count;
    this.#bytes -= batch.bytes.byteLength;
    release(batch.bytes, this.#sent.has(batch));
  }

  #count(batch: Batch, number: number): void {
    this.#numbers.set(batch, number);
    this.#unsettled.set(number, (this.#unsettled.get(number) ?? new Set<Batch>()).add(batch));
    this.items += batch.count;
    this.#bytes += batch.bytes.byteLength;
  }

  #laneOf(batch: Batch): Batch[] {
    return batch.urgent ? this.#urgent : this.#ordinary;
  }
}
