import { isMainThread } from 'node:worker_threads';
import { finishNotices, listenToProcess, now, reportFault } from '@callsight/core/internal';
import { finishLines } from '@callsight/pino/internal';
import type { Delivery } from '../delivery/main/delivery.ts';
import type { Share } from '../share/share.ts';
import { nextTurn } from '../support/timers.ts';
import { watchHandlers } from './error-handlers.ts';
import { deliverFromWorker } from './in-worker.ts';
import { onTermination } from './termination.ts';
import { deliverBeforeTerminate, finishWithWorkers, followChildren } from './threads.ts';

/** What has to be handed to delivery on the way out. */
export interface ExitFlush {
  /** The calls still running, and the final metrics. */
  now(crashed: boolean): void;
  /** The trace of an uncaught error. It goes at once, since a handler may exit at any time, or never. */
  uncaught(error: unknown): void;
  /** What can be gathered only while promises still run. */
  whenIdle(): Promise<void>;
  /** The metrics so far, for a process that may be killed soon but is not ending. */
  soFar(): void;
  /** The work of the timers, for a thread in which they do not run. `all` hands on each span and log record. */
  catchUp(all: boolean): void;
  /** It may owe ids to other processes. */
  readonly share?: Share | undefined;
}

/** Delivers on every way out, and changes nothing about how the process ends. Returns the way to stop. */
export function guardExit(delivery: Delivery, exitFlush: ExitFlush, terminations: boolean): () => void {
  const { share } = exitFlush;
  let crashing = false;
  let beenIdle = false;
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
    contained(() => exitFlush.now(crashing));
  }

  /** The collector comes first, so that a channel that hangs cannot use up its time. */
  function deliverNow(deadline: number): void {
    delivery.flushNow(deadline);
    share?.flushNow(deadline - now());
    delivery.reportEnd();
  }

  function finish(): number {
    const deadline = delivery.deadlineForExit();
    const own = (): void => {
      gather();
      deliverNow(deadline);
    };
    contained(() => finishWithWorkers(own, deadline));
    return deadline;
  }

  /** Without the sending thread, delivery needs this thread's event loop. */
  async function finishSlowly(): Promise<void> {
    gather();
    await Promise.all([delivery.flush(), share?.flush()]);
    delivery.reportEnd();
  }

  function onExit(): void {
    if (flushedWhenIdle) return;
    const deadline = finish();
    stopListeningToMain();
    // The app's own exit listeners come after this one, and may make calls or write lines.
    delivery.spans.afterEach = delivery.logs.afterEach = (): void => deliverNow(deadline);
  }

  function onIdle(): void {
    // Only once: what runs here may revive the event loop, and so bring it back here for ever.
    if (beenIdle) return;
    beenIdle = true;
    if (!delivery.canBlock) {
      flushedWhenIdle = true;
      void finishSlowly();
      return;
    }
    void exitFlush.whenIdle();
    // The app's own channel may need the event loop.
    share?.sendOwed();
    // A termination that came during the last synchronous work needs one more turn to be seen. The app's own listener for
    // this event would then run twice, so with one there is no extra turn.
    if (stopTerminations && process.listenerCount('beforeExit') === 1) nextTurn(() => {}, { keepAlive: true });
  }

  function report(error: unknown): void {
    contained(() => exitFlush.uncaught(error));
  }

  function onUncaught(error: unknown): void {
    crashing = true;
    handlers.patchIfBypassed();
    report(error);
    // If this runs, a handler has kept the process alive.
    nextTurn(() => {
      crashing = false;
    });
  }

  function survived(): void {
    contained(() => exitFlush.soFar());
    share?.catchUp();
    void delivery.flush();
  }

  function beforeDeath(): Promise<void> | undefined {
    if (delivery.canBlock) finish();
    finishLines();
    finishNotices();
    if (!delivery.canBlock) return finishSlowly();
    // Only the app's own channel can still owe anything.
    return share?.flush();
  }

  const stopListeningToMain = deliverFromWorker({
    finish(): void {
      finish();
      finishLines();
    },
    catchUp: (all) => contained(() => exitFlush.catchUp(all)),
  });
  const stopFollowing = followChildren();
  const stopWrapping = terminations ? deliverBeforeTerminate() : undefined;
  const stopTerminations = isMainThread && terminations ? onTermination({ beforeDeath, survived }) : undefined;
  // First in line, because a listener that calls `process.exit()` is the last to run.
  const stopListening = listenToProcess({ exit: onExit, beforeExit: onIdle, uncaughtExceptionMonitor: onUncaught });
  const handlers = watchHandlers({
    rejected: report,
    // An app may also emit that event itself, and catch what its listener throws.
    handlerThrew: () => void (crashing && beforeDeath()),
  });
  return () => {
    handlers.stop();
    stopListeningToMain();
    stopFollowing();
    stopWrapping?.();
    stopTerminations?.();
    stopListening();
  };
}
