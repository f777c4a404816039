// An app that wants only the status never reads the body, and then no event ever says that the request is over.
import { now } from '@callsight/core/internal';
import { after } from '../../support/timers.ts';
import { guarded } from '../hooks.ts';

/** A response whose headers have come. */
export interface Answered {
  readonly answeredAt: number;
  /** Ends its span, unless the app has begun to read the body. */
  endIfUnread(): void;
}

const GRACE_MS = 100;

/** It holds only the responses of the last two periods of grace that have not ended. */
const waiting = new Set<Answered>();
let isSweeping = false;

const sweep = guarded((before: number): void => {
  for (const response of waiting) {
    if (response.answeredAt > before) return;
    waiting.delete(response);
    response.endIfUnread();
  }
});

function tick(): void {
  sweep(now() - GRACE_MS);
  isSweeping = waiting.size > 0;
  if (isSweeping) after(GRACE_MS, tick);
}

export function awaitReader(response: Answered): void {
  waiting.add(response);
  if (!isSweeping) after(GRACE_MS, tick);
  isSweeping = true;
}

export function stopAwaiting(response: Answered): void {
  waiting.delete(response);
}

/** For the end of the process, which would otherwise export these spans as unfinished. */
export function endUnreadResponses(): void {
  sweep(Infinity);
}
