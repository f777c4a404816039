import { notice, now, reportFault } from '@callsight/core/internal';
import { engine, type SharedRescues } from '@callsight/otel/internal';
import type { ShareChannel } from '../config/model/options.ts';
import { after, every, type Timer } from '../support/timers.ts';
import { AppChannel } from './app-channel.ts';
import type { Channel, ChannelListener } from './channel.ts';
import { parseMessage, randomSender } from './message.ts';
import { IdPublisher } from './publisher.ts';
import { RedisChannel } from './redis-channel.ts';
import type { ShareStats } from './stats.ts';

/** How long ids gather before the search for their parts. */
const MATCH_MS = 5;
const TICK_MS = 1000;
/** What a process reads in a tick, in ids. A message counts as a few more. */
const READ_PER_TICK = 50_000;
/** The longest wait for the channel in a flush or at the exit, and the least. */
const [MAX_WAIT_MS, MIN_WAIT_MS] = [2000, 500];

/** Connects this process's rescues to those of the others. */
export class Share {
  readonly #sender = randomSender();
  readonly #channel: Channel;
  readonly #publisher: IdPublisher;
  readonly #sharing: SharedRescues;
  readonly #ticks: Timer;
  readonly #counts = { received: 0, malformed: 0, skipped: 0 };
  #matchTimer: Timer | undefined;
  #readInTick = 0;
  #listening = false;
  #hasBeenDown = false;
  #gaveUp = false;
  /** Set when the engine is no longer this start()'s. */
  #lastReach: number | undefined;

  constructor(target: string | ShareChannel, windowMs: number) {
    const listener: ChannelListener = {
      up: () => this.#up(),
      down: (cause) => {
        this.#listening = false;
        this.#fault(cause);
      },
      replica: () =>
        notice(
          'share-replica',
          `${this.#channel.name} is a replica, which passes no message to its primary. Only processes on this very server hear of this one's rescues, so point sampling.share at the primary`,
        ),
      message: (message) => this.#read(message),
      skipped: (count) => this.#skip(count),
    };
    this.#channel = typeof target === 'string' ? new RedisChannel(target, listener) : new AppChannel(target, listener);
    this.#publisher = new IdPublisher(this.#channel, this.#sender, windowMs, (cause) => this.#fault(cause));
    this.#sharing = engine.share({
      windowMs,
      announce: (traceId, reason) => this.#publisher.add(traceId, reason),
      matchSoon: () => this.#matchSoon(),
    });
    this.#ticks = every(TICK_MS, () => {
      this.#readInTick = 0;
      this.#sharing.expire();
      this.#publisher.expire(this.#hasBeenDown);
    });
  }

  get #isOnReplica(): boolean {
    return this.#channel instanceof RedisChannel && this.#channel.server.isReplica;
  }

  #up(): void {
    this.#listening = true;
    if (this.#hasBeenDown && this.#channel instanceof RedisChannel) this.#publisher.holdBack();
    this.#publisher.schedule();
  }

  #fault(cause: string): void {
    this.#hasBeenDown = true;
    // A replica is left from time to time on purpose, and has had its own notice.
    if (this.#isOnReplica) return;
    notice(
      'share-down',
      `rescues cannot be shared through ${this.#channel.name} (${cause}). Each process still rescues its own part of a failed trace, and stats().share shows when the channel is back`,
    );
  }

  #read(input: unknown): void {
    if (this.#lastReach !== undefined) return;
    if (this.#readInTick > READ_PER_TICK) {
      this.#skip(1);
      return;
    }
    const message = parseMessage(input);
    this.#readInTick += 5 + (message?.ids.length ?? 0);
    if (message === undefined) {
      this.#counts.malformed++;
      notice(
        'share-malformed',
        `a message on ${this.#channel.name} is not in callsight's format, or is of a later version. Such messages are ignored, and counted in stats().share.malformed`,
      );
    } else if (message.from !== this.#sender && message.ids.length > 0) {
      this.#publisher.pace.heard(message.from, now());
      this.#counts.received += message.ids.length;
      for (const { traceId, reason } of message.ids) this.#sharing.hear(traceId, reason, message.from);
      this.#matchSoon();
    }
  }

  #skip(count: number): void {
    this.#counts.skipped += count;
    notice(
      'share-flood',
      `more comes through ${this.#channel.name} than this process reads, so some rescues of other processes miss its part. stats().share.skipped counts the messages`,
    );
  }

  #matchSoon(): void {
    this.#matchTimer ??= engine.untraced(() => after(MATCH_MS, () => this.#match()));
  }

  #match(): void {
    this.#matchTimer?.cancel();
    this.#matchTimer = undefined;
    try {
      if (this.#lastReach === undefined) this.#sharing.match();
    } catch (error) {
      reportFault('a shared rescue', error);
    }
  }

  /** Exports the parts that have been asked for, and publishes what is owed, with no wait for either. */
  catchUp(): void {
    this.#channel.block?.(() => true, 0);
    this.#match();
    this.sendOwed();
  }

  sendOwed(): void {
    this.#publisher.sendAll();
  }

  /** Whether there is nothing to wait for. A channel that has only now come up gets what is owed. */
  #isSettled(): boolean {
    if (this.#publisher.waiting === 0 || this.#channel.state === 'down' || this.#publisher.failing) return true;
    this.#publisher.sendAll();
    return this.#publisher.waiting === 0;
  }

  /** Waits until what is owed has been published. It never rejects, and gives nothing if there is no need to wait. */
  flush(): Promise<void> | undefined {
    if (this.#gaveUp || this.#isSettled()) return undefined;
    const deadline = now() + MAX_WAIT_MS;
    return new Promise((resolve) => {
      const check = (): void => {
        if (this.#isSettled() || now() >= deadline) resolve();
        else after(MATCH_MS, check, { keepAlive: true });
      };
      after(1, check, { keepAlive: true });
    });
  }

  /** Like {@link flush}, blocking this thread, where the channel works without it. */
  flushNow(timeoutMs: number): void {
    if (this.#gaveUp || this.#isSettled() || this.#channel.block === undefined) return;
    this.#channel.block(() => this.#isSettled(), Math.min(MAX_WAIT_MS, Math.max(MIN_WAIT_MS, timeoutMs)));
    this.#gaveUp = this.#publisher.waiting > 0;
    if (this.#gaveUp) this.#fault('it did not answer before the process ended');
  }

  stats(): ShareStats {
    const { sent, waiting, dropped, failing } = this.#publisher;
    const { matched, refused } = this.#sharing;
    const reachMs = this.#lastReach ?? this.#sharing.reachMs;
    const connected = this.#listening && !failing && !this.#isOnReplica;
    return { connected, sent, waiting, unsent: dropped, ...this.#counts, matched, refused, reachMs };
  }

  /** Stops taking ids in. What is owed can still be flushed. */
  stopListening(): void {
    this.#lastReach ??= this.#sharing.reachMs;
    this.#matchTimer?.cancel();
    this.#ticks.cancel();
  }

  close(): void {
    this.stopListening();
    if (this.#publisher.waiting > 0) this.#fault('it did not answer before the shutdown');
    this.#listening = false;
    this.#publisher.close();
    this.#channel.close();
  }
}
