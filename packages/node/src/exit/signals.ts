import { constants } from 'node:os';

const SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'] as const;
type Fatal = (typeof SIGNALS)[number];

function isFatal(event: unknown): event is Fatal {
  return SIGNALS.includes(event as Fatal);
}

/**
 * Runs `beforeDeath` when a signal is about to kill the process, and then lets it. Returns the way to stop.
 *
 * Our listener is there only while the app has none. So an app with a handler decides for itself, and libraries such
 * as signal-exit, which raise the signal again only when they are the last listener, work as before.
 */
export function onFatalSignal(beforeDeath: () => Promise<void> | undefined): () => void {
  const { kill } = process;
  let adjusting = false;
  let stopped = false;

  function listen(signal: Fatal, on: boolean): void {
    adjusting = true;
    if (on) process.on(signal, die);
    else process.off(signal, die);
    adjusting = false;
  }

  function isAlone(signal: Fatal): boolean {
    return process.listeners(signal).every((listener) => listener === die) && process.listenerCount(signal) === 1;
  }

  function die(signal: Fatal): void {
    // `process.emit('SIGTERM')` passes no name, and kills nothing.
    if (!isFatal(signal) || !isAlone(signal)) return;
    // A second signal, during the flush, kills at once.
    listen(signal, false);
    const raise = (): void => void kill.call(process, process.pid, signal);
    const flushing = beforeDeath();
    if (flushing) void flushing.then(raise);
    else raise();
  }

  function onAdded(event: unknown): void {
    if (adjusting || !isFatal(event)) return;
    // Once the app's is in place. A moment with no listener at all would lose a signal that is already on its way.
    process.nextTick(() => isAlone(event) || listen(event, false));
  }

  function onRemoved(event: unknown): void {
    if (!adjusting && isFatal(event) && process.listenerCount(event) === 0) listen(event, true);
  }

  // Without a listener, a process that signals itself dies inside `kill`. With ours it would run on, and might even
  // exit with code 0 before the signal is handled.
  function killAfterFlush(pid: number, signal: string | number = 'SIGTERM'): true {
    const name = SIGNALS.find((fatal) => fatal === signal || constants.signals[fatal] === signal);
    if (stopped || pid !== process.pid || !name || !isAlone(name)) return kill.call(process, pid, signal);
    die(name);
    return true;
  }

  // Ahead of Node's own listener, which stops watching for a signal that has no listener left.
  (process as NodeJS.EventEmitter).on('newListener', onAdded).prependListener('removeListener', onRemoved);
  process.kill = killAfterFlush;
  for (const signal of SIGNALS) onRemoved(signal);

  return () => {
    stopped = true;
    process.off('newListener', onAdded).off('removeListener', onRemoved);
    if (process.kill === killAfterFlush) process.kill = kill;
    for (const signal of SIGNALS) listen(signal, false);
  };
}
