import { notice, now } from '@callsight/core/internal';
import { engine, type Kept } from '@callsight/otel/internal';
import { after, type Timer } from '../support/timers.ts';
import type { Channel } from './channel.ts';
import { formatMessage, MAX_IDS } from './message.ts';
import { Outbox } from './outbox.ts';
import { Pace } from './pace.ts';

/** How long the first id of a message waits for others. */
const GATHER_MS = 5;
/** How long to hold back after a fault. By then the other processes have reconnected too, and can hear what is owed. */
const RECOVERY_MS = 1000;

/** Publishes this process's ids in batches, and keeps them while the channel is down. */
export class IdPublisher {
  sent = 0;
  /** Whether the last message failed. */
  failing = false;
  readonly pace: Pace;
  readonly #outbox = new Outbox();
  readonly #channel: Channel;
  readonly #sender: string;
  readonly #windowMs: number;
  readonly #onFault: (cause: string) => void;
  /** The ids that have gone to the channel with no answer yet. */
  #inFlight = 0;
  #notBefore = 0;
  #timer: Timer | undefined;
  #closed = false;

  constructor(channel: Channel, sender: string, windowMs: number, onFault: (cause: string) => void) {
    this.#channel = channel;
    this.#sender = sender;
    this.#windowMs = windowMs;
    this.#onFault = onFault;
    this.pace = new Pace(windowMs);
  }

  get waiting(): number {
    return this.#outbox.size + this.#inFlight;
  }

  get dropped(): number {
    return this.#outbox.dropped;
  }

  add(traceId: string, reason: Kept): void {
    this.#outbox.add({ traceId, reason, time: now() });
    this.schedule();
  }

  holdBack(): void {
    this.#notBefore = now() + RECOVERY_MS;
  }

  /** Sets the timer for the next message, if there is to be one. One is under way at a time. */
  schedule(): void {
    if (this.#timer !== undefined || this.#closed || !this.#canSend) return;
    const wait = Math.max(GATHER_MS, this.#due - now());
    // Untraced, or each timer would pass the context of the call that failed on to the next.
    this.#timer = engine.untraced(() => after(wait, () => this.#sendInTurn()));
  }

  get #canSend(): boolean {
    return this.#outbox.size > 0 && this.#inFlight === 0 && this.#channel.state === 'up';
  }

  get #due(): number {
    return Math.max(this.pace.due, this.#notBefore);
  }

  #sendInTurn(): void {
    this.#timer = undefined;
    const time = now();
    const { rescuesPerSecond } = engine.ruleSet.sources.settings.limits;
    const count = this.#canSend && time >= this.#due ? this.pace.send(time, this.#outbox.size, rescuesPerSecond) : 0;
    if (count > 0) this.#send(count);
    this.schedule();
  }

  /** Sends what waits, out of turn. */
  sendAll(): void {
    if (this.#channel.state !== 'up') return;
    // Counted first, since a failure may put the ids back at once.
    for (let left = this.#outbox.size; left > 0; left -= MAX_IDS) this.#send(MAX_IDS);
  }

  #send(count: number): void {
    const ids = this.#outbox.take(count);
    this.#inFlight += ids.length;
    this.#channel.publish(formatMessage({ from: this.#sender, ids }), (fault) => {
      if (this.#closed) return;
      this.#inFlight -= ids.length;
      this.failing = fault !== undefined;
      if (fault === undefined) {
        this.sent += ids.length;
      } else {
        for (const id of ids) this.#outbox.add(id);
        this.holdBack();
        this.#onFault(fault);
      }
      this.schedule();
    });
  }

  /** Gives up the ids whose traces the others have let go. Call it now and then. */
  expire(hasBeenDown: boolean): void {
    const time = now();
    this.pace.expire(time);
    this.#outbox.dropBefore(time - this.#windowMs);
    if (this.dropped > 0 && !hasBeenDown)
      notice(
        'share-crowded',
        'more traces are rescued than the channel of sampling.share is allowed to carry, so some have only their local part. A process publishes at most sampling.limits.rescuesPerSecond, and less while more than 20 are sending',
      );
  }

  close(): void {
    this.#closed = true;
    this.#timer?.cancel();
    this.#outbox.dropBefore(Infinity);
    this.#outbox.dropped += this.#inFlight;
    this.#inFlight = 0;
  }
}
