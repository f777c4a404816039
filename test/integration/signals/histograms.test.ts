import { expect, test } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';

const EXPONENTIAL = { OTEL_EXPORTER_OTLP_METRICS_DEFAULT_HISTOGRAM_AGGREGATION: 'base2_exponential_bucket_histogram' };
const IMPORTS = `
import { metrics } from '@opentelemetry/api';
import { observe } from 'callsight';
import { start } from 'callsight/node';
const callsight = start();
`;

test.each([
  ['cumulative', [2, 5]],
  ['delta', [2, 3]],
])('every histogram is exponential, with %s counts at a flush and at exit', async (temporality, counts) => {
  const collector = await startCollector();
  const source = `${IMPORTS}
import { once } from 'node:events';
import { createServer } from 'node:http';
const own = metrics.getMeter('app').createHistogram('own');
const work = observe(function work() { own.record(3); });
const server = createServer((_, response) => response.end(work())).listen(0, '127.0.0.1');
await once(server, 'listening');
for (let round = 0; round < 5; round++) {
  await (await fetch('http://127.0.0.1:' + server.address().port)).text();
  await new Promise((resolve) => setTimeout(resolve, 20));
  if (round === 1) await callsight.flush();
}
process.exit();`;
  const env = { ...EXPONENTIAL, OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE: temporality };
  expect(await launchScript(source, collector.url, env).exited).toMatchObject({ code: 0, stderr: '' });
  const spanIds = collector.spans.map(({ spanId }) => spanId);
  for (const name of [
    'callsight.call.duration',
    'http.server.request.duration',
    'http.client.request.duration',
    'own',
  ]) {
    const points = collector.points.filter((point) => point.name === name);
    expect(
      points.map(({ value }) => value),
      name,
    ).toEqual(counts);
    expect(
      points.map(({ exponential }) => exponential?.counts.reduce((sum, count) => sum + count)),
      name,
    ).toEqual(counts);
    for (const { exemplars } of name === 'own' ? [] : points) expect(spanIds).toContain(exemplars[0]);
  }
});

test.each([
  [350, {}, undefined],
  [360, {}, /would make 1008\d series in Prometheus. For fewer, set histograms to exponential/],
  [360, EXPONENTIAL, undefined],
  [5000, EXPONENTIAL, /would make 1000\d series in Prometheus. For fewer, observe fewer functions/],
])('%i functions under %j give the notice %s, once', async (functions, env, notice) => {
  const collector = await startCollector();
  const source = `${IMPORTS}
for (let index = 0; index < ${functions}; index++) observe(() => {}, { name: 'f' + index, sample: 0 })();
await callsight.flush();`;
  const { stderr } = await launchScript(source, collector.url, env).exited;
  expect(stderr.split('\n').filter(Boolean)).toEqual(notice ? [expect.stringMatching(notice)] : []);
});
