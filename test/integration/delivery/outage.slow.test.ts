import { once } from 'node:events';
import { createServer } from 'node:http2';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal } from '../../support/otlp.ts';
import { freePort } from '../../support/ports.ts';
import { answer, expectEachOnce, HEAD, notices, silent } from './helpers.ts';

const STATS = 'console.log(JSON.stringify(callsight.stats()));';
const UNTIL_DELIVERED = 'while (callsight.stats().spans.waiting + callsight.stats().logs.waiting > 0) await sleep(20);';
const lastStats = ({ stdout }) => JSON.parse(stdout.trim().split('\n').at(-1));

it('delivers a burst of 20,000 made in one tick', async () => {
  const collector = await startCollector();
  await launchScript(
    `${HEAD} const callsight = start(); for (let i = 0; i < 20000; i++) work(i); ${UNTIL_DELIVERED}`,
    collector.url,
  ).exited;
  expectEachOnce(collector.spans, 20_000);
});

it('resolves flush() only when a slow collector has the span', async () => {
  const collector = await startCollector({ fault: () => sleep(700, false) });
  const child = launchScript(
    `${HEAD} const callsight = start(); await sleep(1000); work(0); await callsight.flush(); process.kill(process.pid, 'SIGKILL');`,
    collector.url,
  );
  expect((await child.exited).signal).toBe('SIGKILL');
  expectEachOnce(collector.spans, 1);
});

describe('spans and logs outlast', () => {
  const SOURCE = `${HEAD} const callsight = start();
    for (let i = 0; i < 11000; i++) { (i < 1000 ? logged : work)(i); if (i % 1000 === 0) await sleep(100); }
    console.error('made'); ${UNTIL_DELIVERED}`;

  it.each([
    ['429', answer(429)],
    ['502', answer(502)],
    ['503', answer(503)],
    ['504', answer(504)],
    ['resets', (request) => Boolean(request.socket.destroy())],
    ['a stall', silent],
  ])('%s, with one notice', async (_, fault) => {
    const collector = await startCollector({ fault });
    const child = launchScript(SOURCE, collector.url, { OTEL_EXPORTER_OTLP_TIMEOUT: '4000' });
    await child.printed(/^made/m);
    await child.printed(/^callsight:/m);
    collector.fault = undefined;
    const outcome = await child.exited;
    expectEachOnce(collector.spans, 11_000);
    expectEachOnce(collector.logs, 1000);
    expect(notices(outcome)).toHaveLength(1);
  });

  it('a collector that starts late', async () => {
    const port = await freePort();
    const child = launchScript(SOURCE, `http://127.0.0.1:${port}`);
    await child.printed(/nothing is listening/);
    const collector = await startCollector({ port });
    await child.exited;
    expectEachOnce(collector.spans, 11_000);
    expectEachOnce(collector.logs, 1000);
  });
});

it('waits as long as Retry-After says', async () => {
  const collector = await startCollector();
  collector.fault = (request, response) =>
    collector.requests.length === 1 && answer(503, { 'retry-after': '2' })(request, response);
  await launchScript(`${HEAD} const callsight = start(); work(0); ${UNTIL_DELIVERED}`, collector.url).exited;
  expect(collector.requests[1].time - collector.requests[0].time).toBeGreaterThanOrEqual(1990);
  expectEachOnce(collector.spans, 1);
});

it.each([
  ['a 400', answer(400), { exported: 0, droppedBy: { refused: 5 } }, /refuses traces \(HTTP 400/],
  ['a 500', answer(500), { exported: 0, droppedBy: { refused: 5 } }, /HTTP 500/],
  ['a 401', answer(401, {}, 'bad key hunter2hunter2'), { exported: 0, droppedBy: { refused: 5 } }, /credentials/],
  [
    'a refusal that quotes a header',
    answer(400, {}, 'no hunter2hunter2\n\u001b[2J'),
    { dropped: 5 },
    /no \[redacted]\\u000a\\u001b/,
  ],
  ['a web page', answer(200, {}, '<!DOCTYPE html>'), { exported: 0, dropped: 5 }, /no OTLP endpoint/],
  [
    'a partial success',
    answer(200, {}, '{"partialSuccess":{"rejectedSpans":"2","errorMessage":"too old"}}'),
    { exported: 3, droppedBy: { rejected: 2 } },
    /rejected 2 spans \(too old\)/,
  ],
])('counts %s and does not retry it', async (_, fault, counts, message) => {
  const collector = await startCollector({ fault });
  const source = `${HEAD} const callsight = start({ headers: { 'x-key': 'hunter2hunter2' } }); for (let i = 0; i < 5; i++) work(i); ${UNTIL_DELIVERED} ${STATS}`;
  const outcome = await launchScript(source, collector.url, { OTEL_METRICS_EXPORTER: 'none' }).exited;
  expect(collector.requests).toHaveLength(1);
  expect(collector.requests[0].headers['x-key']).toBe('hunter2hunter2');
  expect(lastStats(outcome).spans).toMatchObject({ made: 5, waiting: 0, ...counts });
  expect(notices(outcome)).toEqual([expect.stringMatching(message)]);
  expect(outcome.stdout + outcome.stderr).not.toContain('hunter2');
});

it('keeps 50,000 spans through an outage, drops ordinary ones before failed ones, and says so once', async () => {
  const collector = await startCollector({ fault: answer(503) });
  const child = launchScript(
    `${HEAD} const callsight = start();
    try { observe(function doomed() { work(-1); throw new Error('x'); }, { log: false })(); } catch {}
    await sleep(700);
    for (let i = 0; i < 80000; i++) work(i);
    // A call that a pause for garbage collection has lengthened is exported up to 2 s later.
    while (callsight.stats().spans.made < 80002 || callsight.stats().spans.waiting > 50000) await sleep(20);
    console.error('full', callsight.stats().spans.waiting); ${UNTIL_DELIVERED} ${STATS}`,
    collector.url,
  );
  const [, waiting] = await child.printed(/^full (\d+)/m);
  collector.fault = undefined;
  const outcome = await child.exited;
  const { spans } = lastStats(outcome);
  expect(Number(waiting)).toBeGreaterThan(49_000);
  expect(spans).toMatchObject({
    made: 80_002,
    exported: collector.spans.length,
    droppedBy: { 'queue-full': 80_002 - collector.spans.length },
  });
  expect(collector.spans.filter((span) => span.name === 'doomed' || span.attributes.i === -1)).toHaveLength(2);
  expect(
    metricTotal(collector, 'callsight.delivery.dropped', {
      'callsight.signal': 'spans',
      'callsight.reason': 'queue-full',
    }),
  ).toBe(spans.dropped);
  expect(notices(outcome)).toEqual([
    expect.stringContaining('overloaded'),
    expect.stringContaining('queue of spans is full'),
  ]);
  expect(lastStats(outcome).lastError.message).toContain('overloaded');
});

it.each([1, 2, 3])('accounts for every item at every moment under random faults, seed %d', async (seed) => {
  let state = seed;
  const random = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state % 12;
  };
  const faults = [
    (request) => Boolean(request.socket.destroy()),
    silent,
    answer(429),
    answer(503),
    answer(400),
    (request) => Boolean(request.socket.end('\u0000\u0001 not HTTP')),
  ];
  const collector = await startCollector({
    fault: (request, response) => faults[random()]?.(request, response) ?? false,
  });
  const child = launchScript(
    `${HEAD} const callsight = start();
    let checks = 0;
    function check() {
      for (const { made, exported, waiting, dropped } of ['spans', 'logs', 'metrics'].map((signal) => callsight.stats()[signal])) {
        if (made !== exported + waiting + dropped || waiting < 0) throw new Error(JSON.stringify(callsight.stats()));
        checks++;
      }
    }
    setInterval(check, 1).unref();
    for (let i = 0; i < 3000; i++) { logged(i); check(); if (i % 50 === 0) await sleep(20); }
    console.error('made');
    while (callsight.stats().spans.waiting + callsight.stats().logs.waiting > 0) await callsight.flush();
    console.log(JSON.stringify({ ...callsight.stats(), checks }));`,
    collector.url,
    { OTEL_BSP_SCHEDULE_DELAY: '30', OTEL_EXPORTER_OTLP_TIMEOUT: '3000' },
  );
  const outcome = await child.exited;
  expect(outcome.code).toBe(0);
  const stats = lastStats(outcome);
  expect(stats.checks).toBeGreaterThan(9000);
  for (const signal of ['spans', 'logs']) {
    expect(new Set(collector[signal].map((item) => item.attributes.i)).size).toBe(collector[signal].length);
    expect(stats[signal]).toMatchObject({
      made: 3000,
      exported: collector[signal].length,
      dropped: 3000 - collector[signal].length,
    });
    expect(Object.keys(stats[signal].droppedBy).filter((reason) => reason !== 'refused')).toEqual([]);
  }
});

it('cuts a batch of large spans into requests of under 1 MiB', async () => {
  const collector = await startCollector();
  await launchScript(
    `${HEAD} const callsight = start();
    const bulk = Object.fromEntries(Array.from({ length: 20 }, (_, n) => ['a' + n, 'x'.repeat(1000)]));
    const large = observe(function large() {}, { attributes: (i) => ({ i, ...bulk }) });
    for (let i = 0; i < 500; i++) large(i); ${UNTIL_DELIVERED}`,
    collector.url,
  ).exited;
  expectEachOnce(collector.spans, 500);
  expect(collector.requests.filter(({ path }) => path === '/v1/traces').length).toBeGreaterThanOrEqual(10);
});

it('is not held up by a batch that always fails', async () => {
  const collector = await startCollector({
    fault: (request) => request.socket.bytesRead > 200_000 && Boolean(request.socket.destroy()),
  });
  launchScript(
    `${HEAD} start();
    const fails = observe(function fails() { throw new Error('x'.repeat(2000)); }, { log: false });
    for (let i = 0; i < 100; i++) try { fails(); } catch {}
    await sleep(1500);
    for (let i = 0; i < 10; i++) work(i);
    setInterval(() => {}, 1000);`,
    collector.url,
  );
  await expect.poll(() => collector.spans.length, { timeout: 60_000 }).toBe(10);
});

describe('the endpoint', () => {
  it.each([(url) => url, (url) => `${url}/`, (url) => `${url}/v1/traces`, (url) => url.replace('http://', '')])(
    'works as %s',
    async (spell) => {
      const collector = await startCollector();
      await launchScript(`${HEAD} start({ endpoint: '${spell(collector.url)}' }); logged(0);`, collector.url).exited;
      expect(collector.requests.map(({ path }) => path).sort()).toEqual(
        expect.arrayContaining(['/v1/logs', '/v1/metrics', '/v1/traces']),
      );
      expectEachOnce(collector.spans, 1);
    },
  );

  it('earns one notice that suggests 4318 when it is a gRPC port', async () => {
    const server = createServer().on('sessionError', () => {});
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const outcome = await launchScript(`${HEAD} start(); logged(0);`, `http://127.0.0.1:${server.address().port}`)
      .exited;
    expect(notices(outcome)).toEqual([expect.stringContaining('4318')]);
  });

  it('earns one notice when it refuses metrics and logs, and traces go on', async () => {
    const collector = await startCollector({
      fault: (request, response) => request.url !== '/v1/traces' && answer(404)(request, response),
    });
    const source = `${HEAD} const callsight = start(); for (let i = 0; i < 3; i++) { logged(i); await callsight.flush(); } ${STATS}`;
    const outcome = await launchScript(source, collector.url).exited;
    expect(notices(outcome)).toEqual([expect.stringContaining('only traces')]);
    expect(lastStats(outcome).logs.droppedBy).toEqual({ unsupported: 3 });
    expectEachOnce(collector.spans, 3);
  });

  it('keeps a wrong path as the last error, although metrics are refused after the spans', async () => {
    const collector = await startCollector({ fault: answer(404) });
    const source = `${HEAD} const callsight = start(); work(0); await callsight.flush(); await callsight.flush(); ${STATS}`;
    const outcome = await launchScript(source, `${collector.url}/wrong`).exited;
    expect(lastStats(outcome).lastError.message).toContain('/wrong/v1/traces is no OTLP endpoint');
  });
});
