import { HelperThread } from '../support/helper-thread.ts';
import type { Channel, ChannelListener, Published } from './channel.ts';
import { redisCode } from './redis-code.ts';
import type { RedisReply, RedisThreadData, Server } from './redis-thread.ts';

/** The address of a server without its credentials. */
export function showAddress(url: string): string {
  const { protocol, host, search } = new URL(url);
  return `${protocol}//${host}${search}`;
}

/** Redis or Valkey pub/sub, through a client on a thread of its own. */
export class RedisChannel implements Channel {
  readonly name: string;
  state: Channel['state'] = 'starting';
  server: Server = { isReplica: false, isCluster: false };
  readonly #listener: ChannelListener;
  readonly #backlog = new Int32Array(new SharedArrayBuffer(4));
  readonly #waiting = new Map<number, Published>();
  #lastId = 0;
  #thread: HelperThread<{ id: number; text: string }, RedisReply> | undefined;

  constructor(url: string, listener: ChannelListener) {
    this.name = showAddress(url);
    this.#listener = listener;
    try {
      this.#thread = new HelperThread({
        name: 'callsight-share',
        code: redisCode(),
        data: { url, backlog: this.#backlog } satisfies RedisThreadData,
        // Without `DEBUG`, under which the client prints what it sends.
        env: {},
        resourceLimits: { maxYoungGenerationSizeMb: 2 },
        onReply: (reply) => this.#take(reply),
        onError: (error) => this.#fail(error),
      });
    } catch (error) {
      this.state = 'down';
      // The owner does not have this object yet.
      void Promise.resolve().then(() => this.#fail(error));
    }
  }

  #fail(error: unknown): void {
    this.close();
    const cause = `its thread is not running, and is not started again: ${String((error as Error)?.message).slice(0, 200)}`;
    this.#listener.down(cause);
    for (const done of this.#waiting.values()) done(cause);
    this.#waiting.clear();
  }

  #take(reply: RedisReply): void {
    if (reply.type === 'message') {
      Atomics.sub(this.#backlog, 0, reply.cost);
      if (reply.skipped > 0) this.#listener.skipped(reply.skipped);
      this.#listener.message(reply.text);
    } else if (reply.type === 'published') {
      const done = this.#waiting.get(reply.id);
      this.#waiting.delete(reply.id);
      done?.(reply.fault, reply.receivers);
    } else if (reply.type === 'server') {
      this.server = reply;
      if (reply.isReplica) this.#listener.replica();
    } else {
      this.state = reply.type;
      if (reply.type === 'up') this.#listener.up();
      else this.#listener.down(reply.cause);
    }
  }

  publish(text: string, done: Published): void {
    this.#waiting.set(++this.#lastId, done);
    this.#thread?.post({ id: this.#lastId, text });
  }

  block(done: () => boolean, timeoutMs: number): void {
    this.#thread?.block(done, timeoutMs);
  }

  close(): void {
    this.state = 'down';
    this.#thread?.close();
    this.#thread = undefined;
  }
}
