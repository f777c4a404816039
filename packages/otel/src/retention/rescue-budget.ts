/** Who asks for a rescue. A group is a site or a kind of span. Its members are the entry points of traces, routes or peers. */
export interface Asker {
  readonly group: unknown;
  readonly member: string;
  /** The type of the error, or the reason. */
  readonly type: string;
}

/** How deep each may borrow. A newcomer can go where one that only makes up new members or types cannot. */
const CREDIT = { newGroup: 1, newMember: 0.875, known: 0.75 };

/**
 * Shares the rescues of each second between askers. Anyone may spend what is there. Once it is gone, one that has had
 * less than an equal share may borrow, up to one second's worth in all, and the less it has had the deeper it may go.
 * The noisy ones wait until that is paid back. So the long-run rate holds, and none can hide another.
 */
export class RescueBudget {
  /** Spent and not yet earned back. */
  #spent = 0;
  #lastTime = 0;
  #secondStart = 0;
  /** The rescues of the present second, by group, member and type. */
  readonly #granted = new Map<unknown, Map<string, Map<string, number>>>();
  /** The askers that had a rescue, in this second and in the one before. */
  #askers = 0;
  #askersBefore = 0;

  take({ group, member, type }: Asker, perSecond: number, time: number): boolean {
    this.#spent = Math.max(0, this.#spent - (Math.max(0, time - this.#lastTime) * perSecond) / 1000);
    this.#lastTime = Math.max(this.#lastTime, time);
    if (time - this.#secondStart >= 1000) {
      this.#askersBefore = time - this.#secondStart < 2000 ? this.#askers : 0;
      this.#secondStart = time;
      this.#askers = 0;
      this.#granted.clear();
    }
    const members = this.#granted.get(group);
    const types = members?.get(member);
    const had = types?.get(type) ?? 0;
    const share = perSecond / Math.max(this.#askersBefore, this.#askers, 1);
    const credit = types ? CREDIT.known * Math.max(0, 1 - had / share) : members ? CREDIT.newMember : CREDIT.newGroup;
    if (!(this.#spent + 1 <= perSecond * (1 + credit))) return false;
    this.#spent++;
    if (had === 0) this.#askers++;
    this.#granted.set(group, (members ?? new Map()).set(member, (types ?? new Map()).set(type, had + 1)));
    return true;
  }
}
