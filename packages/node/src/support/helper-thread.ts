// A thread of callsight's own. It goes on working while the app's thread is blocked in `process.exit()`, keeps no process
// alive, and is out of reach of the app's preloads, instrumentations and fake timers.
import { writeSync } from 'node:fs';
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  type Worker,
  type WorkerOptions,
  workerData,
} from 'node:worker_threads';
import { now } from '@callsight/core/internal';
import { blockOn } from './timers.ts';

/** So many replies are read at a time, or a flood would keep a process from ending. */
const MAX_POLLED = 25_000;

interface Link<Data> {
  readonly data: Data;
  readonly port: MessagePort;
  /** Counts the replies that wake a blocked thread. */
  readonly signal: Int32Array;
}

export interface HelperThreadOptions<Reply> extends Pick<WorkerOptions, 'name' | 'env' | 'resourceLimits'> {
  /** The script. A string, unlike a file, survives any install and any bundler. */
  readonly code: string;
  readonly data: unknown;
  onReply(reply: Reply): void;
  /** The thread has died. */
  onError(error: unknown): void;
}

/** The app's side of such a thread. The constructor throws where the runtime forbids one. */
export class HelperThread<Request, Reply> {
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #signal = new Int32Array(new SharedArrayBuffer(4));
  readonly #onReply: (reply: Reply) => void;
  #closed = false;

  constructor({ code, data, onReply, onError, ...options }: HelperThreadOptions<Reply>) {
    // This throws in a folder that has been deleted. A thread dies there too, but says so too late for a quick exit.
    process.cwd();
    const { port1, port2 } = new MessageChannel();
    const link: Link<unknown> = { data, port: port2, signal: this.#signal };
    // Not imported, because bundlers take the argument of an imported `Worker` for a file that they must find.
    this.#worker = new (process.getBuiltinModule('node:worker_threads').Worker)(code, {
      ...options,
      eval: true,
      workerData: link,
      transferList: [port2],
      execArgv: [],
      // Node would pipe these to the app's, and merely asking for those makes a pipe non-blocking.
      stdout: true,
      stderr: true,
    });
    this.#worker.on('error', (error) => this.#closed || onError(error)).unref();
    this.#port = port1.on('message', onReply);
    this.#port.unref();
    this.#onReply = onReply;
  }

  post(request: Request, transfer: ArrayBuffer[] = []): void {
    this.#port.postMessage(request, transfer);
  }

  /** Takes in the replies that have arrived, without waiting for the event loop. */
  poll(): void {
    for (let left = MAX_POLLED; left > 0 && !this.#closed; left--) {
      const received = receiveMessageOnPort(this.#port);
      if (received === undefined) return;
      this.#onReply(received.message);
    }
  }

  /** Blocks the app's thread until `done`, for at most `timeoutMs`. */
  block(done: () => boolean, timeoutMs: number): void {
    const deadline = now() + timeoutMs;
    while (!this.#closed) {
      const replies = Atomics.load(this.#signal, 0);
      this.poll();
      const left = deadline - now();
      if (done() || left <= 0) return;
      blockOn(this.#signal, 0, replies, left);
    }
  }

  close(): void {
    this.#closed = true;
    this.#port.close();
    void this.#worker.terminate();
  }
}

/** The other side, inside the thread. A reply that `wakes` ends the wait of a blocked app. */
export function connectToApp<Data, Reply>(): {
  data: Data;
  port: MessagePort;
  reply(reply: Reply, wakes?: boolean): void;
} {
  const { data, port, signal } = workerData as Link<Data>;
  // Lets the warnings and debug output of its libraries reach stderr.
  process.stderr.write = (chunk: string | Uint8Array): boolean => {
    try {
      writeSync(2, Buffer.from(chunk));
    } catch {
      // There is nowhere left to report to.
    }
    return true;
  };
  return {
    data,
    port,
    reply(reply, wakes = true): void {
      port.postMessage(reply);
      if (!wakes) return;
      Atomics.add(signal, 0, 1);
      Atomics.notify(signal, 0);
    },
  };
}
