import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { freePort } from '../../support/ports.ts';
import { answer, expectEachOnce, HEAD, notices, recordBodies, startGrpcCollector } from './helpers.ts';

const ONLY_TRACES = { OTEL_METRICS_EXPORTER: 'none', OTEL_LOGS_EXPORTER: 'none' };

describe('a request that is too large is split, and nothing is lost or sent twice', () => {
  const SOURCE = `${HEAD} const callsight = start();
    const marked = observe(function marked() {}, { attributes: (i) => ({ mark: '<' + i + '>' }) });
    for (let i = 0; i < 400; i++) { marked(i); if (i % 200 === 199) await callsight.flush(); }`;
  const marks = (bodies) =>
    [
      ...Buffer.concat(bodies)
        .toString('latin1')
        .matchAll(/mark.{1,30}?<(\d+)>/gs),
    ].map(([, i]) => ({ attributes: { i: Number(i) } }));

  it.each(['http/json', 'http/protobuf'])('in %s, and later requests are made smaller', async (protocol) => {
    let lateRefusals = 0;
    const receiver = await recordBodies(undefined, (body) => {
      if (body.length > 20_000 && body.includes('<399>')) lateRefusals++;
      return body.length > 20_000 ? 413 : 200;
    });
    const outcome = await launchScript(SOURCE, receiver.url, { ...ONLY_TRACES, OTEL_EXPORTER_OTLP_PROTOCOL: protocol })
      .exited;
    expect([notices(outcome), lateRefusals]).toEqual([[], expect.toSatisfy((count) => count <= 1)]);
    expectEachOnce(marks(receiver.all), 400);
  });

  it('in gRPC', async () => {
    const refusal = { 'grpc-status': 8, 'grpc-message': 'grpc: received message larger than max' };
    const { url, accepted } = await startGrpcCollector(({ body }) => body.length > 10_000 && refusal);
    const outcome = await launchScript(SOURCE, url, { ...ONLY_TRACES, OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' }).exited;
    expect(notices(outcome)).toEqual([]);
    expectEachOnce(marks(accepted.map(({ body }) => body)), 400);
  });
});

it('delivers every collection of metrics in order after an outage, each at a time of its own', async () => {
  let refusals = 0;
  const receiver = await recordBodies(undefined, () => (refusals++ < 3 ? 503 : 200));
  await launchScript(
    `${HEAD} const callsight = start();
    for (let i = 0; i < 20; i++) { work(i); void callsight.flush(); }
    while (callsight.stats().metrics.waiting > 0) await sleep(20);`,
    receiver.url,
    { OTEL_TRACES_EXPORTER: 'none' },
  ).exited;
  const points = receiver.all
    .flatMap((body) => JSON.parse(String(body)).resourceMetrics[0].scopeMetrics[0].metrics)
    .flatMap((metric) => (metric.name === 'callsight.call.duration' ? metric.histogram.dataPoints : []));
  expect(points.map(({ count }) => count)).toEqual([...Array.from({ length: 20 }, (_, i) => i + 1), 20]);
  const times = points.map((point) => point.timeUnixNano);
  expect(times).toEqual([...new Set(times)].sort());
});

it('delivers at shutdown() although the process is frozen for longer than a flush waits', async () => {
  const collector = await startCollector();
  const child = launchScript(
    `${HEAD} const callsight = start(); work(0);
    const stopped = callsight.shutdown();
    setImmediate(() => { console.log('freezing'); process.kill(process.pid, 'SIGSTOP'); });
    await stopped;`,
    collector.url,
  );
  await child.printed(/freezing/);
  await sleep(3200);
  const thaw = setInterval(() => child.process.kill('SIGCONT'), 50);
  const outcome = await child.exited.finally(() => clearInterval(thaw));
  expect(notices(outcome)).toEqual([]);
  expectEachOnce(collector.spans, 1);
});

it('as PID 1, which outlives SIGTERM, sends what has finished and lets running calls go on', async () => {
  const collector = await startCollector();
  const child = launchScript(
    `${HEAD} Object.defineProperty(process, 'pid', { value: 1 });
    // The true PID 1 is another process, and must not be reached if this goes wrong.
    process.kill = () => process.exit(99);
    const callsight = start();
    await observe(async function job() {
      work(0);
      console.log('ready');
      while (callsight.stats().spans.exported === 0) await sleep(20);
      throw new Error('late');
    }, { log: false })().catch(() => {});`,
    collector.url,
    { OTEL_BSP_SCHEDULE_DELAY: '600000' },
  );
  await child.printed(/ready/);
  child.process.kill('SIGTERM');
  expect(await child.exited).toMatchObject({ code: 0, stderr: '' });
  expect(collector.spans.map(({ name, status }) => [name, status.code])).toEqual([
    ['work', undefined],
    ['job', 2],
  ]);
});

it('names the true cause of each trouble, and no secret', async () => {
  const closed = `http://127.0.0.1:${await freePort()}`;
  const serve = async (fault) => (await startCollector({ fault })).url;
  const echo = (rejectedSpans) => (request, response) =>
    answer(
      200,
      {},
      JSON.stringify({ partialSuccess: { rejectedSpans, errorMessage: `quota of ${request.url}` } }),
    )(request, response);
  const well = await serve(undefined);
  const cases: [string, object, RegExp][] = [
    [
      await serve(answer(429, { 'retry-after': '60' })),
      {},
      /unavailable \(HTTP 429 Too Many Requests\), and asks for a pause of 60 s\. Not delivered: 2 spans \[not-delivered]$/,
    ],
    [
      await serve(answer(308, { location: '/moved?next=swordfish' })),
      {},
      /redirects to http:\S+\/moved \(HTTP 308\).*\[export-redirect].*Refused in all: 2 spans \[not-delivered]$/s,
    ],
    [
      `${await serve(echo(0))}?t=swordfish`,
      {},
      /takes spans, but warns: quota of \/v1\/traces\?t=\[redacted] \[export-warning]$/,
    ],
    [
      `${await serve(echo(1))}?t=swordfish`,
      {},
      /rejected 1 span \(quota of .*\[export-rejected].*Refused in all: 2 spans \[not-delivered]$/s,
    ],
    [await serve(answer(413)), {}, /too large even with one item.*HTTP 413/],
    [
      well,
      { HTTP_PROXY: closed.replace('//', '//me:swordfish@') },
      RegExp(`nothing is listening at ${closed}\\. Requests go through the proxy .* HTTP_PROXY`),
    ],
    [well, { http_proxy: await serve(answer(403)) }, /HTTP 403.*the proxy at .* http_proxy names.*NO_PROXY/],
    [well, { HTTP_PROXY: closed, NO_PROXY: '127.0.0.1' }, /^$/],
    [
      closed.replace('http', 'https'),
      { OTEL_EXPORTER_OTLP_CERTIFICATE: '"no/such.pem"' },
      /OTEL_EXPORTER_OTLP_CERTIFICATE names no\/such.pem, which cannot be read \(ENOENT\)/,
    ],
  ];
  const source = `${HEAD} const callsight = start();
    for (const i of [0, 1]) { work(i); if (!process.env.AT_ONCE) await callsight.flush(); }
    console.log(callsight.stats().lastError?.message);`;
  for (const [index, [endpoint, env, expected]] of cases.entries()) {
    const outcome = await launchScript(source, endpoint, {
      ...ONLY_TRACES,
      ...env,
      ...(index === 0 && { AT_ONCE: '1' }),
    }).exited;
    expect.soft(notices(outcome).join('\n')).toMatch(expected);
    expect.soft(outcome.stdout + outcome.stderr).not.toContain('swordfish');
  }
});

it('compresses, and obeys the sizes of batches, from quoted variables', async () => {
  const collector = await startCollector();
  await launchScript(`${HEAD} start(); for (let i = 0; i < 30; i++) work(i);`, collector.url, {
    ...ONLY_TRACES,
    OTEL_EXPORTER_OTLP_COMPRESSION: '"gzip"',
    OTEL_EXPORTER_OTLP_HEADERS: '"x-team=red"',
    OTEL_BSP_MAX_EXPORT_BATCH_SIZE: '10',
  }).exited;
  expect(collector.requests).toMatchObject(Array(3).fill({ headers: { 'content-encoding': 'gzip', 'x-team': 'red' } }));
  expectEachOnce(collector.spans, 30);
});

it('goes on, with a notice, when process.kill cannot be wrapped', async () => {
  const collector = await startCollector();
  const source = `${HEAD} Object.defineProperty(process, 'kill', { writable: false }); start(); work(0);`;
  expect(notices(await launchScript(source, collector.url).exited)).toEqual([
    expect.stringContaining('process.kill cannot be wrapped'),
  ]);
  expectEachOnce(collector.spans, 1);
});
