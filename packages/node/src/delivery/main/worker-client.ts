import { notice } from '@callsight/core/internal';
import { engine } from '@callsight/otel/internal';
import type { HelperThread } from '../../support/helper-thread.ts';
import type { Reply, Request, SenderSettings } from '../worker/messages.ts';
import type { Sender } from '../worker/sender.ts';
import { loadSender, startSenderThread } from './load-sender.ts';

/** Until the thread has started, this many requests are kept in case it never does. */
const MAX_COPIES = 200;

/** The way to the sender: on a thread of its own, or where that cannot be had, on this one. */
export class WorkerClient {
  /** Whether the sender has been heard from. */
  started = false;
  readonly #settings: SenderSettings;
  readonly #onReply: (reply: Reply) => void;
  readonly #onRestart: () => void;
  #thread: HelperThread<Request, Reply> | undefined;
  #local: Sender | undefined;
  #copies: Request[] | undefined = [];

  /** `onRestart` says that the thread is gone with all that it held. What could be saved is then posted again. */
  constructor(settings: SenderSettings, onReply: (reply: Reply) => void, onRestart: () => void) {
    this.#settings = settings;
    this.#onRestart = onRestart;
    this.#onReply = (reply): void => {
      this.#copies = undefined;
      this.started = true;
      onReply(reply);
    };
    if (Object.keys(settings.routes).length === 0) return;
    try {
      this.#thread = startSenderThread(settings, this.#onReply, (error) => this.#fallBack(error));
    } catch (error) {
      this.#fallBack(error);
    }
  }

  /** Whether delivery goes on while this thread is blocked. */
  get threaded(): boolean {
    return this.#thread !== undefined;
  }

  /** Whether there is a sender. There is none after `close()`, or when every signal is turned off. */
  get open(): boolean {
    return this.#thread !== undefined || this.#local !== undefined;
  }

  #fallBack(error: unknown): void {
    notice(
      'no-sending-thread',
      `the sending thread is not running (${String((error as Error)?.message).slice(0, 200)}). Sending goes on without it, but not at process.exit() or in a crash, so await flush() first`,
    );
    this.poll();
    const copies = this.#copies;
    this.close();
    this.#copies = undefined;
    this.#local = loadSender(this.#settings.routes).createSender(this.#settings, this.#onReply);
    if (copies === undefined) this.#onRestart();
    for (const request of copies ?? []) this.post(request);
  }

  post(request: Request): void {
    if (this.#thread === undefined) {
      // Or the requests of one export would be spans for the next.
      engine.untraced(() => this.#local?.handle(request));
      return;
    }
    if (this.#copies !== undefined) this.poll();
    if (this.#copies !== undefined && this.#copies.push(request) > MAX_COPIES) this.#copies = undefined;
    const bytes = request.type === 'batch' && this.#copies === undefined ? request.batch.bytes : undefined;
    this.#thread.post(request, bytes?.buffer instanceof ArrayBuffer ? [bytes.buffer] : []);
  }

  /** Takes in the replies that have arrived, without waiting for the event loop. */
  poll(): void {
    this.#thread?.poll();
  }

  /** Blocks this thread until `done`, for at most `timeoutMs`. */
  block(done: () => boolean, timeoutMs: number): void {
    this.#thread?.block(done, timeoutMs);
  }

  close(): void {
    this.#local?.close();
    this.#thread?.close();
    this.#local = this.#thread = undefined;
  }
}
