import { once } from 'node:events';
import { renameSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { freePort } from '../../support/ports.ts';
import { startDriven } from './driven.ts';

const WAIT = { timeout: 60_000 };

const program = (options: object = {}) => `
  import { observe } from 'callsight';
  import { start } from 'callsight/node';
  start(${JSON.stringify(options)});
  for (const name of ['a', 'b', 'c', 'd']) observe(() => {}, { name })();`;

async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `127.0.0.1:${(server.address() as any).port}`;
}

test('options come before the environment, which comes before the file', async () => {
  const [used, unused] = await Promise.all([startCollector(), startCollector()]);
  const cwd = project({
    'main.mjs': program({
      serviceName: 'option',
      headers: { 'x-a': 'option' },
      sampling: { rules: [{ match: 'a', ratio: 1 }] },
    }),
    'callsight.yaml': `
      serviceName: file
      serviceVersion: 1.10
      endpoint: ${unused.url}
      headers: { x-a: file, x-b: file, x-c: file }
      sampling: { default: 1, rules: [{ match: a, ratio: 0 }, { match: b, ratio: 0 }, { match: c, ratio: 1 }] }`,
  });
  const env = {
    OTEL_SERVICE_NAME: 'environment',
    OTEL_EXPORTER_OTLP_ENDPOINT: `127.0.0.1:${used.port}/v1/traces`,
    OTEL_EXPORTER_OTLP_HEADERS: 'X-A=environment,x-b=environment',
    OTEL_TRACES_SAMPLER: 'parentbased_always_off',
    OTEL_LOGS_EXPORTER: 'none',
    CALLSIGHT_SAMPLING: 'rules: [{ match: a, ratio: 0 }, { match: b, ratio: 1 }]',
  };
  expect(await launch(['main.mjs'], { cwd, env }).exited).toMatchObject({ code: 0, stderr: '' });
  expect(used.spans.map(({ name }) => name).sort()).toEqual(['a', 'b', 'c']);
  expect(used.spans[0]?.resource).toMatchObject({ 'service.name': 'option', 'service.version': '1.10' });
  expect(used.requests[0]?.headers).toMatchObject({ 'x-a': 'option', 'x-b': 'environment', 'x-c': 'file' });
  expect(unused.requests).toEqual([]);
});

test.each([
  ['an ES module', 'main.mjs', "import { observe } from 'callsight';"],
  ['CommonJS', 'main.cjs', "const { observe } = require('callsight');"],
])('callsight/register reads the file for %s, which watching does not keep alive', async (_, main, head) => {
  const collector = await startCollector();
  const cwd = project({
    [main]: `${head} observe(function kept() {})(); observe(function muted() {})();`,
    'etc/rules.json': Buffer.from(
      '\ufeff{ "Sampling": { "rules": [{ "match": "muted", "ratio": "0%" },] } } // ok\r\n',
      'utf16le',
    ),
  });
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, CALLSIGHT_CONFIG: 'etc/rules.json' };
  const flag = main.endsWith('.mjs') ? '--import' : '--require';
  expect(await launch([flag, 'callsight/register', main], { cwd, env }).exited).toMatchObject({ code: 0, stderr: '' });
  expect(collector.spans.map(({ name }) => name)).toEqual(['kept']);
});

test('a bad file stops start()', async () => {
  const cwd = project({ 'main.mjs': program(), 'callsight.yaml': 'sampling:\n  default: { ratio: 10 }' });
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: `127.0.0.1:${await freePort()}` };
  const { code, stderr } = await launch(['main.mjs'], { cwd, env }).exited;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/callsight.yaml:2: sampling.default.ratio is 10.*"10%"/)]);
});

test.each([
  [{}, 'false'],
  [{ 'callsight.yaml': 'sampling: 1' }, 'true'],
])('with the files %j, whether callsight loads the YAML library is %s', async (files, loaded) => {
  const { url } = await startCollector();
  const main = `const Module = require('node:module');
    const { require: original } = Module.prototype;
    let loaded = false;
    Module.prototype.require = function (id) {
      loaded ||= id === 'yaml' && !this.filename.includes('@opentelemetry');
      return original.call(this, id);
    };
    require('callsight/node').start();
    console.log(String(loaded));`;
  const cwd = project({ 'main.cjs': main, ...files });
  const { stdout } = await launch(['main.cjs'], { cwd, env: { OTEL_EXPORTER_OTLP_ENDPOINT: url } }).exited;
  expect(stdout.trim()).toBe(loaded);
});

test('a running app follows its file, keeps the last good rules, and obeys setSampling() at once', async () => {
  const collector = await startCollector();
  const app = await startDriven({ OTEL_EXPORTER_OTLP_ENDPOINT: collector.url }, { 'callsight.yaml': 'sampling: 0' });
  const traced = async () => {
    const round = await app.call('work');
    return collector.spans.filter(({ attributes }) => attributes.round === round).length;
  };
  const save = (text: string) => {
    writeFileSync(join(app.cwd, 'new'), text);
    renameSync(join(app.cwd, 'new'), join(app.cwd, 'callsight.yaml'));
  };
  expect(await traced()).toBe(0);
  save('sampling: { default: 0, rules: [{ match: wo*, ratio: 100% }] }');
  await vi.waitUntil(async () => (await traced()) === 20, WAIT);
  save('sampling:\n  rules: [{ match: *, ratio: 0 }]');
  await app.child.printed(/callsight.yaml:2: .* in quotes.* The last good rules stay/);
  expect(await traced()).toBe(20);
  await app.setSampling({ rules: [{ match: 'work', ratio: 0 }] });
  expect(await traced()).toBe(0);
  await app.setSampling({});
  expect(await traced()).toBe(20);
  expect((await app.end()).stderr.trim().split('\n')).toHaveLength(1);
});

test("a running app follows Jaeger's strategies, and its requests for them leave no span or metric", async () => {
  const collector = await startCollector();
  let samplingRate = 1;
  const parents: unknown[] = [];
  const remote = await serve(({ headers }, response) => {
    parents.push(headers.traceparent);
    const perOperationStrategies = [{ operation: 'work', probabilisticSampling: { samplingRate } }];
    response.end(JSON.stringify({ operationSampling: { defaultSamplingProbability: 1, perOperationStrategies } }));
  });
  const app = await startDriven({
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    OTEL_TRACES_SAMPLER: 'jaeger_remote',
    OTEL_TRACES_SAMPLER_ARG: `endpoint=${remote},pollingIntervalMs=100,initialSamplingRate=0`,
  });
  for (const expected of [20, 0]) {
    await vi.waitUntil(async () => {
      const round = await app.call('work');
      return collector.spans.filter(({ attributes }) => attributes.round === round).length === expected;
    }, WAIT);
    samplingRate = 0;
  }
  expect(await app.end()).toMatchObject({ code: 0, stderr: '' });
  expect(new Set(collector.spans.map(({ name }) => name))).toEqual(new Set(['work']));
  expect(collector.points.filter(({ name }) => name.startsWith('http.'))).toEqual([]);
  expect(new Set(parents)).toEqual(new Set([undefined]));
});

test('a request for strategies that is never answered does not hold up the exit', async () => {
  const collector = await startCollector();
  let asked = false;
  const remote = await serve(() => {
    asked = true;
  });
  const app = await startDriven({
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    CALLSIGHT_SAMPLING: `remote: ${remote}`,
  });
  await vi.waitUntil(() => asked, WAIT);
  const { code, stdout } = await app.end();
  expect(code).toBe(0);
  expect(stdout).toMatch(/^holding: .*$/m);
  expect(stdout).not.toMatch(/^holding: .*(TCP|Timeout)/m);
});
