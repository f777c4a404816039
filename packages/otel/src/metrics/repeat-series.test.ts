import { expect, it } from 'vitest';
import { SeriesStore } from './series.ts';

it('counts every request in a bounded number of series, of which one route cannot take all', () => {
  const store = new SeriesStore();
  for (let route = 0; route < 600; route++)
    for (let query = 0; query < 30; query++) store.countRepeat(`job ${route}`, undefined, `select c${query}`);
  const { all } = store.repeats;
  expect(all.reduce((sum, { count }) => sum + count, 0)).toBe(600 * 30);
  expect(all).toHaveLength(1000 + 500 + 1);
  expect(all[20]).toEqual({ attributes: { 'span.name': 'job 0', 'callsight.repeats.query': '_OTHER' }, count: 10 });
  expect(all.at(-1)).toEqual({ attributes: { 'otel.metric.overflow': true }, count: 100 * 30 });
});
