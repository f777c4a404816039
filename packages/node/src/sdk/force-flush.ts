// `forceFlush()` of each of the SDK's providers. Whoever calls one is about to be frozen or ended, as on AWS Lambda, and
// rarely knows of all three. So each sends everything.
import { shared } from '@callsight/core/internal';

const current = shared('forceFlush', () => ({
  flush: undefined as (() => Promise<void>) | undefined,
  next: undefined as Promise<void> | undefined,
}));

/** Providers that are asked together share one flush. */
export function forceFlush(): Promise<void> {
  current.next ??= Promise.resolve().then(() => {
    current.next = undefined;
    return current.flush?.();
  });
  return current.next;
}

/** Returns the way to undo it, which leaves alone what a later start() has set. */
export function onForceFlush(flush: () => Promise<void>): () => void {
  current.flush = flush;
  return () => {
    if (current.flush === flush) current.flush = undefined;
  };
}
