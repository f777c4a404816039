const { random } = Math;

function hex(bits: number): string {
  return (bits >>> 0).toString(16).padStart(8, '0');
}

/**
 * What a trace knows of its calls in the ring. A timer may keep a call's node alive while the ring has a copy of it.
 * Both work their span id out from the same seed, so no id need be made for a call that is only held.
 */
export class StoredPart {
  declare readonly high: number;
  declare readonly low: number;
  /** The position of the newest entry whose calls are in the ring alone, and how many such calls there have been. */
  declare moved: number;
  declare movedCalls: number;
  /** The position of the entry that has a copy of the calls that the trace still holds. */
  declare copied: number;
  /** No node with this serial number or a later one has a copy. That of a copy is -1. */
  declare storedBelow: number;
  /** How many calls the trace had held and not exported when it last wrote an entry. */
  declare missing: number;
  /** The same for its log lines, with those that it had dropped. */
  declare missingLines: number;
  /** What has been done with which span, so that it is not done with both a node and its copy. */
  declare sent: Set<string> | undefined;

  constructor(high: number = (random() * 2 ** 32) | 0, low: number = (random() * 2 ** 32) | 0) {
    this.high = high;
    this.low = low;
    this.moved = 0;
    this.movedCalls = 0;
    this.copied = 0;
    this.storedBelow = 0;
    this.missing = 0;
    this.missingLines = 0;
    this.sent = undefined;
  }

  /** Multiplying by an odd number maps no two serial numbers to one. */
  spanId(serial: number): string {
    const low = Math.imul(this.low + serial, 0x9e3779b1);
    return hex(Math.imul(this.high ^ low, 0x85ebca6b) || 1) + hex(low);
  }

  /** Notes a step for a node, and says whether its copy has had that, or the node of which it is a copy. */
  isRepeat(node: { serial: number; ownContext(): { spanId: string } }, step: 'sent' | 'counted'): boolean {
    if (node.serial >= this.storedBelow) return false;
    this.sent ??= new Set();
    return this.sent.size === this.sent.add(step + node.ownContext().spanId).size;
  }

  /** Takes back that a node was sent, because it was folded. */
  unsend(node: { id: string | undefined }): void {
    this.sent?.delete(`sent${node.id}`);
  }

  wasSent(node: { ownContext(): { spanId: string } }): boolean {
    return this.sent?.has(`sent${node.ownContext().spanId}`) === true;
  }

  /** Makes this the part of a stand-in, which is exported without the trace's knowing. All parts of an id share `sent`. */
  standIn(sent: Set<string>): void {
    this.sent = sent.add(this.#name);
  }

  /** Learns what stand-ins have exported. Gives the number of missing calls that one of them has answered for. */
  catchUp(sent: Set<string>): number {
    for (const id of this.sent ?? []) sent.add(id);
    this.sent = sent;
    if (!this.hasHadStandIn) return 0;
    this.movedCalls = 0;
    return this.missing;
  }

  get hasHadStandIn(): boolean {
    return this.sent?.has(this.#name) === true;
  }

  get #name(): string {
    return `${this.high} ${this.low}`;
  }

  /** The id of a node, unless it shares its serial number with another. */
  idOf({ serial, selection }: { serial: number; selection: string }): string | undefined {
    return selection === 'dropped' || selection === 'restored' ? undefined : this.spanId(serial);
  }
}
