/** Remembers values for at least `lifetime`, unless more than `capacity` comes in that time. It forgets half at once. */
export class RecentMap<Value> {
  readonly #capacity: number;
  #newer = new Map<string, Value>();
  #older = new Map<string, Value>();
  #weight = 0;
  #since = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string): Value | undefined {
    // An empty map is the common case, and a look-up would hash the key.
    if (this.#newer.size + this.#older.size === 0) return undefined;
    return this.#newer.get(key) ?? this.#older.get(key);
  }

  /** `weight` is what the value counts towards the capacity. */
  set(key: string, value: Value, time: number, weight = 1): void {
    if (this.#weight >= this.#capacity) this.#turn(time);
    this.#weight += weight;
    this.#newer.set(key, value);
  }

  expire(lifetime: number, time: number): void {
    if (time - this.#since >= lifetime) this.#turn(time);
  }

  #turn(time: number): void {
    this.#older = this.#newer;
    this.#newer = new Map();
    this.#weight = 0;
    this.#since = time;
  }
}
