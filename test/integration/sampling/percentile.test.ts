import { expect, it } from 'vitest';
import { HELPERS, run } from '../http/run.ts';
import { besideSdk } from './sdk.ts';

it('compares a request with those of its own route', async () => {
  const { servers, stderr } = await run(
    `${HELPERS}
    import express from 'express';
    const app = express();
    const answer = ({ query }, response) => setTimeout(() => response.end(), Number(query.ms));
    app.get('/books/:id', answer).get('/report', answer);
    const url = await listen(app);
    // Express loads some of its modules at the first request.
    await ask(url + '/none');
    for (let id = 0; id < 30; id++) await ask(url + '/books/' + id + '?ms=0');
    await Promise.all(Array.from({ length: 30 }, () => ask(url + '/report?ms=900')));
    await Promise.all([ask(url + '/report?ms=901'), ask(url + '/books/7?ms=901')]);`,
    { env: { CALLSIGHT_SAMPLING: '{ default: { ratio: 0 }, rules: [{ match: "GET /*", keepSlowerThan: p99 }] }' } },
  );
  expect(stderr).toBe('');
  // A busy machine may hold up one of the quick requests too.
  const slow = servers.filter(({ attributes }) => attributes['url.query'] !== 'ms=0');
  expect(slow).toMatchObject([
    {
      name: 'GET /books/:id',
      attributes: { 'callsight.kept': 'slow', 'callsight.slower_than_ms': expect.any(Number) },
    },
  ]);
});

const SLOW_ONCE = `
  for (let call = 0; call < 30; call++) await work(0);
  spans.length = 0;
  await work(600);
  report(spans.map(({ name, attributes }) => [name, attributes['callsight.kept'], attributes['callsight.slower_than_ms'] > 0]));`;

it("rescues for a span of the app's own SDK, through the sampler and the processor", async () => {
  const { result } = await besideSdk(`
    registerWhole({ default: { ratio: 0, keepSlowerThan: 'p99' } });
    const work = async (ms) => { const span = tracer.startSpan('job'); await sleep(ms); span.end(); };
    ${SLOW_ONCE}`);
  expect(result).toEqual([['job', 'slow', true]]);
});

it('gives a dropped call its span afterwards, under an SDK that has only the rules', async () => {
  const { result } = await besideSdk(`
    register({ spanProcessors: [into(spans)] });
    const work = fn('job', sleep, { sample: { ratio: 0, keepSlowerThan: 'p99' } });
    ${SLOW_ONCE}`);
  expect(result).toEqual([['job', 'slow', true]]);
});
