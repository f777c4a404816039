// A termination is one of the POSIX signals that ask a process to end. "Signal" alone means traces, metrics or logs.
import { constants } from 'node:os';
import { keepListening } from '@callsight/core/internal';
import { patchKill } from './process-kill.ts';

const TERMINATIONS = ['SIGTERM', 'SIGINT', 'SIGHUP'] as const;
type Termination = (typeof TERMINATIONS)[number];

export interface TerminationHandlers {
  /** The process dies when this returns, or when its promise resolves. */
  beforeDeath(): Promise<void> | undefined;
  /** The process lives on: the kernel does not apply a termination to PID 1. SIGKILL is likely to follow. */
  survived(): void;
}

function isTermination(event: unknown): event is Termination {
  return TERMINATIONS.includes(event as Termination);
}

/**
 * Node begins and ends its watch for a termination in two ordinary listeners, which `process.removeAllListeners()` takes
 * away. From then on no listener of the app's hears of one, and we call the two ourselves.
 */
function nodesListener(event: string, name: string): ((name: Termination) => void) | undefined {
  return (process as NodeJS.EventEmitter).listeners(event).find((listener) => listener.name === name) as never;
}

const startWatching = nodesListener('newListener', 'startListeningIfSignal');
const stopWatching = nodesListener('removeListener', 'stopListeningIfSignal');

function isAppDeaf(): boolean {
  return startWatching !== undefined && nodesListener('newListener', startWatching.name) === undefined;
}

/**
 * Runs a handler when a termination comes that the app does not handle, and then lets it do what it would have done.
 * Returns the way to stop.
 *
 * Our listener is there only while the app has none. So an app with a handler decides for itself, and libraries such
 * as signal-exit, which raise it again only when they are the last listener, work as before.
 */
export function onTermination({ beforeDeath, survived }: TerminationHandlers): () => void {
  let adjusting = false;
  let stopped = false;

  function listen(name: Termination, on: boolean): void {
    adjusting = true;
    if (on) process.on(name, terminate);
    else process.off(name, terminate);
    if (isAppDeaf()) (on ? startWatching : stopWatching)?.(name);
    adjusting = false;
  }

  function isAlone(name: Termination): boolean {
    return process.listeners(name)[0] === terminate && (process.listenerCount(name) === 1 || isAppDeaf());
  }

  function terminate(name: Termination): void {
    // `process.emit('SIGTERM')` passes no name, and kills nothing.
    if (!isTermination(name) || !isAlone(name)) return;
    if (process.pid === 1) {
      survived();
      return;
    }
    // A second one, during the flush, kills at once.
    for (const unheard of process.listeners(name).slice(1)) process.off(name, unheard);
    listen(name, false);
    const flushing = beforeDeath();
    if (flushing) void flushing.then(() => patch.raise(name));
    else patch.raise(name);
  }

  function onAdded(event: unknown): void {
    if (adjusting || !isTermination(event)) return;
    // Once the app's is in place: a moment with no listener would lose a termination that is already on its way. A
    // promise, because fake timers replace `process.nextTick`.
    void Promise.resolve().then(() => stopped || isAlone(event) || listen(event, false));
  }

  function onRemoved(event: unknown): void {
    if (!adjusting && isTermination(event) && process.listenerCount(event) === 0) listen(event, true);
  }

  const patch = patchKill((how) => {
    const name = TERMINATIONS.find((one) => one === how || constants.signals[one] === how);
    if (name === undefined || !isAlone(name)) return false;
    terminate(name);
    return true;
  });
  const stopListening = keepListening(['newListener', 'removeListener'], () => {
    // Ahead of Node's own listener, which stops watching for a termination that has no listener left.
    (process as NodeJS.EventEmitter).on('newListener', onAdded).prependListener('removeListener', onRemoved);
    for (const name of TERMINATIONS) onRemoved(name);
    return () => {
      process.off('newListener', onAdded).off('removeListener', onRemoved);
      for (const name of TERMINATIONS) listen(name, false);
    };
  });

  return () => {
    stopped = true;
    stopListening();
    patch.undo();
  };
}
