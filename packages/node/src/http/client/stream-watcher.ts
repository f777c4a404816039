import type { EventEmitter } from 'node:events';
import type { Context } from '@opentelemetry/api';
import type { Watcher } from '../emit-patch.ts';
import { isCancellation, isTimeout } from '../endings.ts';
import type { Outgoing } from './outgoing.ts';

/** What the clients of `node:http` and `node:http2` share: a request that ends early was cancelled, or has failed. */
export abstract class StreamWatcher implements Watcher {
  readonly context: Context;
  readonly outgoing: Outgoing;
  /** The app has closed the request and given no error. Node goes on to report that as it does a lost connection. */
  isClosedByApp = false;
  #timedOut = false;

  constructor(outgoing: Outgoing) {
    this.context = outgoing.context;
    this.outgoing = outgoing;
  }

  protected abstract follow(emitter: EventEmitter, event: string | symbol, value: unknown): void;

  hear(emitter: EventEmitter, event: string | symbol, value: unknown): void {
    if (this.outgoing.ended) return;
    if (event === 'timeout') this.#timedOut = true;
    else if (event === 'error') this.endEarly(value);
    else this.follow(emitter, event, value);
  }

  endEarly(error: unknown): void {
    const isWanted = this.isClosedByApp || isCancellation(error);
    // Node's own timeout only tells the app, which then closes the request.
    const isLate = (isWanted && this.#timedOut) || isTimeout(error);
    if (isWanted && !isLate) this.outgoing.cancel();
    else this.outgoing.fail(error, isLate ? 'TimeoutError' : undefined);
  }
}
