import { setImmediate } from 'node:timers';
import { isMainThread } from 'node:worker_threads';
import { now, reportFault } from '@callsight/core/internal';
import { type Delivery, PATIENCE } from '../delivery/delivery.ts';
import { onFatalSignal } from './signals.ts';
import { finishWithWorkers, onMainExit } from './threads.ts';

/** What has to be handed to delivery on the way out. */
export interface LastWords {
  /** The calls still running, and the final metrics. */
  now(crashed: boolean): void;
  /** What can be gathered only while promises still run. */
  whenIdle(): Promise<void>;
}

/** Delivers on every way out, and changes nothing about how the process ends. Returns the way to stop. */
export function guardExit(delivery: Delivery, lastWords: LastWords): () => void {
  let crashing = false;
  let flushedWhenIdle = false;

  function contained(work: () => void): void {
    try {
      work();
    } catch (error) {
      reportFault('the last export', error);
    }
  }

  function gather(): void {
    delivery.beginEnd();
    contained(() => lastWords.now(crashing));
  }

  function finish(): number {
    const deadline = delivery.deadlineForExit();
    const own = (): void => {
      gather();
      delivery.flushNow(deadline);
      delivery.reportEnd();
    };
    contained(() => finishWithWorkers(own, deadline));
    return deadline;
  }

  /** Without the sending thread, delivery needs this thread's event loop. */
  async function finishSlowly(): Promise<void> {
    gather();
    await delivery.flush(now() + PATIENCE);
    delivery.reportEnd();
  }

  function onExit(): void {
    if (flushedWhenIdle) return;
    const deadline = finish();
    stopListeningToMain();
    // The app's own exit listeners may come after this one, and make calls or write lines.
    delivery.spans.afterEach = delivery.logs.afterEach = (): void => {
      delivery.flushNow(deadline);
      delivery.reportEnd();
    };
  }

  function onIdle(): void {
    if (delivery.canBlock) {
      void lastWords.whenIdle();
    } else if (!flushedWhenIdle) {
      flushedWhenIdle = true;
      void finishSlowly();
    }
  }

  function onUncaught(): void {
    crashing = true;
    // If this runs, a handler has kept the process alive.
    setImmediate(() => {
      crashing = false;
    }).unref();
  }

  const stopListeningToMain = onMainExit(finish);
  const stopSignals = isMainThread
    ? onFatalSignal(() => (delivery.canBlock ? void finish() : finishSlowly()))
    : undefined;
  process.on('exit', onExit).on('beforeExit', onIdle).on('uncaughtExceptionMonitor', onUncaught);
  return () => {
    stopListeningToMain();
    stopSignals?.();
    process.off('exit', onExit).off('beforeExit', onIdle).off('uncaughtExceptionMonitor', onUncaught);
  };
}
