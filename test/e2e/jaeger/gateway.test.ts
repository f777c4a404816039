// The gateway example on the packed package: GraphQL, gRPC and a queue, at a ratio of 0.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { launch, ROOT } from '../../support/child.ts';
import { install, NODES, pack } from '../../support/installed.ts';
import { startJaeger } from '../../support/jaeger.ts';
import { outline } from '../../support/otlp.ts';
import { startRedis } from '../../support/servers.ts';

const WAIT = { timeout: 60_000, interval: 200 };
const ONLY_TRACES = /^callsight: \S+ does not take (?:logs|metrics) .*Jaeger takes only traces.*\n/gm;
const EXAMPLE = join(ROOT, 'examples/gateway');
const read = (name: string): string => readFileSync(join(EXAMPLE, name), 'utf8');

let cwd: string;

beforeAll(async () => {
  const { callsight: _, ...libraries } = JSON.parse(read('package.json')).dependencies;
  const specs = Object.entries(libraries).map(([name, version]) => `${name}@${version}`);
  cwd = await install([await pack(), ...specs], { 'package.json': '{ "type": "module" }' });
  for (const name of ['src', 'callsight.yaml']) cpSync(join(EXAMPLE, name), join(cwd, name), { recursive: true });
});

test.each(NODES)('a job that fails has the whole trace of its request in Jaeger, on %s', async (_, command) => {
  const [redis, jaeger] = await Promise.all([startRedis(), startJaeger()]);
  function run(name: string, more = {}) {
    const env = {
      ...jaeger.env(),
      OTEL_SERVICE_NAME: name,
      CALLSIGHT_SHARE: redis.url,
      REDIS_PORT: String(redis.port),
    };
    return launch(['--import', 'callsight/register', `src/${name}.js`], { cwd, command, env: { ...env, ...more } });
  }
  const [orders, mailer] = [run('orders', { ORDERS_ADDRESS: '127.0.0.1:0' }), run('mailer')];
  const gateway = run('gateway', { PORT: '0', ORDERS_ADDRESS: (await orders.printed(/127\.0\.0\.1:\d+(?=\n)/))[0] });
  const [url] = await gateway.printed(/http:.*graphql/);
  const client = new Redis(redis.url).on('error', () => {});
  onTestFinished(() => client.disconnect());
  await vi.waitFor(async () => expect(await client.pubsub('NUMSUB', 'callsight')).toEqual(['callsight', 3]), WAIT);

  for (const email of [...Array(10).fill('CANARY@example.com'), 'CANARY']) {
    const body = JSON.stringify({ query: `mutation Order { placeOrder(item: "tea", email: "${email}") }` });
    const response = await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
    expect(await response.json()).toEqual({ data: { placeOrder: expect.any(String) } });
  }

  const { trace_id: traceId } = JSON.parse((await mailer.printed(/^\{"level":50.*(?=\n)/m))[0]);
  const shown = /```text\n(.*)\n```/s.exec(read('README.md'))?.[1]?.split('\n');
  const spans = await vi.waitFor(async () => {
    const all = await jaeger.trace(traceId);
    expect(outline(all)).toEqual(shown);
    return all;
  }, WAIT);
  const events = (name: string) => JSON.stringify(spans.find((span) => span.name === name)?.events);
  expect(events('orders.takeOrder')).toContain('took an order');
  expect(events('mailer.sendReceipt')).toContain('writing a receipt');
  expect(events('mailer.domainOf')).toContain('TypeError');
  expect(JSON.stringify(spans.map(({ attributes, events }) => [attributes, events]))).not.toContain('CANARY');
  for (const { output } of [orders, mailer]) expect(output.stdout).toContain(`"trace_id":"${traceId}"`);
  expect(mailer.output.stdout.match(/^\{"level":50/gm)).toHaveLength(1);
  const requests = (await jaeger.traces('gateway')).filter(({ name }) => name === 'POST');
  expect(requests.map((span) => span.traceId)).toEqual([traceId]);
  const notices = [gateway, orders, mailer].map(({ output }) => output.stderr.replace(ONLY_TRACES, ''));
  expect(notices).toEqual(['', '', '']);
});
