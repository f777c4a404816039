import { expect, test, vi } from 'vitest';
import { launch, launchScript, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { startJaeger, startRealCollector } from '../../support/jaeger.ts';
import { jaegerBinary } from '../../support/jaeger-binary.ts';
import { freePort } from '../../support/ports.ts';

const WAIT = { timeout: 30_000, interval: 100 };

const sourceWith = (options: object) => `
import { metrics } from '@opentelemetry/api';
import { addObserver, observe } from 'callsight';
import { start } from 'callsight/node';
start(${JSON.stringify(options)});
const own = metrics.getMeter('app').createHistogram('own');
const seconds = [];
addObserver({ end: ({ duration }) => void seconds.push(duration / 1000) });
const work = observe(function work(ms) { for (const end = performance.now() + ms; performance.now() < end; ); });
for (let index = 0; index < 200; index++) work((index % 20) / 4);
for (const value of seconds) own.record(value);
console.log(JSON.stringify(seconds));
process.exit();`;

/** A real Collector that decodes what it is sent, and writes it again as JSON to a receiver of the test's. */
async function startRelay() {
  const receiver = await startCollector();
  const [http, grpc] = [await freePort(), await freePort()];
  const config = {
    receivers: {
      otlp: { protocols: { http: { endpoint: `127.0.0.1:${http}` }, grpc: { endpoint: `127.0.0.1:${grpc}` } } },
    },
    exporters: { otlphttp: { endpoint: receiver.url, encoding: 'json' } },
    service: {
      telemetry: { metrics: { level: 'none' } },
      pipelines: Object.fromEntries(
        ['metrics', 'traces'].map((signal) => [signal, { receivers: ['otlp'], exporters: ['otlphttp'] }]),
      ),
    },
  };
  const cwd = project({ 'relay.yaml': JSON.stringify(config) });
  await launch(['--config', 'relay.yaml'], { command: await jaegerBinary(), cwd }).printed(/Everything is ready/);
  return { receiver, http, grpc };
}

test.each([
  ['http/json', 'cumulative'],
  ['http/protobuf', 'delta'],
  ['grpc', 'cumulative'],
])(
  'a real Collector reads exponential histograms over %s, %s, with each call in its bucket',
  async (protocol, temporality) => {
    const { receiver, http, grpc } = await startRelay();
    const { stdout, stderr } = await launchScript(
      sourceWith({ protocol, histograms: 'exponential' }),
      `http://127.0.0.1:${protocol === 'grpc' ? grpc : http}`,
      { OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE: temporality },
    ).exited;
    expect(stderr).toBe('');
    const seconds: number[] = JSON.parse(stdout);
    const pointOf = (metric: string) => receiver.points.find(({ name }) => name === metric)!;
    await vi.waitUntil(
      () => pointOf('own') && pointOf('callsight.call.duration') && receiver.spans.length === 200,
      WAIT,
    );

    const calls = pointOf('callsight.call.duration');
    const { scale = 0, offset = 0, counts } = calls.exponential!;
    const upTo = (index: number) => seconds.filter((value) => value <= 2 ** (index * 2 ** -scale)).length;
    expect(counts).toEqual(counts.map((_, position) => upTo(offset + position + 1) - upTo(offset + position)));
    expect([calls.value, counts.reduce((sum, count) => sum + count), calls.temporality]).toEqual([
      200,
      200,
      temporality === 'delta' ? 1 : 2,
    ]);
    expect(pointOf('own').exponential).toEqual(calls.exponential);
    expect(calls.exemplars.length).toBeGreaterThan(2);
    expect(receiver.spans.map(({ spanId }) => spanId)).toEqual(expect.arrayContaining(calls.exemplars));
  },
);

test("the example Collector's page has 27 series for a function's histogram, and none for an exponential one", async () => {
  const collector = await startRealCollector(await startJaeger());
  for (const histograms of ['exponential', 'explicit'])
    await launchScript(sourceWith({ serviceName: histograms, histograms }), collector.url).exited;
  const count = async (job: string, prefix: string) =>
    (await collector.metrics()).filter(({ name, labels }) => labels.job === job && name.startsWith(prefix)).length;
  await vi.waitFor(async () => expect(await count('explicit', 'callsight_call_duration')).toBe(27), WAIT);
  expect([
    await count('exponential', 'callsight_call_active'),
    await count('exponential', 'callsight_call_duration'),
  ]).toEqual([1, 0]);
});
