const MINUTE = 60_000;
const KEPT_A_MINUTE = 3;
const MAX_KINDS = 1000;

/** Says how many traces are kept for each kind of repeat, which is a route and a query. The rest would say nothing new. */
export class RepeatAllowance {
  /** When the latest of each kind were kept. The kind that has had none for longest comes first. */
  readonly #keptAt = new Map<string, readonly number[]>();

  allows(kind: string, time: number): boolean {
    const keptAt = this.#keptAt;
    const times = keptAt.get(kind);
    if (times !== undefined) return times.length < KEPT_A_MINUTE || time - (times[0] as number) >= MINUTE;
    for (const [oldest, itsTimes] of keptAt) {
      if (time - (itsTimes.at(-1) as number) < MINUTE) break;
      keptAt.delete(oldest);
    }
    return keptAt.size < MAX_KINDS;
  }

  /** Apart from {@link allows}, because the budget of all rescues may still refuse. */
  spend(kind: string, time: number): void {
    const times = [...(this.#keptAt.get(kind) ?? []), time].slice(-KEPT_A_MINUTE);
    this.#keptAt.delete(kind);
    this.#keptAt.set(kind, times);
  }
}
