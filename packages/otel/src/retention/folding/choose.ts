// Which calls of a crowded trace stay. A call stays if it explains time that no span beneath it does, which leaves out
// both short calls and the layers that only pass a call on.
import type { SpanNode } from '../../spans/span-node.ts';
import type { Branch } from './call-tree.ts';

/** In a crowded trace, a call that explains less than this is folded, and one that explains `SLOW_MS` never is. */
const SHORT_MS = 0.1;
const SLOW_MS = 10;
/** So many calls of one function under one span may become a summary. */
const LIKE_CALLS = 5;
/** A call that takes so many times their median is left out of it. */
const OUTLIER_FACTOR = 4;
/** Calls of the app's own that need not stay fill a trace only up to this part of `spansPerTrace`, which by default is one screen. */
const SCREEN_SHARE = 0.4;
/** So many of the longest others stay too, which show where the work began. */
const LONGEST_EXTRAS = 3;

export interface Room {
  readonly spansPerTrace: number;
  /** How many of these nodes may become spans. Those that must stay can exceed it. */
  readonly spans: number;
  /** How long the trace has run. */
  readonly elapsedMs: number;
  /** False while more calls may join these before they are exported, so that even a small summary may yet grow. */
  readonly isFinal: boolean;
}

/** There is no span left to put its count on. */
function isStranded({ parent, node }: Branch): boolean {
  return parent === undefined && node.parent?.visible()?.exported !== false;
}

/** Where a framework hands over to the app, as to a controller. That stays, though it may only pass the call on. */
export function isEntry(node: SpanNode): boolean {
  return node.isOwnCode && node.parent?.visible()?.isOwnCode !== true;
}

class Choice {
  readonly #branches: readonly Branch[];
  readonly #room: Room;
  readonly #callsOf = new Map<string, number>();

  constructor(branches: readonly Branch[], room: Room) {
    this.#branches = branches;
    this.#room = room;
    for (const { key, calls } of branches) this.#callsOf.set(key, (this.#callsOf.get(key) ?? 0) + calls);
  }

  #isRare({ key }: Branch): boolean {
    return (this.#callsOf.get(key) as number) < LIKE_CALLS;
  }

  /** Keeps `extras`, and the calls that explain at least `leastMs`. Gives the number of spans. */
  make(leastMs: number, extras?: ReadonlySet<Branch>): number {
    for (const branch of this.#branches.toReversed()) {
      const { node, children, ms } = branch;
      branch.members = undefined;
      branch.coveredMs = branch.keptBelow = 0;
      for (const child of children) {
        // A child may outlive its parent.
        const inside = Math.max(0, Math.min(child.ms, node.endTime - child.node.startTime));
        branch.coveredMs += child.isKept ? inside : Math.min(inside, child.coveredMs);
        branch.keptBelow += child.isKept ? 1 : child.keptBelow;
      }
      branch.isKept =
        !node.isFoldable ||
        ms - branch.coveredMs >= leastMs ||
        isStranded(branch) ||
        ((branch.keptBelow > 0 || ms >= SHORT_MS) && isEntry(node) && this.#isRare(branch)) ||
        extras?.has(branch) === true;
    }
    for (const [host, groups] of this.#likeLeaves()) {
      // What is beneath a summary is only counted.
      if ((host as Partial<Branch> | undefined)?.members !== undefined) continue;
      for (const group of groups.values()) this.#summarise(group, leastMs);
    }
    return this.#branches.filter(({ isKept }) => isKept).length;
  }

  /** The calls with no span beneath them, by the span above them and then by function. Outer spans come first. */
  #likeLeaves(): Map<Branch | SpanNode | undefined, Map<string, Branch[]>> {
    const hosts = new Map<Branch, Branch | SpanNode | undefined>();
    const leaves = new Map<Branch | SpanNode | undefined, Map<string, Branch[]>>();
    for (const branch of this.#branches) {
      const { parent, node, key } = branch;
      if (parent !== undefined && !parent.isKept && parent.keptBelow === 0) continue;
      const host = parent === undefined ? node.parent?.visible() : parent.isKept ? parent : hosts.get(parent);
      hosts.set(branch, host);
      if (!node.isFoldable || branch.keptBelow > 0) continue;
      const groups = leaves.get(host) ?? new Map<string, Branch[]>();
      const group = groups.get(key) ?? [];
      group.push(branch);
      leaves.set(host, groups.set(key, group));
    }
    return leaves;
  }

  /** Makes one span of many calls of a function. Those that are far slower than the rest form a group of their own. */
  #summarise(group: Branch[], leastMs: number): void {
    const { isFinal, spansPerTrace } = this.#room;
    const each = ({ ms, calls }: Branch): number => ms / calls;
    let rest = group.sort((a, b) => each(b) - each(a));
    while (rest.length > 0) {
      const bound = Math.max(leastMs, OUTLIER_FACTOR * each(rest[rest.length >> 1] as Branch));
      const members = rest.filter((branch) => each(branch) < bound);
      const calls = members.reduce((sum, branch) => sum + branch.calls, 0);
      const total = members.reduce((sum, branch) => sum + branch.ms, 0);
      const areFewAndSlow = calls <= spansPerTrace / 2 && members.some((branch) => each(branch) >= SLOW_MS);
      const isWanted = total >= leastMs || !isFinal || members.some(({ isKept }) => isKept);
      if (calls >= LIKE_CALLS && isWanted && !areFewAndSlow) {
        for (const member of members) Object.assign(member, { members, isKept: member === members[0] });
      }
      rest = rest.slice(0, rest.length - members.length);
    }
  }

  /** The calls that would best explain the others: up to `own` of the app's, and then up to `others` more. */
  extras(own: number, others: number): Set<Branch> {
    // Of the layers in one file, the first has the name that callers know.
    const isLayer = ({ node, keptBelow }: Branch): boolean =>
      keptBelow > 0 && node.file === node.parent?.visible()?.file;
    const longest = this.#branches
      .filter((branch) => !branch.isKept && branch.ms >= SHORT_MS && this.#isRare(branch) && !isLayer(branch))
      .sort((a, b) => b.ms - a.ms);
    const chosen = new Set(longest.filter(({ node }) => node.isOwnCode).slice(0, own));
    for (const branch of longest.filter((one) => !chosen.has(one)).slice(0, others)) chosen.add(branch);
    return chosen;
  }
}

/** Sets `isKept` and `members` on each branch. */
export function choose(branches: readonly Branch[], room: Room): void {
  const { spansPerTrace, spans, elapsedMs, isFinal } = room;
  const choice = new Choice(branches, room);
  let leastMs = isFinal
    ? Math.min(SLOW_MS, Math.max(SHORT_MS, elapsedMs / Math.max(1, spansPerTrace * SCREEN_SHARE)))
    : SHORT_MS;
  let count = choice.make(leastMs);
  while (count > spans && leastMs < SLOW_MS) {
    leastMs = Math.min(SLOW_MS, leastMs * 2);
    count = choice.make(leastMs);
  }
  const spare = Math.floor(spans) - count;
  if (!isFinal || spare <= 0) return;
  const onScreen = Math.max(0, spare - Math.ceil(spansPerTrace * (1 - SCREEN_SHARE)));
  const extras = choice.extras(onScreen, Math.min(LONGEST_EXTRAS, spare - onScreen));
  if (extras.size > 0) choice.make(leastMs, extras);
}
