import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { type Jaeger, startJaeger, startRealCollector } from '../../support/jaeger.ts';
import { freePort } from '../../support/ports.ts';
import { startPrometheus } from '../../support/prometheus.ts';
import { startBooks } from './books.ts';

// Here a second stands for the minute of the default intervals, which monitor-rules.e2e.test.ts covers.
const EACH_SECOND = { OTEL_METRIC_EXPORT_INTERVAL: '1000' };
const WAIT = { timeout: 60_000, interval: 250 };

async function startMonitor(throughCollector = false) {
  const port = await freePort();
  const jaeger = await startJaeger({ prometheusUrl: `http://127.0.0.1:${port}` });
  const receiver = throughCollector ? await startRealCollector(jaeger) : jaeger;
  const prometheus = await startPrometheus(port, receiver.scrapeTarget);
  // From then on the rules take a process that they have not seen for a new one.
  await vi.waitUntil(async () => (await prometheus.query('sum_over_time(callsight:scraped[5m]) >= 4')).length, WAIT);
  return { jaeger, receiver, prometheus };
}

/** One figure of the Monitor tab for each operation, over the window that ends at `endTs`. */
async function figures(jaeger: Jaeger, metric: string, parameters: object): Promise<Record<string, number>> {
  const search = new URLSearchParams({ service: 'books', groupByOperation: 'true', lookback: '1', ...parameters });
  const response = await fetch(`${jaeger.queryUrl}/api/metrics/${metric}?${search}`);
  expect(response.status).toBe(200);
  return Object.fromEntries(
    (await response.json()).metrics.map(({ labels, metricPoints }) => [
      labels.find(({ name }) => name === 'operation').value,
      Number(metricPoints.at(-1).gaugeValue.doubleValue),
    ]),
  );
}

test('at 1% sampling and 1% failures, the Monitor tab has the true calls, errors and latency', async () => {
  const { jaeger, prometheus } = await startMonitor();
  const begin = () => startBooks(0.01, { ...jaeger.env(), ...EACH_SECOND });
  const [first, second, third] = await Promise.all([begin(), begin(), begin()]);
  const counted = async (total: number) => {
    const byKind = await prometheus.query('sum by (span_kind) (traces_span_metrics_calls_total)');
    expect(byKind.map(({ value }) => value)).toEqual([total, total]);
  };
  // Quiet at both ends of the window makes the true rate independent of how fast this machine is.
  await first.get('/books/1');
  await vi.waitFor(() => counted(1), WAIT);
  const from = Date.now();
  await sleep(3000);

  const load = async (books, failure: string) => {
    for (let round = 0; round < 25; round++) {
      const ids = Array.from({ length: 20 }, (_, index) => (round % 5 === 4 && index === 0 ? failure : index));
      await Promise.all(ids.map((id) => books.get(`/books/${id}`)));
    }
  };
  await Promise.all([load(first, 'Error'), load(second, 'Error')]);
  await second.stop();
  await Promise.all([load(first, 'TypeError'), load(third, 'RangeError')]);
  await vi.waitFor(() => counted(2001), WAIT);

  // rate() stretches what it sees by one interval, so the window must be many intervals long.
  // Past a minute, Jaeger cuts a window down to whole minutes.
  const needed = (Date.now() - from) / 1000 + 2;
  const seconds = needed < 45 ? 45 : Math.ceil(needed / 60) * 60;
  await sleep(from + seconds * 1000 - Date.now());
  const window = { endTs: from + seconds * 1000, ratePer: seconds * 1000 };
  for (const [spanKind, operation] of [
    ['server', 'GET /books/:id'],
    ['internal', 'find'],
  ]) {
    const figure = async (metric: string, more = {}) => {
      const byOperation = await figures(jaeger, metric, { spanKind, ...window, ...more });
      expect(Object.keys(byOperation)).toEqual([operation]);
      return byOperation[operation];
    };
    expect(Math.abs((await figure('calls')) / (2000 / seconds) - 1)).toBeLessThan(0.05);
    expect(await figure('errors')).toBeCloseTo(0.01, 5);
    // Most calls take 12 ms. Most of the exported spans are failures, which take 300 ms.
    const median = await figure('latencies', { quantile: 0.5 });
    expect(median).toBeGreaterThan(10);
    expect(median).toBeLessThan(250);
    expect(await figure('latencies', { quantile: 1 })).toBeGreaterThan(300);
  }
  const labelled = await prometheus.query('sum by (job, exported_job) (callsight_call_duration_seconds_count)');
  expect(labelled).toEqual([{ labels: { job: 'books', exported_job: 'lookup' }, value: 2001 }]);
  expect((await jaeger.traces('books')).filter(({ name }) => name === 'find').length).toBeLessThan(100);
});

test('a process that ran before Prometheus did adds only its later calls', async () => {
  const port = await freePort();
  const jaeger = await startJaeger({ prometheusUrl: `http://127.0.0.1:${port}` });
  const collector = await startRealCollector(jaeger);
  const books = await startBooks(0, { ...collector.env(), ...EACH_SECOND });
  for (let id = 0; id < 10; id++) await books.get(`/books/${id}`);
  await sleep(3000);
  const prometheus = await startPrometheus(port, collector.scrapeTarget);
  const total = (value: number) =>
    vi.waitFor(
      async () =>
        expect(await prometheus.query('sum(traces_span_metrics_calls_total{span_name="find"})')).toMatchObject([
          { value },
        ]),
      WAIT,
    );
  await total(0);
  await books.get('/books/1');
  await total(1);
});

test('a real loss of spans raises TelemetryLost', async () => {
  const { jaeger, prometheus } = await startMonitor();
  const books = await startBooks(1, {
    ...jaeger.env(),
    ...EACH_SECOND,
    OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: `${jaeger.url}/v1/wrong`,
  });
  await books.get('/books/Error');
  const alerts = await vi.waitUntil(async () => {
    const firing = await prometheus.query('ALERTS{alertstate="firing"}');
    return firing.length > 0 && firing;
  }, WAIT);
  expect(alerts).toMatchObject([{ labels: { alertname: 'TelemetryLost', job: 'books', callsight_signal: 'spans' } }]);
});

test.each([
  ['monitor.yaml', 'http/json'],
  ['monitor.yaml', 'grpc'],
  ['collector.yaml', 'http/protobuf'],
] as const)('exemplars reach Prometheus through %s over %s, and name spans that Jaeger has', async (file, protocol) => {
  const { jaeger, receiver, prometheus } = await startMonitor(file === 'collector.yaml');
  const books = await startBooks(0.1, { ...receiver.env(protocol), ...EACH_SECOND });
  for (let round = 0; round < 15; round++)
    await Promise.all(Array.from({ length: 20 }, (_, id) => books.get(`/books/${id}`)));
  // A trace that is exported only because it is rescued.
  const failedTrace = `${'ab'.repeat(9)}${'00'.repeat(7)}`;
  await books.get('/books/Error', { traceparent: `00-${failedTrace}-${'cd'.repeat(8)}-00` });
  await books.stop();

  for (const [metric, name] of [
    ['http_server_request_duration_seconds_bucket', 'GET /books/:id'],
    ['callsight_call_duration_seconds_bucket', 'find'],
  ]) {
    await vi.waitFor(
      async () => {
        const exemplars = await prometheus.exemplars(metric);
        expect(exemplars.map(({ traceId }) => traceId)).toContain(failedTrace);
        expect(exemplars.length).toBeGreaterThan(1);
        for (const { traceId, spanId, value, series } of exemplars) {
          const span = (await jaeger.trace(traceId)).find((each) => each.spanId === spanId);
          expect(span).toMatchObject({ name });
          expect(value).toBeCloseTo(Number(span.end - span.start) / 1e9, 1);
          expect(value).toBeLessThanOrEqual(Number(series.le));
        }
      },
      { ...WAIT, timeout: 20_000 },
    );
  }
});
