// Loaded before the orders example. It starts any contender but callsight, which has a preload of its own.
import { isMainThread } from 'node:worker_threads';
import { loadContender } from './contender.ts';
import { answerReadings, whenListening } from './readings.ts';

const [name = '', endpoint = '', ratio = ''] = process.argv.slice(2);

if (isMainThread) {
  if (name === 'callsight') {
    // A second `start()` returns the callsight that is running.
    const callsight = (await import('callsight/node')).start();
    answerReadings(() => callsight.flush());
  } else {
    const libraries = ['http', 'express', 'pg', 'redis'] as const;
    const { wrap, flush } = await loadContender(name, { ratio: Number(ratio), endpoint, libraries });
    Object.assign(globalThis, { wrapByHand: wrap });
    answerReadings(flush);
  }
  whenListening((port) => process.send?.(port));
}
