// Loaded before a whole app, and after callsight's own preload if the app is traced.
import { isMainThread } from 'node:worker_threads';
import { answerReadings, cpuMicroseconds, whenListening } from './readings.ts';

export interface Listening {
  port: number;
  /** CPU time of the whole process until then. */
  startUpMs: number;
}

if (isMainThread) {
  // A second `start()` returns the callsight that is running.
  const callsight = process.env.BENCH_MODE === 'bare' ? undefined : (await import('callsight/node')).start();
  answerReadings(async () => callsight?.flush());
  whenListening((port) => process.send?.({ port, startUpMs: cpuMicroseconds() / 1000 } satisfies Listening));
}
