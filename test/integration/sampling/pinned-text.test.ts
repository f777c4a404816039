import { describe, expect, it } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';

/** Each uses a text of a megabyte, or a short slice of one, which V8 keeps as a pointer into the whole. */
const USES = {
  'a thrown text': 'observe(() => { throw whole(); })',
  'a thrown slice': 'observe(() => { throw head(); })',
  "an error's message": 'observe(() => { throw new Error(head()); })',
  'an attribute': 'observe(() => annotate({ one: head(), list: [head()] }))',
  'a result': 'observe(head, { result: true })',
  'a label': 'observe(() => {}, { labels: () => ({ one: head() }) })',
  "a site's name": '() => observe(() => {}, { name: head() })()',
  'the active span':
    'observe(() => trace.getActiveSpan().setAttribute("one", head()).addEvent(head()).updateName(head()))',
  "a tracer's span": `() => tracer.startSpan(head(), { attributes: { one: head() } })
    .addEvent(head()).setStatus({ code: 2, message: head() }).end()`,
  // Below its limit on series, the SDK keeps the attributes itself.
  'a measurement in the overflow series': '() => crowded.add(1, { one: head() })',
  "a request's path": `() => new Promise((done) => get(url, { path: head(), agent: false }, (answer) => answer.resume()).on('close', done))`,
};

const APP = `
  import { once } from 'node:events';
  import { createServer, get } from 'node:http';
  import { setTimeout as sleep } from 'node:timers/promises';
  import { metrics, trace } from '@opentelemetry/api';
  import { annotate, observe } from 'callsight';
  import { start } from 'callsight/node';
  start({ sampling: { default: JSON.parse(process.argv[2]) } });
  const server = createServer((_, response) => response.end()).listen(0, '127.0.0.1').unref();
  await once(server, 'listening');
  const url = 'http://127.0.0.1:' + server.address().port;
  const tracer = trace.getTracer('library');
  const crowded = metrics.getMeter('library').createCounter('crowded');
  for (let n = 0; n < 2000; n++) crowded.add(1, { n });
  let serial = 0;
  const whole = () => '/' + serial++ + '/word'.repeat(199_000);
  const head = () => whole().slice(0, 40);
  async function megabytes() {
    await sleep(20);
    gc();
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 1e6;
  }
  const job = observe(async function job(use, used, until) {
    try { await use(); } catch {}
    used();
    await until;
  });
  const growth = {};
  for (const [name, use] of Object.entries({ ${Object.entries(USES).map(([name, use]) => `"${name}": ${use}`)} })) {
    const before = await megabytes();
    const jobs = [];
    let finish;
    const until = new Promise((resolve) => { finish = resolve; });
    for (let n = 0; n < 40; n++) await new Promise((used) => jobs.push(job(use, used, until)));
    growth[name] = (await megabytes()) - before;
    finish();
    await Promise.all(jobs);
  }
  console.error(JSON.stringify(growth));`;

describe('forty running traces keep none of the large texts that they have seen', () => {
  it.each([
    ['held', { ratio: 0, keepErrors: false }],
    ['rescued', { ratio: 0 }],
    ['sampled', { ratio: 1 }],
  ])('when they are %s', async (_, rule) => {
    const collector = await startCollector();
    const { code, stderr } = await launch(['--expose-gc', 'main.mjs', JSON.stringify(rule)], {
      cwd: project({ 'main.mjs': APP }),
      env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url },
    }).exited;
    expect(code, stderr).toBe(0);
    const growth = JSON.parse(stderr.trim().split('\n').at(-1));
    expect(Object.keys(growth)).toEqual(Object.keys(USES));
    expect(Object.entries(growth).filter(([, megabytes]) => megabytes > 15)).toEqual([]);
  });
});
