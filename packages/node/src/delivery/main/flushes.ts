import { now } from '@callsight/core/internal';
import { after } from '../../support/timers.ts';
import type { WorkerClient } from './worker-client.ts';

/** How long a flush, a shutdown or an exit waits for the collector. */
export const FLUSH_TIMEOUT_MS = 3000;
/** How much longer it waits for the sending thread itself, which on a starved machine takes seconds to start. */
const GRACE = 10_000;

/** Waits for the sender to deliver. The sender keeps the time, so only the wait for the collector counts. */
export class Flushes {
  /** Whether the latest flush ended because the sending thread itself did not answer. */
  starved = false;
  readonly #worker: WorkerClient;
  readonly #waiting = new Map<number, () => void>();
  #lastId = 0;

  constructor(worker: WorkerClient) {
    this.#worker = worker;
  }

  /** Never rejects, and keeps the process alive meanwhile. */
  wait(timeoutMs: number): Promise<void> {
    return new Promise((resolve) => {
      const giveUp = (): void => {
        // This thread may be the one that was held up, with the answer here already.
        this.#worker.poll();
        this.starved = this.#waiting.delete(id);
        resolve();
      };
      const timer = after(timeoutMs + GRACE, giveUp, { keepAlive: true });
      const id = this.#ask(timeoutMs, () => {
        timer.cancel();
        resolve();
      });
    });
  }

  /** Blocks this thread. `deadline` comes from {@link blockingDeadline}. */
  block(deadline: number): void {
    const timeoutMs = Math.max(0, deadline - now());
    const id = this.#ask(timeoutMs, () => {});
    const grace = this.starved || timeoutMs === 0 ? 0 : GRACE;
    this.#worker.block(() => !this.#waiting.has(id), timeoutMs + grace);
    const unanswered = this.#waiting.delete(id);
    if (grace > 0) this.starved = unanswered;
  }

  /** The time is the collector's, so it begins once the sending thread has started. */
  blockingDeadline(): number {
    if (!this.starved) this.#worker.block(() => this.#worker.started, GRACE);
    this.starved = this.#worker.threaded && !this.#worker.started;
    return now() + FLUSH_TIMEOUT_MS;
  }

  answered(id: number): void {
    const done = this.#waiting.get(id);
    this.#waiting.delete(id);
    this.starved = false;
    done?.();
  }

  /** For when the sender is gone, and no answer will come. */
  abandon(): void {
    for (const id of this.#waiting.keys()) this.answered(id);
  }

  #ask(timeoutMs: number, done: () => void): number {
    const id = ++this.#lastId;
    this.#waiting.set(id, done);
    if (this.#worker.open) this.#worker.post({ type: 'flush', id, timeoutMs });
    else this.answered(id);
    return id;
  }
}
