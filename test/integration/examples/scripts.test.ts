import { expect, test } from 'vitest';
import { metricTotal } from '../../support/otlp.ts';
import { named, startExample, tracesOf } from './example.ts';

test('the scraper outlives a broken page, and each round is rescued with its retries', async () => {
  const { child, collector } = await startExample('scraper', { ROUNDS: '2', INTERVAL_MS: '1' });
  const { code, stdout, stderr } = await child.exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const lines = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.flatMap((line) => line.prices ?? [])).toEqual(
    Array(2).fill({ kettle: 24.9, toaster: null, teapot: 12.5 }),
  );
  expect(lines.flatMap((line) => line.err?.message ?? [])).toEqual(Array(2).fill('No price on the page of toaster'));

  const traces = tracesOf(collector.spans);
  expect(traces).toHaveLength(2);
  for (const trace of traces) {
    expect(named(trace, 'Scraper.round')?.status.code ?? 0).toBe(0);
    const prices = trace.filter((span) => span.name === 'Scraper.price');
    expect(prices.map((span) => span.attributes['callsight.kept'])).toEqual([undefined, 'error', undefined]);
    const events = trace.flatMap((span) => span.events.map((event) => event.name));
    expect(events).toEqual(expect.arrayContaining(['callsight.fallback', 'exception', 'callsight.retry']));
  }
  expect(metricTotal(collector, 'callsight.call.errors', { 'code.function.name': 'Scraper.price' })).toBe(2);
});

test('decorators of your own wrap a result, count calls and fix an argument', async () => {
  const { child, collector } = await startExample('custom-decorator');
  const { code, stdout, stderr } = await child.exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toBe('<h1><em>Hello</em></h1>\n<p>Welcome back</p>\n{"Page.title":2,"Page.body":1}\n42\n');
  expect(tracesOf(collector.spans).map(([span]) => [span?.name, span?.attributes['counted.call']])).toEqual([
    ['Page.title', 1],
    ['Page.body', 1],
    ['Page.title', 2],
    ['double', undefined],
  ]);
  expect(metricTotal(collector, 'callsight.policy.outcomes', { 'callsight.policy': 'counted' })).toBe(3);
});
