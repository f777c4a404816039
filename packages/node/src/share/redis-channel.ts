import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from 'node:worker_threads';
import { UNPIPED } from '../support/thread-output.ts';
import { blockOn, steadyTime } from '../support/timers.ts';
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
  readonly #counters = new Int32Array(new SharedArrayBuffer(8));
  readonly #waiting = new Map<number, Published>();
  #lastId = 0;
  #thread: { worker: Worker; port: MessagePort } | undefined;

  constructor(url: string, listener: ChannelListener) {
    this.name = showAddress(url);
    this.#listener = listener;
    try {
      this.#start(url);
    } catch (error) {
      this.state = 'down';
      // The owner does not have this object yet.
      void Promise.resolve().then(() => this.#fail(error));
    }
  }

  #start(url: string): void {
    const { port1: port, port2 } = new MessageChannel();
    const workerData: RedisThreadData = { url, port: port2, counters: this.#counters };
    // Not imported, because bundlers take the argument of an imported `Worker` for a file that they must find.
    const worker = new (process.getBuiltinModule('node:worker_threads').Worker)(redisCode(), {
      eval: true,
      name: 'callsight-share',
      workerData,
      transferList: [port2],
      // Without the app's preloads, and without `DEBUG`, under which the client prints what it sends.
      execArgv: [],
      env: {},
      ...UNPIPED,
      resourceLimits: { maxYoungGenerationSizeMb: 2 },
    });
    worker.on('error', (error) => this.#thread && this.#fail(error)).unref();
    port.on('message', (reply: RedisReply) => this.#take(reply)).unref();
    this.#thread = { worker, port };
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
      Atomics.sub(this.#counters, 1, reply.cost);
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
    this.#thread?.port.postMessage({ id: this.#lastId, text });
  }

  block(done: () => boolean, timeoutMs: number): void {
    const deadline = steadyTime() + timeoutMs;
    while (this.#thread !== undefined) {
      const replies = Atomics.load(this.#counters, 0);
      this.#poll(this.#thread.port);
      const left = deadline - steadyTime();
      if (done() || left <= 0) return;
      blockOn(this.#counters, 0, replies, left);
    }
  }

  /** No more than the backlog can hold, or a flood would keep a process from ending. */
  #poll(port: MessagePort): void {
    for (let left = 25_000; left > 0; left--) {
      const received = receiveMessageOnPort(port);
      if (received === undefined) return;
      this.#take(received.message);
    }
  }

  close(): void {
    this.state = 'down';
    this.#thread?.port.close();
    void this.#thread?.worker.terminate();
    this.#thread = undefined;
  }
}
