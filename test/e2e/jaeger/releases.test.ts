import { expect, test, vi } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { startJaeger, startRealCollector } from '../../support/jaeger.ts';
import { freePort } from '../../support/ports.ts';
import { startPrometheus } from '../../support/prometheus.ts';
import { releaseQuery } from './release-query.ts';

// Here a second stands for the minute of the default intervals, which release-rules.test.ts covers.
const WAIT = { timeout: 60_000, interval: 250 };

const CONFIG = `
include: [main.mjs]
sampling: { default: { ratio: 0.01 } }
functions: [{ match: "main.createServer*", detail: "off" }]`;

// It has no tracing code. `round` is hot enough to be only counted.
const source = (priceMs: number) => `
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
function round(amount) { return Math.round(amount); }
async function find() { await sleep(200); }
async function price() { await sleep(${priceMs}); }
async function stock() { for (let i = 0; i < 500; i++) round(i); await sleep(200); }
const server = createServer((request, response) => find().then(price).then(stock).then(() => response.end()))
  .listen(0, '127.0.0.1', () => console.log('port', server.address().port));`;

/** Starts a release, and asks it 120 times. Returns the way to stop it. */
async function release(version: string, priceMs: number, env: Record<string, string>): Promise<() => Promise<unknown>> {
  const cwd = project({
    'package.json': JSON.stringify({ name: 'shop', version }),
    'callsight.yaml': CONFIG,
    'main.mjs': source(priceMs),
  });
  const child = launch(['--import', 'callsight/register', 'main.mjs'], {
    cwd,
    env: { ...env, OTEL_METRIC_EXPORT_INTERVAL: '1000' },
  });
  const [, port] = await child.printed(/port (\d+)/);
  for (let round = 0; round < 6; round++)
    await Promise.all(Array.from({ length: 20 }, async () => (await fetch(`http://127.0.0.1:${port}`)).text()));
  return () => {
    child.process.kill('SIGTERM');
    return child.exited;
  };
}

test.each(['monitor.yaml', 'collector.yaml'])(
  "through %s, the manual's query names the function that a release slowed, and no other",
  async (file) => {
    const port = await freePort();
    const jaeger = await startJaeger({ prometheusUrl: `http://127.0.0.1:${port}` });
    const receiver = file === 'collector.yaml' ? await startRealCollector(jaeger) : jaeger;
    const prometheus = await startPrometheus(port, receiver.scrapeTarget);
    await vi.waitUntil(async () => (await prometheus.query('sum_over_time(callsight:scraped[5m]) >= 4')).length, WAIT);

    const stopOld = await release('1.9.0', 100, receiver.env());
    await release('1.10.0', 400, receiver.env());
    await stopOld();

    const judged = async (kind: string) =>
      (await prometheus.query(`callsight:release_slowdown:ratio{statistic="mean", span_kind="SPAN_KIND_${kind}"}`))
        .map(({ labels }) => labels.span_name)
        .sort();
    await vi.waitFor(async () => {
      expect(await judged('INTERNAL')).toEqual(['main.find', 'main.price', 'main.round', 'main.stock']);
      expect(await judged('SERVER')).toEqual(['GET']);
    }, WAIT);
    expect(await prometheus.query(releaseQuery())).toMatchObject([
      {
        labels: { job: 'shop', span_name: 'main.price', service_version: '1.10.0', previous_version: '1.9.0' },
        value: expect.toSatisfy((ratio) => ratio > 2.5 && ratio < 5.5),
      },
    ]);
    expect(await prometheus.query('count(nodejs_eventloop_delay_max_seconds)')).toMatchObject([{ value: 2 }]);
  },
);
