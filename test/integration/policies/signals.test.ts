import { expect, test } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal } from '../../support/otlp.ts';

const script = (ratio: number) => `
  import { observe } from 'callsight';
  import { start } from 'callsight/node';
  import { authorize, cache, fallback, rateLimit, repeat, retry, timeout, toResult, validate } from 'callsight/policies';

  start({ serviceName: 'policies', sampling: { default: { ratio: ${ratio} } } });
  const under = (name, policy, fn, isError = () => false) => observe(policy(fn), { name, isError });
  const fail = () => { throw new RangeError('down'); };
  let attempts = 0;
  const cached = under('cached', cache(), () => 1);
  const limited = under('limited', rateLimit({ limit: 1, per: '1h' }), async () => {});
  const quiet = observe(async function quiet() {
    cached();
    cached();
    await under('retried', retry({ delay: 1 }), async () => ++attempts % 3 && fail())();
    under('repeated', repeat(2), () => {})();
    await Promise.allSettled([
      under('slow', timeout(1), () => new Promise(() => {}))(),
      limited(),
      limited(),
      under('guarded', authorize(() => false), async () => {})(),
      under('checked', validate({ args: [() => false] }), async () => {})(),
    ]);
  });
  await observe(async function job() {
    await quiet();
    under('spared', fallback(0), fail, () => true)();
    under('wrapped', toResult(), fail, () => true)();
  })();
  observe(function healthy() { cached(); })();`;

test.each([
  ['sampled', 1],
  ['rescued', 0],
])('a %s trace shows what each policy did, and the counters count every call', async (_kind, ratio) => {
  const collector = await startCollector();
  const { code, stderr } = await launchScript(script(ratio), collector.url).exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });

  const job = collector.spans.find((span) => span.name === 'job');
  const spans = collector.spans
    .filter((span) => span.traceId === job?.traceId)
    .sort((a, b) => Number(a.start - b.start));
  expect(collector.spans.length - spans.length).toBe(ratio === 1 ? 2 : 0);
  expect(spans.map((span) => [span.name, ...span.events.map((event) => event.name)].join(' '))).toEqual([
    'job',
    'quiet',
    'cached',
    'cached',
    'retried callsight.retry callsight.retry',
    'repeated',
    'slow callsight.timeout',
    'limited',
    'limited callsight.rate_limit.refused',
    'guarded callsight.authorize.refused',
    'checked callsight.validate.refused',
    'spared callsight.fallback exception',
    'wrapped exception',
  ]);
  const values = (key: string) => spans.flatMap((span) => span.attributes[key] ?? []);
  expect(values('callsight.cache.hit')).toEqual([false, true]);
  expect([values('callsight.retry.attempts'), values('callsight.repeat.runs')]).toEqual([[3], [2]]);
  expect(values('callsight.kept').includes('error')).toBe(ratio === 0);
  expect(spans[4]?.events[1]?.attributes).toMatchObject({ 'callsight.retry.attempt': 2, 'error.type': 'RangeError' });
  expect(spans.filter((span) => span.status.code === 2).map((span) => span.name)).toEqual(['spared', 'wrapped']);
  expect(collector.logs.map((log) => log.spanId)).toEqual(spans.slice(-2).map((span) => span.spanId));

  const counts = {
    'cached cache miss': 1,
    'cached cache hit': 2,
    'retried retry retried': 2,
    'retried retry recovered': 1,
    'repeated repeat run': 2,
    'slow timeout expired': 1,
    'limited rateLimit allowed': 1,
    'limited rateLimit refused': 1,
    'guarded authorize refused': 1,
    'checked validate invalid_argument': 1,
    'spared fallback used': 1,
    'wrapped toResult error': 1,
  };
  const counted = Object.keys(counts).map((series) => {
    const [name, policy, outcome] = series.split(' ');
    const attributes = { 'code.function.name': name, 'callsight.policy': policy, 'callsight.policy.outcome': outcome };
    return [series, metricTotal(collector, 'callsight.policy.outcomes', attributes)];
  });
  expect(Object.fromEntries(counted)).toEqual(counts);
});
