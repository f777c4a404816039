import { SeriesStore } from '@callsight/otel/internal';
import { expect, it } from 'vitest';
import { callReadings } from './own-points.ts';

const DEFINITION = { name: 'requests', description: '', unit: 's', buckets: [1, 2], scope: { name: '', version: '' } };

/** Records each round of `[span id, seconds]`, and gives the exemplars of the reading after it. */
function exemplarsAfter(rounds, { delta }) {
  const store = new SeriesStore();
  const histogram = store.histogram(DEFINITION);
  let endTime = 0;
  return rounds.map((calls) => {
    for (const [spanId, seconds] of calls) {
      endTime += 10_000;
      const span = { startTime: endTime - seconds * 1000, endTime, exported: spanId !== 'unsampled' };
      histogram.record(['/'], {}, () => ({}), { ...span, ownContext: () => ({ traceId: 'trace', spanId }) });
    }
    return [...callReadings(store, delta)].flatMap(({ exemplars }) => exemplars.map(({ spanId }) => spanId));
  });
}

const ROUNDS = [
  [
    ['slow', 3],
    ['fast', 0.5],
    ['fast too', 0.5],
  ],
  [],
  [['unsampled', 0.5]],
  [['slow again', 3]],
];

it('repeats the exemplar of a cumulative bucket until it has a newer one, oldest first', () => {
  expect(exemplarsAfter(ROUNDS, { delta: false })).toEqual([
    ['slow', 'fast'],
    ['slow', 'fast'],
    ['slow', 'fast'],
    ['fast', 'slow again'],
  ]);
});

it('gives a delta only the exemplars of its own interval', () => {
  expect(exemplarsAfter(ROUNDS, { delta: true })).toEqual([['slow', 'fast'], [], [], ['slow again']]);
});

it.each([
  [false, [[2], [2], [3]]],
  [true, [[2], [], [1]]],
])('reports the requests with a repeated query, with delta %s', (delta, expected) => {
  const store = new SeriesStore();
  const read = [2, 0, 1].map((requests) => {
    for (let count = 0; count < requests; count++) store.countRepeat('GET /', '/', 'select ?');
    return [...callReadings(store, delta)].map(({ value }) => value);
  });
  expect(read).toEqual(expected);
});
